export const flowEpoch: string = `
import "FungibleToken"
import "FlowToken"
import "FlowIDTableStaking"
import "FlowClusterQC"
import "FlowDKG"
import "FlowFees"

access(all) contract FlowEpoch {
  access(all) enum EpochPhase: UInt8 {
    access(all) case STAKINGAUCTION
    access(all) case EPOCHSETUP
    access(all) case EPOCHCOMMIT
  }
  access(all) enum NodeRole: UInt8 {
    access(all) case NONE
    access(all) case Collector
    access(all) case Consensus
    access(all) case Execution
    access(all) case Verification
    access(all) case Access
  }
  access(all) event EpochStart(counter: UInt64, firstView: UInt64, stakingAuctionEndView: UInt64, finalView: UInt64, totalStaked: UFix64, totalFlowSupply: UFix64, totalRewards: UFix64)
  access(all) event EpochSetup(counter: UInt64, nodeInfo: [FlowIDTableStaking.NodeInfo], firstView: UInt64, finalView: UInt64, collectorClusters: [FlowClusterQC.Cluster], randomSource: String, DKGPhase1FinalView: UInt64, DKGPhase2FinalView: UInt64, DKGPhase3FinalView: UInt64, targetDuration: UInt64, targetEndTime: UInt64)
  access(all) event EpochCommit(counter: UInt64, clusterQCs: [FlowClusterQC.ClusterQC], dkgPubKeys: [String], dkgGroupKey: String, dkgIdMapping: {String: Int})
  access(all) event EpochRecover(counter: UInt64, nodeInfo: [FlowIDTableStaking.NodeInfo], firstView: UInt64, finalView: UInt64, clusterAssignments: [[String]], randomSource: String, DKGPhase1FinalView: UInt64, DKGPhase2FinalView: UInt64, DKGPhase3FinalView: UInt64, targetDuration: UInt64, targetEndTime: UInt64, clusterQCVoteData: [FlowClusterQC.ClusterQCVoteData], dkgPubKeys: [String], dkgGroupKey: String, dkgIdMapping: {String: Int})
  access(all) struct EpochMetadata {
    access(all) let counter: UInt64
    access(all) let seed: String
    access(all) let startView: UInt64
    access(all) let endView: UInt64
    access(all) let stakingEndView: UInt64
    access(all) var totalRewards: UFix64
    access(all) var rewardAmounts: [FlowIDTableStaking.RewardsBreakdown]
    access(all) var rewardsPaid: Bool
    access(all) let collectorClusters: [FlowClusterQC.Cluster]
    access(all) var clusterQCs: [FlowClusterQC.ClusterQC]
    access(all) var dkgKeys: [String]
    init(counter: UInt64, seed: String, startView: UInt64, endView: UInt64, stakingEndView: UInt64, totalRewards: UFix64, collectorClusters: [FlowClusterQC.Cluster], clusterQCs: [FlowClusterQC.ClusterQC], dkgKeys: [String])
    access(account) fun copy(): EpochMetadata
    access(account) fun setTotalRewards(_ newRewards: UFix64)
    access(account) fun setRewardAmounts(_ rewardBreakdown: [FlowIDTableStaking.RewardsBreakdown])
    access(account) fun setRewardsPaid(_ rewardsPaid: Bool)
    access(account) fun setClusterQCs(qcs: [FlowClusterQC.ClusterQC])
    access(account) fun setDKGKeys(keys: [String])
  }
  access(all) struct Config {
    access(all) var numViewsInEpoch: UInt64
    access(all) fun setNumViewsInEpoch(_ views: UInt64)
    access(all) var numViewsInStakingAuction: UInt64
    access(all) fun setNumViewsInStakingAuction(_ views: UInt64)
    access(all) var numViewsInDKGPhase: UInt64
    access(all) fun setNumViewsInDKGPhase(_ views: UInt64)
    access(all) var numCollectorClusters: UInt16
    access(all) fun setNumCollectorClusters(_ numClusters: UInt16)
    access(all) var FLOWsupplyIncreasePercentage: UFix64
    access(all) fun setFLOWsupplyIncreasePercentage(_ percentage: UFix64)
    init(numViewsInEpoch: UInt64, numViewsInStakingAuction: UInt64, numViewsInDKGPhase: UInt64, numCollectorClusters: UInt16, FLOWsupplyIncreasePercentage: UFix64)
  }
  access(all) struct EpochTimingConfig {
    access(all) let duration: UInt64
    access(all) let refCounter: UInt64
    access(all) let refTimestamp: UInt64
    access(all) fun getTargetEndTimeForEpoch(_ targetEpochCounter: UInt64): UInt64
    init(duration: UInt64, refCounter: UInt64, refTimestamp: UInt64)
  }
  access(contract) let configurableMetadata: Config
  access(all) fun getEpochMetadata(_ epochCounter: UInt64): EpochMetadata?
  access(contract) fun saveEpochMetadata(_ newMetadata: EpochMetadata)
  access(contract) fun generateRandomSource(): String
  access(all) var currentEpochCounter: UInt64
  access(all) var currentEpochPhase: EpochPhase
  access(all) let adminStoragePath: StoragePath
  access(all) let heartbeatStoragePath: StoragePath
  access(all) let metadataStoragePath: StoragePath
  access(all) resource Admin {
    access(all) fun updateEpochViews(_ newEpochViews: UInt64)
    access(all) fun updateAuctionViews(_ newAuctionViews: UInt64)
    access(all) fun updateDKGPhaseViews(_ newPhaseViews: UInt64)
    access(all) fun updateEpochTimingConfig(_ newConfig: EpochTimingConfig)
    access(all) fun updateNumCollectorClusters(_ newNumClusters: UInt16)
    access(all) fun updateFLOWSupplyIncreasePercentage(_ newPercentage: UFix64)
    access(all) fun updateAutomaticRewardsEnabled(_ enabled: Bool)
    access(all) fun recoverNewEpoch(recoveryEpochCounter: UInt64, startView: UInt64, stakingEndView: UInt64, endView: UInt64, targetDuration: UInt64, targetEndTime: UInt64, clusterAssignments: [[String]], clusterQCVoteData: [FlowClusterQC.ClusterQCVoteData], dkgPubKeys: [String], dkgGroupKey: String, dkgIdMapping: {String: Int}, nodeIDs: [String])
    access(all) fun recoverCurrentEpoch(recoveryEpochCounter: UInt64, startView: UInt64, stakingEndView: UInt64, endView: UInt64, targetDuration: UInt64, targetEndTime: UInt64, clusterAssignments: [[String]], clusterQCVoteData: [FlowClusterQC.ClusterQCVoteData], dkgPubKeys: [String], dkgGroupKey: String, dkgIdMapping: {String: Int}, nodeIDs: [String])
    access(all) fun resetEpoch(currentEpochCounter: UInt64, randomSource: String, startView: UInt64, stakingEndView: UInt64, endView: UInt64, collectorClusters: [FlowClusterQC.Cluster], clusterQCs: [FlowClusterQC.ClusterQC], dkgPubKeys: [String])
  }
  access(all) resource Heartbeat {
    access(all) fun advanceBlock()
    access(all) fun endStakingAuction()
    access(all) fun startEpochCommit()
    access(all) fun endEpoch()
    access(all) fun calculateAndSetRewards()
    access(all) fun payRewardsForPreviousEpoch()
  }
  access(account) fun calculateAndSetRewards()
  access(account) fun payRewardsForPreviousEpoch()
  access(account) fun startNewEpoch()
  access(account) fun endStakingAuction(): [String]
  access(account) fun startEpochSetup(proposedNodeIDs: [String], randomSource: String)
  access(account) fun startEpochCommit()
  access(contract) view fun borrowStakingAdmin(): &FlowIDTableStaking.Admin
  access(contract) fun borrowClusterQCAdmin(): &FlowClusterQC.Admin
  access(contract) fun borrowDKGAdmin(): &FlowDKG.Admin
  access(all) view fun isValidPhaseConfiguration(_ auctionLen: UInt64, _ dkgPhaseLen: UInt64, _ epochLen: UInt64): Bool
  access(all) fun createCollectorClusters(nodeIDs: [String]): [FlowClusterQC.Cluster]
  access(all) fun randomize(_ array: [String]): [String]
  access(all) fun getClusterQCVoter(nodeStaker: &FlowIDTableStaking.NodeStaker): @FlowClusterQC.Voter
  access(all) fun getDKGParticipant(nodeStaker: &FlowIDTableStaking.NodeStaker): @FlowDKG.Participant
  access(all) view fun getConfigMetadata(): Config
  access(all) fun getEpochTimingConfig(): EpochTimingConfig
  access(all) view fun proposedEpochCounter(): UInt64
  access(all) fun automaticRewardsEnabled(): Bool
  access(all) fun getBonusTokens(): UFix64
  init(currentEpochCounter: UInt64, numViewsInEpoch: UInt64, numViewsInStakingAuction: UInt64, numViewsInDKGPhase: UInt64, numCollectorClusters: UInt16, FLOWsupplyIncreasePercentage: UFix64, randomSource: String, collectorClusters: [FlowClusterQC.Cluster], clusterQCs: [FlowClusterQC.ClusterQC], dkgPubKeys: [String])
}
`;

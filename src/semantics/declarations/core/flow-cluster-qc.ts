export const flowClusterQC: string = `
import "Crypto"

access(all) contract FlowClusterQC {
  access(all) var inProgress: Bool
  access(account) var clusters: [Cluster]
  access(account) var voterClaimed: {String: Bool}
  access(contract) var nodeCluster: {String: UInt16}
  access(all) let AdminStoragePath: StoragePath
  access(all) let VoterStoragePath: StoragePath
  access(all) struct Cluster {
    access(all) let index: UInt16
    access(all) let nodeWeights: {String: UInt64}
    access(all) let totalWeight: UInt64
    access(all) var generatedVotes: {String: Vote}
    access(all) var uniqueVoteMessageTotalWeights: {String: UInt64}
    init(index: UInt16, nodeWeights: {String: UInt64})
    access(all) fun size(): UInt16
    access(all) view fun voteThreshold(): UInt64
    access(all) view fun isComplete(): String?
    access(all) fun generateQuorumCertificate(): ClusterQC?
    access(contract) view fun getGeneratedVote(nodeId: String): Vote?
    access(contract) fun setGeneratedVote(nodeId: String, vote: Vote)
    access(contract) view fun getUniqueVoteMessageTotalWeight(vote: String): UInt64?
    access(contract) fun setUniqueVoteMessageTotalWeight(vote: String, weight: UInt64)
  }
  access(all) struct Vote {
    access(all) var nodeID: String
    access(all) var signature: String?
    access(all) var message: String?
    access(all) let clusterIndex: UInt16
    access(all) let weight: UInt64
    view init(nodeID: String, clusterIndex: UInt16, voteWeight: UInt64)
    access(all) fun setSignature(_ signature: String)
    access(all) fun setMessage(_ message: String)
  }
  access(all) struct ClusterQC {
    access(all) let index: UInt16
    access(all) var voteSignatures: [String]
    access(all) var voteMessage: String
    access(all) var voterIDs: [String]
    view init(index: UInt16, signatures: [String], message: String, voterIDs: [String])
    access(all) fun addSignature(_ signature: String)
    access(all) fun addVoterID(_ voterID: String)
  }
  access(all) struct ClusterQCVoteData {
    access(all) let aggregatedSignature: String
    access(all) let voterIDs: [String]
    init(aggregatedSignature: String, voterIDs: [String])
  }
  access(all) resource Voter {
    access(all) let nodeID: String
    access(all) var stakingKey: String
    init(nodeID: String, stakingKey: String)
    access(all) fun vote(voteSignature: String, voteMessage: String)
  }
  access(all) resource interface EpochOperations {
    access(all) fun createVoter(nodeID: String, stakingKey: String): @Voter
    access(all) fun startVoting(clusters: [Cluster])
    access(all) fun stopVoting()
    access(all) fun forceStopVoting()
  }
  access(all) resource Admin: EpochOperations {
    access(all) fun createVoter(nodeID: String, stakingKey: String): @Voter
    access(all) fun startVoting(clusters: [Cluster])
    access(all) fun stopVoting()
    access(all) fun forceStopVoting()
  }
  access(all) view fun voterIsRegistered(_ nodeID: String): Bool
  access(all) view fun voterIsClaimed(_ nodeID: String): Bool
  access(all) view fun nodeHasVoted(_ nodeID: String): Bool
  access(all) view fun getClusters(): [Cluster]
  access(all) view fun votingCompleted(): Bool
  init()
}
`;

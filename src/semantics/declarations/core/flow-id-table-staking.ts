export const flowIDTableStaking: string = `
import "FungibleToken"
import "FlowToken"
import "Burner"
import "FlowFees"
import "Crypto"

access(all) contract FlowIDTableStaking {
  access(all) event NewEpoch(totalStaked: UFix64, totalRewardPayout: UFix64, newEpochCounter: UInt64)
  access(all) event EpochTotalRewardsPaid(total: UFix64, fromFees: UFix64, minted: UFix64, feesBurned: UFix64, epochCounterForRewards: UInt64)
  access(all) event NewNodeCreated(nodeID: String, role: UInt8, amountCommitted: UFix64)
  access(all) event TokensCommitted(nodeID: String, amount: UFix64)
  access(all) event TokensStaked(nodeID: String, amount: UFix64)
  access(all) event NodeTokensRequestedToUnstake(nodeID: String, amount: UFix64)
  access(all) event TokensUnstaking(nodeID: String, amount: UFix64)
  access(all) event TokensUnstaked(nodeID: String, amount: UFix64)
  access(all) event NodeRemovedAndRefunded(nodeID: String, amount: UFix64)
  access(all) event RewardsPaid(nodeID: String, amount: UFix64, epochCounter: UInt64)
  access(all) event UnstakedTokensWithdrawn(nodeID: String, amount: UFix64)
  access(all) event RewardTokensWithdrawn(nodeID: String, amount: UFix64)
  access(all) event NetworkingAddressUpdated(nodeID: String, newAddress: String)
  access(all) event NodeWeightChanged(nodeID: String, newWeight: UInt64)
  access(all) event NewDelegatorCreated(nodeID: String, delegatorID: UInt32)
  access(all) event DelegatorTokensCommitted(nodeID: String, delegatorID: UInt32, amount: UFix64)
  access(all) event DelegatorTokensStaked(nodeID: String, delegatorID: UInt32, amount: UFix64)
  access(all) event DelegatorTokensRequestedToUnstake(nodeID: String, delegatorID: UInt32, amount: UFix64)
  access(all) event DelegatorTokensUnstaking(nodeID: String, delegatorID: UInt32, amount: UFix64)
  access(all) event DelegatorTokensUnstaked(nodeID: String, delegatorID: UInt32, amount: UFix64)
  access(all) event DelegatorRewardsPaid(nodeID: String, delegatorID: UInt32, amount: UFix64, epochCounter: UInt64)
  access(all) event DelegatorUnstakedTokensWithdrawn(nodeID: String, delegatorID: UInt32, amount: UFix64)
  access(all) event DelegatorRewardTokensWithdrawn(nodeID: String, delegatorID: UInt32, amount: UFix64)
  access(all) event NewDelegatorCutPercentage(newCutPercentage: UFix64)
  access(all) event NewWeeklyPayout(newPayout: UFix64)
  access(all) event NewStakingMinimums(newMinimums: {UInt8: UFix64})
  access(all) event NewDelegatorStakingMinimum(newMinimum: UFix64)
  access(contract) var nodes: @{String: NodeRecord}
  access(account) var minimumStakeRequired: {UInt8: UFix64}
  access(account) var totalTokensStakedByNodeType: {UInt8: UFix64}
  access(account) var epochTokenPayout: UFix64
  access(contract) var rewardRatios: {UInt8: UFix64}
  access(account) var nodeDelegatingRewardCut: UFix64
  access(all) let NodeStakerStoragePath: StoragePath
  access(all) let NodeStakerPublicPath: PublicPath
  access(all) let StakingAdminStoragePath: StoragePath
  access(all) let DelegatorStoragePath: StoragePath
  access(all) resource NodeRecord {
    access(all) let id: String
    access(all) var role: UInt8
    access(all) var networkingAddress: String
    access(all) var networkingKey: String
    access(all) var stakingKey: String
    access(mapping Identity) var tokensStaked: @FlowToken.Vault
    access(mapping Identity) var tokensCommitted: @FlowToken.Vault
    access(mapping Identity) var tokensUnstaking: @FlowToken.Vault
    access(mapping Identity) var tokensUnstaked: @FlowToken.Vault
    access(mapping Identity) var tokensRewarded: @FlowToken.Vault
    access(all) let delegators: @{UInt32: DelegatorRecord}
    access(all) var delegatorIDCounter: UInt32
    access(all) var tokensRequestedToUnstake: UFix64
    access(all) var initialWeight: UInt64
    init(id: String, role: UInt8, networkingAddress: String, networkingKey: String, stakingKey: String, stakingKeyPoP: String, tokensCommitted: @{FungibleToken.Vault})
    access(account) view fun nodeFullCommittedBalance(): UFix64
    access(account) view fun borrowDelegatorRecord(_ delegatorID: UInt32): auth(FungibleToken.Withdraw) &DelegatorRecord
    access(account) fun setDelegator(delegatorID: UInt32, delegator: @DelegatorRecord)
    access(account) fun setDelegatorIDCounter(_ newCounter: UInt32)
    access(account) fun setNetworkingAddress(_ newAddress: String)
    access(contract) fun setTokensRequestedToUnstake(_ newUnstakeRequest: UFix64)
    access(contract) fun setWeight(_ newWeight: UInt64)
  }
  access(all) struct NodeInfo {
    access(all) let id: String
    access(all) let role: UInt8
    access(all) let networkingAddress: String
    access(all) let networkingKey: String
    access(all) let stakingKey: String
    access(all) let tokensStaked: UFix64
    access(all) let tokensCommitted: UFix64
    access(all) let tokensUnstaking: UFix64
    access(all) let tokensUnstaked: UFix64
    access(all) let tokensRewarded: UFix64
    access(all) let delegators: &[UInt32]
    access(all) let delegatorIDCounter: UInt32
    access(all) let tokensRequestedToUnstake: UFix64
    access(all) let initialWeight: UInt64
    view init(nodeID: String)
    access(all) view fun totalCommittedWithDelegators(): UFix64
    access(all) view fun totalCommittedWithoutDelegators(): UFix64
    access(all) view fun totalStakedWithDelegators(): UFix64
    access(all) view fun totalTokensInRecord(): UFix64
  }
  access(all) resource DelegatorRecord {
    access(mapping Identity) var tokensCommitted: @FlowToken.Vault
    access(mapping Identity) var tokensStaked: @FlowToken.Vault
    access(mapping Identity) var tokensUnstaking: @FlowToken.Vault
    access(mapping Identity) let tokensRewarded: @FlowToken.Vault
    access(mapping Identity) let tokensUnstaked: @FlowToken.Vault
    access(all) var tokensRequestedToUnstake: UFix64
    init()
    access(contract) view fun delegatorFullCommittedBalance(): UFix64
    access(contract) fun setTokensRequestedToUnstake(_ newUnstakeRequest: UFix64)
  }
  access(all) struct DelegatorInfo {
    access(all) let id: UInt32
    access(all) let nodeID: String
    access(all) let tokensCommitted: UFix64
    access(all) let tokensStaked: UFix64
    access(all) let tokensUnstaking: UFix64
    access(all) let tokensRewarded: UFix64
    access(all) let tokensUnstaked: UFix64
    access(all) let tokensRequestedToUnstake: UFix64
    view init(nodeID: String, delegatorID: UInt32)
    access(all) view fun totalTokensInRecord(): UFix64
  }
  access(all) resource interface NodeStakerPublic {
    access(all) let id: String
  }
  access(all) entitlement NodeOperator
  access(all) resource NodeStaker: NodeStakerPublic {
    access(all) let id: String
    init(id: String)
    access(NodeOperator) fun updateNetworkingAddress(_ newAddress: String)
    access(NodeOperator) fun stakeNewTokens(_ tokens: @{FungibleToken.Vault})
    access(NodeOperator) fun stakeUnstakedTokens(amount: UFix64)
    access(NodeOperator) fun stakeRewardedTokens(amount: UFix64)
    access(NodeOperator) fun requestUnstaking(amount: UFix64)
    access(NodeOperator) fun unstakeAll()
    access(NodeOperator) fun withdrawUnstakedTokens(amount: UFix64): @{FungibleToken.Vault}
    access(NodeOperator) fun withdrawRewardedTokens(amount: UFix64): @{FungibleToken.Vault}
  }
  access(all) resource interface NodeDelegatorPublic {
    access(all) let id: UInt32
    access(all) let nodeID: String
  }
  access(all) entitlement DelegatorOwner
  access(all) resource NodeDelegator: NodeDelegatorPublic {
    access(all) let id: UInt32
    access(all) let nodeID: String
    init(id: UInt32, nodeID: String)
    access(DelegatorOwner) fun delegateNewTokens(from: @{FungibleToken.Vault})
    access(DelegatorOwner) fun delegateUnstakedTokens(amount: UFix64)
    access(DelegatorOwner) fun delegateRewardedTokens(amount: UFix64)
    access(DelegatorOwner) fun requestUnstaking(amount: UFix64)
    access(DelegatorOwner) fun withdrawUnstakedTokens(amount: UFix64): @{FungibleToken.Vault}
    access(DelegatorOwner) fun withdrawRewardedTokens(amount: UFix64): @{FungibleToken.Vault}
  }
  access(all) struct EpochRewardsSummary {
    access(all) let totalRewards: UFix64
    access(all) let breakdown: [RewardsBreakdown]
    view init(totalRewards: UFix64, breakdown: [RewardsBreakdown])
  }
  access(all) struct RewardsBreakdown {
    access(all) let nodeID: String
    access(all) var nodeRewards: UFix64
    access(all) let delegatorRewards: {UInt32: UFix64}
    view init(nodeID: String)
    access(all) fun setNodeRewards(_ rewards: UFix64)
    access(all) fun scaleDelegatorRewards(delegatorID: UInt32, scalingFactor: UFix64)
    access(all) fun scaleOperatorRewards(scalingFactor: UFix64)
    access(all) fun scaleAllRewards(scalingFactor: UFix64)
    access(all) fun setDelegatorReward(delegatorID: UInt32, rewards: UFix64)
  }
  access(all) resource interface EpochOperations {
    access(all) fun setEpochTokenPayout(_ newPayout: UFix64)
    access(all) fun setSlotLimits(slotLimits: {UInt8: UInt16})
    access(all) fun setNodeWeight(nodeID: String, weight: UInt64)
    access(all) fun startStakingAuction()
    access(all) fun endStakingAuction(): [String]
    access(all) fun payRewards(forEpochCounter: UInt64, rewardsSummary: EpochRewardsSummary)
    access(all) fun calculateRewards(): EpochRewardsSummary
    access(all) fun moveTokens(newEpochCounter: UInt64)
  }
  access(all) resource Admin: EpochOperations {
    access(all) fun setMinimumStakeRequirements(_ newRequirements: {UInt8: UFix64})
    access(all) fun setDelegatorMinimumStakeRequirement(_ newRequirement: UFix64)
    access(all) fun setEpochTokenPayout(_ newPayout: UFix64)
    access(all) fun setCutPercentage(_ newCutPercentage: UFix64)
    access(all) fun setCandidateNodeLimit(role: UInt8, newLimit: UInt64)
    access(all) fun setSlotLimits(slotLimits: {UInt8: UInt16})
    access(all) fun setOpenNodeSlots(openSlots: {UInt8: UInt16})
    access(all) fun setNonOperationalNodesList(_ nodeIDs: {String: UFix64})
    access(all) fun setNodeWeight(nodeID: String, weight: UInt64)
    access(all) fun setApprovedList(_ newApproveList: {String: Bool})
    access(all) fun removeAndRefundNodeRecord(_ nodeID: String)
    access(all) fun startStakingAuction()
    access(all) fun endStakingAuction(): [String]
    access(all) fun removeInvalidNodes(): {String: Bool}
    access(all) fun fillNodeRoleSlots(): [String]
    access(all) fun payRewards(forEpochCounter: UInt64, rewardsSummary: EpochRewardsSummary)
    access(all) fun calculateRewards(): EpochRewardsSummary
    access(all) fun moveTokens(newEpochCounter: UInt64)
  }
  access(all) fun addNodeRecord(id: String, role: UInt8, networkingAddress: String, networkingKey: String, stakingKey: String, stakingKeyPoP: String, tokensCommitted: @{FungibleToken.Vault}): @NodeStaker
  access(all) fun registerNewDelegator(nodeID: String, tokensCommitted: @{FungibleToken.Vault}): @NodeDelegator
  access(account) view fun borrowNodeRecord(_ nodeID: String): auth(FungibleToken.Withdraw) &NodeRecord
  access(account) view fun borrowFeesAdmin(): &FlowFees.Administrator
  access(account) fun updateClaimed(path: StoragePath, _ key: String, claimed: Bool)
  access(contract) fun setParticipantNodeList(_ nodeIDs: {String: Bool})
  access(all) view fun getParticipantNodeList(): {String: Bool}?
  access(all) fun getStakedNodeIDs(): [String]
  access(contract) fun modifyNewMovesPending(nodeID: String, delegatorID: UInt32?, existingList: (auth(Mutate) &{String: {UInt32: Bool}})?)
  access(all) view fun getMovesPendingList(): {String: {UInt32: Bool}}?
  access(all) fun getCandidateNodeLimits(): {UInt8: UInt64}?
  access(contract) fun addToCandidateNodeList(nodeID: String, roleToAdd: UInt8)
  access(contract) fun removeFromCandidateNodeList(nodeID: String, role: UInt8)
  access(all) fun getCandidateNodeList(): {UInt8: {String: Bool}}
  access(all) fun getRoleSlotLimits(): {UInt8: UInt16}
  access(all) fun getOpenNodeSlots(): {UInt8: UInt16}
  access(all) fun getCurrentRoleNodeCounts(): {UInt8: UInt16}
  access(all) view fun isLowercaseHex(_ input: String): Bool
  access(all) view fun isValidNodeID(_ input: String): Bool
  access(all) view fun isValidNetworkingAddress(address: String): Bool
  access(all) view fun stakingEnabled(): Bool
  access(all) fun getProposedNodeIDs(): [String]
  access(all) view fun getNodeIDs(): [String]
  access(all) view fun isGreaterThanMinimumForRole(numTokens: UFix64, role: UInt8): Bool
  access(all) view fun getNetworkingAddressClaimed(address: String): Bool
  access(all) view fun getNetworkingKeyClaimed(key: String): Bool
  access(all) view fun getStakingKeyClaimed(key: String): Bool
  access(account) view fun getClaimed(path: StoragePath, key: String): Bool
  access(all) view fun getApprovedList(): {String: Bool}?
  access(all) view fun getNonOperationalNodesList(): {String: UFix64}
  access(all) view fun getMinimumStakeRequirements(): {UInt8: UFix64}
  access(all) view fun getDelegatorMinimumStakeRequirement(): UFix64
  access(all) view fun getTotalTokensStakedByNodeType(): {UInt8: UFix64}
  access(all) view fun getTotalStaked(): UFix64
  access(all) view fun getEpochTokenPayout(): UFix64
  access(all) view fun getRewardCutPercentage(): UFix64
  access(all) view fun getRewardRatios(): {UInt8: UFix64}
  init(_ epochTokenPayout: UFix64, _ rewardCut: UFix64, _ candidateNodeLimits: {UInt8: UInt64})
}
`;

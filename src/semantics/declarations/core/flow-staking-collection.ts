export const flowStakingCollection: string = `
import "FungibleToken"
import "FlowToken"
import "FlowIDTableStaking"
import "LockedTokens"
import "FlowStorageFees"
import "FlowClusterQC"
import "FlowDKG"
import "FlowEpoch"
import "Burner"

access(all) contract FlowStakingCollection {
  access(all) let StakingCollectionStoragePath: StoragePath
  access(all) let StakingCollectionPrivatePath: PrivatePath
  access(all) let StakingCollectionPublicPath: PublicPath
  access(all) event NodeAddedToStakingCollection(nodeID: String, role: UInt8, amountCommitted: UFix64, address: Address?)
  access(all) event DelegatorAddedToStakingCollection(nodeID: String, delegatorID: UInt32, amountCommitted: UFix64, address: Address?)
  access(all) event NodeRemovedFromStakingCollection(nodeID: String, role: UInt8, address: Address?)
  access(all) event DelegatorRemovedFromStakingCollection(nodeID: String, delegatorID: UInt32, address: Address?)
  access(all) event MachineAccountCreated(nodeID: String, role: UInt8, address: Address)
  access(all) struct DelegatorIDs {
    access(all) let delegatorNodeID: String
    access(all) let delegatorID: UInt32
    view init(nodeID: String, delegatorID: UInt32)
  }
  access(all) struct MachineAccountInfo {
    access(all) let nodeID: String
    access(all) let role: UInt8
    access(contract) let machineAccountVaultProvider: Capability<auth(FungibleToken.Withdraw) &FlowToken.Vault>
    init(nodeID: String, role: UInt8, machineAccountVaultProvider: Capability<auth(FungibleToken.Withdraw) &FlowToken.Vault>)
    access(all) view fun getAddress(): Address
  }
  access(all) resource interface StakingCollectionPublic {
    access(all) var lockedTokensUsed: UFix64
    access(all) var unlockedTokensUsed: UFix64
    access(all) fun addNodeObject(_ node: @FlowIDTableStaking.NodeStaker, machineAccountInfo: MachineAccountInfo?)
    access(all) fun addDelegatorObject(_ delegator: @FlowIDTableStaking.NodeDelegator)
    access(all) view fun doesStakeExist(nodeID: String, delegatorID: UInt32?): Bool
    access(all) fun getNodeIDs(): [String]
    access(all) fun getDelegatorIDs(): [DelegatorIDs]
    access(all) fun getAllNodeInfo(): [FlowIDTableStaking.NodeInfo]
    access(all) fun getAllDelegatorInfo(): [FlowIDTableStaking.DelegatorInfo]
    access(all) fun getMachineAccounts(): {String: MachineAccountInfo}
  }
  access(all) entitlement CollectionOwner
  access(all) resource StakingCollection: StakingCollectionPublic, Burner.Burnable {
    access(all) var lockedTokensUsed: UFix64
    access(all) var unlockedTokensUsed: UFix64
    init(unlockedVault: Capability<auth(FungibleToken.Withdraw) &FlowToken.Vault>, tokenHolder: Capability<auth(FungibleToken.Withdraw, LockedTokens.TokenOperations) &LockedTokens.TokenHolder>?)
    access(all) view fun getStakerDoesntExistInCollectionError(funcName: String, nodeID: String, delegatorID: UInt32?): String
    access(contract) fun burnCallback()
    access(all) view fun doesStakeExist(nodeID: String, delegatorID: UInt32?): Bool
    access(all) fun addNodeObject(_ node: @FlowIDTableStaking.NodeStaker, machineAccountInfo: MachineAccountInfo?)
    access(all) fun addDelegatorObject(_ delegator: @FlowIDTableStaking.NodeDelegator)
    access(CollectionOwner) fun removeNode(nodeID: String): @FlowIDTableStaking.NodeStaker?
    access(CollectionOwner) fun removeDelegator(nodeID: String, delegatorID: UInt32): @FlowIDTableStaking.NodeDelegator?
    access(CollectionOwner) fun registerNode(id: String, role: UInt8, networkingAddress: String, networkingKey: String, stakingKey: String, stakingKeyPoP: String, amount: UFix64, payer: auth(BorrowValue) &Account): (auth(Storage, Capabilities, Contracts, Keys, Inbox) &Account)?
    access(all) fun addMachineAccountRecord(nodeID: String, machineAccount: auth(BorrowValue, StorageCapabilities) &Account)
    access(CollectionOwner) fun createMachineAccountForExistingNode(nodeID: String, payer: auth(BorrowValue) &Account): (auth(Storage, Capabilities, Contracts, Keys, Inbox) &Account)?
    access(CollectionOwner) fun withdrawFromMachineAccount(nodeID: String, amount: UFix64)
    access(CollectionOwner) fun registerDelegator(nodeID: String, amount: UFix64)
    access(CollectionOwner) fun updateNetworkingAddress(nodeID: String, newAddress: String)
    access(CollectionOwner) fun stakeNewTokens(nodeID: String, delegatorID: UInt32?, amount: UFix64)
    access(CollectionOwner) fun stakeUnstakedTokens(nodeID: String, delegatorID: UInt32?, amount: UFix64)
    access(CollectionOwner) fun stakeRewardedTokens(nodeID: String, delegatorID: UInt32?, amount: UFix64)
    access(CollectionOwner) fun requestUnstaking(nodeID: String, delegatorID: UInt32?, amount: UFix64)
    access(CollectionOwner) fun unstakeAll(nodeID: String)
    access(CollectionOwner) fun withdrawUnstakedTokens(nodeID: String, delegatorID: UInt32?, amount: UFix64)
    access(CollectionOwner) fun withdrawRewardedTokens(nodeID: String, delegatorID: UInt32?, amount: UFix64)
    access(CollectionOwner) fun closeStake(nodeID: String, delegatorID: UInt32?)
    access(all) fun getNodeIDs(): [String]
    access(all) fun getDelegatorIDs(): [DelegatorIDs]
    access(all) fun getAllNodeInfo(): [FlowIDTableStaking.NodeInfo]
    access(all) fun getAllDelegatorInfo(): [FlowIDTableStaking.DelegatorInfo]
    access(all) fun getMachineAccounts(): {String: MachineAccountInfo}
  }
  access(all) view fun doesStakeExist(address: Address, nodeID: String, delegatorID: UInt32?): Bool
  access(all) view fun getUnlockedTokensUsed(address: Address): UFix64
  access(all) view fun getLockedTokensUsed(address: Address): UFix64
  access(all) fun getNodeIDs(address: Address): [String]
  access(all) fun getDelegatorIDs(address: Address): [DelegatorIDs]
  access(all) fun getAllNodeInfo(address: Address): [FlowIDTableStaking.NodeInfo]
  access(all) fun getAllDelegatorInfo(address: Address): [FlowIDTableStaking.DelegatorInfo]
  access(all) fun getMachineAccounts(address: Address): {String: MachineAccountInfo}
  access(all) view fun doesAccountHaveStakingCollection(address: Address): Bool
  access(all) view fun getCollectionMissingError(_ account: Address?): String
  access(all) fun createStakingCollection(unlockedVault: Capability<auth(FungibleToken.Withdraw) &FlowToken.Vault>, tokenHolder: Capability<auth(FungibleToken.Withdraw, LockedTokens.TokenOperations) &LockedTokens.TokenHolder>?): @StakingCollection
  init()
}
`;

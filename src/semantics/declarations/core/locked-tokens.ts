export const lockedTokens: string = `
import "FlowToken"
import "FungibleToken"
import "FlowIDTableStaking"
import "FlowStorageFees"
import "StakingProxy"

access(all) contract LockedTokens {
  access(all) event SharedAccountRegistered(address: Address)
  access(all) event UnlockedAccountRegistered(address: Address)
  access(all) event UnlockLimitIncreased(address: Address, increaseAmount: UFix64, newLimit: UFix64)
  access(all) event LockedAccountRegisteredAsNode(address: Address, nodeID: String)
  access(all) event LockedAccountRegisteredAsDelegator(address: Address, nodeID: String)
  access(all) event LockedTokensDeposited(address: Address, amount: UFix64)
  access(all) let LockedTokenManagerStoragePath: StoragePath
  access(all) let LockedTokenManagerPrivatePath: PrivatePath
  access(all) let LockedTokenAdminPrivatePath: PrivatePath
  access(all) let LockedTokenAdminCollectionStoragePath: StoragePath
  access(all) let TokenHolderStoragePath: StoragePath
  access(all) let LockedAccountInfoPublicPath: PublicPath
  access(all) let LockedAccountCreatorStoragePath: StoragePath
  access(all) let LockedAccountCreatorPublicPath: PublicPath
  access(all) resource interface TokenAdmin {
    access(UnlockTokens) fun increaseUnlockLimit(delta: UFix64)
  }
  access(all) entitlement UnlockTokens
  access(all) entitlement RecoverLease
  access(all) resource LockedTokenManager: FungibleToken.Receiver, FungibleToken.Provider, TokenAdmin {
    access(account) var vault: Capability<auth(FungibleToken.Withdraw) &FlowToken.Vault>
    access(all) var unlockLimit: UFix64
    access(contract) var nodeStaker: @FlowIDTableStaking.NodeStaker?
    access(contract) var nodeDelegator: @FlowIDTableStaking.NodeDelegator?
    init(vault: Capability<auth(FungibleToken.Withdraw) &FlowToken.Vault>)
    access(all) view fun getSupportedVaultTypes(): {Type: Bool}
    access(all) view fun isSupportedVaultType(type: Type): Bool
    access(all) fun deposit(from: @{FungibleToken.Vault})
    access(all) view fun isAvailableToWithdraw(amount: UFix64): Bool
    access(FungibleToken.Withdraw) fun withdraw(amount: UFix64): @{FungibleToken.Vault}
    access(all) view fun getBalance(): UFix64
    access(UnlockTokens) fun increaseUnlockLimit(delta: UFix64)
    access(account) fun registerNode(nodeInfo: StakingProxy.NodeInfo, stakingKeyPoP: String, amount: UFix64)
    access(account) fun registerDelegator(nodeID: String, amount: UFix64)
    access(account) view fun borrowNode(): (auth(FlowIDTableStaking.NodeOperator) &FlowIDTableStaking.NodeStaker)?
    access(account) view fun borrowDelegator(): (auth(FlowIDTableStaking.DelegatorOwner) &FlowIDTableStaking.NodeDelegator)?
    access(RecoverLease) view fun borrowNodeForLease(): (auth(FlowIDTableStaking.NodeOperator) &FlowIDTableStaking.NodeStaker)?
    access(RecoverLease) view fun borrowDelegatorForLease(): (auth(FlowIDTableStaking.DelegatorOwner) &FlowIDTableStaking.NodeDelegator)?
    access(UnlockTokens) fun removeNode(): @FlowIDTableStaking.NodeStaker?
    access(UnlockTokens) fun removeDelegator(): @FlowIDTableStaking.NodeDelegator?
  }
  access(all) entitlement TokenOperations
  access(all) resource interface LockedAccountInfo {
    access(all) fun getLockedAccountAddress(): Address
    access(all) view fun getLockedAccountBalance(): UFix64
    access(all) fun getUnlockLimit(): UFix64
    access(all) view fun getNodeID(): String?
    access(all) view fun getDelegatorID(): UInt32?
    access(all) view fun getDelegatorNodeID(): String?
  }
  access(all) resource TokenHolder: FungibleToken.Receiver, FungibleToken.Provider, LockedAccountInfo {
    access(all) var address: Address
    access(account) var tokenManager: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>
    init(lockedAddress: Address, tokenManager: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>)
    access(account) view fun borrowTokenManager(): auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager
    access(all) view fun getLockedAccountAddress(): Address
    access(all) view fun getLockedAccountBalance(): UFix64
    access(all) view fun getUnlockLimit(): UFix64
    access(all) view fun getSupportedVaultTypes(): {Type: Bool}
    access(all) view fun isSupportedVaultType(type: Type): Bool
    access(all) fun deposit(from: @{FungibleToken.Vault})
    access(all) view fun isAvailableToWithdraw(amount: UFix64): Bool
    access(FungibleToken.Withdraw) fun withdraw(amount: UFix64): @{FungibleToken.Vault}
    access(TokenOperations) fun createNodeStaker(nodeInfo: StakingProxy.NodeInfo, stakingKeyPoP: String, amount: UFix64)
    access(TokenOperations) fun createNodeDelegator(nodeID: String)
    access(TokenOperations) fun borrowStaker(): LockedNodeStakerProxy
    access(all) view fun getNodeID(): String?
    access(TokenOperations) fun borrowDelegator(): LockedNodeDelegatorProxy
    access(all) view fun getDelegatorID(): UInt32?
    access(all) view fun getDelegatorNodeID(): String?
  }
  access(all) struct LockedNodeStakerProxy: StakingProxy.NodeStakerProxy {
    init(tokenManager: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>)
    access(all) fun updateNetworkingAddress(_ newAddress: String)
    access(all) fun stakeNewTokens(amount: UFix64)
    access(all) fun stakeUnstakedTokens(amount: UFix64)
    access(all) fun stakeRewardedTokens(amount: UFix64)
    access(all) fun requestUnstaking(amount: UFix64)
    access(all) fun unstakeAll()
    access(all) fun withdrawUnstakedTokens(amount: UFix64)
    access(all) fun withdrawRewardedTokens(amount: UFix64)
  }
  access(all) struct LockedNodeDelegatorProxy: StakingProxy.NodeDelegatorProxy {
    init(tokenManager: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>)
    access(all) fun delegateNewTokens(amount: UFix64)
    access(all) fun delegateUnstakedTokens(amount: UFix64)
    access(all) fun delegateRewardedTokens(amount: UFix64)
    access(all) fun requestUnstaking(amount: UFix64)
    access(all) fun withdrawUnstakedTokens(amount: UFix64)
    access(all) fun withdrawRewardedTokens(amount: UFix64)
  }
  access(all) entitlement AccountCreator
  access(all) resource interface AddAccount {
    access(AccountCreator) fun addAccount(sharedAccountAddress: Address, unlockedAccountAddress: Address, tokenAdmin: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>)
  }
  access(all) resource TokenAdminCollection: AddAccount {
    init()
    access(AccountCreator) fun addAccount(sharedAccountAddress: Address, unlockedAccountAddress: Address, tokenAdmin: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>)
    access(all) fun getAccount(address: Address): Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>?
    access(all) fun createAdminCollection(): @TokenAdminCollection
  }
  access(all) resource interface LockedAccountCreatorPublic {
    access(all) fun addCapability(cap: Capability<auth(LockedTokens.AccountCreator) &TokenAdminCollection>)
  }
  access(all) resource LockedAccountCreator: LockedAccountCreatorPublic, AddAccount {
    init()
    access(all) fun addCapability(cap: Capability<auth(LockedTokens.AccountCreator) &TokenAdminCollection>)
    access(AccountCreator) fun addAccount(sharedAccountAddress: Address, unlockedAccountAddress: Address, tokenAdmin: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>)
  }
  access(all) fun createLockedTokenManager(vault: Capability<auth(FungibleToken.Withdraw) &FlowToken.Vault>): @LockedTokenManager
  access(all) fun createTokenHolder(lockedAddress: Address, tokenManager: Capability<auth(FungibleToken.Withdraw, LockedTokens.UnlockTokens) &LockedTokenManager>): @TokenHolder
  access(all) fun createLockedAccountCreator(): @LockedAccountCreator
  init(admin: auth(Storage) &Account)
}
`;

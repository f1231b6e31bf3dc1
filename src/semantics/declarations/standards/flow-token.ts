export const flowToken: string = `
import "FungibleToken"
import "MetadataViews"
import "FungibleTokenMetadataViews"

access(all) contract FlowToken: FungibleToken {
  access(all) var totalSupply: UFix64
  access(all) event TokensWithdrawn(amount: UFix64, from: Address?)
  access(all) event TokensDeposited(amount: UFix64, to: Address?)
  access(all) event TokensMinted(amount: UFix64)
  access(all) event MinterCreated(allowedAmount: UFix64)
  access(all) event BurnerCreated()
  access(all) resource Vault: FungibleToken.Vault {
    access(all) var balance: UFix64
    init(balance: UFix64)
    access(contract) fun burnCallback()
    access(all) view fun getSupportedVaultTypes(): {Type: Bool}
    access(all) view fun isSupportedVaultType(type: Type): Bool
    access(all) view fun isAvailableToWithdraw(amount: UFix64): Bool
    access(FungibleToken.Withdraw) fun withdraw(amount: UFix64): @{FungibleToken.Vault}
    access(all) fun deposit(from: @{FungibleToken.Vault})
    access(all) view fun getViews(): [Type]
    access(all) fun resolveView(_ view: Type): AnyStruct?
    access(all) fun createEmptyVault(): @{FungibleToken.Vault}
  }
  access(all) fun createEmptyVault(vaultType: Type): @FlowToken.Vault
  access(all) view fun getContractViews(resourceType: Type?): [Type]
  access(all) fun resolveContractView(resourceType: Type?, viewType: Type): AnyStruct?
  access(all) resource Administrator {
    access(all) fun createNewMinter(allowedAmount: UFix64): @Minter
  }
  access(all) resource Minter {
    access(all) var allowedAmount: UFix64
    access(all) fun mintTokens(amount: UFix64): @FlowToken.Vault
    init(allowedAmount: UFix64)
  }
  access(all) view fun getLogoURI(): String
  init()
}
`;

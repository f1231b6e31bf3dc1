export const fungibleToken: string = `
import "ViewResolver"
import "Burner"

access(all) contract interface FungibleToken: ViewResolver {
  access(all) entitlement Withdraw
  access(all) event Withdrawn(type: String, amount: UFix64, from: Address?, fromUUID: UInt64, withdrawnUUID: UInt64, balanceAfter: UFix64)
  access(all) event Deposited(type: String, amount: UFix64, to: Address?, toUUID: UInt64, depositedUUID: UInt64, balanceAfter: UFix64)
  access(all) event Burned(type: String, amount: UFix64, fromUUID: UInt64)
  access(all) resource interface Balance: Burner.Burnable {
    access(all) var balance: UFix64
    access(contract) fun burnCallback() { default() }
  }
  access(all) resource interface Provider {
    access(all) view fun isAvailableToWithdraw(amount: UFix64): Bool
    access(Withdraw) fun withdraw(amount: UFix64): @{Vault}
  }
  access(all) resource interface Receiver {
    access(all) fun deposit(from: @{Vault})
    access(all) view fun getSupportedVaultTypes(): {Type: Bool}
    access(all) view fun isSupportedVaultType(type: Type): Bool
  }
  access(all) resource interface Vault: Receiver, Provider, Balance, ViewResolver.Resolver, Burner.Burnable {
    access(all) var balance: UFix64
    access(contract) fun burnCallback()
    access(all) view fun getSupportedVaultTypes(): {Type: Bool} { default() }
    access(all) view fun isSupportedVaultType(type: Type): Bool { default() }
    access(Withdraw) fun withdraw(amount: UFix64): @{Vault}
    access(all) fun deposit(from: @{FungibleToken.Vault})
    access(all) fun createEmptyVault(): @{Vault}
  }
  access(all) fun createEmptyVault(vaultType: Type): @{FungibleToken.Vault}
}
`;

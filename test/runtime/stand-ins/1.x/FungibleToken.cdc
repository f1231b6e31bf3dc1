import "Burner"
import "ViewResolver"

access(all) contract interface FungibleToken: ViewResolver {
    access(all) entitlement Withdraw

    access(all) resource interface Balance: Burner.Burnable {
        access(all) var balance: UFix64
        access(contract) fun burnCallback() { self.balance = 0.0 }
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
        access(contract) fun burnCallback() {
            post { self.balance == 0.0 }
        }
        access(all) view fun getSupportedVaultTypes(): {Type: Bool} { return {self.getType(): true} }
        access(all) view fun isSupportedVaultType(type: Type): Bool { return type == self.getType() }
        access(Withdraw) fun withdraw(amount: UFix64): @{Vault} {
            post { self.balance + result.balance == before(self.balance) && result.balance == amount }
        }
        access(all) fun deposit(from: @{Vault}) {
            pre { from.getType() == self.getType() }
        }
        access(all) fun createEmptyVault(): @{Vault}
    }

    access(all) fun createEmptyVault(vaultType: Type): @{FungibleToken.Vault}
}

import "FungibleToken"

access(all) contract FlowToken: FungibleToken {
    access(all) var totalSupply: UFix64

    access(all) resource Vault: FungibleToken.Vault {
        access(all) var balance: UFix64
        init(balance: UFix64) { self.balance = balance }
        access(FungibleToken.Withdraw) fun withdraw(amount: UFix64): @{FungibleToken.Vault} {
            self.balance = self.balance - amount
            return <-create Vault(balance: amount)
        }
        access(all) fun deposit(from: @{FungibleToken.Vault}) {
            self.balance = self.balance + from.balance
            destroy from
        }
        access(all) view fun isAvailableToWithdraw(amount: UFix64): Bool { return self.balance >= amount }
        access(all) fun createEmptyVault(): @{FungibleToken.Vault} { return <-create Vault(balance: 0.0) }
        access(all) view fun getViews(): [Type] { return [] }
        access(all) fun resolveView(_ view: Type): AnyStruct? { return nil }
    }

    access(all) resource Minter {
        access(all) fun mintTokens(amount: UFix64): @Vault {
            FlowToken.totalSupply = FlowToken.totalSupply + amount
            return <-create Vault(balance: amount)
        }
    }

    access(all) resource Administrator {
        access(all) fun createNewMinter(allowedAmount: UFix64): @Minter { return <-create Minter() }
    }

    access(all) fun createEmptyVault(vaultType: Type): @Vault { return <-create Vault(balance: 0.0) }
    access(all) view fun getContractViews(resourceType: Type?): [Type] { return [] }
    access(all) fun resolveContractView(resourceType: Type?, viewType: Type): AnyStruct? { return nil }

    init() {
        self.totalSupply = 0.0
        self.account.storage.save(<-create Administrator(), to: /storage/flowTokenAdmin)
    }
}

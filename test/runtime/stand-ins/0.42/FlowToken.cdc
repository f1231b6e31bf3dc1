import "FungibleToken"

pub contract FlowToken: FungibleToken {
    pub var totalSupply: UFix64

    pub event TokensInitialized(initialSupply: UFix64)
    pub event TokensWithdrawn(amount: UFix64, from: Address?)
    pub event TokensDeposited(amount: UFix64, to: Address?)

    pub resource Vault: FungibleToken.Provider, FungibleToken.Receiver, FungibleToken.Balance {
        pub var balance: UFix64
        init(balance: UFix64) { self.balance = balance }
        pub fun withdraw(amount: UFix64): @FungibleToken.Vault {
            self.balance = self.balance - amount
            return <-create Vault(balance: amount)
        }
        pub fun deposit(from: @FungibleToken.Vault) {
            self.balance = self.balance + from.balance
            destroy from
        }
    }

    pub resource Minter {
        pub fun mintTokens(amount: UFix64): @Vault {
            FlowToken.totalSupply = FlowToken.totalSupply + amount
            return <-create Vault(balance: amount)
        }
    }

    pub resource Administrator {
        pub fun createNewMinter(allowedAmount: UFix64): @Minter { return <-create Minter() }
    }

    pub fun createEmptyVault(): @FungibleToken.Vault { return <-create Vault(balance: 0.0) }

    init() {
        self.totalSupply = 0.0
        self.account.save(<-create Administrator(), to: /storage/flowTokenAdmin)
    }
}

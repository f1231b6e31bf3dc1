pub contract interface FungibleToken {
    pub var totalSupply: UFix64

    pub event TokensInitialized(initialSupply: UFix64)
    pub event TokensWithdrawn(amount: UFix64, from: Address?)
    pub event TokensDeposited(amount: UFix64, to: Address?)

    pub resource interface Provider {
        pub fun withdraw(amount: UFix64): @Vault
    }

    pub resource interface Receiver {
        pub fun deposit(from: @Vault)
    }

    pub resource interface Balance {
        pub var balance: UFix64
    }

    pub resource Vault: Provider, Receiver, Balance {
        pub var balance: UFix64
        init(balance: UFix64)
        pub fun withdraw(amount: UFix64): @Vault {
            post { self.balance + result.balance == before(self.balance) && result.balance == amount }
        }
        pub fun deposit(from: @Vault) {
            pre { from.getType() == self.getType() }
        }
    }

    pub fun createEmptyVault(): @Vault
}

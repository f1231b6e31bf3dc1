import "ViewResolver"

access(all) contract interface NonFungibleToken: ViewResolver {
    access(all) entitlement Withdraw
    access(all) entitlement Update

    access(all) resource interface NFT: ViewResolver.Resolver {
        access(all) let id: UInt64
        access(all) fun createEmptyCollection(): @{Collection}
    }

    access(all) resource interface Provider {
        access(Withdraw) fun withdraw(withdrawID: UInt64): @{NFT} {
            post { withdrawID == result.id }
        }
    }

    access(all) resource interface Receiver {
        access(all) fun deposit(token: @{NFT})
        access(all) view fun getSupportedNFTTypes(): {Type: Bool}
        access(all) view fun isSupportedNFTType(type: Type): Bool
    }

    access(all) resource interface CollectionPublic {
        access(all) fun deposit(token: @{NFT})
        access(all) view fun getLength(): Int
        access(all) view fun getIDs(): [UInt64]
        access(all) view fun borrowNFT(_ id: UInt64): &{NFT}?
    }

    access(all) resource interface Collection: Provider, Receiver, CollectionPublic, ViewResolver.ResolverCollection {
        access(all) var ownedNFTs: @{UInt64: {NonFungibleToken.NFT}}
        access(all) view fun getLength(): Int { return self.ownedNFTs.length }
        access(all) fun createEmptyCollection(): @{Collection}
    }

    access(all) fun createEmptyCollection(nftType: Type): @{NonFungibleToken.Collection}
}

export const nonFungibleToken: string = `
import "ViewResolver"

access(all) contract interface NonFungibleToken: ViewResolver {
  access(all) entitlement Withdraw
  access(all) entitlement Update
  access(all) event Updated(type: String, id: UInt64, uuid: UInt64, owner: Address?)
  access(all) view fun emitNFTUpdated(_ nftRef: auth(Update) &{NonFungibleToken.NFT}) { default() }
  access(all) event Withdrawn(type: String, id: UInt64, uuid: UInt64, from: Address?, providerUUID: UInt64)
  access(all) event Deposited(type: String, id: UInt64, uuid: UInt64, to: Address?, collectionUUID: UInt64)
  access(all) resource interface NFT: ViewResolver.Resolver {
    access(all) let id: UInt64
    access(all) event ResourceDestroyed(id: UInt64 = self.id, uuid: UInt64 = self.uuid)
    access(all) fun createEmptyCollection(): @{Collection}
    access(all) view fun getAvailableSubNFTS(): {Type: [UInt64]} { default() }
    access(all) fun getSubNFT(type: Type, id: UInt64): &{NonFungibleToken.NFT}? { default() }
  }
  access(all) resource interface Provider {
    access(Withdraw) fun withdraw(withdrawID: UInt64): @{NFT}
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
    access(all) fun forEachID(_ f: fun (UInt64): Bool): Void
    access(all) view fun borrowNFT(_ id: UInt64): &{NFT}?
  }
  access(all) resource interface Collection: Provider, Receiver, CollectionPublic, ViewResolver.ResolverCollection {
    access(all) var ownedNFTs: @{UInt64: {NonFungibleToken.NFT}}
    access(all) fun deposit(token: @{NonFungibleToken.NFT})
    access(all) view fun getLength(): Int { default() }
    access(all) fun forEachID(_ f: fun (UInt64): Bool): Void { default() }
    access(all) view fun borrowNFT(_ id: UInt64): &{NonFungibleToken.NFT}?
    access(all) fun createEmptyCollection(): @{Collection}
  }
  access(all) fun createEmptyCollection(nftType: Type): @{NonFungibleToken.Collection}
}
`;

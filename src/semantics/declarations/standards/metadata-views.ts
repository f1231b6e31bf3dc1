export const metadataViews: string = `
import "FungibleToken"
import "NonFungibleToken"
import "ViewResolver"

access(all) contract MetadataViews {
  access(all) fun resolveContractViewFromTypeIdentifier(resourceTypeIdentifier: String, viewType: Type): AnyStruct?
  access(all) struct Display {
    access(all) let name: String
    access(all) let description: String
    access(all) let thumbnail: {File}
    view init(name: String, description: String, thumbnail: {File})
  }
  access(all) fun getDisplay(_ viewResolver: &{ViewResolver.Resolver}): Display?
  access(all) struct interface File {
    access(all) view fun uri(): String
  }
  access(all) struct HTTPFile: File {
    access(all) let url: String
    view init(url: String)
    access(all) view fun uri(): String
  }
  access(all) struct IPFSFile: File {
    access(all) let cid: String
    access(all) let path: String?
    view init(cid: String, path: String?)
    access(all) view fun uri(): String
  }
  access(all) struct URI: File {
    access(all) let baseURI: String?
    access(all) view fun uri(): String
    init(baseURI: String?, value: String)
  }
  access(all) struct Media {
    access(all) let file: {File}
    access(all) let mediaType: String
    view init(file: {File}, mediaType: String)
  }
  access(all) struct Medias {
    access(all) let items: [Media]
    view init(_ items: [Media])
  }
  access(all) fun getMedias(_ viewResolver: &{ViewResolver.Resolver}): Medias?
  access(all) struct License {
    access(all) let spdxIdentifier: String
    view init(_ identifier: String)
  }
  access(all) fun getLicense(_ viewResolver: &{ViewResolver.Resolver}): License?
  access(all) struct ExternalURL {
    access(all) let url: String
    view init(_ url: String)
  }
  access(all) fun getExternalURL(_ viewResolver: &{ViewResolver.Resolver}): ExternalURL?
  access(all) struct Royalty {
    access(all) let receiver: Capability<&{FungibleToken.Receiver}>
    access(all) let cut: UFix64
    access(all) let description: String
    view init(receiver: Capability<&{FungibleToken.Receiver}>, cut: UFix64, description: String)
  }
  access(all) struct Royalties {
    view init(_ cutInfos: [Royalty])
    access(all) view fun getRoyalties(): [Royalty]
  }
  access(all) fun getRoyalties(_ viewResolver: &{ViewResolver.Resolver}): Royalties?
  access(all) view fun getRoyaltyReceiverPublicPath(): PublicPath
  access(all) struct Trait {
    access(all) let name: String
    access(all) let value: AnyStruct
    access(all) let displayType: String?
    access(all) let rarity: Rarity?
    view init(name: String, value: AnyStruct, displayType: String?, rarity: Rarity?)
  }
  access(all) struct Traits {
    access(all) let traits: [Trait]
    view init(_ traits: [Trait])
    access(all) fun addTrait(_ trait: Trait)
  }
  access(all) fun getTraits(_ viewResolver: &{ViewResolver.Resolver}): Traits?
  access(all) fun dictToTraits(dict: {String: AnyStruct}, excludedNames: [String]?): Traits
  access(all) struct Edition {
    access(all) let name: String?
    access(all) let number: UInt64
    access(all) let max: UInt64?
    view init(name: String?, number: UInt64, max: UInt64?)
  }
  access(all) struct Editions {
    access(all) let infoList: [Edition]
    view init(_ infoList: [Edition])
  }
  access(all) fun getEditions(_ viewResolver: &{ViewResolver.Resolver}): Editions?
  access(all) struct Serial {
    access(all) let number: UInt64
    view init(_ number: UInt64)
  }
  access(all) fun getSerial(_ viewResolver: &{ViewResolver.Resolver}): Serial?
  access(all) struct Rarity {
    access(all) let score: UFix64?
    access(all) let max: UFix64?
    access(all) let description: String?
    view init(score: UFix64?, max: UFix64?, description: String?)
  }
  access(all) fun getRarity(_ viewResolver: &{ViewResolver.Resolver}): Rarity?
  access(all) struct NFTView {
    access(all) let id: UInt64
    access(all) let uuid: UInt64
    access(all) let display: MetadataViews.Display?
    access(all) let externalURL: MetadataViews.ExternalURL?
    access(all) let collectionData: NFTCollectionData?
    access(all) let collectionDisplay: NFTCollectionDisplay?
    access(all) let royalties: Royalties?
    access(all) let traits: Traits?
    view init(id: UInt64, uuid: UInt64, display: MetadataViews.Display?, externalURL: MetadataViews.ExternalURL?, collectionData: NFTCollectionData?, collectionDisplay: NFTCollectionDisplay?, royalties: Royalties?, traits: Traits?)
  }
  access(all) fun getNFTView(id: UInt64, viewResolver: &{ViewResolver.Resolver}): NFTView
  access(all) struct NFTCollectionData {
    access(all) let storagePath: StoragePath
    access(all) let publicPath: PublicPath
    access(all) let publicCollection: Type
    access(all) let publicLinkedType: Type
    access(all) let createEmptyCollection: fun (): @{NonFungibleToken.Collection}
    view init(storagePath: StoragePath, publicPath: PublicPath, publicCollection: Type, publicLinkedType: Type, createEmptyCollectionFunction: fun (): @{NonFungibleToken.Collection})
  }
  access(all) fun getNFTCollectionData(_ viewResolver: &{ViewResolver.Resolver}): NFTCollectionData?
  access(all) struct NFTCollectionDisplay {
    access(all) let name: String
    access(all) let description: String
    access(all) let externalURL: MetadataViews.ExternalURL
    access(all) let squareImage: MetadataViews.Media
    access(all) let bannerImage: MetadataViews.Media
    access(all) let socials: {String: MetadataViews.ExternalURL}
    view init(name: String, description: String, externalURL: MetadataViews.ExternalURL, squareImage: MetadataViews.Media, bannerImage: MetadataViews.Media, socials: {String: MetadataViews.ExternalURL})
  }
  access(all) fun getNFTCollectionDisplay(_ viewResolver: &{ViewResolver.Resolver}): NFTCollectionDisplay?
  access(all) struct EVMBridgedMetadata {
    access(all) let name: String
    access(all) let symbol: String
    access(all) let uri: {File}
    init(name: String, symbol: String, uri: {File})
  }
  access(all) fun getEVMBridgedMetadata(_ viewResolver: &{ViewResolver.Resolver}): EVMBridgedMetadata?
}
`;

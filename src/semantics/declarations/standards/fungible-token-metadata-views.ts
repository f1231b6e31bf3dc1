export const fungibleTokenMetadataViews: string = `
import "FungibleToken"
import "MetadataViews"
import "ViewResolver"

access(all) contract FungibleTokenMetadataViews {
  access(all) struct FTView {
    access(all) let ftDisplay: FTDisplay?
    access(all) let ftVaultData: FTVaultData?
    view init(ftDisplay: FTDisplay?, ftVaultData: FTVaultData?)
  }
  access(all) fun getFTView(viewResolver: &{ViewResolver.Resolver}): FTView
  access(all) struct FTDisplay {
    access(all) let name: String
    access(all) let symbol: String
    access(all) let description: String
    access(all) let externalURL: MetadataViews.ExternalURL
    access(all) let logos: MetadataViews.Medias
    access(all) let socials: {String: MetadataViews.ExternalURL}
    view init(name: String, symbol: String, description: String, externalURL: MetadataViews.ExternalURL, logos: MetadataViews.Medias, socials: {String: MetadataViews.ExternalURL})
  }
  access(all) fun getFTDisplay(_ viewResolver: &{ViewResolver.Resolver}): FTDisplay?
  access(all) struct FTVaultData {
    access(all) let storagePath: StoragePath
    access(all) let receiverPath: PublicPath
    access(all) let metadataPath: PublicPath
    access(all) let receiverLinkedType: Type
    access(all) let metadataLinkedType: Type
    access(all) let createEmptyVault: fun (): @{FungibleToken.Vault}
    view init(storagePath: StoragePath, receiverPath: PublicPath, metadataPath: PublicPath, receiverLinkedType: Type, metadataLinkedType: Type, createEmptyVaultFunction: fun (): @{FungibleToken.Vault})
  }
  access(all) fun getFTVaultData(_ viewResolver: &{ViewResolver.Resolver}): FTVaultData?
  access(all) struct TotalSupply {
    access(all) let supply: UFix64
    view init(totalSupply: UFix64)
  }
}
`;

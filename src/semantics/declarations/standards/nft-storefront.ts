// Where an argument of `ResourceDestroyed` is read from a private field, a constant stands in for it.
export const nftStorefront: string = `
import "FungibleToken"
import "NonFungibleToken"
import "Burner"

access(all) contract NFTStorefront {
  access(all) entitlement CreateListing
  access(all) entitlement RemoveListing
  access(all) event StorefrontInitialized(storefrontResourceID: UInt64)
  access(all) event StorefrontDestroyed(storefrontResourceID: UInt64)
  access(all) event ListingAvailable(storefrontAddress: Address, listingResourceID: UInt64, nftType: Type, nftID: UInt64, ftVaultType: Type, price: UFix64)
  access(all) event ListingCompleted(listingResourceID: UInt64, storefrontResourceID: UInt64, purchased: Bool, nftType: Type, nftID: UInt64)
  access(all) let StorefrontStoragePath: StoragePath
  access(all) let StorefrontPublicPath: PublicPath
  access(all) struct SaleCut {
    access(all) let receiver: Capability<&{FungibleToken.Receiver}>
    access(all) let amount: UFix64
    init(receiver: Capability<&{FungibleToken.Receiver}>, amount: UFix64)
  }
  access(all) struct ListingDetails {
    access(all) var storefrontID: UInt64
    access(all) var purchased: Bool
    access(all) let nftType: Type
    access(all) let nftID: UInt64
    access(all) let salePaymentVaultType: Type
    access(all) let salePrice: UFix64
    access(all) let saleCuts: [SaleCut]
    access(contract) fun setToPurchased()
    init(nftType: Type, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut], storefrontID: UInt64)
  }
  access(all) resource interface ListingPublic {
    access(all) fun borrowNFT(): &{NonFungibleToken.NFT}?
    access(all) fun purchase(payment: @{FungibleToken.Vault}): @{NonFungibleToken.NFT}
    access(all) view fun getDetails(): ListingDetails
  }
  access(all) resource Listing: ListingPublic, Burner.Burnable {
    access(all) event ResourceDestroyed(listingResourceID: UInt64 = self.uuid, storefrontResourceID: UInt64 = 0, purchased: Bool = false, nftType: String = "", nftID: UInt64 = 0)
    access(contract) fun burnCallback()
    access(contract) let nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Provider, NonFungibleToken.CollectionPublic}>
    access(all) fun borrowNFT(): &{NonFungibleToken.NFT}?
    access(all) view fun getDetails(): ListingDetails
    access(all) fun purchase(payment: @{FungibleToken.Vault}): @{NonFungibleToken.NFT}
    init(nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Collection}>, nftType: Type, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut], storefrontID: UInt64)
  }
  access(all) resource interface StorefrontManager {
    access(CreateListing) fun createListing(nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Collection}>, nftType: Type, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut]): UInt64
    access(RemoveListing) fun removeListing(listingResourceID: UInt64)
  }
  access(all) resource interface StorefrontPublic {
    access(all) view fun getListingIDs(): [UInt64]
    access(all) view fun borrowListing(listingResourceID: UInt64): &{ListingPublic}?
    access(all) fun cleanup(listingResourceID: UInt64)
  }
  access(all) resource Storefront: StorefrontManager, StorefrontPublic {
    access(all) event ResourceDestroyed(storefrontResourceID: UInt64 = self.uuid)
    access(CreateListing) fun createListing(nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Collection}>, nftType: Type, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut]): UInt64
    access(RemoveListing) fun removeListing(listingResourceID: UInt64)
    access(all) view fun getListingIDs(): [UInt64]
    access(all) view fun borrowListing(listingResourceID: UInt64): &{ListingPublic}?
    access(all) fun cleanup(listingResourceID: UInt64)
    init()
  }
  access(all) fun createStorefront(): @Storefront
  init()
}
`;

// Where an argument of `ResourceDestroyed` is read from a private field, a constant stands in for it.
export const nftStorefrontV2: string = `
import "FungibleToken"
import "NonFungibleToken"
import "Burner"

access(all) contract NFTStorefrontV2 {
  access(all) entitlement CreateListing
  access(all) entitlement RemoveListing
  access(all) event StorefrontInitialized(storefrontResourceID: UInt64)
  access(all) event ListingAvailable(storefrontAddress: Address, listingResourceID: UInt64, nftType: Type, nftUUID: UInt64, nftID: UInt64, salePaymentVaultType: Type, salePrice: UFix64, customID: String?, commissionAmount: UFix64, commissionReceivers: [Address]?, expiry: UInt64)
  access(all) event ListingCompleted(listingResourceID: UInt64, storefrontResourceID: UInt64, purchased: Bool, nftType: Type, nftUUID: UInt64, nftID: UInt64, salePaymentVaultType: Type, salePrice: UFix64, customID: String?, commissionAmount: UFix64, commissionReceiver: Address?, expiry: UInt64)
  access(all) event UnpaidReceiver(receiver: Address, entitledSaleCut: UFix64)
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
    access(all) let nftUUID: UInt64
    access(all) let nftID: UInt64
    access(all) let salePaymentVaultType: Type
    access(all) let salePrice: UFix64
    access(all) let saleCuts: [SaleCut]
    access(all) var customID: String?
    access(all) let commissionAmount: UFix64
    access(all) let expiry: UInt64
    access(contract) fun setToPurchased()
    access(contract) fun setCustomID(customID: String?)
    init(nftType: Type, nftUUID: UInt64, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut], storefrontID: UInt64, customID: String?, commissionAmount: UFix64, expiry: UInt64)
  }
  access(all) resource interface ListingPublic {
    access(all) fun borrowNFT(): &{NonFungibleToken.NFT}?
    access(all) fun purchase(payment: @{FungibleToken.Vault}, commissionRecipient: Capability<&{FungibleToken.Receiver}>?): @{NonFungibleToken.NFT}
    access(all) view fun getDetails(): ListingDetails
    access(all) view fun getAllowedCommissionReceivers(): [Capability<&{FungibleToken.Receiver}>]?
    /// Deprecated: it answers the opposite of its name. Use isGhostListing().
    access(all) view fun hasListingBecomeGhosted(): Bool
    access(all) view fun isGhostListing(): Bool
  }
  access(all) resource Listing: ListingPublic, Burner.Burnable {
    access(contract) let nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Provider, NonFungibleToken.CollectionPublic}>
    access(contract) let marketplacesCapability: [Capability<&{FungibleToken.Receiver}>]?
    access(contract) fun burnCallback()
    access(all) fun borrowNFT(): &{NonFungibleToken.NFT}?
    access(all) view fun getDetails(): ListingDetails
    access(all) view fun getAllowedCommissionReceivers(): [Capability<&{FungibleToken.Receiver}>]?
    /// Deprecated: it answers the opposite of its name. Use isGhostListing().
    access(all) view fun hasListingBecomeGhosted(): Bool
    access(all) view fun isGhostListing(): Bool
    access(all) fun purchase(payment: @{FungibleToken.Vault}, commissionRecipient: Capability<&{FungibleToken.Receiver}>?): @{NonFungibleToken.NFT}
    access(all) event ResourceDestroyed(listingResourceID: UInt64 = self.uuid, storefrontResourceID: UInt64 = 0, purchased: Bool = false, nftType: String = "", nftUUID: UInt64 = 0, nftID: UInt64 = 0, salePaymentVaultType: String = "", salePrice: UFix64 = 0.0, customID: String? = nil, commissionAmount: UFix64 = 0.0, commissionReceiver: Address? = nil, expiry: UInt64 = 0)
    init(nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Collection}>, nftType: Type, nftUUID: UInt64, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut], marketplacesCapability: [Capability<&{FungibleToken.Receiver}>]?, storefrontID: UInt64, customID: String?, commissionAmount: UFix64, expiry: UInt64)
  }
  access(all) resource interface StorefrontManager {
    access(CreateListing) fun createListing(nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Collection}>, nftType: Type, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut], marketplacesCapability: [Capability<&{FungibleToken.Receiver}>]?, customID: String?, commissionAmount: UFix64, expiry: UInt64): UInt64
    access(RemoveListing) fun removeListing(listingResourceID: UInt64)
  }
  access(all) resource interface StorefrontPublic {
    access(all) view fun getListingIDs(): [UInt64]
    access(all) fun getDuplicateListingIDs(nftType: Type, nftID: UInt64, listingID: UInt64): [UInt64]
    access(all) view fun borrowListing(listingResourceID: UInt64): &{ListingPublic}?
    access(all) fun cleanupExpiredListings(fromIndex: UInt64, toIndex: UInt64)
    access(contract) fun cleanup(listingResourceID: UInt64)
    access(all) view fun getExistingListingIDs(nftType: Type, nftID: UInt64): [UInt64]
    access(all) fun cleanupPurchasedListings(listingResourceID: UInt64)
    access(all) fun cleanupGhostListings(listingResourceID: UInt64)
  }
  access(all) resource Storefront: StorefrontManager, StorefrontPublic {
    access(all) event ResourceDestroyed(storefrontResourceID: UInt64 = self.uuid)
    access(contract) var listings: @{UInt64: Listing}
    access(contract) var listedNFTs: {String: {UInt64: [UInt64]}}
    access(CreateListing) fun createListing(nftProviderCapability: Capability<auth(NonFungibleToken.Withdraw) &{NonFungibleToken.Collection}>, nftType: Type, nftID: UInt64, salePaymentVaultType: Type, saleCuts: [SaleCut], marketplacesCapability: [Capability<&{FungibleToken.Receiver}>]?, customID: String?, commissionAmount: UFix64, expiry: UInt64): UInt64
    access(contract) fun addDuplicateListing(nftIdentifier: String, nftID: UInt64, listingResourceID: UInt64)
    access(contract) fun removeDuplicateListing(nftIdentifier: String, nftID: UInt64, listingResourceID: UInt64)
    access(RemoveListing) fun removeListing(listingResourceID: UInt64)
    access(all) view fun getListingIDs(): [UInt64]
    access(all) view fun getExistingListingIDs(nftType: Type, nftID: UInt64): [UInt64]
    access(all) fun cleanupPurchasedListings(listingResourceID: UInt64)
    access(all) fun getDuplicateListingIDs(nftType: Type, nftID: UInt64, listingID: UInt64): [UInt64]
    access(all) fun cleanupExpiredListings(fromIndex: UInt64, toIndex: UInt64)
    access(all) view fun borrowListing(listingResourceID: UInt64): &{ListingPublic}?
    access(contract) fun cleanup(listingResourceID: UInt64)
    access(all) fun cleanupGhostListings(listingResourceID: UInt64)
    init()
  }
  access(all) fun createStorefront(): @Storefront
  init()
}
`;

export const fungibleTokenSwitchboard: string = `
import "FungibleToken"

access(all) contract FungibleTokenSwitchboard {
  access(all) let StoragePath: StoragePath
  access(all) let PublicPath: PublicPath
  access(all) let ReceiverPublicPath: PublicPath
  access(all) entitlement Owner
  access(all) event VaultCapabilityAdded(type: Type, switchboardOwner: Address?, capabilityOwner: Address?)
  access(all) event VaultCapabilityRemoved(type: Type, switchboardOwner: Address?, capabilityOwner: Address?)
  access(all) event NotCompletedDeposit(type: Type, amount: UFix64, switchboardOwner: Address?)
  access(all) resource interface SwitchboardPublic {
    access(all) view fun getVaultTypesWithAddress(): {Type: Address}
    access(all) view fun getSupportedVaultTypes(): {Type: Bool}
    access(all) view fun isSupportedVaultType(type: Type): Bool
    access(all) fun deposit(from: @{FungibleToken.Vault})
    access(all) fun safeDeposit(from: @{FungibleToken.Vault}): @{FungibleToken.Vault}?
    access(all) view fun safeBorrowByType(type: Type): &{FungibleToken.Receiver}?
  }
  access(all) resource Switchboard: FungibleToken.Receiver, SwitchboardPublic {
    access(contract) var receiverCapabilities: {Type: Capability<&{FungibleToken.Receiver}>}
    access(Owner) fun addNewVault(capability: Capability<&{FungibleToken.Receiver}>)
    access(Owner) fun addNewVaultsByPath(paths: [PublicPath], address: Address)
    access(Owner) fun addNewVaultWrapper(capability: Capability<&{FungibleToken.Receiver}>, type: Type)
    access(Owner) fun addNewVaultWrappersByPath(paths: [PublicPath], types: [Type], address: Address)
    access(Owner) fun removeVault(capability: Capability<&{FungibleToken.Receiver}>)
    access(all) fun deposit(from: @{FungibleToken.Vault})
    access(all) fun safeDeposit(from: @{FungibleToken.Vault}): @{FungibleToken.Vault}?
    access(all) view fun checkReceiverByType(type: Type): Bool
    access(all) view fun safeBorrowByType(type: Type): &{FungibleToken.Receiver}?
    access(all) view fun getVaultTypesWithAddress(): {Type: Address}
    access(all) view fun getSupportedVaultTypes(): {Type: Bool}
    access(all) view fun isSupportedVaultType(type: Type): Bool
    init()
  }
  access(all) fun createSwitchboard(): @Switchboard
  init()
}
`;

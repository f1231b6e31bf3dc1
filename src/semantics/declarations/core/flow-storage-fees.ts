export const flowStorageFees: string = `
import "FungibleToken"
import "FlowToken"

access(all) contract FlowStorageFees {
  access(all) event StorageMegaBytesPerReservedFLOWChanged(_ storageMegaBytesPerReservedFLOW: UFix64)
  access(all) event MinimumStorageReservationChanged(_ minimumStorageReservation: UFix64)
  access(all) var storageMegaBytesPerReservedFLOW: UFix64
  access(all) var minimumStorageReservation: UFix64
  access(all) resource Administrator {
    access(all) fun setStorageMegaBytesPerReservedFLOW(_ storageMegaBytesPerReservedFLOW: UFix64)
    access(all) fun setMinimumStorageReservation(_ minimumStorageReservation: UFix64)
    init()
  }
  access(all) fun calculateAccountCapacity(_ accountAddress: Address): UFix64
  access(all) fun calculateAccountsCapacity(_ accountAddresses: [Address]): [UFix64]
  access(all) fun getAccountsCapacityForTransactionStorageCheck(accountAddresses: [Address], payer: Address, maxTxFees: UFix64): [UFix64]
  access(all) view fun accountBalanceToAccountStorageCapacity(_ balance: UFix64): UFix64
  access(all) view fun flowToStorageCapacity(_ amount: UFix64): UFix64
  access(all) view fun storageCapacityToFlow(_ amount: UFix64): UFix64
  access(all) view fun convertUInt64StorageBytesToUFix64Megabytes(_ storage: UInt64): UFix64
  access(all) fun defaultTokenAvailableBalance(_ accountAddress: Address): UFix64
  access(all) view fun defaultTokenReservedBalance(_ accountAddress: Address): UFix64
  init()
}
`;

export const flowServiceAccount: string = `
import "FungibleToken"
import "FlowToken"
import "FlowFees"
import "FlowStorageFees"

access(all) contract FlowServiceAccount {
  access(all) event TransactionFeeUpdated(newFee: UFix64)
  access(all) event AccountCreationFeeUpdated(newFee: UFix64)
  access(all) event AccountCreatorAdded(accountCreator: Address)
  access(all) event AccountCreatorRemoved(accountCreator: Address)
  access(all) event IsAccountCreationRestrictedUpdated(isRestricted: Bool)
  access(all) var transactionFee: UFix64
  access(all) var accountCreationFee: UFix64
  access(contract) var accountCreators: {Address: Bool}
  access(all) fun initDefaultToken(_ acct: auth(SaveValue, Capabilities) &Account)
  access(all) view fun defaultTokenBalance(_ acct: &Account): UFix64
  access(all) view fun defaultTokenVault(_ acct: auth(BorrowValue) &Account): auth(FungibleToken.Withdraw) &FlowToken.Vault
  access(all) fun deductTransactionFee(_ acct: auth(BorrowValue) &Account)
  access(all) fun setupNewAccount(newAccount: auth(SaveValue, BorrowValue, Capabilities) &Account, payer: auth(BorrowValue) &Account)
  access(all) view fun isAccountCreator(_ address: Address): Bool
  access(all) view fun isAccountCreationRestricted(): Bool
  access(all) view fun getAccountCreators(): [Address]
  access(all) view fun getExecutionEffortWeights(): {UInt64: UInt64}
  access(all) view fun getExecutionMemoryWeights(): {UInt64: UInt64}
  access(all) view fun getExecutionMemoryLimit(): UInt64
  access(all) resource Administrator {
    access(all) fun setTransactionFee(_ newFee: UFix64)
    access(all) fun setAccountCreationFee(_ newFee: UFix64)
    access(all) fun addAccountCreator(_ accountCreator: Address)
    access(all) fun removeAccountCreator(_ accountCreator: Address)
    access(all) fun setIsAccountCreationRestricted(_ enabled: Bool)
  }
  init()
}
`;

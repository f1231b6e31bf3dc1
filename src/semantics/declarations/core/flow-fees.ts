export const flowFees: string = `
import "FungibleToken"
import "FlowToken"
import "FlowStorageFees"

access(all) contract FlowFees {
  access(all) event TokensDeposited(amount: UFix64)
  access(all) event TokensWithdrawn(amount: UFix64)
  access(all) event FeesDeducted(amount: UFix64, inclusionEffort: UFix64, executionEffort: UFix64)
  access(all) event FeeParametersChanged(surgeFactor: UFix64, inclusionEffortCost: UFix64, executionEffortCost: UFix64)
  access(all) event ChildFeeAccountsChanged(addresses: [Address])
  access(all) fun deposit(from: @{FungibleToken.Vault})
  access(all) fun getFeeBalance(): UFix64
  access(all) fun getFeeReceiverAddresses(): [Address]
  access(all) resource Administrator {
    access(all) fun withdrawTokensFromFeeVault(amount: UFix64): @{FungibleToken.Vault}
    access(all) fun setFeeParameters(surgeFactor: UFix64, inclusionEffortCost: UFix64, executionEffortCost: UFix64)
    access(all) fun setFeeSurgeFactor(_ surgeFactor: UFix64)
    access(all) fun createChildFeeAccounts(count: Int, payer: auth(BorrowValue | Storage) &Account)
  }
  access(all) struct FeeParameters {
    access(all) var surgeFactor: UFix64
    access(all) var inclusionEffortCost: UFix64
    access(all) var executionEffortCost: UFix64
    init(surgeFactor: UFix64, inclusionEffortCost: UFix64, executionEffortCost: UFix64)
  }
  access(all) struct VerifyPayerBalanceResult {
    access(all) let canExecuteTransaction: Bool
    access(all) let requiredBalance: UFix64
    access(all) let maximumTransactionFees: UFix64
    init(canExecuteTransaction: Bool, requiredBalance: UFix64, maximumTransactionFees: UFix64)
  }
  access(all) fun verifyPayersBalanceForTransactionExecution(_ payerAcct: auth(BorrowValue) &Account, inclusionEffort: UFix64, maxExecutionEffort: UFix64): VerifyPayerBalanceResult
  access(all) fun deductTransactionFee(_ acct: auth(BorrowValue) &Account, inclusionEffort: UFix64, executionEffort: UFix64)
  access(all) view fun getFeeParameters(): FeeParameters
  access(all) view fun computeFees(inclusionEffort: UFix64, executionEffort: UFix64): UFix64
  init()
}
`;

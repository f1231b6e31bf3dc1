/** What `import BlockchainHelpers` brings into a test file. */
export const blockchainHelpers = `
import Test
access(all) fun getCurrentBlockHeight(): UInt64
access(all) fun getFlowBalance(account: Test.TestAccount): UFix64
access(all) fun mintFlow(to receiver: Test.TestAccount, amount: UFix64): Test.TransactionResult
access(all) fun burnFlow(from account: Test.TestAccount, amount: UFix64): Test.TransactionResult
access(all) fun executeScript(_ path: String, _ arguments: [AnyStruct]): Test.ScriptResult
access(all) fun executeTransaction(_ path: String, _ arguments: [AnyStruct], _ account: Test.TestAccount): Test.TransactionResult
`;

/** What `Test` had before 1.0 and has no longer. The functions of a `Blockchain` are now its own. */
export const formerTestDeclarations = `
import Test
struct FormerTest {
  fun newEmulatorBlockchain(): FormerBlockchain
  fun Account(address: Address, publicKey: PublicKey): Test.TestAccount
  fun Configuration(addresses: {String: Address}): FormerConfiguration
  fun useConfiguration(_ configuration: FormerConfiguration)
}
struct FormerBlockchain {}
struct FormerConfiguration { let addresses: {String: Address} }
`;

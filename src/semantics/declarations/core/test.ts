// Optional arguments (`message`) and the type parameters of the native functions cannot be written in Cadence.
export const test: string = `
access(all) contract Test {
  init(backend: {BlockchainBackend})
  access(all) fun executeScript(_ script: String, _ arguments: [AnyStruct]): ScriptResult
  access(all) fun createAccount(): TestAccount
  access(all) fun getAccount(_ address: Address): TestAccount
  access(all) fun addTransaction(_ tx: Transaction)
  access(all) fun executeNextTransaction(): TransactionResult?
  access(all) fun commitBlock()
  access(all) fun executeTransaction(_ tx: Transaction): TransactionResult
  access(all) fun executeTransactions(_ transactions: [Transaction]): [TransactionResult]
  access(all) fun deployContract(name: String, path: String, arguments: [AnyStruct]): Error?
  access(all) fun logs(): [String]
  access(all) fun serviceAccount(): TestAccount
  access(all) fun events(): [AnyStruct]
  access(all) fun eventsOfType(_ type: Type): [AnyStruct]
  access(all) fun reset(to height: UInt64)
  access(all) fun moveTime(by delta: Fix64)
  access(all) fun freezeTime()
  access(all) fun unfreezeTime()
  access(all) fun createSnapshot(name: String)
  access(all) fun loadSnapshot(name: String)
  access(all) struct Matcher {
    access(all) let test: fun (AnyStruct): Bool
    init(test: fun (AnyStruct): Bool)
    access(all) fun and(_ other: Matcher): Matcher
    access(all) fun or(_ other: Matcher): Matcher
  }
  access(all) enum ResultStatus: UInt8 {
    access(all) case succeeded
    access(all) case failed
  }
  access(all) struct interface Result {
    access(all) let status: ResultStatus
    access(all) let error: Error?
  }
  access(all) struct TransactionResult: Result {
    access(all) let status: ResultStatus
    access(all) let error: Error?
    access(all) let computationUsed: UInt64
    init(status: ResultStatus, error: Error?, computationUsed: UInt64)
  }
  access(all) struct ScriptResult: Result {
    access(all) let status: ResultStatus
    access(all) let returnValue: AnyStruct?
    access(all) let error: Error?
    init(status: ResultStatus, returnValue: AnyStruct?, error: Error?)
  }
  access(all) struct Error {
    access(all) let message: String
    init(_ message: String)
  }
  access(all) struct TestAccount {
    access(all) let address: Address
    access(all) let publicKey: PublicKey
    init(address: Address, publicKey: PublicKey)
  }
  access(all) struct Transaction {
    access(all) let code: String
    access(all) let authorizers: [Address]
    access(all) let signers: [TestAccount]
    access(all) let arguments: [AnyStruct]
    init(code: String, authorizers: [Address], signers: [TestAccount], arguments: [AnyStruct])
  }
  access(all) struct interface BlockchainBackend {
    access(all) fun executeScript(_ script: String, _ arguments: [AnyStruct]): ScriptResult
    access(all) fun createAccount(): TestAccount
    access(all) fun getAccount(_ address: Address): TestAccount
    access(all) fun addTransaction(_ tx: Transaction)
    access(all) fun executeNextTransaction(): TransactionResult?
    access(all) fun commitBlock()
    access(all) fun deployContract(name: String, path: String, arguments: [AnyStruct]): Error?
    access(all) fun logs(): [String]
    access(all) fun serviceAccount(): TestAccount
    access(all) fun events(_ type: Type?): [AnyStruct]
    access(all) fun reset(to height: UInt64)
    access(all) fun moveTime(by delta: Fix64)
    access(all) fun freezeTime()
    access(all) fun unfreezeTime()
    access(all) fun createSnapshot(name: String): Error?
    access(all) fun loadSnapshot(name: String): Error?
  }
  access(all) fun not(_ matcher: Matcher): Matcher
  access(all) fun beSucceeded(): Matcher
  access(all) fun beFailed(): Matcher
  access(all) fun beNil(): Matcher
  access(all) fun assertError(_ result: {Result}, errorMessage: String)
  access(all) view fun assert(_ condition: Bool, message: String)
  access(all) fun assertEqual(_ expected: AnyStruct, _ actual: AnyStruct)
  access(all) view fun fail(message: String)
  access(all) fun expect(_ value: AnyStruct, _ matcher: Matcher)
  access(all) fun expectFailure(_ functionWrapper: fun (): Void, errorMessageSubstring: String)
  access(all) fun readFile(_ path: String): String
  access(all) view fun newMatcher(_ test: AnyStruct): Matcher
  access(all) view fun equal(_ value: AnyStruct): Matcher
  access(all) view fun beEmpty(): Matcher
  access(all) view fun haveElementCount(_ count: Int): Matcher
  access(all) view fun contain(_ element: AnyStruct): Matcher
  access(all) view fun beGreaterThan(_ value: Number): Matcher
  access(all) view fun beLessThan(_ value: Number): Matcher
}
`;

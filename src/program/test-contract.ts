// What test files import. A function with no body is native.

export const TEST_CONTRACT = `access(all) contract Test {
    access(all) enum ResultStatus: UInt8 {
        access(all) case succeeded
        access(all) case failed
    }

    access(all) struct Error {
        access(all) let message: String
        init(_ message: String) { self.message = message }
    }

    access(all) struct interface Result {
        access(all) let status: ResultStatus
        access(all) let error: Error?
    }

    access(all) struct TransactionResult: Result {
        access(all) let status: ResultStatus
        access(all) let error: Error?
        access(all) let computationUsed: UInt64
        init(status: ResultStatus, error: Error?, computationUsed: UInt64) {
            self.status = status
            self.error = error
            self.computationUsed = computationUsed
        }
    }

    access(all) struct ScriptResult: Result {
        access(all) let status: ResultStatus
        access(all) let error: Error?
        access(all) let returnValue: AnyStruct?
        init(status: ResultStatus, returnValue: AnyStruct?, error: Error?) {
            self.status = status
            self.error = error
            self.returnValue = returnValue
        }
    }

    access(all) struct TestAccount {
        access(all) let address: Address
        access(all) let publicKey: PublicKey
        init(address: Address, publicKey: PublicKey) {
            self.address = address
            self.publicKey = publicKey
        }
    }

    access(all) struct Transaction {
        access(all) let code: String
        access(all) let authorizers: [Address]
        access(all) let signers: [TestAccount]
        access(all) let arguments: [AnyStruct]
        init(code: String, authorizers: [Address], signers: [TestAccount], arguments: [AnyStruct]) {
            self.code = code
            self.authorizers = authorizers
            self.signers = signers
            self.arguments = arguments
        }
    }

    access(all) struct Matcher {
        access(all) let test: fun(AnyStruct): Bool
        init(test: fun(AnyStruct): Bool) { self.test = test }
        access(all) fun and(_ other: Matcher): Matcher
        access(all) fun or(_ other: Matcher): Matcher
    }

    access(all) fun serviceAccount(): TestAccount
    access(all) fun getAccount(_ address: Address): TestAccount
    access(all) fun createAccount(): TestAccount
    access(all) fun readFile(_ path: String): String
    access(all) fun deployContract(name: String, path: String, arguments: [AnyStruct]): Error?
    access(all) fun executeScript(_ script: String, _ arguments: [AnyStruct]): ScriptResult
    access(all) fun executeTransaction(_ tx: Transaction): TransactionResult
    access(all) fun executeTransactions(_ transactions: [Transaction]): [TransactionResult]
    access(all) fun addTransaction(_ tx: Transaction)
    access(all) fun executeNextTransaction(): TransactionResult?
    access(all) fun commitBlock()
    access(all) fun logs(): [String]
    access(all) fun events(): [AnyStruct]
    access(all) fun eventsOfType(_ type: Type): [AnyStruct]
    access(all) fun reset(to height: UInt64)
    access(all) fun createSnapshot(name: String)
    access(all) fun loadSnapshot(name: String)
    access(all) fun moveTime(by delta: Fix64)
    access(all) fun freezeTime()
    access(all) fun unfreezeTime()

    access(all) view fun assert(_ condition: Bool, message?: String)
    access(all) view fun fail(message?: String)
    access(all) fun assertEqual(_ expected: AnyStruct, _ actual: AnyStruct)
    access(all) fun assertError(_ result: {Result}, errorMessage: String)
    access(all) fun expect<T: AnyStruct>(_ value: T, _ matcher: Matcher)
    access(all) fun expectFailure(_ functionWrapper: fun(): Void, errorMessageSubstring: String)

    access(all) view fun newMatcher<T: AnyStruct>(_ test: fun(T): Bool): Matcher
    access(all) view fun equal<T: AnyStruct>(_ value: T): Matcher
    access(all) view fun beGreaterThan(_ value: Number): Matcher
    access(all) view fun beLessThan(_ value: Number): Matcher
    access(all) view fun beEmpty(): Matcher
    access(all) view fun haveElementCount(_ count: Int): Matcher
    access(all) view fun contain(_ element: AnyStruct): Matcher
    access(all) fun beNil(): Matcher
    access(all) fun beSucceeded(): Matcher
    access(all) fun beFailed(): Matcher
    access(all) fun not(_ matcher: Matcher): Matcher
}`;

/** As a string literal of Cadence. */
function literal(...lines: string[]): string {
  return JSON.stringify(lines.join("\n"));
}

const WITHDRAW = [
  "    prepare(signer: auth(BorrowValue) &Account) {",
  "        let vault = signer.storage.borrow<auth(FungibleToken.Withdraw) &FlowToken.Vault>(from: /storage/flowTokenVault)",
  '            ?? panic("the account has no vault of FLOW")',
];

const IMPORTS = ["import FungibleToken from 0x02", "import FlowToken from 0x03"];

const PAY = literal(
  ...IMPORTS,
  "transaction(to: Address, amount: UFix64) {",
  ...WITHDRAW,
  "        let receiver = getAccount(to).capabilities.borrow<&{FungibleToken.Receiver}>(/public/flowTokenReceiver)",
  '            ?? panic("the account cannot receive FLOW")',
  "        receiver.deposit(from: <-vault.withdraw(amount: amount))",
  "    }",
  "}",
);

const BURN = literal(
  ...IMPORTS,
  "transaction(amount: UFix64) {",
  ...WITHDRAW,
  "        destroy vault.withdraw(amount: amount)",
  "    }",
  "}",
);

export const BLOCKCHAIN_HELPERS = `import Test

access(all) fun getCurrentBlockHeight(): UInt64 {
    return Test.executeScript("access(all) fun main(): UInt64 { return getCurrentBlock().height }", []).returnValue! as! UInt64
}

access(all) fun getFlowBalance(account: Test.TestAccount): UFix64 {
    let script = "access(all) fun main(of: Address): UFix64 { return getAccount(of).balance }"
    return Test.executeScript(script, [account.address]).returnValue! as! UFix64
}

access(all) fun mintFlow(to receiver: Test.TestAccount, amount: UFix64): Test.TransactionResult {
    let payer = Test.serviceAccount().address
    return Test.executeTransaction(Test.Transaction(code: ${PAY}, authorizers: [payer], signers: [], arguments: [receiver.address, amount]))
}

access(all) fun burnFlow(from account: Test.TestAccount, amount: UFix64): Test.TransactionResult {
    return Test.executeTransaction(Test.Transaction(code: ${BURN}, authorizers: [account.address], signers: [account], arguments: [amount]))
}

access(all) fun executeScript(_ path: String, _ arguments: [AnyStruct]): Test.ScriptResult {
    return Test.executeScript(Test.readFile(path), arguments)
}

access(all) fun executeTransaction(_ path: String, _ arguments: [AnyStruct], _ account: Test.TestAccount): Test.TransactionResult {
    return Test.executeTransaction(Test.Transaction(code: Test.readFile(path), authorizers: [account.address], signers: [account], arguments: arguments))
}
`;

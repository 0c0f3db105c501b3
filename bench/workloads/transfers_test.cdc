import Test

access(all) let alice = Test.createAccount()
access(all) let bob = Test.createAccount()

access(all) fun send(_ name: String, _ arguments: [AnyStruct], _ signers: [Test.TestAccount]): Test.TransactionResult {
    let authorizers = signers.map(fun (signer: Test.TestAccount): Address { return signer.address })
    let code = Test.readFile("../transactions/\(name).cdc")
    return Test.executeTransaction(
        Test.Transaction(code: code, authorizers: authorizers, signers: signers, arguments: arguments)
    )
}

access(all) fun setup() {
    for name in ["Coin", "Interest", "Savings"] {
        Test.expect(Test.deployContract(name: name, path: "../contracts/\(name).cdc", arguments: []), Test.beNil())
    }
    Test.expect(send("fund", [], [alice, bob]), Test.beSucceeded())
}

access(all) fun testTransfers() {
    for _ in InclusiveRange(1, 75) {
        Test.expect(send("transfer", [1.5, bob.address], [alice]), Test.beSucceeded())
        Test.expect(send("transfer", [1.5, alice.address], [bob]), Test.beSucceeded())
    }
}

access(all) fun testOverdrafts() {
    for _ in InclusiveRange(1, 10) {
        Test.assertError(send("transfer", [101.0, bob.address], [alice]), errorMessage: "underflow")
    }
}

access(all) fun testInterest() {
    for _ in InclusiveRange(1, 40) {
        Test.expect(send("pay-interest", [alice.address, 30], [Test.getAccount(0x7)]), Test.beSucceeded())
    }
}

import Test
import BlockchainHelpers

access(all) let alice = Test.createAccount()
access(all) let bob = Test.createAccount()

access(all) fun balanceOf(_ saver: Test.TestAccount): UFix64 {
    return executeScript("../scripts/balance.cdc", [saver.address]).returnValue! as! UFix64
}

access(all) fun setup() {
    for name in ["Coin", "Interest", "Savings"] {
        Test.expect(Test.deployContract(name: name, path: "../contracts/\(name).cdc", arguments: []), Test.beNil())
    }
    let fund = Test.Transaction(
        code: Test.readFile("../transactions/fund.cdc"),
        authorizers: [alice.address, bob.address],
        signers: [alice, bob],
        arguments: []
    )
    Test.expect(Test.executeTransaction(fund), Test.beSucceeded())
}

access(all) fun testTransfer() {
    Test.expect(executeTransaction("../transactions/transfer.cdc", [25.0, bob.address], alice), Test.beSucceeded())
    Test.assertEqual([75.0, 125.0], [balanceOf(alice), balanceOf(bob)])
}

access(all) fun testOverdraft() {
    let result = executeTransaction("../transactions/transfer.cdc", [1000.0, bob.address], alice)
    Test.assertError(result, errorMessage: "underflow")
}

access(all) fun testInterest() {
    let before = balanceOf(bob)
    let bank = Test.getAccount(0x7)
    Test.expect(executeTransaction("../transactions/pay-interest.cdc", [bob.address, 30], bank), Test.beSucceeded())
    Test.assert(balanceOf(bob) > before * 1.004)
}

// `cadnum probe` calls the actions in many orders, and asks the invariant after each. `flow test` runs the test alone.
import Test

access(all) let users = [Test.createAccount(), Test.createAccount()]
access(all) let paidIn = [0.0, 0.0]

access(all) fun setup() {
    Test.expect(Test.deployContract(name: "Vault", path: "Vault.cdc", arguments: []), Test.beNil())
    for who in [0, 1] {
        Test.assert(send(who, "signer.storage.save(<-Vault.open(), to: /storage/position)", amount: 0.0))
    }
}

// cadnum-range amount=0.00000001..1000000.0 who=0..1
access(all) fun actionDeposit(amount: UFix64, who: Int) {
    if send(who, "position!.deposit(amount: amount)", amount: amount) {
        paidIn[who] = paidIn[who] + amount
    }
}

// cadnum-range amount=0.01..1000000.0
access(all) fun actionDonate(amount: UFix64) {
    send(0, "Vault.donate(amount: amount)", amount: amount)
}

// cadnum-range who=0..1
access(all) fun actionRedeem(who: Int) {
    if send(who, "position!.redeem()", amount: 0.0) {
        paidIn[who] = 0.0
    }
}

/// Nobody loses half of a deposit, dust aside.
access(all) fun invariantDepositsKeepTheirValue(): Bool {
    for who, paid in paidIn {
        if paid >= 1.0 && worthOf(who) < paid / 2.0 {
            return false
        }
    }
    return true
}

access(all) fun testADepositKeepsItsValue() {
    actionDeposit(amount: 100.0, who: 0)
    actionDonate(amount: 10.0)
    actionDeposit(amount: 55.0, who: 1)
    Test.assertEqual(55.0, worthOf(1))
}

/// Runs a statement in a transaction of that user's, and says whether it went through.
access(all) fun send(_ who: Int, _ statement: String, amount: UFix64): Bool {
    let code = "import \"Vault\"\ntransaction(amount: UFix64) { prepare(signer: auth(Storage) &Account) {\n"
        .concat("let position = signer.storage.borrow<&Vault.Position>(from: /storage/position)\n")
        .concat(statement).concat("\n} }")
    let user = users[who]
    let sent = Test.Transaction(code: code, authorizers: [user.address], signers: [user], arguments: [amount])
    return Test.executeTransaction(sent).status == Test.ResultStatus.succeeded
}

access(all) fun worthOf(_ who: Int): UFix64 {
    let code = "import \"Vault\"\naccess(all) fun main(user: Address): UFix64 {\n"
        .concat("let account = getAuthAccount<auth(Storage) &Account>(user)\n")
        .concat("return account.storage.borrow<&Vault.Position>(from: /storage/position)!.worth()\n}")
    return Test.executeScript(code, [users[who].address]).returnValue! as! UFix64
}

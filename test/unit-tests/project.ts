const listed = (name) => [name, { source: `./contracts/${name}.cdc`, aliases: { testing: "0000000000000007" } }];

export const FILES = {
  "flow.json": JSON.stringify({ contracts: Object.fromEntries(["Fees", "Broken", "Lax"].map(listed)) }),
  "contracts/Fees.cdc": `access(all) contract Fees {
    access(all) let rate: UFix64
    access(all) var taken: UFix64
    init(rate: UFix64) {
        pre { rate < 1.0: "rate too high" }
        self.rate = rate
        self.taken = 0.0
    }
    access(all) fun charge(_ amount: UFix64) {
        if amount == 0.0 {
            return
        } else if amount == 13.0 {
            panic("unlucky")
        }
        self.taken = self.taken + amount * self.rate
    }
}`,
  "contracts/Broken.cdc": "access(all) contract Broken { access(all) fun unused(): UFix64 { return 1 } }",
  "contracts/Lax.cdc": "access(all) contract Lax { fun f() {} }",
  "transactions/charge.cdc":
    'import "Fees"\ntransaction(amount: UFix64) {\n    execute { Fees.charge(amount / 1.0) }\n}',
  "tests/test_helpers.cdc": `import Test
access(all) var calls = 0
access(all) fun count(): Int { calls = calls + 1; return calls }
access(all) fun send(_ code: String): Test.TransactionResult {
    return Test.executeTransaction(Test.Transaction(code: code, authorizers: [], signers: [], arguments: []))
}
access(all) fun charge(_ amount: UFix64): Test.TransactionResult {
    let code = Test.readFile("../transactions/charge.cdc")
    return Test.executeTransaction(Test.Transaction(code: code, authorizers: [], signers: [], arguments: [amount]))
}
access(all) fun ask(_ imports: String, _ value: String): UFix64 {
    return Test.executeScript("\\(imports) access(all) fun main(): UFix64 { return \\(value) }", []).returnValue! as! UFix64
}
access(all) fun taken(): UFix64 { return ask("import Fees from 0x7", "Fees.taken") }
access(all) fun now(): UFix64 { return ask("", "getCurrentBlock().timestamp") }`,
};

export const deploy = (name, values = "") =>
  `Test.deployContract(name: "${name}", path: "../contracts/${name}.cdc", arguments: [${values}])`;

export const SETUP = `access(all) fun setup() { Test.expect(${deploy("Fees", "0.1")}, Test.beNil()) }`;

/** The declarations start on line 4. */
export const testFile = (declarations) => `import Test\nimport "Fees"\nimport "test_helpers.cdc"\n${declarations}`;

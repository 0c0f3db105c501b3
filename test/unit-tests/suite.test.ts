import { describe, expect, test } from "@jest/globals";
import { Driver } from "../../src/run/driver.ts";
import { Suite } from "../../src/unit-tests/suite.ts";

const FILES = {
  "flow.json": JSON.stringify({ contracts: { Fees: "./contracts/Fees.cdc", Shop: "./contracts/Shop.cdc" } }),
  "contracts/Fees.cdc": `access(all) contract Fees {
    access(all) let rate: UFix64
    access(all) var taken: UFix64
    init(rate: UFix64) {
      pre { rate < 1.0: "rate too high" }
      self.rate = rate
      self.taken = 0.0
    }
    access(all) fun charge(_ amount: UFix64) { self.taken = self.taken + amount * self.rate }
  }`,
  "contracts/Shop.cdc": `import "Fees"
    access(all) contract Shop { init(opening: UFix64) { Fees.charge(opening) } }`,
  "contracts/Broken.cdc": "access(all) contract Broken { access(all) fun unused(): UFix64 { return 1 } }",
  "tests/helpers.cdc": `import Test
    access(all) let admin = Test.createAccount()
    access(all) var calls = 0
    access(all) fun count(): Int { calls = calls + 1; return calls }`,
};

const deploy = (name, values = "") =>
  `Test.deployContract(name: "${name}", path: "../contracts/${name}.cdc", arguments: [${values}])`;
const SETUP = `fun setup() { Test.expect(${deploy("Fees", "0.1")}, Test.beNil()) }`;

/** Each result's name, with the code of its problem. */
function run(declarations, options = {}) {
  const driver = new Driver(FILES);
  const source = `import Test\nimport "Fees"\nimport "Shop"\nimport "helpers.cdc"\n${declarations}`;
  const entry = driver.check(source, { path: "tests/fees_test.cdc" });
  expect(entry.problems.filter(({ code }) => code !== "unsupported")).toEqual([]);
  const results = [...new Suite(driver, entry, entry.program, options).run()];
  return results.map(({ name, problem }) => (problem ? `${name}: ${problem.code}` : name));
}

describe("the order of a run", () => {
  test("hooks go around the tests, which share their state", () => {
    const note = (name) => `access(all) fun ${name}() { seen = seen.concat("${name[0]}") }`;
    const declarations = `access(all) var seen = ""
      ${["afterEach", "testA", "beforeEach", "testB", "setup", "helper"].map(note).join("\n")}
      access(all) fun tearDown() { Test.assertEqual("sbtabta", seen); panic("got here") }`;
    expect(run(declarations)).toEqual(["testA", "testB", "tearDown: panic"]);
  });

  test.each([
    [
      "a failed test stops no other",
      "fun testA() { Test.fail() }\nfun testB() {}",
      ["testA: assertion-failed", "testB"],
    ],
    ["a failed hook stops all", 'fun beforeEach() { panic("") }\nfun testA() {}', ["beforeEach: panic"]],
    ["so does a failed variable", "let n = 1 / 0\nfun testA() {}", ["n: division-by-zero"]],
    ["a test takes nothing", "fun testA(n: Int) {}", ["testA: invalid-declaration"]],
  ])("%s", (_, declarations, expected) => expect(run(declarations)).toEqual(expected));

  test("each test has an allowance of its own", () => {
    const declarations = "fun testA() { while true {} }\nfun testB() { var n = 0; while n < 10 { n = n + 1 } }";
    expect(run(declarations, { maxSteps: 10_000 })).toEqual(["testA: limit", "testB"]);
  });

  test("the block is the user's to give", () => {
    const declarations = "fun testA() { Test.assertEqual(5.0, getCurrentBlock().timestamp) }";
    expect([run(declarations), run(declarations, { blockTime: 5 })]).toEqual([["testA: unsupported"], ["testA"]]);
  });
});

describe("deployContract", () => {
  test("runs each init with its arguments, when the test says", () => {
    const declarations = `${SETUP}
      fun testBefore() { Test.assertEqual(0.0, Fees.taken) }
      fun testAfter() { ${deploy("Shop", "50.0")}; Test.assertEqual(5.0, Fees.taken) }`;
    expect(run(declarations)).toEqual(["testBefore", "testAfter"]);
  });

  test.each([
    [deploy("Fees", "2.0"), "contracts/Fees.cdc:5: precondition failed: rate too high"],
    [deploy("Fees"), "takes 1 argument, but is given 0"],
    [deploy("Fees", "1"), "`rate` must be a UFix64, but is given an Int"],
    [deploy("Broken"), "contracts/Broken.cdc:1:"],
    [deploy("Fees").replace('"Fees"', '"Other"'), "does not declare `Other`"],
  ])("%s gives an error, and leaves no trace", (call, message) => {
    const declarations = `fun testA() {
      Test.assert(${call}!.message.contains(${JSON.stringify(message)}))
      Test.expect(${deploy("Fees", "0.5")}, Test.beNil())
      Test.assertEqual(0.5, Fees.rate)
    }`;
    expect(run(declarations)).toEqual(["testA"]);
  });

  test.each([deploy("Missing"), deploy("Fees", "0.2"), deploy("Fees").replace("/Fees", "/Broken")])(
    "%s has no verdict",
    (call) => expect(run(`${SETUP}\nfun testA() { ${call} }`)).toEqual(["testA: unsupported"]),
  );
});

describe("a test that needs the chain is skipped, and what it could have changed is unknown", () => {
  const after = (rest, later) =>
    run(`${SETUP}\nvar total = 0\nlet limit = 3\nlet other = [1]\nfun add() { total = total + limit }
      fun testChain() { admin.address; ${rest} }\nfun testLater() { ${later} }`);

  test.each([
    ["", "Test.assertEqual(0.1, Fees.rate)", "testLater"],
    ["", "Test.assertEqual(0.0, Fees.taken)", "testLater: unsupported"],
    ["add()", "Test.assertEqual(3, total)", "testLater: unsupported"],
    ["add()", "total = 1; Test.assertEqual(4, total + limit + other.length - 1)", "testLater"],
    ["", "Test.assertEqual(0, total)", "testLater"],
    ["count()", "Test.assertEqual(2, count())", "testLater: unsupported"],
    ["", "Test.assertEqual(1, count())", "testLater"],
  ])("after %j, %s", (rest, later, expected) =>
    expect(after(rest, later)).toEqual(["testChain: unsupported", expected]),
  );

  test("a hook that needs it is reported once", () => {
    const declarations = "fun beforeEach() { Test.commitBlock() }\nfun testA() {}\nfun testB() {}";
    expect(run(declarations)).toEqual(["beforeEach: unsupported", "testA", "testB"]);
  });

  test("a failure that rests on an address is no verdict", () => {
    const declarations = `${SETUP}\nfun testA() { Test.assertEqual(0x3 as Address?, Fees.getType().address) }`;
    expect(run(declarations)).toEqual(["testA: unsupported"]);
  });
});

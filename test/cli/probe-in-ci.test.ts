import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const flow = JSON.stringify({ contracts: { Pool: { source: "Pool.cdc", aliases: { testing: "0000000000000007" } } } });
/** `«a|b»` is a in the faulty version, and b in the mended one. */
const BOTH = `access(all) contract Pool {
    access(all) var total: UInt8
    access(all) let start: UFix64
    access(all) resource Stake {
        access(all) let amount: UFix64
        access(all) let since: UFix64
        init(amount: UFix64) { self.amount = amount; self.since = getCurrentBlock().timestamp }
        access(all) fun earned(): UFix64 {
            let seconds = getCurrentBlock().timestamp - self.since
            return «self.amount * seconds / 31536000.0|UFix64(UFix128(self.amount) * UFix128(seconds) / 31536000.0)»
        }
    }
    access(all) fun stake(amount: UFix64): @Stake { pre { amount <= 1000000.0 }; return <-create Stake(amount: amount) }
    access(all) fun mean(a: UInt8, b: UInt8): UInt8 { return «(a + b) / 2|a / 2 + b / 2 + (a & b & 1)» }
    // cadnum-range amount=1..1000
    access(all) fun share(amount: UFix64): UFix64 { return «amount / 3000000.0 * 1000000.0|amount / 3.0» }
    // cadnum-range n=0..9
    // cadnum-property self.total == before(self.total) + n
    access(all) fun add(n: UInt8) { self.total = self.total + «n / 2 * 2|n» }
    access(self) fun hidden(a: UInt8): UInt8 { return «a - 1 + 1|a» }
    init() { self.total = 0; self.start = getCurrentBlock().timestamp }
}`;
const [FAULTY, MENDED] = ["$1", "$2"].map((side) => BOTH.replaceAll(/«(.*?)\|(.*?)»/g, side));
const HARNESS = `import Test
access(all) let added: [UInt8] = []
access(all) fun setup() { Test.expect(Test.deployContract(name: "Pool", path: "Pool.cdc", arguments: []), Test.beNil()) }
// cadnum-range n=0..3
access(all) fun actionAdd(n: UInt8) {
    let code = "import \\"Pool\\"\\ntransaction(n: UInt8) { execute { Pool.add(n: n) } }"
    Test.executeTransaction(Test.Transaction(code: code, authorizers: [], signers: [], arguments: [n]))
    added.append(n)
}
access(all) fun total(): UInt8 {
    return Test.executeScript("import \\"Pool\\"\\naccess(all) fun main(): UInt8 { return Pool.total }", []).returnValue! as! UInt8
}
access(all) fun invariantFirstCounts(): Bool { return added.length != 1 || total() == added[0] }
access(all) fun invariantTwoCount() { Test.assert(added.length != 2 || total() == added[0] + added[1]) }
// It would spoil the state for the tests after it.
access(all) fun testAdding() { actionAdd(n: 2); actionAdd(n: 2); actionAdd(n: 2) }
`;

const at = folderOf(
  Object.fromEntries(
    ["calls", "sequences", "baseline", "set-up", "old"].flatMap((folder) => [
      [`${folder}/flow.json`, flow],
      [`${folder}/Pool.cdc`, folder === "old" ? MENDED : FAULTY],
      [`${folder}/Pool_test.cdc`, HARNESS],
      [`${folder}/tests/.keep`, ""],
      [`${folder}/add.cdc`, 'import "Pool"\ntransaction(n: UInt8) { prepare(a: &Account) { Pool.add(n: n) } }'],
    ]),
  ),
);
const run = (folder, line) => within(at(folder), () => cadnum(line.split(" ")));
const probe = (folder, line) => run(folder, `probe ${line} --calls 300`);

async function verdicts(folder, file) {
  const { stdout } = await run(folder, `test ${file} --flow-rules`);
  return /(\d+) passed, (\d+) failed/.exec(stdout).slice(1).map(Number);
}

describe("--save-tests", () => {
  test("writes tests of calls that fail until the faults are mended, and lists what a test cannot call", async () => {
    const { stderr } = await probe("calls", "Pool.cdc --save-tests tests/found_test.cdc");
    expect(stderr).toMatch(
      /^Wrote 4 tests to tests.found_test.cdc\nNo test that `Pool.hidden` underflows.*a test cannot call it/,
    );
    expect(await verdicts("calls", "tests/found_test.cdc")).toEqual([0, 4]);
    writeFileSync(at("calls/Pool.cdc"), MENDED);
    expect(await verdicts("calls", "tests/found_test.cdc")).toEqual([4, 0]);
  }, 60_000);

  test("writes a test for each invariant, which starts from the state after `setup`", async () => {
    await probe("sequences", "Pool_test.cdc --save-tests tests/found_test.cdc");
    expect(readFileSync(at("sequences/tests/found_test.cdc"), "utf8")).not.toMatch(/testAdding|spoil/);
    expect(await verdicts("sequences", "tests/found_test.cdc")).toEqual([0, 2]);
    writeFileSync(at("sequences/Pool.cdc"), MENDED);
    expect(await verdicts("sequences", "tests/found_test.cdc")).toEqual([2, 0]);
  }, 60_000);

  test("sends the set-up's transactions first", async () => {
    const words = [
      "probe",
      "Pool.cdc",
      "--function",
      "add",
      "--property",
      "self.total < 200",
      "--setup",
      "add.cdc 198 --signer alice",
    ];
    const { stderr } = await within(at("set-up"), () => cadnum([...words, "--save-tests", "found_test.cdc"]));
    expect(stderr).toBe("Wrote 1 test to found_test.cdc\n");
  });

  test("overwrites nothing, and writes nothing if there is no finding", async () => {
    expect(await probe("old", "Pool.cdc --save-tests Pool_test.cdc")).toMatchObject({ code: 2, stdout: "" });
    expect((await probe("old", "Pool.cdc --function mean --save-tests new_test.cdc")).code).toBe(0);
    expect([readFileSync(at("old/Pool_test.cdc"), "utf8"), existsSync(at("old/new_test.cdc"))]).toEqual([
      HARNESS,
      false,
    ]);
  });
});

test("a baseline lets its findings pass, wherever they move, and no others", async () => {
  const some = "Pool.cdc Pool_test.cdc --function mean --function hidden --function invariantFirstCounts";
  expect((await probe("baseline", `${some} --write-baseline known.json`)).code).toBe(0);
  writeFileSync(at("baseline/Pool.cdc"), `\n\n${FAULTY}`);
  expect(await probe("baseline", `${some} --baseline known.json --seed 5`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("3 in the baseline"),
  });
  writeFileSync(at("baseline/Pool.cdc"), FAULTY.replace("a - 1 + 1", "a"));
  const { code, stdout } = await probe("baseline", "Pool.cdc --baseline known.json");
  expect([code, stdout.includes("`Pool.share`"), stdout.includes("`Pool.mean`")]).toEqual([1, true, false]);
  expect(stdout).toContain("in the baseline, but not found: Pool.cdc, avoidable-abort in Pool.hidden: a - 1");
}, 60_000);

test("--against compares each function with its version in another folder", async () => {
  const { stdout } = await probe("set-up", "Pool.cdc --against ../old --function add --function stake --json");
  const changed = JSON.parse(stdout).functions.map(({ name, findings }) => [
    name,
    findings.some(({ kind }) => kind === "changed"),
  ]);
  expect(changed).toEqual([
    ["Pool.stake", false],
    ["Pool.add", true],
  ]);
  expect((await probe("set-up", "Pool.cdc --against nowhere")).code).toBe(2);
});

test("SARIF and GitHub get each finding with its place and its input", async () => {
  const [{ results, tool }] = JSON.parse(
    (await probe("set-up", "Pool.cdc --function mean --reporter sarif")).stdout,
  ).runs;
  expect([tool.driver.rules[0].id, results[0].locations[0].physicalLocation.region.startLine]).toEqual([
    "avoidable-abort",
    14,
  ]);
  expect(results[0].message.text).toContain("input: Pool.mean(a: ");
  const { stdout } = await probe("set-up", "Pool_test.cdc --function invariantFirstCounts --reporter github");
  expect(stdout).toMatch(/^::error file=\S*Pool_test.cdc,line=13,.*input: actionAdd\(n: 1\)/);
});

test("calls that were all refused are no clean result", async () => {
  const { code, stdout } = await probe("old", "Pool.cdc --function stake --range amount=2e6..3e6");
  expect([code, stdout]).toEqual([
    3,
    expect.stringMatching(/no verdict: nothing was examined.*\n.*`Pool.stake`: no call returned/),
  ]);
});

test("nor is a property that aborts", async () => {
  const { code, stdout } = await probe("old", "Pool.cdc --function mean --property result/(a-a)==0");
  expect([code, stdout]).toEqual([3, expect.stringContaining("the property aborted after 300 calls")]);
});

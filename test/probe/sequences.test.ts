import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { summariseProbe } from "../../src/index.ts";
import { FRESH_SEQUENCES } from "./more-sequences.mjs";
import { probeHarness } from "./support.ts";

const LISTED = readFileSync(new URL("sequences.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const findingsOf = ({ functions }) => functions.flatMap(({ findings }) => findings);

// `npm run bench` tries all subjects, at the default budget and on three seeds.
test.each([...LISTED.slice(1, 4), ...FRESH_SEQUENCES.slice(0, 1)])(
  "$name is found, and its twin is not",
  (subject) => {
    const { harness, faulty, sound, breaks, witness } = subject;
    const findings = findingsOf(probeHarness(harness, faulty, { calls: 1000 }));
    expect(findings).toMatchObject([{ kind: "invariant", operation: breaks }]);
    expect(findings[0].sequence.length).toBeLessThanOrEqual(witness.length + 2);
    expect(findingsOf(probeHarness(harness, sound, { calls: 200 }))).toEqual([]);
  },
  30_000,
);

const COUNTER = `access(all) contract Subject {
  access(all) var total: UFix64
  access(all) var parts: UFix64
  access(all) fun add(_ amount: UFix64) { self.total = self.total + amount; self.parts = self.parts + amount / 3.0 * 3.0 }
  access(all) fun take(_ amount: UFix64) { self.total = self.total - amount }
  access(all) fun refuse(_ amount: UFix64) { panic("closed") }
  init() { self.total = 0.0; self.parts = 0.0 }
}`;

const harness = (rest) => `import Test
access(all) fun setup() { Test.expect(Test.deployContract(name: "Subject", path: "Subject.cdc", arguments: []), Test.beNil()) }
access(all) fun send(_ name: String, _ amount: UFix64) {
  let code = "import \\"Subject\\"\\ntransaction(a: UFix64) { execute { Subject.".concat(name).concat("(a) } }")
  Test.executeTransaction(Test.Transaction(code: code, authorizers: [], signers: [], arguments: [amount]))
}
access(all) fun read(_ name: String): UFix64 {
  return Test.executeScript("import \\"Subject\\"\\naccess(all) fun main(): UFix64 { return Subject.".concat(name).concat(" }"), []).returnValue! as! UFix64
}
${rest.replaceAll(/^ *(?=fun |var )/gm, "access(all) ")}`;
const run = (rest, options) => probeHarness(harness(rest), COUNTER, { calls: 150, ...options });
const ADD = '// cadnum-range amount=1..10\nfun actionAdd(amount: UFix64) { send("add", amount) }\n';
const TRUE = "\nfun invariantTrue(): Bool { return true }";

describe("a broken invariant", () => {
  test("names the rounding without which it would hold", () => {
    const [finding] = findingsOf(run(`${ADD}fun invariantAlike(): Bool { return read("parts") == read("total") }`));
    expect(finding).toMatchObject({
      sequence: [{ action: "actionAdd", args: ["1.0"], call: "actionAdd(amount: 1.0)" }],
      detail: expect.stringContaining("0.99999999 against 1.0"),
      rounding: { file: "Subject.cdc", line: 4, operation: "amount / 3.0", step: 0 },
    });
  });

  test("names no rounding where exact arithmetic breaks it too, and may assert", () => {
    const [finding] = findingsOf(
      run(`${ADD}fun invariantSmall() { Test.assert(read("parts") < 25.0, message: "too much") }`),
    );
    expect([finding.sequence.length, finding.rounding, finding.actual]).toEqual([
      3,
      undefined,
      expect.stringContaining("too much"),
    ]);
  });

  test("that aborts is reported as that", () => {
    const [finding] = findingsOf(run(`${ADD}fun invariantRoom(): Bool { return 5.0 - read("total") >= 0.0 }`));
    expect(finding.message).toBe("`invariantRoom` aborts after 1 action");
  });

  test("is not looked for beyond the depth", () => {
    const counting =
      "var count = 0\nfun actionCount() { count = count + 1 }\nfun invariantFew(): Bool { return count < 5 }";
    expect([4, 5].map((depth) => findingsOf(run(counting, { depth })).length)).toEqual([0, 1]);
  });
});

test("an action may take a struct, a text from its code, and the address of an account that `setup` made", () => {
  const report = run(`access(all) struct Order { access(all) let size: UInt8; init(size: UInt8) { self.size = size } }
    var user = Test.createAccount().address\nvar isBroken = false
    fun actionOrder(order: Order, side: String, who: Address) { isBroken = order.size > 9 && side == "sell" && who == user }
    fun invariantWhole(): Bool { return !isBroken }`);
  expect(findingsOf(report)[0].sequence[0].args).toEqual(["Order(size: 10)", '"sell"', "0x1a"]);
});

test("an action that aborts is taken back, on the chain and in the test file", () => {
  const report = run(`var count = 0\nfun actionFail() { count = 1; send("add", 1.0); panic("no") }
    fun invariantUntouched(): Bool { return count == 0 && read("total") == 0.0 }\nfun actionIdle() {}`);
  expect(findingsOf(report)).toEqual([]);
  const [{ calls, aborted, abort }] = report.sequences.actions;
  expect([aborted, abort.message]).toEqual([calls, expect.stringContaining("no")]);
});

test("a harness whose transactions all fail has examined nothing", () => {
  const report = run(`fun actionRefused() { send("refuse", 1.0) }${TRUE}`);
  expect(report.sequences.actions).toMatchObject([
    { calls: 150, transactions: 150, succeeded: 0, failure: { line: 6 } },
  ]);
  expect(summariseProbe([report])).toMatch(/^no verdict.*\n.*`actionRefused`: none of its transactions succeeded/);
});

test("`failOn` makes a finding of a transaction's abort", () => {
  const report = run(`fun actionTake(amount: UFix64) { send("take", amount) }${TRUE}`, { failOn: ["out-of-range"] });
  expect(findingsOf(report)).toMatchObject([
    { kind: "out-of-range", file: "Subject.cdc", line: 5, sequence: [{ args: ["1.0"] }] },
  ]);
});

test("the option overrides a comment's range, and a seed gives the same report", () => {
  const of = () =>
    run(`${ADD}fun invariantSmall(): Bool { return read("total") < 500.0 }`, { ranges: { amount: "600..700" } });
  expect(findingsOf(of())[0].sequence).toHaveLength(1);
  expect(of()).toEqual(of());
});

test.each([
  [
    `// cadnum-range amount=9..1\nfun actionA(amount: UFix64) {}${TRUE}`,
    /comment at Subject_test.cdc:10 .*low end is above/,
  ],
  [`// cadnum-range amout=1..9\nfun actionA(amount: UFix64) {}${TRUE}`, /`actionA` has no parameter `amout`/],
  [`fun actionA(then: fun(): Int) {}${TRUE}`, /the parameter `then` of `actionA` has the type `fun\(\): Int`/],
  [`${ADD}fun invariantFull(): Bool { return read("total") > 0.0 }`, /`invariantFull` is false straight after `setup`/],
  [`${ADD}fun invariantOf(n: Int): Bool { return true }`, /`invariantOf` must take no parameters/],
  [ADD, /has an action, but no invariant/],
  [TRUE, /has an invariant, but no action/],
])("a faulty harness is refused before the search: %#", (rest, message) => {
  expect(() => run(rest)).toThrow(message);
});

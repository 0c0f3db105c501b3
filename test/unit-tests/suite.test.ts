import { describe, expect, test } from "@jest/globals";
import { TestRunner } from "../../src/unit-tests/runner.ts";
import { deploy, FILES, SETUP, testFile } from "./project.ts";

const runFile = (declarations, options = {}, files = FILES) =>
  new TestRunner({ files }).run(testFile(declarations), { path: "tests/fees_test.cdc", ...options });

/** Each result's name, with the codes of its problems. */
function run(declarations, options, files) {
  const { errors, results } = runFile(declarations, options, files);
  const outcomes = results.map(({ name, problems }) => [name, ...problems.map(({ code }) => code)].join(": "));
  return [...errors.map(({ code }) => code), ...outcomes];
}

describe("the order of a run", () => {
  const note = (name) => `fun ${name}() { seen = seen.concat("${name[0]}") }`;
  const hooks = (expected) => `var seen = ""
    ${["afterEach", "testA", "beforeEach", "testB", "setup", "helper"].map(note).join("\n")}
    fun tearDown() { Test.assertEqual("${expected}", seen); panic("got here") }`;

  test("hooks go around the tests, which share their state", () =>
    expect(run(hooks("sbtabta"))).toEqual(["testA", "testB", "tearDown: panic"]));

  test("one test by name still has its hooks", () =>
    expect(run(hooks("sbta"), { name: "testB" })).toEqual(["testB", "tearDown: panic"]));

  test("a seed gives one order, and some seed another", () => {
    const tests = [..."ABCDE"].map((name) => `fun test${name}() {}`).join("\n");
    const [first, again, other] = [1, 1, 2].map((shuffle) => run(tests, { shuffle }));
    expect([again, other.toSorted()]).toEqual([first, run(tests)]);
    expect(other).not.toEqual(first);
  });

  test.each([
    [
      "a failed test stops no other",
      "fun testA() { Test.fail() }\nfun testB() {}",
      ["testA: assertion-failed", "testB"],
    ],
    ["a failed hook stops all", 'fun beforeEach() { panic("") }\nfun testA() {}', ["beforeEach: panic"]],
    ["so does a failed variable", "let n = 1 / 0\nfun testA() {}", ["n: division-by-zero"]],
    ["a test takes nothing", "fun testA(n: Int) {}", ["invalid-declaration"]],
    ["a hook may give something", "fun setup(): Bool { return false }\nfun testA() {}", ["testA"]],
    ["a hook must be a function", "let setup = 1\nfun testA() {}", ["setup: invalid-declaration"]],
    ["a fork skips every test", '#test_fork(network: "mainnet")\nfun testA() {}', ["testA: unsupported"]],
  ])("%s", (_, declarations, expected) => expect(run(declarations)).toEqual(expected));
});

describe("the allowance of work", () => {
  test("is each test's own", () => {
    const declarations = "fun testA() { while true {} }\nfun testB() { var n = 0; while n < 10 { n = n + 1 } }";
    expect(run(declarations, { maxSteps: 10_000 })).toEqual(["testA: limit", "testB"]);
  });

  test("and each transaction's, so that an endless one only fails", () => {
    const declarations = `fun testA() { Test.expect(send("transaction { execute { while true {} } }"), Test.beFailed()) }`;
    expect(run(declarations, { maxSteps: 100_000 })).toEqual(["testA"]);
  });

  test("lets a test send thousands, but not for ever", () => {
    const sending = (test) => `fun testA() { var n = 0; while ${test} { send("transaction {}"); n = n + 1 } }`;
    expect([run(sending("n < 3000")), run(sending("true"), { maxSteps: 1e6 })]).toEqual([["testA"], ["testA: limit"]]);
  });
});

describe("deployContract", () => {
  test.each([
    [deploy("Fees", "2.0"), "pre-condition failed: rate too high"],
    [deploy("Fees"), "too few arguments"],
    [deploy("Fees", "1"), "expected type `UFix64`, got `Int`"],
    [deploy("Broken"), "mismatched types"],
    [deploy("Lax"), "missing access modifier"],
    [deploy("Fees").replace('"Fees"', '"Other"'), "contract Other not found"],
  ])("%s gives an error, and leaves no trace", (call, message) => {
    const declarations = `fun testA() {
      Test.assert(${call}!.message.contains(${JSON.stringify(message)}))
      Test.commitBlock()
      Test.expect(${deploy("Fees", "0.5")}, Test.beNil())
      Test.assertEqual(0.5, Fees.rate)
    }`;
    expect(run(declarations)).toEqual(["testA"]);
  });

  test("finds a path from the project's root too", () =>
    expect(run(`fun testA() { Test.expect(${deploy("Fees", "0.1").replace("../", "")}, Test.beNil()) }`)).toEqual([
      "testA",
    ]));

  test.each([
    ["that is missing fails the test", "Missing.cdc", "chain-refused"],
    ["that is no Cadence is not read", "../flow.json", "unsupported"],
  ])("a file %s", (_, path, code) =>
    expect(run(`fun testA() { Test.readFile("${path}") }`)).toEqual([`testA: ${code}`]),
  );
});

test("a test's own copy of a contract is not the chain's", () => {
  const declarations = `${SETUP}\nfun testA() {
    Fees.charge(10.0)
    Test.assertEqual([1.0, 0.0], [Fees.taken, taken()])
  }`;
  expect(run(declarations)).toEqual(["testA"]);
});

test("a failure about a transaction comes with that one's abort", () =>
  expect(
    run(`${SETUP}\nfun testA() { Test.expect(charge(UFix64.max), Test.beSucceeded()); charge(UFix64.max) }
    fun testB() { for _ in InclusiveRange(1, 10) { Test.expect(charge(UFix64.max), Test.beSucceeded()) } }`),
  ).toEqual(["testA", "testB: assertion-failed: overflow"]));

describe("what `flow test` refuses", () => {
  const source = 'import Test\nimport "Fees"\nfun testA() { Test.assertEqual(0.0, Fees.taken) }';
  const runWith = (flowRules) => new TestRunner({ files: FILES }).run(source, { path: "tests/a_test.cdc", flowRules });

  test("runs, and is noted", () => {
    const { results, refusals } = runWith(false);
    expect([results[0].problems, [...refusals.keys()]]).toEqual([
      [],
      ["`testA` has no access modifier", "`Fees` is used, but was never deployed"],
    ]);
  });

  test("fails under its rules", () => expect(runWith(true).errors).toMatchObject([{ code: "chain-refused" }]));
});

describe("a test that is past the edge is skipped, and what it could have changed is unknown", () => {
  const after = (rest, later) =>
    run(`${SETUP}\nvar total = 0\nlet limit = 3\nfun add() { total = total + limit }
      fun testEdge() { getAccount(0x7).storage.used; ${rest} }\nfun testLater() { ${later} }`);

  test.each([
    ["", "Test.assertEqual(0, total)", "testLater"],
    ["add()", "Test.assertEqual(3, total)", "testLater: unsupported"],
    ["add()", "total = 1; Test.assertEqual(4, total + limit)", "testLater"],
    ["count()", "Test.assertEqual(2, count())", "testLater: unsupported"],
    ["charge(10.0)", "Test.assertEqual(1.0, taken())", "testLater: unsupported"],
    ["Fees.charge(10.0)", "Test.assertEqual(1.0, Fees.taken)", "testLater: unsupported"],
  ])("after %j, %s", (rest, later, expected) =>
    expect(after(rest, later)).toEqual(["testEdge: unsupported", expected]),
  );

  test("a hook that is skipped is reported once", () => {
    const declarations = "fun beforeEach() { getAccount(0x7).storage.used }\nfun testA() {}\nfun testB() {}";
    expect(run(declarations)).toEqual(["beforeEach: unsupported", "testA", "testB"]);
  });
});

describe("the clock", () => {
  const later = (check) => `fun testA() { let start = now(); Test.commitBlock(); Test.commitBlock(); ${check} }`;

  test("is the user's to set", () =>
    expect(run(later("Test.assertEqual(5.0, now())"), { blockTime: 5 })).toEqual(["testA"]));

  test("stands still, so a test that needs it to run has no verdict", () =>
    expect(run(later("Test.assert(now() > start)"))).toEqual(["testA: unsupported"]));

  test("but one that would fail either way fails", () =>
    expect(run(later("Test.assert(now() > start + 60.0)"))).toEqual(["testA: assertion-failed"]));
});

test("a test that passes only by chance has no verdict", () => {
  const drawing = (check) => `fun testA() { let n = ask("", "UFix64(revertibleRandom<UInt32>())"); ${check} }`;
  const [, drawn] = /but got (\S+?),/.exec(runFile(drawing("Test.assertEqual(0.0, n)")).results[0].problems[0].message);
  expect(run(drawing(`Test.assertEqual(${drawn}, n)`))).toEqual(["testA: unsupported"]);
  expect(run(drawing("Test.assert(n >= 0.0)"))).toEqual(["testA"]);
});

describe("one runner", () => {
  const source = testFile(`${SETUP}\nfun testA() { charge(10.0); Test.assertEqual(1.0, taken()) }`);
  const codesIn = ({ results }) => results.flatMap(({ problems }) => problems.map(({ code }) => code));

  test("gives each file a chain of its own, and says each time what it read", () => {
    const runner = new TestRunner({ files: FILES });
    for (const path of ["tests/a_test.cdc", "tests/b_test.cdc"]) {
      const result = runner.run(source, { path });
      expect(codesIn(result)).toEqual([]);
      expect(result.read).toEqual(
        expect.arrayContaining(["contracts/Fees.cdc", "transactions/charge.cdc", "tests/test_helpers.cdc"]),
      );
    }
  });

  test("reads a file again once it is told of a change", () => {
    const files = { ...FILES };
    const runner = new TestRunner({ files: (path) => files[path] });
    const codes = () => codesIn(runner.run(source, { path: "tests/a_test.cdc" }));
    expect(codes()).toEqual([]);
    files["contracts/Fees.cdc"] = FILES["contracts/Fees.cdc"].replace("amount * self.rate", "amount / self.rate");
    runner.invalidate(["contracts/Fees.cdc"]);
    expect(codes()).toEqual(["assertion-failed"]);
  });
});

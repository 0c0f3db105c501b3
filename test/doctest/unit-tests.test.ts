import { expect, test } from "@jest/globals";
import { applyBaseline, baselineOf, verifyDocument } from "../../src/index.ts";

const files = {
  "Fees.cdc": `access(all) contract Fees {
    access(all) let rate: UFix64
    init() { self.rate = 0.003 }
    access(all) fun of(_ amount: UFix64): UFix64 { return amount * self.rate }
    access(all) fun net(_ amount: UFix64): UFix64 { return amount - 1.0 }
  }`,
};

const SUITE = `import Test
import "Fees"
access(all) fun setup() { Test.deployContract(name: "Fees", path: "Fees.cdc", arguments: []) }
access(all) fun testFee() { Test.assertEqual(0.3, Fees.of(100.0)) }
access(all) fun testDust() { Test.assertEqual(0.00000001, Fees.of(0.000003)) }
access(all) fun testNet() {
    Fees.net(0.5)
}
access(all) fun testOnChain() { getAccount(0x7).storage.used }`;

const verify = (text, options = {}) => verifyDocument(text, { path: "fees_test.cdc", files, ...options }).examples;

test("each test function is an example, with its name and line", () => {
  expect(verify(SUITE).map(({ name, line, status }) => [name, line, status])).toEqual([
    ["testFee", 4, "passed"],
    ["testDust", 5, "failed"],
    ["testNet", 6, "failed"],
    ["testOnChain", 9, "skipped"],
  ]);
});

test("a failed assertEqual shows both numbers, and the steps between them", () => {
  expect(verify(SUITE)[1].failures[0].message).toBe(
    "expected 0.00000001, but got 0.00000000, which is 1 step of 0.00000001 less",
  );
});

test("an abort in a contract is reported at the test's call, and quotes the contract", () => {
  const [{ line, findings }] = verify(SUITE)[2].failures;
  expect([line, findings[0].code]).toEqual([7, "underflow"]);
  expect(findings[0].quotes[0]).toMatchObject({ file: "Fees.cdc", line: 5 });
});

test("an error anywhere in the file is its one failure, as no test can run", () => {
  const [only, ...rest] = verify(`${SUITE}\naccess(all) fun unused(): UFix64 { return 1 }`);
  expect([only.status, only.failures.map(({ line }) => line), rest]).toEqual(["failed", [10], []]);
});

test("a setting holds once its contract is deployed", () => {
  expect(
    verify(SUITE, { set: { "Fees.rate": "0.004" } })
      .map(({ status }) => status)
      .slice(0, 2),
  ).toEqual(["failed", "passed"]);
  expect(verify(SUITE, { set: { "Fees.rat": "0.004" } })[0].failures[0].message).toContain("has no field `rat`");
});

test("a file with tests needs no special name, and one without `Test` is an ordinary example", () => {
  expect(verify(SUITE, { path: "fees.cdc" })).toHaveLength(4);
  expect(verify("fun testNothing() {}\n1 + 1 // is 2")).toMatchObject([{ status: "passed", claims: 1 }]);
});

test("a page's examples are given the block too", () => {
  const page = "```cadence\ngetCurrentBlock().height // is 7\n```";
  expect(verifyDocument(page, { path: "page.md", blockHeight: 7 }).examples).toMatchObject([{ claims: 1 }]);
});

test("a file that is named as a test and has none is an ordinary example", () => {
  expect(verify("import Test\naccess(all) fun helper() {}", { path: "a_test.cdc" })).toMatchObject([
    { status: "passed" },
  ]);
});

test("a known failure of one test does not excuse the same line in another", () => {
  const suite = (...values) => {
    const tests = values.map((n, i) => `access(all) fun test${i}() {\n  let n = ${n}\n  Test.assertEqual(1, n)\n}`);
    return [verifyDocument(`import Test\n${tests.join("\n")}`, { path: "a_test.cdc" })];
  };
  const { reports, mended } = applyBaseline(suite(1, 2), baselineOf(suite(2, 1)));
  expect(reports[0].examples.map(({ status }) => status)).toEqual(["passed", "failed"]);
  expect(mended).toMatchObject([{ subject: "test0: Test.assertEqual(1, n)" }]);
});

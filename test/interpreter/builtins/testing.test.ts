import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../../src/index.ts";
import { answers } from "../../support/answers.ts";

const PRELUDE = "import Test\nstruct Pair { let a: Int; init(_ a: Int) { self.a = a } }\n";
const FAILS = "assertion-failed";

describe("assertions", () => {
  answers(
    [
      ["Test.assert(true)", "ok"],
      ['Test.assert(1 > 2, message: "no")', FAILS],
      ["Test.fail()", FAILS],
      ["Test.assertEqual({1: [Pair(2)]}, {1: [Pair(2)]})", "ok"],
      ["Test.assertEqual(Pair(1), Pair(2))", FAILS],
      ["Test.assertEqual(1, 1 as UInt8)", FAILS],
      ["Test.assertEqual(1, 1 as Int?)", FAILS],
      ["Test.assertEqual(nil, nil as Int?)", "ok"],
      ["Test.assertEqual([] as [Int], [] as [UInt8])", FAILS],
      ["Test.assertEqual(fun () {}, fun () {})", "unsupported"],
      ["Test.assertEquals(1, 1)", "unknown-member"],
    ],
    PRELUDE,
  );

  test.each([
    ["0.3, 0.1 * 2.9999999", "expected 0.30000000, but got 0.29999999, which is 1 step of 0.00000001 less"],
    ["1000, 3500", "expected 1000, but got 3500, which is 2,500 steps more"],
    ["1.0, 1.0 as Fix64", "expected 1.00000000, but got 1.00000000: a UFix64 never equals a Fix64"],
    ["{1: 2}, {1: 5}", "expected {1: 2}, but got {1: 5}; at key 1 it has 5 for 2, which is 3 steps more"],
    ["{1: 2}, {3: 2}", "expected {1: 2}, but got {3: 2}, which lacks the key 1"],
    ["[1, 2], [1, 5]", "expected [1, 2], but got [1, 5]; at index 1 it has 5 for 2, which is 3 steps more"],
    ["[1], [1, 5]", "expected [1], but got [1, 5], whose length is 2 and not 1"],
    ['"a", "b"', 'expected "a", but got "b"'],
  ])("assertEqual(%s) says how they differ", (values, message) => {
    expect(evaluate(`import Test\nTest.assertEqual(${values})`).diagnostics[0].message).toBe(message);
  });
});

describe("matchers", () => {
  answers(
    [
      ["Test.expect(3, Test.equal(3))", "ok"],
      ["Test.expect(3, Test.equal(4))", FAILS],
      ["Test.expect(3, Test.not(Test.equal(3.0)))", FAILS],
      ["Test.expect(3.0, Test.not(Test.equal<Number>(3)))", "ok"],
      ["Test.expect(0.5, Test.beGreaterThan(0.4).and(Test.beLessThan(0.6)))", "ok"],
      ["Test.expect(0.5, Test.beGreaterThan(0.5).or(Test.beLessThan(0.5)))", FAILS],
      ["Test.expect(1, Test.beGreaterThan(0.5))", FAILS],
      ['Test.expect(UInt8.fromString("x"), Test.beNil())', "ok"],
      ["Test.expect(0, Test.beNil())", FAILS],
      ["Test.expect([] as [Int], Test.beEmpty())", "ok"],
      ['Test.expect("", Test.beEmpty())', FAILS],
      ["Test.expect(0, Test.beEmpty())", FAILS],
      ["Test.expect({1: 2}, Test.haveElementCount(1).and(Test.contain(1)))", "ok"],
      ["Test.expect({1: 2}, Test.contain(2))", FAILS],
      ["Test.expect([Pair(1)], Test.contain(Pair(1)))", "ok"],
      ["Test.newMatcher(fun (_ n: Int): Bool { return n < 0 }).test(-1)", "true: Bool"],
      ["Test.newMatcher(fun (_ n: Int): Bool { return n < 0 }).test(1.0)", FAILS],
      ["Test.expect(1, Test.Matcher(test: fun (_ any: AnyStruct): Bool { return any.isInstance(Type<Int>()) }))", "ok"],
    ],
    PRELUDE,
  );
});

describe("expectFailure searches the message that Cadence would give", () => {
  const expecting = ([code, text, expected]) => [
    `Test.expectFailure(fun () { ${code} }, errorMessageSubstring: "${text}")`,
    expected,
  ];
  answers(
    [
      ['panic("too little")', "little", "ok"],
      ['panic("too little")', "panic: too", "ok"],
      ['panic("too little")', "too much", FAILS],
      [`panic("${"x".repeat(500)}end")`, "end", "ok"],
      ['pre { false: "positive" }', "pre-condition failed: positive", "ok"],
      ["post { false }", "pre-condition", FAILS],
      ['assert(false, message: "no")', "assertion failed: no", "ok"],
      ["UInt8.max + 1", "overflow", "ok"],
      ["UInt8.max + 1", "underflow", FAILS],
      ["1 / (1 - 1)", "division by zero", "ok"],
      ["[1][2]", "", "ok"],
      ["[1][2]", "out of bounds", "ok"],
      ['panic("a")', ":12:", "unsupported"],
      ["1 + 1", "", FAILS],
      ["getAccount(0x1).storage.used", "", "unsupported"],
    ].map(expecting),
    PRELUDE,
  );
});

describe("only a test file has the chain of a test", () => {
  answers(
    [
      ["Test.createAccount().address", "unsupported"],
      ['Test.deployContract(name: "A", path: "A.cdc", arguments: [])', "unsupported"],
    ],
    PRELUDE,
  );
  answers([
    ["import Test\nfun main() { Test.assert(true) }", "unsupported"],
    ["import BlockchainHelpers\ngetCurrentBlockHeight()", "unsupported"],
  ]);
});

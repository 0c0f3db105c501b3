import { describe, expect, test } from "@jest/globals";
import { applyEdits } from "../../src/diagnostics/problem.ts";
import { evaluate } from "../../src/index.ts";
import { conformanceGroups } from "../support/conformance.ts";
import { rendered } from "../support/rendered.ts";
import { checkSource } from "../support/verdicts.ts";

describe("a message gives the rule, what was found, and a fix that works", () => {
  test.each([
    ["let n = 1\nn as UInt8", "let n = 1\nUInt8(n)"],
    ["let p: UFix64 = 7", "let p: UFix64 = 7.0"],
    ["Fix128(1.123456789012)", "1.123456789012 as Fix128"],
    ["let x: UInt8 = 3\n1 + x", "let x: UInt8 = 3\n(1 as UInt8) + x"],
    ["0.25 - 0.5", "(0.25 as Fix64) - 0.5"],
    ["let a = 1500000000.0\na * 200.0 / 1000.0", "let a = 1500000000.0\nUFix64(UFix128(a) * 200.0 / 1000.0)"],
    ["let a: UInt8 = 200\na * 3 / 4", "let a: UInt8 = 200\nUInt8(UInt16(a) * 3 / 4)"],
    ["var x = 1\nx += 1", "var x = 1\nx = x + 1"],
    [".5", "0.5"],
    ["1e5", "100000"],
    ["pub fun f() {}", "access(all) fun f() {}"],
    ["let x: Uint8 = 1", "let x: UInt8 = 1"],
    ["1.5.toStrng()", "1.5.toString()"],
    ["let x = 3.0\nx * 2", "let x = 3.0\nx * 2.0"],
    ["let n = 3\nn * 0.5", "let n = 3\nUFix64(n) * 0.5"],
    ["let n = 4\nlet mean: UFix64 = 10 / n", "let n = 4\nlet mean: UFix64 = 10.0 / UFix64(n)"],
    ["(1 / 3) as Fix64", "((1.0 as Fix64) / 3.0) as Fix64"],
    ["9.0 * (1 / 3)", "9.0 * 1.0 / 3.0"],
    ["let a: UInt8 = 200\na - 201", "let a: UInt8 = 200\nInt16(a) - 201"],
    ["let n = 7\nn / 2.0", "let n = 7\nUFix64(n) / 2.0"],
    ["let x: UInt8 = 1\nlet n = 2\nx << n", "let x: UInt8 = 1\nlet n = 2\nx << UInt8(n)"],
    ["UInt64.max > Int64.min", "Int128(UInt64.max) > Int128(Int64.min)"],
    ["print(1)", "log(1)"],
    ["let n: u64 = 1", "let n: UInt64 = 1"],
    ["[1].push(2)", "[1].append(2)"],
    ["1.500000000", "1.5"],
    ["let x: Int? = 1\nlet y: Int = x", "let x: Int? = 1\nlet y: Int = x!"],
    ["let a: AnyStruct = 1\na as Int", "let a: AnyStruct = 1\na as! Int"],
    ["fun f(of x: Int) {}\nf(1)", "fun f(of x: Int) {}\nf(of: 1)"],
    ["min(1, 2)", "import Comparison\nmin(1, 2)"],
    ['"a" + "b"', '"a".concat("b")'],
  ])("%j", (source, mended) => {
    const { diagnostics } = evaluate(source);
    expect(rendered(source, diagnostics)).toMatchSnapshot();
    expect(applyEdits(source, diagnostics[0].fix.edits)).toBe(mended);
    expect(evaluate(mended).outcome).toBe("ok");
  });
});

describe("messages without a fix", () => {
  test.each([
    "let v: Int16 = 256; UInt8(v)",
    "-1.0 as UFix64",
    "Word8(300)",
    "Int(1.5, rounding: RoundingRule.towardZero)",
    "[1].length()",
    "Int.max",
    "fun f(a: Int, b: Int) {}\nf(b: 1, a: 2)",
    "1 as! UInt8",
    "fun narrow(_ value: Int): UInt8 {\n    return UInt8(value)\n}\nnarrow(300)",
    "resource R {}\nlet a <- create R()\nlet b <- a\ndestroy a",
    "let make = Type",
    "transaction { prepare(amount: UFix64) {} }",
    "transaction { prepare(signer: &Account) { signer.storage.save(1, to: /storage/n) } }",
    "resource R {}\ntransaction {\n    let held: @R\n    prepare() { self.held <- create R() }\n}",
    "struct Pool {\n    let reserve: UFix64\n    init(c: Bool) { if c { self.reserve = 1.0 } }\n}",
    "struct interface Curve { fun rate(at: UFix64): UFix64 }\nstruct Line: Curve {\n    fun rate(at: UFix64): Fix64 { return 1.0 }\n}",
    "entitlement Withdraw\nstruct Till { access(Withdraw) fun take() {} }\n(&Till() as &Till).take()",
    "resource R { fun f() {} }\nlet r <- create R()\nlet ref = &r as &R\ndestroy r\nref.f()",
    "resource R {}\nfun f(r: @R, c: Bool) {\n    if c { destroy r }\n}",
  ])("%j", (source) => expect(rendered(source, evaluate(source).diagnostics)).toMatchSnapshot());
});

test("every fix offered for a recorded program's only error leaves none", () => {
  const mended = conformanceGroups()
    .flatMap(([, cases]) => cases.filter(({ outcome }) => outcome === "type-error"))
    .flatMap(({ source }) => {
      const [first, ...others] = evaluate(source).diagnostics;
      return first?.fix && others.length === 0 ? [applyEdits(source, first.fix.edits)] : [];
    });
  const isWrong = (source) => checkSource(source).problems.some(({ code }) => code !== "unsupported");
  expect(mended.length).toBeGreaterThan(500);
  expect(mended.filter(isWrong).slice(0, 5)).toEqual([]);
});

import { describe } from "@jest/globals";
import { answers } from "../../support/answers.ts";

describe("names", () => {
  answers([
    ["let i = 1; for i in [1] {}", "redeclaration"],
    ["fun f() {}; fun g() { fun f() {} }", "redeclaration"],
    ["for x in [1] { let x = 2; log(x) }", "2 | ok"],
    ["fun f(log: Int): Int { return log }; f(log: 3)", "3: Int"],
    ["fun f(a x: Int, a y: Int) {}", "redeclaration"],
    ["let getAccount = 1", "redeclaration"],
    ["import Comparison\nlet max = 1; max", "1: Int"],
    ["import Comparison\nlet max = 1\nfun main() {}", "redeclaration"],
    ["let constructor = 1; let __proto__ = 2; let toString = 3; constructor + __proto__ + toString", "6: Int"],
    ["(1).constructor", "unknown-member"],
    ["[1].__proto__", "unknown-member"],
    ["let x: constructor = hasOwnProperty", "not-declared, not-declared"],
  ]);
});

describe("types", () => {
  answers([
    ["let s = S(); struct S {}; s", "S(): S"],
    ["if true { struct S {} }", "invalid-declaration"],
    ["if true { access(all) let x = 1 }", "invalid-declaration"],
    ["access(self) struct S {}", "invalid-declaration"],
    ["struct interface A: A {}", "invalid-declaration"],
    ["struct Int {}", "redeclaration"],
    ["struct interface A {}; let x: A? = nil", "type-mismatch"],
    ["struct interface A {}; struct S: A, A {}", "type-mismatch"],
    ["struct interface I {}; struct S {}; S() as? {I}", "type-mismatch"],
    ["struct interface I {}; RoundingRule.towardZero as? {I}", "type-mismatch"],
    ["let a: [Int; 0x2] = [1, 2]", "type-mismatch"],
    ["let r: InclusiveRange<Integer>? = nil", "type-mismatch"],
  ]);
});

describe("functions", () => {
  answers([
    ["let result = 1; fun f(): Int { post { true } return 1 }", "redeclaration"],
    ["fun f(_: Int): Int { return _ }; f(1)", "1: Int"],
    ["let before = 1; fun f() { post { true } }", "redeclaration"],
    ['fun f(): Int { switch 1 { case panic(""): return 1 } }', "unreachable"],
    ["fun f() { return; if true { log(1) } }", "unreachable"],
    ["fun f() { post { result == 1 } }", "not-declared"],
    ["fun g(): Bool { return true }; fun f() { pre { g() } }", "impure-view"],
    ["view fun f(a: [Int]) { a[0] = 1 }", "ok"],
    ["fun f() { var b = 1; let g = view fun() { b = 2 } }", "impure-view"],
    ["fun f(): Int { switch 1 { case 1: return 1\ndefault: return 2 } }; f()", "1: Int"],
    ["fun f(): Int { switch 1 { case 1: break\ndefault: return 2 } }", "missing-return"],
    ['fun f(a: Int?): Int { a ?? panic("") }', "missing-return"],
    ["fun f(): [Int] { return [1] }; f()[0] = 1", "invalid-assignment"],
    ["import Comparison\nclamp(5, 1, 2)", "2: Int"],
    ["[1, 2].toConstantSized<[UInt8; 2]>()", "type-mismatch"],
  ]);
});

describe("what Cadence accepts and cadnum cannot follow is never called wrong", () => {
  answers([
    ["Type<InclusiveRange<Never>>()", "unsupported"],
    [
      Array.from({ length: 202 }, (_, n) => `struct interface I${n}${n ? `: I${n - 1}` : ""} {}`).join("\n"),
      "limit interfaces",
    ],
    ['fun f(): Int { pre { true: panic("x") } }; f() + 1', "unsupported"],
    ["[1] < [2]", "unsupported"],
    ["let f = InclusiveRange", "unsupported"],
    ["let x: FixedSizeUnsignedInteger = -1; log(x); x as! UInt256", "-1 | unsupported"],
    ["fun f(c: Bool): Int { post { b == 1 } if c { return 1 }; let b = 1; return b }", "unsupported"],
    ["struct interface I { fun g() { post { y > 0 }\nlet y = 0 } }", "unsupported"],
  ]);
});

import { describe } from "@jest/globals";
import { verdicts } from "../../support/verdicts.ts";

describe("fields", () => {
  verdicts([
    ["struct S { let a: Int; init() { self.a = 1 } }", "ok"],
    ["struct S { let a: Int }", "uninitialized-field"],
    ["struct S { access(all) a: Int; init() { self.a = 1 } }", "invalid-declaration"],
    ["struct S { let a: Int; var a: Int; init() { self.a = 1 } }", "redeclaration"],
    ["struct S { let a: Int; fun a() {}; init() { self.a = 1 } }", "redeclaration"],
    ["struct S { let next: S?; init() { self.next = nil } }", "ok"],
    ["resource R {}\nstruct S { let r: @R?; init() { self.r <- nil } }", "resource-misuse"],
    ["resource R {}\ncontract C { let r: @R?; init() { self.r <- nil } }", "ok"],
    ["resource R {}\nresource Q { let r: R?; init() { self.r <- nil } }", "resource-misuse"],
  ]);
});

describe("a contract's fields are stored", () => {
  const holding = (type) => `struct F { let f: (fun(): Int)?; init() { self.f = nil } }
    contract C { let x: ${type}; init() { self.x = nil } }\nfun main() {}`;
  verdicts(
    [
      ["{String: [UFix64]}?", "ok"],
      ["AnyStruct?", "ok"],
      ["(fun(): Int)?", "invalid-declaration"],
      ["&Int?", "invalid-declaration"],
      ["StringBuilder?", "invalid-declaration"],
      ["[InclusiveRange<Int>]?", "invalid-declaration"],
      ["F?", "invalid-declaration"],
    ],
    holding,
  );
});

describe("names that every value has", () => {
  verdicts([
    ["struct S { fun getType() {} }", "redeclaration"],
    ["struct S { fun uuid() {} }", "ok"],
    ["resource R { fun uuid() {} }", "redeclaration"],
    ["resource R { fun owner() {} }", "redeclaration"],
    ["contract C { fun account() {} }", "redeclaration"],
    ["contract C { struct account {} }", "redeclaration"],
    ["contract interface C { struct interface account {} }", "redeclaration"],
  ]);
});

describe("functions and initialisers", () => {
  verdicts([
    ["struct S { fun f() }", "invalid-declaration"],
    ["struct S { init() {}\ninit(a: Int) {} }", "redeclaration"],
    ["struct S { setUp() {} }", "invalid-declaration"],
    ["struct S { init() { return 1 } }", "type-mismatch"],
    ["struct S { fun f() { self = S() } }", "invalid-assignment"],
    ["struct S { let a: Int; init() { self.a = 1 }\nfun f(): Int { return a } }", "not-declared"],
    ["struct S { init(a: Int) {} }\nlet s = S(1)", "argument-label"],
    ["struct S { init() {} }\nview fun f(): S { return S() }", "impure-view"],
    ["struct S { var a: Int; view init() { self.a = 1 } }\nview fun f(): S { return S() }", "ok"],
    ["struct S { var a: Int; init() { self.a = 1 }\nview fun f() { self.a = 2 } }", "impure-view"],
  ]);
});

describe("nesting", () => {
  verdicts([
    ["contract C { struct S {}\nresource R {}\nenum E: UInt8 {}\nevent V()\nentitlement N }", "ok"],
    ["contract C { contract D {} }", "invalid-declaration"],
    ["struct S { struct T {} }", "invalid-declaration"],
    ["struct S { event V() }", "invalid-declaration"],
    ["contract interface I { struct interface J {}\nevent V() }", "ok"],
    ["contract interface I { struct S {} }", "invalid-declaration"],
    ["contract C { struct S {} }\nlet s: C.S = C.S()", "ok"],
    ["contract C { struct S {} }\nlet s: S? = nil", "not-declared"],
    ["contract C {}\nlet s: C.S? = nil", "not-declared"],
    ["contract C {}\nlet c = C", "invalid-operand"],
  ]);
});

describe("enums", () => {
  verdicts([
    ["enum E: UInt8 { case a\ncase b }\nlet e: E? = E(rawValue: E.b.rawValue)", "ok"],
    ["enum E { case a }", "invalid-declaration"],
    ["enum E: UFix64 { case a }", "invalid-declaration"],
    ["struct interface I {}\nenum E: UInt8, I { case a }", "invalid-declaration"],
    ["enum E: UInt8 { case a\ncase a }", "redeclaration"],
    ["enum E: UInt8 { fun f() {} }", "invalid-declaration"],
    ["enum E: UInt8 { access(self) case a }", "invalid-declaration"],
    ["struct S { case a }", "invalid-declaration"],
    ["enum E: UInt8 { case a }\nlet e = E.b", "unknown-member"],
    ["enum E: UInt8 { case a }\nlet e = E.a < E.a", "invalid-operand"],
    ['enum E: UInt8 { case a }\nlet e = "\\(E.a)"', "type-mismatch"],
    ["enum E: UInt8 { case a }\nfun f(e: E): Int { switch e { case E.a: return 1 } }", "missing-return"],
  ]);
});

describe("pragmas are judged only at the top level", () => {
  verdicts([
    ['#version("1.0")', "ok"],
    ["#removedType(Old)", "invalid-declaration"],
    ["contract C { #removedType(Old) }", "ok"],
  ]);
});

describe("a script's signature", () => {
  const script = (signature) => `resource R {}\nstruct S {}\nfun main${signature} { panic("") }`;
  verdicts(
    [
      ["(a: {String: [S?]}, b: Address, c: Type): S", "ok"],
      ["(a: Void)", "invalid-declaration"],
      ["(a: [fun(): Int])", "invalid-declaration"],
      ["(a: &Int)", "invalid-declaration"],
      ["(): Never?", "invalid-declaration"],
      ["(): &S", "ok"],
    ],
    script,
  );
});

describe("an enum's case may be named like a member that every value has", () => {
  verdicts([["enum N: UInt8 { case a; case getType }", "ok"]]);
});

describe("beside a destroy event, Cadence overlooks what is no composite", () => {
  verdicts([
    ["resource R { entitlement E }", "invalid-declaration"],
    ["resource R { event ResourceDestroyed()\nentitlement E }", "ok"],
    ["resource R { event ResourceDestroyed()\nstruct S {} }", "invalid-declaration"],
  ]);
});

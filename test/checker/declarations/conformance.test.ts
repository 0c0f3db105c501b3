import { describe } from "@jest/globals";
import { below, verdicts } from "../../support/verdicts.ts";

describe("a function that an interface demands", () => {
  const curve = (member) => `struct interface Curve { view fun rate(at x: UFix64): Number }
    struct Line: Curve { ${member} }\nfun main() {}`;
  verdicts(
    [
      ["view fun rate(at x: UFix64): Number { return x }", "ok"],
      ["view fun rate(at y: UFix64): UFix64 { return y }", "ok"],
      ["", "invalid-conformance"],
      ["fun rate(at x: UFix64): Number { return x }", "invalid-conformance"],
      ["view fun rate(x: UFix64): Number { return x }", "invalid-conformance"],
      ["view fun rate(at x: Number): Number { return x }", "invalid-conformance"],
      ["view fun rate(at x: UFix64): AnyStruct { return x }", "invalid-conformance"],
      ["access(contract) view fun rate(at x: UFix64): Number { return x }", "invalid-conformance"],
    ],
    curve,
  );
});

describe("fields and initialisers that an interface demands", () => {
  verdicts([
    ["struct interface I { access(all) a: Int }\nstruct S: I { var a: Int; init() { self.a = 1 } }", "ok"],
    ["struct interface I { let a: Int }\nstruct S: I { var a: Int; init() { self.a = 1 } }", "invalid-conformance"],
    ["struct interface I { let a: Number }\nstruct S: I { let a: Int; init() { self.a = 1 } }", "invalid-conformance"],
    ["struct interface I { let a: Int }\nstruct S: I { fun a() {} }", "invalid-conformance"],
    ["struct interface I { init(a: Int) }\nstruct S: I { init(b: Int) {} }", "ok"],
    ["struct interface I { init(a: Int) }\nstruct S: I {}", "invalid-conformance"],
    ["struct interface I { init() { log(1) } }", "invalid-declaration"],
  ]);
});

describe("default functions", () => {
  verdicts(
    [
      ["struct S: A {}\nlet n: Int = S().f()", "ok"],
      ["struct S: A, B {}", "invalid-conformance"],
      ["struct S: A, B { fun f(): Int { return 3 } }", "ok"],
      ["struct interface L: A {}\nstruct interface R: A {}\nstruct S: L, R {}", "ok"],
      ["struct interface C: A { fun f(): Int { post { result > 0 } } }\nstruct S: C {}", "ok"],
      ["struct interface C: A { fun f(): Int { return 3 } }", "invalid-conformance"],
      ["struct interface C: A { fun f(): Int }", "invalid-conformance"],
      ["struct interface C: A, B {}", "invalid-conformance"],
      ["struct interface C { fun f() {} }", "invalid-declaration"],
    ],
    below("struct interface A { fun f(): Int { return 1 } }\nstruct interface B { fun f(): Int { return 2 } }"),
  );
});

describe("lists of interfaces", () => {
  verdicts(
    [
      ["resource R: I {}", "type-mismatch"],
      ["struct T: S {}", "type-mismatch"],
      ["struct interface X: Y {}\nstruct interface Y: X {}", "invalid-declaration"],
      ["struct interface K { let a: Bool }\nlet x: {I, K}? = nil", "invalid-conformance"],
      ["struct interface K: I {}\nfun f(k: {K}): {I} { return k }", "ok"],
      ["struct interface K: I {}\nfun f(i: {I}): {K} { return i }", "type-mismatch"],
      ["resource interface K {}\nlet x: {I, K}? = nil", "type-mismatch"],
      ["fun f(i: {I}): Int { return i.b }", "unknown-member"],
      ["contract C { struct interface J {}\nstruct T: C.J {} }", "not-declared"],
    ],
    below("struct interface I { let a: Int }\nstruct S {}"),
  );
});

describe("an entitled member needs the very entitlements that its interface names", () => {
  verdicts(
    [
      ["F, E", "ok"],
      ["E", "invalid-conformance"],
      ["E | F", "invalid-conformance"],
      ["all", "invalid-conformance"],
    ],
    (access) => `entitlement E\nentitlement F\nstruct interface I { access(E, F) fun f() }
      struct S: I { access(${access}) fun f() {} }\nfun main() {}`,
  );
});

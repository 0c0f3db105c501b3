import { describe } from "@jest/globals";
import { below, inMain, verdicts } from "../../support/verdicts.ts";

describe("what an event may carry", () => {
  verdicts(
    [
      ["event V(a: UFix64, b: {String: [Address?]}, c: S, d: Type)", "ok"],
      ["event V(a: E)", "invalid-declaration"],
      ["event V(a: AnyStruct)", "invalid-declaration"],
      ["event V(a: @R)", "invalid-declaration"],
      ["event V(a: fun(): Int)", "invalid-declaration"],
      ["event V(a: Int, a: Int)", "redeclaration"],
    ],
    below("struct S {}\nresource R {}\nenum E: UInt8 {}"),
  );
});

describe("emit", () => {
  verdicts(
    [
      ["emit Paid(amount: 1.0)", "ok"],
      ["emit Paid(1.0)", "argument-label"],
      ["emit Paid(amount: 1)", "type-mismatch"],
      ["Paid(amount: 1.0)", "invalid-operand"],
      ["emit S()", "invalid-operand"],
    ],
    inMain("event Paid(amount: UFix64)\nstruct S {}"),
  );
});

describe("a destroy event cannot fail", () => {
  const vault = (parameter) => `resource R {
      let n: Int; let all: [Int]; let named: {String: Int}
      event ResourceDestroyed(${parameter})
      init() { self.n = 1; self.all = []; self.named = {} }
    }\nfun main() {}`;
  verdicts(
    [
      ["a: Int = self.n", "ok"],
      ["a: Int = self.all.length", "ok"],
      ['a: Int? = self.named["x"]', "ok"],
      ["a: Int = self.all[0]", "invalid-declaration"],
      ["a: Int = self.n + 1", "invalid-declaration"],
      ["a: [Int] = self.all", "invalid-declaration"],
      ["a: Bool = self.n", "type-mismatch"],
    ],
    vault,
  );
  verdicts([
    ["struct S { event ResourceDestroyed() }", "invalid-declaration"],
    ["resource R { event ResourceDestroyed()\nfun f() { emit ResourceDestroyed() } }", "invalid-operand"],
  ]);
});

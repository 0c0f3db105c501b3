import { describe } from "@jest/globals";
import { inMain, verdicts } from "../../support/verdicts.ts";

const script = inMain(`entitlement E
  struct interface I {}
  struct Inner {}
  struct S: I {
    let n: Int; let all: [Int]; let inner: Inner?
    init() { self.n = 1; self.all = []; self.inner = nil }
  }
  fun take(_ r: &Int) {}`);
const withValues = (body) => script(`let n = 1; let s = S(); let all = [1]; let named = {"a": [1]}\n${body}`);

describe("a reference takes its type from what is written beside it", () => {
  verdicts(
    [
      ["let r: &Int = &n", "ok"],
      ["let r = &n as &Number", "ok"],
      ["let r = &n", "cannot-infer"],
      ["take(&n)", "cannot-infer"],
      ["take(&n as &Int)", "ok"],
      ["let r: Int = &n", "type-mismatch"],
      ["let r = &n as &UInt8", "type-mismatch"],
      ['let r = &named["a"] as &[Int]?', "ok"],
      ['let r = &named["a"] as &[Int]', "type-mismatch"],
      ["let r = &n as &Int?", "type-mismatch"],
      ["let r = &n as &Int; let again = &r as &AnyStruct", "type-mismatch"],
      ["let r: &(Int?)? = nil", "type-mismatch"],
    ],
    withValues,
  );
});

describe("a container comes out of a reference as a reference, with no entitlements", () => {
  verdicts(
    [
      ["let r = &s as &S; let a: Int = r.n; let b: &[Int] = r.all; let c: &Inner? = r.inner", "ok"],
      ["let r = &s as &S; let copy: [Int] = r.all", "type-mismatch"],
      ["let r = &s as auth(Mutate) &S; r.all.append(1)", "access-denied"],
      ['let r = &named as &{String: [Int]}; let found: &[Int]? = r["a"]', "ok"],
      ["let r = &all as &[Int]; r.append(1)", "access-denied"],
      ["let r = &all as auth(Insert) &[Int]; r.append(1)", "ok"],
      ["let r = &all as auth(Insert) &[Int]; r.removeLast()", "access-denied"],
      ["let r = &all as auth(Insert) &[Int]; r[0] = 1", "access-denied"],
      ["let r = &all as auth(Insert, Remove) &[Int]; r[0] = 1", "ok"],
      ['let r = &named as auth(Remove) &{String: [Int]}; r.remove(key: "a")', "ok"],
    ],
    withValues,
  );
});

describe("a reference is not its target", () => {
  verdicts(
    [
      ["let r = &n as &Int; let sum = r + 1", "invalid-operand"],
      ["let r = &n as &Int; let sum: Int = *r + 1", "ok"],
      ["let r = &all as &[Int]; let copy: [Int] = *r", "ok"],
      ['let copy: [Int]? = *(&named["a"] as &[Int]?)', "ok"],
      ["let r = &s as &S; let copy = *r", "invalid-operand"],
      ["let copy = *n", "invalid-operand"],
    ],
    withValues,
  );
});

describe("casts", () => {
  verdicts(
    [
      ["let r = &s as auth(E) &S; let weaker = r as &{I}", "ok"],
      ["let r = &s as &S; let stronger = r as auth(E) &S", "type-mismatch"],
      ["let r = &s as &S; let stronger = r as? auth(E) &S", "ok"],
      ["let r = &s as &{I}; let down = r as &S", "type-mismatch"],
      ["let r = &s as &{I}; let down = r as! &S", "ok"],
      ["let r = &Inner() as &Inner; let across = r as? &{I}", "type-mismatch"],
    ],
    withValues,
  );
});

describe("a reference is followed out of its function, and into `before`", () => {
  verdicts([
    [
      "resource R {}\nvar kept: &R? = nil\nfun put() { let r <- create R(); kept = &r as &R; destroy r }\nfun get(): Bool { return kept == nil }",
      "invalid-reference",
    ],
    ["resource R {}\nfun f(_ r: @R) { post { before(&r as &R).uuid > 0 }\ndestroy r }", "invalid-reference"],
  ]);
});

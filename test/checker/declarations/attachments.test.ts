import { describe } from "@jest/globals";
import { below, inMain, verdicts } from "../../support/verdicts.ts";

const BASES = `entitlement E; entitlement F
  struct S {}
  resource interface I {}
  resource R: I { access(E) fun guarded() {} }`;

const ATTACHED = `${BASES}
  attachment Note for S {}
  attachment Seal for I {}
  attachment Key for R { access(E) fun turn() {} }`;

describe("an attachment is for a struct or a resource, and is a resource if that is", () => {
  verdicts(
    [
      ["attachment A for AnyResource { let r: @R; init() { self.r <- create R() } }", "ok"],
      ["attachment A for S { let r: @R; init() { self.r <- create R() } }", "resource-misuse"],
      ["attachment A for Int {}", "invalid-declaration"],
      ["attachment A for Account {}", "invalid-declaration"],
      ["attachment A for R: I {}", "invalid-declaration"],
      ["contract C { attachment A for Later {} }\nstruct Later {}", "not-declared"],
    ],
    below(BASES),
  );
});

describe("`self` and `base` have the entitlements that their function asks for", () => {
  verdicts(
    [
      ["attachment A for R { access(E) fun f() { base.guarded() } }", "ok"],
      ["attachment A for R { fun f() { base.guarded() } }", "access-denied"],
      ["attachment A for R { init() { base.guarded() } }", "access-denied"],
      ["attachment A for R { access(F) fun f() {} }", "invalid-declaration"],
      ["attachment A for S { let list: [Int]; init() { self.list = [] } fun f() { self.list.append(1) } }", "ok"],
      ["attachment A for S { fun f(base: Int) {} }", "redeclaration"],
    ],
    below(BASES),
  );
});

describe("it is made only by `attach`, and held only by its base", () => {
  verdicts(
    [
      ["let r <- attach Seal() to <-create R(); destroy r", "ok"],
      ["let r <- attach Seal() to create R(); destroy r", "resource-misuse"],
      ["attach Seal() to S()", "type-mismatch"],
      ["attach S() to S()", "type-mismatch"],
      ["Note()", "invalid-operand"],
      ["let note: Note? = nil", "type-mismatch"],
      ["let note: &AnyStructAttachment? = S()[Note]", "ok"],
      ["let s = S(); s[Note] = nil", "invalid-operand"],
    ],
    inMain(ATTACHED),
  );
});

describe("a reference passes on its own entitlements, and cannot remove", () => {
  verdicts(
    [
      ["fun f(r: @R) { r[Key]!.turn(); remove Key from r; destroy r }", "ok"],
      ["fun f(r: auth(E) &R) { r[Key]!.turn() }", "ok"],
      ["fun f(r: &R) { r[Key]!.turn() }", "access-denied"],
      ["fun f(r: &{I}) { r[Key] }", "type-mismatch"],
      ["fun f(r: auth(E) &R) { remove Key from r }", "invalid-operand"],
      ["view fun f(r: @R): @R { remove Key from r; return <-r }", "impure-view"],
    ],
    below(ATTACHED),
  );
});

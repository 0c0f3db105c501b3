import { describe } from "@jest/globals";
import { below, verdicts } from "../../support/verdicts.ts";

const withEntitlements = below(`entitlement A; entitlement B; entitlement C
  struct Inner { access(B) fun f() {} }`);

const reading = ([rules, held]) =>
  withEntitlements(`entitlement mapping M { ${rules} }
    struct Outer { access(mapping M) let inner: Inner; init() { self.inner = Inner() } }
    fun f(outer: ${held} &Outer) { outer.inner.f() }`);

describe("a field comes out of a reference with what its mapping gives", () => {
  verdicts(
    [
      [["A -> B", "auth(A)"], "ok"],
      [["A -> B", ""], "access-denied"],
      [["A -> B", "auth(B)"], "access-denied"],
      [["include Identity", "auth(B)"], "ok"],
      [["A -> B\nC -> B", "auth(A | C)"], "ok"],
      [["A -> B\nA -> C\nC -> B", "auth(A | C)"], "access-denied"],
    ],
    reading,
  );
});

describe("a mapping relates entitlements, and includes other mappings once", () => {
  verdicts(
    [
      ["entitlement mapping M { A -> Inner }", "type-mismatch"],
      ["entitlement mapping M { include A }", "type-mismatch"],
      ["entitlement mapping M { include Identity\ninclude Identity }", "invalid-declaration"],
      ["entitlement mapping M { include N }\nentitlement mapping N { include M }", "invalid-declaration"],
      ["contract K { entitlement D }\nentitlement mapping M { K.D -> B }", "not-declared"],
      ["contract K { entitlement D }\ncontract L { entitlement mapping M { K.D -> B } }", "ok"],
    ],
    withEntitlements,
  );
});

describe("only a field of a struct or a resource has one, and it holds no reference", () => {
  verdicts(
    [
      ["struct S { access(mapping Identity) fun f() {} }", "invalid-declaration"],
      ["struct interface S { access(mapping Identity) let r: &Inner }", "invalid-declaration"],
      ["struct interface S { access(mapping Identity) let r: AnyStruct }", "invalid-declaration"],
      ["contract interface K { access(mapping Identity) let inner: Inner }", "invalid-declaration"],
      ["fun f(r: auth(mapping Identity) &Inner) {}", "type-mismatch"],
      ["fun f(m: Identity) {}", "type-mismatch"],
    ],
    withEntitlements,
  );
});

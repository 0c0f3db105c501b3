import { describe } from "@jest/globals";
import { below, verdicts } from "../../support/verdicts.ts";

describe("who may read and write", () => {
  const bank = (where) => (code) => {
    const at = (place) => (place === where ? code : "");
    return `contract Bank {
      struct Account_ {
        access(self) var pin: Int
        access(contract) var debt: Int
        access(all) var name: String
        access(all) let opened: Int
        access(all) var history: [Int]
        init() { self.pin = 0; self.debt = 0; self.name = ""; self.opened = 0; self.history = [] }
        fun inside(a: Account_) { ${at("type")} }
      }
      fun beside(a: Account_) { ${at("contract")} }
    }
    fun outside(a: Bank.Account_) { ${at("outside")} }
    fun main() {}`;
  };
  describe("inside the type", () =>
    verdicts(
      [
        ["a.pin = a.debt", "ok"],
        ["a.opened = 1", "invalid-assignment"],
      ],
      bank("type"),
    ));
  describe("elsewhere in its contract", () =>
    verdicts(
      [
        ["log(a.debt)", "ok"],
        ["log(a.pin)", "access-denied"],
        ["a.debt = 1", "access-denied"],
      ],
      bank("contract"),
    ));
  describe("outside", () =>
    verdicts(
      [
        ["log(a.name)", "ok"],
        ["log(a.debt)", "access-denied"],
        ['a.name = ""', "access-denied"],
        ["a.history.append(1)", "ok"],
        ["a.history[0] = 1", "ok"],
      ],
      bank("outside"),
    ));
});

describe("where a modifier may stand", () => {
  verdicts(
    [
      ["resource R { access(E) fun f() {} }", "ok"],
      ["contract C { access(E) fun f() {} }", "invalid-declaration"],
      ["access(E) fun f() {}", "invalid-declaration"],
      ["access(contract) struct T {}", "invalid-declaration"],
      ["struct interface I { access(self) fun f() }", "invalid-declaration"],
      ["struct T { access(S) fun f() {} }", "type-mismatch"],
      ["struct T { access(Missing) fun f() {} }", "not-declared"],
      ["let e: E? = nil", "type-mismatch"],
    ],
    below("entitlement E\nstruct S {}"),
  );
});

describe("entitlements", () => {
  const call = (text) => {
    const [type, member] = text.split(" → ");
    return `entitlement E\nentitlement F
      struct S { access(E) fun e() {}\naccess(E, F) fun both() {}\naccess(E | F) fun either() {} }
      fun f(s: ${type}) { s.${member}() }\nfun main() {}`;
  };
  verdicts(
    [
      ["S → both", "ok"],
      ["&S → e", "access-denied"],
      ["auth(E) &S → e", "ok"],
      ["auth(E) &S → either", "ok"],
      ["auth(E) &S → both", "access-denied"],
      ["auth(F, E) &S → both", "ok"],
      ["auth(E | F) &S → either", "ok"],
      ["auth(E | F) &S → e", "access-denied"],
    ],
    call,
  );
});

describe("resources are created at home", () => {
  verdicts(
    [
      ["fun f(): @C.R { return <-C.make() }", "ok"],
      ["fun f(): @C.R { return <-create C.R() }", "access-denied"],
    ],
    below("contract C { resource R {}\nfun make(): @R { return <-create R() } }"),
  );
});

import { describe, expect, test } from "@jest/globals";
import { checkSource, verdicts } from "../../support/verdicts.ts";

const alone = (source) => source;

const holding = (rest) => `resource R { fun f() {} }
  transaction {
    let r: @R
    prepare() { self.r <- create R() }
    ${rest}
  }`;

test("a transaction is a program of its own kind, whose `execute` has its conditions", () => {
  const { program } = checkSource("transaction(n: Int) { prepare(signer: &Account) {} pre { n > 0 } }");
  const { parameters, prepare, execute } = program.transaction;
  expect(program.kind).toBe("transaction");
  expect([parameters[0].name, prepare.parameters[0].name]).toEqual(["n", "signer"]);
  expect([execute.preconditions.length, execute.body.length]).toEqual([1, 0]);
});

describe("it takes data as arguments, and accounts as signers", () => {
  verdicts(
    [
      ["transaction(amount: UFix64, key: PublicKey) { prepare(a: &Account, b: auth(Storage) &Account) {} }", "ok"],
      ["transaction(f: fun()) {}", "invalid-declaration"],
      ["transaction(n: Int) { execute { n = 1 } }", "invalid-assignment"],
      ["transaction { prepare(n: Int) {} }", "type-mismatch"],
      ["transaction { execute { later() } }\nfun later() {}", "ok"],
      ["transaction {}\ntransaction {}", "unsupported"],
    ],
    alone,
  );
});

describe("`prepare` sets its fields, as an `init` would", () => {
  verdicts(
    [
      ["transaction { let n: Int }", "uninitialized-field"],
      ["transaction { let n: Int\nprepare() {} }", "uninitialized-field"],
      ["transaction { let n: Int\nprepare() { self.n = 1 } execute { self.n = 2 } }", "invalid-assignment"],
      ["transaction { var n: Int\nprepare() { self.n = 1 } execute { self.n = 2 } post { self.n == 2 } }", "ok"],
      ["transaction { execute { let copy = self } }", "invalid-operand"],
    ],
    alone,
  );
});

describe("its conditions see neither the variables of `execute` nor `before`", () => {
  verdicts(
    [
      ["transaction { execute { let n = 1 } post { n == 1 } }", "not-declared"],
      ["transaction(n: Int) { execute {} post { before(n) == n } }", "invalid-declaration"],
    ],
    alone,
  );
});

describe("`execute` must move each resource out of its field, once", () => {
  verdicts(
    [
      ["execute { destroy self.r }", "ok"],
      ['execute { if true { destroy self.r } else { panic("no") } }', "ok"],
      ["execute {}", "resource-lost"],
      ["execute { if true { destroy self.r } }", "resource-lost"],
      ["execute { if true { return }; destroy self.r }", "resource-lost"],
      ["execute { destroy self.r; self.r.f() }", "resource-moved"],
      ["execute { destroy self.r } post { self.r.uuid > 0 }", "resource-moved"],
      ["execute { let f = fun() { self.r.f() }; destroy self.r }", "resource-misuse"],
    ],
    holding,
  );
});

import { describe } from "@jest/globals";
import { below, verdicts } from "../../support/verdicts.ts";

describe("conditions", () => {
  verdicts(
    [
      ["fun f(a: Int): Int { post { result == before(total) + a } return total + a }", "ok"],
      ["fun f(a: Int) { pre { before(a) == 1 } }", "not-declared"],
      ["fun f(): Int { post { before(result) == 1 } return 1 }", "not-declared"],
      ["fun f(): Int { post { b == 1 } let b = 1; return b }", "ok"],
      ["fun f(): Int { post { before(b) == 1 } let b = 1; return b }", "not-declared"],
      ["fun f() { pre { emit Called() } post { emit Called() } }", "ok"],
      ['fun f() { pre { total: "none" } }', "type-mismatch"],
      ["fun f() { pre { true: total } }", "type-mismatch"],
      ["fun f() { pre { (view fun (): Bool { return true })() } }", "invalid-declaration"],
      ["fun f(): @R { post { result.n == 1 } return <-create R() }", "ok"],
      ["fun f(r: @R) { post { r.n == 1 } destroy r }", "resource-moved"],
      ["fun f(r: @R) { post { before(r.n) == 1 } destroy r }", "ok"],
      ["resource interface I { fun f(r: @R) { pre { r.n == 1 } } }", "ok"],
    ],
    below("var total = 0\nevent Called()\nresource R { let n: Int; init() { self.n = 1 } }"),
  );
});

describe("a view function changes nothing that outlives it", () => {
  verdicts(
    [
      ["view fun f() { let own = [1]; own[0] = 2 }", "ok"],
      ["view fun f() { all[0] = 2 }", "impure-view"],
      ["view fun f() { let own = [1]; own.append(2) }", "impure-view"],
      ["view fun f(r: auth(Mutate) &[Int]) { r[0] = 2 }", "impure-view"],
      ["view fun f(r: @R) { destroy r }", "impure-view"],
      ["view fun f() { log(1) }", "impure-view"],
    ],
    below("let all = [1]\nresource R {}"),
  );
});

import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";
import { answers } from "../support/answers.ts";

const traced = (n, body = "") => `fun f() { pre { emit At(n: ${n}) } post { emit At(n: -${n}) } ${body} }`;
const order = (...steps) => [...steps.map((n) => `At(n: ${n})`), "ok"].join(" | ");

describe("inherited conditions wrap a function in the order of conformance", () => {
  answers(
    [
      [
        `struct interface A { ${traced(1)} }; struct interface B: A { ${traced(2)} }; struct interface C: A { ${traced(3)} }
        struct S: B, C { ${traced(4)} }; S().f()`,
        order(2, 1, 3, 4, -4, -3, -1, -2),
      ],
      [
        `struct interface A { ${traced(1, "emit At(n: 0)")} }; struct interface B { ${traced(2)} }; struct S: A, B {}; S().f()`,
        order(1, 2, 0, -2, -1),
      ],
      [`struct interface A { ${traced(1)} }; struct S: A { fun f() {} }; let f = (S() as {A}).f; f()`, order(1, -1)],
    ],
    "event At(n: Int)",
  );
});

describe("an interface's conditions", () => {
  answers([
    [
      "struct interface I { init(n: Int) { pre { n > 0 } } }; struct S: I { init(n: Int) {} }; S(n: 0)",
      "condition-failed",
    ],
    [
      "struct interface I { let n: Int; init() { post { self.n == 1 } } }; struct S: I { let m: Int; let n: Int; init() { self.m = 0; self.n = 1 } }; S().n",
      "1: Int",
    ],
    [
      "struct interface I { fun f(_ a: Int): Int { post { result == a + 1 } } }; struct S: I { fun f(_ b: Int): Int { return (fun (): Int { return b + 1 })() } }; S().f(1)",
      "2: Int",
    ],
    [
      "resource R { let n: Int; init() { self.n = 1 } }; struct interface I { fun f(_ r: @R) { post { r.n == 1 } } }; struct S: I { fun f(_ r: @R) { destroy r } }; S().f(<-create R())",
      "unsupported",
    ],
  ]);
});

describe("an interface's optional `result`, where the function returns a plain value", () => {
  const calling = (condition) =>
    `struct interface I { fun f(): Int? { post { ${condition} } } }; struct S: I { fun f(): Int { return 1 } }; S().f()`;
  answers([
    [calling("(result ?? 5) == 1"), "unsupported"],
    [calling("true"), "1: Int"],
  ]);
});

describe("a call through an interface finds the value's own function", () => {
  answers(
    [
      [
        "let all: [{Rate}] = [Flat(), Stepped(), Flat()]; all.map(fun (r: {Rate}): Number? { return r.of() })",
        "[1, 2.00000000, 1]: [Number?]",
      ],
      ["(Stepped() as {Rate}).of()?.getType()", "Type<UFix64>(): Type?"],
    ],
    `struct interface Rate { fun of(): Number? { return 1 } }
    struct Flat: Rate {}
    struct Stepped: Rate { fun of(): UFix64 { return 2.0 } }`,
  );
});

describe("`before` and `result`", () => {
  answers([
    ["let xs = [1]; fun f() { post { before(xs).length == 1 && xs.length == 2 } xs.append(2) }; f()", "ok"],
    ["fun f(_ n: Int) { pre { n != 0 } post { before(1 / n) == 1 } }; f(0)", "division-by-zero"],
    [
      "resource R { let n: Int; init() { self.n = 1 } }; fun f(): @R? { post { result?.n == 1 } return <-create R() }; destroy f()",
      "ok",
    ],
  ]);
});

describe("a failed comparison shows both its sides", () => {
  test.each([
    ["assert(1.0 / 3.0 * 3.0 == 1.0)", "`1.0 / 3.0 * 3.0` is 0.99999999."],
    ["let a = 1; let b = 2; assert(a < b && b < a)", "`b` is 2, and `a` is 1."],
    ['fun f(_ s: String) { pre { s.concat("!") == s: "no" } }; f("a")', '`s.concat("!")` is "a!", and `s` is "a".'],
    ["fun f(): Int? { post { result != nil } return nil }; f()", "`result` is nil."],
    ["let a = 1; assert(a < 0 || false)", undefined],
    ["let a = 1; assert(!(a < 0) && false)", undefined],
  ])("%s", (source, note) => {
    const { outcome, diagnostics } = evaluate(source);
    expect(outcome).toBe("runtime-error");
    expect(diagnostics[0].notes?.[0]).toBe(note);
  });
});

describe("a function with inherited conditions is a value only if both signatures read alike", () => {
  answers(
    [
      ["struct S: I { fun f(_ n: Int): Integer { return n } }; let g = S().f; g(0)", "condition-failed"],
      ["struct S: I { fun f(_ n: Int): Int { return n } }; let g = S().f", "unsupported"],
    ],
    "struct interface I { fun f(_ n: Int): Integer { pre { n > 0 } } }",
  );
});

import { describe, expect, test } from "@jest/globals";
import { handleCompare } from "../../playground/src/engine/comparing.ts";

const compared = (source, expression, args = []) => handleCompare({ source, args, expression, type: "Word8" });

const ON_CHAIN = `access(all) contract C {
    access(all) var n: Int
    access(all) fun add(_ by: Int) { self.n = self.n + by }
    init() { self.n = 0 }
}
import "C"
transaction(by: Int) { execute { C.add(by) } }
access(all) fun main(): Int { let seen = C.n; return seen }
transaction { execute { C.add(1) } }`;

describe("a comparison", () => {
  test.each([
    ["a snippet's variable", "let n = 300", "n"],
    ["no program at all", "let n =", "299 + 1"],
    ["a variable of `main`", "fun main() { let n = twice(150) }\nfun twice(_ x: Int): Int { return 2 * x }", "n"],
    ["an argument", "fun main(k: Int, s: String): Int { var n = k; n = n + s.length; return n }", "n", ["297", "a b"]],
    ["a variable as `main` left it", "fun main(): Int { var n = 300; if true { return n }; n = 1; return n }", "n"],
    ["a script's variable, after the transactions before it", ON_CHAIN, "seen", ["300"]],
    ["a contract, after all transactions", ON_CHAIN, "C.n", ["299"]],
  ])("may use %s", (_, source, expression, args = undefined) => {
    const { forms, caveat } = compared(source, expression, args);
    expect([forms.at(-1)?.result.text, caveat]).toEqual(["44", undefined]);
  });

  test.each([
    ["a type error", "let b: UInt8 = true\nlet n = 300"],
    ["a syntax error", "let b = (\nlet n = 300"],
    ["an abort in a function", "f(0)\nlet n = 300\nfun f(_ x: Int): Int { return 1 / x }"],
    ["an error in `main`", "fun main() { let b: UInt8 = true\nlet n = 300 }"],
  ])("goes round %s, and says so", (_, source) => {
    const { forms, caveat } = compared(source, "n");
    expect([forms.at(-1)?.result.text, caveat]).toEqual(["44", "Worked out without line 1, which does not run."]);
  });

  test.each([
    ["let a: Int = true\nlet n = a", "its declaration, at line 2, does not run"],
    ["fun main(n: Int) {}", "`main` needs an argument for it"],
    ["fun f() { let n = 1 }", "directly in `main`"],
  ])("says why a variable has no value in %j", (source, reason) => {
    expect(compared(source, "n")).toMatchObject({ diagnostics: [], caveat: expect.stringContaining(reason) });
  });

  test("calls a name undeclared only if it is", () => {
    expect(compared("let n = 300", "m")).toMatchObject({ forms: [], diagnostics: [{ code: "not-declared" }] });
  });
});

import { describe, expect, test } from "@jest/globals";
import { handleCompare } from "../../playground/src/engine/comparing.ts";
import { run } from "./run.ts";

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

  test("does not pass off an outer variable as a parameter that has no argument", () => {
    expect(compared("let n = 300\nfun main(n: Int) {}", "n").caveat).toMatch(/without line 2/);
  });

  test("calls a name undeclared only if it is", () => {
    expect(compared("let n = 300", "m")).toMatchObject({ forms: [], diagnostics: [{ code: "not-declared" }] });
  });
});

describe("a comparison finds in a variable what the run returned", () => {
  const returning = (parameters, value) => `fun main(${parameters}): Int { let n = Int(${value}); return n }`;
  const counter = (parameters, start) => `access(all) contract C {
    access(all) var n: Int
    access(all) fun add(_ by: Int) { self.n = self.n + by }
    init(${parameters}) { self.n = ${start} }
}
transaction { execute { C.add(1) } }
`;
  const SAVE = "transaction { prepare(s: auth(Storage) &Account) { s.storage.save(5, to: /storage/n) } }\n";
  const SAVED = "getAuthAccount<auth(Storage) &Account>(a).storage.copy<Int>(from: /storage/n)!";

  test.each([
    ["a string in quotes", returning("s: String", "s.length"), ['"ab"']],
    ["a string with a backslash", returning("s: String", "s.length"), ["a\\(b"]],
    ["an empty string", returning("s: String", "s.length"), [""]],
    ["`nil` for a string", returning("s: String?", "s?.length ?? -1"), ["nil"]],
    ["an array", returning("list: [UInt8]", "list[1]"), ["[1, 2]"]],
    ["an address without `0x`", returning("a: Address", "a.toBytes()[7]"), ["f8d6e0586b0a20c7"]],
    ["an account's name", returning("a: Address", "a.toBytes()[7]"), ["@bob"]],
    ["the name of a signer", SAVE + returning("a: Address", SAVED), ["@alice"]],
    ["an argument for a contract", counter("from: Int", "from") + returning("", "C.n"), ["7"]],
    [
      "a contract whose `init` changes another",
      `${counter("", "0")}import "C"\naccess(all) contract D { init() { C.add(5) } }\n${returning("", "C.n")}`,
      [],
    ],
    ["a contract with no access modifiers", counter("", "0").replaceAll("access(all) ", "") + returning("", "C.n"), []],
    [
      "a contract that is imported by a path",
      `${counter("", "0")}import C from "../contracts/C.cdc"\n${returning("", "C.n")}`,
      [],
    ],
    ["the blocks that deployment adds", counter("", "0") + returning("", "getCurrentBlock().height"), []],
  ])("given %s", (_, source, args) => {
    const { result, parts } = run(source, args).ran;
    const { forms, caveat } = handleCompare({ source, args, expression: "n", type: "Int" });
    expect([forms[0]?.result.text, caveat]).toEqual([(result ?? parts.at(-1).result).text, undefined]);
  });

  test("and nothing where the run refuses the argument", () => {
    expect(compared("fun main(n: Int) {}", "n", ["1 + 1"]).caveat).toBe(
      "`n` has no value here: its argument is wrong.",
    );
  });
});

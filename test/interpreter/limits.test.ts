import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";
import { answer } from "../support/answers.ts";

const PAIR = "struct Pair { let a: AnyStruct; let b: AnyStruct; init(_ x: AnyStruct) { self.a = x; self.b = x } }";

describe("whatever grows for ever ends in a limit", () => {
  test.each([
    ["while true {}", "steps"],
    ["for i in InclusiveRange(0, 1 << 60) {}", "steps"],
    ['var s = "a"; while true { s = s.concat(s) }', "steps"],
    ['var s = "a"; while true { s = s.replaceAll(of: "a", with: s.concat(s)) }', "steps"],
    ["var xs = [1]; while true { xs = xs.concat(xs) }", "steps"],
    ["var xs: [AnyStruct] = []; while true { xs = [xs, xs] }", "steps"],
    ["let xs = [1]; while true { xs.append(1) }", "steps"],
    ["let a = 1 << 1000000; let b = a + 1; while true { InclusiveRange(a, b) }", "steps"],
    [`let a: [Int] = [${"1, ".repeat(5000)}f()]\nfun f(): Int { return a.length }\nfun main() {}`, "steps"],
    ["while true { log(1) }", "steps"],
    ["event E(n: Int); while true { emit E(n: 1) }", "steps"],
    [`${PAIR}; var p = Pair(0); while true { p = Pair(p) }`, "steps"],
    ["let d: {Int: Int} = {}; while true { d[d.length] = 0 }", "steps"],
    ["let d: {Int: Int} = {}; while true { d[d.length << 64] = 0 }", "steps"],
    ["var d: {Int: AnyStruct} = {}; while true { d = {0: d, 1: d} }", "steps"],
    ['let b = StringBuilder(); b.append("a"); while true { b.append(b.toString()) }', "steps"],
    ["while true { HashAlgorithm.SHA3_256.hash([]) }", "steps"],
    ["var t = Type<Int>(); while true { t = DictionaryType(key: Type<Int>(), value: t)! }", "nesting"],
    ["let a: [AnyStruct] = []; while a.length < 12 { a.append(&a as &[AnyStruct]) }; log(a)", "steps"],
    ["while true { 2.0.pow(0.5) }", "steps"],
    ["let big = 1 << 500000; while true { big / big }", "steps"],
    ["var n = 3; while true { n = n * n }", "integer-size"],
    ["1 << 4000000000", "integer-size"],
    ["let n = 1 << 1048575; n + n", "integer-size"],
  ])("program %#", (source, limit) => {
    expect(evaluate(source, { maxSteps: 5_000_000 }).diagnostics).toMatchObject([{ code: "limit", limit }]);
  });

  test("recursion, at Cadence's depth or at the end of the host's stack", () => {
    expect(answer("fun f() { f() }; f()")).toMatch(/^limit (call-depth|host-stack)$/);
  });

  test("the work limit names the flag that raises it, and keeps the logs", () => {
    const { logs, diagnostics } = evaluate("log(1); while true {}", { maxSteps: 10_000 });
    expect(logs).toEqual(["1"]);
    expect(diagnostics[0].help).toContain("--max-steps");
  });
});

const nestedArrays = (depth) =>
  Array.from({ length: depth }, (_, n) => `let a${n} = [${n ? `a${n - 1}` : 0}]`).join("\n");

describe("what would cost the checker quadratic time", () => {
  test("deeper arrays are refused", () => expect(answer(nestedArrays(101))).toBe("limit nesting"));

  test("so are more than 200 resources at once", () => {
    const declarations = Array.from({ length: 201 }, (_, n) => `let r${n} <- create R()`).join("\n");
    expect(answer(`resource R {}\nfun f() { ${declarations}; panic("") }`)).toBe("limit resources");
  });

  test.each([
    ["a signature", `fun f(${Array.from({ length: 1000 }, (_, n) => `p${n}: Int`)}) {}`],
    ["a type's name", `struct ${"S".repeat(9000)} {}`],
    ["a written optional", `let x: Int${"?".repeat(33)} = nil`],
    ["an optional that grows", "var x: AnyStruct = 1; while true { x = x as? AnyStruct }"],
  ])("so is %s of absurd size", (_, source) => expect(answer(source)).toMatch(/^limit (type-size|nesting)$/));

  test("errors past the first 10,000 are left out", () => {
    expect(evaluate("x\n".repeat(10_001)).diagnostics).toHaveLength(10_000);
  });
});

describe("large programs still run", () => {
  test.each([
    ["a flat sum", Array(20_000).fill("1").join(" + "), "20000: Int"],
    [
      "a flat sum that recurses",
      `fun f(_ n: Int): Int { return n${" + 1".repeat(100)} + (n == 0 ? 0 : f(n - 1))${" + 1".repeat(100)} }; f(2)`,
      "603: Int",
    ],
    [
      "an else-if chain",
      `let n = 4999\n${Array.from({ length: 5000 }, (_, n) => `if n == ${n} { log(${n}) }`).join(" else ")}`,
      "4999 | ok",
    ],
    ["recursion 1,900 deep", "fun f(_ n: Int): Int { return n == 0 ? 0 : 1 + f(n - 1) }; f(1900)", "1900: Int"],
    ["the largest integer", "((1 << 1048575) - 1 + (1 << 1048575)) % 1000", "135: Int"],
    ["a huge shift of a sized type", "(1 as UInt256) << 100000000000", "0: UInt256"],
    ["arrays nested 100 deep", nestedArrays(100), "ok"],
    [
      "a chain of 200,000 resources, built and destroyed",
      `resource Link { let next: @Link?; init(_ next: @Link?) { self.next <- next } }
      var chain: @Link? <- nil
      for _ in InclusiveRange(1, 200_000) { let rest <- chain <- nil; chain <-! create Link(<-rest) }
      destroy chain`,
      "ok",
    ],
    [
      "a diamond of interfaces 50 deep",
      `struct interface I0 { fun f(): Int { pre { true } return 7 } }
      ${Array.from({ length: 50 }, (_, n) => `struct interface L${n}: I${n} {}; struct interface R${n}: I${n} {}; struct interface I${n + 1}: L${n}, R${n} {}`).join("\n")}
      struct S: I50 {}
      (S() as AnyStruct as! {I0}).f()`,
      "7: Int",
    ],
    [
      "a million copies of a struct with ten fields",
      `struct Wide { ${[..."abcdefghij"].map((name) => `let ${name}: UFix64?`).join("; ")}
        init() { ${[..."abcdefghij"].map((name) => `self.${name} = 1.0`).join("; ")} } }
      var wide = Wide()
      for _ in InclusiveRange(1, 1_000_000) { let copy = wide; wide = copy }`,
      "ok",
    ],
    ["a huge power", "0.5.pow(90000000000.0)", "0.00000000: UFix64"],
  ])("%s", (_, source, expected) => expect(answer(source)).toBe(expected));
});

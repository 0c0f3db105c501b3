import { describe, expect, test } from "@jest/globals";
import { Session } from "../../src/index.ts";

/** The answer to the last of several inputs. */
function after(...inputs) {
  const session = new Session({ maxSteps: 100_000 });
  const { result, diagnostics } = inputs.map((input) => session.evaluate(input)).at(-1);
  return result?.text ?? diagnostics[0]?.code;
}

test.each([
  ["declarations stay", ["let a = 1", "fun f(): Int { return a }", "f() + a"], "2"],
  [
    "a name may be rebound, and old functions keep the old one",
    ["let a = 1", "fun f(): Int { return a }", "let a = 2.0", "[f(), a]"],
    "[1, 2.00000000]",
  ],
  ["but not twice in one input", ["let a = 1; let a = 2"], "redeclaration"],
  ["a type may be rebound", ["struct S {}", "struct S {}", "S()"], "S()"],
  ["a move is remembered", ["resource R {}", "let r <- create R()", "destroy r", "destroy r"], "resource-moved"],
  ["an abort does not make later inputs unreachable", ['panic("x")', "1"], "1"],
])("%s", (_, inputs, expected) => expect(after(...inputs)).toBe(expected));

describe("a failed input changes nothing", () => {
  test.each([
    ["names", ["let a = 1", "let a = 2; let b = 1 / 0", "a"], "1"],
    ["variables", ["var a = 1", "a = 2; 1 / 0", "a"], "1"],
    ["arrays", ["let xs = [[1]]", "xs[0].append(2); xs.append([3]); while true {}", "xs"], "[[1]]"],
    [
      "captured variables",
      [
        "fun make(): fun(): Int { var n = 0; return fun (): Int { n = n + 1; return n } }",
        "let next = make()",
        "next() / 0",
        "next()",
      ],
      "1",
    ],
    ["an array's loop", ["let xs = [1]", "for x in xs { x / 0 }", "xs.append(2); xs"], "[1, 2]"],
    ["resources", ["resource R {}", "let r <- create R()", "destroy r; 1 / 0", "r.getType()"], "Type<R>()"],
  ])("%s", (_, inputs, expected) => expect(after(...inputs)).toBe(expected));

  test("even when it is cut off from outside", () => {
    const session = new Session();
    session.evaluate("var a = 1");
    const onOutput = ({ kind }) => {
      if (kind === "log") throw new Error("cut off");
    };
    expect(() => session.evaluate("a = 2; log(a)", { onOutput })).toThrow("cut off");
    expect(session.evaluate("a").result.text).toBe("1");
  });
});

test("lines count through all inputs", () => {
  const session = new Session();
  const lines = [];
  for (const input of ["1\n2", "1 +", "3"]) session.evaluate(input, { onOutput: ({ line }) => lines.push(line) });
  expect(lines).toEqual([1, 2, 4]);
});

test("typeOf runs nothing", () => {
  expect(new Session().typeOf("UInt8(1 / 0)")).toEqual({ outcome: "ok", type: "UInt8", diagnostics: [] });
});

test.each([
  ["1 + pri", ["price"]],
  ["UFix1", ["UFix128"]],
  ["1 + price.to", ["toBigEndianBytes", "toString"]],
  ["log(UInt8.m", ["max", "min"]],
  ['UFix64.fromString("1.0")?.po', ["pow"]],
  ["missing.", []],
  ["whi", ["while"]],
  ["con", ["continue", "contract"]],
  ["t", ["to", "transaction", "true"]],
  ["pu", []],
  ["go", []],
])("%s completes to %j", (text, candidates) => {
  const session = new Session();
  session.evaluate("let price = 1.0");
  expect(session.complete(text).candidates).toEqual(candidates);
});

describe("with files", () => {
  const files = {
    "flow.json": JSON.stringify({ contracts: { Tally: "lib/Tally.cdc", Seed: "lib/Seed.cdc", Hub: "lib/Hub.cdc" } }),
    "lib/Tally.cdc": "contract Tally { var n: Int; fun add(_ k: Int) { self.n = self.n + k }; init() { self.n = 1 } }",
    "lib/Seed.cdc": 'import "Tally"\ncontract Seed { init() { Tally.add(100) } }',
    "Gauge.cdc": 'import "Tally"\ncontract Gauge { fun n(): Int { return Tally.n } }',
    "lib/Hub.cdc": 'import "Seed"\ncontract Hub { fun f() {} }',
  };
  const last = (options, ...inputs) => {
    const session = new Session({ files, ...options });
    return inputs.map((input) => session.evaluate(input)).at(-1).result?.text;
  };

  test.each([
    ["a contract keeps its state", ["Tally.add(2)", "Tally.n"], "3"],
    ["but not that of a failed input", ["Tally.add(2)", "Tally.add(4); 1 / 0", "Tally.n"], "3"],
    ["nor its imports", ["Tally.add(2)", "Hub.f(); 1 / 0", "Tally.n"], "3"],
    ["nor any trace of them", ["Tally.n; 1 / 0", 'import "Gauge"', "Hub.f(); 1 / 0", "Gauge.n()"], "1"],
    ["a later import is deployed then, with all that it imports", ["Tally.add(2)", "Hub.f()", "Tally.n"], "103"],
    ["a contract that is declared stays", ["contract A { let n: Int; init() { self.n = Tally.n } }", "A.n"], "1"],
  ])("%s", (_, inputs, value) => expect(last({}, ...inputs)).toBe(value));

  test("`set` is applied once, when its contract comes into use", () => {
    expect(last({ set: { "Tally.n": "10" } }, "1", "Tally.add(1); 1 / 0", "Tally.add(2)", "Tally.n")).toBe("12");
  });

  test("an input may be a file, with its own imports and positions", () => {
    const session = new Session({ files });
    session.evaluate('import Tally from "./Tally.cdc"\nfun f(): Int {\n  return Tally.n / 0\n}', { path: "lib/f.cdc" });
    expect(session.evaluate("f()").diagnostics).toMatchObject([{ file: "lib/f.cdc", line: 3, calls: [{ line: 1 }] }]);
  });

  test("it lists what has been declared and imported", () => {
    const session = new Session({ files });
    for (const input of ["struct interface I {}", "var n = Tally.n", "fun f() {}"]) session.evaluate(input);
    expect(session.variables()).toEqual([
      { name: "I", keyword: "struct interface", type: "I" },
      { name: "Tally", keyword: "contract", type: "Tally" },
      { name: "n", keyword: "var", type: "Int", text: "1" },
      { name: "f", keyword: "fun", type: "fun(): Void" },
    ]);
  });
});

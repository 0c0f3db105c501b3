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
  ["con", ["continue"]],
  ["t", ["true"]],
  ["pu", []],
  ["go", []],
])("%s completes to %j", (text, candidates) => {
  const session = new Session();
  session.evaluate("let price = 1.0");
  expect(session.complete(text).candidates).toEqual(candidates);
});

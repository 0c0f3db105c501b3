import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { paintPlain } from "../../src/diagnostics/markup.ts";
import { evaluate, explain, explainIn, explainLiterals, renderExplanation, Session } from "../../src/index.ts";

const rendered = (source, options = {}) =>
  paintPlain(renderExplanation(explain(source, options), { source, path: "a.cdc" }));

describe("a literal", () => {
  test.each([
    ["7", "Int", "By default, an integer literal is an Int."],
    ["-7.5", "Fix64", "By default, a negative literal with a point is a Fix64."],
    ["let a: UInt8 = 7", "UInt8", "The annotation on `a` expects a UInt8."],
    ["7 as UInt8", "UInt8", "`as` expects a UInt8."],
    ["let a: Integer = 7", "Integer", "Under that supertype, its value is an Int."],
    ["let a: AnyStruct = 7", "Int", "picks no number type"],
    ["fun f(_ n: Int8) {}\nf(7)", "Int8", "The parameter `n` expects an Int8."],
    ["fun f(): Int8 { return 7 }", "Int8", "The function returns an Int8."],
    ["var a = UInt8.max\na = 7", "UInt8", "The assignment to `a` expects a UInt8."],
    ["let a: [Word8] = [7]", "Word8", "Each element must be a Word8."],
    ["UInt8.max - 7", "UInt8", "It follows the left operand, `UInt8.max`."],
    ['Int8.fromString("") ?? 7', "Int8", "left of `??`"],
    ["switch UInt8.max { case 7: log(true) }", "UInt8", "The switch is on a UInt8."],
    ["UInt8(7)", "Int", "A conversion passes no type to its argument."],
    ["7 as? UInt8", "Int", "pass no type to their operand"],
    ["-0 as Int8", "Int", "unary `-`"],
    ["7 + UInt8.max", "Int", "A left operand never takes its type from the right."],
    ["let p: UFix64 = 7", "Int", "an integer literal never becomes fixed-point"],
    ["let n: Int = 7.0", "UFix64", "a literal with a point is never an integer"],
  ])("in %j has type %s", (source, type, reason) => {
    expect(explainLiterals(source)).toMatchObject([{ type, reason: expect.stringContaining(reason) }]);
  });

  test("has a span, and is explained in spite of errors around it", () => {
    expect(explainLiterals("nothing\nlet a: UInt8 = 256")).toMatchObject([
      {
        span: { start: 23, end: 26 },
        line: 2,
        check: { passed: false, text: "It does not fit: UInt8 holds 0 to 255." },
      },
    ]);
  });

  test("is not found in what does not parse", () => expect(explainLiterals("1 +")).toEqual([]));
});

describe("a static check", () => {
  test.each([
    ["UInt8.max as Integer", "cast", true, "UInt8 is a subtype of Integer."],
    ["UInt8.max as Int", "cast", false, "UInt8 is not a subtype of Int."],
    ["UInt8(255.9)", "conversion", true, "this one fits"],
    ["Word8(300)", "conversion", false, "this one does not fit"],
    ["1.000000000", "literal", false, "It has 9 decimals, and UFix64 keeps 8."],
    ["let a: Number = UInt8.max", "declaration", true, "UInt8 is a subtype of Number."],
    ["fun f(_ n: Int) {}\nf(UInt8.max)", "widening", false, "UInt8 is not a subtype of Int."],
  ])("in %j is on a %s, and passes: %s", (source, kind, passed, text) => {
    expect(explain(source).decisions.at(-1)).toMatchObject({
      kind,
      check: { passed, text: expect.stringContaining(text) },
    });
  });

  test("never fails on what is unsupported", () => {
    const { outcome, decisions } = explain(
      'import "Missing"\nlet a: UInt8 = Missing.balance\nlet b = a as Missing.Level',
    );
    expect(outcome).toBe("unsupported");
    expect(decisions.filter(({ check }) => check?.passed === false)).toEqual([]);
  });

  test("a mix of types gets the narrowest that covers them", () => {
    expect(explain("[1, 2.0]").decisions.at(-1)).toMatchObject({ kind: "common-type", type: "[Number]" });
  });
});

describe("a loss", () => {
  test.each([
    ["7 / 2", "truncated", "3.5", "0.5"],
    ["-7 / 2", "truncated", "-3.5", "-0.5"],
    ["1.0 / 3.0", "truncated", "0.3333333333333333…", "0.0000000033333333…"],
    ["0.00000001 * 0.5", "truncated", "0.000000005", "0.000000005"],
    ["UInt8(255.9)", "truncated", "255.9", "0.9"],
    ["Int(0.000000000000000000000001 as UFix128)", "truncated", `0.${"0".repeat(23)}1`, `0.${"0".repeat(23)}1`],
    ["Int(-1.25 as Fix128)", "rounded", "-1.25", "0.75"],
    ["UFix64(0.123456785 as UFix128, rounding: RoundingRule.nearestHalfEven)", "rounded", "0.123456785", "0.000000005"],
    ["UFix64(0.123456785 as UFix128, rounding: RoundingRule.awayFromZero)", "rounded", "0.123456785", "-0.000000005"],
    ["(0.00000001 as UFix64?)?.multiplyDivide(1.0, 4.0)", "truncated", "0.0000000025", "0.0000000025"],
    ["2.0.pow(0.5)", "rounded", "1.4142135623730950…", "0.0000000023730950…"],
    ["0.5.pow(10.0)", "rounded", "0.0009765625", "0.0000000025"],
    ["Word8.max + 45", "wrapped", "300", undefined],
    ["Word8.min - 1", "wrapped", "-1", undefined],
    ["Word8(299 + 1)", "wrapped", "300", undefined],
    ["UInt8.max.saturatingAdd(1)", "saturated", "256", undefined],
    ["let n: UInt8 = 250; (&n as &UInt8).saturatingAdd(10)", "saturated", "260", undefined],
    [
      "let n: UFix64? = 1.0; (&n as &UFix64?)?.multiplyDivide(0.00000001, 4.0)",
      "truncated",
      "0.0000000025",
      "0.0000000025",
    ],
    ["Int8.max << 1", "shifted-out", "254", undefined],
    ["UInt64.max << 1000", "shifted-out", undefined, undefined],
  ])("in %s is %s", (source, kind, exact, lost) => {
    const loss = explain(source).steps.at(-1)?.first.loss;
    expect([loss?.kind, loss?.exact, loss?.lost]).toEqual([kind, exact, lost]);
  });

  test.each([
    "8 / 2",
    "1.5 * 2.0",
    "7 % 2",
    "7 >> 1",
    "Word8.max - 1",
    "UFix128(1.5)",
    "4.0.pow(0.5)",
    "UInt8.min << 9",
  ])("is not found in %s", (source) => expect(explain(source).steps.at(-1)?.first).not.toHaveProperty("loss"));
});

describe("a step", () => {
  test.each([
    ["let a = 2\na * 3", "2 * 3"],
    ["let v: Int16 = 5\nUInt8(v)", "UInt8(5 as Int16)"],
    ["let n: Integer = UInt8.max\nn as? UInt8", "(255 as UInt8) as? UInt8"],
    ['UFix64.fromString("1.5")', 'UFix64.fromString("1.5")'],
    ["import Comparison\nclamp(5, min: 1, max: 3)", "clamp(5, min: 1, max: 3)"],
  ])("in %j shows the operands' values", (source, operation) => {
    expect(explain(source).steps.at(-1)?.first.operation).toBe(operation);
  });

  test("shows an array as it was then", () => {
    const { steps } = explain("var b: [UInt8] = [1]\nUInt16.fromBigEndianBytes(b)\nb == b\nb.append(2)");
    expect(steps.map(({ first }) => first.operation)).toEqual(["UInt16.fromBigEndianBytes([1])", "[1] == [1]"]);
  });

  test("sums up a loop", () => {
    const [step] = explain("for i in InclusiveRange(4, 8) { i / 4 }").steps;
    expect(step).toMatchObject({
      count: 5,
      first: { operation: "4 / 4" },
      last: { operation: "8 / 4" },
      losses: { count: 3, first: { operation: "5 / 4" }, total: "1.5" },
    });
  });

  test("calls a total approximate where it is", () => {
    expect(explain("for i in [1, 2] { i / 3 }").steps[0]?.losses?.total).toBe("about 1");
  });

  test("that aborts in a recursion is the innermost run", () => {
    const { steps } = explain("fun f(_ n: UInt8): UInt8 { return n == 0 ? 1 : n * f(n - 1) }\nf(9)");
    expect(steps.at(-1)).toMatchObject({ count: 6, last: { operation: "6 * 120" } });
    expect(steps.at(-1)?.last).not.toHaveProperty("result");
  });

  test("of an endless loop ends at the limit", () => {
    const { outcome, steps } = explain("var i = 0\nwhile true { i = i + 1 }", { maxSteps: 100_000 });
    expect([outcome, steps.length]).toEqual(["limit", 1]);
  });
});

describe("a long explanation", () => {
  const source = `${"1 + 1\n".repeat(10)}7 / 2\n1 / 0`;

  test("keeps the steps that matter most, and counts the rest", () => {
    const { decisions, steps, omitted } = explain(source, { maxEntries: 3 });
    expect(steps.map(({ code }) => code)).toEqual(["1 + 1", "7 / 2", "1 / 0"]);
    expect([decisions.length, omitted]).toEqual([3, { decisions: 33, steps: 9 }]);
  });

  test("says that it is cut short", () => {
    expect(rendered(source, { maxEntries: 3 })).toMatch(/not shown: 9 more operations.*not shown: 33 more decisions/s);
    expect(rendered("for i in InclusiveRange(1, 25) { log(i) }")).toContain("not shown: 5 more lines");
  });

  test("comes of a flat sum of 5,000 terms", () => {
    expect(explain(`1${" + 1".repeat(4999)}`).result?.text).toBe("5000");
  });
});

describe("the page", () => {
  const source = "let a = 1.0\nlet n = Int(-1.5 as Fix128)\na + a\na / 3.0 < a";
  const page = (verbose) => paintPlain(renderExplanation(explain(source), { source, verbose }));

  test("leads with what was lost, and then what surprises", () => {
    const headings = page(false).match(/^(What|Surprises|Result).*/gm);
    expect(headings).toEqual([
      "What was lost",
      "Surprises",
      "What else ran",
      "What the checker decided",
      "Result: true: Bool",
    ]);
  });

  test.each(["Inferred from its value", "Both operands", "By default", "0.33333333 < 1.0"])(
    "leaves %j to verbose",
    (text) => {
      expect([page(false).includes(text), page(true).includes(text)]).toEqual([false, true]);
    },
  );

  test("says so if nothing was lost", () => expect(rendered("1.0 / 4.0")).toContain("No digit was lost."));
});

test("a script takes its arguments", () => {
  const source = "access(all) fun main(a: UFix64): UFix64 { return a / 4.0 }";
  expect(explain(source, { args: ["1.0"] }).steps[0]?.first.operation).toBe("1.0 / 4.0");
  expect(rendered(source)).toContain("`main` needs other arguments");
});

test("in a session, it follows earlier functions and changes nothing", () => {
  const session = new Session();
  session.evaluate("var n = 7\nfun halve() { n = n / 2 }");
  expect(explainIn(session, "halve()\nlet kept = 1").steps).toMatchObject([{ code: "n / 2", line: 2 }]);
  expect(session.evaluate("n").result?.text).toBe("7");
  expect(session.evaluate("kept").outcome).toBe("type-error");
});

test("control characters in a program never reach the page", () => {
  expect(rendered('"\u001b[2J" == "" // \u001b')).not.toContain("\u001b");
});

test.each([
  ["conversions", "let a: UInt8 = 200\nlet b = UInt16(a) * 300 / 7\nlog(b as? UInt8)\nWord8(b)"],
  ["a loop", "var total = 1000.0\nfor day in InclusiveRange(1, 365) {\n    total = total * 1.0001\n}\ntotal"],
  ["a surprise", "Int(-1.5 as Fix128)"],
  ["an abort", "let v: Int16 = 256\nUInt8(v)"],
  ["a type error", "let n = 3\nn as UInt8"],
])("the page for %s", (_, source) => expect(rendered(source)).toMatchSnapshot());

test.each([
  "arithmetic",
  "bitwise",
  "casts",
  "conversions",
  "members",
  "rounding",
  "inference",
  "programs",
  "structs",
  "resources",
  "references",
  "contracts",
])("on a sample of the %s cases, explaining changes no answer and gives plain data", (group) => {
  const cases = readFileSync(new URL(`../conformance/${group}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n");
  for (let index = 0; index < cases.length; index += Math.ceil(cases.length / 25)) {
    const { source, files } = JSON.parse(cases[index]);
    const explanation = explain(source, { files, maxSteps: 10_000_000 });
    expect(explanation).toMatchObject({ ...evaluate(source, { files, maxSteps: 10_000_000 }) });
    expect(JSON.parse(JSON.stringify(explanation))).toEqual(explanation);
    expect(paintPlain(renderExplanation(explanation, { source, files, verbose: true }))).not.toMatch(
      /undefined|<unknown>/,
    );
  }
});

test("in a session, each explanation hears an earlier closure afresh, and a plain input is not traced", () => {
  const session = new Session();
  session.evaluate(
    "fun divider(_ d: Int): fun(Int): Int { return fun(n: Int): Int { return n / d } }\nlet third = divider(3)",
  );
  const operations = (input) => explainIn(session, input).steps.map(({ first, count }) => [first.operation, count]);
  expect(operations("third(7)")).toEqual([["7 / 3", 1]]);
  expect(session.evaluate("third(9)").result?.text).toBe("3");
  expect(operations("third(8)\ndivider(2)(8)")).toEqual([["8 / 3", 2]]);
});

test("where nothing is computed, the types of the literals are explained without --verbose", () => {
  const text = paintPlain(renderExplanation(explain("var a = 1.23\nvar b = -1.23")));
  expect(text).toMatch(/a literal with a point is a UFix64.*a negative literal with a point is a Fix64/s);
});

test.each([
  ['UFix64.fromString("0.")', "a digit on each side"],
  ['UFix64.fromString("1")', "needs a point"],
  ['UFix64.fromString("0.123456789")', "9 decimals"],
  ['UInt8.fromString("1.0")', "no point"],
  ['UInt8.fromString("+1")', "no sign"],
  ['UInt8.fromString("256")', "0 to 255"],
  ['Int.fromString("1_000")', "only digits"],
  ['Int.fromString("")', "needs a digit"],
])("%s says which rule its text breaks", (source, rule) => {
  expect(explain(source).steps.at(-1).first.note).toContain(rule);
});

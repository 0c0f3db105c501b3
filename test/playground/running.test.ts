import { describe, expect, test } from "@jest/globals";
import { noticesOf } from "../../playground/src/analysis.ts";
import { remarksOf } from "../../playground/src/editor/line-remarks.ts";
import { handleCompare, handleRun } from "../../playground/src/engine/running.ts";
import { numberAtCursor } from "../../playground/src/views/number-at-cursor.ts";

function run(source, args = []) {
  const reports = [];
  handleRun({ kind: "run", source, args, patient: false }, (progress) => reports.push(progress));
  const outputs = reports.flatMap(({ output }) => output ?? []);
  return Object.assign({ stages: reports.map(({ stage }) => stage), outputs }, ...reports);
}

describe("a run", () => {
  test("reports each stage as it ends", () => {
    expect(run("let a = 1\nlog(a)").stages).toEqual(["checked", "output", "output", "ran", "explained"]);
  });

  test("counts the logs that are too many to show", () => {
    const { stages, ran } = run("for i in InclusiveRange(1, 1200) { log(i) }");
    expect([stages.filter((stage) => stage === "output").length, ran.omitted.log]).toEqual([1000, 200]);
  });

  test("reports a type error once", () => {
    const { checked, ran } = run("let p: UFix64 = 7");
    expect([checked.diagnostics.length, ran.diagnostics.length]).toEqual([1, 0]);
  });

  test.each([
    ["waits for a missing argument", "n: Int", [], { needsArguments: true, diagnostics: [] }],
    ["takes an empty field as an empty String", "n: String", [], { needsArguments: false, result: { text: '""' } }],
    ["ignores the arguments of deleted parameters", "n: Int", ["1", "2"], { result: { text: "1" } }],
    ["reports a wrong argument", "n: UInt8", ["256"], { diagnostics: [{ code: "invalid-argument" }] }],
  ])("%s", (_, parameter, args, expected) => {
    expect(run(`fun main(${parameter}): AnyStruct { return n }`, args).ran).toMatchObject(expected);
  });
});

describe("beside the lines", () => {
  /** A provisional value is in parentheses. */
  const beside = (source, args) =>
    remarksOf(run(source, args))
      .sort((a, b) => a.at - b.at)
      .map(({ tone, text, type }) => (tone === "provisional" ? `(${text})` : [text, type].join(" ").trim()));

  test.each([
    ["a value that is claimed is not repeated", "1.5 * 2.0 // is `3.0`", ["✓ UFix64"]],
    ["nor is a type", "200 // has type `Int`", ["✓ 200"]],
    ["nor are both", "200 // is 200 and has type `Int`", ["✓"]],
    ["nor is an error", "let n = 0\n1 / n // error: division-by-zero", ["0 Int", "✓"]],
    ["a claim about another variable hides nothing", "let a = 1\nlet b = 2 // `a` is 1", ["1 Int", "2 Int"]],
    ["a stale claim has the true value", "1 + 1 // is 3", ["2 Int"]],
    ["a type error leaves the independent values", "let a = 1\nlet b: UInt8 = a\nb + 1\na + 1", ["(1)", "(2)"]],
    ["so does a syntax error", "let a = 1\nlet b = (\nlet c = a + 2", ["(1)", "(3)"]],
    ["so does an abort", "let n = 300\nlet b = UInt8(n)\nb\nn + 1", ["300 Int", "overflow", "(301)"]],
    ["each abort is shown", "let n = 300\nUInt8(n)\nUInt8(-n)", ["300 Int", "overflow", "underflow"]],
  ])("%s", (_, source, expected) => expect(beside(source)).toEqual(expected));
});

describe("a script's variables", () => {
  const SCRIPT = "let k = 2\nfun main(n: Int): Int {\n var a = n * k\n a = a + 1\n let b = k + 1\n return 10 / a\n}";
  const values = (...args) => remarksOf(run(SCRIPT, args)).map(({ text }) => text);

  test("show their values, with its result", () => {
    expect(values("2")).toEqual(["2", "4", "5", "3"]);
    expect(run(SCRIPT, ["2"]).ran.result.text).toBe("2");
  });

  test("that need no argument show before it is given", () => expect(values()).toEqual(["2", "3"]));
});

describe("a claim", () => {
  const codes = (source) => noticesOf(run(source)).map(({ code }) => code);

  test("that no longer holds is marked, with the edit that mends it", () => {
    expect(noticesOf(run("1 + 1 // is 3"))).toMatchObject([
      { code: "stale-claim", line: 1, fix: { edits: [{ start: 12, end: 13, text: "2" }] } },
    ]);
  });

  test.each([
    ["of an error that does not come is stale", "1 + 1 // error: overflow", ["stale-claim"]],
    ["is judged in spite of an error elsewhere", "x\n1 + 1 // is 3", ["not-declared", "stale-claim"]],
    ["adds nothing to an error on its line", "x + 1 // is 3", ["not-declared"]],
    ["is not made by a comparison", "// A question.\n\n1 == 2", []],
  ])("%s", (_, source, expected) => expect(codes(source)).toEqual(expected));
});

describe("the number that is pictured, with the cursor at ‸", () => {
  test.each([
    ["1.‸0 / 3.0", "1.0"],
    ["1.0 /‸ 3.0", "1.0 / 3.0"],
    ["1.0 / 3.0‸", "1.0 / 3.0"],
    ["UInt8(2.5‸)", "2.5"],
    ["l‸et a = UInt8(2.5)", "UInt8(2.5)"],
    ["let a = 1\na‸", "a"],
    ["1\n2\n‸\n3", "2"],
    ["// ‸\n1\nInt(2.5)", "Int(2.5)"],
    ["let n = 300\nUInt8(n)‸", "UInt8(n)"],
    ['"text"‸', undefined],
  ])("in %j is %s", (marked, code) => {
    const offset = marked.indexOf("‸");
    const { numbers } = run(marked.replace("‸", "")).explained;
    expect(numberAtCursor(numbers, { offset, line: marked.slice(0, offset).split("\n").length })?.code).toBe(code);
  });
});

test.each([
  ["may use the program's variables", "let n = 300", "n", "44"],
  ["does not need a program that passes", "let n =", "299 + 1", "44"],
  ["has no table for an undeclared name", "let n = 300", "m", undefined],
])("a comparison %s", (_, source, expression, converted) => {
  expect(handleCompare({ kind: "compare", source, expression, type: "Word8" }).forms.at(-1)?.result.text).toBe(
    converted,
  );
});

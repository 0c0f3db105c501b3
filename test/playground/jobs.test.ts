import { describe, expect, test } from "@jest/globals";
import { compareJob, runJob } from "../../playground/src/engine/jobs.ts";
import { chooseSpot } from "../../playground/src/views/choose-spot.ts";

function run(source, args = []) {
  const reports = [];
  runJob({ kind: "run", source, args, patient: false }, (progress) => reports.push(progress));
  return Object.assign({ stages: reports.map(({ stage }) => stage) }, ...reports);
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
    const { spots } = run(marked.replace("‸", "")).explained;
    expect(chooseSpot(spots, { offset, line: marked.slice(0, offset).split("\n").length })?.code).toBe(code);
  });
});

test.each([
  ["may use the program's variables", "let n = 300", "n", "44"],
  ["does not need a program that passes", "let n =", "299 + 1", "44"],
  ["has no table for an undeclared name", "let n = 300", "m", undefined],
])("a comparison %s", (_, source, expression, converted) => {
  expect(compareJob({ kind: "compare", source, expression, type: "Word8" }).forms.at(-1)?.result.text).toBe(converted);
});

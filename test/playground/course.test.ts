import { describe, expect, test } from "@jest/globals";
import { judge } from "../../playground/src/course/judge.ts";
import { readLesson } from "../../playground/src/course/lesson.ts";
import { check } from "../../src/index.ts";
import { claimedGuesses, LESSONS, lessonNamed } from "./lessons.ts";
import { run } from "./run.ts";

describe.each(LESSONS)("the lesson $name", ({ name, example, exercise, hints }) => {
  const isPrediction = exercise.kind === "predict";

  test("has an exercise that fails as given", () => {
    expect(judge(isPrediction ? { exercise, guesses: [] } : { exercise, source: exercise.given }).isRight).toBe(false);
  });

  test("has an exercise that passes with its solution", () => {
    const answer = isPrediction ? { guesses: claimedGuesses(exercise) } : { source: exercise.solution };
    const { marks, isRight } = judge({ exercise, ...answer });
    expect(marks.filter((mark) => !mark.isRight)).toEqual([]);
    expect([isRight, marks.length > 0]).toEqual([true, true]);
  });

  test("has a hint", () => expect(hints.length).toBeGreaterThan(0));

  test("has an example that runs to its end, with no warning", () => {
    const { checked, ran } = run(example);
    // One example shows the very mistake that a warning is about.
    const expected = name === "decimals" ? ["convert-before-scale"] : [];
    expect([...checked.diagnostics, ...ran.diagnostics].map(({ code }) => code)).toEqual(expected);
  });

  test("has programs that fit beside its text", () => {
    const lines = [example, exercise.given ?? "", exercise.solution ?? ""].join("\n").split("\n");
    expect(lines.filter(({ length }) => length > 56)).toEqual([]);
  });
});

test("no solution has a warning", () => {
  expect(LESSONS.flatMap(({ exercise }) => check(exercise.solution ?? "").diagnostics)).toEqual([]);
});

test("an example is shown without its claims, and with its other comments", () => {
  expect(lessonNamed("run-time-casts").example).toContain("// It is an Int inside.\nnumber as? Int\nnumber as! Int\n");
});

test("a lesson that lacks a part is refused by name", () => {
  expect(() => readLesson("13-new.md", "# New\n\nText.")).toThrow("the lesson 13-new.md has no `example` fence");
});

describe("a prediction", () => {
  const mark = (code, ending, text, claim = "is `?`") =>
    judge({ exercise: { kind: "predict", lines: [{ code, claim }] }, guesses: [{ ending, text }] }).marks[0];

  test.each([
    ["2.5", "2.50"],
    ["0.5", " .5 "],
    ["1000.0", "1_000"],
    ["0.0", "0"],
    ["-3", "−3"],
    ["nil as Int?", "`nil`"],
    ["[1, 2]", "[1,2]"],
    ["7 as UInt8?", "7 UInt8?"],
    ["7 as UInt8?", "7: UInt8?"],
    ["7 as UInt8?", "Optional(7)"],
    ["7 as UInt8?", "Optional(7 as UInt8)"],
    ["7 as UInt8?", "UInt8(7)"],
    ["nil as UInt16?", "nil UInt16?"],
  ])("that %s gives %j is right", (code, text) => expect(mark(code, "gives", text).isRight).toBe(true));

  test.each([
    ["100", "gives", "10", "not that one"],
    ["0.0", "gives", ".", "not that one"],
    ["2.0 / 3.0", "gives", "0.66666667", "not that one"],
    ["2.0 / 3.0", "gives", "2.0 / 3.0", "not that one"],
    ["7 as UInt8?", "gives", "7 UInt16?", "another type"],
    ["7", "gives", "Optional(7)", "another type"],
    ["nil as Int?", "gives", "Optional(nil)", "another type"],
    ["7 as UInt8?", "gives", "Optional(8)", "not that one"],
    ["1", "gives", "", "no answer yet"],
    ["1 / 0", "gives", "0", "gives no value"],
    ["1 / 0", "is rejected", "", "checker accepts"],
    ["1 + true", "aborts", "", "does not abort"],
  ])("that %s %s %j is wrong", (code, ending, text, remark) => {
    expect(mark(code, ending, text)).toEqual({ isRight: false, remark: expect.stringContaining(remark) });
  });

  test("is judged by running, and not by the claim", () => {
    expect(["2", "3"].map((text) => mark("1 + 1", "gives", text, "is `3`").isRight)).toEqual([true, false]);
  });

  test("of a type must spell it exactly", () => {
    const remarks = ["UFix64", "ufix64", "Fix64"].map((text) => mark("1.5", "gives", text, "has type `?`").remark);
    expect(remarks).toEqual([undefined, "Mind the capitals.", "It has another type."]);
  });
});

describe("a mended program", () => {
  const verdictOn = (body, returns = "UInt8") =>
    judge({
      exercise: lessonNamed("overflow").exercise,
      source: `fun midpoint(_ a: UInt8, _ b: UInt8): ${returns} {\n${body}\n}`,
    });

  test.each([
    ["loses a half", ["return a / 2 + b / 2"], "Yours gives `254`."],
    ["aborts", ["return (a + b) / 2"], "Yours aborts: 255 + 255 is 510, which does not fit in UInt8."],
    ["has another type", ["return (Int(a) + Int(b)) / 2", "Int"], "Yours has type `Int`, not `UInt8`."],
    ["never ends", ["while a == 255 {}\nreturn 0"], expect.stringMatching(/^Yours gets no verdict: .*limit/)],
  ])("that %s is told so, goal by goal", (_, program, remark) => {
    expect(verdictOn(...program).marks[2]).toEqual({ isRight: false, remark });
  });

  test("that does not check is told where", () => {
    expect(verdictOn("return c")).toMatchObject({
      isRight: false,
      obstacle: expect.stringMatching(/rejected.*line 2/),
    });
  });
});

test.each([
  ["divides first", "return left / 31_536_000.0 * 0.025 * stake", /It finds one, at `Exit.fee\(.*off by/],
  [
    "refuses what is hard",
    "pre { stake < 1001.0 }\nreturn stake * 0.025 * left / 31_536_000.0",
    /every input in range/,
  ],
])("a fee that %s does not get past the probe", (_, body, remark) => {
  const source = `contract Exit { fun fee(stake: UFix64, left: UFix64): UFix64 { ${body} } }`;
  expect(judge({ exercise: lessonNamed("probing").exercise, source }).marks.at(-1).remark).toMatch(remark);
});

import { describe, expect, test } from "@jest/globals";
import { judge } from "../../playground/src/course/judge.ts";
import { lackedFunction, startOver } from "../../playground/src/course/starting-over.ts";
import { LESSONS, lessonNamed } from "./lessons.ts";
import { MENDS, withBody } from "./mends.ts";

const verdictOn = (lesson, source) => judge({ exercise: lessonNamed(lesson).exercise, source });
const objections = ({ marks, obstacle }) =>
  [obstacle ?? [], marks.flatMap((mark) => (mark.isRight ? [] : mark.remark))].flat();

test("every exercise with a program to mend has mends to try", () => {
  expect(Object.keys(MENDS)).toEqual(
    LESSONS.filter(({ exercise }) => exercise.kind === "mend").map(({ name }) => name),
  );
});

// The right mends take a whole search each. The browser tests try them, and the hints are followed in lesson-text.test.ts.
describe.each(Object.entries(MENDS))("the exercise %s", (lesson, { wrong }) => {
  test.each(wrong)("refuses %j, and shows where", (body, remark) => {
    const verdict = verdictOn(lesson, withBody(lesson, body));
    expect([verdict.isRight, objections(verdict).join("\n")]).toEqual([false, expect.stringMatching(remark)]);
  });
});

describe("a mended program", () => {
  const { solution } = lessonNamed("resources").exercise;

  test("may try out a call that rightly aborts", () => {
    expect(verdictOn("resources", `${solution}\nredeem(<- create Tin())`).isRight).toBe(true);
  });

  test("cannot pass by counting its calls", () => {
    const counting = `var calls = 0\n${withBody("resources", "calls = calls + 1\nassert(calls < 2)\ndestroy vault\nreturn 100.0")}`;
    expect(verdictOn("resources", counting).isRight).toBe(false);
  });

  test("cannot narrow the search with a comment", () => {
    const source = withBody("as", "return 1.0 / 3.0").replace("fun", "// cadnum-range n=3.0..3.0\nfun");
    expect(verdictOn("as", source).isRight).toBe(false);
  });

  test("that lacks a function is told the way back", () => {
    expect(verdictOn("as", "let inverse = 1.0").obstacle).toMatch(/must declare `inverse`.*Restore the original/);
  });
});

describe("a program that was written for something else", () => {
  const { exercise } = lessonNamed("as");

  test.each([
    ["let third = 1.0 / 3.0", "inverse"],
    ["let third = ( // inverse", "inverse"],
    ["func inverse(", undefined],
  ])("is known by mentioning none of the exercise's functions: %j", (source, name) => {
    expect(lackedFunction(exercise, source)).toBe(name);
  });

  test.each(Object.keys(MENDS))("is not the solution of %s", (lesson) => {
    const { exercise: each } = lessonNamed(lesson);
    expect([lackedFunction(each, each.solution), lackedFunction(each, "")]).toEqual([undefined, expect.any(String)]);
  });

  test("is kept as a comment on starting over, where its errors do no harm", () => {
    const source = startOver(exercise, "let third = (\n*/ 3.0");
    expect(source).toBe(`${exercise.given}\n// What you had before:\n// let third = (\n// */ 3.0\n`);
    expect(verdictOn("as", source.replace(exercise.given, exercise.solution)).isRight).toBe(true);
  });
});

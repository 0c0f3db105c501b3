import { describe, expect, test } from "@jest/globals";
import { judge } from "../../playground/src/course/judge.ts";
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

  test("that was stored for an exercise which has since changed is told the way back", () => {
    expect(verdictOn("as", "let third = 1.0 / 3.0").obstacle).toMatch(/must declare `inverse`.*Restore the original/);
  });
});

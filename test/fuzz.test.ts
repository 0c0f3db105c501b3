import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { caseOf, exercise, readCorpus } from "../fuzz/cases.ts";
import { evaluate } from "../src/index.ts";

const corpus = readCorpus(fileURLToPath(new URL("..", import.meta.url)));
const cases = Array.from({ length: 600 }, (_, seed) => caseOf(seed, corpus));

test("mutated programs and pages raise no exception", () => {
  const faults = cases.flatMap((each) => {
    try {
      exercise(each);
      return [];
    } catch (error) {
      return [{ ...each, error }];
    }
  });
  expect(faults).toEqual([]);
});

test("the mutations reach every phase", () => {
  const outcomes = cases
    .filter(({ kind }) => kind === "program")
    .map(({ text }) => evaluate(text, { maxSteps: 1000 }).outcome);
  expect(outcomes).toEqual(
    expect.arrayContaining(["ok", "syntax-error", "type-error", "runtime-error", "unsupported"]),
  );
});

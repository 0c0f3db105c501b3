import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { caseOf } from "../fuzz/cases.ts";
import { readCorpus } from "../fuzz/corpus.ts";
import { exercise } from "../fuzz/exercise.ts";
import { exerciseTransactions } from "../fuzz/exercise-chain.ts";
import { evaluate, parseBaseline } from "../src/index.ts";

const corpus = readCorpus(fileURLToPath(new URL("..", import.meta.url)));
const cases = Array.from({ length: 360 }, (_, seed) => caseOf(seed, corpus));

test("mutated inputs of every kind raise no exception", () => {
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

const ofKind = (wanted) => cases.filter(({ kind }) => kind === wanted);

test.each([
  ["program", ["ok", "syntax-error", "type-error", "runtime-error"]],
  ["project", ["ok", "syntax-error", "type-error", "runtime-error"]],
  ["arguments", ["ok", "type-error"]],
])("the mutations of the kind %s reach every phase", (kind, expected) => {
  const outcomes = ofKind(kind).map(
    ({ text, files, argsJson }) => evaluate(text, { files, argsJson, maxSteps: 10_000 }).outcome,
  );
  expect(outcomes).toEqual(expect.arrayContaining(expected));
});

test("the transactions succeed, abort and fail to check", () => {
  const outcomes = ofKind("transactions")
    .slice(0, 10)
    .flatMap(({ texts, files }) => exerciseTransactions(texts, files));
  expect(outcomes.map(({ outcome }) => outcome)).toEqual(expect.arrayContaining(["ok", "type-error", "runtime-error"]));
});

test("some damaged baselines can still be read, and some not", () => {
  expect(new Set(ofKind("baseline").map(({ baseline }) => parseBaseline(baseline).ok))).toEqual(new Set([true, false]));
});

import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "@jest/globals";
import { DEFAULT_MAX_STEPS } from "../src/diagnostics/limits.ts";
import { evaluate } from "../src/index.ts";
import { conformanceGroups } from "./support/conformance.ts";
import { portable } from "./support/portable.ts";

const sameTexts = (a, b) => isDeepStrictEqual(a.map(portable), b.map(portable));

function agrees({ outcome, type, value, json, codes, line, logs = [], events, beyond, hostOrder }, actual) {
  if (beyond && actual.outcome === "unsupported") return true;
  if (hostOrder && actual.assumptions.some(({ kind }) => kind === "dictionary-order")) return true;
  const [error] = actual.diagnostics;
  return (
    actual.outcome === outcome &&
    actual.result?.type === type &&
    sameTexts([actual.result?.text, ...actual.logs], [value, ...logs]) &&
    (!codes || codes.includes(error.code)) &&
    (!line || line === error.line) &&
    (!events || sameTexts(actual.events, events)) &&
    (!json || JSON.stringify(actual.result.json, sortKeys) === JSON.stringify(json, sortKeys))
  );
}

function sortKeys(_, value) {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b))) : value;
}

function disagreement(wanted) {
  const actual = evaluate(wanted.source, { files: wanted.files });
  return agrees(wanted, actual) ? [] : [{ wanted, actual }];
}

describe.each([
  ["the reference's recorded answers", "conformance"],
  ["inputs on which an earlier release failed", "reports"],
])("%s", (_, folder) => {
  test.each(conformanceGroups(folder))("%s", (_, cases) => {
    expect(cases.length).toBeGreaterThan(0);
    expect(cases.flatMap(disagreement).slice(0, 5)).toEqual([]);
  });
});

describe("each workload logs what the reference logs, within a tenth of the default allowance", () => {
  const read = (name) => readFileSync(new URL(`../bench/workloads/${name}`, import.meta.url), "utf8");

  test.each(Object.entries(JSON.parse(read("logs.json"))))("%s", (name, logs) => {
    expect(evaluate(read(name), { maxSteps: DEFAULT_MAX_STEPS / 10 })).toMatchObject({
      outcome: "ok",
      logs,
      diagnostics: [],
    });
  });
});

test("values are compared with their entries and fields in any order, and all else as it is", () => {
  expect(portable('{"b": S(y: 2, x: [1, 2]), "a, c": nil}')).toBe(portable('{"a, c": nil, "b": S(x: [1, 2], y: 2)}'));
  expect(portable("{1: 2, 3: 4}")).not.toBe(portable("{1: 4, 3: 2}"));
  expect(portable("S(x: [1, 2], y: 0)")).not.toBe(portable("S(x: [2, 1], y: 0)"));
});

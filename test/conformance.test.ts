import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { DEFAULT_MAX_STEPS } from "../src/diagnostics/limits.ts";
import { evaluate } from "../src/index.ts";
import { conformanceGroups } from "./support/conformance.ts";

function disagreement({ source, outcome, type, value, codes, line, logs = [] }) {
  const actual = evaluate(source);
  const [error] = actual.diagnostics;
  const agrees =
    actual.outcome === outcome &&
    actual.result?.type === type &&
    actual.result?.text === value &&
    (!codes || codes.includes(error.code)) &&
    (!line || line === error.line) &&
    JSON.stringify(actual.logs) === JSON.stringify(logs);
  return agrees ? [] : [{ source, wanted: { outcome, type, value, codes, line, logs }, actual }];
}

describe("the reference's recorded answers", () => {
  test.each(conformanceGroups())("%s", (_, cases) => {
    expect(cases.length).toBeGreaterThan(0);
    expect(cases.flatMap(disagreement).slice(0, 5)).toEqual([]);
  });
});

describe("each workload logs what the reference logs, within a tenth of the default allowance", () => {
  const read = (name) => readFileSync(new URL(`../bench/workloads/${name}`, import.meta.url), "utf8");

  test.each(Object.entries(JSON.parse(read("logs.json"))))("%s", (name, logs) => {
    expect(evaluate(read(name), { maxSteps: DEFAULT_MAX_STEPS / 10 })).toEqual({
      outcome: "ok",
      logs,
      diagnostics: [],
    });
  });
});

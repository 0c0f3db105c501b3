import { type Comparison, compare, type Explanation, explain } from "../../index.ts";
import { explainTest } from "../../unit-tests/explain-test.ts";
import type { ScriptOptions } from "../shared/flags.ts";
import type { RepeatableJob } from "../shared/threads/job.ts";

interface Input {
  readonly source: string;
  /** `name` is that of a test. */
  readonly options: ScriptOptions & { call?: string | undefined; name?: string | undefined };
}

export const EXPLAIN: RepeatableJob<Input, Explanation> = {
  name: "explain",
  run: ({ source, options: { name, ...options } }, { files }) =>
    name === undefined ? explain(source, { ...options, files }) : explainTest(source, name, { ...options, files }),
  errorsOf: ({ diagnostics }) => diagnostics,
};

export const COMPARE: RepeatableJob<{ expression: string; type: string; options: ScriptOptions }, Comparison> = {
  name: "compare",
  run: ({ expression, type, options }, { files }) => compare(expression, type, { ...options, files }),
  errorsOf: ({ diagnostics }) => diagnostics,
};

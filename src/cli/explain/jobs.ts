import { type Comparison, compare, type Explanation, explain } from "../../index.ts";
import { explainTest } from "../../unit-tests/explain-test.ts";
import type { ScriptOptions } from "../shared/flags.ts";
import type { RepeatableJob } from "../shared/threads/job.ts";

export interface ExplainJobOptions extends ScriptOptions {
  readonly call?: string | undefined;
  /** The test to explain. */
  readonly name?: string | undefined;
}

export const EXPLAIN: RepeatableJob<{ source: string; options: ExplainJobOptions }, Explanation> = {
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

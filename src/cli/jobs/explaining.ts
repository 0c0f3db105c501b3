import { type Comparison, compare, type Explanation, explain } from "../../index.ts";
import type { LoneJob } from "../engine/job.ts";
import type { ScriptOptions } from "../flags.ts";

export const EXPLAIN: LoneJob<{ source: string; options: ScriptOptions }, Explanation> = {
  name: "explain",
  run: ({ source, options }) => explain(source, options),
  errorsOf: ({ diagnostics }) => diagnostics,
};

export const COMPARE: LoneJob<{ expression: string; type: string; options: ScriptOptions }, Comparison> = {
  name: "compare",
  run: ({ expression, type, options }) => compare(expression, type, options),
  errorsOf: ({ diagnostics }) => diagnostics,
};

import { type Comparison, compare, type Explanation, explain } from "../../index.ts";
import type { LoneJob } from "../engine/job.ts";
import type { ScriptOptions } from "../flags.ts";

export const EXPLAIN: LoneJob<{ source: string; options: ScriptOptions & { call?: string | undefined } }, Explanation> =
  {
    name: "explain",
    run: ({ source, options }, { files }) => explain(source, { ...options, files }),
    errorsOf: ({ diagnostics }) => diagnostics,
  };

export const COMPARE: LoneJob<{ expression: string; type: string; options: ScriptOptions }, Comparison> = {
  name: "compare",
  run: ({ expression, type, options }, { files }) => compare(expression, type, { ...options, files }),
  errorsOf: ({ diagnostics }) => diagnostics,
};

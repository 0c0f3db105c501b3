import { type Evaluation, evaluate } from "../../run/evaluate.ts";
import type { LoneJob } from "../shared/engine/job.ts";
import type { ScriptOptions } from "../shared/flags.ts";

export const EVALUATE: LoneJob<{ source: string; options: ScriptOptions }, Evaluation> = {
  name: "evaluate",
  run: ({ source, options }, { files, onOutput }) => evaluate(source, { ...options, files, onOutput }),
  errorsOf: ({ diagnostics }) => diagnostics,
};

import { type Evaluation, evaluate } from "../../run/evaluate.ts";
import type { ScriptOptions } from "../shared/flags.ts";
import type { RepeatableJob } from "../shared/threads/job.ts";

export const EVALUATE: RepeatableJob<{ source: string; options: ScriptOptions }, Evaluation> = {
  name: "evaluate",
  run: ({ source, options }, { files, onOutput }) => evaluate(source, { ...options, files, onOutput }),
  errorsOf: ({ diagnostics }) => diagnostics,
};

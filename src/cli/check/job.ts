import { type CheckOptions, type CheckResult, checkWith, type FixResult, fixWith } from "../../lint/check.ts";
import { Codebase } from "../../program/codebase.ts";
import type { ReadFile } from "../shared/files/project-files.ts";
import type { RepeatableJob } from "../shared/threads/job.ts";

interface Input {
  readonly source: string;
  readonly fix: boolean;
  readonly options: Omit<CheckOptions, "files">;
}

/** One for each run, so that shared imports are checked once. A `ReadFile` caches, so its codebase never goes stale. */
const codebases = new WeakMap<ReadFile, Codebase>();

/** With `fix`, it reports what is left after the fixes, at its new position. */
export const CHECK: RepeatableJob<Input, CheckResult & FixResult> = {
  name: "check",
  run({ source, fix, options }, { files }) {
    const codebase = (files && codebases.get(files)) ?? new Codebase({ ...options, files });
    if (files) codebases.set(files, codebase);
    const verdict = checkWith(codebase, source, options);
    if (!fix || !verdict.diagnostics.some((each) => each.fix)) return { ...verdict, source, fixed: 0 };
    const edited = fixWith(codebase, source, options);
    return { ...checkWith(codebase, edited.source, options), ...edited };
  },
  errorsOf: ({ diagnostics }) => diagnostics,
};

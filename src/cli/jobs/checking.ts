import { applyFixes, type CheckResult, check, type FixResult } from "../../lint/check.ts";
import type { LoneJob } from "../engine/job.ts";

/** With `fix`, it reports what is left after the fixes, at its new position. */
export const CHECK: LoneJob<{ source: string; fix: boolean }, CheckResult & FixResult> = {
  name: "check",
  run({ source, fix }) {
    const verdict = check(source);
    if (!fix || !verdict.diagnostics.some((each) => each.fix)) return { ...verdict, source, fixed: 0 };
    const edited = applyFixes(source);
    return { ...check(edited.source), ...edited };
  },
  errorsOf: ({ diagnostics }) => diagnostics,
};

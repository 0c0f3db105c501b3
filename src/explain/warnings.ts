import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { CheckedSource } from "../program/codebase.ts";
import { warningsOfEntry } from "../run/warnings.ts";
import type { Step } from "./explanation.ts";

/** Where only a part of a file runs, as one call or one test does: the file's warnings on what ran. Its steps name it as `file`. */
export function warningsReached(entry: CheckedSource, steps: readonly Step[], file?: string): Diagnostic[] {
  const ran = steps.filter((step) => step.file === file);
  const reached = warningsOfEntry(entry).filter(({ line, endLine }) =>
    ran.some((step) => line <= step.line && step.line <= endLine),
  );
  if (file === undefined) return reached;
  return reached.map((each) => ({
    ...each,
    file,
    ...(each.related && { related: each.related.map((other) => ({ file, ...other })) }),
  }));
}

import { type Diagnostic, toDiagnostics } from "../diagnostics/diagnostic.ts";
import { warningsOnAnswer } from "../lint/on-answer.ts";
import type { CheckedSource } from "../program/codebase.ts";
import type { Evaluation } from "./evaluation.ts";

/** Those that bear on its answer. A source that does not run has none. */
export function warningsOfEntry(entry: CheckedSource): Diagnostic[] {
  const { sources, syntax, problems } = entry;
  return syntax && problems.length === 0 ? toDiagnostics(sources, entry.advise(warningsOnAnswer(entry, syntax))) : [];
}

/** An abort says all that a warning on the same operation would, so that one is left out. */
export function withWarnings(evaluation: Evaluation, warnings: readonly Diagnostic[]): Evaluation {
  const isRepeated = ({ file, span }: Diagnostic): boolean =>
    evaluation.diagnostics.some(
      (error) => error.file === file && error.span.start === span.start && error.span.end === span.end,
    );
  return { ...evaluation, warnings: warnings.filter((warning) => !isRepeated(warning)) };
}

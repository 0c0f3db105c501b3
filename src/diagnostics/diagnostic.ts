import { type Code, OUTCOME_OF_CODE } from "./codes.ts";
import type { LimitName } from "./limits.ts";
import type { Fix, Problem } from "./problem.ts";
import { LineIndex, type Position, type Span, spanOf } from "./span.ts";

/** A position in the entry or, with `file`, in an imported file. */
export interface Place extends Position {
  file?: string;
}

/** A finding as plain data, the same in the library and in `--json`. */
export interface Diagnostic extends Place {
  severity: "error" | "warning";
  code: Code;
  message: string;
  /** The position again, as UTF-16 offsets, for editors. */
  span: Span;
  /** What to write under the source excerpt. */
  label?: string;
  related?: (Place & { span: Span; label: string })[];
  notes?: string[];
  help?: string;
  fix?: Fix;
  /** The calls that led to a run-time error, innermost first. */
  calls?: Place[];
  /** With `unsupported`: the missing feature. */
  feature?: string;
  /** With `limit`: which one. */
  limit?: LimitName;
}

/** In source order. */
export function toDiagnostics(source: string, problems: readonly Problem[]): Diagnostic[] {
  if (problems.length === 0) return [];
  const lines = new LineIndex(source);
  return problems.toSorted((a, b) => a.span.start - b.span.start).map((problem) => toDiagnostic(problem, lines));
}

export function toDiagnostic(problem: Problem, lines: LineIndex): Diagnostic {
  const { code, message, span, label, related, notes, help, fix, calls, feature, limit } = problem;
  return {
    severity: OUTCOME_OF_CODE[code] === "ok" ? "warning" : "error",
    code,
    message,
    ...lines.locate(span),
    span: spanOf(span),
    ...(label && { label }),
    ...(related?.length && {
      related: related.map(({ span, text }) => ({ ...lines.locate(span), span: spanOf(span), label: text })),
    }),
    ...(notes?.length && { notes: [...notes] }),
    ...(help && { help }),
    ...(fix && { fix }),
    ...(calls?.length && { calls: calls.map((call) => lines.locate(call)) }),
    ...(feature && { feature }),
    ...(limit && { limit }),
  };
}

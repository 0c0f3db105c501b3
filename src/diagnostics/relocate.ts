import type { Problem } from "./problem.ts";
import { helpOf } from "./problem.ts";
import type { SourceFile } from "./source-map.ts";
import { PRELUDE_FILE } from "./source-map.ts";
import type { Span } from "./span.ts";

/** A problem of one entry, for the report on another, among whose files the first entry's text is `file`. */
export function relocate(problem: Problem, file: SourceFile): Problem {
  const moved = ({ start, end }: Span): Span =>
    start < PRELUDE_FILE.start ? { start: file.start + start, end: file.start + end } : { start, end };
  return {
    ...problem,
    span: moved(problem.span),
    related: problem.related?.map(({ span, text }) => ({ span: moved(span), text })),
    calls: problem.calls?.map(moved),
    help: helpOf(problem),
    fix: undefined,
    remedies: undefined,
  };
}

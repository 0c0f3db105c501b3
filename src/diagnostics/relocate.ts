import type { Problem } from "./problem.ts";
import { helpOf, remediesOf } from "./problem.ts";
import type { SourceFile } from "./source-map.ts";
import { PRELUDE_FILE } from "./source-map.ts";
import type { Span } from "./span.ts";

/** Moves a problem that was found in an entry into `file`, which holds the same text as an import of another entry. */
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

/** A problem in an imported file, as it would be if that file were the entry. */
export function asInEntry(problem: Problem, file: SourceFile): Problem {
  const local = <Located extends Span>(span: Located): Located => ({
    ...span,
    start: span.start - file.start,
    end: span.end - file.start,
  });
  return {
    ...problem,
    span: local(problem.span),
    operands: problem.operands?.map(({ span, value }) => ({ span: local(span), value })),
    remedies: () =>
      remediesOf(problem).map((each) => ({ ...each, fix: { ...each.fix, edits: each.fix.edits.map(local) } })),
  };
}

import { LineIndex } from "../../../src/diagnostics/span.ts";
import type { Diagnostic, Position, Span } from "../../../src/index.ts";

/** Whether a position with this `file` is one in the editor's text, and not in a module that cadnum has built in. */
export type IsOwn = (file: string | undefined) => boolean;

export const HAS_NO_FILES: IsOwn = (file) => file === undefined;

/** A diagnostic that lies elsewhere is moved to the call that led there or, with none, to `fallback`. */
export function inOwnText(diagnostic: Diagnostic, source: string, isOwn: IsOwn, fallback: Span): Diagnostic {
  const related = diagnostic.related?.filter(({ file }) => isOwn(file));
  const calls = diagnostic.calls?.filter(({ file }) => isOwn(file));
  if (isOwn(diagnostic.file)) return { ...diagnostic, related, calls };
  const [call, ...outer] = calls ?? [];
  return movedTo({ ...diagnostic, related, calls: outer }, source, call ? spanAt(source, call) : fallback);
}

export function movedTo(diagnostic: Diagnostic, source: string, { start, end }: Span): Diagnostic {
  const span = { start, end };
  return {
    ...diagnostic,
    span,
    ...new LineIndex(source).locate(span),
    file: undefined,
    label: undefined,
    fix: undefined,
  };
}

/** The whole lines of a position, less their indentation. */
function spanAt(source: string, { line, endLine }: Position): Span {
  const lines = source.split("\n");
  const end = lines.slice(0, endLine).join("\n").length;
  return {
    start:
      end -
      lines
        .slice(line - 1, endLine)
        .join("\n")
        .trimStart().length,
    end,
  };
}

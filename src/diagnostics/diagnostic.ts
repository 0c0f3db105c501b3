import type { LimitName } from "./codes.ts";
import { type Code, OUTCOME_OF_CODE } from "./codes.ts";
import { type Fix, helpOf, type Problem } from "./problem.ts";
import { type SourceFile, SourceMap } from "./source-map.ts";
import { LineIndex, type Position, type Span } from "./span.ts";

/** A position in the entry or, with `file`, in an imported file. */
export interface FilePosition extends Position {
  file?: string;
}

/** A finding as plain data, the same in the library and in `--json`. */
export interface Diagnostic extends FilePosition {
  severity: "error" | "warning";
  code: Code;
  message: string;
  /** The position again, as UTF-16 offsets, for editors. */
  span: Span;
  /** What to write under the source excerpt. */
  label?: string;
  related?: (FilePosition & { span: Span; label: string })[];
  notes?: string[];
  help?: string;
  fix?: Fix;
  /** The edits in a warning's help, where they change the result. A warning's `fix` never does. */
  suggestion?: Fix;
  /** The calls that led to a run-time error, innermost first. */
  calls?: FilePosition[];
  /** With `unsupported`: the missing feature. */
  feature?: string;
  /** With `limit`: which one. */
  limit?: LimitName;
}

/** Turns spans into places, each in its own file. */
export class Locator {
  private readonly sources: SourceMap;
  private readonly indexes = new Map<SourceFile | undefined, LineIndex>();

  constructor(sources: string | SourceMap) {
    this.sources = typeof sources === "string" ? new SourceMap(sources) : sources;
  }

  /** The `span` that it gives holds offsets into that file's text. */
  place(span: Span): FilePosition & { span: Span } {
    const file = this.sources.fileAt(span.start);
    const lines = this.indexes.get(file) ?? new LineIndex(file?.text ?? this.sources.entry);
    this.indexes.set(file, lines);
    const local = this.local(span);
    return { ...(file && { file: file.path }), ...lines.locate(local), span: local };
  }

  local({ start, end }: Span): Span {
    const offset = this.sources.fileAt(start)?.start ?? 0;
    return { start: start - offset, end: end - offset };
  }

  inOneFile(a: Span, b: Span): boolean {
    return this.sources.fileAt(a.start) === this.sources.fileAt(b.start);
  }
}

/** In source order, the entry's first. */
export function toDiagnostics(sources: string | SourceMap, problems: readonly Problem[]): Diagnostic[] {
  if (problems.length === 0) return [];
  const locator = new Locator(sources);
  return problems.toSorted((a, b) => a.span.start - b.span.start).map((problem) => toDiagnostic(problem, locator));
}

function toDiagnostic(problem: Problem, locator: Locator): Diagnostic {
  const { code, message, span, label, related, notes, calls, feature, limit } = problem;
  const help = helpOf(problem);
  const [fix, suggestion] = [problem.fix, problem.suggestion].map((each) => each && localFix(each, span, locator));
  return {
    severity: OUTCOME_OF_CODE[code] === "ok" ? "warning" : "error",
    code,
    message,
    ...locator.place(span),
    ...(label && { label }),
    ...(related?.length && { related: related.map(({ span, text }) => ({ ...locator.place(span), label: text })) }),
    ...(notes?.length && { notes: [...notes] }),
    ...(help && { help }),
    ...(fix && { fix }),
    ...(suggestion && { suggestion }),
    ...(calls?.length && { calls: calls.map((call) => withoutSpan(locator.place(call))) }),
    ...(feature && { feature }),
    ...(limit && { limit }),
  };
}

/** A fix's edits belong to the diagnostic's own file. */
function localFix({ title, edits }: Fix, span: Span, locator: Locator): Fix | undefined {
  if (!edits.every((edit) => locator.inOneFile(edit, span))) return undefined;
  return { title, edits: edits.map((edit) => ({ ...locator.local(edit), text: edit.text })) };
}

function withoutSpan({ span: _, ...place }: FilePosition & { span: Span }): FilePosition {
  return place;
}

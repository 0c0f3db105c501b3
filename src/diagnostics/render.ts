import type { Diagnostic, FilePosition } from "./diagnostic.ts";
import { type ExcerptRow, excerpt, type Mark } from "./excerpt.ts";
import { type Files, readIfPossible } from "./files.ts";
import { isCodeLine, wrapText } from "./layout.ts";
import { lines, type Markup, styled } from "./markup.ts";
import { printable, printableLine } from "./printable.ts";
import { abridge, plural } from "./wording.ts";

export interface RenderOptions {
  /** The text that the diagnostic's spans index. Without it there is no excerpt. */
  readonly source?: string | undefined;
  /** What to call the source. Without it, positions are given bare. */
  readonly path?: string | undefined;
  /** For excerpts from imported files, which are asked for by a diagnostic's `file`. */
  readonly files?: Files | undefined;
  /** The number to show for the source's first line, when it is part of a larger file. */
  readonly firstLine?: number | undefined;
  /** Columns to fit. Without it, text is not wrapped. */
  readonly width?: number | undefined;
}

/** A diagnostic, or something with codes of its own that is shown as one. */
type Renderable = Omit<Diagnostic, "code"> & { readonly code: string };

/** After this many, a reader is better served by fixing them and running again. */
export const MAX_DIAGNOSTICS_SHOWN = 40;
/** Of a long chain of calls, this many are shown at each end. */
const CALLS_AT_EACH_END = 4;
/** A message may hold a program's own text, as `panic`'s does, and that can be of any length. */
const MAX_MESSAGE_LENGTH = 2_000;
const MIN_WIDTH = 40;

/** The headline, the position, the excerpt with its labels, then notes and help. Ends with a line feed. */
export function renderDiagnostic(diagnostic: Renderable, options: RenderOptions = {}): Markup {
  const { severity, code, message, notes = [], calls = [], help } = diagnostic;
  const { source, path, files, firstLine = 1 } = options;
  const width = Math.max(options.width ?? Number.POSITIVE_INFINITY, MIN_WIDTH);
  const shiftIn = (file: string | undefined): number => (file === undefined ? firstLine - 1 : 0);
  const place = ({ file, line, column }: FilePosition): string => {
    const name = file ?? path;
    return `${name === undefined ? "" : `${printableLine(name)}:`}${line + shiftIn(file)}:${column}`;
  };

  const groups = marksByFile(diagnostic, shiftIn);
  const lastLine = groups.flatMap(({ marks }) => marks).reduce((last, mark) => Math.max(last, mark.endLine), 1);
  const digits = String(lastLine).length;
  const indent = " ".repeat(digits);
  const rule = styled("frame", `${indent} |`);
  const framed = ({ margin, content }: ExcerptRow): Markup => {
    if (margin === "gap") return styled("frame", `${indent} :`);
    return [margin === undefined ? rule : styled("frame", `${String(margin).padStart(digits)} |`), " ", content];
  };
  const remark = (kind: "note" | "help", text: string): Markup[] => {
    const hang = `${indent} = ${kind}: `.length;
    const head = [styled("frame", `${indent} = `), styled("strong", `${kind}: `)];
    // Lines of code are never wrapped, so they get the room of the margin.
    const marginOf = (row: string): string => (isCodeLine(row) ? indent : " ".repeat(hang));
    return wrapText(printable(text), width - hang).map((row, i) => [i === 0 ? head : marginOf(row), row]);
  };

  const title = `${severity}[${code}]`;
  const hang = title.length + ": ".length;
  const headline = wrapText(printableLine(abridge(message, MAX_MESSAGE_LENGTH)), width - hang).map((row, i) => [
    i === 0 ? [styled(severity, title), ": "] : " ".repeat(hang),
    styled("strong", row),
  ]);
  const remarks = [
    ...[...notes, ...describeCalls(calls.map(place))].flatMap((note) => remark("note", note)),
    ...(help === undefined ? [] : remark("help", help)),
  ];
  const shown = groups.flatMap(({ head, marks }, index) => {
    const text = head.file === undefined ? source : readIfPossible(files, head.file);
    const where = [styled("frame", `${indent}${index === 0 ? "-->" : ":::"} `), place(head)];
    const rows = text === undefined ? [] : [rule, ...excerpt(text, marks, width - digits - " | ".length).map(framed)];
    return [...(index === 0 ? [] : [rule]), where, ...rows];
  });
  return lines([...headline, ...shown, ...(shown.length > 1 && remarks.length > 0 ? [rule] : []), ...remarks]);
}

/** The first few dozen, errors before any warning is given room, with blank lines between; then a count of the rest. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: RenderOptions = {}): Markup {
  const ofSeverity = (wanted: Diagnostic["severity"]) => diagnostics.filter(({ severity }) => severity === wanted);
  const byUrgency = [...ofSeverity("error"), ...ofSeverity("warning")];
  const chosen = new Set(byUrgency.slice(0, MAX_DIAGNOSTICS_SHOWN));
  const blocks = diagnostics.filter((each) => chosen.has(each)).map((each) => renderDiagnostic(each, options));
  const rest = byUrgency.slice(MAX_DIAGNOSTICS_SHOWN);
  if (rest.length > 0) blocks.push(lines([styled("strong", `… not shown: ${countDiagnostics(rest)} more`)]));
  return blocks.map((block, i) => (i === 0 ? block : ["\n", block]));
}

/** "2 errors and 1 warning"; empty when there are none. */
export function countDiagnostics(diagnostics: readonly Diagnostic[]): string {
  return (["error", "warning"] as const)
    .flatMap((kind) => {
      const amount = diagnostics.filter(({ severity }) => severity === kind).length;
      return amount === 0 ? [] : [plural(amount, kind)];
    })
    .join(" and ");
}

/** What to underline in each file, the diagnostic's own first. */
function marksByFile(
  diagnostic: Renderable,
  shiftIn: (file: string | undefined) => number,
): { head: FilePosition; marks: Mark[] }[] {
  const shifted = ({ file, span, line, endLine, label }: FilePosition & Pick<Diagnostic, "span" | "label">) => ({
    span,
    label,
    line: line + shiftIn(file),
    endLine: endLine + shiftIn(file),
  });
  const { file, span, label, related = [] } = diagnostic;
  const partsIn = (wanted: string | undefined): Mark[] =>
    related
      .filter((each) => each.file === wanted)
      .map((each) => ({ ...shifted(each), style: "frame", underline: "-" }));
  const parts = partsIn(file);
  const whole: Mark = { ...shifted(diagnostic), style: diagnostic.severity, underline: "^" };
  // Where the labelled parts make up the whole, as two operands do, they are the message.
  const madeOfParts =
    !label && parts.length > 1 && parts.every((each) => each.span.start >= span.start && each.span.end <= span.end);
  const own = madeOfParts
    ? parts.map((part): Mark => ({ ...part, style: whole.style, underline: "^" }))
    : [whole, ...parts];
  const elsewhere = related.filter(
    (each, index) => each.file !== file && related.findIndex((other) => other.file === each.file) === index,
  );
  return [{ head: diagnostic, marks: own }, ...elsewhere.map((head) => ({ head, marks: partsIn(head.file) }))];
}

/** A recursion's repeated place is given once, and the middle of a long chain is counted. */
export function describeCalls(places: readonly string[]): string[] {
  const runs: { place: string; times: number }[] = [];
  for (const place of places) {
    const last = runs.at(-1);
    if (last?.place === place) last.times++;
    else runs.push({ place, times: 1 });
  }
  const notes = runs.map(({ place, times }) => `called from ${place}${times > 1 ? `, ${times} times` : ""}`);
  if (runs.length <= 2 * CALLS_AT_EACH_END + 1) return notes;
  const hidden = runs.slice(CALLS_AT_EACH_END, -CALLS_AT_EACH_END).reduce((sum, { times }) => sum + times, 0);
  return [...notes.slice(0, CALLS_AT_EACH_END), `… ${plural(hidden, "more call")}`, ...notes.slice(-CALLS_AT_EACH_END)];
}

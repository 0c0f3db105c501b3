import { displayWidth, wrapText } from "./layout.ts";
import { type Markup, type Style, styled } from "./markup.ts";
import { printable, printableLine } from "./printable.ts";
import type { Span } from "./span.ts";

/** A stretch of source to underline. */
export interface Mark {
  readonly span: Span;
  /** The numbers to show for the lines on which the span starts and ends. */
  readonly line: number;
  readonly endLine: number;
  readonly label?: string | undefined;
  readonly style: Style;
  readonly underline: "^" | "-";
}

export interface ExcerptRow {
  /** The line number to put beside it, or a sign that lines are left out before it. */
  readonly margin?: number | "gap";
  readonly content: Markup;
}

/** A longer span shows only its first and last lines. */
const MAX_LINES_OF_A_MARK = 3;
/** With no width to fit, a source line is still cut to this many columns. */
const MAX_SOURCE_WIDTH = 160;
/** A label is not squeezed into fewer columns than this. */
const MIN_LABEL_WIDTH = 36;
const TAB = "    ";

/** The part of a mark that lies on one line. */
interface MarkPart extends Span {
  readonly mark: Mark;
  readonly line: number;
  readonly lineSpan: Span;
  readonly label: string | undefined;
}

/** The marked lines of `source`, each followed by its underlines and labels, within `width` columns. */
export function excerpt(source: string, marks: readonly Mark[], width: number): ExcerptRow[] {
  const pieces = marks.flatMap((mark) => piecesOf(source, mark)).sort((a, b) => a.start - b.start || a.end - b.end);
  const rows: ExcerptRow[] = [];
  let shown: { line: number; window: Span } | undefined;
  for (const piece of pieces) {
    if (shown?.line !== piece.line || !isInView(piece, shown.window)) {
      if (shown && piece.line > shown.line + 1) rows.push({ margin: "gap", content: "" });
      shown = { line: piece.line, window: windowAround(source, piece, Math.min(width, MAX_SOURCE_WIDTH)) };
      rows.push({ margin: piece.line, content: showWindow(source, piece.lineSpan, shown.window) });
    }
    for (const content of underline(source, piece, shown.window, width)) rows.push({ content });
  }
  return rows;
}

function piecesOf(source: string, mark: Mark): MarkPart[] {
  const start = Math.min(mark.span.start, source.length);
  const end = Math.min(mark.span.end, source.length);
  const last = Math.max(start, end - 1);
  const lastLine = end > start && source[last] === "\n" ? mark.endLine - 1 : mark.endLine;
  const pieceAt = (offset: number, line: number): MarkPart => {
    const lineSpan = lineAround(source, offset);
    const text = source.slice(lineSpan.start, lineSpan.end);
    const from = line === mark.line ? Math.min(start, lineSpan.end) : lineSpan.end - text.trimStart().length;
    const label = line >= lastLine ? mark.label : undefined;
    return { mark, line, lineSpan, label, start: from, end: Math.max(from, Math.min(end, lineSpan.end)) };
  };

  const pieces = [pieceAt(start, mark.line)];
  if (lastLine - mark.line < MAX_LINES_OF_A_MARK) {
    for (let line = mark.line + 1, offset = start; line < lastLine; line++) {
      offset = source.indexOf("\n", offset) + 1;
      pieces.push(pieceAt(offset, line));
    }
  }
  if (lastLine > mark.line) pieces.push(pieceAt(last, lastLine));
  return pieces;
}

/** The line that holds an offset, without its line break. */
function lineAround(source: string, offset: number): Span {
  const start = offset === 0 ? 0 : source.lastIndexOf("\n", offset - 1) + 1;
  const lineFeed = source.indexOf("\n", offset);
  const end = lineFeed < 0 ? source.length : lineFeed;
  return { start, end: source[end - 1] === "\r" ? end - 1 : end };
}

function isInView(piece: MarkPart, window: Span): boolean {
  return piece.start >= window.start && piece.end <= window.end;
}

/** As much of the piece's line as fits in `width`: a little context, the piece, and then whatever surrounds it. */
function windowAround(source: string, { start, lineSpan }: MarkPart, width: number): Span {
  if (reach(source, lineSpan.start, lineSpan.end, width) === lineSpan.end) return lineSpan;
  const room = width - "……".length;
  const context = reach(source, start, lineSpan.start, Math.floor(room / 4));
  const end = reach(source, context, lineSpan.end, room);
  return { start: reach(source, end, lineSpan.start, room), end };
}

/** How far from `from` towards `to`, in either direction, whole characters fill at most `width` columns. */
function reach(source: string, from: number, to: number, width: number): number {
  const isPairAt = (offset: number): boolean => (source.codePointAt(offset) ?? 0) > 0xffff;
  let offset = from;
  for (let used = 0; offset !== to; ) {
    const next = to > from ? offset + (isPairAt(offset) ? 2 : 1) : offset - (isPairAt(offset - 2) ? 2 : 1);
    // Even a combining mark counts, or a line of them would have no bound.
    used += Math.max(1, displayWidth(show(source.substring(offset, next))));
    if (used > width) break;
    offset = to > from ? Math.min(next, to) : Math.max(next, to);
  }
  return offset;
}

function show(text: string): string {
  return printable(text).replaceAll("\t", TAB);
}

function showWindow(source: string, line: Span, window: Span): Markup {
  const cut = (isCut: boolean): Markup => styled("dim", isCut ? "…" : "");
  return [cut(window.start > line.start), show(source.slice(window.start, window.end)), cut(window.end < line.end)];
}

function underline(source: string, piece: MarkPart, window: Span, width: number): Markup[] {
  const { style } = piece.mark;
  const widthOf = (start: number, end: number): number => displayWidth(show(source.slice(start, end)));
  const indent = widthOf(window.start, piece.start) + (window.start > piece.lineSpan.start ? 1 : 0);
  const length = Math.max(1, widthOf(piece.start, Math.min(piece.end, window.end)));
  const row = (column: number, text: string): Markup => [" ".repeat(column), styled(style, text)];
  const rule = piece.mark.underline.repeat(length);
  if (piece.label === undefined) return [row(indent, rule)];

  const label = printableLine(piece.label);
  const beside = indent + length + 1;
  if (width - beside >= Math.min(displayWidth(label), MIN_LABEL_WIDTH)) {
    return wrapText(label, width - beside).map((text, i) =>
      i === 0 ? row(indent, `${rule} ${text}`) : row(beside, text),
    );
  }
  const below = Math.max(0, Math.min(indent, width - Math.min(displayWidth(label), MIN_LABEL_WIDTH)));
  return [row(indent, rule), ...wrapText(label, width - below).map((text) => row(below, text))];
}

import { displayWidth, wrapText } from "../../diagnostics/layout.ts";
import { type Markup, type Style, styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import type { RenderOptions } from "../../diagnostics/render.ts";
import type { Surprise } from "../../diagnostics/surprises.ts";

/** Prose needs a measure even in a pipe, and is hard to read across a very wide terminal. */
const DEFAULT_WIDTH = 80;
const MIN_WIDTH = 32;
const MAX_WIDTH = 100;

export function widthOf({ width = DEFAULT_WIDTH }: RenderOptions): number {
  return Math.min(Math.max(width, MIN_WIDTH), MAX_WIDTH);
}

/** Text wrapped to `width`, every row after `indent` spaces. */
export function paragraph(text: string, indent: number, width: number, style?: Style): Markup[] {
  return wrapText(printableLine(text), width - indent).map((row) => [
    " ".repeat(indent),
    style ? styled(style, row) : row,
  ]);
}

/** `head`, then text from `column` on: beside it if it is narrow enough, else under it. */
export function hanging(head: Markup, headWidth: number, rows: readonly Markup[], column: number): Markup[] {
  const indented = rows.map((row): Markup => [" ".repeat(column), row]);
  if (rows.length === 0 || headWidth + 2 > column) return [head, ...indented];
  return [[head, " ".repeat(column - headWidth), rows[0] ?? ""], ...indented.slice(1)];
}

export function measure(text: string): number {
  return displayWidth(printableLine(text));
}

export function heading(text: string): Markup {
  return styled("strong", text);
}

/** The blocks that have rows, a blank row apart. */
export function spaced(blocks: readonly (readonly Markup[])[]): Markup[] {
  return blocks.filter((rows) => rows.length > 0).flatMap((rows, index) => (index === 0 ? rows : ["", ...rows]));
}

export function renderSurprise({ id, title, text }: Surprise, indent: number, width: number): Markup[] {
  return [...paragraph(`surprise[${id}]: ${title}`, indent, width, "warning"), ...paragraph(text, indent + 2, width)];
}

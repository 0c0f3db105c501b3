import type { Span } from "../../diagnostics/span.ts";
import { scan } from "../../lexer/scan.ts";

// What a baseline knows a failure by: words that no edit elsewhere, and no change of indentation, can alter.

const MAX_LENGTH = 200;

/** The code from an offset to the end of its line, without comments. */
export function codeFrom(source: string, offset: number): string {
  const [line = ""] = source.slice(offset, offset + MAX_LENGTH).split("\n");
  const comment = scan(line).find(({ kind }) => kind === "comment");
  return compact(line.slice(0, comment?.start));
}

/** The first line of an example that is not blank or a comment. */
export function openingOf(source: string, { start, end }: Span): string {
  const found = /^[ \t]*[^\s/*]/m.exec(source.slice(start, end));
  return found ? codeFrom(source, start + found.index + found[0].length - 1) : "";
}

export function compact(text: string): string {
  return text.slice(0, MAX_LENGTH).replace(/\s+/g, " ").trim();
}

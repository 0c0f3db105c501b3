import type { Span } from "../../diagnostics/span.ts";
import { ANNOUNCES_VALUES } from "../spellings.ts";
import { readClaims } from "./claim-reader.ts";
import type { Claim, ValueClaim } from "./claims.ts";
import type { Paragraph } from "./layout.ts";
import type { Sides } from "./neighbours.ts";
import { looksLikeCode } from "./shapes.ts";
import type { Token } from "./tokens.ts";

/** A line of a comment that is not blank, without its slashes and stars. */
export interface CommentLine extends Span {
  readonly text: string;
  readonly claims: readonly Claim[];
}

/** A paragraph that has been read, where it stands. */
export interface Comment extends Paragraph, Sides {
  readonly lines: readonly CommentLine[];
  /** Whether it stands over the statement below, and not under the one above. */
  readonly looksForward: boolean;
}

export function linesOf({ text, start }: Token, isDeclared: (name: string) => boolean): CommentLine[] {
  const body = text.startsWith("/*") ? text.replace(/\*\/$/, "") : text;
  return Array.from(body.matchAll(/[^\s/*][^\r\n]*/g), ({ 0: line, index }) => ({
    start: start + index,
    end: start + index + line.trimEnd().length,
    text: line.trimEnd(),
    claims: readClaims(line.trimEnd(), start + index, isDeclared),
  }));
}

/** The values of a comment that is "Output:" or the like, and then one value on each line. */
export function listedValues([heading, ...items]: readonly CommentLine[]): ValueClaim[] {
  const manner = heading && ANNOUNCES_VALUES.find(({ words }) => words.test(heading.text))?.manner;
  if (!manner) return [];
  const values = items.flatMap(({ claims: [claim] }) =>
    claim?.kind === "value" && (claim.manner === "bare" || claim.isAlone) ? { ...claim, manner, isAlone: false } : [],
  );
  return values.length === items.length ? values : [];
}

/** Whether a comment goes on, after an error claim, to show the code that it speaks of. */
export function showsCode(lines: readonly CommentLine[]): boolean {
  const first = lines.findIndex(({ claims }) => claims.some(({ kind }) => kind === "error"));
  return first >= 0 && lines.slice(first + 1).some(({ text }) => looksLikeCode(text));
}

import { applyEdits } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { scan } from "../lexer/scan.ts";
import { parse } from "./parse.ts";
import { spannedParts } from "./syntax-walk.ts";

/** A quick test for a comment, and then a line that could go on with an expression. */
const MAY_REGROUP = /(?:^[ \t]*\/\/[^\n]*\n|\*\/)\s*(?:as\b|[-+*%&|^<>=!?.([]|\/[^/*])/m;
const CONTINUES = /^(?:as\b|[-+*/%&|^<>=!?.([])/;

/** The comment lines that change how the source parses. */
export function regroupingComments(source: string): Span[] {
  if (!MAY_REGROUP.test(source)) return [];
  const lexemes = scan(source);
  const suspects: { comment: Span; after: number }[] = [];
  let after = 0;
  let comment: Span | undefined;
  for (const lexeme of lexemes) {
    if (lexeme.kind === "comment") {
      if (comment === undefined && source.slice(after, lexeme.start).includes("\n")) comment = lexeme;
      continue;
    }
    if (comment && CONTINUES.test(source.slice(lexeme.start, lexeme.end))) suspects.push({ comment, after });
    [after, comment] = [lexeme.end, undefined];
  }
  if (suspects.length === 0) return [];
  const blanks = lexemes
    .filter(({ kind }) => kind === "comment")
    .map(({ start, end }) => ({ start, end, text: source.slice(start, end).replace(/[^\n]/g, " ") }));
  const [written, plain] = [source, applyEdits(source, blanks)].map(nodesByEnd);
  return suspects.filter(({ after }) => written?.get(after) !== plain?.get(after)).map((suspect) => suspect.comment);
}

/** How many nodes of the syntax tree end at each offset. */
function nodesByEnd(source: string): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { end } of spannedParts(parse(source).program)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return counts;
}

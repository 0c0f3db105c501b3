import { printableLine } from "../../diagnostics/printable.ts";
import type { Fix, Problem } from "../../diagnostics/problem.ts";
import { edit } from "../../diagnostics/problem.ts";
import { type Span, spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";

export type Details = Pick<Problem, "label" | "related" | "notes" | "help" | "fix" | "remedies" | "isOutright">;

export function syntax(span: Span, message: string, details: Details): Problem {
  return { code: "syntax", span: spanOf(span), message, ...details };
}

export const across = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });
export const between = (first: Span, last: Span): Span => ({ start: first.end, end: last.start });
export const justAfter = ({ end }: Span): Span => ({ start: end, end });

export function fix(title: string, span: Span, text: string): Fix {
  return { title, edits: [edit(span, text)] };
}

/** The help and the fix for putting `text` in place of a span. */
export function rewrite(span: Span, text: string): Details {
  return { help: `write ${quote(text)}`, fix: fix(`Write ${quote(text)}`, span, text) };
}

/** Completes "found …". */
export function describeToken({ tokenType, image }: Token): string {
  switch (tokenType) {
    case t.End:
      return "the end of the source";
    case t.PlainString:
    case t.TemplateHead:
      return "a string";
    case t.TemplateMiddle:
    case t.TemplateTail:
      return "`)`";
    default:
      return printableLine(quote(image));
  }
}

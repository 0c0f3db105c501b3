import type { IToken } from "chevrotain";
import type { Span } from "../diagnostics/span.ts";
import { KEYWORDS } from "./keywords.ts";
import { lex } from "./lex.ts";
import * as t from "./tokens.ts";

export interface Lexeme extends Span {
  readonly kind: "name" | "keyword" | "number" | "string" | "comment" | "punctuation" | "invalid";
}

/**
 * Splits any text into lexemes, leaving out only white space. An unclosed string runs to the end of its line, and an
 * unclosed comment to the end of the text. A template's `\(` and `)` belong to the string lexemes around them.
 */
export function scan(source: string): Lexeme[] {
  return lex(source).map((token) => {
    const start = token.startOffset;
    const beforeCrLf = token.tokenType === t.LineComment && token.image.endsWith("\r");
    return { kind: kindOf(token), start, end: start + token.image.length - (beforeCrLf ? 1 : 0) };
  });
}

function kindOf({ tokenType, image }: IToken): Lexeme["kind"] {
  switch (tokenType) {
    case t.Identifier:
      return KEYWORDS.has(image) ? "keyword" : "name";
    case t.AsOptional:
    case t.AsForced:
      return "keyword";
    case t.Numeral:
      return "number";
    case t.PlainString:
    case t.TemplateHead:
    case t.TemplateMiddle:
    case t.TemplateTail:
    case t.UnclosedString:
      return "string";
    case t.LineComment:
    case t.BlockComment:
    case t.UnclosedComment:
      return "comment";
    case t.Stray:
      return "invalid";
    default:
      return "punctuation";
  }
}

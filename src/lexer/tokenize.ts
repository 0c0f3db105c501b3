import type { IToken, TokenType } from "chevrotain";
import { limit, MAX_TOKENS } from "../diagnostics/limits.ts";
import { Halt } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { lex } from "./lex.ts";
import * as t from "./tokens.ts";

/** A token, with what the grammar needs to know of the white space and comments before it. */
export interface Token extends IToken, Span {
  readonly index: number;
  /** Nothing stands between it and the token before. */
  readonly touches: boolean;
  /** It is on a later line than the token before. */
  readonly onNewLine: boolean;
  /** Not even a comment stands before it on its line. */
  readonly startsLine: boolean;
  /** How many lines between it and the token before begin with a comment. */
  readonly commentLines: number;
  /** Its position as Cadence counts tokens, in which white space and the parts of a comment count too. */
  readonly ordinal: number;
}

/** A source's tokens without its comments, and last of all an `End`. Every span is moved on by `offset`. */
export class TokenList {
  readonly tokens: Token[];
  readonly end: Token;
  readonly span: Span;
  private readonly source: string;

  constructor(source: string, offset: number) {
    this.source = source;
    this.span = { start: offset, end: offset + source.length };
    this.tokens = tokenize(source, offset);
    this.end = this.tokens.at(-1) as Token;
  }

  /** Outside the list, on either side, there is only `End`. */
  at(index: number): Token {
    return this.tokens[index] ?? this.end;
  }

  before(token: Token, distance = 1): Token {
    return this.at(token.index - distance);
  }

  after(token: Token, distance = 1): Token {
    return this.at(token.index + distance);
  }

  text(start: number, end: number): string {
    return this.source.slice(start - this.span.start, end - this.span.start);
  }
}

function tokenize(source: string, offset: number): Token[] {
  const pieces = lex(source);
  const excess = pieces[MAX_TOKENS];
  if (excess) {
    const start = offset + excess.startOffset;
    throw new Halt(limit("tokens", { start, end: start + excess.image.length }));
  }
  pieces.push({ image: "", startOffset: source.length, tokenType: t.End, tokenTypeIdx: indexOf(t.End) });

  const tokens: Token[] = [];
  let read = 0;
  let ordinal = 0;
  let touches = true;
  let onNewLine = false;
  let commentLines = 0;
  for (const { image, startOffset, tokenType: lexed } of pieces) {
    const startsLine = hasLineFeed(source, read, startOffset);
    onNewLine ||= startsLine;
    if (read < startOffset) {
      touches = false;
      ordinal++;
    }
    read = startOffset + image.length;
    if (lexed === t.LineComment || lexed === t.BlockComment) {
      touches = false;
      onNewLine ||= image.includes("\n");
      if (startsLine) commentLines++;
      ordinal += lexed === t.LineComment ? 1 : image.split(/(\/\*|\*\/)/).filter(Boolean).length;
      continue;
    }
    const tokenType = (lexed === t.Identifier && t.KEYWORD_TYPES.get(image)) || lexed;
    tokens.push({
      image,
      startOffset,
      tokenType,
      tokenTypeIdx: indexOf(tokenType),
      start: offset + startOffset,
      end: offset + read,
      index: tokens.length,
      touches,
      onNewLine,
      startsLine,
      commentLines,
      ordinal: ordinal++,
    });
    touches = true;
    onNewLine = false;
    commentLines = 0;
  }
  return tokens;
}

const indexOf = (type: TokenType): number => type.tokenTypeIdx ?? 0;

function hasLineFeed(source: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (source[at] === "\n") return true;
  return false;
}

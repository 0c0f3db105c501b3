import type { Span } from "../diagnostics/span.ts";
import { lex, type MutableToken, newToken } from "./lex.ts";
import * as t from "./tokens.ts";

/** A token, with what the grammar needs to know of the white space and comments before it. */
export type Token = Readonly<MutableToken>;

/** A source's tokens without its comments, and last of all an `End`. Every span is moved on by `offset`. */
export class TokenList {
  readonly tokens: Token[];
  readonly end: Token;
  readonly span: Span;
  private readonly source: string;
  private byImage: Map<string, Token[]> | undefined;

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

  /** All the tokens with this text. */
  spelling(image: string): readonly Token[] {
    if (!this.byImage) {
      this.byImage = new Map();
      for (const token of this.tokens) {
        if (!this.byImage.get(token.image)?.push(token)) this.byImage.set(token.image, [token]);
      }
    }
    return this.byImage.get(image) ?? [];
  }

  text(start: number, end: number): string {
    return this.source.slice(start - this.span.start, end - this.span.start);
  }
}

function tokenize(source: string, offset: number): Token[] {
  const tokens = lex(source);
  tokens.push(newToken("", source.length, t.End));

  let kept = 0;
  let read = 0;
  let ordinal = 0;
  let touches = true;
  let onNewLine = false;
  let commentLines = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as MutableToken;
    const { image, startOffset, tokenType: lexed } = token;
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
    token.tokenType = (lexed === t.Identifier && t.KEYWORD_TYPES.get(image)) || lexed;
    token.tokenTypeIdx = token.tokenType.tokenTypeIdx ?? 0;
    token.start = offset + startOffset;
    token.end = offset + read;
    token.index = kept;
    token.touches = touches;
    token.onNewLine = onNewLine;
    token.startsLine = startsLine;
    token.commentLines = commentLines;
    token.ordinal = ordinal;
    // To Cadence, a template's `\(` and `)` are tokens beside its text.
    ordinal += lexed === t.TemplateMiddle ? 3 : lexed === t.TemplateHead || lexed === t.TemplateTail ? 2 : 1;
    tokens[kept++] = token;
    touches = true;
    onNewLine = false;
    commentLines = 0;
  }
  tokens.length = kept;
  return tokens;
}

function hasLineFeed(source: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (source[at] === "\n") return true;
  return false;
}

import type { TokenType } from "chevrotain";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";

export const CLOSERS: ReadonlyMap<TokenType, TokenType> = new Map([
  [t.OpenParen, t.CloseParen],
  [t.OpenBracket, t.CloseBracket],
  [t.OpenBrace, t.CloseBrace],
  [t.TemplateHead, t.TemplateTail],
]);

const CLOSING = new Set(CLOSERS.values());

export const isCloser = (type: TokenType): boolean => CLOSING.has(type);

/** No expression holds one of these. */
const STATEMENT_WORDS = new Set(
  "let var if guard while for switch return break continue import access pub priv struct resource contract enum event".split(
    " ",
  ),
);

export const isStatementWord = ({ image }: Token): boolean => STATEMENT_WORDS.has(image);

export interface Bracket {
  readonly opener: Token;
  readonly outer: Bracket | undefined;
  /** The token that closes it, or else the first that lies outside it. */
  end: Token;
  isClosed: boolean;
}

const layouts = new WeakMap<TokenList, Layout>();

export function layoutOf(tokens: TokenList): Layout {
  const layout = layouts.get(tokens) ?? new Layout(tokens);
  layouts.set(tokens, layout);
  return layout;
}

/**
 * Which brackets the writer of a faulty source meant as pairs. Indentation has a say only as far as the counts of `{`
 * and `}` differ: then it shows which of them is the odd one.
 */
export class Layout {
  private readonly tokens: TokenList;
  private readonly indents: number[] = [];
  /** For each token, the innermost bracket that is open after it. */
  private readonly open: (Bracket | undefined)[] = [];
  private readonly strays = new Set<Token>();
  private top: Bracket | undefined;
  private missingCloses = 0;

  constructor(tokens: TokenList) {
    this.tokens = tokens;
    let indent = 0;
    for (const token of tokens.tokens) {
      if (token.onNewLine || token.index === 0) indent = this.column(token);
      this.indents.push(indent);
      this.missingCloses += token.tokenType === t.OpenBrace ? 1 : token.tokenType === t.CloseBrace ? -1 : 0;
    }
    for (const token of tokens.tokens) {
      if (token.onNewLine && token !== tokens.end) this.giveUpBefore(token);
      if (CLOSERS.has(token.tokenType)) this.top = { opener: token, outer: this.top, end: tokens.end, isClosed: false };
      else if (isCloser(token.tokenType)) this.close(token);
      this.open.push(this.top);
    }
  }

  /** The column at which the token's line starts. */
  indentOf({ index }: Token): number {
    return this.indents[index] ?? 0;
  }

  /** For an opener, its own bracket. */
  openAfter({ index }: Token): Bracket | undefined {
    return this.open[index];
  }

  /** Whether it is a `}` too many. */
  isStray(token: Token): boolean {
    return this.strays.has(token);
  }

  private column({ index, start }: Token): number {
    const gap = this.tokens.text(index === 0 ? this.tokens.span.start : this.tokens.at(index - 1).end, start);
    return gap.length - gap.lastIndexOf("\n") - 1;
  }

  private giveUpBefore(token: Token): void {
    const startsStatement = isStatementWord(token) && this.tokens.after(token).tokenType !== t.Colon;
    while (startsStatement && this.top && !isBrace(this.top)) this.giveUp(token);
    for (let brace = this.innermostBrace(); brace && this.missingCloses > 0; brace = this.innermostBrace()) {
      if (!this.liesOutside(token, brace)) return;
      while (this.top !== brace.outer) this.giveUp(token);
    }
  }

  private liesOutside(token: Token, { opener, outer }: Bracket): boolean {
    const [indent, own] = [this.indentOf(token), this.indentOf(opener)];
    const first = this.tokens.after(opener);
    // Where the opener ends a long head, its own line is deeper than its `}`.
    if (token.tokenType === t.CloseBrace) return indent < own && indent <= (outer ? this.indentOf(outer.opener) : -1);
    const isLabel = token.tokenType === t.Case || token.tokenType === t.Default;
    return indent <= own && !isLabel && (!first.onNewLine || this.indentOf(first) > own);
  }

  private close(closer: Token): void {
    const closesBrace = closer.tokenType === t.CloseBrace;
    const bracket = closesBrace ? this.innermostBrace() : this.awaiting(closer);
    const isTooDeep = bracket && this.indentOf(closer) > this.indentOf(bracket.opener);
    if (closesBrace && (!bracket || (this.missingCloses < 0 && isTooDeep))) {
      this.strays.add(closer);
      this.missingCloses++;
    } else if (bracket) {
      while (this.top !== bracket) this.giveUp(closer);
      bracket.end = closer;
      bracket.isClosed = true;
      this.top = bracket.outer;
    }
  }

  private giveUp(outside: Token): void {
    if (!this.top) return;
    if (isBrace(this.top)) this.missingCloses--;
    this.top.end = outside;
    this.top = this.top.outer;
  }

  private innermostBrace(): Bracket | undefined {
    return this.search(isBrace, () => false);
  }

  /** A block shields the brackets around it from a `)` or `]` inside. */
  private awaiting({ tokenType }: Token): Bracket | undefined {
    return this.search(
      ({ opener }) => CLOSERS.get(opener.tokenType) === tokenType,
      (bracket) => isBrace(bracket) && (this.missingCloses <= 0 || this.tokens.after(bracket.opener).onNewLine),
    );
  }

  private search(matches: (bracket: Bracket) => boolean, shields: (bracket: Bracket) => boolean): Bracket | undefined {
    let bracket = this.top;
    for (let left = SEARCH_DEPTH; bracket && left > 0 && !shields(bracket); left--) {
      if (matches(bracket)) return bracket;
      bracket = bracket.outer;
    }
    return undefined;
  }
}

/** Keeps the work linear in a source of nothing but open brackets. */
const SEARCH_DEPTH = 64;

export function isBrace({ opener }: Bracket): boolean {
  return opener.tokenType === t.OpenBrace;
}

import { type TokenType, tokenMatcher } from "chevrotain";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { MAX_NESTING } from "./base.ts";

/** Cadence tries every `<` as type arguments, and rejects a program once the failed tries have read too many tokens. */
export const MAX_REREAD_FOR_ONE = 64;
export const MAX_REREAD_IN_ALL = 1024;

export type Angle =
  | { readonly kind: "types" }
  /** `reread` is how many tokens Cadence reads to find that out. */
  | { readonly kind: "comparison"; readonly reread: number }
  /** They are no types, but Cadence forgave their faults until it came to `>` and `(`, and then it cannot go back. */
  | { readonly kind: "mistaken"; readonly greater: Token };

/** What Cadence makes of a `<` that follows an expression. */
export function readAngle(tokens: TokenList, less: Token): Angle {
  return new TypeScan(tokens, less).verdict();
}

/** `undefined` unless the `<` is a comparison. */
export function rereadForComparison(tokens: TokenList, less: Token): number | undefined {
  const angle = readAngle(tokens, less);
  return angle.kind === "comparison" ? angle.reread : undefined;
}

/** Passes over what looks like types, and builds nothing. Each method tells whether the scan can go on. */
class TypeScan {
  private readonly tokens: TokenList;
  private readonly less: Token;
  private token: Token;
  /** Whether the space before `token` is behind the scan. A type's suffixes do not reach across it otherwise. */
  private isPastSpace = false;
  private forgave = false;
  /** It met something that no expression holds, so the type rules may as well judge it. */
  private isSettled = false;
  private depth = 0;

  constructor(tokens: TokenList, less: Token) {
    this.tokens = tokens;
    this.less = less;
    this.token = tokens.after(less);
  }

  verdict(): Angle {
    if (this.annotations(t.Greater) && this.ahead(t.OpenParen)) {
      return this.forgave ? { kind: "mistaken", greater: this.tokens.before(this.token) } : { kind: "types" };
    }
    if (this.isSettled) return { kind: "types" };
    const { token } = this;
    const atToken = this.isPastSpace || token.touches;
    const reached = atToken ? token.ordinal : this.tokens.before(token).ordinal + 1;
    return { kind: "comparison", reread: reached - this.less.ordinal + (atToken && token === this.tokens.end ? 0 : 1) };
  }

  private step(): true {
    this.token = this.tokens.after(this.token);
    this.isPastSpace = false;
    return true;
  }

  private ahead(type: TokenType): boolean {
    this.isPastSpace = true;
    return this.token.tokenType === type;
  }

  private touching(type: TokenType): boolean {
    return (this.isPastSpace || this.token.touches) && tokenMatcher(this.token, type);
  }

  /** Cadence notes that such a token is missing, and reads on as if it had been there. */
  private expect(type: TokenType): true {
    if (this.ahead(type)) return this.step();
    this.forgave = true;
    return true;
  }

  private settle(): false {
    this.isSettled = true;
    return false;
  }

  private annotations(close: TokenType): boolean {
    return this.list(close, t.Comma, () => (!this.ahead(t.At) || this.step()) && this.type());
  }

  private list(close: TokenType, separator: TokenType, item: () => boolean): boolean {
    while (!this.ahead(close)) {
      if (this.ahead(separator) || !item()) return false;
      if (this.ahead(separator)) this.step();
      else if (!this.ahead(close)) return false;
    }
    return this.step();
  }

  private type(isReferenced = false): boolean {
    if (this.depth === MAX_NESTING) return false;
    this.depth++;
    const goesOn = this.simpleType() && this.suffixes(isReferenced);
    this.depth--;
    return goesOn;
  }

  private suffixes(isReferenced: boolean): boolean {
    while (this.touching(t.Less) || (!isReferenced && this.touching(t.OptionalMark))) {
      const instantiates = this.token.tokenType === t.Less;
      this.step();
      if (instantiates && !this.annotations(t.Greater)) return false;
    }
    // Cadence rejects `a < b{c` outright, as the type rules do.
    const { end } = this.token;
    return !this.touching(t.OpenBrace) || /[ \t\r\n]/.test(this.tokens.text(end, end + 1)) || this.settle();
  }

  private simpleType(): boolean {
    const first = this.token;
    this.step();
    switch (first.tokenType) {
      case t.OpenParen:
        return this.type() && this.expect(t.CloseParen);
      case t.OpenBracket:
        return this.type() && (this.ahead(t.Semicolon) ? this.settle() : this.expect(t.CloseBracket));
      case t.OpenBrace:
        return this.braced();
      case t.Ampersand:
        return this.type(true);
      case t.Auth:
        return this.authorization() && this.expect(t.Ampersand) && this.type(true);
      case t.Fun:
        return this.signature();
      case t.View:
        if (this.token.tokenType === t.Fun) return this.step() && this.signature();
    }
    if (!tokenMatcher(first, t.Word)) return false;
    while (this.touching(t.Dot)) {
      this.step();
      if (!this.touching(t.Word)) return false;
      this.step();
    }
    return true;
  }

  private braced(): boolean {
    if (this.ahead(t.CloseBrace)) return this.step();
    if (!this.type()) return false;
    // After a forgiven `]`, the comma is an array's: `{[a, b]: c}`.
    if (this.ahead(t.Comma)) return !this.forgave && this.settle();
    if (this.ahead(t.Colon) && !(this.step() && this.type())) return false;
    return this.ahead(t.CloseBrace) && this.step();
  }

  private authorization(): boolean {
    const isOpen = this.ahead(t.OpenParen);
    this.expect(t.OpenParen);
    if (!isOpen) return true;
    if (this.ahead(t.Mapping)) this.step();
    if (!this.type()) return false;
    const separator = this.ahead(t.Bar) ? t.Bar : t.Comma;
    if (!this.ahead(t.CloseParen)) this.expect(separator);
    return this.list(t.CloseParen, separator, () => this.type());
  }

  private signature(): boolean {
    this.expect(t.OpenParen);
    if (!this.annotations(t.CloseParen)) return false;
    return !this.ahead(t.Colon) || (this.step() && (!this.ahead(t.At) || this.step()) && this.type());
  }
}

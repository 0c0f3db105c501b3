import { type TokenType, tokenMatcher } from "chevrotain";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";

/** Cadence tries every `<` as type arguments, and rejects a program once the failed tries have read too many tokens. */
export const MAX_REREAD_FOR_ONE = 64;
export const MAX_REREAD_IN_ALL = 1024;

interface Bracket {
  readonly close: TokenType;
  readonly separators: readonly TokenType[];
}

const TYPE_ARGUMENTS: Bracket = { close: t.Greater, separators: [t.Comma] };
const PARAMETERS: Bracket = { close: t.CloseParen, separators: [t.Comma] };
const ENTITLEMENTS: Bracket = { close: t.CloseParen, separators: [t.Comma, t.Bar] };
const GROUP: Bracket = { close: t.CloseParen, separators: [] };
const ARRAY: Bracket = { close: t.CloseBracket, separators: [] };
const SIZE = new Set([t.Numeral, t.OpenParen, t.CloseParen]);
const BRACES: Bracket = { close: t.CloseBrace, separators: [t.Comma, t.Colon] };

/**
 * Looks ahead from a `<` that follows an expression. If a list of types, `>` and `(` follow, the answer is
 * `undefined`. Otherwise it is a comparison, and the answer is how many tokens Cadence reads to find that out.
 */
export function rereadForComparison(tokens: TokenList, less: Token): number | undefined {
  const open = [TYPE_ARGUMENTS];
  let wantsType = true;
  for (let token = tokens.after(less); ; token = tokens.after(token)) {
    const { tokenType: type } = token;
    const previous = tokens.before(token).tokenType;
    const following = tokens.after(token);
    const inside = open.at(-1);
    const read = token.ordinal - less.ordinal + (type === t.End ? 0 : 1);

    if (!inside) return type === t.OpenParen ? undefined : read;
    if (type === t.End) return read;
    if (type === inside.close && (!wantsType || inside.separators.length > 0)) {
      open.pop();
      wantsType = inside === ENTITLEMENTS || (inside === PARAMETERS && following.tokenType === t.Colon);
      if (inside === PARAMETERS && wantsType) token = following;
    } else if (wantsType) {
      const bracket = bracketOpenedBy(type, previous);
      if (bracket) open.push(bracket);
      else if (isPrefix(type, following.tokenType)) continue;
      else if (tokenMatcher(token, t.Word)) wantsType = false;
      else return read + 1;
    } else if (inside.separators.includes(type) || (token.touches && type === t.Dot)) {
      wantsType = true;
    } else if (token.touches && type === t.Less) {
      open.push(TYPE_ARGUMENTS);
      wantsType = true;
    } else if (inside === ARRAY && type === t.Semicolon) {
      while (SIZE.has(tokens.after(token).tokenType)) token = tokens.after(token);
    } else if (token.touches && type === t.OpenBrace && /\S/.test(tokens.text(token.end, token.end + 1))) {
      // Cadence rejects `a < b{c` outright, as the type rule does.
      return undefined;
    } else if (!(token.touches && tokenMatcher(token, t.OptionalMark))) {
      return read;
    }
  }
}

function bracketOpenedBy(type: TokenType, previous: TokenType): Bracket | undefined {
  if (type === t.OpenParen) return previous === t.Fun ? PARAMETERS : previous === t.Auth ? ENTITLEMENTS : GROUP;
  return type === t.OpenBracket ? ARRAY : type === t.OpenBrace ? BRACES : undefined;
}

function isPrefix(type: TokenType, following: TokenType): boolean {
  if (type === t.Fun || type === t.Auth) return following === t.OpenParen;
  return type === t.At || type === t.Ampersand || type === t.Mapping || (type === t.View && following === t.Fun);
}

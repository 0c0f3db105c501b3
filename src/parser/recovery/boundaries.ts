// Where the writer of a statement that does not parse meant it to end, and what they meant it to declare.
import { tokenMatcher } from "chevrotain";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Name } from "../ast.ts";
import { type Bracket, CLOSERS, isBrace, isStatementWord, layoutOf } from "./layout.ts";

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

const INFIX = "+ - * / % & | ^ << < <= >= == != && || . ?. , : = <- <-! <-> as as? as! else";
/** A line that ends in one of these goes on. `?`, `??` and `>` are left out, since they can end a type. */
const WANTS_MORE = wordSet(`${INFIX} create destroy view`);
/** A line that starts with one of these continues the one before. */
const CONTINUES = wordSet(`${INFIX} > ? ?? { ) ]`);
/** No statement starts with one of these. */
const ONLY_INFIX = wordSet("+ / % | ^ << < <= > >= == != && || . ?. ?? ?");
const DECLARERS = wordSet(
  "let var fun struct resource interface contract enum event entitlement mapping attachment case",
);

/** Whether `token` looks like the start of another statement than the one that `first` starts. */
export function startsAnother(token: Token, first: Token, tokens: TokenList): boolean {
  const layout = layoutOf(tokens);
  const previous = tokens.before(token);
  if (token.tokenType === t.UnclosedComment) return true;
  if (!token.onNewLine || endsModifier(previous, first, tokens)) return false;
  if (isStatementWord(token)) return previous.tokenType !== t.Else;
  const isDeeper = layout.indentOf(token) > layout.indentOf(first);
  if (!isDeeper && startsParagraph(token, tokens)) return true;
  // Three dots are no member access, but code left out.
  if (previous.tokenType === t.Dot && tokens.before(previous).tokenType === t.Dot) return true;
  const isTail = isDeeper && /^(?:\?+|>)$/.test(previous.image);
  return !WANTS_MORE.has(previous.image) && !CONTINUES.has(token.image) && !isTail;
}

function startsParagraph(token: Token, tokens: TokenList): boolean {
  return /\n[ \t\r]*\n/.test(tokens.text(tokens.before(token).end, token.start));
}

/** The operator that starts the line of `stuck`, if Cadence joined that line to `first`'s statement across a blank one. */
export function strayLine(first: Token, stuck: Token, tokens: TokenList): Token | undefined {
  let start = stuck;
  while (start.index > first.index && !start.onNewLine) start = tokens.before(start);
  const layout = layoutOf(tokens);
  const isOutermost = (layout.openAfter(start)?.opener.index ?? -1) < first.index;
  const standsApart = layout.indentOf(start) <= layout.indentOf(first) && startsParagraph(start, tokens);
  return start.index > first.index && isOutermost && standsApart && ONLY_INFIX.has(start.image) ? start : undefined;
}

/** Whether all there is from `first` to `last` is `access(…)` or the like. */
function endsModifier(last: Token, first: Token, tokens: TokenList): boolean {
  if (first.tokenType === t.Access) return layoutOf(tokens).openAfter(tokens.after(first))?.end === last;
  return last === first && (first.tokenType === t.Pub || first.tokenType === t.Priv);
}

/** The tokens from `first` on that no pair of brackets encloses, the opening brackets among them. */
export function* outermost(first: Token, tokens: TokenList): Generator<{ token: Token; bracket: Bracket | undefined }> {
  const layout = layoutOf(tokens);
  for (let token = first; token !== tokens.end; ) {
    const bracket = CLOSERS.has(token.tokenType) ? layout.openAfter(token) : undefined;
    yield { token, bracket };
    if (bracket?.isClosed) token = tokens.after(bracket.end);
    else token = bracket && isBrace(bracket) ? bracket.end : tokens.after(token);
  }
}

export function declaredNames(first: Token, next: Token, tokens: TokenList): Name[] {
  const names: Name[] = [];
  if (first.tokenType === t.If) return names;
  for (const { token } of outermost(first, tokens)) {
    if (token.index >= next.index) break;
    const { image, start, end } = token;
    if (first.tokenType === t.Import) {
      if (token.tokenType === t.From) break;
      if (token.tokenType === t.Identifier) names.push({ text: image, start, end });
      if (token.tokenType === t.PlainString) names.push({ text: image.slice(1, -1), start, end });
    } else if (token !== first && isDeclared(token, first, tokens)) {
      names.push({ text: image, start, end });
    }
  }
  return names;
}

function isDeclared(token: Token, first: Token, tokens: TokenList): boolean {
  if (!tokenMatcher(token, t.Word) || DECLARERS.has(token.image)) return false;
  const previous = tokens.before(token);
  // `const x = …`, `int x = …` or `func f(…)`, from another language.
  const isForeign = previous === first && first.tokenType === t.Identifier && /^[=:(]$/.test(tokens.after(token).image);
  return isForeign || DECLARERS.has(previous.image);
}

import type { TokenType } from "chevrotain";
import type { Problem } from "../../diagnostics/problem.ts";
import { type Span, spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { describe, fix, justAfter, rewrite, syntax } from "./compose.ts";
import type { Stuck } from "./stuck.ts";

export const CLOSERS: ReadonlyMap<TokenType, TokenType> = new Map([
  [t.OpenParen, t.CloseParen],
  [t.OpenBracket, t.CloseBracket],
  [t.OpenBrace, t.CloseBrace],
  [t.TemplateHead, t.TemplateTail],
]);

const CLOSING = new Set(CLOSERS.values());

export const isCloser = (type: TokenType): boolean => CLOSING.has(type);

const isTemplate = ({ tokenType }: Token): boolean => tokenType === t.TemplateHead;
const closingText = (opener: Token): string =>
  isTemplate(opener) ? ')"' : (CLOSERS.get(opener.tokenType)?.name ?? "");
const openingText = (opener: Token): string => (isTemplate(opener) ? "\\(" : opener.image);
const openingSpan = (opener: Token): Span => ({ start: opener.end - openingText(opener).length, end: opener.end });

/** A bracket that is never closed, or one that closes nothing. */
export function unbalanced(stuck: Stuck): Problem | undefined {
  const { found, previous, expected } = stuck;
  const open = openBefore(stuck);
  const opener = open.at(-1);
  if (!opener) {
    if (!isCloser(found.tokenType) || !/statement|top level|the end/.test(expected)) return undefined;
    return syntax(found, `this ${describe(found)} closes nothing`, {
      label: "no bracket is open here",
      help: "remove it, or add the bracket that it should close",
      fix: fix(`Remove ${describe(found)}`, found, ""),
    });
  }

  const atEnd = found.tokenType === t.End;
  const closer = closingText(opener);
  const couldClose = expected.endsWith(quote(closer.charAt(0)));
  if (!atEnd && !(couldClose && endsBracket(stuck) && neverClosed(opener, stuck))) return undefined;
  if (isCloser(found.tokenType) && !open.some(({ tokenType }) => CLOSERS.get(tokenType) === found.tokenType)) {
    return syntax(found, `expected ${quote(closer)}, found ${describe(found)}`, {
      label: "the wrong kind of bracket",
      related: [{ span: openingSpan(opener), text: "to close this" }],
      ...rewrite(found, closer),
    });
  }
  const missing = atEnd ? open.map(closingText).reverse().join("") : closer;
  const space = stuck.tokens.after(opener).onNewLine ? "\n" : " ";
  const text = closer === "}" ? space + missing : missing;
  return syntax(openingSpan(opener), `this ${quote(openingText(opener))} is never closed`, {
    label: "opened here",
    related: [
      { span: atEnd ? justAfter(previous) : spanOf(found), text: `expected ${expected}, found ${describe(found)}` },
    ],
    help: `close it with ${quote(closer)}`,
    fix: couldClose ? fix(`Add ${quote(missing)}`, justAfter(previous), text) : undefined,
  });
}

/** Whether what was found could well come after the missing bracket. */
function endsBracket({ found }: Stuck): boolean {
  return found.onNewLine || isCloser(found.tokenType) || found.image === ";" || found.image === "{";
}

function openBefore({ tokens, found }: Stuck): Token[] {
  const open: Token[] = [];
  for (const token of tokens.tokens.slice(0, found.index)) {
    if (CLOSERS.has(token.tokenType)) open.push(token);
    else if (isCloser(token.tokenType)) open.pop();
  }
  return open;
}

function neverClosed(opener: Token, { tokens, found }: Stuck): boolean {
  let depth = 0;
  for (const { tokenType } of tokens.tokens.slice(found.index)) {
    if (CLOSERS.has(tokenType)) depth++;
    else if (isCloser(tokenType) && depth-- === 0) return tokenType !== CLOSERS.get(opener.tokenType);
  }
  return true;
}

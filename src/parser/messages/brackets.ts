import { MAX_BLOCK_DEPTH } from "../../diagnostics/limits.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { type Span, spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { type Bracket, CLOSERS, isCloser, layoutOf } from "../recovery/layout.ts";
import { describeToken, fix, justAfter, rewrite, syntax } from "./compose.ts";
import { expectsCloser, expectsStatementOrEnd } from "./expected.ts";
import type { Stuck } from "./stuck.ts";

const isTemplate = ({ tokenType }: Token): boolean => tokenType === t.TemplateHead;
const closingText = (opener: Token): string =>
  isTemplate(opener) ? ')"' : (CLOSERS.get(opener.tokenType)?.name ?? "");
const openingText = (opener: Token): string => (isTemplate(opener) ? "\\(" : opener.image);
const openingSpan = (opener: Token): Span => ({ start: opener.end - openingText(opener).length, end: opener.end });

/** A bracket that is never closed, or one that closes nothing. */
export function unbalanced(stuck: Stuck): Problem | undefined {
  const { found, previous, expected } = stuck;
  const innermost = found.index > 0 ? layoutOf(stuck.tokens).openAfter(previous) : undefined;
  if (!innermost) {
    return isCloser(found.tokenType) && expectsStatementOrEnd(expected) ? closesNothing(found) : undefined;
  }

  const { opener } = innermost;
  const open = openersAround(innermost);
  const atEnd = found.tokenType === t.End;
  const closer = closingText(opener);
  const couldClose = expectsCloser(expected, closer.charAt(0));
  if (!atEnd && !(couldClose && endsBracket(stuck) && !innermost.isClosed)) return undefined;
  if (isCloser(found.tokenType) && !open.some(({ tokenType }) => CLOSERS.get(tokenType) === found.tokenType)) {
    return syntax(found, `expected ${quote(closer)}, found ${describeToken(found)}`, {
      label: "the wrong kind of bracket",
      related: [{ span: openingSpan(opener), text: "to close this" }],
      ...rewrite(found, closer),
    });
  }
  const missing = atEnd ? open.map(closingText).join("") : closer;
  const space = stuck.tokens.after(opener).onNewLine ? "\n" : " ";
  const text = closer === "}" ? space + missing : missing;
  return syntax(openingSpan(opener), `this ${quote(openingText(opener))} is never closed`, {
    label: "opened here",
    related: [
      {
        span: atEnd ? justAfter(previous) : spanOf(found),
        text: `expected ${expected}, found ${describeToken(found)}`,
      },
    ],
    help: `close it with ${quote(closer)}`,
    fix: couldClose ? fix(`Add ${quote(missing)}`, justAfter(previous), text) : undefined,
  });
}

/** Whether what was found could well come after the missing bracket. */
function endsBracket({ found }: Stuck): boolean {
  return found.onNewLine || isCloser(found.tokenType) || found.image === ";" || found.image === "{";
}

/** From the inside out, as far as a message has use for them. */
function openersAround(innermost: Bracket): Token[] {
  const openers: Token[] = [];
  for (let each: Bracket | undefined = innermost; each && openers.length < MAX_BLOCK_DEPTH; each = each.outer) {
    openers.push(each.opener);
  }
  return openers;
}

export function closesNothing(closer: Token): Problem {
  return syntax(closer, `this ${describeToken(closer)} closes nothing`, {
    label: "no bracket is open here",
    help: "remove it, or add the bracket that it should close",
    fix: fix(`Remove ${describeToken(closer)}`, closer, ""),
  });
}

/** A `{` that only the indentation shows to be the unclosed one. */
export function unclosedBlock({ opener, end }: Bracket, tokens: TokenList): Problem {
  const isOneLine = !tokens.after(opener).onNewLine;
  const margin = tokens.text(tokens.before(end).end, end.start).endsWith("\t") ? "\t" : " ";
  const space = isOneLine ? " " : `\n${margin.repeat(layoutOf(tokens).indentOf(opener))}`;
  return syntax(opener, "this `{` is never closed", {
    label: "opened here",
    related: [{ span: spanOf(end), text: "by its indentation, this lies outside it" }],
    help: "close it with `}`",
    fix: fix("Add `}`", justAfter(tokens.before(end)), `${space}}`),
  });
}

export function missingOpenBrace(last: Token): Problem {
  return syntax(last, `expected \`{\` after ${describeToken(last)}`, {
    label: "the lines after this are indented as a body, and end in `}`",
    help: "open the body with `{`",
    fix: fix("Add `{`", justAfter(last), " {"),
  });
}

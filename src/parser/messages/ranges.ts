// `0..<n`, `1...n` and `a..b`, from other languages.
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { CLOSERS, isCloser } from "../recovery/layout.ts";
import { fix, syntax } from "./compose.ts";

const OPERATOR = /^\.\.[.<=]?/;
/** A bound ends at one of these. */
const BEYOND_BOUND = /^(?:in|return|case|[=,:;{}])$/;
const LONGEST_BOUND = 30;

/** `dot` is the token that holds the operator's first dot: a `.`, or a numeral that ends in one. */
export function rangeOperator(dot: Token, tokens: TokenList): Problem | undefined {
  const start = dot.end - 1;
  const [operator] = OPERATOR.exec(tokens.text(start, start + 3)) ?? [];
  if (operator === undefined) return undefined;
  const span = { start, end: start + operator.length };
  let next = dot;
  while (next.start < span.end) next = tokens.after(next);
  const isNumeral = dot.tokenType === t.Numeral;
  const first = !isNumeral && dot.onNewLine ? undefined : farEnd(isNumeral ? dot : tokens.before(dot), -1, tokens);
  const last = next.onNewLine ? undefined : farEnd(next, 1, tokens);
  if (!isNumeral && !(first && last)) return undefined;
  const advice = first && last && written(operator, span, { start: first.start, end: last.end }, tokens);
  return syntax(span, `Cadence has no ${quote(operator)} operator`, {
    label: "not a range",
    help: "a range is written `InclusiveRange(first, last)`",
    ...advice,
  });
}

/** The last token of a bound, going in this direction from its first. */
function farEnd(from: Token, direction: 1 | -1, tokens: TokenList): Token | undefined {
  let last: Token | undefined;
  let depth = 0;
  for (let step = 0; step < LONGEST_BOUND; step++) {
    const token = tokens.after(from, step * direction);
    const isOnOtherLine = last !== undefined && (direction > 0 ? token : last).onNewLine;
    if (token === tokens.end || isOnOtherLine || (depth === 0 && BEYOND_BOUND.test(token.image))) return last;
    depth += direction * (CLOSERS.has(token.tokenType) ? 1 : isCloser(token.tokenType) ? -1 : 0);
    if (depth < 0) return last;
    last = token;
  }
  return undefined;
}

function written(operator: string, at: Span, whole: Span, tokens: TokenList): Pick<Problem, "help" | "fix"> {
  const [from, to] = [tokens.text(whole.start, at.start).trim(), tokens.text(at.end, whole.end).trim()];
  const [low, high] = [from, to].map((bound) => (/^-?\d{1,80}$/.test(bound) ? BigInt(bound) : undefined));
  const inclusive = `InclusiveRange(${from}, ${to})`;
  const hasItems = low !== undefined && high !== undefined && low < high;
  // With no step, a range that should be empty would count down.
  const exclusive = `InclusiveRange(${from}, ${high === undefined ? `${to} - 1` : high - 1n}${hasItems ? "" : ", step: 1"})`;
  if (operator === "..") return { help: `write ${quote(inclusive)}, or ${quote(exclusive)} to leave out the end` };
  if (operator === "..<" && !hasItems) {
    const isHopeless = low !== undefined && high !== undefined;
    if (isHopeless) return { help: "a Cadence range is never empty, as this one would be" };
    const help = `write ${quote(exclusive)}. A Cadence range is never empty, so that aborts unless ${quote(`${from} < ${to}`)}`;
    return { help, fix: fix(`Write ${quote(exclusive)}`, whole, exclusive) };
  }
  const text = operator === "..<" ? exclusive : inclusive;
  return { help: `write ${quote(text)}`, fix: fix(`Write ${quote(text)}`, whole, text) };
}

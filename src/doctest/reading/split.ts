import { isOpener, pairBrackets, type Token, wordSet } from "./tokens.ts";

const INFIX = "+ - * / % & | ^ << < <= >= == != && || . ?. , : = <- <-! <-> as as? as! else";
/** A line that ends in one of these goes on. `?`, `??` and `>` are left out, since they can end a type. */
const WANTS_MORE = wordSet(`${INFIX} create destroy view`);
/** A line that starts with one of these continues the one before. */
const CONTINUES = wordSet(`${INFIX} > ? ?? {`);
/** No expression holds one of these. */
const STARTS = wordSet(
  "let var if guard while for switch return break continue import access pub priv struct resource contract enum event",
);

/**
 * Cuts code that does not parse into what its author meant as statements, by brackets and layout.
 * With `atParagraphs`, a blank line ends a statement even where Cadence would read on.
 */
export function splitStatements(tokens: readonly Token[], atParagraphs: boolean): Token[][] {
  const pairs = pairBrackets(tokens);
  const chunks: Token[][] = [];
  let start = 0;
  let isUnclosed = false;
  const cut = (end: number, next: number): void => {
    if (end > start) chunks.push(tokens.slice(start, end));
    start = next;
    isUnclosed = false;
  };
  const startsStatement = (index: number): boolean => {
    const [first, previous, token] = [tokens[start], tokens[index - 1], tokens[index]];
    if (!first || !previous || !token || index === start || token.line === previous.endLine) return false;
    if (isModifier(first, index - start, pairs.get(start + 1) === index - 1)) return false;
    const isDeeper = token.indent > first.indent;
    if (isUnclosed && isDeeper) return false;
    if (STARTS.has(token.text)) return previous.text !== "else";
    if (atParagraphs && !isDeeper && token.line > previous.endLine + 1) return true;
    // Three dots are no member access, but code left out.
    if (previous.text === "." && tokens[index - 2]?.text === ".") return true;
    const isTail = isDeeper && /^(?:\?+|>)$/.test(previous.text);
    return !WANTS_MORE.has(previous.text) && !CONTINUES.has(token.text) && !isTail;
  };

  for (let index = 0, token = tokens[0]; token; token = tokens[++index]) {
    if (startsStatement(index)) cut(index, index);
    if (token.text === ";" && !isUnclosed) cut(index, index + 1);
    if (!isOpener(token)) continue;
    isUnclosed ||= !pairs.has(index);
    index = pairs.get(index) ?? index;
  }
  cut(tokens.length, tokens.length);
  return chunks;
}

/** Whether all there is so far is `access(…)` or the like. */
function isModifier({ text }: Token, length: number, endsWithItsParentheses: boolean): boolean {
  return text === "access" ? endsWithItsParentheses : length === 1 && (text === "pub" || text === "priv");
}

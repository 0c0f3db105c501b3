import { MAX_EXAMPLE_LINES, MAX_EXAMPLE_TOKENS } from "../../diagnostics/limits.ts";
import type { Span } from "../../diagnostics/span.ts";
import { type Lexeme, scan } from "../../lexer/scan.ts";

/** A lexeme with its layout. Offsets are the document's, and lines count from the example's first. */
export interface Token extends Lexeme {
  readonly text: string;
  readonly line: number;
  readonly endLine: number;
  /** The column of the first token on its line. */
  readonly indent: number;
}

/** `undefined` for an example that is too large. */
export function tokensOf(source: string, span: Span): Token[] | undefined {
  const code = source.slice(span.start, span.end);
  const lexemes = scan(code);
  if (lexemes.length > MAX_EXAMPLE_TOKENS) return undefined;
  let line = 0;
  let lineStart = 0;
  let lineFeed = code.indexOf("\n");
  const moveTo = (offset: number): number => {
    for (; lineFeed >= 0 && lineFeed < offset; lineFeed = code.indexOf("\n", lineStart)) {
      line++;
      lineStart = lineFeed + 1;
    }
    return line;
  };
  let previous: Token | undefined;
  const tokens = lexemes.map(({ kind, start, end }) => {
    const first = moveTo(start);
    const indent = previous?.endLine === first ? previous.indent : start - lineStart;
    const text = code.slice(start, end);
    previous = {
      kind,
      text,
      start: span.start + start,
      end: span.start + end,
      line: first,
      endLine: moveTo(end),
      indent,
    };
    return previous;
  });
  return line < MAX_EXAMPLE_LINES ? tokens : undefined;
}

const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

/** The index of each opening bracket, with that of its partner. Those that have none are left out. */
function pairBrackets(tokens: readonly Token[]): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: { index: number; closer: string }[] = [];
  const awaited = new Map<string, number>();
  for (const [index, { text }] of tokens.entries()) {
    const closer = CLOSERS.get(text);
    if (closer) {
      open.push({ index, closer });
      awaited.set(closer, (awaited.get(closer) ?? 0) + 1);
    } else if (awaited.get(text)) {
      for (let last = open.pop(); last; last = open.pop()) {
        awaited.set(last.closer, (awaited.get(last.closer) ?? 0) - 1);
        if (last.closer !== text) continue;
        pairs.set(last.index, index);
        break;
      }
    }
  }
  return pairs;
}

/** The tokens that no pair of brackets encloses, the outermost brackets among them. */
export function outermost(tokens: readonly Token[]): Token[] {
  const pairs = pairBrackets(tokens);
  let resume = 0;
  return tokens.filter((_, index) => {
    if (index < resume) return false;
    resume = pairs.get(index) ?? 0;
    return true;
  });
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

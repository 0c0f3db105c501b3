import type { MarkdownIt, StateBlock } from "markdown-it";
import type { Span } from "../../diagnostics/span.ts";

/** A leaf of a page's structure. `markup` is HTML, JSX or a comment, and `other` is code or a rule. */
export type Block = Fence | (Span & { readonly kind: "paragraph" | "heading" | "markup" | "other" });

/** Its span is that of the code. */
export interface Fence extends Span {
  readonly kind: "fence";
  /** Of the opening fence, from 1. */
  readonly line: number;
  /** What follows the opening fence. */
  readonly info: string;
  /** How many block quotes it stands in. */
  readonly quoteDepth: number;
}

const KIND_OF_TOKEN: Readonly<Record<string, Block["kind"]>> = {
  fence: "fence",
  paragraph_open: "paragraph",
  heading_open: "heading",
  html_block: "markup",
  code_block: "other",
  hr: "other",
};

/** Runs markdown-it's block rules. Each token is let go as the next is made: a large page has millions. */
export function readBlocks(markdown: MarkdownIt, source: string, visit: (block: Block) => void): void {
  // A carriage return that is left stands before a line feed. A space in its place keeps every offset.
  const state = new markdown.block.State(source.replaceAll("\r", " "), markdown, {}, []);
  const [starts, ends] = [[...state.bMarks], state.eMarks];
  let quoteDepth = 0;
  const release = (): void => {
    const token = state.tokens.pop();
    if (token?.tag === "blockquote") quoteDepth += token.nesting;
    const kind = KIND_OF_TOKEN[token?.type ?? ""];
    if (!kind || !token?.map) return;
    const [first, next] = token.map;
    if (kind === "fence") {
      const start = Math.min((ends[first] ?? 0) + 1, source.length);
      const end = Math.max(start, ends[first + countLines(token.content)] ?? source.length);
      visit({ kind, start, end, line: first + 1, info: token.info, quoteDepth });
    } else visit({ kind, start: starts[first] ?? 0, end: ends[next - 1] ?? source.length });
  };
  const push = state.push.bind(state);
  state.push = (type, tag, nesting) => {
    release();
    return push(type, tag, nesting);
  };
  markdown.block.tokenize(state, 0, state.lineMax);
  release();
}

function countLines(text: string): number {
  let count = text === "" || text.endsWith("\n") ? 0 : 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

const MAX_LAZY_QUOTE_LINES = 20;

/** A quote takes in every line with no `>` before it sees which belong to it. Without a bound, that is quadratic. */
export function boundLazyQuotes({ block }: MarkdownIt): void {
  const isFar = (state: StateBlock, line: number, _: number, isAsking: boolean): boolean =>
    isAsking && line - state.line > MAX_LAZY_QUOTE_LINES;
  block.ruler.push("long-quote", isFar, { alt: ["blockquote"] });
}

/** Reads the blocks from `line` on as the content of a container that is indented by `indent`. */
export function readIndented(state: StateBlock, line: number, endLine: number, indent: number): void {
  const outer = state.blkIndent;
  state.blkIndent = indent;
  state.level++;
  state.md.block.tokenize(state, line, endLine);
  state.level--;
  state.blkIndent = outer;
}

export function startOf(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

export function endOf(state: StateBlock, line: number): number {
  return state.eMarks[line] ?? state.src.length;
}

export function indentOf(state: StateBlock, line: number): number {
  return state.sCount[line] ?? 0;
}

/** Without its indentation and the markers of its containers. */
export function textOf(state: StateBlock, line: number): string {
  return state.src.slice(startOf(state, line), endOf(state, line));
}

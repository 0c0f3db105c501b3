import MarkdownIt, { type StateBlock } from "markdown-it";
import type { Span } from "../../diagnostics/span.ts";

/** A fence labelled as Cadence, or a whole `.cdc` file. Its span is that of the code. */
export interface Example extends Span {
  /** The line of the opening fence. */
  readonly line: number;
  /** The words after the label, such as `ignore`. */
  readonly marks: readonly string[];
  /** The paragraphs right before and after it. */
  readonly prose: readonly Span[];
}

export interface Page {
  /** The document, with the `>` of block quotes blanked inside examples. Every offset is the document's own. */
  readonly source: string;
  readonly examples: readonly Example[];
}

const LABEL = /^\s*(?:\{\s*\.?)?(?:cadence|cdc)(?![\w.+-])/i;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const CONTAINER = /^(?:>|(?:[-+*]|\d{1,9}[.)])(?:\s|$))/;
/** Admonition markers and lone tags, which are no part of a paragraph. */
const WRAPPER = /^(?::::|<\/?[A-Za-z][^<>]*>\s*$)/;
const CODE_SPAN_OR_COMMENT = /`+[^`]*`+|<!--|\{\/\*/g;
const COMMENT_ENDS = new Map([
  ["<!--", "-->"],
  ["{/*", "*/"],
]);
/** From this indentation on, CommonMark sees literal text. MDX and admonitions see more Markdown. */
const DEEP = 4;

/**
 * markdown-it follows the lists and quotes. The blocks inside them are read here, because documentation sites
 * find fences that CommonMark does not: those that are deeply indented, or right after a JSX tag.
 */
export function readMarkdown(text: string, isMdx: boolean): Page {
  // Both keep every offset. A carriage return before a line feed is white space to Markdown and Cadence alike.
  const source = text.replace(/\r(?!\n)/g, "\n").replace(/^\ufeff/, " ");
  if (!/cadence|cdc/i.test(source)) return { source, examples: [] };
  const reader = new BlockReader(source, isMdx);
  const markdown = new MarkdownIt("zero", { maxNesting: 100 }).enable(["blockquote", "list", "hr"]);
  const { ruler } = markdown.block;
  ruler.before("blockquote", "deep-container", deepContainer);
  // As a rule that interrupts quotes, it ends one at the first line with no `>`. Looking further is quadratic.
  ruler.at("paragraph", (state, line, end, silent) => silent || reader.read(state, line, end), { alt: ["blockquote"] });

  const state = new markdown.block.State(source.replaceAll("\r", " "), markdown, {}, []);
  const push = state.push.bind(state);
  state.push = (type, tag, nesting) => {
    if (tag === "blockquote") reader.quoteDepth += nesting;
    state.tokens.pop();
    return push(type, tag, nesting);
  };
  markdown.block.tokenize(state, 0, state.lineMax);
  return reader.finish();
}

/** A list or quote that is indented inside JSX or an admonition. */
function deepContainer(state: StateBlock, line: number, endLine: number): boolean {
  const outer = state.blkIndent;
  if (indentOf(state, line) - outer < DEEP || !CONTAINER.test(textOf(state, line))) return false;
  state.blkIndent = indentOf(state, line);
  state.md.block.tokenize(state, line, endLine);
  state.blkIndent = outer;
  return true;
}

class BlockReader {
  quoteDepth = 0;
  private readonly source: string;
  private readonly isMdx: boolean;
  private readonly examples: Example[] = [];
  private readonly quoted: (Span & { depth: number })[] = [];
  /** Comment endings that the rest of the document lacks. */
  private readonly absent = new Set<string>();
  /** The block before this one, if it is a paragraph. */
  private paragraph: { start: number; end: number; lastLine: number } | undefined;
  /** The prose of the block before this one, if it is an example. */
  private awaitingProse: Span[] | undefined;

  constructor(source: string, isMdx: boolean) {
    this.source = source;
    this.isMdx = isMdx;
  }

  /** Consumes a fence, or a line of text with any comment that it opens. */
  read(state: StateBlock, line: number, endLine: number): true {
    const text = textOf(state, line);
    const [fence] = FENCE.exec(text) ?? [];
    if (fence) {
      this.readFence(state, line, endLine, fence, text.slice(fence.length));
      return true;
    }
    if (!WRAPPER.test(text)) this.readProse(state, line, text.startsWith("#"));
    state.line = this.skipComments(state, line, endLine) + 1;
    return true;
  }

  finish(): Page {
    let source = "";
    for (const { start, end, depth } of this.quoted) {
      const markers = new RegExp(`^(?:[ \\t]*>){1,${depth}}`, "gm");
      source += this.source.slice(source.length, start);
      source += this.source.slice(start, end).replace(markers, (prefix) => prefix.replaceAll(">", " "));
    }
    return { source: source + this.source.slice(source.length), examples: this.examples };
  }

  private readFence(state: StateBlock, line: number, endLine: number, fence: string, info: string): void {
    const isExample = LABEL.test(info);
    // A page about Markdown shows a fence by indenting it in another. Cadence holds none.
    const deepest = isExample || this.isMdx ? Number.POSITIVE_INFINITY : indentOf(state, line) + DEEP;
    let next = line + 1;
    let isClosed = false;
    for (; next < endLine; next++) {
      if (state.isEmpty(next)) continue;
      const text = textOf(state, next).trimEnd();
      isClosed = text.startsWith(fence) && /^(?:`+|~+)$/.test(text) && indentOf(state, next) < deepest;
      if (isClosed || indentOf(state, next) < state.blkIndent) break;
    }
    state.line = isClosed ? next + 1 : next;

    const prose = this.paragraph ? [this.paragraph] : [];
    this.paragraph = undefined;
    this.awaitingProse = isExample ? prose : undefined;
    if (!isExample) return;
    const start = Math.min(endOf(state, line) + 1, this.source.length);
    const end = Math.max(start, endOf(state, next - 1));
    this.examples.push({ start, end, line: line + 1, marks: marksOf(info), prose });
    if (this.quoteDepth > 0) this.quoted.push({ start, end, depth: this.quoteDepth });
  }

  private readProse(state: StateBlock, line: number, isHeading: boolean): void {
    const end = endOf(state, line);
    if (this.paragraph?.lastLine === line - 1 && !isHeading) {
      this.paragraph.end = end;
      this.paragraph.lastLine = line;
      return;
    }
    this.paragraph = { start: startOf(state, line), end, lastLine: line };
    // A heading speaks of what follows it.
    if (!isHeading) this.awaitingProse?.push(this.paragraph);
    this.awaitingProse = undefined;
  }

  /** The last line of the HTML and MDX comments that start on `first`. */
  private skipComments(state: StateBlock, first: number, endLine: number): number {
    let line = first;
    for (let from = startOf(state, line); ; ) {
      const rest = this.source.slice(from, endOf(state, line));
      CODE_SPAN_OR_COMMENT.lastIndex = 0;
      const match = CODE_SPAN_OR_COMMENT.exec(rest);
      if (!match) return line;
      const opening = from + match.index;
      from = opening + match[0].length;
      const ending = COMMENT_ENDS.get(match[0]);
      if (ending === undefined) continue;
      const close = this.absent.has(ending) ? -1 : this.source.indexOf(ending, opening + 2);
      if (close < 0) {
        this.absent.add(ending);
        if (opening === startOf(state, line)) return endLine - 1;
        continue;
      }
      if (close >= endOf(state, endLine - 1)) return endLine - 1;
      while (endOf(state, line) < close) line++;
      from = close + ending.length;
    }
  }
}

function marksOf(info: string): string[] {
  const attributes = info.replace(LABEL, "").replace(/"[^"]*"|'[^']*'/g, "");
  return attributes
    .toLowerCase()
    .split(/[\s,{}]+/)
    .map((word) => word.replace(/^\./, ""));
}

function startOf(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

function endOf(state: StateBlock, line: number): number {
  return state.eMarks[line] ?? state.src.length;
}

function indentOf(state: StateBlock, line: number): number {
  return state.sCount[line] ?? 0;
}

/** Without its indentation and the markers of its containers. */
function textOf(state: StateBlock, line: number): string {
  return state.src.slice(startOf(state, line), endOf(state, line));
}

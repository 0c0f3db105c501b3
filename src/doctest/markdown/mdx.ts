import MarkdownIt, { type StateBlock } from "markdown-it";
import { type Block, boundLazyQuotes, endOf, indentOf, readBlocks, readIndented, startOf, textOf } from "./blocks.ts";

// MDX is CommonMark with no indented code and no HTML. So a block may be indented at will, and a tag holds Markdown.

const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const CONTAINER = /^(?:>|(?:[-+*]|\d{1,9}[.)])(?:\s|$))/;
const HEADING = /^#{1,6}(?:\s|$)/;
const TAG = /<\/?(?:[A-Za-z][^<>]*)?>\s*/y;
/** MDX itself has only the first kind of comment. Docusaurus adds the second. */
const COMMENT = /\{\s*\/\*|<!--/y;
/** From this indentation on, markdown-it's own rules see code. */
const DEEP = 4;

export function readMdx(source: string, visit: (block: Block) => void): void {
  const markdown = new MarkdownIt("zero", { maxNesting: 100 }).enable(["blockquote", "list", "hr"]);
  const { ruler } = markdown.block;
  const alt = ["paragraph", "blockquote", "list"];
  ruler.before("blockquote", "deep-container", deepContainer);
  ruler.before("paragraph", "mdx-fence", fence, { alt });
  ruler.before("paragraph", "mdx-heading", heading, { alt });
  ruler.before("paragraph", "mdx-markup", markup, { alt });
  ruler.at("paragraph", paragraph);
  boundLazyQuotes(markdown);
  readBlocks(markdown, source, visit);
}

function deepContainer(state: StateBlock, line: number, endLine: number): boolean {
  if (indentOf(state, line) - state.blkIndent < DEEP || !CONTAINER.test(textOf(state, line))) return false;
  readIndented(state, line, endLine, indentOf(state, line));
  return true;
}

function fence(state: StateBlock, line: number, endLine: number, isAsking: boolean): boolean {
  const opening = textOf(state, line);
  const [marker] = FENCE.exec(opening) ?? [];
  if (!marker || isAsking) return marker !== undefined;
  let next = line + 1;
  let isClosed = false;
  for (; next < endLine; next++) {
    if (state.isEmpty(next)) continue;
    if (indentOf(state, next) < state.blkIndent) break;
    const text = textOf(state, next).trimEnd();
    isClosed = text.startsWith(marker) && /^(?:`+|~+)$/.test(text);
    if (isClosed) break;
  }
  const token = emit(state, "fence", line, isClosed ? next + 1 : next);
  token.info = opening.slice(marker.length);
  token.content = state.getLines(line + 1, next, 0, true);
  return true;
}

function heading(state: StateBlock, line: number, _: number, isAsking: boolean): boolean {
  const isHeading = HEADING.test(textOf(state, line));
  if (isHeading && !isAsking) emit(state, "heading_open", line, line + 1);
  return isHeading;
}

/** A line of tags, and any comment that opens before its prose. One that opens in prose ends with the paragraph. */
function markup(state: StateBlock, first: number, endLine: number, isAsking: boolean): boolean {
  let line = first;
  let rest = textOf(state, line);
  for (let hasComment = false; ; hasComment = true) {
    rest = withoutTags(rest);
    COMMENT.lastIndex = 0;
    const [opening] = COMMENT.exec(rest) ?? [];
    if (!opening && !hasComment && rest !== "") return false;
    if (isAsking) return true;
    if (!opening) break;
    const ending = opening === "<!--" ? "-->" : "*/";
    const close = state.src.indexOf(ending, endOf(state, line) - rest.length + 2);
    while (line + 1 < endLine && (close < 0 || endOf(state, line) < close)) line++;
    if (close < startOf(state, line) || close > endOf(state, line)) break;
    rest = state.src.slice(close + ending.length, endOf(state, line)).replace(/^\s*\}?\s*/, "");
  }
  emit(state, "html_block", first, line + 1);
  return true;
}

function withoutTags(text: string): string {
  let at = 0;
  for (TAG.lastIndex = 0; TAG.test(text); ) at = TAG.lastIndex;
  return text.slice(at);
}

function paragraph(state: StateBlock, line: number, endLine: number): boolean {
  const interrupters = state.md.block.ruler.getRules("paragraph");
  const { parentType } = state;
  state.parentType = "paragraph";
  const isOver = (next: number): boolean => {
    if (state.isEmpty(next)) return true;
    // A quote has taken this line for a continuation.
    if (indentOf(state, next) < 0) return false;
    const isDeep = indentOf(state, next) - state.blkIndent >= DEEP;
    if (isDeep && CONTAINER.test(textOf(state, next))) return true;
    return interrupters.some((interrupts) => interrupts(state, next, endLine, true));
  };
  let next = line + 1;
  while (next < endLine && !isOver(next)) next++;
  state.parentType = parentType;
  emit(state, "paragraph_open", line, next);
  return true;
}

function emit(state: StateBlock, type: string, line: number, next: number): ReturnType<StateBlock["push"]> {
  const token = state.push(type, "", 0);
  token.map = [line, next];
  state.line = next;
  return token;
}

import MarkdownIt, { type StateBlock } from "markdown-it";
import { type Block, boundLazyQuotes, indentOf, readBlocks, readIndented, textOf } from "./blocks.ts";

/** MkDocs' `!!! note`, `??? note` and `=== "Tab"`, whose content CommonMark would take for indented code. */
const ADMONITION = /^(?:(?:!!!|\?\?\?\+?) +\w|===[!+]{0,2} +")/;
const ADMONITION_INDENT = 4;

export function readCommonMark(source: string, visit: (block: Block) => void): void {
  // To the blocks around it, a link's definition is a paragraph like any other.
  const markdown = new MarkdownIt("commonmark", { maxNesting: 100 }).disable("reference");
  markdown.block.ruler.before("lheading", "admonition", admonition);
  boundLazyQuotes(markdown);
  readBlocks(markdown, source, visit);
}

function admonition(state: StateBlock, line: number, endLine: number): boolean {
  if (!ADMONITION.test(textOf(state, line))) return false;
  state.line = line + 1;
  readIndented(state, line + 1, endLine, indentOf(state, line) + ADMONITION_INDENT);
  return true;
}

import type { Span } from "../../diagnostics/span.ts";
import { type Attributes, attributesOf, directivesIn, type Mark } from "./attributes.ts";
import type { Block, Fence } from "./blocks.ts";
import { readCommonMark } from "./commonmark.ts";
import { readMdx } from "./mdx.ts";

/** A fence labelled as Cadence, or a whole `.cdc` file. Its span is that of the code. */
export interface Example extends Span, Attributes {
  /** The line of the opening fence. */
  readonly line: number;
  /** The paragraphs right before and after it. */
  readonly prose: { before?: string; after?: string };
  readonly section: Section;
}

/** The part of a page under a heading. It ends at the next heading that is as high, or higher. */
export interface Section {
  readonly level: number;
  end: number;
}

function wholePage(): Section {
  return { level: 0, end: Number.POSITIVE_INFINITY };
}

export interface Page {
  /** The document, with the `>` of block quotes blanked inside examples. Every offset is the document's own. */
  readonly source: string;
  readonly examples: readonly Example[];
}

/** The markers of an admonition, lone tags and lone comments, which are no prose. */
const WRAPPER = /^[ \t>]*(?::::.*|<\/?[A-Za-z][^<>\n]*>|\{\/\*.*\*\/\})[ \t\r]*$/gm;

export function readPage(text: string, format: "md" | "mdx"): Page {
  // Both keep every offset. A carriage return before a line feed is white space to Markdown and Cadence alike.
  const source = text.replace(/\r(?!\n)/g, "\n").replace(/^\ufeff/, " ");
  if (!/cadence|cdc/i.test(source)) return { source, examples: [] };
  const collector = new ExampleCollector(source);
  (format === "mdx" ? readMdx : readCommonMark)(source, (block) => collector.add(block));
  return { source: withoutQuoteMarkers(source, collector.quoted), examples: collector.examples };
}

export function wholeFile(text: string): Page {
  const source = text.replace(/^\ufeff/, " ");
  const span = { start: 0, end: source.length };
  return { source, examples: [{ ...span, line: 1, marks: [], file: undefined, prose: {}, section: wholePage() }] };
}

class ExampleCollector {
  readonly examples: Example[] = [];
  readonly quoted: Fence[] = [];
  private readonly source: string;
  /** What came last, not counting markup. */
  private paragraph: string | undefined;
  private example: Example | undefined;
  /** From comments, for the next fence under the same heading. */
  private readonly marks = new Set<Mark>();
  /** Those that are open, the innermost last. */
  private readonly sections = [wholePage()];

  constructor(source: string) {
    this.source = source;
  }

  add(block: Block): void {
    if (block.kind === "fence") {
      this.addFence(block);
      return;
    }
    const text = this.source.slice(block.start, block.end);
    if (block.kind === "heading") this.startSection(text, block.start);
    if (block.kind !== "other") for (const mark of directivesIn(text)) this.marks.add(mark);
    const prose = text.replace(WRAPPER, "").trim();
    if (block.kind === "markup" || prose === "") return;
    // A heading speaks of what follows it.
    if (this.example && block.kind === "paragraph") this.example.prose.after = prose;
    this.example = undefined;
    this.paragraph = block.kind === "other" ? undefined : prose;
  }

  private startSection(heading: string, start: number): void {
    const level = /^[\s>]*(#+)/.exec(heading)?.[1]?.length ?? (heading.trimEnd().endsWith("=") ? 1 : 2);
    for (let last = this.sections.at(-1); last && last.level >= level; last = this.sections.at(-1)) {
      last.end = start;
      this.sections.pop();
    }
    this.sections.push({ ...wholePage(), level });
    this.marks.clear();
  }

  private addFence(fence: Fence): void {
    const { start, end, line, info, quoteDepth } = fence;
    const attributes = attributesOf(info);
    this.example = attributes && {
      start,
      end,
      line,
      ...attributes,
      marks: [...attributes.marks, ...this.marks],
      prose: { before: this.paragraph },
      section: this.sections.at(-1) ?? wholePage(),
    };
    this.paragraph = undefined;
    this.marks.clear();
    if (!this.example) return;
    this.examples.push(this.example);
    if (quoteDepth > 0) this.quoted.push(fence);
  }
}

function withoutQuoteMarkers(text: string, fences: readonly Fence[]): string {
  let source = "";
  for (const { start, end, quoteDepth } of fences) {
    const markers = new RegExp(`^(?:[ \\t]*>){1,${quoteDepth}}`, "gm");
    source += text.slice(source.length, start);
    source += text.slice(start, end).replace(markers, (prefix) => prefix.replaceAll(">", " "));
  }
  return source + text.slice(source.length);
}

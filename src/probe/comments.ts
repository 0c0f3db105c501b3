import { Locator } from "../diagnostics/diagnostic.ts";
import type { SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import { encloses, type Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { scan } from "../lexer/scan.ts";
import { parse } from "../parser/parse.ts";
import { type Spanned, spannedParts } from "../parser/syntax-walk.ts";
import { ProbeError } from "./report.ts";
import { showLine } from "./showing.ts";

interface Comment {
  /** Its file and line, for messages. */
  readonly where: string;
  /** The function or type below it. */
  readonly covers: Span;
  readonly isAboveType: boolean;
}

/** One `name=low..high` of a `// cadnum-range` comment. */
export interface RangeComment extends Comment {
  readonly kind: "range";
  readonly name: string;
  readonly range: string;
}

export interface PropertyComment extends Comment {
  readonly kind: "property";
  readonly text: string;
}

export type ProbeComment = RangeComment | PropertyComment;

const DIRECTIVE = /^\/[/*]+\s*cadnum-(range|propert)(\w*)(.*?)(?:\*\/)?$/s;
const RANGE_HELP = "write it as `// cadnum-range amount=0.01..1000.0 who=0..2`";

/** The `cadnum-range` and `cadnum-property` comments of all files. A malformed one throws a `ProbeError` when its file is read. */
export class Comments {
  private readonly sources: SourceMap;
  private readonly entryName: string;
  private readonly byFile = new Map<SourceFile | undefined, readonly ProbeComment[]>();

  /** `entryName` is what messages call the entry of `sources`. */
  constructor(sources: SourceMap, entryName = "") {
    this.sources = sources;
    this.entryName = entryName;
  }

  /** All those of the file in which a span lies, in order. */
  inFileOf({ start }: Span): readonly ProbeComment[] {
    const file = this.sources.fileAt(start);
    const known =
      this.byFile.get(file) ?? this.read(file ?? { path: this.entryName, text: this.sources.entry, start: 0 });
    this.byFile.set(file, known);
    return known;
  }

  /** The nearest range above a declaration for a parameter of this name. */
  rangeAt(span: Span, name: string): RangeComment | undefined {
    return this.inFileOf(span).findLast(
      (each): each is RangeComment => each.kind === "range" && each.name === name && encloses(each.covers, span),
    );
  }

  /** Those above a function and above the types around it. */
  propertiesAt(span: Span): PropertyComment[] {
    return this.inFileOf(span).filter(
      (each): each is PropertyComment => each.kind === "property" && encloses(each.covers, span),
    );
  }

  private read({ path, text, start: offset }: SourceFile): ProbeComment[] {
    if (!/cadnum-(range|propert)/.test(text)) return [];
    const locator = new Locator(text);
    const declarations = new Map<number, Spanned>();
    for (const part of spannedParts(parse(text).program))
      if (part.kind === "type" || ("definition" in part && "name" in part)) declarations.set(part.start, part);
    const lexemes = scan(text);
    const comments = lexemes.flatMap((lexeme, index) => {
      const [, stem, ending, rest = ""] =
        (lexeme.kind === "comment" && DIRECTIVE.exec(text.slice(lexeme.start, lexeme.end))) || [];
      if (stem === undefined) return [];
      const { line } = locator.place(lexeme);
      const where = showLine(path, line);
      const word = stem === "range" ? "range" : "property";
      if (stem + ending !== word) throw malformed({ where }, `it must start with ${quote(`cadnum-${word}`)}`);
      const isAlone = text.slice(text.lastIndexOf("\n", lexeme.start) + 1, lexeme.start).trim() === "";
      const next = lexemes.find(({ kind }, at) => at > index && kind !== "comment");
      const below = isAlone && next ? declarations.get(next.start) : undefined;
      if (below === undefined)
        throw malformed({ where }, "it must stand on a line of its own, above a function or a type");
      const comment = {
        where,
        covers: { start: below.start + offset, end: below.end + offset },
        isAboveType: below.kind === "type",
      };
      return word === "range" ? rangesIn(rest, comment) : propertyIn(rest, comment);
    });
    refuseRepeats(comments);
    return comments;
  }
}

export function malformed({ where }: Pick<Comment, "where">, why: string, help?: string): ProbeError {
  return new ProbeError(`the comment at ${where} is wrong: ${why}`, help);
}

/** Does something with a comment's text, so that a `ProbeError` names the comment. */
export function blamingComment<Made>(comment: Pick<Comment, "where">, use: () => Made): Made {
  try {
    return use();
  } catch (error) {
    throw error instanceof ProbeError ? malformed(comment, error.message, error.help) : error;
  }
}

function rangesIn(text: string, comment: Comment): ProbeComment[] {
  const words = text.replace(/\s*=\s*/g, "=").match(/[^\s,]+/g) ?? [];
  if (words.length === 0) throw malformed(comment, "it gives no range", RANGE_HELP);
  return words.map((word) => {
    const [, name, range] = /^(\w+)=(.+)$/.exec(word) ?? [];
    if (name === undefined || range === undefined)
      throw malformed(comment, `${quote(word)} is not \`name=low..high\``, RANGE_HELP);
    return { ...comment, kind: "range", name, range };
  });
}

function propertyIn(text: string, comment: Comment): ProbeComment[] {
  if (text.trim() === "")
    throw malformed(comment, "it gives no property", "write it as `// cadnum-property result <= reserve`");
  return [{ ...comment, kind: "property", text: text.trim() }];
}

function refuseRepeats(comments: readonly ProbeComment[]): void {
  const seen = new Set<string>();
  for (const comment of comments) {
    if (comment.kind === "range" && seen.size === seen.add(`${comment.covers.start} ${comment.name}`).size)
      throw malformed(comment, `there is already a range for ${quote(comment.name)}`);
  }
}

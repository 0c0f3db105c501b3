import { readIfPossible } from "../../diagnostics/files.ts";
import { type Markup, styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import type { RenderOptions } from "../../diagnostics/render.ts";
import { LineIndex } from "../../diagnostics/span.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { CodeLocation } from "../explanation.ts";
import { widthOf } from "./text.ts";

/** Lays entries out under the source lines that they belong to. */
export class Page {
  readonly width: number;
  /** The column at which source text and entries start. */
  readonly indent: number;
  private readonly options: RenderOptions;
  /** By imported file; the entry's is under `undefined`. */
  private readonly texts = new Map<string | undefined, { text: string; lines: LineIndex }>();

  constructor(options: RenderOptions, places: readonly CodeLocation[]) {
    this.width = widthOf(options);
    this.options = options;
    this.indent = `${places.reduce((last, place) => Math.max(last, this.lineNumber(place)), 1)} | `.length;
  }

  /** A file is named wherever the entries pass from one to another. */
  underLines<Entry extends CodeLocation>(entries: readonly Entry[], render: (entry: Entry) => Markup[]): Markup[] {
    return entries.flatMap((entry, at) => {
      const before = entries[at - 1];
      const isSameFile = before?.file === entry.file;
      if (isSameFile && before?.line === entry.line) return render(entry);
      const head = [...(isSameFile ? [] : [this.fileName(entry)]), this.sourceLine(entry)];
      return [...(at === 0 ? [] : [""]), ...head, ...render(entry)];
    });
  }

  private lineNumber({ file, line }: CodeLocation): number {
    return file === undefined ? line + (this.options.firstLine ?? 1) - 1 : line;
  }

  private fileName(place: CodeLocation): Markup {
    const name = printableLine(place.file ?? this.options.path ?? "<source>");
    return [styled("frame", "--> ".padStart(this.indent)), `${name}:${this.lineNumber(place)}`];
  }

  private sourceLine(place: CodeLocation): Markup {
    const { text: whole, lines } = this.textOf(place.file);
    const line = whole.slice(lines.startOf(place.line) ?? whole.length, lines.startOf(place.line + 1));
    const room = this.width - this.indent;
    const text = abridge(line.trim(), room).replaceAll("\t", " ");
    const margin = `${this.lineNumber(place)} |`.padStart(this.indent - 1);
    return [styled("frame", margin), text === "" ? "" : " ", abridge(printableLine(text), room)];
  }

  private textOf(file: string | undefined): { text: string; lines: LineIndex } {
    const known = this.texts.get(file);
    if (known) return known;
    const text = (file === undefined ? this.options.source : readIfPossible(this.options.files, file)) ?? "";
    const found = { text, lines: new LineIndex(text) };
    this.texts.set(file, found);
    return found;
  }
}

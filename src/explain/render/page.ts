import { type Markup, styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import type { RenderOptions } from "../../diagnostics/render.ts";
import { LineIndex } from "../../diagnostics/span.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { Place } from "../explanation.ts";
import { widthOf } from "./text.ts";

/** Lays entries out under the source lines that they belong to. */
export class Page {
  readonly width: number;
  /** The column at which source text and entries start. */
  readonly indent: number;
  private readonly source: string;
  private readonly index: LineIndex;
  private readonly lineShift: number;

  constructor(options: RenderOptions, places: readonly Place[]) {
    this.width = widthOf(options);
    this.source = options.source ?? "";
    this.index = new LineIndex(this.source);
    this.lineShift = (options.firstLine ?? 1) - 1;
    const lastLine = places.reduce((last, { line }) => Math.max(last, line), 1) + this.lineShift;
    this.indent = `${lastLine} | `.length;
  }

  underLines<Entry extends Place>(entries: readonly Entry[], render: (entry: Entry) => Markup[]): Markup[] {
    return entries.flatMap((entry, at) => {
      if (entries[at - 1]?.line === entry.line) return render(entry);
      return [...(at === 0 ? [] : [""]), this.sourceLine(entry.line), ...render(entry)];
    });
  }

  private sourceLine(line: number): Markup {
    const start = this.index.startOf(line) ?? this.source.length;
    const room = this.width - this.indent;
    const text = abridge(this.source.slice(start, this.index.startOf(line + 1)).trim(), room).replaceAll("\t", " ");
    const margin = `${line + this.lineShift} |`.padStart(this.indent - 1);
    return [styled("frame", margin), text === "" ? "" : " ", abridge(printableLine(text), room)];
  }
}

import type { Span } from "./span.ts";

/** An imported file. Its text takes up the offsets from `start` on. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly start: number;
}

/** It leaves the entry more room than it can use, and keeps the imports' offsets among V8's fast small integers. */
const FIRST_IMPORTED_OFFSET = 2 ** 29;

/** Where Cadence's own types are declared. The entry has the offsets below it to itself, so that a session's can grow. */
export const PRELUDE_FILE: SourceFile = { path: "(built in)", text: "", start: FIRST_IMPORTED_OFFSET - 2 ** 16 };

/** All the text that spans can point into. Each file has a range of offsets, so a span knows its file. */
export class SourceMap {
  /** The source that was given to run or check. Its offsets start at 0. */
  readonly entry: string;
  private readonly files: SourceFile[];

  /** With `shared`, both maps hold the same imported files, now and later. */
  constructor(entry: string, shared?: SourceMap) {
    this.entry = entry;
    this.files = shared?.files ?? [];
  }

  add(path: string, text: string): SourceFile {
    const last = this.files.at(-1);
    const file = { path, text, start: last ? last.start + last.text.length + 1 : FIRST_IMPORTED_OFFSET };
    this.files.push(file);
    return file;
  }

  /** The imported file that holds an offset; `undefined` for an offset in the entry. */
  fileAt(offset: number): SourceFile | undefined {
    if (offset < FIRST_IMPORTED_OFFSET) return offset < PRELUDE_FILE.start ? undefined : PRELUDE_FILE;
    let [low, high] = [0, this.files.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if ((this.files[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return this.files[low];
  }

  /** The text between two offsets, cut off at the end of the file that holds `start`. */
  slice(start: number, end: number): string {
    const file = this.fileAt(start);
    return file ? file.text.slice(start - file.start, end - file.start) : this.entry.slice(start, end);
  }

  text({ start, end }: Span): string {
    return this.slice(start, end);
  }
}

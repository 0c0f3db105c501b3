/** A stretch of source text, as UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** For what has no place of its own in the source. */
export const NOWHERE: Span = { start: 0, end: 0 };

/** Where a span lies for a reader. Lines and columns count from 1, columns in code points; the end is exclusive. */
export interface Position {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** Turns offsets into positions, each in logarithmic time however long the line. */
export class LineIndex {
  private readonly lineStarts: number[] = [0];
  /** Offsets of the second halves of surrogate pairs, which take no column. */
  private readonly pairEnds: number[] = [];

  constructor(source: string) {
    for (const { 0: match, index } of source.matchAll(/\n|[\ud800-\udbff][\udc00-\udfff]/g)) {
      (match === "\n" ? this.lineStarts : this.pairEnds).push(index + 1);
    }
  }

  lineAt(offset: number): number {
    return countBelow(this.lineStarts, offset + 1);
  }

  /** The offset at which a line starts; `undefined` past the last line. */
  startOf(line: number): number | undefined {
    return this.lineStarts[line - 1];
  }

  locate({ start, end }: Span): Position {
    const line = this.lineAt(start);
    const endLine = this.lineAt(end);
    return { line, column: this.columnAt(line, start), endLine, endColumn: this.columnAt(endLine, end) };
  }

  private columnAt(line: number, offset: number): number {
    const lineStart = this.startOf(line) ?? 0;
    return offset - lineStart + 1 - (countBelow(this.pairEnds, offset) - countBelow(this.pairEnds, lineStart));
  }
}

function countBelow(ascending: readonly number[], bound: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] ?? bound) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

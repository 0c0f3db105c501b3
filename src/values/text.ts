import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { COST } from "./costs.ts";
import type { Runtime } from "./runtime.ts";

// Cadence's strings are in NFC, and are measured and searched by grapheme cluster.

/** Anything that may join its neighbour. Without it, each code unit is a cluster and the text is in NFC. */
const MAY_JOIN = /[\r\u0100-\uffff]/;
/** Cadence's normaliser breaks up runs of over 30 marks; JavaScript's does not, and takes quadratic time on them. */
const LONG_RUN = /[\p{M}\u1160-\u11ff\uff9e\uff9f]{15}/u;
/** Unicode 15.1 changed how Indic conjuncts cluster. Cadence has the older rules, and hosts differ. */
const CONJUNCT_LINKER = /\u094d|\u09cd|\u0acd|\u0b4d|\u0c4d|\u0d4d/;
/** Segmenting takes quadratic time in some hosts, so it goes by windows. */
const WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

export function normalize(text: string, span: Span): string {
  if (!MAY_JOIN.test(text)) return text;
  if (LONG_RUN.test(text)) throw new Halt(unsupported("long runs of combining marks", span));
  return text.toWellFormed().normalize("NFC");
}

/** Pays for a new string before it exists. */
export function joinText(runtime: Runtime, parts: readonly string[], separator: string, span: Span): string {
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  runtime.charge(COST.builtin + COST.character * (length + parts.length), span);
  return normalize(parts.join(separator), span);
}

/** A string, indexed by grapheme cluster. */
export class Graphemes {
  readonly text: string;
  /** Where each cluster starts, then the end; `undefined` if each is one code unit. */
  private readonly offsets: readonly number[] | undefined;

  constructor(runtime: Runtime, text: string, span: Span) {
    this.text = text;
    const plain = !MAY_JOIN.test(text);
    runtime.charge(plain ? text.length >> 3 : COST.segmentedCharacter * (text.length + 8), span);
    this.offsets = plain ? undefined : clusterOffsets(text, span);
  }

  get length(): number {
    return this.offsets ? this.offsets.length - 1 : this.text.length;
  }

  slice(from: number, upTo: number): string {
    return this.text.slice(this.offsetOf(from), this.offsetOf(upTo));
  }

  /** The cluster ranges at which a non-empty `part` stands whole, without overlaps. */
  *matches(part: string): Generator<[from: number, upTo: number]> {
    const indexAt = this.offsets && new Map(this.offsets.map((offset, index) => [offset, index]));
    for (let at = this.text.indexOf(part); at >= 0; ) {
      const end = at + part.length;
      const [from, upTo] = indexAt ? [indexAt.get(at), indexAt.get(end)] : [at, end];
      const whole = from !== undefined && upTo !== undefined;
      if (whole) yield [from, upTo];
      at = this.text.indexOf(part, whole ? end : at + 1);
    }
  }

  private offsetOf(index: number): number {
    return this.offsets?.[index] ?? index;
  }
}

function clusterOffsets(text: string, span: Span): number[] {
  if (CONJUNCT_LINKER.test(text)) throw new Halt(unsupported("counting the characters of Indic conjuncts", span));
  segmenter ??= new Intl.Segmenter("en");
  const offsets = [0];
  for (let start = 0; ; ) {
    const isLast = start + WINDOW >= text.length;
    // Half a surrogate pair at the window's edge would look like a boundary.
    const window = text.slice(start, start + WINDOW).replace(/[\ud800-\udbff]$/, "");
    for (const { index } of segmenter.segment(window)) if (index > 0) offsets.push(start + index);
    if (isLast) return [...offsets, text.length];
    const next = offsets.at(-1) ?? start;
    if (next === start) throw new Halt(unsupported("very long grapheme clusters", span));
    start = next;
  }
}

/** Orders by code point, as Cadence does; JavaScript's `<` goes by code unit. */
export function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

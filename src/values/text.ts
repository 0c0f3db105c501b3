import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { clusterOffsets } from "../unicode/clusters.ts";
import { lowerCase } from "../unicode/lower-case.ts";
import { isSurelyNfc, toNfc, type Uncertainty } from "../unicode/nfc.ts";
import { COST } from "./costs.ts";
import type { Runtime } from "./runtime.ts";

// Cadence's strings are in NFC, and are measured and searched by grapheme cluster.

/** Anything that may join its neighbour. Without it, each code unit is a cluster. */
const MAY_JOIN = /[\r\u0100-\uffff]/;

const UNCERTAINTIES: Record<Uncertainty, [feature: string, note: string]> = {
  "old-host": [
    "such text on this JavaScript engine",
    "Cadence normalises text by Unicode 15.0, and this engine's tables are older. A newer browser or Node has them.",
  ],
  "long-run": ["runs of over 30 combining marks", "Cadence breaks up such a run with U+034F, by a count of its own."],
  "stray-composition": [
    "this sequence of a letter and combining marks",
    "Cadence may compose it into another letter, against Unicode's rules: it turns U+10041 U+0300 into `À`.",
  ],
};

export function normalize(text: string, span: Span): string {
  const normal = toNfc(text);
  if (typeof normal === "string") return normal;
  const [feature, note] = UNCERTAINTIES[normal.uncertainty];
  throw new Halt(unsupported(feature, span, note));
}

export function toLower(runtime: Runtime, text: string, span: Span): string {
  runtime.charge(COST.loggedCharacter * text.length, span);
  return normalize(lowerCase(text), span);
}

/** Pays for a new string before it exists. */
export function joinText(runtime: Runtime, parts: readonly string[], separator: string, span: Span): string {
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  runtime.charge(COST.builtin + COST.character * (length + parts.length), span);
  const text = parts.join(separator);
  if (isSurelyNfc(text)) return text;
  runtime.charge(COST.normalizedCharacter * length, span);
  return normalize(text, span);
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
    this.offsets = plain ? undefined : clusterOffsets(text);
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

/** Orders by code point, as Cadence does; JavaScript's `<` goes by code unit. */
export function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

import PICTOGRAPH from "@unicode/unicode-15.0.0/Binary_Property/Extended_Pictographic/regex.mjs";
import CONTROL from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/Control/regex.mjs";
import EXTEND from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/Extend/regex.mjs";
import L from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/L/regex.mjs";
import LV from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/LV/regex.mjs";
import LVT from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/LVT/regex.mjs";
import PREPEND from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/Prepend/regex.mjs";
import REGIONAL from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/Regional_Indicator/regex.mjs";
import SPACING_MARK from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/SpacingMark/regex.mjs";
import T from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/T/regex.mjs";
import V from "@unicode/unicode-15.0.0/Grapheme_Cluster_Break/V/regex.mjs";

// Cadence knows Unicode 15.0. A host's own tables (`Intl.Segmenter`, `\p{…}`) are of whatever version it has.

/** The classes of UAX #29. A pattern costs nothing until it is first used. */
const CLASSES = [
  ["CR", /\r/],
  ["LF", /\n/],
  ["ZWJ", /\u200d/],
  ["control", CONTROL],
  ["extend", EXTEND],
  ["spacing-mark", SPACING_MARK],
  ["prepend", PREPEND],
  ["regional", REGIONAL],
  ["pictograph", PICTOGRAPH],
  ["L", L],
  ["V", V],
  ["T", T],
  ["LV", LV],
  ["LVT", LVT],
  ["other", /./su],
] as const;

export type BreakClass = (typeof CLASSES)[number][0];

/** Remembers a property of code points that is a number below 255. */
export function remembered(property: (character: string) => number): (codePoint: number) => number {
  let known: Uint8Array | undefined;
  return (codePoint) => {
    known ??= new Uint8Array(0x110000);
    known[codePoint] ||= property(String.fromCodePoint(codePoint)) + 1;
    return known[codePoint] - 1;
  };
}

const classIndex = remembered((character) => CLASSES.findIndex(([, pattern]) => pattern.test(character)));

export function breakClassOf(codePoint: number): BreakClass {
  return CLASSES[classIndex(codePoint)]?.[0] ?? "other";
}

export function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

import { type BreakClass, breakClassOf, codePointOf } from "./classes.ts";

/** Where each extended grapheme cluster starts, then the end of the text, by UAX #29 for Unicode 15.0. */
export function clusterOffsets(text: string): number[] {
  const offsets: number[] = [];
  let offset = 0;
  let tail: Tail = "control";
  for (const character of text) {
    const next = breakClassOf(codePointOf(character));
    if (!joins(tail, next)) offsets.push(offset);
    tail = tailAfter(tail, next);
    offset += character.length;
  }
  offsets.push(offset);
  return offsets;
}

/** Whether a string literal can be a `Character`. Cadence asks this of the text as written, before it is normalised. */
export function isOneCharacter(text: string): boolean {
  return text.length === 1 || clusterOffsets(text).length === 2;
}

/** What the text so far ends in: its last class, but for the three rules that look further back. */
type Tail = BreakClass | "pictograph-ZWJ" | "flag";

function tailAfter(tail: Tail, next: BreakClass): Tail {
  if (tail === "pictograph" && next === "extend") return "pictograph";
  if (tail === "pictograph" && next === "ZWJ") return "pictograph-ZWJ";
  return tail === "regional" && next === "regional" ? "flag" : next;
}

function joins(tail: Tail, next: BreakClass): boolean {
  if (tail === "CR") return next === "LF";
  if (tail === "LF" || tail === "control") return false;
  if (next === "extend" || next === "ZWJ" || next === "spacing-mark") return true;
  switch (tail) {
    case "prepend":
      return next !== "CR" && next !== "LF" && next !== "control";
    case "L":
      return next === "L" || next === "V" || next === "LV" || next === "LVT";
    case "LV":
    case "V":
      return next === "V" || next === "T";
    case "LVT":
    case "T":
      return next === "T";
    case "pictograph-ZWJ":
      return next === "pictograph";
    case "regional":
      return next === "regional";
    default:
      return false;
  }
}

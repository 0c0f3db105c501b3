import { isExpression } from "../checker/walk.ts";
import { Harm, type Problem, type Remedy } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote, quoteWhole } from "../diagnostics/wording.ts";
import type { Outline } from "./outline.ts";

/** No sized type holds a higher power. */
export const HIGHEST_EXPONENT = 256n;

const POWER = /(?<![\w.])(?:(10|2)\s*\^|(\d{1,3})\s*\*\*)\s*(\d{1,3})(?![\w.])/g;
const LONGEST_SEARCHED = 400;

export function powerWrittenOut(base: bigint, exponent: bigint): string {
  return String(base ** exponent).replace(/\B(?=(\d{3})+$)/g, "_");
}

/** The arithmetic around an error, if that has `**` or `10 ^` in it. Nothing else there can be mended until that is. */
export function arithmeticWithPower(outline: Outline, { span }: Problem): Span | undefined {
  let around: Span | undefined;
  for (let node = outline.expressionIn(span); node && node.end - node.start <= LONGEST_SEARCHED; ) {
    around = node;
    const parent = outline.parentOf(node);
    node = parent && isExpression(parent) && "operator" in parent ? parent : undefined;
  }
  const text = around ? outline.sources.text(around) : "";
  return /[\w)]\s*\*\*|(?<![\w.])(?:10|2)\s*\^/.test(text) && !/"|\/[/*]/.test(text) ? around : undefined;
}

export const NO_POWER =
  "Cadence has no operator for a power: multiply in a loop, in an integer type that holds the result";

/** `undefined` unless a power there is of two literals. */
export function writingPowersOut(outline: Outline, around: Span): Remedy | undefined {
  const powers = [...outline.sources.text(around).matchAll(POWER)];
  const edits = powers.flatMap(({ 0: written, 1: xored, 2: starred, 3: exponent = "", index }) => {
    if (BigInt(exponent) > HIGHEST_EXPONENT) return [];
    const start = around.start + index;
    return {
      start,
      end: start + written.length,
      text: powerWrittenOut(BigInt(xored ?? starred ?? 0), BigInt(exponent)),
    };
  });
  if (edits.length === 0) return undefined;
  const shown = edits.map((edit) => `${quoteWhole(edit.text)} for ${quote(outline.sources.text(edit))}`).join(", and ");
  const help = `Cadence has no operator for a power, so write ${shown}`;
  return { harm: Harm.none, help, fix: { title: "Write the power out", edits } };
}

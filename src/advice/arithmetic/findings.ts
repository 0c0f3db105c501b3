// What a measurement found, in words and figures.

import type { Expression } from "../../checker/tree.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import { listed, quote, quoteWhole } from "../../diagnostics/wording.ts";
import { formatExact, showNumber } from "../../numbers/exact.ts";
import type { NumberType } from "../../numbers/table.ts";
import { termsIn } from "./formula.ts";
import { type Counterexample, Inaccuracy, type Measurement, type Side } from "./measure.ts";

/** Empty for code with no inputs that gives just the number that was written. */
export function describeMeasurement(measurement: Measurement, sources: SourceMap): string {
  const { formula, inaccuracy } = measurement;
  if (formula.inputs.length === 0 && inaccuracy === Inaccuracy.none) return "";
  return [describeLoss(measurement), describeLimits(measurement, sources)].filter(Boolean).join(" ");
}

function describeLoss(measurement: Measurement): string {
  const { code, formula, inaccuracy, counterexample } = measurement;
  const { type } = code;
  if (counterexample) return describeCounterexample(measurement, counterexample);
  if (type === undefined) return "That compares them exactly.";
  const step = showNumber(type, 1n);
  const dropped = type.places > 0 ? `the digits past ${type.places} places` : "the fraction";
  if (inaccuracy === Inaccuracy.rounded)
    return `That drops ${dropped}, and may round up or down: by less than ${step}.`;
  if (inaccuracy === Inaccuracy.truncated) return `That drops ${dropped}: less than ${step}.`;
  const truncates = termsIn(formula.term).some((term) => term.kind === "operation" && term.truncates);
  if (truncates) return "That drops the remainder of each `/`, less than 1, and nothing else.";
  const constants = formula.inputs.filter(({ index }) => measurement.settings[index]).map(({ text }) => quote(text));
  if (constants.length === 0) return "That loses nothing.";
  return `That loses nothing, with ${listed(constants, "and")} as ${constants.length > 1 ? "they are" : "it is"}.`;
}

function describeCounterexample({ code, formula }: Measurement, { values, actual, exact }: Counterexample): string {
  const { type, inputTypes } = code;
  const given = formula.inputs.map(
    ({ index, text, type: declared }) =>
      `${quote(text)} is ${showNumber(inputTypes[index] ?? declared, values[index] ?? 0n)}`,
  );
  const where = given.length > 0 ? `where ${listed(given, "and")}, ` : "";
  if (actual === undefined) return `That loses digits: ${where}it divides by zero.`;
  if (type === undefined) return `That loses digits: ${where}it is ${actual === 1n}, and should be ${actual !== 1n}.`;
  return `That loses digits: ${where}it gives ${showNumber(type, actual)} for ${formatExact(exact, type.places + 4)}.`;
}

/** For code that is set beside another remedy, and so has only its limits on the way to add. */
export function describeShortcut({ code, limits }: Measurement, sources: SourceMap): string {
  const onTheWay = new Map([...limits].filter(([node]) => node !== code.root));
  const aborts = describeLimits({ code, limits: onTheWay, wraps: false }, sources, "but it also");
  return `${quoteWhole(sources.text(code.root))} needs no function, ${aborts}`;
}

function describeLimits(
  { code, limits, wraps }: Pick<Measurement, "code" | "limits" | "wraps">,
  sources: SourceMap,
  opening = "It",
): string {
  const subjects = new Map<string, Set<string>>();
  for (const [node, sides] of [...limits].sort(([a], [b]) => a.end - b.end || b.start - a.start)) {
    if (node.type.kind !== "number") continue;
    for (const side of sides) {
      const bound = describeBound(node.type, side);
      subjects.set(
        bound,
        (subjects.get(bound) ?? new Set()).add(node === code.root ? "the result" : subjectOf(node, sources)),
      );
    }
  }
  const bounds = new Map<string, string[]>();
  for (const [bound, names] of subjects) {
    const subject = listed([...names], "or");
    bounds.set(subject, [...(bounds.get(subject) ?? []), bound]);
  }
  const cases = [...bounds].map(([subject, crossed]) => `if ${subject} ${crossed.join(" or ")}`);
  const aborts = cases.length > 0 ? `${opening} aborts ${cases.join(", or ")}.` : "";
  const wrapping =
    wraps && code.type ? `A result outside 0 to ${showLimit(code.type, code.type.max ?? 0n)} wraps around.` : "";
  return [aborts, wrapping].filter(Boolean).join(" ");
}

function subjectOf(node: Expression, sources: SourceMap): string {
  return quote(sources.text(node.kind === "conversion" ? node.operand : node));
}

function describeBound(type: NumberType, side: Side): string {
  const { min = 0n, max = 0n } = type;
  if (side === "overflow") return `passes ${showLimit(type, max)}`;
  return min === 0n ? "is negative" : `is below ${showLimit(type, min)}`;
}

/** In full, unless that takes more digits than anyone reads. */
function showLimit(type: NumberType, value: bigint): string {
  const full = showNumber(type, value);
  if (full.length <= 22) return full;
  if (type.places > 0) return `about ${value / type.scale}`;
  const [, sign, first, rest = ""] = /^(-?)(\d)(\d+)$/.exec(full) ?? [];
  return `about ${sign}${first}.${rest.slice(0, 2)}e${rest.length}`;
}

import { Halt } from "../diagnostics/problem.ts";
import { type Exact, formatExact, showNumber } from "../numbers/exact.ts";
import { magnitude } from "../numbers/integers.ts";
import type { NumberType } from "../numbers/table.ts";
import { annotationText } from "../types/names.ts";
import type { Parameter } from "../types/types.ts";
import { formatBriefly, formatValue } from "../values/format.ts";
import { type Described, Tagged, VOID } from "../values/values.ts";
import { digitsIn } from "./inputs/amounts.ts";
import type { Loss } from "./precision.ts";
import type { Ending } from "./report.ts";
import type { Drop } from "./runs/exact-run.ts";

/** How many places beyond its type's an exact number is shown with. */
const FURTHER_PLACES = 4;
const MOST_PLACES = 60;

export function showValue(value: Described): string {
  if (value === VOID) return "finishes";
  if (value instanceof Tagged) return showNumber(value.type, value.value);
  try {
    return formatBriefly(value);
  } catch (thrown) {
    // A reference may outlive what it points to.
    if (thrown instanceof Halt) return "a value that cannot be shown";
    throw thrown;
  }
}

export function endingWith(value: Described): Ending {
  return value === VOID ? "no-value" : "value";
}

/** "Pool.cdc:12", or "line 12" for a file that has no name. */
export function showLine(file: string | undefined, line: number): string {
  return file ? `${file}:${line}` : `line ${line}`;
}

export function showAddress(address: bigint): string {
  const digits = address.toString(16);
  return `0x${digits.padStart(digits.length <= 2 ? 2 : 16, "0")}`;
}

/** As a program would write it; `undefined` for a container, and for what else no literal spells. */
export function showLiteral(value: Described): string | undefined {
  if (typeof value === "string") return formatValue(value);
  if (typeof value === "boolean") return String(value);
  switch (value.kind) {
    case "number":
      return showNumber(value.type, value.value);
    case "character":
      return formatValue(value.text);
    case "address":
      return showAddress(value.value);
    case "path":
      return /^[A-Za-z_]\w*$/.test(value.identifier) ? `/${value.domain}/${value.identifier}` : undefined;
    case "type":
      return `Type<${annotationText(value.type)}>()`;
    default:
      return undefined;
  }
}

/** A fraction, given in ULPs of its type. A tiny one gets enough places for its first digits to show. */
export function showExact(type: NumberType, { numerator, denominator }: Exact): string {
  if (numerator % denominator === 0n) return showNumber(type, numerator / denominator);
  const zeros = magnitude(numerator) < denominator ? digitsIn(denominator / numerator) - 1 : 0;
  const places = Math.min(type.places + zeros + FURTHER_PLACES, MOST_PLACES);
  return formatExact({ numerator, denominator: denominator * type.scale }, places);
}

export function showDrop({ type, exact, kept }: Drop): string {
  return `${showExact(type, exact)} becomes ${showNumber(type, kept)} in ${type.name}`;
}

/** Arguments, as they stand between the parentheses of a call. */
export function labelled(parameters: readonly Parameter[], args: readonly string[]): string {
  return parameters
    .map(({ label, name }, index) => (label === "_" ? args[index] : `${label ?? name}: ${args[index]}`))
    .join(", ");
}

/** The rest of a sentence that starts with the function's name. */
export function showError({ actual, exact, error }: Loss): string {
  if (exact.numerator === 0n) return "gives a number where the exact result is zero";
  if (actual === 0n) return "gives zero where the exact result is not";
  if (error >= 10) return "is off by many times the exact result";
  return `is off by ${Number((100 * error).toPrecision(error < 0.995 ? 2 : 3))}%`;
}

import type { Code } from "../../../diagnostics/codes.ts";
import type { NumberType } from "../../../numbers/table.ts";
import { add, below, choose, integer, modulo, subtract, within } from "../../terms/integers.ts";
import type { Interval } from "../../terms/intervals.ts";
import { isFiniteBound } from "../../terms/intervals.ts";
import type { Bool, Int } from "../../terms/terms.ts";

/** How the encoding of an operation says where it has no result. What follows a call may assume the opposite. */
export interface Checks {
  abortIf(condition: Bool, code: Code): void;
  /** `what` has no exact encoding there. */
  giveUpIf(condition: Bool, what: string): void;
  /** Where the condition holds, the encoding allows several results, Cadence's among them, and a run may be unsupported. */
  noteInexact(condition: Bool, why: string): void;
}

export function intervalOf({ min, max }: NumberType): Interval {
  return { low: min ?? -Infinity, high: max ?? Infinity };
}

/** Aborts where the value lies outside the bounds. */
export function checked(checks: Checks, value: Int, bounds: Interval): Int {
  const { low, high } = bounds;
  if (isFiniteBound(high)) checks.abortIf(below(integer(high), value), "overflow");
  if (isFiniteBound(low)) checks.abortIf(below(value, integer(low)), "underflow");
  return within(value, bounds);
}

/** The value of `type` with the same low bits. */
export function wrapped({ min, max }: NumberType, value: Int): Int {
  if (min === undefined || max === undefined || (value.low >= min && value.high <= max)) return value;
  return add(modulo(subtract(value, integer(min)), integer(max - min + 1n)), integer(min));
}

export function clamped(type: NumberType, value: Int): Int {
  const { min, max } = type;
  const inside = within(value, intervalOf(type));
  const raised = min === undefined ? inside : choose(below(value, integer(min)), integer(min), inside);
  return max === undefined ? raised : choose(below(integer(max), value), integer(max), raised);
}

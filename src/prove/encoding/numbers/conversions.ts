import type { NumberType } from "../../../numbers/table.ts";
import { boundsOf } from "../../../numbers/table.ts";
import { divide, equal, integer, multiply, ZERO } from "../../terms/integers.ts";
import { and, not } from "../../terms/logic.ts";
import type { Int } from "../../terms/terms.ts";
import type { Checks } from "./checks.ts";
import { checked, intervalOf, wrapped } from "./checks.ts";
import { division, rounded } from "./division.ts";

/** `To(value)`, or with a rule `To(value, rounding: rule)`. */
export function converted(checks: Checks, from: NumberType, to: NumberType, value: Int, rule?: Int): Int {
  if (from.places <= to.places) return fitted(checks, to, multiply(value, integer(to.scale / from.scale)));
  const step = from.scale / to.scale;
  if (rule) {
    const result = rounded(division(value, integer(step)), rule);
    // Cadence does not let a rule round a value away altogether.
    checks.abortIf(and(equal(result, ZERO), not(equal(value, ZERO))), "underflow");
    return fitted(checks, to, result);
  }
  if (to.places === 0) return fitted(checks, to, shortened(from, value, step));
  // Between fixed-point types, the range is checked before digits are dropped.
  const { min, max } = boundsOf(to);
  return shortened(from, checked(checks, value, { low: min * step, high: max * step }), step);
}

/** Fix128 rounds down, where Fix64 truncates. */
function shortened({ bits }: NumberType, value: Int, step: bigint): Int {
  return bits === 128 ? divide(value, integer(step)) : rounded(division(value, integer(step)));
}

function fitted(checks: Checks, type: NumberType, value: Int): Int {
  return type.wraps ? wrapped(type, value) : checked(checks, value, intervalOf(type));
}

import type { Fail } from "./fault.ts";
import { magnitude } from "./integers.ts";
import { exp, ln, ONE, PRECISION } from "./real.ts";
import { boundsOf, NUMBER_TYPES, type NumberType } from "./table.ts";

/** e¹⁰⁰ overflows every type, and e⁻¹⁰⁰ rounds to zero in every type. */
const MAX_LOGARITHM = 100n * ONE;
/** Cadence works out powers to 64 bits beyond the 24th decimal place. */
const CADENCE_UNITS_IN_ONE = (10n ** 24n) << 64n;

/** Undefined if the type has no `pow`. */
export function exponentTypeOf({ family, bits }: NumberType): NumberType | undefined {
  return family === "UFix" ? NUMBER_TYPES.find((type) => type.family === "Fix" && type.bits === bits) : undefined;
}

/**
 * The exact power, rounded to the nearest step. Cadence approximates it, so close to halfway between two steps it may
 * round either way. There this fails with `undecidable` rather than guess, and adds the least and the greatest that
 * Cadence may give to the operands.
 */
export function power(type: NumberType, fail: Fail): (base: bigint, exponent: bigint) => bigint {
  const { max } = boundsOf(type);
  const { scale } = type;
  return (base, exponent) => {
    if (exponent === 0n || base === scale) return scale;
    if (exponent === scale) return base;
    if (base === 0n) return exponent < 0n ? fail("division-by-zero", base, exponent) : 0n;

    const logarithm = (ln(base, scale) * exponent) / scale;
    if (logarithm > MAX_LOGARITHM) return fail("overflow", base, exponent);
    if (logarithm < -MAX_LOGARITHM) return 0n;

    const result = exp(logarithm);
    const margin = errorBound(result, logarithm, (exponent << PRECISION) / scale);
    const lowest = nearestInteger((result - margin) * scale);
    if (lowest > max) return fail("overflow", base, exponent);
    const highest = nearestInteger((result + margin) * scale);
    return lowest === highest ? lowest : fail("undecidable", base, exponent, lowest, highest);
  };
}

/**
 * How far from the true `result` Cadence's may be before it is rounded. The error of its logarithm is multiplied by
 * the exponent and becomes a share of the result. Each weight is about twice the largest that was measured.
 */
function errorBound(result: bigint, logarithm: bigint, exponent: bigint): bigint {
  const relative = 4n * ONE + 3n * magnitude(exponent) + (5n * magnitude(logarithm)) / 4n;
  return (4n * ONE + ((result * relative) >> PRECISION)) / CADENCE_UNITS_IN_ONE;
}

function nearestInteger(real: bigint): bigint {
  return (real + ONE / 2n) >> PRECISION;
}

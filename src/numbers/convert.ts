import { type Fail, type Fault, rangeFault } from "./fault.ts";
import { droppingPlaces } from "./integers.ts";
import { dividingBy, type RoundingRule } from "./rounding.ts";
import { boundsOf, containsRange, FIX64, fits, type NumberType } from "./table.ts";

type Conversion = (value: bigint) => bigint;

/** `To(value)`, with no rounding rule. */
export function conversion(from: NumberType, to: NumberType, fail: Fail): Conversion {
  const rescale = rescaling(from, to);
  if (containsRange(to, from)) return rescale;
  const { max, wraps } = to;
  if (wraps && to.bits === 64) return (value) => BigInt.asUintN(64, rescale(value));
  if (wraps && max !== undefined) return (value) => rescale(value) & max;
  if (to.places > 0 && to.places < from.places) {
    // Between fixed-point types, the range is checked before digits are dropped.
    const bounds = boundsOf(to);
    const step = from.scale / to.scale;
    const [lowest, highest] = [bounds.min * step, bounds.max * step];
    return (value) => (value > highest || value < lowest ? fail(rangeFault(value), value) : rescale(value));
  }
  if (from.places === to.places)
    return (value) => (fits(to, value) ? value : fail(conversionFault(from, to, value), value));
  return (value) => {
    const result = rescale(value);
    return fits(to, result) ? result : fail(conversionFault(from, to, value), value);
  };
}

/** Whether `To(value, rounding: rule)` exists. */
export function takesRounding(to: NumberType): boolean {
  return to.places > 0 && to.bits === 64;
}

/** `To(value, rounding: rule)`. The rule matters only where digits are dropped. */
export function roundedConversion(
  from: NumberType,
  to: NumberType,
  fail: Fail,
): (value: bigint, rule: RoundingRule) => bigint {
  if (from.places <= to.places) return conversion(from, to, fail);
  const step = from.scale / to.scale;
  const divide = dividingBy(step);
  return (value, rule) => {
    const result = from.signed && value < 0n ? -divide(-value, rule) : divide(value, rule);
    // Cadence does not let a rule round a value away altogether.
    if (result === 0n && value !== 0n) return fail("underflow", value);
    return fits(to, result) ? result : fail(rangeFault(result), value);
  };
}

/** Changes the number of places, whatever the range. */
function rescaling(from: NumberType, to: NumberType): Conversion {
  if (from.places === to.places) return (value) => value;
  if (from.places < to.places) {
    const factor = to.scale / from.scale;
    return (value) => value * factor;
  }
  const truncate = droppingPlaces(from.places - to.places);
  if (!from.signed || from.bits !== 128) return truncate;
  // Fix128 rounds down, where Fix64 truncates.
  const belowStep = from.scale / to.scale - 1n;
  return (value) => truncate(value < 0n ? value - belowStep : value);
}

function conversionFault(from: NumberType, to: NumberType, value: bigint): Fault {
  // Fix64 calls every integer that needs more than 64 bits an overflow, even a negative one.
  if (to === FIX64 && from.places === 0 && value !== BigInt.asIntN(64, value)) return "overflow";
  return rangeFault(value);
}

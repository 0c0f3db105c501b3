import { bitLength } from "../../numbers/integers.ts";

/** A `number` here is always an infinity. JavaScript compares those with bigints exactly. */
export type Bound = bigint | number;

/** Both ends are included. */
export interface Interval {
  readonly low: Bound;
  readonly high: Bound;
}

export const UNBOUNDED: Interval = { low: -Infinity, high: Infinity };

/** Repeated squaring would make bounds too large to hold, so those past this one are dropped. */
const LARGEST_BOUND = 2n ** 2048n;

export function isFiniteBound(bound: Bound): bound is bigint {
  return typeof bound === "bigint";
}

export function least(...bounds: Bound[]): Bound {
  let result: Bound = Infinity;
  for (const bound of bounds) if (bound < result) result = bound;
  return result;
}

export function greatest(...bounds: Bound[]): Bound {
  return -least(...bounds.map((bound) => -bound));
}

export function hull(a: Interval, b: Interval): Interval {
  return { low: least(a.low, b.low), high: greatest(a.high, b.high) };
}

/** Its `low` is above its `high` if the two have nothing in common. */
export function intersection(a: Interval, b: Interval): Interval {
  return { low: greatest(a.low, b.low), high: least(a.high, b.high) };
}

export function shifted(bound: Bound, by: bigint): Bound {
  return isFiniteBound(bound) ? bound + by : bound;
}

export function ofSum(a: Interval, b: Interval): Interval {
  const plus = (x: Bound, y: Bound): Bound => (isFiniteBound(y) ? shifted(x, y) : y);
  return { low: plus(a.low, b.low), high: plus(a.high, b.high) };
}

export function ofProduct(a: Interval, b: Interval): Interval {
  const { low, high } = overCorners(a, b, (x, y) => {
    if (isFiniteBound(x) && isFiniteBound(y)) return x * y;
    if (x === 0n || y === 0n) return 0n;
    return x > 0n === y > 0n ? Infinity : -Infinity;
  });
  return {
    low: low < -LARGEST_BOUND ? -Infinity : least(low, LARGEST_BOUND),
    high: high > LARGEST_BOUND ? Infinity : greatest(high, -LARGEST_BOUND),
  };
}

/** Of the quotient rounded down, by a divisor of at least 1. */
export function ofQuotient(dividend: Interval, divisor: Interval): Interval {
  return overCorners(dividend, divisor, (x, y) => {
    if (!isFiniteBound(x)) return x;
    if (isFiniteBound(y)) return floorDivide(x, y);
    return x < 0n ? -1n : 0n;
  });
}

/** The bits that hold all of it in two's complement, sign included; `Infinity` if it is unbounded. */
export function widthOf({ low, high }: Interval): number {
  if (!isFiniteBound(low) || !isFiniteBound(high)) return Infinity;
  const bits = (value: bigint): number => bitLength(value < 0n ? ~value : value);
  return Math.max(bits(low), bits(high)) + 1;
}

/** Of `&`, `|` or `^`, none of which needs more bits than its operands have. */
export function ofBits(a: Interval, b: Interval): Interval {
  const both = hull(a, b);
  const width = widthOf(both);
  const size = width === Infinity ? Infinity : 1n << BigInt(width - 1);
  return { low: both.low >= 0n ? 0n : -size, high: shifted(size, -1n) };
}

/** The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

/** What `floorDivide` leaves over, which is never negative. */
export function floorModulo(dividend: bigint, divisor: bigint): bigint {
  return dividend - floorDivide(dividend, divisor) * divisor;
}

function overCorners(a: Interval, b: Interval, combine: (x: Bound, y: Bound) => Bound): Interval {
  const corners = [combine(a.low, b.low), combine(a.low, b.high), combine(a.high, b.low), combine(a.high, b.high)];
  return { low: least(...corners), high: greatest(...corners) };
}

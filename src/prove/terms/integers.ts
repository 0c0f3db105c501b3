import {
  floorModulo,
  hull,
  type Interval,
  intersection,
  isFiniteBound,
  least,
  ofBits,
  ofProduct,
  ofQuotient,
  ofSum,
  shifted,
} from "./intervals.ts";
import { and, FALSE, not, TRUE } from "./logic.ts";
import type { BitOperator, Bool, Int, Unknown } from "./terms.ts";

export function integer(value: bigint): Int {
  return { kind: "integer", value, low: value, high: value };
}

export const ZERO = integer(0n);
export const ONE = integer(1n);

export function newUnknown({ low, high }: Interval): Unknown {
  return { kind: "unknown", low, high };
}

/** Its value, if it can have only one. */
export function constantOf({ low, high }: Int): bigint | undefined {
  return low === high && isFiniteBound(low) ? low : undefined;
}

function folded(term: Int): Int {
  const value = constantOf(term);
  return value === undefined ? term : integer(value);
}

/** Undoes `within`. */
export function withoutBounds(term: Int): Int {
  return term.kind === "within" ? term.operand : term;
}

/**
 * Narrows the term's interval without checking it. Use the result only in runs where the term lies in `bounds`: elsewhere
 * it has no fixed value, and a formula that depends on it could give a false proof.
 */
export function within(term: Int, bounds: Interval): Int {
  const { low, high } = intersection(term, bounds);
  if (low === term.low && high === term.high) return term;
  // No run gets here, so any value in bounds will do.
  if (low > high) return integer([bounds.low, bounds.high].find(isFiniteBound) ?? 0n);
  return folded({ kind: "within", operand: withoutBounds(term), low, high });
}

export function add(left: Int, right: Int): Int {
  if (constantOf(left) === 0n) return right;
  return constantOf(right) === 0n ? left : folded({ kind: "+", left, right, ...ofSum(left, right) });
}

export function subtract(left: Int, right: Int): Int {
  if (constantOf(right) === 0n) return left;
  return folded({ kind: "-", left, right, ...ofSum(left, { low: -right.high, high: -right.low }) });
}

export function negate(term: Int): Int {
  return subtract(ZERO, term);
}

export function multiply(left: Int, right: Int): Int {
  const [a, b] = [constantOf(left), constantOf(right)];
  if (a !== undefined && b !== undefined) return integer(a * b);
  if (a !== undefined) return multiply(right, left);
  return b === 1n ? left : folded({ kind: "*", left, right, ...ofProduct(left, right) });
}

/** Rounds down. The divisor's interval must start at 1 or above. */
export function divide(left: Int, right: Int): Int {
  requirePositive(right);
  const divisor = constantOf(right);
  if (divisor === 1n) return left;
  // A fixed-point product with a round constant, such as `x * 0.003`, is a much smaller fraction than it looks.
  const factor = left.kind === "*" ? constantOf(left.right) : undefined;
  if (left.kind === "*" && factor !== undefined && divisor !== undefined) {
    const common = greatestCommonDivisor(factor, divisor);
    if (common > 1n) return divide(multiply(left.left, integer(factor / common)), integer(divisor / common));
  }
  return folded({ kind: "div", left, right, ...ofQuotient(left, right) });
}

/** What `divide` leaves over. */
export function modulo(left: Int, right: Int): Int {
  requirePositive(right);
  const { low, high } = ofQuotient(left, right);
  const divisor = constantOf(right);
  if (low === 0n && high === 0n) return left;
  if (low === high && isFiniteBound(low) && divisor !== undefined) return subtract(left, integer(low * divisor));
  const most = least(shifted(right.high, -1n), left.low >= 0n ? left.high : Infinity);
  return folded({ kind: "mod", left, right, low: 0n, high: most });
}

function requirePositive({ low }: Int): void {
  if (low < 1n) throw new RangeError("A divisor must be known to be positive");
}

/** `b` is positive. */
export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  let [x, y] = [b, floorModulo(a, b)];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

export const BIT_OPERATIONS: Record<BitOperator, (a: bigint, b: bigint) => bigint> = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

/** In two's complement, with as many bits as it takes. */
export function bitwise(kind: BitOperator, left: Int, right: Int): Int {
  const [a, b] = [constantOf(left), constantOf(right)];
  if (a !== undefined) return b === undefined ? bitwise(kind, right, left) : integer(BIT_OPERATIONS[kind](a, b));
  const masks = kind === "&" ? [left, right].filter(({ low }) => low >= 0n) : [];
  const bounds = masks.length > 0 ? { low: 0n, high: least(...masks.map(({ high }) => high)) } : ofBits(left, right);
  return folded({ kind, left, right, ...bounds });
}

export function choose(test: Bool, left: Int, right: Int): Int {
  if (test.kind === "truth") return test.value ? left : right;
  if (left === right) return left;
  const bounds = hull(left, right);
  if (withoutBounds(left) === withoutBounds(right)) return within(withoutBounds(left), bounds);
  return folded({ kind: "if", test, left, right, ...bounds });
}

export function absolute(term: Int): Int {
  const negative = within(term, { low: -Infinity, high: -1n });
  return choose(isNegative(term), negate(negative), within(term, { low: 0n, high: Infinity }));
}

export function atMost(left: Int, right: Int): Bool {
  if (left.high <= right.low || withoutBounds(left) === withoutBounds(right)) return TRUE;
  return left.low > right.high ? FALSE : { kind: "<=", left, right };
}

export function below(left: Int, right: Int): Bool {
  return not(atMost(right, left));
}

export function equal(left: Int, right: Int): Bool {
  if (left.high < right.low || right.high < left.low) return FALSE;
  const isSame = and(atMost(left, right), atMost(right, left)) === TRUE;
  return isSame ? TRUE : { kind: "=", left, right };
}

export function isNegative(term: Int): Bool {
  return below(term, ZERO);
}

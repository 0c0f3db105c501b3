import type { Exact } from "../../numbers/exact.ts";
import { bitLength, magnitude } from "../../numbers/integers.ts";

/** Past this a denominator is cut down, or a loop that multiplies would double its length on every turn. */
const LONGEST_EXACT = 1n << 512n;
/** The bits after the point that are then kept, or for a tiny number the leading bits. No tolerance comes near them. */
const KEPT_BITS = 192n;
const KEPT_DENOMINATOR = 1n << KEPT_BITS;
const NOT_TINY = 1n << 128n;
/** A size below two to the minus this is raised to it. It never becomes zero, which code may test for. */
const LEAST_EXPONENT = 1024;

/**
 * The handles start at an arbitrary number, beyond every sized type, which no computation meets by chance. Those of a
 * run are few, so a whole value above them is never taken for one.
 */
const FIRST_HANDLE = 0x1_243f6a8885a308d3_13198a2e03707344_a4093822299f31d0_082efa98ec4e6c89_452821e638d01377n;

/**
 * Lets the interpreter, which holds a number as a bigint of ULPs (units in the last place), carry a fraction of
 * one. The fraction is kept here, and a bigint handle travels in its place. A whole number of ULPs stands for itself, so
 * arguments, literals and the results of built-ins need no translation.
 */
export class Fractions {
  private readonly table: Exact[] = [];
  private count = 0;
  private kept = 0;

  isWhole(held: bigint): boolean {
    return held < FIRST_HANDLE || held - FIRST_HANDLE >= this.count;
  }

  /** In ULPs of its type. */
  read(held: bigint): Exact {
    if (this.isWhole(held)) return { numerator: held, denominator: 1n };
    return this.table[Number(held - FIRST_HANDLE)] as Exact;
  }

  /** Toward zero. */
  truncated(held: bigint): bigint {
    if (this.isWhole(held)) return held;
    const { numerator, denominator } = this.read(held);
    return numerator / denominator;
  }

  /** `denominator` is positive. */
  hold(numerator: bigint, denominator: bigint): bigint {
    if (denominator > LONGEST_EXACT) return this.holdBetween(numerator, denominator);
    const whole = numerator / denominator;
    return whole * denominator === numerator ? whole : this.holdBetween(numerator, denominator);
  }

  /** As `hold`, for what is known not to be a whole number of ULPs. */
  holdBetween(numerator: bigint, denominator: bigint): bigint {
    if (numerator === 0n) return 0n;
    this.table[this.count] =
      denominator > LONGEST_EXACT ? shortened(numerator, denominator) : { numerator, denominator };
    return FIRST_HANDLE + BigInt(this.count++);
  }

  /** Negative, zero or positive. */
  compare(a: bigint, b: bigint): bigint {
    if (this.isWhole(a) && this.isWhole(b)) return a - b;
    const [x, y] = [this.read(a), this.read(b)];
    return x.numerator * y.denominator - y.numerator * x.denominator;
  }

  /** The fractions so far outlast `forget`, as the fields of a deployed contract must. */
  keep(): void {
    this.kept = this.count;
  }

  forget(): void {
    this.count = this.kept;
  }
}

function shortened(numerator: bigint, denominator: bigint): Exact {
  const kept = (numerator << KEPT_BITS) / denominator;
  if (magnitude(kept) >= NOT_TINY) return { numerator: kept, denominator: KEPT_DENOMINATOR };
  const exponent = bitLength(numerator) - bitLength(denominator);
  if (exponent < -LEAST_EXPONENT)
    return { numerator: numerator < 0n ? -1n : 1n, denominator: 1n << BigInt(LEAST_EXPONENT) };
  const shift = KEPT_BITS - BigInt(exponent);
  return { numerator: (numerator << shift) / denominator, denominator: 1n << shift };
}

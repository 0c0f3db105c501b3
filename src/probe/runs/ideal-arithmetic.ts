import { limit } from "../../diagnostics/limits.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { type NumberOperator, type Operation, operation } from "../../numbers/arithmetic.ts";
import type { Exact } from "../../numbers/exact.ts";
import type { Fail, Fault } from "../../numbers/fault.ts";
import { magnitude } from "../../numbers/integers.ts";
import { exp, ln, ONE, PRECISION } from "../../numbers/real.ts";
import { divideRounded, type RoundingRule } from "../../numbers/rounding.ts";
import type { SaturatingOperator } from "../../numbers/saturating.ts";
import { type NumberType, wrap } from "../../numbers/table.ts";
import { Fractions } from "./fractions.ts";

/** A run whose numbers grow past this is given up. It has room for the product of eight of the widest integers. */
const LARGEST = 1n << 2048n;
const SMALLEST = -LARGEST;
const LARGEST_LOGARITHM = 1400n * ONE;
const PARTS_OF_ULP = 10n ** 16n;
/** A near tie is a number within this many ULPs of a threshold, and within the threshold divided by the next constant. */
const NEAR_TIE_ULPS = 10n;
const NEAR_TIE_DIVISOR = 10_000n;
const BITS_OF_AGREEMENT = 120n;

/** Says what becomes of a result that has more digits than its type. */
export interface Rounding {
  /** Whether the operation drops its digits, as in Cadence. */
  drops(site: Span, type: NumberType): boolean;
  /** Called with each such result, in ULPs of `type`, and with what Cadence rounds it to. */
  onInexact(site: Span, type: NumberType, exact: Exact, dropped: bigint): void;
  /**
   * Called when a number lies just beside the threshold of a comparison, or of a conversion to an integer. `side` is
   * the sign of the difference. It returns the sign to go on with, which may be the other one, or zero.
   */
  sideOfNearTie(side: bigint): bigint;
}

/** How Cadence gets a whole number of ULPs from a fraction whose denominator is positive. */
type Round = (numerator: bigint, denominator: bigint) => bigint;

const truncate: Round = (numerator, denominator) => numerator / denominator;
const floor: Round = (numerator, denominator) =>
  (numerator < 0n ? numerator - denominator + 1n : numerator) / denominator;
const nearest: Round = (numerator, denominator) => divideRounded(numerator, denominator, "nearestHalfAway");

export function halt(fault: Fault, span: Span): Halt {
  if (fault === "too-large") return new Halt(limit("integer-size", span));
  if (fault === "undecidable") return new Halt(unsupported("results that depend on Cadence's rounding errors", span));
  return new Halt({ code: fault, span, message: fault });
}

/** Cadence's operations without their range limits, and with digits dropped only where `rounding` says so. */
export class IdealArithmetic {
  readonly fractions = new Fractions();
  /** Set when a divisor of an unsigned type is negative. Whoever reads it clears it. */
  dividedByNegative = false;
  private readonly rounding: Rounding;

  constructor(rounding: Rounding) {
    this.rounding = rounding;
  }

  operation(site: Span, type: NumberType, operator: NumberOperator): Operation {
    const { fractions } = this;
    // Words and bitwise operations are meant to wrap, so they keep their limits.
    if (type.wraps || (operator !== "*" && operator !== "/" && operator !== "%" && !"+-".includes(operator))) {
      const operate = operation(type, operator, failAt(site));
      const shifts = operator === "<<" || operator === ">>";
      return (a, b) => {
        if (shifts && b < 0n) throw halt("negative-shift", site);
        if (operator === "<<" && type.bits === undefined && b > 2048n) throw halt("too-large", site);
        return operate(fractions.truncated(a), fractions.truncated(b));
      };
    }
    const { scale } = type;
    const onFractions = this.onFractions(site, type, operator);
    const areWhole = (a: bigint, b: bigint): boolean => fractions.isWhole(a) && fractions.isWhole(b);
    switch (operator) {
      case "+":
        return (a, b) => (areWhole(a, b) ? a + b : onFractions(a, b));
      case "-":
        return (a, b) => (areWhole(a, b) ? a - b : onFractions(a, b));
      case "*":
        return (a, b) => (areWhole(a, b) ? this.settle(site, type, a * b, scale) : onFractions(a, b));
      case "/":
        return (a, b) => (areWhole(a, b) ? this.settle(site, type, a * scale, b) : onFractions(a, b));
      default:
        return (a, b) => (areWhole(a, b) && b !== 0n ? a % b : onFractions(a, b));
    }
  }

  private onFractions(site: Span, type: NumberType, operator: NumberOperator): Operation {
    const { fractions } = this;
    return (left, right) => {
      const { numerator: a, denominator: b } = fractions.read(left);
      const { numerator: c, denominator: d } = fractions.read(right);
      if (operator === "*") return this.settle(site, type, a * c, b * d * type.scale);
      if (operator === "/") return this.settle(site, type, a * d * type.scale, b * c);
      const [x, y, denominator] = b === d ? [a, c, b] : [a * d, c * b, b * d];
      if (operator !== "%") return fractions.hold(operator === "+" ? x + y : x - y, denominator);
      if (y === 0n) throw halt("division-by-zero", site);
      return fractions.hold(x % y, denominator);
    };
  }

  /** Negative, zero or positive. */
  compare(type: NumberType, a: bigint, b: bigint): bigint {
    const { fractions } = this;
    if (fractions.isWhole(a) && fractions.isWhole(b)) return a - b;
    const [x, y] = [fractions.read(a), fractions.read(b)];
    const threshold = y.numerator * x.denominator;
    const gap = x.numerator * y.denominator - threshold;
    if (type.places === 0 || !isNearTie(gap, threshold, x.denominator * y.denominator)) return gap;
    // A loop that goes on until two approximations are equal has arrived once they agree this far.
    const side = magnitude(gap) << BITS_OF_AGREEMENT < magnitude(threshold) ? 0n : gap < 0n ? -1n : 1n;
    return this.rounding.sideOfNearTie(side);
  }

  negation(value: bigint): bigint {
    const { numerator, denominator } = this.fractions.read(value);
    return this.fractions.hold(-numerator, denominator);
  }

  conversion(site: Span, from: NumberType, to: NumberType, value: bigint, rule?: RoundingRule): bigint {
    const { numerator, denominator } = this.fractions.read(value);
    const [above, below] = [numerator * to.scale, denominator * from.scale];
    const usual = from.signed && from.places > 0 && from.bits === 128 ? floor : truncate;
    if (to.places === 0 && from.places > 0 && denominator > 1n && this.rounding.drops(site, to)) {
      const whole = nearest(above, below);
      const gap = above - whole * below;
      if (isNearTie(gap, whole * below, denominator)) {
        const beside = usual(2n * whole + this.rounding.sideOfNearTie(gap < 0n ? -1n : 1n), 2n);
        return to.wraps ? wrap(to, beside) : beside;
      }
    }
    if (to.wraps) return wrap(to, usual(above, below));
    // A conversion that Cadence would not round has nothing to drop, whatever earlier operations kept.
    if (to.places >= from.places) return this.fractions.hold(above, below);
    if (rule === undefined)
      return this.settle(site, to, above, below, to.places > 0 ? outwardPastEnd(to, usual) : usual);
    const result = this.settle(site, to, above, below, (a, b) => divideRounded(a, b, rule));
    // Cadence aborts where a rule rounds a value to zero. That is no range limit, so it stays.
    if (result === 0n && value !== 0n) throw halt("underflow", site);
    return result;
  }

  saturating(site: Span, type: NumberType, operator: SaturatingOperator): Operation {
    const { fractions } = this;
    const { min, max } = type;
    const operate = this.operation(site, type, operator);
    return (a, b) => {
      const result = operate(a, b);
      if (max !== undefined && fractions.compare(result, max) > 0n) return max;
      return min !== undefined && fractions.compare(result, min) < 0n ? min : result;
    };
  }

  multiplyDivide(site: Span, type: NumberType, operands: readonly bigint[], rule: RoundingRule): bigint {
    const [a, b, c] = operands.map((operand) => this.fractions.read(operand)) as [Exact, Exact, Exact];
    const [above, below] = [a.numerator * b.numerator * c.denominator, a.denominator * b.denominator * c.numerator];
    return this.settle(site, type, above, below, (x, y) => divideRounded(x, y, rule));
  }

  power(site: Span, type: NumberType, heldBase: bigint, heldExponent: bigint): bigint {
    const [base, exponent] = [this.fractions.read(heldBase), this.fractions.read(heldExponent)];
    if (heldExponent === 0n) return type.scale;
    if (base.numerator < 0n) throw halt("underflow", site);
    if (heldBase === 0n) return exponent.numerator < 0n ? failAt(site)("division-by-zero") : 0n;
    const ofBase = ln(base.numerator, base.denominator * type.scale);
    const logarithm = (ofBase * exponent.numerator) / (exponent.denominator * type.scale);
    if (logarithm > LARGEST_LOGARITHM) throw halt("too-large", site);
    const ulps = exp(logarithm < -LARGEST_LOGARITHM ? -LARGEST_LOGARITHM : logarithm) * type.scale;
    // The series falls just short of a power such as 4^0.5, and a later truncation would make much of that.
    const decimal = nearest(ulps * PARTS_OF_ULP, ONE);
    const isDecimal = magnitude(ulps * PARTS_OF_ULP - (decimal << PRECISION)) < (ulps * PARTS_OF_ULP) >> 200n;
    return this.settle(site, type, isDecimal ? decimal : ulps, isDecimal ? PARTS_OF_ULP : ONE, nearest);
  }

  private settle(site: Span, type: NumberType, above: bigint, below: bigint, drop = truncate): bigint {
    if (below === 0n) throw halt("division-by-zero", site);
    if (below < 0n && !type.signed) this.dividedByNegative = true;
    const numerator = below < 0n ? -above : above;
    const denominator = magnitude(below);
    const dropped = drop(numerator, denominator);
    if (dropped > LARGEST || dropped < SMALLEST) throw halt("too-large", site);
    if (dropped * denominator === numerator) return dropped;
    this.rounding.onInexact(site, type, { numerator, denominator }, dropped);
    return this.rounding.drops(site, type) ? dropped : this.fractions.holdBetween(numerator, denominator);
  }
}

/** All three are in one unit. */
function isNearTie(gap: bigint, threshold: bigint, ulp: bigint): boolean {
  const size = magnitude(gap);
  return size > 0n && size <= NEAR_TIE_ULPS * ulp && size * NEAR_TIE_DIVISOR < magnitude(threshold);
}

/** Between fixed-point types, a value that is less than one ULP past the end does not fit, though it would once truncated. */
function outwardPastEnd({ max }: NumberType, drop: Round): Round {
  return (numerator, denominator) => {
    const dropped = drop(numerator, denominator);
    return dropped === max && dropped * denominator < numerator ? dropped + 1n : dropped;
  };
}

function failAt(site: Span): Fail {
  return (fault) => {
    throw halt(fault, site);
  };
}

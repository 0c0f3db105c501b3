import { magnitude, powerOfTen } from "./integers.ts";
import { boundsOf, FIX64, fits, INT, type NumberType, UFIX64, wrap } from "./table.ts";

/** A number as written: -1.50 is `{ negative: true, digits: 150n, places: 2 }`. An integer has no places. */
export interface Literal {
  readonly negative: boolean;
  readonly digits: bigint;
  readonly places: number;
}

export type LiteralVerdict = "fits" | "out-of-range" | "too-precise";

/** Any literal against any type, as a conversion call checks it. An integer type looks only at the whole part. */
export function checkLiteral(type: NumberType, literal: Literal): LiteralVerdict {
  if (type.places === 0) return fits(type, unwrappedValue(type, literal)) ? "fits" : "out-of-range";
  if (literal.places > type.places) return "too-precise";
  return passesFixedPointRange(type, literal) ? "fits" : "out-of-range";
}

/** The stored value of a literal that passed `checkLiteral`. */
export function literalValue(type: NumberType, literal: Literal): bigint {
  const value = unwrappedValue(type, literal);
  return fits(type, value) ? value : wrap(type, value);
}

/** Whether Cadence accepts the literal although it is out of range, and so gives it another value. */
export function literalWraps(type: NumberType, literal: Literal): boolean {
  return checkLiteral(type, literal) === "fits" && !fits(type, unwrappedValue(type, literal));
}

function unwrappedValue(type: NumberType, { negative, digits, places }: Literal): bigint {
  const missing = type.places - places;
  const size = missing === 0 ? digits : missing > 0 ? digits * powerOfTen(missing) : digits / powerOfTen(-missing);
  return negative ? -size : size;
}

/**
 * Cadence compares the two sides of the point with those of the bound, each as a whole number, and does not pad the
 * fraction first. So 184467440737.1 passes as a UFix64, which ends at 184467440737.09551615, because 1 < 9551615.
 */
function passesFixedPointRange(type: NumberType, literal: Literal): boolean {
  const { negative, digits, places } = literal;
  if (negative && !type.signed) return false;
  if (fits(type, unwrappedValue(type, literal))) return true;
  const { min, max } = boundsOf(type);
  const bound = magnitude(negative ? min : max);
  const unit = powerOfTen(places);
  const [whole, wholeOfBound] = [digits / unit, bound / type.scale];
  return whole === wholeOfBound ? digits % unit <= bound % type.scale : whole < wholeOfBound;
}

/** Whether Cadence accepts the literal, and gives it the value that is written. */
export function literalFits(type: NumberType, literal: Literal): boolean {
  return checkLiteral(type, literal) === "fits" && !literalWraps(type, literal);
}

/** The type that a literal has where its surroundings expect none. */
export function defaultTypeOf({ places, negative }: Pick<Literal, "places" | "negative">): NumberType {
  return places === 0 ? INT : negative ? FIX64 : UFIX64;
}

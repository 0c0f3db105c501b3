import type { Exact } from "../../numbers/exact.ts";
import { magnitude } from "../../numbers/integers.ts";
import type { NumberType } from "../../numbers/table.ts";
import { atom, calledWith, inputPiece, joinedBy, type Piece } from "./code.ts";
import { exactValueOf, type Formula, type FormulaInput, factorsOfTerm, type Term } from "./formula.ts";

/** What a product's constant factors come to. */
export function coefficientOf(term: Term, constants: readonly (Exact | undefined)[]): Exact {
  const { above, below } = factorsOfTerm(term);
  const valuesOf = (factors: Term[]): Exact[] => factors.flatMap((factor) => exactValueOf(factor, constants) ?? []);
  let [numerator, denominator] = [1n, 1n];
  for (const value of valuesOf(above))
    [numerator, denominator] = [numerator * value.numerator, denominator * value.denominator];
  for (const value of valuesOf(below))
    [numerator, denominator] = [numerator * value.denominator, denominator * value.numerator];
  return { numerator: magnitude(numerator), denominator: magnitude(denominator) };
}

/**
 * An amount that moves between a 64-bit fixed-point type and an integer with some number of decimals. Its whole part and
 * its fraction are scaled apart, since the scaled amount would not fit in the fixed-point type.
 */
export function scaledInTwoParts({ term, inputs }: Formula, type: NumberType): Piece | undefined {
  const { above, below } = factorsOfTerm(term);
  const variable = [...above, ...below].filter((factor) => exactValueOf(factor, []) === undefined);
  const [input] = inputs;
  if (input === undefined || variable.length !== 1 || !above.some(({ kind }) => kind === "input")) return undefined;
  const { numerator, denominator } = coefficientOf(term, []);
  if (input.type.places === 8 && type.places === 0) {
    const zeros = zerosIn(numerator, denominator);
    return zeros === undefined ? undefined : scaledUp(input, zeros, type);
  }
  const zeros = input.type.places === 0 && type.places === 8 ? zerosIn(denominator, numerator) : undefined;
  return zeros === undefined ? undefined : scaledDown(input, zeros, type);
}

/** The `n` of a ratio that is 10ⁿ. */
function zerosIn(numerator: bigint, denominator: bigint): number | undefined {
  const ratio = denominator > 0n && numerator % denominator === 0n ? String(numerator / denominator) : "";
  return /^10+$/.test(ratio) ? ratio.length - 1 : undefined;
}

function ten(zeros: number, suffix = ""): Piece {
  return atom(`1${"0".repeat(zeros)}${suffix}`);
}

function scaledUp(input: FormulaInput, zeros: number, { name }: NumberType): Piece {
  const amount = inputPiece(input);
  const kept = Math.min(zeros, input.type.places);
  const fraction = calledWith(name, joinedBy("*", joinedBy("%", amount, atom("1.0")), ten(kept, ".0")));
  const whole = joinedBy("*", calledWith(name, amount), ten(zeros));
  return joinedBy("+", whole, kept < zeros ? joinedBy("*", fraction, ten(zeros - kept)) : fraction);
}

function scaledDown(input: FormulaInput, zeros: number, { name, places }: NumberType): Piece {
  const amount = inputPiece(input);
  const kept = Math.min(zeros, places);
  const remainder = joinedBy("%", amount, ten(zeros));
  const digits = kept < zeros ? joinedBy("/", remainder, ten(zeros - kept)) : remainder;
  const whole = calledWith(name, joinedBy("/", amount, ten(zeros)));
  return joinedBy("+", whole, joinedBy("/", calledWith(name, digits), ten(kept, ".0")));
}

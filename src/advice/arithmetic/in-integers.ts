// A formula as one fraction of integers, so that it is divided once, at the end, and no digit is lost before.

import type { Exact } from "../../numbers/exact.ts";
import { magnitude } from "../../numbers/integers.ts";
import { INT, type NumberType } from "../../numbers/table.ts";
import { atom, inputAs, joinedBy, negated, type Piece } from "./code.ts";
import { exactValueOf, type FormulaInput, isComparisonTerm, type OperationTerm, type Term } from "./formula.ts";

/** `coefficient` times the product of `above`, over that of `below`. */
interface Fraction {
  readonly coefficient: Exact;
  readonly above: readonly Piece[];
  readonly below: readonly Piece[];
}

/** Gives a fixed-point input as the count of its type's smallest steps, in an `Int`. */
export type CountUnits = (input: FormulaInput) => Piece;

/** The formula times `scale`, truncated, in an integer type. It has to be `Int` if an input is fixed-point. */
export function inIntegers(term: Term, scale: bigint, type: NumberType, countUnits: CountUnits): Piece {
  const writer = new FractionWriter(type, countUnits);
  if (isComparisonTerm(term)) return writer.overOneDenominator(term).piece;
  return writer.quotient(productOf(writer.fraction(term), constant(scale, 1n)));
}

class FractionWriter {
  private readonly type: NumberType;
  private readonly countUnits: CountUnits;

  constructor(type: NumberType, countUnits: CountUnits) {
    this.type = type;
    this.countUnits = countUnits;
  }

  fraction(term: Term): Fraction {
    switch (term.kind) {
      case "number":
        return constant(term.value.numerator, term.value.denominator);
      case "input": {
        const { input } = term;
        const piece = input.type.places > 0 ? this.countUnits(input) : inputAs(input, this.type);
        return { ...constant(1n, input.type.scale), above: [piece] };
      }
      case "negation":
        return productOf(this.fraction(term.operand), constant(-1n, 1n));
      case "operation":
        return this.operation(term);
    }
  }

  private operation(term: OperationTerm): Fraction {
    const folded = exactValueOf(term, []);
    if (folded) return constant(folded.numerator, folded.denominator);
    const { operator, left, right, truncates } = term;
    if (operator !== "*" && operator !== "/") {
      const { piece, ...rest } = this.overOneDenominator(term);
      return { ...rest, above: [piece] };
    }
    const second = this.fraction(right);
    const result = productOf(this.fraction(left), operator === "*" ? second : reciprocal(second));
    return truncates ? { ...constant(1n, 1n), above: [this.quotient(result)] } : result;
  }

  /** A sum, a remainder or a comparison of two numerators, and what the two fractions have in common. */
  overOneDenominator({ operator, left, right }: OperationTerm): Omit<Fraction, "above"> & { piece: Piece } {
    const [a, b] = [this.fraction(left), this.fraction(right)];
    const denominator = a.coefficient.denominator * b.coefficient.denominator;
    const [p, q] = [
      a.coefficient.numerator * b.coefficient.denominator,
      b.coefficient.numerator * a.coefficient.denominator,
    ];
    const common = greatestCommonDivisor(p, q) || 1n;
    const piece = joinedBy(
      operator,
      this.product([...a.above, ...b.below], p / common, true),
      this.product([...b.above, ...a.below], q / common, false),
    );
    return { piece, coefficient: constant(common, denominator).coefficient, below: [...a.below, ...b.below] };
  }

  quotient({ coefficient: { numerator, denominator }, above, below }: Fraction): Piece {
    const divisors = denominator === 1n ? below : [...below, atom(String(denominator))];
    return divisors.reduce((left, right) => joinedBy("/", left, right), this.product(above, numerator, true));
  }

  private product(factors: readonly Piece[], coefficient: bigint, isFirst: boolean): Piece {
    if (factors.length === 0)
      return atom(isFirst && this.type !== INT ? `(${coefficient} as ${this.type.name})` : String(coefficient));
    const product = factors.reduce((left, right) => joinedBy("*", left, right));
    if (magnitude(coefficient) === 1n) return coefficient < 0n ? negated(product) : product;
    return joinedBy("*", product, atom(String(coefficient)));
  }
}

function constant(numerator: bigint, denominator: bigint): Fraction {
  const common = (greatestCommonDivisor(numerator, denominator) || 1n) * (denominator < 0n ? -1n : 1n);
  return { coefficient: { numerator: numerator / common, denominator: denominator / common }, above: [], below: [] };
}

function productOf(a: Fraction, b: Fraction): Fraction {
  const [x, y] = [a.coefficient, b.coefficient];
  const { coefficient } = constant(x.numerator * y.numerator, x.denominator * y.denominator);
  return { coefficient, above: [...a.above, ...b.above], below: [...a.below, ...b.below] };
}

function reciprocal({ coefficient, above, below }: Fraction): Fraction {
  return { ...constant(coefficient.denominator, coefficient.numerator), above: below, below: above };
}

function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [magnitude(first), magnitude(second)];
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

// The arithmetic that the user wrote, as mathematics has it: with no types, and so with no limits and no lost digits.
import type { Expression } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import type { Exact } from "../../numbers/exact.ts";
import type { NumberType } from "../../numbers/table.ts";

export const ARITHMETIC_OPERATORS = ["+", "-", "*", "/", "%"] as const;
const COMPARISON_OPERATORS = ["<", "<=", ">", ">=", "==", "!="] as const;

export type ComparisonOperator = (typeof COMPARISON_OPERATORS)[number];
export type FormulaOperator = (typeof ARITHMETIC_OPERATORS)[number] | ComparisonOperator;

/** A number that comes from outside the formula: a variable, a field, a call. */
export interface FormulaInput {
  /** Its place among the formula's inputs. */
  readonly index: number;
  readonly node: Expression;
  readonly type: NumberType;
  readonly text: string;
}

export type Term =
  /** `text` is its literal, and `isFixed` says that this has a point. */
  | { readonly kind: "number"; readonly value: Exact; readonly text: string; readonly isFixed: boolean }
  | { readonly kind: "input"; readonly input: FormulaInput }
  | { readonly kind: "negation"; readonly operand: Term }
  | OperationTerm;

export interface OperationTerm {
  readonly kind: "operation";
  readonly operator: FormulaOperator;
  readonly left: Term;
  readonly right: Term;
  /** A division among integers, which is meant to drop its remainder. */
  readonly truncates: boolean;
}

export interface Formula {
  /** All of the code that it was read from. */
  readonly root: Expression;
  readonly parent: Node | undefined;
  readonly term: Term;
  /** Those that are written alike are one. */
  readonly inputs: readonly FormulaInput[];
  /** The calls in it that may have side effects, in order. */
  readonly effects: readonly string[];
  /** The type that its place, or a conversion around it, demands. */
  readonly wanted: NumberType | undefined;
  /** It has no fixed-point number, and none is wanted. */
  readonly isInIntegers: boolean;
  /** A needless conversion, or the name of a quotient, that was read as the number before it lost digits. */
  readonly lossy: Expression | undefined;
}

export function isComparisonOperator(operator: string): operator is ComparisonOperator {
  return (COMPARISON_OPERATORS as readonly string[]).includes(operator);
}

export function isComparisonTerm(term: Term): term is OperationTerm {
  return term.kind === "operation" && isComparisonOperator(term.operator);
}

/** It and all its parts. */
export function termsIn(term: Term): Term[] {
  if (term.kind === "negation") return [term, ...termsIn(term.operand)];
  return term.kind === "operation" ? [term, ...termsIn(term.left), ...termsIn(term.right)] : [term];
}

/** What a chain of `*` and `/` multiplies, and what it divides by. */
export function factorsOfTerm(term: Term): { above: Term[]; below: Term[] } {
  if (term.kind !== "operation" || term.truncates || (term.operator !== "*" && term.operator !== "/"))
    return { above: [term], below: [] };
  const [left, right] = [factorsOfTerm(term.left), factorsOfTerm(term.right)];
  const [above, below] = term.operator === "*" ? [right.above, right.below] : [right.below, right.above];
  return { above: [...left.above, ...above], below: [...left.below, ...below] };
}

/** A comparison gives 1 or 0. `undefined` if it divides by zero, or if an input has no value. */
export function exactValueOf(term: Term, values: readonly (Exact | undefined)[]): Exact | undefined {
  switch (term.kind) {
    case "number":
      return term.value;
    case "input":
      return values[term.input.index];
    case "negation": {
      const operand = exactValueOf(term.operand, values);
      return operand && { numerator: -operand.numerator, denominator: operand.denominator };
    }
    case "operation": {
      const [left, right] = [exactValueOf(term.left, values), exactValueOf(term.right, values)];
      const result = left && right && operateExactly(term.operator, left, right);
      return result && term.truncates ? { numerator: result.numerator / result.denominator, denominator: 1n } : result;
    }
  }
}

function operateExactly(operator: FormulaOperator, left: Exact, right: Exact): Exact | undefined {
  const denominator = left.denominator * right.denominator;
  const [a, b] = [left.numerator * right.denominator, right.numerator * left.denominator];
  switch (operator) {
    case "+":
      return { numerator: a + b, denominator };
    case "-":
      return { numerator: a - b, denominator };
    case "*":
      return { numerator: left.numerator * right.numerator, denominator };
    case "/":
      if (b === 0n) return undefined;
      return b < 0n ? { numerator: -a, denominator: -b } : { numerator: a, denominator: b };
    case "%":
      return b === 0n ? undefined : { numerator: a % b, denominator };
    default:
      return { numerator: compareWith(operator, a, b), denominator: 1n };
  }
}

/** 1 where the comparison holds, and 0 where it does not. */
export function compareWith(operator: ComparisonOperator, a: bigint, b: bigint): bigint {
  if (operator === "!=") return BigInt(a !== b);
  return BigInt(operator.includes(a < b ? "<" : a > b ? ">" : "="));
}

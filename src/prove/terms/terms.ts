// Formulas over whole numbers of any size. Each integer term has an interval, with which the functions that build terms
// settle what they can, so that most range checks never reach the solver.

import type { Interval } from "./intervals.ts";

export type Term = Int | Bool;

export type BitOperator = "&" | "|" | "^";

export type Int = Interval &
  (
    | { readonly kind: "integer"; readonly value: bigint }
    | { readonly kind: "unknown" }
    /** `div` rounds down and `mod` is never negative. Their right operand is at least 1. */
    | { readonly kind: "+" | "-" | "*" | "div" | "mod" | BitOperator; readonly left: Int; readonly right: Int }
    | { readonly kind: "if"; readonly test: Bool; readonly left: Int; readonly right: Int }
    /** The operand, where it is known to lie in a narrower interval. Elsewhere its value must not matter. */
    | { readonly kind: "within"; readonly operand: Int }
  );

/** An input. It takes every value of its interval. */
export type Unknown = Int & { readonly kind: "unknown" };

export type Bool =
  | { readonly kind: "truth"; readonly value: boolean }
  | { readonly kind: "<=" | "="; readonly left: Int; readonly right: Int }
  | { readonly kind: "and" | "or"; readonly left: Bool; readonly right: Bool }
  | { readonly kind: "not"; readonly operand: Bool };

export function operandsOf(term: Term): readonly Term[] {
  if (term.kind === "if") return [term.test, term.left, term.right];
  if ("left" in term) return [term.left, term.right];
  return "operand" in term ? [term.operand] : [];
}

/** Each term once, after its operands. An unrolled loop nests deeper than the stack would allow. */
export function inOrder(roots: readonly Term[]): Term[] {
  const done = new Set<Term>();
  const pending = [...roots];
  for (let term = pending.at(-1); term; term = pending.at(-1)) {
    const missing = operandsOf(term).filter((operand) => !done.has(operand));
    if (missing.length > 0) pending.push(...missing);
    else done.add(pending.pop() as Term);
  }
  return [...done];
}

export function unknownsIn(terms: readonly Term[]): Unknown[] {
  return terms.filter((term): term is Unknown => term.kind === "unknown");
}

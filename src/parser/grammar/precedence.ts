import type { BinaryOperator } from "../ast.ts";

/** Loosest first. Calls, members, indexes and `!` bind tighter than all of these. */
const LEVELS = [
  ["?"],
  ["||"],
  ["&&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["??"],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["move"],
  ["as", "as?", "as!"],
  ["prefix"],
] as const;

type Operator = (typeof LEVELS)[number][number];

const POWERS = new Map<string, number>(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level + 1] as const)),
);

/** An operator takes the expression before it only where its power is above the current floor. */
export function powerOf(operator: Operator): number {
  return POWERS.get(operator) ?? 0;
}

/** The floor for an operator's right operand: one lower where it groups to the right. */
export function floorAfter(operator: BinaryOperator): number {
  return powerOf(operator) - (operator === "??" ? 1 : 0);
}

import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import type { Implementation } from "../../interpreter/builtins/implementation.ts";
import type { Compiler } from "../../interpreter/compiler.ts";
import type { Variant } from "../../interpreter/variant.ts";
import type { SaturatingOperator } from "../../numbers/saturating.ts";
import { fits, type NumberType } from "../../numbers/table.ts";
import { isNumeric } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { type Compiled, describe, type RuleValue, Tagged } from "../../values/values.ts";
import { COMPARISONS } from "./comparisons.ts";
import { halt, type IdealArithmetic } from "./ideal-arithmetic.ts";

/** Builds closures whose numbers have no range limits, and keep the digits that `arithmetic` does not drop. */
export function ideal(arithmetic: IdealArithmetic): Variant {
  return {
    expression: (compiler, node, ordinary) => compileIdeally(compiler, node, arithmetic) ?? ordinary(),
    operand: (compiler, node, code) => compileOperand(compiler.parent, node, code, arithmetic),
    builtin: (node) => implement(node, arithmetic),
  };
}

function compileIdeally(compiler: Compiler, node: Expression, arithmetic: IdealArithmetic): Compiled | undefined {
  switch (node.kind) {
    case "arithmetic": {
      const [left, right] = [compiler.expression<bigint>(node.left), compiler.expression<bigint>(node.right)];
      const operate = arithmetic.operation(node, node.type, node.operator);
      compiler.cost += COST.product;
      return (frame) => operate(left(frame), right(frame));
    }
    case "order":
    case "equality": {
      const { type } = node.left;
      if (type.kind !== "number" || type !== node.right.type) return undefined;
      const [left, right] = [compiler.expression<bigint>(node.left), compiler.expression<bigint>(node.right)];
      const holds = COMPARISONS[node.operator];
      return (frame) => holds(arithmetic.compare(type, left(frame), right(frame)), 0n);
    }
    case "negate": {
      const operand = compiler.expression<bigint | Tagged>(node.operand);
      return (frame) => mapNumber(operand(frame), (value) => arithmetic.negation(value));
    }
    case "conversion": {
      const operand = compiler.described(node.operand) as Compiled<Tagged>;
      const rounding = node.rounding && compiler.expression<RuleValue>(node.rounding);
      return (frame) => {
        const { type, value } = operand(frame);
        return arithmetic.conversion(node, type, node.type, value, rounding?.(frame).rule);
      };
    }
    default:
      return undefined;
  }
}

function mapNumber(number: bigint | Tagged, change: (value: bigint) => bigint): bigint | Tagged {
  return typeof number === "bigint" ? change(number) : new Tagged(number.type, change(number.value));
}

/** Where a number becomes a position, text, bytes or an event, it is the one that Cadence has, and it must fit. */
function compileOperand(
  parent: Expression | undefined,
  node: Expression,
  code: Compiled,
  { fractions }: IdealArithmetic,
): Compiled {
  if (parent === undefined || !isNumeric(node.type) || !leavesArithmetic(parent)) return code;
  return (frame) => {
    const number = mapNumber(code(frame) as bigint | Tagged, (value) => fractions.truncated(value));
    const { type, value } = describe(number, node.type) as Tagged;
    if (!fits(type, value)) throw halt("overflow", parent);
    return number;
  };
}

function leavesArithmetic(node: Expression): boolean {
  if (node.kind === "construction") return node.composite.category === "event" || node.composite.category === "enum";
  if (node.kind !== "builtin") return node.kind === "index" || node.kind === "template";
  return node.id === "number.toString" || node.id === "number.toBigEndianBytes" || node.id === "global.InclusiveRange";
}

function implement(node: ExpressionOf<"builtin">, arithmetic: IdealArithmetic): Implementation | undefined {
  if (node.self.kind !== "number") return undefined;
  const type: NumberType = node.self;
  const saturating =
    (operator: SaturatingOperator): Implementation =>
    () =>
      arithmetic.saturating(node, type, operator);
  const isBelow = (a: bigint, b: bigint): boolean => arithmetic.fractions.compare(a, b) < 0n;
  switch (node.id) {
    case "number.saturatingAdd":
      return saturating("+");
    case "number.saturatingSubtract":
      return saturating("-");
    case "number.saturatingMultiply":
      return saturating("*");
    case "number.saturatingDivide":
      return saturating("/");
    case "number.multiplyDivide":
      return () => (a: bigint, b: bigint, c: bigint, rounding?: RuleValue) =>
        arithmetic.multiplyDivide(node, type, [a, b, c], rounding?.rule ?? "towardZero");
    case "number.pow":
      return ({ compiler }) => {
        compiler.cost += COST.power;
        return (base: bigint, exponent: bigint) => arithmetic.power(node, type, base, exponent);
      };
    case "global.convert":
      return () => (number: Tagged, rounding?: RuleValue) =>
        arithmetic.conversion(node, number.type, type, number.value, rounding?.rule);
    case "comparison.min":
      return () => (a: bigint, b: bigint) => (isBelow(a, b) ? a : b);
    case "comparison.max":
      return () => (a: bigint, b: bigint) => (isBelow(b, a) ? a : b);
    case "comparison.clamp":
      return () => (value: bigint, min: bigint, max: bigint) => {
        if (isBelow(value, min)) return min;
        return isBelow(max, value) ? max : value;
      };
    default:
      return undefined;
  }
}

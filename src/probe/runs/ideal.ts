import type { Expression, ExpressionOf, Statement } from "../../checker/tree.ts";
import { walk } from "../../checker/walk.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Implementation } from "../../interpreter/builtins/implementation.ts";
import type { Compiler } from "../../interpreter/compiler.ts";
import type { Variant } from "../../interpreter/variant.ts";
import type { SaturatingOperator } from "../../numbers/saturating.ts";
import { fits, type NumberType } from "../../numbers/table.ts";
import { isNumeric } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { type Compiled, describe, type RuleValue, Tagged } from "../../values/values.ts";
import { COMPARISONS, comparedType } from "./comparisons.ts";
import { numbersIn } from "./contents.ts";
import { halt, type IdealArithmetic } from "./ideal-arithmetic.ts";

/** Their first argument is a key. */
const KEYED_BUILTINS = new Set(["dictionary.containsKey", "dictionary.insert", "dictionary.remove"]);
const SEARCHING_BUILTINS = new Set(["array.contains", "array.firstIndex"]);
const NON_ARITHMETIC_BUILTINS = new Set(["number.toString", "number.toBigEndianBytes", "global.InclusiveRange"]);

/** Builds closures whose numbers have no range limits, and keep the digits that `arithmetic` does not drop. */
export function ideal(arithmetic: IdealArithmetic): Variant {
  const caseValues = new WeakSet<Expression>();
  // The compiler names no parent for the index in `a[i] = …`, since that is a place and no expression.
  const places = new WeakMap<Expression, Expression>();
  return {
    expression: (compiler, node, ordinary) => compileIdeally(compiler, node, arithmetic) ?? ordinary(),
    statement: (_, node, ordinary) => {
      if (node.kind === "switch") for (const { value } of node.cases) if (value) caseValues.add(value);
      walk(placesWrittenBy(node), (part) => {
        if (part.kind === "index") places.set(part.index, part);
      });
      return ordinary();
    },
    operand: (compiler, node, code) => {
      const parent = places.get(node) ?? compiler.parent;
      if (caseValues.has(node) || (parent && looksFor(parent, node))) return refusingFractions(node, code, arithmetic);
      return parent && leavesArithmetic(parent, node) ? truncating(parent, node, code, arithmetic) : code;
    },
    builtin: (node) => implement(node, arithmetic),
  };
}

function placesWrittenBy(node: Statement): Expression[] {
  if (node.kind === "assignment") return [node.target];
  if (node.kind === "swap") return [node.left, node.right];
  return node.kind === "declaration" && node.replacement ? [node.value] : [];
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
      const type = comparedType(node);
      if (type === undefined) return undefined;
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

/** Where a number becomes a position, a key, text, bytes or an event, it is the one that Cadence has, and it must fit. */
function truncating(parent: Expression, node: Expression, code: Compiled, { fractions }: IdealArithmetic): Compiled {
  if (!isNumeric(node.type)) return code;
  return (frame) => {
    const number = mapNumber(code(frame) as bigint | Tagged, (value) => fractions.truncated(value));
    const { type, value } = describe(number, node.type) as Tagged;
    if (!fits(type, value)) throw halt("overflow", parent);
    return number;
  };
}

function leavesArithmetic(parent: Expression, operand: Expression): boolean {
  switch (parent.kind) {
    case "construction":
      return parent.composite.category === "event" || parent.composite.category === "enum";
    case "dictionary":
      return parent.entries.some(({ key }) => key === operand);
    case "builtin":
      return KEYED_BUILTINS.has(parent.id) ? operand === parent.arguments[0] : NON_ARITHMETIC_BUILTINS.has(parent.id);
    default:
      return parent.kind === "index" || parent.kind === "template";
  }
}

/** Whether the interpreter's own equality compares the operand with other values. */
function looksFor(parent: Expression, operand: Expression): boolean {
  if (parent.kind === "equality") return operand === parent.right && !comparedType(parent);
  return parent.kind === "builtin" && SEARCHING_BUILTINS.has(parent.id) && operand === parent.arguments[0];
}

/** That equality would compare the handles of fractions, and take two equal ones to differ. So the run gives no result. */
function refusingFractions(node: Expression, code: Compiled, { fractions }: IdealArithmetic): Compiled {
  return (frame) => {
    const value = code(frame);
    if (numbersIn(value, node.type).every((number) => fractions.isWhole(number.value))) return value;
    throw new Halt(unsupported("searches for a fraction in an exact run", node));
  };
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

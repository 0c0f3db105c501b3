import type { Expression, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { negation, operation } from "../numbers/arithmetic.ts";
import { conversion, roundedConversion } from "../numbers/convert.ts";
import type { Fail } from "../numbers/fault.ts";
import type { RoundingRule } from "../numbers/rounding.ts";
import type { NumberType } from "../numbers/table.ts";
import { COST, productCost, wordsOf } from "../values/costs.ts";
import { type Compiled, type RuleValue, Tagged } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import { failArithmetic, failConversion, failNegation } from "./number-errors.ts";
import { isBinary } from "./operator-chains.ts";
import { knownOperand, operandSlot } from "./variables.ts";

export function compileArithmetic(compiler: Compiler, node: ExpressionOf<"arithmetic">): Compiled<bigint> {
  const { runtime, grandparent } = compiler;
  // A message may want to rewrite the operation that takes this one as its left operand too.
  const next = isBinary(grandparent) && grandparent.left === node ? grandparent : undefined;
  const left = compiler.expression<bigint>(node.left);
  const { type, operator } = node;
  const known = knownOperand(compiler, node.right);
  const fail: Fail = (fault, a = 0n, b = 0n) => failArithmetic(compiler, node, next, fault, a, b);
  const operate = operation(type, operator, fail, known);
  const right = compiler.expression<bigint>(node.right);
  const slot = operandSlot(compiler, node.left);
  const multiplies = operator === "*" || operator === "/" || operator === "%";
  if (multiplies) compiler.cost += COST.product;
  if (operator === "<<" || operator === ">>") compiler.cost += COST.shift;

  if (type.bits !== undefined) {
    if (known !== undefined) {
      return slot === undefined
        ? (frame) => operate(left(frame), known)
        : (frame) => operate(frame[slot] as bigint, known);
    }
    const rightSlot = operandSlot(compiler, node.right);
    if (rightSlot === undefined) {
      return slot === undefined
        ? (frame) => operate(left(frame), right(frame))
        : (frame) => operate(frame[slot] as bigint, right(frame));
    }
    return slot === undefined
      ? (frame) => operate(left(frame), frame[rightSlot] as bigint)
      : (frame) => operate(frame[slot] as bigint, frame[rightSlot] as bigint);
  }

  const metered = (a: bigint, b: bigint): bigint => {
    runtime.charge(multiplies ? productCost(a, b) : wordsOf(a) + wordsOf(b), node);
    return runtime.admit(operate(a, b), node);
  };
  // A counter, which an engine can keep in a machine word only if no other arithmetic shares its code.
  if (slot !== undefined && known !== undefined && type.signed && (operator === "+" || operator === "-")) {
    const step = operator === "+" ? known : -known;
    return (frame) => {
      const sum = (frame[slot] as bigint) + step;
      return BigInt.asIntN(64, sum) === sum && !runtime.hasLargeIntegers ? sum : metered(frame[slot] as bigint, known);
    };
  }
  return (frame) => {
    const a = slot === undefined ? left(frame) : (frame[slot] as bigint);
    const b = known ?? right(frame);
    if (runtime.hasLargeIntegers) return metered(a, b);
    const result = operate(a, b);
    return BigInt.asIntN(64, result) === result ? result : runtime.admit(result, node);
  };
}

export function compileNegation(compiler: Compiler, node: Expression, operandNode: Expression): Compiled {
  const { runtime } = compiler;
  const negationOf = (type: NumberType): ((value: bigint) => bigint) => {
    const negate = negation(type, (fault, value = 0n) => failNegation(node, type, fault, value));
    return type.bits === undefined ? (value) => runtime.admit(negate(value), node) : negate;
  };
  if (node.type.kind === "number") {
    const operand = compiler.expression<bigint>(operandNode);
    const negate = negationOf(node.type);
    return (frame) => negate(operand(frame));
  }
  const operand = compiler.expression<Tagged>(operandNode);
  compiler.cost += 4;
  return (frame) => {
    const { type, value } = operand(frame);
    return new Tagged(type, negationOf(type)(value));
  };
}

export function compileConversion(compiler: Compiler, node: ExpressionOf<"conversion">): Compiled {
  const from = node.operand.type;
  compiler.cost += 2;
  if (from.kind === "number" && node.rounding === undefined) {
    const operand = compiler.expression<bigint>(node.operand);
    const convert = plainConverter(compiler, from, node.type, node, node.operand);
    return (frame) => convert(operand(frame));
  }
  const operand = compiler.described(node.operand) as Compiled<Tagged>;
  const rounding = node.rounding && compiler.expression<RuleValue>(node.rounding);
  const convert = converter(compiler, node.type, node);
  return (frame) => convert(operand(frame), rounding?.(frame).rule);
}

function plainConverter(
  { runtime }: Compiler,
  from: NumberType,
  to: NumberType,
  span: Span,
  operand?: Span,
): (value: bigint) => bigint {
  const convert = conversion(from, to, (fault, value = 0n) => failConversion(span, from, to, fault, value, operand));
  if (from.bits !== undefined) return convert;
  return (value) => {
    if (runtime.hasLargeIntegers) runtime.charge(wordsOf(value), span);
    return convert(value);
  };
}

/** Converts a number of any type. It keeps the routines for the last type that it met. */
export function converter(
  compiler: Compiler,
  to: NumberType,
  span: Span,
): (number: Tagged, rule: RoundingRule | undefined) => bigint {
  let routines:
    | { from: NumberType; plain: (value: bigint) => bigint; rounded?: (value: bigint, rule: RoundingRule) => bigint }
    | undefined;
  compiler.cost += 4;
  return (number, rule) => {
    const { type: from, value } = number;
    compiler.runtime.requireInRange(number, span);
    if (routines?.from !== from) routines = { from, plain: plainConverter(compiler, from, to, span) };
    if (rule === undefined) return routines.plain(value);
    routines.rounded ??= roundedConversion(from, to, (fault, given = 0n) =>
      failConversion(span, from, to, fault, given),
    );
    return routines.rounded(value, rule);
  };
}

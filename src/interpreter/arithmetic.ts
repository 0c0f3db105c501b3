import type { BinaryExpression, Expression, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { negation, operation } from "../numbers/arithmetic.ts";
import { conversion, roundedConversion } from "../numbers/convert.ts";
import type { RoundingRule } from "../numbers/rounding.ts";
import type { NumberType } from "../numbers/table.ts";
import type { Compiler } from "./compiler.ts";
import { LARGE, LARGE_NEGATIVE, productCost, wordsOf } from "./costs.ts";
import { failArithmetic, failConversion, failNegation } from "./number-errors.ts";
import { type Code, type RuleValue, Tagged } from "./values.ts";
import { operandSlot } from "./variables.ts";

/** `next` is the operation that takes this one as its left operand, which a message may want to rewrite too. */
export function compileArithmetic(
  compiler: Compiler,
  node: ExpressionOf<"arithmetic">,
  left: Code<bigint>,
  next: BinaryExpression | undefined,
): Code<bigint> {
  const { runtime } = compiler;
  const { type, operator } = node;
  const operate = operation(type, operator, (fault, a = 0n, b = 0n) =>
    failArithmetic(compiler, node, next, fault, a, b),
  );
  const right = compiler.expression<bigint>(node.right);
  const multiplies = operator === "*" || operator === "/" || operator === "%";
  if (multiplies) compiler.cost += 2;

  if (type.bits === undefined) {
    return (frame) => {
      const a = left(frame);
      const b = right(frame);
      if (runtime.hasLargeIntegers) runtime.charge(multiplies ? productCost(a, b) : wordsOf(a) + wordsOf(b), node);
      const result = operate(a, b);
      return result < LARGE && result > LARGE_NEGATIVE ? result : runtime.admit(result, node);
    };
  }

  const slot = operandSlot(compiler, node.left);
  if (node.right.kind === "literal" && !compiler.observer) {
    const b = node.right.value;
    return slot === undefined ? (frame) => operate(left(frame), b) : (frame) => operate(frame[slot] as bigint, b);
  }
  return slot === undefined
    ? (frame) => operate(left(frame), right(frame))
    : (frame) => operate(frame[slot] as bigint, right(frame));
}

export function compileNegation(compiler: Compiler, node: Expression, operandNode: Expression): Code {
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

export function compileConversion(compiler: Compiler, node: ExpressionOf<"conversion">): Code {
  const from = node.operand.type;
  compiler.cost += 2;
  if (from.kind === "number" && node.rounding === undefined) {
    const operand = compiler.expression<bigint>(node.operand);
    const convert = plainConverter(compiler, from, node.type, node);
    return (frame) => convert(operand(frame));
  }
  const operand = compiler.described(node.operand) as Code<Tagged>;
  const rounding = node.rounding && compiler.expression<RuleValue>(node.rounding);
  const convert = converter(compiler, node.type, node);
  return (frame) => convert(operand(frame), rounding?.(frame).rule);
}

function plainConverter(
  { runtime }: Compiler,
  from: NumberType,
  to: NumberType,
  span: Span,
): (value: bigint) => bigint {
  const convert = conversion(from, to, (fault, value = 0n) => failConversion(span, from, to, fault, value));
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

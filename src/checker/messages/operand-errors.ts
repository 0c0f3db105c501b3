import { applyEdits, type Edit, type Problem } from "../../diagnostics/problem.ts";
import { containsRange, type NumberType, UFIX64, widerTypes } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { isNumeric, STRING, type Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import type { Expression } from "../tree.ts";
import {
  type Advice,
  asOperand,
  conversionRisk,
  convertedText,
  literalFits,
  respellLiteral,
  suggest,
  suggestEdits,
} from "./advice.ts";

export function invalidUnaryOperand(context: Context, node: ast.Unary, operand: Expression): Problem {
  const { type } = operand;
  const signed =
    node.operator === "-" && type.kind === "number" ? widerTypes(type).find((wider) => wider.signed) : undefined;
  const convertible = signed && (operand.kind !== "literal" || literalFits(signed, operand.written));
  return {
    code: "invalid-operand",
    span: node,
    message: `\`${node.operator}\` needs ${node.operator === "!" ? "a Bool" : "a signed number"}, but this is ${mentionOne(type)}`,
    ...(convertible &&
      suggest(node, `-${signed.name}(${context.text(operand)})`, (code) => `convert it first: ${code}`)),
  };
}

export function invalidOperands(
  context: Context,
  node: ast.Binary,
  left: Expression,
  right: Expression,
  expected: Type | undefined,
): Problem {
  const { rule, ...advice } = diagnose(context, node, left, right, expected);
  return {
    code: "invalid-operand",
    span: node,
    message: `\`${node.operator}\` cannot take ${mentionOne(left.type)} and ${mentionOne(right.type)}`,
    related: [left, right].map((operand) => ({ span: operand, text: mention(operand.type) })),
    notes: [rule],
    ...advice,
  };
}

function diagnose(
  context: Context,
  node: ast.Binary,
  left: Expression,
  right: Expression,
  expected: Type | undefined,
): Advice & { rule: string } {
  const { operator } = node;
  const operands = [left, right];
  const isEquality = operator === "==" || operator === "!=";
  if (operator === "??") return { rule: "The left of `??` must be an optional." };
  if (operator === "&&" || operator === "||") return { rule: "Both operands must be Bools." };
  if (operator === "+" && left.type === STRING && right.type === STRING) {
    const joined = `${asOperand(left, context.text(left))}.concat(${context.text(right)})`;
    return { rule: "`+` only adds numbers.", ...suggest(node, joined, (code) => `write ${code}`) };
  }
  if (!isEquality && operands.some(({ type }) => type.kind === "optional")) {
    return { rule: "An optional may be nil.", help: "unwrap it first: `!` aborts on nil, and `??` gives a default" };
  }
  if (!operands.every(({ type }) => isNumeric(type))) {
    return {
      rule: /[<>=]=|!=|^[<>]$/.test(operator)
        ? "Both operands must have one type, which can be compared."
        : "Both operands must be numbers.",
    };
  }
  if (left.type.kind !== "number" || right.type.kind !== "number") {
    return {
      rule: "A supertype does not say which kind of number it holds.",
      help: "give both one concrete type first, with `as!` or a conversion",
    };
  }
  if (/^([&|^]|<<|>>)$/.test(operator) && left.type.places + right.type.places > 0) {
    return {
      rule: "Bitwise operators and shifts take integers only.",
      help: operator === "^" ? "for a power, use `pow`" : undefined,
    };
  }
  const oneWay =
    left.kind === "literal" && !left.adopted
      ? " A literal takes its type from the operand on its left, never from the right."
      : "";
  const isShift = operator === "<<" || operator === ">>";
  const targets =
    isShift && left.kind !== "literal" && expected?.kind !== "number"
      ? [left.type]
      : candidateTypes(left, left.type, right, right.type, expected);
  const advice = targets
    .map((target) => unify(context, node, [left, right], target, expected))
    .find((found) => found !== undefined);
  return { rule: `Both operands must have the same type.${oneWay}`, ...advice };
}

/** The types that both operands could be given, the least lossy first. */
function candidateTypes(
  left: Expression,
  leftType: NumberType,
  right: Expression,
  rightType: NumberType,
  expected: Type | undefined,
): NumberType[] {
  if (expected?.kind === "number") return [expected];
  // An integer type would lose the fraction of whatever the other operand takes part in.
  if (leftType.places > 0 !== rightType.places > 0) return [leftType.places > 0 ? leftType : rightType];
  const oneIsLiteral = (left.kind === "literal") !== (right.kind === "literal");
  if (!oneIsLiteral && !containsRange(leftType, rightType) && !containsRange(rightType, leftType)) {
    const both = widerTypes(leftType).find(
      (wider) => containsRange(wider, leftType) && containsRange(wider, rightType),
    );
    if (both) return [both];
  }
  const rightIsBetter = oneIsLiteral ? left.kind === "literal" : containsRange(rightType, leftType);
  return rightIsBetter ? [rightType, leftType] : [leftType, rightType];
}

/** Advice that gives both operands the `target` type; `undefined` if a literal cannot have it. */
function unify(
  context: Context,
  node: ast.Binary,
  [left, right]: readonly [Expression, Expression],
  target: NumberType,
  expected: Type | undefined,
): Advice | undefined {
  const edits: Edit[] = [];
  let risk = "";
  for (const operand of [left, right]) {
    const { start, end, type } = operand;
    if (type === target || !isNumeric(type)) continue;
    if (operand.kind === "literal") {
      const text = respellLiteral(operand, context.text(operand), target);
      if (text === undefined) return undefined;
      const followsLeft = operand === right && (expected === undefined || isSubtype(target, expected));
      const inferred = followsLeft || expected === target || (target === UFIX64 && expected === undefined);
      edits.push({ start, end, text: inferred ? text : `(${text} as ${target.name})` });
    } else {
      edits.push({ start, end, text: convertedText(context.sources, operand, target) });
      risk = `. ${conversionRisk(type, target)}`;
    }
  }
  const shifted = edits.map(({ start, end, text }) => ({ start: start - node.start, end: end - node.start, text }));
  return suggestEdits(edits, applyEdits(context.text(node), shifted), (code) => `write ${code}${risk}`);
}

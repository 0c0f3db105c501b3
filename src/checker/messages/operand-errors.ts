import { Harm, type Problem } from "../../diagnostics/problem.ts";
import { quote, RELEASE } from "../../diagnostics/wording.ts";
import { literalFits } from "../../numbers/literal.ts";
import { widerTypes } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { isScalar } from "../../types/properties.ts";
import { isNumeric, STRING } from "../../types/types.ts";
import type { Context } from "../context.ts";
import type { Expectation, Expression } from "../tree.ts";
import { type Advice, asOperand, replacing, suggest } from "./advice.ts";
import { reason } from "./mismatch.ts";
import { costOfConverting, demandOf } from "./remedies.ts";
import { type Operand, Unifier } from "./unify.ts";

export function invalidUnaryOperand(context: Context, node: ast.Unary, operand: Expression): Problem {
  const { type } = operand;
  const signed =
    node.operator === "-" && type.kind === "number" ? widerTypes(type).filter((wider) => wider.signed) : [];
  const text = context.text(operand);
  const remedies = () =>
    signed.flatMap((wider) => {
      if (type.kind !== "number" || (operand.kind === "literal" && !literalFits(wider, operand.written))) return [];
      const { harm, risk } = costOfConverting(type, wider, operand);
      return { ...replacing(harm, node, `-${wider.name}(${text})`, (code) => `convert it first: ${code}`), risk };
    });
  return {
    code: "invalid-operand",
    span: node,
    message: `\`${node.operator}\` needs ${node.operator === "!" ? "a Bool" : "a signed number"}, but this is ${mentionOne(type)}`,
    remedies,
  };
}

export function invalidOperands(
  context: Context,
  node: ast.Binary,
  left: Expression,
  right: Expression,
  expected: Expectation | undefined,
): Problem {
  const { rule, ...advice } = diagnose(context, node, left, right, expected);
  const cause = keptFromLeft(left, right, expected);
  return {
    code: "invalid-operand",
    span: node,
    message: `\`${node.operator}\` cannot take ${mentionOne(left.type)} and ${mentionOne(right.type)}`,
    related: [
      ...[left, right].map((operand) => ({ span: operand, text: mention(operand.type) })),
      ...(cause && expected ? reason(expected) : []),
    ],
    notes: cause ? [rule, cause] : [rule],
    ...advice,
  };
}

/** Why `wei / 1000` is wrong where a UFix64 is wanted, though it is right by itself. */
function keptFromLeft(left: Expression, right: Expression, expected: Expectation | undefined): string | undefined {
  const wanted = expected?.type;
  if (wanted?.kind !== "number" || left.type.kind !== "number" || right.kind !== "literal") return undefined;
  if (wanted === left.type || right.written.places > 0 !== left.type.places > 0) return undefined;
  const cause = expected?.origin === "return" ? `The return type is ${wanted.name}` : `${wanted.name} is expected here`;
  return `${cause}, so the literal does not take the type ${left.type.name} from the operand on its left.`;
}

function diagnose(
  context: Context,
  node: ast.Binary,
  left: Expression,
  right: Expression,
  expected: Expectation | undefined,
): Advice & { rule: string } {
  const { operator } = node;
  const operands = [left, right];
  const isEquality = operator === "==" || operator === "!=";
  if (operator === "??") {
    const text = context.text(left);
    const help = (code: string): string => `${quote(text)} is never nil, so the default is never used: write ${code}`;
    return {
      rule: "The left of `??` must be an optional.",
      ...suggest(node, left.kind === "literal" ? text : asOperand(left, text), help),
    };
  }
  if (operator === "&&" || operator === "||") return { rule: "Both operands must be Bools." };
  if (operator === "+" && operands.some(({ type }) => type === STRING)) {
    return {
      rule: "`+` only adds numbers, and nothing becomes text by itself.",
      ...joining(context, node, left, right),
    };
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
  if (!isOperand(left) || !isOperand(right)) {
    return {
      rule: "A supertype does not say which kind of number it holds.",
      help: "give both one concrete type first, with `as!` or a conversion",
    };
  }
  if (/^([&|^]|<<|>>)$/.test(operator) && left.type.places + right.type.places > 0) {
    return {
      rule: "Bitwise operators and shifts take integers only.",
      help: operator === "^" ? `for a power, multiply. \`pow\` is newer than Cadence ${RELEASE}` : undefined,
    };
  }
  const oneWay =
    left.kind === "literal" && !left.adopted
      ? " A literal takes its type from the operand on its left, never from the right."
      : "";
  const unifier = new Unifier(context, node, [left, right], demandOf(context, expected));
  return { rule: `Both operands must have the same type.${oneWay}`, remedies: () => unifier.remedies() };
}

function isOperand(node: Expression): node is Operand {
  return node.type.kind === "number";
}

/** `"price: \(x)"` for `"price: " + x`, and `a.concat(b)` for two texts. */
function joining(context: Context, node: ast.Binary, left: Expression, right: Expression): Advice {
  const write = (code: string): string => `write ${code}`;
  const areTexts = left.type === STRING && right.type === STRING;
  if (!isScalar(left.type) || !isScalar(right.type)) return {};
  const isQuoted = ({ kind, type }: Expression): boolean =>
    type === STRING && (kind === "constant" || kind === "template");
  const piece = (each: Expression): string =>
    isQuoted(each) ? context.text(each).slice(1, -1) : `\\(${context.text(each)})`;
  const asText = (each: Expression, text: string): string =>
    each.type === STRING ? text : `${asOperand(each, context.text(each))}.toString()`;
  const concatenated = `${asText(left, asOperand(left, context.text(left)))}.concat(${asText(right, context.text(right))})`;
  const texts = areTexts ? [concatenated] : [`"${piece(left)}${piece(right)}"`, concatenated];
  return {
    help: 'join text with a template, as in `"total: \\(total)"`, or with `concat`',
    remedies: () => texts.map((text) => replacing(Harm.none, node, text, write)),
  };
}

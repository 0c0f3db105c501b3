import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { abridge } from "../../diagnostics/wording.ts";
import { whyNoNumber } from "../../numbers/text.ts";
import { annotationText, mention, mentionOne, typeName } from "../../types/names.ts";
import { isSubtype, sameType } from "../../types/subtyping.ts";
import { type Described, NIL, Tagged, typeOf, withoutSome } from "../../values/values.ts";
import type { Run } from "../explanation.ts";
import { whyNotSubtype } from "../relation.ts";
import { queryFor, show, spell } from "../shown.ts";
import { describeLoss, lossMeterFor } from "./loss.ts";
import { outOfRange } from "./out-of-range.ts";

/** Puts one run of an operation into words. `result` is `undefined` if the program stopped in it. */
export function describeRun(node: Expression, operands: readonly Described[], result: Described | undefined): Run {
  const [first] = operands;
  const from = node.kind === "conversion" && first instanceof Tagged ? first : undefined;
  const deviation = result === undefined ? undefined : lossMeterFor(node)?.(operands, result);
  const note = node.kind === "cast" && first !== undefined ? castNote(node, first) : readingNote(node, operands);
  return {
    operation: operationText(
      node,
      operands.map((operand, index) => (index === 0 ? spellFirst(node, operand) : spell(operand))),
    ),
    operands: operands.slice(isStatic(node) ? 1 : 0).map(show),
    ...(result !== undefined && { result: { type: abridge(typeName(node.type)), text: show(result).text } }),
    ...(deviation && { loss: describeLoss(deviation, from?.type) }),
    ...(note && { note }),
    ...(result === undefined ? outOfRange(node, operands) : queryFor(result, from)),
  };
}

/** A cast or a conversion turns on its operand's type, which a bare number would misstate. */
function spellFirst(node: Expression, operand: Described): string {
  const text = spell(operand);
  if (node.kind !== "cast" && node.kind !== "conversion") return text;
  const number = withoutSome(operand);
  if (!(number instanceof Tagged) || node.operand.kind === "literal") return text;
  return node.kind === "cast" ? `(${text} as ${number.type.name})` : `${text} as ${number.type.name}`;
}

/** A member of a type, such as `UInt8.max`, whose receiver is the type's conversion function. */
function isStatic(node: Expression): boolean {
  return node.kind === "builtin" && node.id.startsWith("Number.");
}

function operationText(node: Expression, texts: readonly string[]): string {
  const [first = "…", second = "…"] = texts;
  switch (node.kind) {
    case "negate":
      return `-(${first})`;
    case "force":
      return `${first}!`;
    case "cast":
      return `${first} ${node.operator} ${abridge(annotationText(node.target))}`;
    case "conversion":
      return `${node.type.name}(${first}${node.rounding ? `, rounding: ${second}` : ""})`;
    case "builtin":
      return builtinText(node, texts);
    default:
      return "operator" in node ? `${first} ${node.operator} ${second}` : first;
  }
}

function builtinText(node: ExpressionOf<"builtin">, texts: readonly string[]): string {
  const name = node.id.slice(node.id.indexOf(".") + 1);
  const [first = "…"] = texts;
  const receiver = isStatic(node) ? typeName(node.self) : first.startsWith("-") ? `(${first})` : first;
  const callee = node.receiver ? `${receiver}${node.chained ? "?." : "."}${name}` : name;
  if (node.use === "field") return callee;
  const given = node.arguments.map((_, index) => {
    const { label = node.signature.parameters[index]?.name } = node.signature.parameters[index] ?? {};
    return `${label === undefined || label === "_" ? "" : `${label}: `}${texts[index + (node.receiver ? 1 : 0)] ?? "…"}`;
  });
  return `${callee}(${given.join(", ")})`;
}

/** Why `fromString` gives nil. */
function readingNote(node: Expression, operands: readonly Described[]): string | undefined {
  const text = operands.at(-1);
  if (node.kind !== "builtin" || node.id !== "Number.fromString" || node.self.kind !== "number") return undefined;
  return typeof text === "string" ? whyNoNumber(node.self, text) : undefined;
}

function castNote({ operator, target }: ExpressionOf<"cast">, operand: Described): string | undefined {
  const value = withoutSome(operand);
  const own = typeOf(value);
  if (value === NIL) return operator === "as" ? undefined : "The value is nil.";
  if (operator === "as") return value instanceof Tagged ? `The value is still ${mentionOne(own)}.` : undefined;
  if (sameType(own, target)) return `The value is ${mentionOne(own)} already.`;
  if (isSubtype(own, target)) return `The value is ${mentionOne(own)}, and ${mention(target)} covers that.`;
  const rule = whyNotSubtype(own, target) ?? "A cast never converts.";
  return `The value is ${mentionOne(own)}, not ${mentionOne(target)}. ${rule}`;
}

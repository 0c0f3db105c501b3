// What to say of an operation that leaves its type's range.
import { type Advice, asOperand, replacing } from "../checker/messages/advice.ts";
import type { BinaryExpression, Expression, ExpressionOf } from "../checker/tree.ts";
import { Harm, type Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { quote, RELEASE } from "../diagnostics/wording.ts";
import { type Exact, holds } from "../numbers/exact.ts";
import { type NumberType, UFIX64, widerTypes } from "../numbers/table.ts";

type Arithmetic = ExpressionOf<"arithmetic">;

export function wouldHold(wider: NumberType, type: NumberType): string {
  return `${wider.signed && !type.signed ? "the signed type " : ""}${wider.name} would hold it`;
}

/** For `a * b / c` whose product does not fit. The gate writes the formula anew; this is for where it cannot. */
export function fuseProduct(
  sources: SourceMap,
  { type, left, right }: Arithmetic,
  quotient: BinaryExpression,
): Pick<Problem, "notes" | "help"> {
  const fused = `${receiverText(sources, left)}.multiplyDivide(${sources.text(right)}, ${sources.text(quotient.right)})`;
  const notes =
    type.places > 0 ? [`${quote(fused)} never forms the product, but is newer than Cadence ${RELEASE}.`] : [];
  return { notes, help: "multiply and divide in a type that holds the product, and convert only the result" };
}

/** The same operation in a type that holds its operands and result. */
export function widenOperands(sources: SourceMap, node: Arithmetic, numbers: readonly Exact[]): Advice {
  const { type, left, right, operator } = node;
  const wider = widerTypes(type).find((candidate) => numbers.every((number) => holds(candidate, number)));
  if (wider === undefined) return { help: undefined };
  const text = `${leading(sources, left, wider)} ${operator} ${following(sources, right, wider)}`;
  const help = wouldHold(wider, type);
  return { help, remedies: () => [replacing(Harm.changesType, node, text, (code) => `${help}: ${code}`)] };
}

/** An operand in another type, where nothing before it sets that type. */
function leading(sources: SourceMap, node: Expression, type: NumberType): string {
  return node.kind === "literal" ? `(${sources.text(node)} as ${type.name})` : following(sources, node, type);
}

/** The same, after an operand of that type. */
function following(sources: SourceMap, node: Expression, type: NumberType): string {
  if (node.kind === "literal") return sources.text(node);
  return node.type === type ? asOperand(node, sources.text(node)) : `${type.name}(${standalone(sources, node)})`;
}

function receiverText(sources: SourceMap, node: Expression): string {
  const text = standalone(sources, node);
  return node.kind === "literal" && text === sources.text(node) ? text : asOperand(node, text);
}

/** An operand's text, with a cast if it owed its type to the surroundings that it is being taken out of. */
function standalone(sources: SourceMap, node: Expression): string {
  let first = node;
  while (first.kind === "arithmetic") first = first.left;
  const text = sources.text(node);
  const { type } = node;
  const borrowsType =
    first.kind === "conditional" ||
    (first.kind === "literal" && type !== UFIX64 && (type.kind !== "number" || type.places > 0 || first !== node));
  return borrowsType && type.kind === "number"
    ? `${node.kind === "literal" ? text : `(${text})`} as ${type.name}`
    : text;
}

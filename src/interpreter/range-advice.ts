// How to compute the same without leaving a type's range. What deploys on the latest release comes first.
import { type Advice, asOperand, replacing, suggest } from "../checker/messages/advice.ts";
import type { BinaryExpression, Expression, ExpressionOf } from "../checker/tree.ts";
import { Harm, type Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { quote, RELEASE } from "../diagnostics/wording.ts";
import { type Exact, holds } from "../numbers/exact.ts";
import { fits, type NumberType, UFIX64, widerTypes } from "../numbers/table.ts";

type Arithmetic = ExpressionOf<"arithmetic">;

export function wouldHold(wider: NumberType, type: NumberType): string {
  return `${wider.signed && !type.signed ? "the signed type " : ""}${wider.name} would hold it`;
}

/** `a * b / c` without the product having to fit. */
export function fuseProduct(
  sources: SourceMap,
  product: Arithmetic,
  quotient: BinaryExpression,
  exact: Exact,
): Advice & Pick<Problem, "notes"> {
  const { type } = product;
  const [a, b, c] = [product.left, product.right, quotient.right];
  const doubled = widerTypes(type).find(
    ({ bits = Infinity, signed }) => signed === type.signed && bits >= 2 * (type.bits ?? 0),
  );
  const inDoubled = (first: Expression, ...rest: [string, Expression][]): string => {
    const operands = rest.map(([operator, operand]) => ` ${operator} ${following(sources, operand, doubled ?? type)}`);
    const text = leading(sources, first, doubled ?? type) + operands.join("");
    return doubled ? `${type.name}(${text})` : text;
  };
  const fused = `${receiverText(sources, a)}.multiplyDivide(${sources.text(b)}, ${sources.text(c)})`;
  const notes = type.places > 0 ? [`${quote(fused)} would do it exactly, but is newer than Cadence ${RELEASE}.`] : [];
  const remedy =
    doubled && holds(doubled, exact)
      ? replacing(
          Harm.none,
          quotient,
          inDoubled(a, ["*", b], ["/", c]),
          (code) => `multiply in a wider type, so that only the final result must fit: ${code}`,
        )
      : replacing(
          Harm.altersValue,
          quotient,
          inDoubled(a, ["/", c], ["*", b]),
          (code) => `divide first: ${code}. That drops the quotient's digits past ${(doubled ?? type).places} places`,
        );
  return { notes, help: undefined, remedies: () => [remedy] };
}

/** `UFix64(raw) / 100000000.0`, where only the quotient fits. */
export function divideFirst(
  sources: SourceMap,
  { type, operand }: ExpressionOf<"conversion">,
  quotient: BinaryExpression,
  wider: NumberType | undefined,
): Advice | undefined {
  const { right: divisor } = quotient;
  const from = operand.type;
  const whole = divisor.kind === "literal" && divisor.value % type.scale === 0n ? divisor.value / type.scale : 0n;
  const isPlain = operand.kind === "variable" || operand.kind === "field";
  const raw = sources.text(operand);
  const help = (code: string): string => `divide first, so that only the quotient must fit: ${code}`;
  const offering = (text: string): Advice => ({ remedies: () => [replacing(Harm.none, quotient, text, help)] });
  if (type.places > 0 && isPlain && from.kind === "number" && from.places === 0 && whole > 0n && fits(from, whole)) {
    const sum = `${type.name}(${raw} / ${whole}) + ${type.name}(${raw} % ${whole}) / ${sources.text(divisor)}`;
    return offering(standsAlone(sources, quotient) ? sum : `(${sum})`);
  }
  return wider && offering(`${type.name}(${wider.name}(${raw}) / ${following(sources, divisor, wider)})`);
}

/** The same operation in a type that holds its operands and result. */
export function widenOperands(sources: SourceMap, node: Arithmetic, numbers: readonly Exact[]): Advice {
  const { type, left, right, operator } = node;
  const wider = widerTypes(type).find((candidate) => numbers.every((number) => holds(candidate, number)));
  if (wider === undefined) return { help: undefined };
  const text = `${leading(sources, left, wider)} ${operator} ${following(sources, right, wider)}`;
  return suggest(node, text, (code) => `${wouldHold(wider, type)}: ${code}`);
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

/** Whether no operator stands on either side of it. */
function standsAlone(sources: SourceMap, { start, end }: Expression): boolean {
  const before = sources.slice(Math.max(start - 40, sources.fileAt(start)?.start ?? 0), start);
  return /(?:^|[\w=(,:;{})])\s*$/.test(before) && /^\s*(?:$|[),;}]|\n\s*\w)/.test(sources.slice(end, end + 40));
}

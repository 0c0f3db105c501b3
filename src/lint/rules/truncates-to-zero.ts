import { replacing } from "../../checker/messages/advice.ts";
import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { Harm } from "../../diagnostics/problem.ts";
import {
  type Exact,
  exactResult,
  exactValue,
  formatExact,
  holds,
  showNumber,
  showOperation,
} from "../../numbers/exact.ts";
import { NUMBER_TYPES, type NumberType, UFIX64 } from "../../numbers/table.ts";
import type { Arithmetic, Subject } from "../subject.ts";

/** How many places past the type's own a message shows. */
const PLACES_SHOWN = 8;

/** `30 / 10000`, or `0.05 / 31536000.0`: constants that are not zero give a result that is. */
export function truncatesToZero(subject: Subject): Problem[] {
  return subject.visits.flatMap(({ node, parent }) => {
    const truncates = node.kind === "conversion" || (node.kind === "arithmetic" && /^[*/]$/.test(node.operator));
    if (!truncates || subject.constants.valueOf(node) !== 0n || subject.mayBeGuarded(node)) return [];
    const wanted = parent?.kind === "conversion" ? parent.type : undefined;
    return (node.kind === "conversion" ? ofConversion(subject, node) : ofOperation(subject, node, wanted)) ?? [];
  });
}

function ofOperation(subject: Subject, node: Arithmetic, wanted: NumberType | undefined): Problem | undefined {
  const { type, operator, left, right } = node;
  const [a = 0n, b = 0n] = [left, right].map((operand) => subject.constants.valueOf(operand));
  const exact = exactResult(type, operator, a, b);
  if (!exact || !isBelowOneStep(type, exact) || (operator === "/" && subject.quotients.keepsRemainder(node)))
    return undefined;
  const finer = finerType(exact, [exactValue(type, a), exactValue(type, b)], wanted);
  const [first, second] = finer ? [inType(subject, left, a, finer, true), inType(subject, right, b, finer, false)] : [];
  return {
    ...warning(node, type, showOperation(type, operator, a, b), exact),
    help: finer
      ? `compute it in ${finer.name}`
      : "no type keeps so small a number: multiply by what it applies to first",
    remedies: () => {
      const help = (code: string): string => `compute it in ${finer?.name}: ${code}`;
      return finer ? [replacing(Harm.altersValue, node, `${first} ${operator} ${second}`, help)] : [];
    },
  };
}

function ofConversion({ constants }: Subject, node: ExpressionOf<"conversion">): Problem | undefined {
  const { type, operand } = node;
  const value = constants.valueOf(operand);
  if (value === undefined || operand.type.kind !== "number") return undefined;
  const exact = exactValue(operand.type, value);
  if (!isBelowOneStep(type, exact)) return undefined;
  return {
    ...warning(node, type, "the value", exact),
    help: `keep ${showNumber(operand.type, value)} in ${operand.type.name}, and convert only what is computed from it`,
  };
}

function warning(span: Expression, type: NumberType, written: string, exact: Exact): Problem {
  const kept = type.places === 0 ? "no fraction" : `${type.places} places`;
  return {
    code: "truncates-to-zero",
    span,
    message: "this is always zero, since all its digits are dropped",
    label: `${written} is ${formatExact(exact, Math.max(type.places, UFIX64.places) + PLACES_SHOWN)}, and ${type.name} keeps ${kept}`,
  };
}

/** Not zero, but less than the type's smallest step. */
function isBelowOneStep({ scale }: NumberType, { numerator, denominator }: Exact): boolean {
  return numerator !== 0n && (numerator * scale) / denominator === 0n;
}

function finerType(result: Exact, operands: readonly Exact[], wanted: NumberType | undefined): NumberType | undefined {
  const byWidth = NUMBER_TYPES.toSorted((a, b) => a.places - b.places || Number(a.signed) - Number(b.signed));
  return [wanted ?? UFIX64, ...byWidth].find(
    (type) => !isBelowOneStep(type, result) && [result, ...operands].every((number) => holds(type, number)),
  );
}

function inType(subject: Subject, operand: Expression, value: bigint, type: NumberType, isFirst: boolean): string {
  if (operand.kind !== "literal") return `${type.name}(${subject.text(operand)})`;
  const text = showNumber(operand.numberType, value).replace(/^-?\d+$/, "$&.0");
  return isFirst && type !== UFIX64 ? `(${text} as ${type.name})` : text;
}

import { asOperand } from "../../checker/messages/advice.ts";
import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { abridge, quote } from "../../diagnostics/wording.ts";
import type { NumberOperator } from "../../numbers/arithmetic.ts";
import type { Subject } from "../subject.ts";

type Arithmetic = ExpressionOf<"arithmetic">;

/** Of a longer operand only the ends are compared, since in a chain each one holds all the earlier ones. */
const LONGEST_COMPARED = 200;

/** `a / b * c` and `c * (a / b)`: the division drops digits, and the product magnifies the loss. */
export function divideBeforeMultiply(subject: Subject): Problem[] {
  const nodes = subject.visits.map(({ node }) => node);
  const remainders = new Set(nodes.filter(applies("%")).map((node) => operandsOf(subject, node)));
  // A Word's product wraps around, so multiplying first would be no cure.
  const products = nodes.filter(applies("*")).filter(({ type }) => !type.wraps);

  return products.flatMap((product) => {
    const { left, right } = product;
    const lossy = [left, right].filter(applies("/")).find((quotient) => {
      const factor = quotient === left ? right : left;
      // A program that also takes `a % b` has not lost what `a / b` leaves over.
      if (remainders.has(operandsOf(subject, quotient))) return false;
      return !isExact(subject, quotient) && !isHarmless(subject, quotient, factor);
    });
    return lossy ? [warn(subject, product, lossy)] : [];
  });
}

function applies(operator: NumberOperator): (node: Node) => node is Arithmetic {
  return (node): node is Arithmetic => node.kind === "arithmetic" && node.operator === operator;
}

function spelling(subject: Subject, node: Expression): string {
  return abridge(subject.text(node), LONGEST_COMPARED).replace(/\s/g, "");
}

function operandsOf(subject: Subject, { left, right }: Arithmetic): string {
  return `${spelling(subject, left)} ${spelling(subject, right)}`;
}

/** `5.0 / 100.0`, `x / 0.5`, and `UFix64(points) / 10000.0` for an integer. */
function isExact({ constants }: Subject, { type, left, right }: Arithmetic): boolean {
  const divisor = constants.evaluate(right).value;
  if (divisor === undefined) return false;
  if (divisor === 0n) return true;
  const multipleOf = constants.evaluate(left).value ?? stepOf(left);
  return (multipleOf * type.scale) % divisor === 0n;
}

/** A stored value of which the expression's is always a multiple. */
function stepOf(node: Expression): bigint {
  if (node.kind !== "conversion") return 1n;
  const from = node.operand.type;
  return from.kind === "number" && from.scale < node.type.scale ? node.type.scale / from.scale : 1n;
}

/** `a / b * b` rounds to a multiple of `b` on purpose, and a factor of at most one magnifies nothing. */
function isHarmless(subject: Subject, { type, right: divisor }: Arithmetic, factor: Expression): boolean {
  if (spelling(subject, divisor) === spelling(subject, factor)) return true;
  const { constants } = subject;
  const { value } = constants.evaluate(factor);
  if (value === undefined) return false;
  return (-type.scale <= value && value <= type.scale) || value === constants.evaluate(divisor).value;
}

function warn(subject: Subject, product: Arithmetic, quotient: Arithmetic): Problem {
  const { type } = product;
  const [first, second] = quotient === product.left ? [quotient.left, product.right] : [product.left, quotient.left];
  const [a, b, c] = [first, second, quotient.right].map((operand) => {
    const text = abridge(subject.text(operand));
    return operand.kind === "literal" ? text : asOperand(operand, text);
  });
  const dropped = type.places > 0 ? `the digits past ${type.places} places` : "the remainder";
  const ifTooLarge = type.places > 0 ? "use `multiplyDivide` (newer than Cadence v1.10.5)" : "compute in a wider type";
  return {
    code: "divide-before-multiply",
    span: quotient,
    message: "this divides before it multiplies",
    label: `drops ${dropped}, and \`*\` magnifies the loss`,
    notes: ["If the truncated quotient is what you mean, give it a name with `let`."],
    help:
      `multiply first: ${quote(`${a} * ${b} / ${c}`)}` +
      (type.max === undefined ? "" : `. If that product may not fit in ${type.name}, ${ifTooLarge}.`),
  };
}

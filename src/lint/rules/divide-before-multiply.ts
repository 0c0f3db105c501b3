import type { Expression } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { UFIX64 } from "../../numbers/table.ts";
import type { Arithmetic, Subject } from "../subject.ts";

/** `a / b * c` and `c * (a / b)`: the division drops digits, and the product magnifies the loss. */
export function divideBeforeMultiply(subject: Subject): Problem[] {
  // A Word's product wraps around, so multiplying first would be no cure.
  const products = subject.operations("*").filter(({ type }) => !type.wraps);
  const divisors = new Map<Expression, Expression>(subject.operations("/").map(({ left, right }) => [left, right]));

  return products.flatMap((product) => {
    const { left, right } = product;
    const lossy = [left, right].filter(isQuotient).find((quotient) => {
      const factor = quotient === left ? right : left;
      if (rescales(subject, quotient, divisors.get(product))) return false;
      return (
        !subject.quotients.keepsRemainder(quotient) &&
        !isExact(subject, quotient) &&
        !isHarmless(subject, quotient, factor)
      );
    });
    return lossy ? [warn(lossy)] : [];
  });
}

function isQuotient(node: Expression): node is Arithmetic {
  return node.kind === "arithmetic" && node.operator === "/";
}

/** `a * b / WAD * c / WAD` is fixed-point multiplication by hand, which must drop digits after each product. */
function rescales(
  { constants }: Subject,
  { type, left, right }: Arithmetic,
  nextDivisor: Expression | undefined,
): boolean {
  if (type.places > 0 || left.kind !== "arithmetic" || left.operator !== "*" || !nextDivisor) return false;
  const scale = constants.valueOf(right);
  return scale !== undefined && scale >= UFIX64.scale && scale === constants.valueOf(nextDivisor);
}

/** `5.0 / 100.0`, `x / 0.5`, and `UFix64(points) / 10000.0` for an integer. */
function isExact({ constants }: Subject, { type, left, right }: Arithmetic): boolean {
  const divisor = constants.valueOf(right);
  if (divisor === undefined) return false;
  if (divisor === 0n) return true;
  const multipleOf = constants.valueOf(left) ?? stepOf(left);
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
  if (subject.spelling(divisor) === subject.spelling(factor)) return true;
  const { constants } = subject;
  const value = constants.valueOf(factor);
  if (value === undefined) return false;
  return (-type.scale <= value && value <= type.scale) || value === constants.valueOf(divisor);
}

function warn(quotient: Arithmetic): Problem {
  const { type } = quotient;
  const dropped = type.places > 0 ? `the digits past ${type.places} places` : "the remainder";
  return {
    code: "divide-before-multiply",
    span: quotient,
    message: "this divides before it multiplies",
    label: `drops ${dropped}, and \`*\` magnifies the loss`,
    notes: ["If the truncated quotient is what you mean, give it a name with `let`."],
    help: "multiply first, in a type that holds the product",
  };
}

import { type Advice, asOperand, suggest } from "../checker/messages/advice.ts";
import { holding } from "../checker/messages/mismatch.ts";
import type { BinaryExpression, Expression, ExpressionOf } from "../checker/tree.ts";
import { limit } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { type NumberOperator, type Operation, operation } from "../numbers/arithmetic.ts";
import {
  type Exact,
  exactResult,
  exactValue,
  formatExact,
  holds,
  showNumber,
  showOperation,
} from "../numbers/exact.ts";
import type { Fault } from "../numbers/fault.ts";
import { type NumberType, UFIX64, widerTypes } from "../numbers/table.ts";
import { wordsOf } from "../values/costs.ts";
import { abort } from "../values/runtime.ts";
import type { Compiler } from "./compiler.ts";

interface Failure {
  readonly span: Span;
  readonly type: NumberType;
  /** The operation with its operands' values: "200 + 100". */
  readonly written: string;
  /** What it comes to mathematically, where that is known. */
  readonly exact?: Exact | undefined;
  readonly details?: Partial<Problem> | undefined;
}

/** Aborts with the message for a fault of the number table. */
export function failWith(fault: Fault, { span, type, written, exact, details }: Failure): never {
  switch (fault) {
    case "too-large":
      throw new Halt(limit("integer-size", span));
    case "undecidable": {
      const note = `Cadence does not compute ${written} exactly, and here its error may change the last digit.`;
      throw new Halt(unsupported("results that depend on Cadence's rounding errors", span, note));
    }
    case "division-by-zero":
      return abort(fault, span, `${written} divides by zero`);
    case "negative-shift":
      return abort(fault, span, `${written} shifts by a negative count`, { help: "shift the other way instead" });
    case "overflow":
    case "underflow": {
      const shown = exact && wordsOf(exact.numerator) === 0 ? formatExact(exact, type.places + 8) : undefined;
      const subject = shown === undefined || shown === written ? written : `${written} is ${shown}, which`;
      const wider = exact && widerTypes(type).find((candidate) => holds(candidate, exact));
      return abort(fault, span, `${subject} does not fit in ${type.name}`, {
        label: holding(type),
        help: wider && wouldHold(wider, type),
        ...details,
      });
    }
  }
}

function wouldHold(wider: NumberType, type: NumberType): string {
  return `${wider.signed && !type.signed ? "the signed type " : ""}${wider.name} would hold it`;
}

export function failArithmetic(
  compiler: Compiler,
  node: ExpressionOf<"arithmetic">,
  next: BinaryExpression | undefined,
  fault: Fault,
  a: bigint,
  b: bigint,
): never {
  const { type, operator } = node;
  const written = showOperation(type, operator, a, b);
  if ((fault === "overflow" || fault === "underflow") && ["%", "<<", ">>"].includes(operator)) {
    const cause = operator === "%" ? `its quotient does not fit in ${type.name}` : "a shift count must fit in 64 bits";
    abort(fault, node, `${written} aborts, because ${cause}`);
  }
  const exact = exactResult(type, operator, a, b);
  const advice =
    operator === "*" && next?.operator === "/"
      ? fuseProduct(compiler, node, next)
      : exact && widenOperands(compiler, node, [exactValue(type, a), exactValue(type, b), exact]);
  return failWith(fault, { span: node, type, written, exact, details: advice });
}

/** `a * b / c` without the product having to fit. */
function fuseProduct(
  compiler: Compiler,
  product: ExpressionOf<"arithmetic">,
  quotient: BinaryExpression,
): Advice | undefined {
  const { type, left } = product;
  if (type.places > 0) {
    const text = standalone(compiler, left);
    const receiver = left.kind === "literal" && text === compiler.text(left) ? text : asOperand(left, text);
    const fused = `${receiver}.multiplyDivide(${compiler.text(product.right)}, ${compiler.text(quotient.right)})`;
    return suggest(quotient, fused, (code) => `with ${code}, only the final result must fit`);
  }
  const wider = widerTypes(type).find(
    ({ bits, signed }) => signed === type.signed && (bits ?? Infinity) >= 2 * (type.bits ?? 0),
  );
  if (wider === undefined) return undefined;
  const [a, b, c] = [left, product.right, quotient.right].map(
    (operand) => `${wider.name}(${standalone(compiler, operand)})`,
  );
  return suggest(
    quotient,
    `${type.name}(${a} * ${b} / ${c})`,
    (code) => `multiply in a wider type, so that only the final result must fit: ${code}`,
  );
}

/**
 * The same operation in a type that holds its operands and result.
 * That changes its type, so it is a fix only where nothing uses it.
 */
function widenOperands(compiler: Compiler, node: ExpressionOf<"arithmetic">, numbers: readonly Exact[]): Advice {
  const { type, left, right, operator } = node;
  const wider = widerTypes(type).find((candidate) => numbers.every((number) => holds(candidate, number)));
  if (wider === undefined) return { help: undefined };
  const first =
    left.kind === "literal"
      ? `(${compiler.text(left)} as ${wider.name})`
      : `${wider.name}(${standalone(compiler, left)})`;
  const second = right.kind === "literal" ? compiler.text(right) : `${wider.name}(${standalone(compiler, right)})`;
  const advice = suggest(node, `${first} ${operator} ${second}`, (code) => `${wouldHold(wider, type)}: ${code}`);
  return compiler.result === node ? advice : { help: advice.help };
}

/** An operand's text, with a cast if it owed its type to the surroundings that it is being taken out of. */
function standalone(compiler: Compiler, node: Expression): string {
  let first = node;
  while (first.kind === "arithmetic") first = first.left;
  const text = compiler.text(node);
  const { type } = node;
  const borrowsType =
    first.kind === "conditional" ||
    (first.kind === "literal" && type !== UFIX64 && (type.kind !== "number" || type.places > 0 || first !== node));
  return borrowsType && type.kind === "number"
    ? `${node.kind === "literal" ? text : `(${text})`} as ${type.name}`
    : text;
}

/** An operation that Cadence does on a program's behalf; `note` says why. */
export function impliedOperation(type: NumberType, operator: NumberOperator, span: Span, note: string): Operation {
  return operation(type, operator, (fault, a = 0n, b = 0n) => {
    const written = showOperation(type, operator, a, b);
    return failWith(fault, {
      span,
      type,
      written,
      exact: exactResult(type, operator, a, b),
      details: { notes: [note] },
    });
  });
}

export function failNegation(span: Span, type: NumberType, fault: Fault, value: bigint): never {
  return failWith(fault, { span, type, written: `-(${showNumber(type, value)})`, exact: exactValue(type, -value) });
}

export function failConversion(span: Span, from: NumberType, to: NumberType, fault: Fault, value: bigint): never {
  const written = showNumber(from, value);
  const exact = exactValue(from, value);
  if (holds(to, exact))
    abort("underflow", span, `${written} rounds to zero in ${to.name}`, {
      notes: ["With a rounding rule, a value that is not zero may not become zero."],
    });
  const wider = widerTypes(to).find((candidate) => holds(candidate, exact));
  return failWith(fault, { span, type: to, written, details: { help: wider && `${wider.name} would hold it` } });
}

import { holding } from "../checker/messages/mismatch.ts";
import type { BinaryExpression, ExpressionOf } from "../checker/tree.ts";
import { limit } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { spanOf } from "../diagnostics/span.ts";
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
import { type NumberType, widerTypes } from "../numbers/table.ts";
import { wordsOf } from "../values/costs.ts";
import { abort } from "../values/runtime.ts";
import type { Compiler } from "./compiler.ts";
import { fuseProduct, widenOperands, wouldHold } from "./range-advice.ts";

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
      const problem = unsupported("results that depend on Cadence's rounding errors", span, note);
      throw new Halt({ ...problem, notes: [note, ...(details?.notes ?? [])] });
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
  const { sources } = compiler;
  const advice =
    exact &&
    (operator === "*" && next?.operator === "/"
      ? fuseProduct(sources, node, next)
      : widenOperands(sources, node, [exactValue(type, a), exactValue(type, b), exact]));
  const operands = [
    { span: spanOf(node.left), value: a },
    { span: spanOf(node.right), value: b },
  ];
  return failWith(fault, { span: node, type, written, exact, details: { ...advice, operands } });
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

/** `operand` is where the value came from, if it has a number type there. */
export function failConversion(
  span: Span,
  from: NumberType,
  to: NumberType,
  fault: Fault,
  value: bigint,
  operand?: Span,
): never {
  const written = showNumber(from, value);
  const exact = exactValue(from, value);
  if (holds(to, exact))
    abort("underflow", span, `${written} rounds to zero in ${to.name}`, {
      notes: ["With a rounding rule, a value that is not zero may not become zero."],
    });
  const wider = widerTypes(to).find((candidate) => holds(candidate, exact));
  const help = wider ? `${wider.name} would hold it` : `compute in ${from.name}, and convert only a result that fits`;
  return failWith(fault, {
    span,
    type: to,
    written,
    details: { help, operands: operand && [{ span: spanOf(operand), value }] },
  });
}

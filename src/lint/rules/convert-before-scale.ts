import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import type { NumberType } from "../../numbers/table.ts";
import type { Arithmetic, Subject } from "../subject.ts";

type Conversion = ExpressionOf<"conversion">;

/** How far into a chain of products a factor is looked for. */
const MOST_FACTORS = 8;

/** `UInt256(amount) * 1000000000000000000`: the fraction is gone before the scale that was meant to keep it. */
export function convertBeforeScale(subject: Subject): Problem[] {
  const warnings = new Map<Conversion, Problem>();
  let split: Set<string> | undefined;
  for (const product of subject.operations("*")) {
    const factors = factorsOf(product);
    for (const node of factors.filter(isConversion)) {
      const from = node.operand.type;
      if (from.kind !== "number" || from.places === 0 || node.type.places > 0) continue;
      const scale = factors.find((factor) => factor !== node && isScale(subject, factor));
      if (scale === undefined || isMeantWhole(subject, node.operand, from)) continue;
      split ??= splitAmounts(subject);
      if (!split.has(subject.spelling(node.operand))) warnings.set(node, warn(node, scale));
    }
  }
  return [...warnings.values()];
}

function isConversion(node: Expression): node is Conversion {
  return node.kind === "conversion";
}

function factorsOf(product: Arithmetic): Expression[] {
  const factors: Expression[] = [];
  let rest: Expression = product;
  for (; rest.kind === "arithmetic" && rest.operator === "*" && factors.length < MOST_FACTORS; rest = rest.left) {
    factors.push(rest.right);
  }
  return [...factors, rest];
}

/** The `n` of a constant that is 10ⁿ. */
function zerosOf({ constants }: Subject, node: Expression): number | undefined {
  const value = constants.valueOf(node);
  if (value === undefined || node.type.kind !== "number" || value > powerOfTen(100)) return undefined;
  return /^10+$/.test(String(value)) ? String(value).length - 1 - node.type.places : undefined;
}

/** A power of ten: a constant, or a call such as `pow(10, decimals)`. */
function isScale(subject: Subject, node: Expression): boolean {
  if ((zerosOf(subject, node) ?? 0) > 0) return true;
  const origin = subject.constants.definitions.origin(node);
  if (origin.kind !== "method" && origin.kind !== "call") return false;
  const [base] = origin.arguments;
  const name =
    origin.kind === "method"
      ? origin.member.name
      : origin.callee.kind === "variable"
        ? origin.callee.variable.name
        : "";
  return /pow/i.test(name) && base !== undefined && zerosOf(subject, base) === 1;
}

/** It has no fraction, or has been scaled already. */
function isMeantWhole(subject: Subject, operand: Expression, type: NumberType): boolean {
  const value = subject.constants.valueOf(operand);
  if (value !== undefined) return value % type.scale === 0n;
  const origin = subject.constants.definitions.origin(operand);
  if (origin.kind === "conversion") return origin.operand.type.kind === "number" && origin.operand.type.places === 0;
  if (origin.kind === "builtin") return origin.id === "block.timestamp";
  const isProduct = origin.kind === "arithmetic" && origin.operator === "*";
  return isProduct && factorsOf(origin).some((factor) => isScale(subject, factor));
}

/** Those whose fraction the program takes apart, as `x % 1.0` or `x - UFix64(whole)`. */
function splitAmounts(subject: Subject): Set<string> {
  const { definitions } = subject.constants;
  const differences = subject.operations("-").filter(({ right }) => isConversion(definitions.origin(right)));
  return new Set([...subject.operations("%"), ...differences].map(({ left }) => subject.spelling(left)));
}

function warn(node: Conversion, scale: Expression): Problem {
  return {
    code: "convert-before-scale",
    span: node,
    message: "this drops the fraction before it is scaled up",
    label: `1.99 becomes 1 here`,
    related: [{ span: scale, text: "too late to keep the fraction" }],
    notes: ["If the whole part is what you mean, give it a name with `let`."],
    help: "scale the fraction too, before you convert it",
  };
}

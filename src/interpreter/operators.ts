import type { BinaryExpression, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import type { OrderOperator } from "../parser/ast.ts";
import { yieldsReference } from "../types/properties.ts";
import { heldAs } from "../values/coercion.ts";
import { wordsOf } from "../values/costs.ts";
import { equal } from "../values/equality.ts";
import { restrict } from "../values/references.ts";
import type { Runtime } from "../values/runtime.ts";
import { compareText } from "../values/text.ts";
import { type Compiled, describe, NIL, Some, type Value, withoutSome } from "../values/values.ts";
import { compileArithmetic } from "./arithmetic.ts";
import { compileBareLookup } from "./collections.ts";
import type { Compiler } from "./compiler.ts";
import { knownOperand, operandSlot } from "./variables.ts";

type Comparison = ExpressionOf<"order" | "equality">;

export function compileBinary(compiler: Compiler, node: BinaryExpression): Compiled {
  switch (node.kind) {
    case "arithmetic":
      return compileArithmetic(compiler, node);
    case "order":
    case "equality":
      return compileComparison(compiler, node);
    case "logic": {
      const left = compiler.expression(node.left);
      const right = compiler.expression(node.right);
      return node.operator === "&&" ? (frame) => left(frame) && right(frame) : (frame) => left(frame) || right(frame);
    }
    case "coalesce":
      return compileCoalescing(compiler, node);
  }
}

function compileCoalescing(compiler: Compiler, node: BinaryExpression): Compiled {
  const { runtime } = compiler;
  const { type } = node;
  const find = compileBareLookup(compiler, node.left, type);
  if (find) {
    const otherwise = compiler.coerced(node.right, type);
    return (frame) => find(frame) ?? otherwise(frame);
  }
  const left = compiler.expression(node.left);
  const right = compiler.coerced(node.right, type);
  const restricts = yieldsReference(node.left.type);
  return (frame) => {
    const value = left(frame);
    if (!(value instanceof Some)) return right(frame);
    const held = heldAs(value.value, type);
    return restricts ? restrict(runtime, held, type, node) : held;
  };
}

function compileComparison(compiler: Compiler, node: Comparison): Compiled {
  const { runtime, recorder } = compiler;
  const { operator } = node;
  const { type } = node.left;
  const left = compiler.expression(node.left);
  const right = compiler.expression(node.right);
  const isWatched = recorder?.watches(node);
  if (type.kind === "number" && type === node.right.type && !isWatched) {
    const known = knownOperand(compiler, node.right);
    const slot = operandSlot(compiler, node.left);
    if (slot !== undefined && known !== undefined && wordsOf(known) === 0) return compareSlot(operator, slot, known);
    const measured = type.bits === undefined ? measuring(runtime, right as Compiled<bigint>, node) : right;
    return compareNumbers(operator, left as Compiled<bigint>, measured as Compiled<bigint>);
  }
  const holds = comparator(compiler, node);
  if (!recorder || !isWatched) return (frame) => holds(left(frame), right(frame));
  return (frame) => {
    const [a, b] = [left(frame), right(frame)];
    return holds(a, b) || recorder.fail(node, a, b);
  };
}

const RELATIONS: Record<Comparison["operator"], (a: bigint | number, b: bigint | number) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

function comparator(compiler: Compiler, node: Comparison): (a: Value, b: Value) => boolean {
  const { runtime } = compiler;
  const { operator, left, right } = node;
  const relate = RELATIONS[operator];
  if (left.type.kind === "number" && left.type === right.type && left.type.bits !== undefined)
    return relate as (a: Value, b: Value) => boolean;
  if (operator !== "==" && operator !== "!=") return (a, b) => relate(compareValues(runtime, a, b, node), 0);
  const wanted = operator === "==";
  if (right.kind === "nil") return (a) => (withoutSome(a) === NIL) === wanted;
  compiler.cost += 2;
  return (a, b) =>
    equal(runtime, withoutSome(describe(a, left.type)), withoutSome(describe(b, right.type)), node) === wanted;
}

/** A comparison takes no longer than either operand is large, so measuring one is enough. */
function measuring(runtime: Runtime, operand: Compiled<bigint>, span: Span): Compiled<bigint> {
  return (frame) => {
    const value = operand(frame);
    if (runtime.hasLargeIntegers) runtime.charge(wordsOf(value) >> 3, span);
    return value;
  };
}

function compareNumbers(
  operator: OrderOperator | "==" | "!=",
  left: Compiled<bigint>,
  right: Compiled<bigint>,
): Compiled {
  switch (operator) {
    case "<":
      return (frame) => left(frame) < right(frame);
    case "<=":
      return (frame) => left(frame) <= right(frame);
    case ">":
      return (frame) => left(frame) > right(frame);
    case ">=":
      return (frame) => left(frame) >= right(frame);
    case "==":
      return (frame) => left(frame) === right(frame);
    case "!=":
      return (frame) => left(frame) !== right(frame);
  }
}

/** A variable against a literal, as most loops test. */
function compareSlot(operator: OrderOperator | "==" | "!=", slot: number, known: bigint): Compiled {
  switch (operator) {
    case "<":
      return (frame) => (frame[slot] as bigint) < known;
    case "<=":
      return (frame) => (frame[slot] as bigint) <= known;
    case ">":
      return (frame) => (frame[slot] as bigint) > known;
    case ">=":
      return (frame) => (frame[slot] as bigint) >= known;
    case "==":
      return (frame) => frame[slot] === known;
    case "!=":
      return (frame) => frame[slot] !== known;
  }
}

/** Negative, zero or positive, for two Strings, two Characters, two Bools or two numbers of one type. */
export function compareValues(runtime: Runtime, a: Value, b: Value, span: Span): number {
  if (typeof a === "object" && typeof b === "object" && a.kind === "character" && b.kind === "character")
    return compareValues(runtime, a.text, b.text, span);
  if (typeof a === "string" && typeof b === "string") {
    runtime.charge(Math.min(a.length, b.length) >> 1, span);
    return compareText(a, b);
  }
  if (typeof a === "bigint") runtime.charge(wordsOf(a) >> 3, span);
  return a < b ? -1 : Number(a > b);
}

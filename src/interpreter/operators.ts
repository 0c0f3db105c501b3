import type { BinaryExpression, Expression, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import type { OrderOperator } from "../parser/ast.ts";
import { heldAs } from "../values/coercion.ts";
import { wordsOf } from "../values/costs.ts";
import type { Runtime } from "../values/runtime.ts";
import { compareText } from "../values/text.ts";
import { type Code, describe, Some, type Value, VOID, withoutSome } from "../values/values.ts";
import { compileArithmetic } from "./arithmetic.ts";
import type { Compiler } from "./compiler.ts";
import { knownOperand, operandSlot } from "./variables.ts";

/** A chain runs as nested calls up to this length, and beyond it as a loop over such pieces, to spare the stack. */
const LINKS_PER_PIECE = 32;

function isBinary(node: Expression): node is BinaryExpression {
  return "left" in node;
}

export function compileBinary(compiler: Compiler, node: BinaryExpression): Code {
  return isBinary(node.left)
    ? compileChain(compiler, node)
    : compileLink(compiler, node, compiler.expression(node.left), undefined);
}

function compileChain(compiler: Compiler, root: BinaryExpression): Code {
  const links: BinaryExpression[] = [];
  let first: Expression = root;
  for (; isBinary(first); first = first.left) links.push(first);
  links.reverse();

  const pieces: Code[] = [];
  // Read first thing by the next piece, before anything can recurse and overwrite it.
  let carried: Value = VOID;
  let code = compiler.detached(first);
  links.forEach((link, index) => {
    if (index > 0 && index % LINKS_PER_PIECE === 0) {
      pieces.push(code);
      code = () => carried;
    }
    const left = code;
    const build = (): Code => compileLink(compiler, link, compiler.operand(link.left, left), links[index + 1]);
    code = link === root ? build() : compiler.operation(link, build);
  });
  if (pieces.length === 0) return code;
  pieces.push(code);
  return (frame) => {
    for (const piece of pieces) carried = piece(frame);
    return carried;
  };
}

function compileLink(compiler: Compiler, node: BinaryExpression, left: Code, next: BinaryExpression | undefined): Code {
  switch (node.kind) {
    case "arithmetic":
      return compileArithmetic(compiler, node, left as Code<bigint>, next);
    case "order":
    case "equality":
      return compileComparison(compiler, node, left);
    case "logic": {
      const right = compiler.expression(node.right);
      return node.operator === "&&" ? (frame) => left(frame) && right(frame) : (frame) => left(frame) || right(frame);
    }
    case "coalesce": {
      const { type } = node;
      const right = compiler.coerced(node.right, type);
      return (frame) => {
        const value = left(frame);
        return value instanceof Some ? heldAs(value.value, type) : right(frame);
      };
    }
  }
}

function compileComparison(compiler: Compiler, node: ExpressionOf<"order" | "equality">, left: Code): Code {
  const { runtime } = compiler;
  const { operator } = node;
  const leftType = node.left.type;
  if (leftType.kind === "number" && leftType === node.right.type) {
    const right = compiler.expression<bigint>(node.right);
    const known = knownOperand(compiler, node.right);
    const slot = operandSlot(compiler, node.left);
    if (slot !== undefined && known !== undefined && wordsOf(known) === 0) return compareSlot(operator, slot, known);
    return compareNumbers(
      operator,
      left as Code<bigint>,
      leftType.bits === undefined ? measuring(runtime, right, node) : right,
    );
  }
  if (operator === "==" || operator === "!=") {
    const right = compiler.described(node.right);
    const wanted = operator === "==";
    compiler.cost += 2;
    return (frame) =>
      runtime.equal(withoutSome(describe(left(frame), leftType)), withoutSome(right(frame)), node) === wanted;
  }
  const right = compiler.expression(node.right);
  return compareNumbers(
    operator,
    (frame) => BigInt(compareValues(runtime, left(frame), right(frame), node)),
    () => 0n,
  );
}

/** A comparison takes no longer than either operand is large, so measuring one is enough. */
function measuring(runtime: Runtime, operand: Code<bigint>, span: Span): Code<bigint> {
  return (frame) => {
    const value = operand(frame);
    if (runtime.hasLargeIntegers) runtime.charge(wordsOf(value) >> 3, span);
    return value;
  };
}

function compareNumbers(operator: OrderOperator | "==" | "!=", left: Code<bigint>, right: Code<bigint>): Code {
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
function compareSlot(operator: OrderOperator | "==" | "!=", slot: number, known: bigint): Code {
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

/** Negative, zero or positive, for two Strings, two Bools or two numbers of one type. */
export function compareValues(runtime: Runtime, a: Value, b: Value, span: Span): number {
  if (typeof a === "string" && typeof b === "string") {
    runtime.charge(Math.min(a.length, b.length) >> 1, span);
    return compareText(a, b);
  }
  if (typeof a === "bigint") runtime.charge(wordsOf(a) >> 3, span);
  return a < b ? -1 : Number(a > b);
}

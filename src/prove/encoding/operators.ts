import type { BinaryExpression, Expression } from "../../checker/tree.ts";
import type { Span } from "../../diagnostics/span.ts";
import { isBinary } from "../../interpreter/operator-chains.ts";
import { magnitude } from "../../numbers/integers.ts";
import type { OrderOperator } from "../../parser/ast.ts";
import type { Type } from "../../types/types.ts";
import { isNumeric, NEVER, ROUNDING_RULE, withoutOptionals } from "../../types/types.ts";
import { atMost, below, choose, constantOf, equal, ONE, ZERO } from "../terms/integers.ts";
import { and, differ, FALSE, not, or, TRUE } from "../terms/logic.ts";
import type { Bool, Int } from "../terms/terms.ts";
import { describeType, type Encoder } from "./encoder.ts";
import { operate } from "./numbers/arithmetic.ts";
import type { Symbolic, SymbolicOptional } from "./values.ts";
import { bool, NOTHING, numberValue, some, UNSET } from "./values.ts";

/** A chain nests to the left without bound, so it is walked in a loop. */
export function encodeBinary(encoder: Encoder, root: BinaryExpression): Symbolic {
  const links = [root];
  let first = root.left;
  for (; isBinary(first); first = first.left) links.push(first);
  return links.reduceRight((left, node) => {
    encoder.step();
    const value = encodeLink(encoder, node, left);
    encoder.requireEncodable(node);
    return value;
  }, encoder.expression(first));
}

/** Constants past this size come of squaring in a loop, and would soon fill the memory. */
const LARGEST_CONSTANT = 2n ** 8_192n;

function encodeLink(encoder: Encoder, node: BinaryExpression, left: Symbolic): Symbolic {
  const { paths } = encoder;
  switch (node.kind) {
    case "arithmetic": {
      const a = encoder.expect("number", left, node.left).term;
      const b = encoder.operand("number", node.right).term;
      const result = operate(encoder.checksAt(node), node.type, node.operator, a, b);
      if (magnitude(constantOf(result) ?? 0n) > LARGEST_CONSTANT) encoder.giveUp(node, "a number of this size");
      return numberValue(node.type, result);
    }
    case "order":
      return bool(ordered(encoder, node.operator, left, encoder.expression(node.right), node));
    case "equality": {
      const isEqual = areEqual(encoder, left, node.left.type, node.right);
      return bool(node.operator === "==" ? isEqual : not(isEqual));
    }
    case "logic": {
      const { term } = encoder.expect("bool", left, node.left);
      // With `||`, the right operand runs where the left one is false.
      const runsRight = node.operator === "&&" ? term : not(term);
      let right = TRUE;
      const evaluateRight = (): Symbolic => {
        right = encoder.operand("bool", node.right).term;
        return NOTHING;
      };
      paths.branch(runsRight, evaluateRight, () => NOTHING);
      return bool(node.operator === "&&" ? and(term, right) : or(term, right));
    }
    case "coalesce": {
      const { isPresent, isUnwrapped, value = UNSET } = encoder.expect("optional", left, node.left);
      return paths.branch(
        and(isPresent, not(isUnwrapped)),
        () => encoder.coerce(value, withoutOptionals(node.left.type), node.type, node),
        () => encoder.coerced(node.right, node.type),
      );
    }
  }
}

export function ordered(encoder: Encoder, operator: OrderOperator, left: Symbolic, right: Symbolic, span: Span): Bool {
  const rank = (value: Symbolic): Int =>
    value.kind === "bool" ? choose(value.term, ONE, ZERO) : encoder.expect("number", value, span).term;
  const [a, b] = [rank(left), rank(right)];
  if (left.kind === "number" && right.kind === "number" && left.type !== right.type)
    encoder.giveUp(span, "a comparison of numbers of two types");
  switch (operator) {
    case "<":
      return below(a, b);
    case "<=":
      return atMost(a, b);
    case ">":
      return below(b, a);
    case ">=":
      return atMost(b, a);
  }
}

/** Evaluates the right operand of `==`, or a case of a `switch`. */
export function areEqual(encoder: Encoder, left: Symbolic, leftType: Type, rightNode: Expression): Bool {
  const right = encoder.expression(rightNode);
  // A case does not record its enum, so only the static types can show that two are comparable.
  const [a, b] = [withoutOptionals(leftType), withoutOptionals(rightNode.type)];
  const isComparable = a === NEVER || b === NEVER || a === b || (isNumeric(a) && isNumeric(b));
  if (!isComparable) encoder.giveUp(rightNode, `\`==\` on ${describeType(a)}`);
  const asOptional = (value: Symbolic, type: Type): SymbolicOptional =>
    type.kind === "optional" ? encoder.expect("optional", value, rightNode) : some(value);
  const [x, y] = [asOptional(left, leftType), asOptional(right, rightNode.type)];
  const areBothNil = and(not(x.isPresent), not(y.isPresent));
  if (x.value === undefined || y.value === undefined) return areBothNil;
  const areBothPresent = and(x.isPresent, y.isPresent);
  return or(areBothNil, and(areBothPresent, equalValues(encoder, x.value, y.value, a, rightNode)));
}

export function equalValues(encoder: Encoder, a: Symbolic, b: Symbolic, type: Type, span: Span): Bool {
  // In Cadence, a case of a built-in enum does not even equal itself.
  if (type === ROUNDING_RULE) return FALSE;
  if (a.kind === "number" && b.kind === "number") return a.type === b.type ? equal(a.term, b.term) : FALSE;
  if (a.kind === "bool" && b.kind === "bool") return not(differ(a.term, b.term));
  if ((a.kind === "case" || a.kind === "address") && b.kind === a.kind) return equal(a.term, b.term);
  return encoder.giveUp(span, `\`==\` on ${describeType(type)}`);
}

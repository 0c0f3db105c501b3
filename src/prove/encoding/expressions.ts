import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { quote } from "../../diagnostics/wording.ts";
import { compileUnknown } from "../../interpreter/unknown.ts";
import { fits } from "../../numbers/table.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { isNumeric } from "../../types/types.ts";
import { integer } from "../terms/integers.ts";
import { not, TRUE, truth } from "../terms/logic.ts";
import { encodeBuiltin } from "./builtins.ts";
import { encodeCall, encodeClosure, encodeConstruction, encodeMethodCall } from "./calls.ts";
import type { Encoder } from "./encoder.ts";
import { negated } from "./numbers/arithmetic.ts";
import { converted } from "./numbers/conversions.ts";
import { encodeBinary } from "./operators.ts";
import { chained, existingPlace, fieldPlace, placeOf, readPlace } from "./places.ts";
import type { Symbolic } from "./values.ts";
import { ABSENT, array, bool, NOTHING, numberValue, some, TEXT } from "./values.ts";

export function encodeExpression(encoder: Encoder, node: Expression): Symbolic {
  switch (node.kind) {
    case "literal": {
      if (!fits(node.numberType, node.value)) encoder.giveUp(node, "a literal that lies outside its type");
      return unwrappedIfOptional(numberValue(node.numberType, integer(node.value)), node);
    }
    case "constant":
      return unwrappedIfOptional(typeof node.value === "boolean" ? bool(truth(node.value)) : TEXT, node);
    case "address":
      return unwrappedIfOptional({ kind: "address", term: integer(node.value) }, node);
    case "case":
      return { kind: "case", term: integer(BigInt(node.index)) };
    case "nil":
      return ABSENT;
    case "void":
      return NOTHING;
    case "template":
      for (const value of node.values) encoder.expression(value);
      return unwrappedIfOptional(TEXT, node);
    case "array":
      return array(node.elements.map((element) => encoder.coerced(element, node.type.element)));
    case "contract":
      encoder.orGiveUp(node, () => encoder.environment.requireDeployed(node.contract, node));
      return { kind: "contract", type: node.contract };
    case "variable": {
      const place = existingPlace(encoder, node);
      if (place) return readPlace(encoder, place, node);
      // A local variable must never be mistaken for one of the environment.
      if (node.variable.slot !== undefined) encoder.giveUp(node, "a variable that is out of reach");
      return encoder.orGiveUp(node, () => encoder.environment.variable(node.variable, node));
    }
    case "field":
      if (!node.chained) return readPlace(encoder, placeOf(encoder, node), node);
      return chained(encoder, node.receiver, node.member.type, (owner) =>
        readPlace(encoder, fieldPlace(encoder, owner, node), node),
      );
    case "index":
    case "force":
      return readPlace(encoder, placeOf(encoder, node), node);
    case "method":
      return encodeMethodCall(encoder, node);
    case "construction":
      return encodeConstruction(encoder, node);
    case "call":
      return encodeCall(encoder, node);
    case "closure":
      return encodeClosure(encoder, node);
    case "builtin":
      return encodeBuiltin(encoder, node);
    case "negate": {
      const { type, term } = encoder.operand("number", node.operand);
      return numberValue(type, negated(encoder.checksAt(node), type, term));
    }
    case "not":
      return bool(not(encoder.operand("bool", node.operand).term));
    case "arithmetic":
    case "order":
    case "equality":
    case "logic":
    case "coalesce":
      return encodeBinary(encoder, node);
    case "conditional":
      return encodeConditional(encoder, node);
    case "cast":
      return node.operator === "as" ? encoder.coerced(node.operand, node.target) : encodeRuntimeCast(encoder, node);
    case "conversion": {
      const { type, term } = encoder.operand("number", node.operand);
      const rule = node.rounding && encoder.operand("case", node.rounding).term;
      return numberValue(node.type, converted(encoder.checksAt(node), type, node.type, term, rule));
    }
    case "unknown":
      return encoder.orGiveUp(node, () => compileUnknown(node)([]));
    case "borrow":
    case "dereference":
      return encoder.giveUp(node, "a reference");
    case "attach":
    case "destroy":
    case "dictionary":
    case "path":
      return encoder.giveUp(
        node,
        node.kind === "destroy" || node.kind === "attach" ? quote(node.kind) : `a ${node.kind}`,
      );
  }
}

/** Neither a literal nor a branch of `? :` is wrapped in the optional that its static type has. */
function unwrappedIfOptional(value: Symbolic, { type }: Expression): Symbolic {
  return type.kind === "optional" ? { ...some(value), isUnwrapped: TRUE } : value;
}

function encodeConditional(encoder: Encoder, node: ExpressionOf<"conditional">): Symbolic {
  const arm = (branch: Expression) => (): Symbolic => {
    const value = encoder.expression(branch);
    encoder.requireSameArrays(branch.type, node.type, branch);
    return branch.type.kind === "optional" ? value : unwrappedIfOptional(value, node);
  };
  return encoder.paths.branch(encoder.operand("bool", node.test).term, arm(node.whenTrue), arm(node.whenFalse));
}

/** A number knows its own type as the formula is built, so the cast is decided then. */
function encodeRuntimeCast(encoder: Encoder, node: ExpressionOf<"cast">): Symbolic {
  const value = encoder.expression(node.operand);
  if (value.kind !== "number" || !isNumeric(node.target))
    return encoder.giveUp(node, `${quote(node.operator)} on anything but numbers`);
  const succeeds = isSubtype(value.type, node.target);
  if (node.operator === "as?") return succeeds ? some(value) : ABSENT;
  encoder.abortIf(truth(!succeeds), node, "force-cast-failed");
  return value;
}

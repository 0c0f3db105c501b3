import { abridge } from "../../diagnostics/wording.ts";
import { typeIdentifier } from "../../types/names.ts";
import { impure } from "../../types/signatures.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { type CompositeType, type OptionalType, optionalDepth, type Type } from "../../types/types.ts";
import { coerce, copy, represent } from "../../values/coercion.ts";
import { COST, typeCost } from "../../values/costs.ts";
import { formatMetered } from "../../values/format.ts";
import { abort, LONGEST_MESSAGE } from "../../values/runtime.ts";
import { joinText } from "../../values/text.ts";
import {
  type Described,
  describe,
  type FunctionValue,
  NIL,
  Some,
  type TypeValue,
  typeOf,
  type Value,
  VOID,
} from "../../values/values.ts";
import { callFunction } from "../functions.ts";
import { compareValues } from "../operators.ts";
import type { Implementation, Implementations, Site } from "./implementation.ts";

function testSubtype({ runtime, node }: Site, sub: Type, type: Type): boolean {
  runtime.charge(typeCost(type), node);
  return isSubtype(sub, type);
}

export const GENERAL_BUILTINS: Implementations<"any" | "bool" | "optional" | "type" | "comparison"> &
  Record<`global.${"log" | "assert" | "panic" | "String" | "Type" | "construct"}`, Implementation> = {
  "global.log":
    ({ runtime, node }) =>
    (value: Described) => {
      runtime.charge(COST.logLine, node);
      runtime.onLog(formatMetered(runtime, value, node, COST.loggedCharacter));
      return VOID;
    },

  "global.assert":
    ({ node }) =>
    (holds: boolean, message?: string) =>
      holds
        ? VOID
        : abort("assertion-failed", node, `assertion failed${message ? `: ${abridge(message, LONGEST_MESSAGE)}` : ""}`),

  "global.panic":
    ({ node }) =>
    (message: string) =>
      abort("panic", node, abridge(message, LONGEST_MESSAGE) || "the program panicked"),
  "global.String": () => () => "",
  "global.Type":
    ({ node }) =>
    () => ({ kind: "type", type: node.self }),
  "global.construct":
    ({ node }) =>
    () => ({ kind: "composite", type: node.self as CompositeType }),

  "any.getType":
    ({ runtime, node }) =>
    (value: Value) => {
      const type = typeOf(describe(value, node.self));
      runtime.charge(COST.capture * optionalDepth(type), node);
      return { kind: "type", type };
    },
  "any.isInstance":
    (site) =>
    (value: Value, { type }: TypeValue) =>
      testSubtype(site, typeOf(describe(value, site.node.self)), type),
  "type.identifier":
    ({ runtime, node }) =>
    ({ type }: TypeValue) =>
      joinText(runtime, [typeIdentifier(type)], "", node),
  "type.isSubtype": (site) => (self: TypeValue, other: TypeValue) => testSubtype(site, self.type, other.type),
  "bool.toString": () => String,

  "optional.map": ({ runtime, node }) => {
    const { inner } = node.self as OptionalType;
    return (self: Described, transform: FunctionValue) => {
      if (!(self instanceof Some)) return NIL;
      const { returns } = transform.type;
      const value = represent(copy(runtime, self.value, node), inner, inner);
      const mapped = describe(
        callFunction(runtime, transform, [value], impure({ value: inner }, returns), node),
        returns,
      );
      return coerce(new Some(mapped), returns, node.signature.returns);
    };
  },

  "comparison.min":
    ({ runtime, node }) =>
    (a: Value, b: Value) =>
      compareValues(runtime, a, b, node) < 0 ? a : b,
  "comparison.max":
    ({ runtime, node }) =>
    (a: Value, b: Value) =>
      compareValues(runtime, a, b, node) > 0 ? a : b,

  "comparison.clamp":
    ({ runtime, node }) =>
    (value: Value, min: Value, max: Value) => {
      if (compareValues(runtime, value, min, node) < 0) return min;
      return compareValues(runtime, value, max, node) > 0 ? max : value;
    },
};

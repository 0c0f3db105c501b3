import { abridge } from "../../diagnostics/wording.ts";
import { impure } from "../../types/signatures.ts";
import type { OptionalType } from "../../types/types.ts";
import { coerce, represent } from "../../values/coercion.ts";
import { COST } from "../../values/costs.ts";
import { formatMetered } from "../../values/format.ts";
import { abort, LONGEST_MESSAGE } from "../../values/runtime.ts";
import { copy } from "../../values/transfer.ts";
import { type Described, describe, type FunctionValue, NIL, Some, type Value, VOID } from "../../values/values.ts";
import { callFunction } from "../calls.ts";
import { compareValues } from "../operators.ts";
import type { Globals, Implementations, Site } from "./implementation.ts";

export function failAssertion({ compiler, node, recorder }: Site, said = ""): never {
  const because = said && `: ${abridge(said, LONGEST_MESSAGE)}`;
  return abort("assertion-failed", node, `assertion failed${because}`, {
    notes: recorder?.notes(compiler.sources),
    said,
  });
}

export const GENERAL_BUILTINS: Implementations<"bool" | "optional" | "comparison"> &
  Globals<"log" | "assert" | "panic"> = {
  "global.log":
    ({ runtime, node }) =>
    (value: Described) => {
      runtime.charge(COST.logLine, node);
      runtime.host.log(formatMetered(runtime, value, node, COST.loggedCharacter));
      return VOID;
    },

  "global.assert": (site) => (holds: boolean, message?: string) => (holds ? VOID : failAssertion(site, message)),

  "global.panic":
    ({ node }) =>
    (message: string) =>
      abort("panic", node, abridge(message, LONGEST_MESSAGE) || "the program panicked", { said: message }),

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

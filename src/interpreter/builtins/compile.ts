import type { BuiltinId } from "../../checker/builtins.ts";
import type { ExpressionOf } from "../../checker/tree.ts";
import { NEVER, type Type } from "../../checker/types.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { represent } from "../coercion.ts";
import type { Compiler } from "../compiler.ts";
import { COST } from "../costs.ts";
import { type Code, describe, type Frame, NIL, Some, type Value } from "../values.ts";
import { ARRAY_BUILTINS } from "./arrays.ts";
import { GENERAL_BUILTINS } from "./general.ts";
import type { Implementation } from "./implementation.ts";
import { NUMBER_BUILTINS } from "./numbers.ts";
import { RANGE_BUILTINS } from "./ranges.ts";
import { STRING_BUILTINS } from "./strings.ts";

const IMPLEMENTATIONS: Record<BuiltinId, Implementation> = {
  ...NUMBER_BUILTINS,
  ...STRING_BUILTINS,
  ...ARRAY_BUILTINS,
  ...RANGE_BUILTINS,
  ...GENERAL_BUILTINS,
};

type Routine = (...operands: (Value | undefined)[]) => Value;

export function compileBuiltin(compiler: Compiler, node: ExpressionOf<"builtin">): Code {
  const { runtime } = compiler;
  const { signature } = node;
  compiler.cost += node.use === "field" ? 1 : COST.builtin;
  const [routine, routineCost] = compiler.measure(
    () => IMPLEMENTATIONS[node.id]({ compiler, runtime, node }) as Routine,
  );
  compiler.cost += routineCost;
  const receiver = node.receiver && compiler.expression(node.receiver);
  const [a, b, c] = node.arguments.map((value, index) =>
    compiler.transferred(value, signature.parameters[index]?.type ?? NEVER),
  );

  let apply: (self: Value | undefined, frame: Frame) => Value;
  if (node.use === "reference") {
    const frameSize = signature.parameters.length + 1;
    compiler.cost += COST.closure;
    apply = (self) => {
      const run: Code = (frame) => {
        runtime.charge(routineCost + 2 * COST.builtin, node);
        const values = frame.slice(0, frameSize - 1) as Value[];
        return self === undefined ? routine(...values) : routine(self, ...values);
      };
      return { kind: "function", type: signature, frameSize, run, cells: [] };
    };
  } else if (receiver === undefined) {
    return (frame) => routine(a?.(frame), b?.(frame), c?.(frame));
  } else if (node.receiver?.type.kind !== "optional") {
    return (frame) => routine(receiver(frame), a?.(frame), b?.(frame), c?.(frame));
  } else {
    apply = (self, frame) => routine(self, a?.(frame), b?.(frame), c?.(frame));
  }
  if (receiver === undefined || node.receiver?.type.kind !== "optional")
    return (frame) => apply(receiver?.(frame), frame);
  return onOptional(node, node.receiver.type.inner, receiver, apply);
}

function onOptional(
  node: ExpressionOf<"builtin">,
  inner: Type,
  receiver: Code,
  apply: (self: Value, frame: Frame) => Value,
): Code {
  const { chained, use, signature } = node;
  return (frame) => {
    const self = receiver(frame);
    if (self !== NIL && !(self instanceof Some)) {
      const note =
        "`? :` does not wrap its value in an optional, and Cadence fails internally here. Put it in a variable first.";
      throw new Halt(unsupported("members of an optional that comes straight from `? :`", node, note));
    }
    if (!chained) return apply(self, frame);
    if (!(self instanceof Some)) return NIL;
    const result = apply(represent(self.value, inner, inner), frame);
    return use === "field" && signature.returns.kind === "optional"
      ? result
      : new Some(describe(result, signature.returns));
  };
}

import type { BuiltinId } from "../../checker/builtins/builtins.ts";
import type { ExpressionOf } from "../../checker/tree.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { NEVER, type Type } from "../../types/types.ts";
import { represent } from "../../values/coercion.ts";
import { COST } from "../../values/costs.ts";
import type { Runtime } from "../../values/runtime.ts";
import { type Code, describe, type Frame, type FunctionValue, NIL, Some, type Value } from "../../values/values.ts";
import type { Compiler } from "../compiler.ts";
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

/** What to do with the receiver, once it is known. */
type Use = (self: Value, frame: Frame) => Value;

export function compileBuiltin(compiler: Compiler, node: ExpressionOf<"builtin">): Code {
  const { runtime } = compiler;
  const [routine, cost] = compiler.measure(() => IMPLEMENTATIONS[node.id]({ compiler, runtime, node }) as Routine);
  if (node.use === "field" && node.receiver?.type.kind === "function") {
    // A type's own field, such as `UInt8.max`, never changes.
    const value = routine();
    return () => value;
  }
  if (node.use !== "reference") compiler.cost += cost + (node.use === "call" ? COST.builtin : 0);
  else if (node.receiver) compiler.cost += COST.closure;
  const receiver = node.receiver && compiler.expression(node.receiver);
  const [a, b, c] = node.arguments.map((value, index) =>
    compiler.transferred(value, node.signature.parameters[index]?.type ?? NEVER),
  );
  const isReference = node.use === "reference";
  if (receiver === undefined) {
    if (!isReference) return (frame) => routine(a?.(frame), b?.(frame), c?.(frame));
    const value = asFunction(runtime, node, routine, cost);
    return () => value;
  }
  const use: Use = isReference
    ? (self) => asFunction(runtime, node, (...values) => routine(self, ...values), cost)
    : (self, frame) => routine(self, a?.(frame), b?.(frame), c?.(frame));
  const type = node.receiver?.type;
  if (type?.kind === "optional") return onOptional(node, type.inner, receiver, use);
  if (isReference) return (frame) => use(receiver(frame), frame);
  return (frame) => routine(receiver(frame), a?.(frame), b?.(frame), c?.(frame));
}

function asFunction(runtime: Runtime, node: ExpressionOf<"builtin">, routine: Routine, cost: number): FunctionValue {
  const type = node.signature;
  const run: Code = (frame) => {
    try {
      return routine(...(frame.slice(0, type.parameters.length) as Value[]));
    } catch (thrown) {
      throw thrown instanceof Halt && thrown.problem.span === node ? runtime.blameCall(thrown.problem) : thrown;
    }
  };
  return {
    kind: "function",
    type,
    frameSize: type.parameters.length + 1,
    cost: cost + 2 * COST.builtin,
    run,
    cells: [],
  };
}

function onOptional(node: ExpressionOf<"builtin">, inner: Type, receiver: Code, apply: Use): Code {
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

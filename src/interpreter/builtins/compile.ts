import type { BuiltinId } from "../../checker/builtins/builtins.ts";
import type { ExpressionOf } from "../../checker/tree.ts";
import { Halt } from "../../diagnostics/problem.ts";
import { yieldsReference } from "../../types/properties.ts";
import { NEVER } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { restrict } from "../../values/references.ts";
import type { Runtime } from "../../values/runtime.ts";
import { requireUnmoved } from "../../values/transfer.ts";
import type { Compiled, Frame, FunctionValue, Value } from "../../values/values.ts";
import { ATTACHMENT_BUILTINS } from "../attachments.ts";
import { ComparisonRecorder } from "../comparison-recorder.ts";
import type { Compiler } from "../compiler.ts";
import { withRecorder } from "../conditions.ts";
import { compileChained, requireWrapped, type Use } from "../members.ts";
import { compileReceiver, isMovable } from "../references.ts";
import { ARRAY_BUILTINS } from "./arrays.ts";
import { CHAIN_BUILTINS } from "./chain.ts";
import { DICTIONARY_BUILTINS } from "./dictionaries.ts";
import { GENERAL_BUILTINS } from "./general.ts";
import { HASH_BUILTINS } from "./hashes.ts";
import type { Implementation, Site } from "./implementation.ts";
import { NUMBER_BUILTINS } from "./numbers.ts";
import { RANGE_BUILTINS } from "./ranges.ts";
import { STRING_BUILTINS } from "./strings.ts";
import { TYPE_BUILTINS } from "./types.ts";
import { compileOperand, refuseWidenedFunction } from "./widened.ts";

const IMPLEMENTATIONS: Record<BuiltinId, Implementation> = {
  ...NUMBER_BUILTINS,
  ...STRING_BUILTINS,
  ...ARRAY_BUILTINS,
  ...DICTIONARY_BUILTINS,
  ...RANGE_BUILTINS,
  ...TYPE_BUILTINS,
  ...CHAIN_BUILTINS,
  ...HASH_BUILTINS,
  ...ATTACHMENT_BUILTINS,
  ...GENERAL_BUILTINS,
};

type Routine = (...operands: (Value | undefined)[]) => Value;

export function compileBuiltin(compiler: Compiler, node: ExpressionOf<"builtin">): Compiled {
  const { runtime } = compiler;
  const { receiver: receiverNode, signature } = node;
  const [first] = node.arguments;
  const recorder =
    (node.id === "global.assert" || node.native === "Test.assert") && first ? new ComparisonRecorder(first) : undefined;
  const [routine, cost] = compiler.measure(() => routineFor({ compiler, runtime, node, recorder }));
  if (node.use === "field" && receiverNode?.type.kind === "function") {
    // A type's own field, such as `UInt8.max`, never changes.
    const value = routine();
    return () => value;
  }
  if (node.use !== "reference") compiler.cost += cost + (node.use === "call" ? COST.builtin : 0);
  else if (receiverNode) compiler.cost += COST.closure;
  const compileArguments = (): Compiled[] =>
    node.arguments.map((value, index) =>
      compileOperand(compiler, node.id, value, signature.parameters[index]?.type ?? NEVER),
    );
  const values = recorder ? withRecorder(compiler, recorder, compileArguments) : compileArguments();
  const [a, b, c, d] = values;
  const all = (frame: Frame): Value[] => values.map((value) => value(frame));
  if (receiverNode === undefined) {
    if (d) return (frame) => routine(...all(frame));
    if (node.use !== "reference") return (frame) => routine(a?.(frame), b?.(frame), c?.(frame));
    const value = asFunction(runtime, node, routine, cost);
    return () => value;
  }

  const unmoved = (self: Value, since: number): Value => {
    requireUnmoved(runtime, self, since, receiverNode);
    return self;
  };
  const bind: Use = (self) => {
    refuseWidenedFunction(node, self);
    const { clock } = runtime;
    return asFunction(runtime, node, (...values) => routine(unmoved(self, clock), ...values), cost);
  };
  const call: Use = (self, frame) => {
    const { clock } = runtime;
    const given = all(frame);
    return routine(unmoved(self, clock), ...given);
  };
  const use = node.use === "reference" ? bind : call;
  if (node.chained) return compileChained(compiler, node, receiverNode, use, signature.returns, node.use === "field");
  const receiver = compileReceiver(compiler, receiverNode);
  if (receiverNode.type.kind === "optional") return (frame) => use(requireWrapped(receiver(frame), node), frame);
  if (use === bind || d || isMovable(receiverNode.type)) return (frame) => use(receiver(frame), frame);
  return (frame) => routine(receiver(frame), a?.(frame), b?.(frame), c?.(frame));
}

function routineFor(site: Site): Routine {
  const { compiler, runtime, node } = site;
  const ordinary = IMPLEMENTATIONS[node.id];
  const routine = (compiler.variant?.builtin?.(node, ordinary) ?? ordinary)(site) as Routine;
  const { returns } = node.signature;
  // A field is converted only where it is transferred.
  const restricts = node.use !== "field" && yieldsReference(returns);
  return restricts ? (...operands) => restrict(runtime, routine(...operands), returns, node) : routine;
}

function asFunction(runtime: Runtime, node: ExpressionOf<"builtin">, routine: Routine, cost: number): FunctionValue {
  const type = node.signature;
  const run: Compiled = (frame) => {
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

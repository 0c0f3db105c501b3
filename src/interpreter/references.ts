import type { Expression, ExpressionOf } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import { ANY_STRUCT, isResource, type Type, withoutOptionals } from "../types/types.ts";
import { heldAs, represent } from "../values/coercion.ts";
import { COST } from "../values/costs.ts";
import { abortDangling, borrow, dangles, isValid } from "../values/references.ts";
import type { Runtime } from "../values/runtime.ts";
import { copy, refuseMoved, requireUnmoved } from "../values/transfer.ts";
import { type Compiled, describe, NIL, Reference, Some, type Value, withoutSome } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";

/** The expressions that can give a reference that was made earlier. */
const MAY_GIVE_OLD_REFERENCE = new Set<Expression["kind"]>(["variable", "field", "index", "call", "method", "builtin"]);

function mayDangle({ kind, type }: Expression): boolean {
  if (type.kind === "number" || !MAY_GIVE_OLD_REFERENCE.has(kind)) return false;
  const inner = withoutOptionals(type);
  return inner.kind === "reference" || inner === ANY_STRUCT;
}

/** An expression aborts as soon as it gives an invalidated reference, even if nothing uses that. */
export function guardReference(compiler: Compiler, node: Expression, code: Compiled): Compiled {
  return mayDangle(node) ? guarding(compiler.runtime, node, code) : code;
}

function guarding(runtime: Runtime, node: Expression, code: Compiled): Compiled {
  if (node.type.kind !== "reference") {
    return (frame) => {
      const value = code(frame);
      return dangles(runtime, value, node) ? abortDangling(node) : value;
    };
  }
  return (frame) => {
    const reference = code(frame) as Reference;
    return reference.validAt === runtime.clock || isValid(runtime, reference, node) ? reference : abortDangling(node);
  };
}

/** The value of a declaration. Only here do Cadence's interpreter and VM disagree about an invalidated reference. */
export function compileInitialValue(compiler: Compiler, node: Expression): Compiled {
  const isPlace = node.kind === "variable" || node.kind === "field" || node.kind === "index";
  if (!isPlace || !mayDangle(node)) return compiler.expression(node);
  const { runtime } = compiler;
  const code = compiler.detached(node);
  return (frame) => {
    const value = code(frame);
    if (!dangles(runtime, value, node)) return value;
    const note = "Cadence's interpreter lets this pass, and its VM aborts.";
    throw new Halt(unsupported("copying a reference to a resource that has moved", node, note));
  };
}

export function compileBorrow(compiler: Compiler, node: ExpressionOf<"borrow">): Compiled {
  const { runtime } = compiler;
  const { type, implicit } = node;
  const operand = compiler.described(node.operand);
  compiler.cost += COST.reference;
  const mayBeStored = node.operand.kind !== "variable" && node.operand.kind !== "case";
  return (frame) => {
    const value = operand(frame);
    const target = withoutSome(value);
    if (mayBeStored && typeof target === "object" && target.kind === "case") {
      const note = "Cadence empties the case, under the reference, once it leaves its container.";
      throw new Halt(unsupported("references to an enum's case in a container", node, note));
    }
    return borrow(runtime, value, type, implicit, node);
  };
}

export function compileDereference(compiler: Compiler, node: Expression, operandNode: Expression): Compiled {
  const { runtime } = compiler;
  const operand = compiler.described(operandNode);
  return (frame) => {
    const value = operand(frame);
    if (value === NIL) return NIL;
    const { target } = (value instanceof Some ? value.value : value) as Reference;
    const copied = describe(copy(runtime, target, node), node.type);
    return value instanceof Some ? new Some(copied) : represent(copied, node.type, node.type);
  };
}

/** What the receiver of a member, an index or a loop stands for, whether it is reached by reference or not. */
export function compileReceiver<Result extends Value>(compiler: Compiler, node: Expression): Compiled<Result> {
  const { type } = node;
  if (type.kind !== "reference") return compiler.expression(node);
  // A reference that nothing else would see need not be made.
  if (!compiler.variant && node.kind === "contract") return compiler.expression({ ...node, type: node.contract });
  const reference = compiler.expression<Reference>(node);
  const { target } = type;
  return (
    target.kind === "number" ? (frame) => heldAs(reference(frame).target, target) : (frame) => reference(frame).target
  ) as Compiled<Result>;
}

/** As `compileReceiver`, for a value in hand of the static type `type`. */
export function receiverOf(value: Value, type: Type): Value {
  const [target, own] =
    type.kind === "reference" && value instanceof Reference ? [value.target, type.target] : [value, type];
  return represent(target, own, own);
}

/** Whether code that runs while a receiver of this type is in use could move it away. */
export function isMovable(type: Type): boolean {
  const inner = withoutOptionals(type);
  return isResource(inner.kind === "reference" ? inner.target : inner);
}

/** Stops the run if the container that this receiver gave has moved since that time. */
export function compileOwnerCheck({ runtime }: Compiler, receiver: Expression): (owner: Value, since: number) => void {
  const check = receiver.type.kind === "reference" ? requireUnmoved : refuseMoved;
  return (owner, since) => check(runtime, owner, since, receiver);
}

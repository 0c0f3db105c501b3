import type { Expression, ExpressionOf, StatementOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { isResource } from "../types/types.ts";
import { requireUnlocked } from "../values/mutation.ts";
import { abortDangling, dangles } from "../values/references.ts";
import { abort } from "../values/runtime.ts";
import { copy, takeOut } from "../values/transfer.ts";
import type { Value } from "../values/values.ts";
import { type Compiled, isContainer, withoutSome } from "../values/values.ts";
import { adapt } from "./calls.ts";
import type { Compiler } from "./compiler.ts";
import type { CompiledStatement } from "./completion.ts";
import { afterStoreOf, compilePlace, holderOf, ownerCheck } from "./places.ts";

/** Both sides are found before either is read. */
export function compileSwap(compiler: Compiler, node: StatementOf<"swap">): CompiledStatement {
  const [left, right] = [compileSide(compiler, node.left), compileSide(compiler, node.right)];
  const movesVariables = node.left.kind === "variable" && isResource(node.left.type);
  compiler.cost += 16;
  return (frame) => {
    const [first, second] = [left(frame), right(frame)];
    const [a, b] = [first.take(), second.take()];
    if (movesVariables && a === b && isContainer(withoutSome(a)))
      abortSwap(node, "a resource variable cannot be swapped with itself");
    first.put(b);
    second.put(a);
    return undefined;
  };
}

interface Side {
  take(): Value;
  put(value: Value): void;
}

function compileSide(compiler: Compiler, side: Expression): Compiled<Side> {
  const { runtime } = compiler;
  const { type } = side;
  const moves = isResource(type);
  if (side.kind === "index" && isResource(side.receiver.type) && side.receiver.kind !== "variable")
    return compileNestedSide(compiler, side);
  const place = compilePlace(compiler, side);
  const check = ownerCheck(compiler, side);
  const afterStore = afterStoreOf(runtime, type, side);
  return (frame) => {
    const owner = place.owner(frame);
    const { clock } = runtime;
    const key = place.key(frame);
    return {
      take: () => {
        check?.(owner, clock);
        const holder = holderOf(owner);
        if (holder && holder.kind !== "composite") requireUnlocked(runtime, holder, side);
        const value = place.get(owner, key);
        if (dangles(runtime, value, side)) abortDangling(side);
        if (side.kind !== "field") return moves ? value : copy(runtime, value, side);
        place.vacate(owner, key);
        return moves ? value : takeOut(runtime, value, false, side);
      },
      put: (value) => {
        check?.(owner, clock);
        const old = place.set(owner, key, adapt(runtime, value, type, type, side));
        afterStore?.(owner, value, moves ? undefined : old);
      },
    };
  };
}

/** Cadence takes the collection out of its place while it finds the index, and then cannot use it. */
function compileNestedSide(compiler: Compiler, side: ExpressionOf<"index">): Compiled<Side> {
  const place = compilePlace(compiler, side.receiver);
  const index = compiler.expression(side.index);
  const fail = (): never =>
    abortSwap(side, "Cadence cannot swap a resource whose collection is itself a field or an element");
  return (frame) => {
    const [owner, key] = [place.owner(frame), place.key(frame)];
    const collection = place.get(owner, key);
    place.vacate(owner, key);
    index(frame);
    place.set(owner, key, collection);
    return { take: fail, put: fail };
  };
}

function abortSwap(span: Span, message: string): never {
  return abort("invalid-swap", span, message, {
    help: "to replace a resource, write `let old <- place <- new`",
    phrase: "internal error: resource is invalidated and cannot be used anymore",
  });
}

import type { Expression, ExpressionOf, Replacement, StatementOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { isResource, type Type } from "../types/types.ts";
import { storageCost } from "../values/costs.ts";
import { requireNotEmptied } from "../values/emptying.ts";
import { requireUnlocked } from "../values/mutation.ts";
import { abortDangling, dangles } from "../values/references.ts";
import { abort } from "../values/runtime.ts";
import { copy, move, takeOut } from "../values/transfer.ts";
import {
  type Code,
  type Container,
  type Frame,
  type Instance,
  isContainer,
  type Value,
  withoutSome,
} from "../values/values.ts";
import { adapt } from "./calls.ts";
import type { Compiler } from "./compiler.ts";
import type { Step } from "./completion.ts";
import { afterStoreOf, compilePlace, holderOf, refuseRefilled } from "./places.ts";
import { compileInitialValue, compileOwnerCheck, compileReceiver, isMovable } from "./references.ts";
import { compileWrite, plainSlot, type Store } from "./variables.ts";

export function storing(slot: number | undefined, store: Store, value: Code): Step {
  if (slot === undefined) return (frame) => void store(frame, value(frame));
  return (frame) => {
    frame[slot] = value(frame);
    return undefined;
  };
}

export function compileAssignment(compiler: Compiler, node: StatementOf<"assignment">): Step {
  const { runtime } = compiler;
  const { target } = node;
  const { type } = target;
  if (target.kind === "variable" && !isResource(type))
    return storing(
      plainSlot(target.variable),
      compileWrite(compiler, target.variable),
      compiler.transferred(node.value, type),
    );
  if (target.kind === "field" && type.kind === "number" && target.member.owner.kind === "composite")
    return assignNumberField(compiler, target, target.receiver, target.member.index, node.value);
  const place = compilePlace(compiler, target);
  const evaluate = compiler.transferred(node.value, type);
  const afterStore = afterStoreOf(runtime, type, target);
  const check = ownerCheck(compiler, target);
  const { owner: findOwner, key: findKey } = place;
  if (!afterStore && !check) return (frame) => void place.set(findOwner(frame), findKey(frame), evaluate(frame));
  return (frame) => {
    const owner = findOwner(frame);
    const { clock } = runtime;
    const key = findKey(frame);
    const value = evaluate(frame);
    check?.(owner, clock);
    const old = place.set(owner, key, value);
    afterStore?.(owner, value, old);
    return undefined;
  };
}

/** The commonest change in a contract's arithmetic. */
function assignNumberField(
  compiler: Compiler,
  target: Expression,
  receiverNode: Expression,
  index: number,
  valueNode: Expression,
): Step {
  const { runtime } = compiler;
  const receiver = compileReceiver<Instance>(compiler, receiverNode);
  const evaluate = compiler.transferred(valueNode, target.type);
  const check = compileOwnerCheck(compiler, receiverNode);
  compiler.cost += storageCost(target.type);
  return (frame) => {
    const instance = receiver(frame);
    const { clock } = runtime;
    const value = evaluate(frame);
    if (clock !== runtime.clock) check(instance, clock);
    requireNotEmptied(instance, target);
    runtime.setField(instance, index, value);
    return undefined;
  };
}

type OwnerCheck = (owner: Container | Frame, since: number) => void;

/** Stops the run if a place lies in a resource that has moved since the place was found. */
function ownerCheck(compiler: Compiler, target: Expression): OwnerCheck | undefined {
  const isInResource = (target.kind === "field" || target.kind === "index") && isMovable(target.receiver.type);
  return isInResource ? (compileOwnerCheck(compiler, target.receiver) as OwnerCheck) : undefined;
}

/** Both sides are found before either is read. */
export function compileSwap(compiler: Compiler, node: StatementOf<"swap">): Step {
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

function compileSide(compiler: Compiler, side: Expression): Code<Side> {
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
function compileNestedSide(compiler: Compiler, side: ExpressionOf<"index">): Code<Side> {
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

/** What a declaration gives its variable, of type `to`. With a replacement, `node` is the place that it is taken from. */
export function compileDeclared(
  compiler: Compiler,
  node: Expression,
  to: Type,
  replacement: Replacement | undefined,
): Code {
  if (replacement === undefined)
    return compiler.kept(node, compiler.widened(node, compileInitialValue(compiler, node), to));
  const { runtime } = compiler;
  const { type } = node;
  const place = compilePlace(compiler, node);
  const evaluate = compiler.transferred(replacement.value, type);
  const check = ownerCheck(compiler, node);
  const afterStore = afterStoreOf(runtime, type, node);
  const replace: Code = (frame) => {
    const owner = place.owner(frame);
    const { clock } = runtime;
    const key = place.key(frame);
    check?.(owner, clock);
    const taken = move(runtime, place.get(owner, key), undefined, node);
    const vacancy = place.vacate(owner, key);
    const value = evaluate(frame);
    check?.(owner, clock);
    const found = place.set(owner, key, value);
    if (found !== vacancy && holderOf(owner)?.kind === "array") refuseRefilled(node);
    afterStore?.(owner, value, found === vacancy ? undefined : found);
    return taken;
  };
  return compiler.widened(node, replace, to);
}

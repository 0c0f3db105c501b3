import type { Expression, Replacement, StatementOf } from "../checker/tree.ts";
import { isResource, type Type } from "../types/types.ts";
import { storageCost } from "../values/costs.ts";
import { requireNotEmptied } from "../values/emptying.ts";
import { move } from "../values/transfer.ts";
import type { Compiled, Instance } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import type { CompiledStatement } from "./completion.ts";
import { afterStoreOf, compilePlace, holderOf, ownerCheck, refuseRefilled } from "./places.ts";
import { compileInitialValue, compileOwnerCheck, compileReceiver } from "./references.ts";
import { compileWrite, plainSlot, type Store } from "./variables.ts";

export function storing(slot: number | undefined, store: Store, value: Compiled): CompiledStatement {
  if (slot === undefined) return (frame) => void store(frame, value(frame));
  return (frame) => {
    frame[slot] = value(frame);
    return undefined;
  };
}

export function compileAssignment(compiler: Compiler, node: StatementOf<"assignment">): CompiledStatement {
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
): CompiledStatement {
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

/** What a declaration gives its variable, of type `to`. With a replacement, `node` is the place that it is taken from. */
export function compileDeclared(
  compiler: Compiler,
  node: Expression,
  to: Type,
  replacement: Replacement | undefined,
): Compiled {
  if (replacement === undefined)
    return compiler.kept(node, compiler.widened(node, compileInitialValue(compiler, node), to));
  const { runtime } = compiler;
  const { type } = node;
  const place = compilePlace(compiler, node);
  const evaluate = compiler.transferred(replacement.value, type);
  const check = ownerCheck(compiler, node);
  const afterStore = afterStoreOf(runtime, type, node);
  const replace: Compiled = (frame) => {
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

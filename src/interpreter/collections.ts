import type { Expression, ExpressionOf } from "../checker/tree.ts";
import type { Span } from "../diagnostics/span.ts";
import { INT } from "../numbers/table.ts";
import { seenThrough } from "../types/references.ts";
import { type DictionaryType, isResource, NEVER, optional, type Type, withoutReference } from "../types/types.ts";
import { elementAt, position, requireStorable } from "../values/arrays.ts";
import { COST, storageCost } from "../values/costs.ts";
import { asOptional, findEntry, newDictionary } from "../values/dictionaries.ts";
import type { Runtime } from "../values/runtime.ts";
import { Graphemes } from "../values/text.ts";
import { move } from "../values/transfer.ts";
import type { ArrayValue, CharacterValue, Compiled, DictionaryValue, Value } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import { compileOwnerCheck, compileReceiver, isMovable } from "./references.ts";

export function compileArray(compiler: Compiler, node: ExpressionOf<"array">): Compiled {
  const { runtime } = compiler;
  const { type } = node;
  const elements = node.elements.map((element) => compiler.transferred(element, type.element));
  const holdsResources = isResource(type);
  compiler.cost += storageCost(type.element) * elements.length;
  return (frame) => {
    const items = elements.map((element) => requireStorable(element(frame), node));
    const array = runtime.newArray(type, items, node);
    if (holdsResources) for (const item of items) move(runtime, item, array, node);
    return array;
  };
}

export function compileDictionary(compiler: Compiler, node: ExpressionOf<"dictionary">): Compiled {
  const { runtime } = compiler;
  const { type } = node;
  const entries = node.entries.map(({ key, value }) => ({
    key: compiler.transferred(key, type.key),
    value: compiler.transferred(value, type.value),
  }));
  compiler.cost += COST.element * entries.length;
  return (frame) =>
    newDictionary(
      runtime,
      type,
      entries.map(({ key, value }) => [key(frame), value(frame)] as const),
      node,
    );
}

/** An integer of any type, bare. */
export function compileIndex(compiler: Compiler, node: Expression): Compiled<bigint> {
  return compiler.represented(node, INT) as Compiled<bigint>;
}

export function compileIndexing(compiler: Compiler, node: ExpressionOf<"index">): Compiled {
  const { runtime } = compiler;
  const seen = withoutReference(node.receiver.type);
  if (seen.kind === "dictionary") return compileLookup(compiler, node, seen);
  if (seen.kind !== "array") {
    const text = compileReceiver<string>(compiler, node.receiver);
    const index = compileIndex(compiler, node.index);
    return (frame) => characterAt(runtime, text(frame), index(frame), node);
  }
  const receiver = compileReceiver<ArrayValue>(compiler, node.receiver);
  const index = compileIndex(compiler, node.index);
  const { type } = node;
  if (!isMovable(node.receiver.type)) return (frame) => elementAt(receiver(frame), index(frame), type, node);
  const check = compileOwnerCheck(compiler, node.receiver);
  return (frame) => {
    const array = receiver(frame);
    const { clock } = runtime;
    const at = index(frame);
    if (clock !== runtime.clock) check(array, clock);
    return elementAt(array, at, type, node);
  };
}

function compileLookup(compiler: Compiler, node: ExpressionOf<"index">, seen: DictionaryType): Compiled {
  const { type } = node;
  // On its way out as a reference, a stored nil keeps the optional that the lookup puts around it.
  const isBorrowed = node.receiver.type.kind === "reference" && seenThrough(node.receiver.type, type) !== type;
  const to = isBorrowed ? optional(NEVER) : type;
  return lookingUp(compiler, node, seen, (dictionary, value) => asOptional(dictionary, value, to));
}

/** For `balances[key] ?? 0.0`: a lookup of a number of this type that makes no optional. `undefined` for anything else. */
export function compileBareLookup(
  compiler: Compiler,
  node: Expression,
  type: Type,
): Compiled<Value | undefined> | undefined {
  if (node.kind !== "index" || type.kind !== "number" || compiler.variant) return undefined;
  const seen = withoutReference(node.receiver.type);
  return seen.kind === "dictionary" && seen.value === type
    ? lookingUp(compiler, node, seen, (_, value) => value)
    : undefined;
}

function lookingUp<Found>(
  compiler: Compiler,
  node: ExpressionOf<"index">,
  seen: DictionaryType,
  present: (dictionary: DictionaryValue, value: Value | undefined) => Found,
): Compiled<Found> {
  const { runtime } = compiler;
  const receiver = compileReceiver<DictionaryValue>(compiler, node.receiver);
  const index = compiler.coerced(node.index, seen.key);
  const check = compileOwnerCheck(compiler, node.receiver);
  compiler.cost += COST.lookup;
  return (frame) => {
    const dictionary = receiver(frame);
    const { clock } = runtime;
    const key = index(frame);
    if (clock !== runtime.clock) check(dictionary, clock);
    return present(dictionary, findEntry(runtime, dictionary, seen, key, node)?.value);
  };
}

function characterAt(runtime: Runtime, text: string, index: bigint, span: Span): CharacterValue {
  const clusters = new Graphemes(runtime, text, span);
  const at = position(index, clusters.length, clusters.length, span, "string");
  return { kind: "character", text: clusters.slice(at, at + 1) };
}

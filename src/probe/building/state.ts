// Samples what a chain holds, for inputs to be drawn from.
import type { Blockchain } from "../../chain/blockchain.ts";
import type { Type } from "../../types/types.ts";
import { refusesAccess } from "../../values/emptying.ts";
import { type Container, contentsOf, isContainer, Tagged, type Value, withoutSome } from "../../values/values.ts";
import type { Constant } from "../inputs/amounts.ts";

/** A large state is only sampled. */
const MOST_CONTAINERS = 400;
const MOST_ITEMS = 24;

/** The contracts of a chain, and the storage of its accounts. */
export function rootsOf(chain: Blockchain): Container[] {
  return chain
    .allAccounts()
    .flatMap(({ storage, contracts }) => [
      ...contracts
        .entries()
        .flatMap(([, { unit }]) =>
          unit.contractsSoFar.map((type) => chain.heap.cellOf(type).value).filter(isContainer),
        ),
      storage,
    ]);
}

/** These and what they hold, the outermost first. */
export function containersIn(roots: readonly Container[]): Container[] {
  const found = new Set(roots);
  for (const container of found) {
    if (found.size >= MOST_CONTAINERS) break;
    if (refusesAccess(container)) continue;
    for (const part of contentsOf(container)
      .slice(-MOST_ITEMS)
      .map((each) => withoutSome(each)))
      if (isContainer(part)) found.add(part);
  }
  return [...found];
}

/** The numbers other than zero that lie directly in a container. */
export function numbersHeldBy(container: Container): Constant[] {
  if (refusesAccess(container)) return [];
  switch (container.kind) {
    case "composite":
      return container.type.fields.flatMap(({ index, type }) => numberIn(container.fields[index], type));
    case "array":
      return container.items.slice(-MOST_ITEMS).flatMap((item) => numberIn(item, container.type.element));
    case "dictionary":
      return [...container.entries.values()]
        .slice(-MOST_ITEMS)
        .flatMap(({ key, value }) => [...numberIn(key, container.type.key), ...numberIn(value, container.type.value)]);
  }
}

export function numberIn(held: Value | undefined, type: Type): Constant[] {
  const value = withoutSome(held);
  if (value instanceof Tagged) return value.value === 0n ? [] : [value];
  return typeof value === "bigint" && value !== 0n && type.kind === "number" ? [{ type, value }] : [];
}

import type { Site } from "../../interpreter/builtins/implementation.ts";
import { showNumber } from "../../numbers/exact.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Described } from "../../values/values.ts";
import { type ArrayValue, type DictionaryValue, describe, Tagged, VOID, withoutSome } from "../../values/values.ts";
import { areEqual } from "./matchers.ts";

// How two values that a test compares differ, in words.

/** How far apart two values of one type are: in steps of a number type, or at an array's first differing element. */
export function distance(site: Site, expected: Described, actual: Described): string {
  const [a, b] = [withoutSome(expected), withoutSome(actual)];
  if (a instanceof Tagged && b instanceof Tagged && a.type === b.type) {
    const [steps, side] = b.value > a.value ? [b.value - a.value, "more"] : [a.value - b.value, "less"];
    const size = a.type.places > 0 ? ` of ${showNumber(a.type, 1n)}` : "";
    return `, which is ${steps.toLocaleString("en")} ${steps === 1n ? "step" : "steps"}${size} ${side}`;
  }
  if (typeof a !== "object" || typeof b !== "object") return "";
  if (a.kind === "dictionary" && b.kind === "dictionary") return distanceAtKey(site, a, b);
  if (a.kind !== "array" || b.kind !== "array") return "";
  const at = ({ items, type }: ArrayValue, index: number): Described => describe(items[index] ?? VOID, type.element);
  if (a.items.length !== b.items.length) return `, whose length is ${b.items.length} and not ${a.items.length}`;
  const index = a.items.findIndex((_, each) => !areEqual(site, at(a, each), at(b, each)));
  const [wanted, found] = [at(a, index), at(b, index)];
  const pair = `${formatBriefly(found)} for ${formatBriefly(wanted)}`;
  return index < 0 ? "" : `; at index ${index} it has ${pair}${distance(site, wanted, found)}`;
}

function distanceAtKey(site: Site, expected: DictionaryValue, actual: DictionaryValue): string {
  for (const [hash, { key, value }] of expected.entries) {
    const [name, other] = [formatBriefly(describe(key, expected.type.key)), actual.entries.get(hash)];
    if (other === undefined) return `, which lacks the key ${name}`;
    const [wanted, found] = [describe(value, expected.type.value), describe(other.value, actual.type.value)];
    if (!areEqual(site, wanted, found))
      return `; at key ${name} it has ${formatBriefly(found)} for ${formatBriefly(wanted)}${distance(site, wanted, found)}`;
  }
  return "";
}

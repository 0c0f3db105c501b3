import type { NumberType } from "../../numbers/table.ts";
import type { Type } from "../../types/types.ts";
import { refusesAccess } from "../../values/emptying.ts";
import { type Container, isContainer, Tagged, type Value, withoutSome } from "../../values/values.ts";
import { sortedEntries } from "./canonical.ts";

/** A number inside a value. */
export interface NumberAtPath {
  /** The Cadence that reaches it: `.fee`, `[2]`, `["a"]!.fee`. Empty for the value itself. */
  readonly path: string;
  readonly type: NumberType;
  readonly value: bigint;
}

/** Every number that a value is or holds, in a fixed order. `type` is needed for a bare number alone. */
export function numbersIn(root: Value | undefined, type?: Type): NumberAtPath[] {
  if (root instanceof Tagged) return [{ path: "", type: root.type, value: root.value }];
  const found: NumberAtPath[] = [];
  const seen = new Set<Container>();
  const visit = (value: Value | undefined, type: Type | undefined, path: string): void => {
    if (typeof value === "bigint" && type?.kind === "number") found.push({ path, type, value });
    if (typeof value !== "object") return;
    if (isContainer(value) && (refusesAccess(value) || seen.size === seen.add(value).size)) return;
    switch (value.kind) {
      case "number":
        visit(value.value, value.type, path);
        break;
      case "some":
        visit(value.value, undefined, unwrapped(path, value.value));
        break;
      case "reference":
        visit(value.target, undefined, path);
        break;
      case "array":
        for (const [index, item] of value.items.entries()) visit(item, value.type.element, `${path}[${index}]`);
        break;
      case "dictionary":
        for (const [index, entry] of sortedEntries(value).entries()) {
          visit(entry.key, value.type.key, `${path}.keys[${index}]`);
          visit(entry.value, value.type.value, unwrapped(`${path}[${entry.keyText}]`, entry.value));
        }
        break;
      case "composite":
        for (const field of value.type.fields) visit(value.fields[field.index], field.type, `${path}.${field.name}`);
    }
  };
  visit(root, type, "");
  return found;
}

/** The path of what an optional holds. It needs a `!` only if the path goes on. */
function unwrapped(path: string, inner: Value): string {
  const value = withoutSome(inner);
  return typeof value === "bigint" || value instanceof Tagged ? path : `${path}!`;
}

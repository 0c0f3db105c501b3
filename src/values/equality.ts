import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { typeIdentifier } from "../types/names.ts";
import { sameType } from "../types/subtyping.ts";
import { comparisonCost } from "./costs.ts";
import { isValid } from "./references.ts";
import type { Runtime } from "./runtime.ts";
import { StorageReference } from "./storage-reference.ts";
import { type Described, Handle, isContainer, Reference, type Value, VOID } from "./values.ts";

/** As a program's `==` on values of one representation, paid for as it goes. */
export function equal(runtime: Runtime, a: Value, b: Value, span: Span): boolean {
  if (typeof a === "boolean") return a === b;
  return equalValues(a, b, (left, right) => {
    runtime.charge(comparisonCost(left), span);
    if (left instanceof Reference && right instanceof Reference) requireComparable(runtime, left, right, span);
  });
}

function requireComparable(runtime: Runtime, a: Reference, b: Reference, span: Span): void {
  if (!isValid(runtime, a, span) || !isValid(runtime, b, span))
    throw new Halt(unsupported("comparing references to resources that have moved", span));
  if (a instanceof StorageReference || b instanceof StorageReference) return;
  if (a !== b && a.target instanceof Handle)
    throw new Halt(unsupported("comparing references to accounts or controllers", span, "Compare addresses or ids."));
  if (a === b || isContainer(a.target) || isUnboxed(a.target) || !equalValues(a, b)) return;
  const note = "Cadence compares where such values are stored, and its interpreter and its VM store them differently.";
  throw new Halt(unsupported("comparing two references to equal values", span, note));
}

/** Whether Cadence holds it in a machine word, so that it has no identity. */
function isUnboxed(value: Described): boolean {
  if (typeof value !== "object") return typeof value === "boolean";
  return value.kind === "address" || (value.kind === "number" && (value.type.bits ?? Infinity) <= 64);
}

/** Values of different run-time types are never equal. `visit` hears of each pair that is looked at. */
export function equalValues(a: Value, b: Value, visit?: (a: Value, b: Value) => void): boolean {
  visit?.(a, b);
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  switch (a.kind) {
    case "number":
      return b.kind === "number" && a.type === b.type && equalValues(a.value, b.value, visit);
    case "some":
      return b.kind === "some" && equalValues(a.value, b.value, visit);
    case "nil":
    case "void":
      return a.kind === b.kind;
    case "address":
      return b.kind === "address" && a.value === b.value;
    case "character":
      return b.kind === "character" && equalValues(a.text, b.text, visit);
    case "path":
      return b.kind === "path" && a.domain === b.domain && equalValues(a.identifier, b.identifier, visit);
    case "case":
      return b.kind === "case" && a.type === b.type && a.index === b.index;
    case "array":
      return b.kind === "array" && sameType(a.type, b.type) && allEqual(a.items, b.items, visit);
    case "composite":
      return b.kind === "composite" && a.type === b.type && a.uuid === b.uuid && allEqual(a.fields, b.fields, visit);
    case "dictionary":
      return (
        b.kind === "dictionary" &&
        a.entries.size === b.entries.size &&
        sameType(a.type, b.type) &&
        [...a.entries].every(([digest, { key, value }]) => {
          const other = b.entries.get(digest);
          return other !== undefined && equalValues(key, other.key, visit) && equalValues(value, other.value, visit);
        })
      );
    case "capability":
      return b.kind === "capability" && a.id === b.id && a.address === b.address && sameType(a.type, b.type);
    case "reference":
      if (a instanceof StorageReference || b instanceof StorageReference) return followSamePath(a, b);
      return (
        b.kind === "reference" &&
        sameType(a.type, b.type) &&
        (a.target === b.target || (!isContainer(a.target) && equalValues(a.target, b.target, visit)))
      );
    case "range":
      return (
        b.kind === "range" &&
        sameType(a.type, b.type) &&
        allEqual([a.start, a.end, a.step], [b.start, b.end, b.step], visit)
      );
    case "type":
      // At run time, `{I, J}` differs from `{J}` even if J inherits I.
      return b.kind === "type" && sameType(a.type, b.type) && typeIdentifier(a.type) === typeIdentifier(b.type);
    // In Cadence, a case of a built-in enum does not even equal itself.
    case "rule":
    case "hash":
    case "signature":
    case "handle":
    case "function":
    case "builder":
    case "block":
      return false;
  }
}

function followSamePath(a: Value, b: Value): boolean {
  const areBoth = a instanceof StorageReference && b instanceof StorageReference;
  return areBoth && a.storage === b.storage && a.identifier === b.identifier && sameType(a.type, b.type);
}

function allEqual(
  a: readonly (Value | undefined)[],
  b: readonly (Value | undefined)[],
  visit: ((a: Value, b: Value) => void) | undefined,
): boolean {
  return a.length === b.length && a.every((item, index) => equalValues(item ?? VOID, b[index] ?? VOID, visit));
}

import { limit, MAX_DICTIONARY_ENTRIES } from "../diagnostics/limits.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { smallNumber } from "../numbers/words.ts";
import { declaredIdentifier, typeIdentifier } from "../types/names.ts";
import { type DictionaryType, isResource, type Type } from "../types/types.ts";
import { asStored } from "./arrays.ts";
import { coerce } from "./coercion.ts";
import { COST, storageCost, wordsOf } from "./costs.ts";
import { formatBriefly } from "./format.ts";
import { requireUnlocked, setEntry } from "./mutation.ts";
import { abort, type Runtime } from "./runtime.ts";
import { move } from "./transfer.ts";
import {
  type Described,
  type DictionaryEntry,
  DictionaryValue,
  type Digest,
  describe,
  NIL,
  Some,
  Tagged,
  type Value,
} from "./values.ts";

// A key's digest does not depend on the static type under which it is given, so a widened dictionary finds its own keys.

const LARGEST_EXACT = BigInt(Number.MAX_SAFE_INTEGER);

/** Engines hash a longer string by its length alone, so that it may be compared with every other key. */
const LONGEST_HASHED = 16_000;

/** `key` is of the static type `type`. */
function digestOf(runtime: Runtime, dictionary: DictionaryValue, key: Value, type: Type, span: Span): Digest {
  const own = dictionary.type.key;
  const bare = typeof key === "bigint" ? type === own && key : key instanceof Tagged && key.type === own && key.value;
  if (bare !== false) {
    const small = smallNumber(bare);
    if (small >= 0) return small;
    if (bare <= LARGEST_EXACT && bare >= -LARGEST_EXACT) return Number(bare);
  }
  const digest = spell(runtime, describe(key, type), span);
  runtime.charge((digest.length >> 2) * (digest.length > LONGEST_HASHED ? 1 + dictionary.size : 1), span);
  return digest;
}

function spell(runtime: Runtime, key: Described, span: Span): string {
  // Only a string that could be taken for another key's digest needs a mark.
  if (typeof key === "string") return key.startsWith("\0") ? `\0${key}` : key;
  runtime.charge(COST.builtin, span);
  if (typeof key === "boolean") return key ? "\0true" : "\0false";
  switch (key.kind) {
    case "number":
      runtime.charge(COST.builtin * wordsOf(key.value), span);
      return `\0${key.type.name} ${key.value.toString(16)}`;
    case "address":
      return `\0@${key.value.toString(16)}`;
    case "character":
      return `\0'${key.text}`;
    case "path":
      return `\0/${key.domain}/${key.identifier}`;
    case "case":
      return `\0.${declaredIdentifier(key.type)} ${key.index}`;
    case "type":
      return `\0<${typeIdentifier(key.type)}`;
    default:
      throw new Halt(unsupported("cases of built-in enums as keys", span, "Cadence fails internally on such a key."));
  }
}

/** The pairs are held as the type's key and value. The last of two equal keys wins. */
export function newDictionary(
  runtime: Runtime,
  type: DictionaryType,
  pairs: Iterable<readonly [key: Value, value: Value]>,
  span: Span,
): DictionaryValue {
  runtime.charge(COST.dictionary, span);
  const dictionary = new DictionaryValue(type, new Map(), runtime.epoch);
  const holdsResources = isResource(type);
  for (const [key, value] of pairs) {
    const old = insertEntry(runtime, dictionary, type, key, value, span);
    if (!holdsResources) continue;
    if (old !== undefined) {
      const message = `the key ${formatBriefly(describe(key, type.key))} is given twice, which would lose a resource`;
      abort("resource-overwritten", span, message, { phrase: "duplicate key in resource dictionary" });
    }
    move(runtime, value, dictionary, span);
  }
  return dictionary;
}

// In these, `seen` is the static type under which the dictionary is used. Keys and values come as that holds them, and
// values go as the dictionary itself holds them.

export function findEntry(
  runtime: Runtime,
  dictionary: DictionaryValue,
  seen: DictionaryType,
  key: Value,
  span: Span,
): DictionaryEntry | undefined {
  return dictionary.table.get(digestOf(runtime, dictionary, key, seen.key, span));
}

/** Gives the value that was there. */
export function insertEntry(
  runtime: Runtime,
  dictionary: DictionaryValue,
  seen: DictionaryType,
  key: Value,
  value: Value,
  span: Span,
): Value | undefined {
  requireUnlocked(runtime, dictionary, span);
  const { type, table } = dictionary;
  const ownKey = asStored(dictionary, key, seen.key, type.key, span);
  const ownValue = asStored(dictionary, value, seen.value, type.value, span);
  const digest = digestOf(runtime, dictionary, key, seen.key, span);
  const old = table.get(digest);
  if (old === undefined) {
    if (table.size === MAX_DICTIONARY_ENTRIES) throw new Halt(limit("dictionary-size", span));
    runtime.charge(COST.entry + storageCost(type.key) + storageCost(type.value), span);
  }
  setEntry(runtime, dictionary, digest, old, { key: ownKey, value: ownValue, rank: old?.rank ?? runtime.rank++ });
  return old?.value;
}

/** Gives the value that was there. */
export function removeEntry(
  runtime: Runtime,
  dictionary: DictionaryValue,
  seen: DictionaryType,
  key: Value,
  span: Span,
): Value | undefined {
  requireUnlocked(runtime, dictionary, span);
  const digest = digestOf(runtime, dictionary, key, seen.key, span);
  const old = dictionary.table.get(digest);
  if (old) setEntry(runtime, dictionary, digest, old, undefined);
  return old?.value;
}

/** One of a dictionary's values, or its absence, as the optional type `to`. */
export function asOptional(dictionary: DictionaryValue, value: Value | undefined, to: Type): Value {
  if (value === undefined) return NIL;
  const found = new Some(describe(value, dictionary.type.value));
  return to.kind === "optional" && to.inner.kind === "optional" ? coerce(found, to, to) : found;
}

/** In order of insertion, where Cadence's order depends on its host. */
export function walkEntries(runtime: Runtime, dictionary: DictionaryValue, span: Span): Iterable<DictionaryEntry> {
  if (dictionary.size > 1) runtime.host.assume("dictionary-order", span);
  return dictionary.entries.values();
}

import type { Span } from "../diagnostics/span.ts";
import { EntryRevision, ItemRevision, PlacementRevision } from "./revisions.ts";
import { abort, type Runtime } from "./runtime.ts";
import type { ArrayValue, Container, DictionaryEntry, DictionaryValue, Digest, Value } from "./values.ts";

// Every change to an array or a dictionary goes through here, and is recorded by its key.

type Collection = ArrayValue | DictionaryValue;

/** Must come before a program's change to a collection. */
export function requireUnlocked(runtime: Runtime, collection: Collection, span: Span): void {
  if (!runtime.isIterating(collection)) return;
  abort("mutated-during-iteration", span, `this ${collection.kind} is changed while a loop goes through it`, {
    help: collection.kind === "array" ? "loop over a copy, or by index" : "loop over its `keys`, which are a copy",
  });
}

/**
 * Whether the next change needs a record of its own. Once a collection's records would outgrow a copy, it is saved
 * whole instead, so that a loop of changes cannot fill the memory.
 */
function needsRecord(runtime: Runtime, collection: Collection): boolean {
  const { journal } = runtime;
  if (collection.epoch === journal.epoch) return false;
  if (journal.tally(collection) <= collection.size >> 2) return true;
  runtime.touch(collection);
  return false;
}

/** Must come before a change to where a container lies. */
export function touchPlacement(runtime: Runtime, container: Container): void {
  if (container.kind === "composite") runtime.touch(container);
  else if (needsRecord(runtime, container)) runtime.journal.record(new PlacementRevision(container));
}

/** Gives the element that was there. */
export function replaceItem(runtime: Runtime, array: ArrayValue, at: number, item: Value): Value {
  const old = array.at(at);
  if (needsRecord(runtime, array)) runtime.journal.record(new ItemRevision(array, at, old, item));
  array.replace(at, item);
  return old;
}

export function insertItem(runtime: Runtime, array: ArrayValue, at: number, item: Value): void {
  if (needsRecord(runtime, array)) runtime.journal.record(new ItemRevision(array, at, undefined, item));
  array.insert(at, item);
}

export function removeItem(runtime: Runtime, array: ArrayValue, at: number): Value {
  if (needsRecord(runtime, array)) runtime.journal.record(new ItemRevision(array, at, array.at(at), undefined));
  return array.remove(at);
}

/** `old` is the entry that is there now. With no new one, it is removed. */
export function setEntry(
  runtime: Runtime,
  dictionary: DictionaryValue,
  digest: Digest,
  old: DictionaryEntry | undefined,
  entry: DictionaryEntry | undefined,
): void {
  if (needsRecord(runtime, dictionary)) runtime.journal.record(new EntryRevision(dictionary, digest, old));
  dictionary.put(digest, old, entry);
}

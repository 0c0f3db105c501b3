import { refusesAccess } from "../../values/emptying.ts";
import type { Revision } from "../../values/journal.ts";
import {
  EntriesRevision,
  EntryRevision,
  FieldsRevision,
  ItemRevision,
  ItemsRevision,
  ValueRevision,
} from "../../values/revisions.ts";
import type { Container, DictionaryEntry, Digest, Home, Value } from "../../values/values.ts";
import {
  ArrayValue,
  accountOf,
  contentsOf,
  type DictionaryValue,
  type Instance,
  isContainer,
  withoutSome,
} from "../../values/values.ts";

/** A field, an element or an entry on the chain that holds another value than it did, or none. */
export interface Write {
  readonly container: Container;
  /** As in a `Home`. */
  readonly key: Digest;
  /** An entry's own key. */
  readonly label: Value | undefined;
  readonly before: Value | undefined;
  readonly after: Value | undefined;
}

/** Where a part lies in its home now, if it does. An element may have moved up or down. */
function keyIn({ container, key }: Home, part: Container): Digest | undefined {
  if (refusesAccess(container)) return undefined;
  if (container.kind === "dictionary") return withoutSome(container.table.get(key)?.value) === part ? key : undefined;
  if (container.kind === "array" && withoutSome(container.at(key as number)) === part) return key;
  if (container.kind === "composite" && withoutSome(container.fields[key as number]) === part) return key;
  const index = contentsOf(container).findIndex((each) => withoutSome(each) === part);
  return index < 0 ? undefined : index;
}

/** The way down to a container from its contract or its account's storage; `undefined` if it has left its home. */
export function homesOf(container: Container): Home[] | undefined {
  const homes: Home[] = [];
  for (let part = container; accountOf(part) === undefined; ) {
    const { home } = part;
    const key = home && keyIn(home, part);
    if (home === undefined || key === undefined) return undefined;
    homes.push(key === home.key ? home : { container: home.container, key });
    part = home.container;
  }
  return homes.reverse();
}

/** What these revisions come to, in the containers that were on the chain before them and lie where they did. */
export function writesOf(revisions: readonly Revision[]): Write[] {
  const histories = new Map<Container, ValueRevision[]>();
  for (const revision of revisions) {
    if (!(revision instanceof ValueRevision) || !isContainer(revision.subject as Value)) continue;
    const container = revision.subject as Container;
    const history = histories.get(container);
    if (history) history.push(revision);
    else histories.set(container, [revision]);
  }
  const writes: Write[] = [];
  for (const [container, history] of histories) {
    if (homesOf(container) === undefined) continue;
    if (container.kind === "composite") addFields(writes, container, history);
    else if (container.kind === "dictionary") addEntries(writes, container, history);
    else addItems(writes, container, history);
  }
  return writes;
}

function addFields(writes: Write[], container: Instance, [first]: readonly ValueRevision[]): void {
  if (first instanceof FieldsRevision) addByIndex(writes, container, first.fields, container.fields);
}

function addByIndex(
  writes: Write[],
  container: Container,
  old: readonly (Value | undefined)[],
  now: readonly (Value | undefined)[],
): void {
  for (let key = 0; key < Math.max(old.length, now.length); key++) {
    const [before, after] = [old[key], now[key]];
    if (before !== after) writes.push({ container, key, label: undefined, before, after });
  }
}

function addEntries(writes: Write[], container: DictionaryValue, history: readonly ValueRevision[]): void {
  const original = new Map<Digest, DictionaryEntry | undefined>();
  for (const revision of history) {
    if (revision instanceof EntryRevision && !original.has(revision.digest))
      original.set(revision.digest, revision.entry);
    if (!(revision instanceof EntriesRevision)) continue;
    for (const digest of [...revision.table.keys(), ...container.table.keys()])
      if (!original.has(digest)) original.set(digest, revision.table.get(digest));
    break;
  }
  for (const [key, old] of original) {
    const now = container.table.get(key);
    if (old?.value !== now?.value)
      writes.push({ container, key, label: (now ?? old)?.key, before: old?.value, after: now?.value });
  }
}

/** Following each element through this many changes takes no longer than comparing the arrays would. */
const MOST_FOLLOWED = 256;

/** An insertion or a removal, which moves the elements after it up or down. */
interface Shift {
  readonly at: number;
  readonly by: 1 | -1;
}

/**
 * An element that has gone is listed at the index that it had at first, and one that has come at the index that it has now.
 * One that has only shifted is left out, so that taking from the front of a long array is one write.
 */
function addItems(writes: Write[], container: ArrayValue, history: readonly ValueRevision[]): void {
  if (history.length > MOST_FOLLOWED || history.some((revision) => revision instanceof ItemsRevision)) {
    addByIndex(writes, container, originalItems(container, history), container.items);
    return;
  }
  const shifts: Shift[] = [];
  const gone = new Map<number, Value>();
  let come = new Map<number, Value>();
  /** No key of `come` is higher, so appending need not go through them. */
  let highest = -1;
  for (const revision of history) {
    if (!(revision instanceof ItemRevision)) continue;
    const { at, before, after } = revision;
    if (before !== undefined && !come.delete(at)) gone.set(originalIndex(at, shifts), before);
    if (before === undefined || after === undefined) {
      const by = before === undefined ? 1 : -1;
      shifts.push({ at, by });
      if (at <= highest) {
        come = new Map([...come].map(([index, item]) => [index >= at ? index + by : index, item]));
        highest += by;
      }
    }
    if (after === undefined) continue;
    come.set(at, after);
    highest = Math.max(highest, at);
  }
  for (const key of new Set([...gone.keys(), ...come.keys()])) {
    const [before, after] = [gone.get(key), come.get(key)];
    if (before !== after) writes.push({ container, key, label: undefined, before, after });
  }
}

/** Of an element that was there before all these shifts. */
function originalIndex(index: number, shifts: readonly Shift[]): number {
  return shifts.reduceRight((later, { at, by }) => (later >= at ? later - by : later), index);
}

function originalItems(array: ArrayValue, history: readonly ValueRevision[]): Value[] {
  const whole = history.find((revision) => revision instanceof ItemsRevision);
  const copy = new ArrayValue(array.type, (whole ?? array).items.slice(), 0);
  for (const revision of history.slice(0, whole && history.indexOf(whole)).reverse())
    if (revision instanceof ItemRevision) new ItemRevision(copy, revision.at, revision.before, revision.after).swap();
  return copy.items;
}

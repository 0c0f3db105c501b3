import type { Span } from "../../diagnostics/span.ts";
import { UINT8 } from "../../numbers/table.ts";
import { formatNumber } from "../../numbers/text.ts";
import { declaredIdentifier, typeName } from "../../types/names.ts";
import type { Type } from "../../types/types.ts";
import { ANY_STRUCT } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { formatValue } from "../../values/format.ts";
import type { Snapshot } from "../../values/journal.ts";
import { formatAddress } from "../../values/printer.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { Container, Described, Home, Value } from "../../values/values.ts";
import {
  accountOf,
  contentsOf,
  describe,
  Instance,
  isContainer,
  PathMap,
  Tagged,
  VOID,
  withoutSome,
} from "../../values/values.ts";
import type { Execution } from "../execution.ts";
import type { CapabilityFate, Fate } from "./capability-log.ts";
import type { Write } from "./writes.ts";
import { homesOf } from "./writes.ts";

/** One thing that a transaction changed. `account` is what the user calls its address, if anything. */
export type Change = { address: string; account?: string } & (
  | {
      kind: "value";
      /** `/storage/vault.balance`, or `Pool.shares[0x01]`. */
      place: string;
      /** As `log` prints it. Absent where there was nothing, or is nothing. */
      before?: string;
      after?: string;
      /** For two numbers of one type: `after` less `before`, with its sign. */
      difference?: string;
    }
  | {
      kind: "capability";
      id: string;
      fate: Fate;
      /** What it can be borrowed as. */
      type: string;
      /** Absent for one that leads to the account. */
      target?: string;
    }
  | { kind: "contract"; name: string; action: "added" | "updated" | "removed" }
);

/** The values that hold no others, by place. */
type Leaves = Map<string, Leaf>;

interface Leaf {
  readonly address: bigint;
  readonly text: string;
  readonly number: Tagged | undefined;
}

/** `start` is the state before the writes. */
export function valueChanges(
  { chain, runtime }: Execution,
  writes: readonly Write[],
  start: Snapshot,
  span: Span,
): Change[] {
  const places = writes.flatMap((write) => {
    // A capability that was published is reported as such.
    const isPublishing = write.container instanceof PathMap && write.container.domain === "public" && write.after;
    return isPublishing ? [] : [{ write, ...placeOf(write) }];
  });
  const collect = (side: "before" | "after"): Leaves => {
    const leaves: Leaves = new Map();
    for (const { write, address, place, type } of places) {
      const value = write[side];
      if (value !== undefined) addLeaves(runtime, leaves, address, place, describe(value, type), span);
    }
    return leaves;
  };
  const after = collect("after");
  // A container that was there may since have been changed or emptied.
  const mustLookBack = writes.some(({ before }) => isContainer(withoutSome(before)));
  const before = mustLookBack ? chain.visit(start, () => collect("before")) : collect("before");
  const changes: Change[] = [];
  for (const [key, now] of after) {
    const old = before.get(key);
    if (old?.text !== now.text || old.number?.type !== now.number?.type) changes.push(changeOf(key, old, now));
  }
  for (const [key, old] of before) if (!after.has(key)) changes.push(changeOf(key, old, undefined));
  return changes;
}

function changeOf(key: string, before: Leaf | undefined, after: Leaf | undefined): Change {
  const address = formatAddress((after ?? before)?.address ?? 0n);
  const change: Change = { kind: "value", address, place: key.slice(key.indexOf(" ") + 1) };
  if (before) change.before = before.text;
  if (after) change.after = after.text;
  const [old, now] = [before?.number, after?.number];
  if (old && now && old.type === now.type) {
    const [sign, distance] = now.value < old.value ? ["-", old.value - now.value] : ["+", now.value - old.value];
    change.difference = sign + formatNumber(now.type, distance);
  }
  return change;
}

function placeOf(write: Write): { address: bigint; place: string; type: Type } {
  const homes = homesOf(write.container) ?? [];
  const root = homes[0]?.container ?? write.container;
  let place = root.kind === "composite" ? root.type.name : "";
  for (const home of homes) place += stepTo(home, undefined);
  return { address: accountOf(root) ?? 0n, place: place + stepTo(write, write.label), type: typeAt(write) };
}

function stepTo({ container, key }: Home, label: Value | undefined): string {
  if (container instanceof PathMap) return `/${container.domain}/${key}`;
  if (container.kind === "array") return `[${key}]`;
  if (container.kind === "dictionary")
    return `[${formatValue(describe(label ?? container.table.get(key)?.key ?? VOID, container.type.key))}]`;
  const field = container.type.fields[key as number];
  const attachment = container.fields[key as number];
  return field
    ? `.${field.name}`
    : `[${attachment instanceof Instance ? attachment.type.qualifiedName : "attachment"}]`;
}

function typeAt({ container, key }: Home): Type {
  if (container.kind === "composite") return container.type.fields[key as number]?.type ?? ANY_STRUCT;
  return container.kind === "array" ? container.type.element : container.type.value;
}

/** Values may nest deeper than the host's stack. */
function addLeaves(
  runtime: Runtime,
  leaves: Leaves,
  address: bigint,
  place: string,
  root: Described,
  span: Span,
): void {
  const pending: [string, Described][] = [[place, root]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [at, value] = [next[0], withoutSome(next[1])];
    const parts = isContainer(value) ? partsIn(value) : [];
    for (const { home, part } of parts.reverse())
      pending.push([at + stepTo(home, undefined), describe(part, typeAt(home))]);
    if (parts.length > 0) continue;
    const text = value instanceof Instance ? `${declaredIdentifier(value.type)}()` : formatValue(value);
    runtime.charge(COST.record + COST.character * (at.length + text.length), span);
    leaves.set(`${address} ${at}`, { address, text, number: value instanceof Tagged ? value : undefined });
  }
}

/** Bytes are better read as one value. */
function partsIn(container: Container): { home: Home; part: Value }[] {
  if (container.kind === "dictionary")
    return Array.from(container.entries, ([key, { value }]) => ({ home: { container, key }, part: value }));
  if (container.kind === "array" && container.type.element === UINT8) return [];
  return contentsOf(container).flatMap((part, key) => (part === undefined ? [] : [{ home: { container, key }, part }]));
}

export function capabilityChange({ address, controller, fate }: CapabilityFate): Change {
  const { id, borrow, target } = controller;
  return {
    kind: "capability",
    address: formatAddress(address),
    id: String(id),
    fate,
    type: typeName(borrow),
    ...(target !== undefined && { target: `/storage/${target}` }),
  };
}

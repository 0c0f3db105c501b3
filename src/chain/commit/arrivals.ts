import type { Span } from "../../diagnostics/span.ts";
import { mentionOne } from "../../types/names.ts";
import { COST } from "../../values/costs.ts";
import { touchPlacement } from "../../values/mutation.ts";
import { abort, type Runtime } from "../../values/runtime.ts";
import {
  type CapabilityValue,
  type Container,
  contentsOf,
  type Described,
  type Digest,
  type Instance,
  isContainer,
  typeOf,
  type Value,
  withoutSome,
} from "../../values/values.ts";
import type { Write } from "./writes.ts";

/** What has come to lie on the chain. */
export interface Arrivals {
  readonly capabilities: CapabilityValue[];
  /** The first value that no chain can store. */
  unstorable: Described | undefined;
}

/** Gives each container that has arrived on the chain its home, by which a later change to it can be named. */
export function recordArrivals(
  runtime: Runtime,
  writes: readonly Write[],
  contracts: readonly Instance[],
  span: Span,
): Arrivals {
  const arrivals: Arrivals = { capabilities: [], unstorable: undefined };
  const pending: Container[] = [...contracts];
  const arrive = (value: Value | undefined, container: Container, key: Digest): void => {
    const part = withoutSome(value);
    if (typeof part !== "object") return;
    if (!canBeStored(part)) arrivals.unstorable ??= part;
    else if (part.kind === "capability") arrivals.capabilities.push(part);
    else if (isContainer(part)) {
      if (part.home?.container !== container || part.home.key !== key) {
        touchPlacement(runtime, part);
        part.home = { container, key };
      }
      pending.push(part);
    }
  };
  for (const { after, container, key } of writes) arrive(after, container, key);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const container = next;
    runtime.charge(COST.capture, span);
    if (container.kind === "dictionary")
      for (const [key, entry] of container.table) arrive(entry?.value, container, key);
    else for (const [index, part] of contentsOf(container).entries()) arrive(part, container, index);
  }
  return arrivals;
}

function canBeStored(value: Exclude<Described, string | boolean>): boolean {
  switch (value.kind) {
    case "composite":
      return !value.type.isInPrelude && value.type.category !== "event" && value.type.category !== "transaction";
    case "reference":
    case "function":
    case "range":
    case "builder":
    case "block":
    case "handle":
    case "rule":
    case "hash":
    case "signature":
      return false;
    default:
      return true;
  }
}

export function requireAllStorable({ unstorable }: Arrivals, span: Span): void {
  if (unstorable === undefined) return;
  abort("not-storable", span, `${mentionOne(typeOf(unstorable))} is left on the chain, which cannot store it`, {
    notes: ["It lies inside a stored value or a contract's field, under a type such as `AnyStruct`."],
    phrase: "cannot store non-storable value",
  });
}

import { NOWHERE, type Span } from "../../diagnostics/span.ts";
import type { Snapshot } from "../../values/journal.ts";
import { formatAddress } from "../../values/printer.ts";
import { type CapabilityValue, type Instance, PathMap } from "../../values/values.ts";
import type { Execution } from "../execution.ts";
import { relink } from "../updates/relink.ts";
import { recordArrivals, requireAllStorable } from "./arrivals.ts";
import { type Change, capabilityChange, valueChanges } from "./changes.ts";
import { type Write, writesOf } from "./writes.ts";

/** Ends a transaction that began at `start`: aborts if it left what cannot be stored, and lets its contracts take effect. */
export function commit(execution: Execution, start: Snapshot, span: Span, wantsChanges: boolean): Change[] {
  const { runtime, setUpRevisions, newContracts } = execution;
  const revisions = runtime.journal.since(start);
  const all = writesOf(setUpRevisions ? revisions.filter((revision) => !setUpRevisions.has(revision)) : revisions);
  const writes =
    newContracts.length === 0 ? all : all.filter(({ container }) => !newContracts.includes(container as Instance));
  const changes = wantsChanges ? valueChanges(execution, writes, start, span) : [];
  const arrivals = recordArrivals(runtime, writes, newContracts.splice(0), span);
  requireAllStorable(arrivals, span);
  if (wantsChanges) {
    const fates = execution.capabilities.fates(publishedBy(execution, writes), arrivals.capabilities);
    for (const fate of fates) changes.push(capabilityChange(fate));
  }
  for (const change of applyContractChanges(execution, span)) changes.push(change);
  return changes;
}

function publishedBy({ offered, chain }: Execution, writes: readonly Write[]): CapabilityValue[] {
  const atPaths = writes.flatMap(({ container, after }) =>
    container instanceof PathMap && container.domain === "public" && after ? [after as CapabilityValue] : [],
  );
  const inInboxes = offered.flatMap(({ address, name }) => chain.account(address).inbox.get(name)?.capability ?? []);
  return [...atPaths, ...inInboxes];
}

function applyContractChanges(execution: Execution, span: Span): Change[] {
  const { chain, contractChanges } = execution;
  return contractChanges.splice(0).map(({ address, name, unit }): Change => {
    const old = chain.deployment(address, name);
    chain.setDeployment(address, name, unit && { unit, isPlaced: true });
    if (old && unit && old.unit !== unit) relink(execution, old.unit, unit, span);
    return {
      kind: "contract",
      address: formatAddress(address),
      name,
      action: unit ? (old ? "updated" : "added") : "removed",
    };
  });
}

/** Ends a snippet whose changes are kept, as a session's are. No chain stores them, so they may be anything. */
export function keepChanges(execution: Execution, start: Snapshot): void {
  const { runtime } = execution;
  recordArrivals(runtime, writesOf(runtime.journal.since(start)), execution.newContracts.splice(0), NOWHERE);
  applyContractChanges(execution, NOWHERE);
}

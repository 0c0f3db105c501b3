import { Halt } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { linkLike, Unit } from "../../program/unit.ts";
import type { Entitlement } from "../../types/authorization.ts";
import type { DeclaredType } from "../../types/declared.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { CapabilityValue, Described, Instance } from "../../values/values.ts";
import { type Account, writePath } from "../accounts.ts";
import type { Blockchain } from "../blockchain.ts";
import { recordArrivals } from "../commit/arrivals.ts";
import type { Write } from "../commit/writes.ts";
import { Crossing, counterpartIn } from "../crossing.ts";
import type { Execution } from "../execution.ts";

/**
 * After a contract has been updated: checks those that import it against the new code, and gives every value on the chain
 * the declarations that its type now has.
 */
export function relink(execution: Execution, old: Unit, updated: Unit, span: Span): void {
  const { chain, runtime } = execution;
  const replaced = replaceImporters(chain, new Map([[old, updated]]));
  const crossing = new Crossing(runtime, (declared) => counterpartOn(chain, declared), span);
  const contracts: Instance[] = [];
  const writes: Write[] = [];
  for (const account of chain.allAccounts()) {
    for (const [name, { unit }] of account.contracts.entries()) {
      const former = [...replaced].find(([, now]) => now === unit)?.[0] ?? unit;
      const type = former.contractsSoFar.find((each) => each.name === name);
      const contract = type && runtime.contract(type);
      if (contract) contracts.push(adoptContract(execution, chain, contract, crossing));
    }
    for (const write of copyAccount(runtime, account, account, crossing)) writes.push(write);
  }
  const beacon = chain.beacon.value;
  if (beacon) chain.beacon.value = { ...beacon, type: crossing.type(beacon.type) };
  recordArrivals(runtime, writes, contracts, span);
}

/** The declaration of that address and name in the code that a chain has. */
export function counterpartOn<Named extends DeclaredType | Entitlement>(chain: Blockchain, declared: Named): Named {
  const [contract = ""] = declared.qualifiedName.split(".", 1);
  return counterpartIn(chain.deployment(declared.address ?? 0n, contract)?.unit, declared);
}

/** Gives each unit that has given way, with the one that is deployed in its place. */
function replaceImporters(chain: Blockchain, replaced: Map<Unit, Unit>): Map<Unit, Unit> {
  const { placements } = chain.rules.library;
  const deployed = new Map<Unit, { address: bigint; name: string }>();
  for (const { address, contracts } of chain.allAccounts())
    for (const [name, { unit }] of contracts.entries()) deployed.set(unit, { address, name });
  const current = (unit: Unit): Unit => {
    const place = deployed.get(unit);
    if (place === undefined || replaced.has(unit)) return replaced.get(unit) ?? unit;
    const now = placements.relinked(unit, place.address, (request) => {
      const target = linkLike(unit.links, request)?.target ?? unit;
      return target instanceof Unit ? current(target) : target;
    });
    if (!(now instanceof Unit)) throw new Halt(now);
    replaced.set(unit, now);
    if (now !== unit) chain.setDeployment(place.address, place.name, { unit: now, isPlaced: true });
    return now;
  };
  for (const unit of deployed.keys()) current(unit);
  return replaced;
}

/** Puts a copy of a contract of `source` on the execution's chain, with what is known of its deployment. */
export function adoptContract(
  { runtime, chain }: Execution,
  source: Blockchain,
  contract: Instance,
  crossing: Crossing,
): Instance {
  const copy = crossing.copy(contract) as Instance;
  runtime.assign(runtime.cellOf(copy.type), copy);
  const record = source.records.get(contract);
  if (record) {
    const unknown = [...record.unknown].map(
      ([field, skip]) => [copy.type.members.get(field.name) ?? field, skip] as const,
    );
    chain.records.set(copy, { ...record, unknown: new Map(unknown) });
  }
  return copy;
}

/** Gives one account copies of what another holds at its paths, its controllers and its inbox. They may be the same. */
export function copyAccount(runtime: Runtime, from: Account, to: Account, crossing: Crossing): Write[] {
  for (const [id, controller] of from.controllers.entries())
    to.controllers.set(id, { ...controller, borrow: crossing.type(controller.borrow) });
  for (const [name, offer] of from.inbox.entries())
    to.inbox.set(name, { ...offer, capability: crossing.copy(offer.capability) as CapabilityValue });
  return (["storage", "published"] as const).flatMap((domain) =>
    [...from[domain].entries].map(([key, { value: before }]) => {
      const container = to[domain];
      const after = crossing.copy(before, container) as Described;
      writePath(runtime, container, String(key), after);
      return { container, key, label: undefined, before, after };
    }),
  );
}

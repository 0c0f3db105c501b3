import { Halt, type Problem, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { UFIX64 } from "../../numbers/table.ts";
import type { Library } from "../../program/library.ts";
import { MISSING_IMPORTS } from "../../program/messages.ts";
import { SERVICE_ADDRESS, SYSTEM_CONTRACTS } from "../../program/system-contracts.ts";
import { Unit } from "../../program/unit.ts";
import { UNAUTHORIZED } from "../../types/authorization.ts";
import type { CompositeType } from "../../types/declared.ts";
import { capabilityOf, type PathDomain, referenceTo, type Type, unknown } from "../../types/types.ts";
import { move } from "../../values/transfer.ts";
import { type Described, Instance, type Value } from "../../values/values.ts";
import { type Account, writePath } from "../accounts.ts";
import { accountAs, capabilityTo } from "../chain-values.ts";
import { typeIn } from "../crossing.ts";
import type { Execution } from "../execution.ts";

// Every account has a vault of FLOW. Most runs never look at it, so `FlowToken` is deployed, and a vault made, only when one does.

const VAULT = "flowTokenVault";
const ADMINISTRATOR = "flowTokenAdmin";
/** In the order of their ids, from 1. */
export const VAULT_CAPABILITIES = ["flowTokenReceiver", "flowTokenBalance"];

/** What a recorder hears that a run has looked for, when it needs an account's FLOW. */
export const FLOW_ITEM = "FLOW";

/** All of it starts in the service account. */
export const FLOW_SUPPLY = 1_000_000_000n * UFIX64.scale;

/** These lie apart from the others, so that making a vault late leaves no gap among a transaction's own. */
export function vaultUuid(at: bigint): number {
  return 2 ** 50 + Number(BigInt.asUintN(46, at)) * 4;
}

export function isVaultPath(domain: PathDomain, identifier: string): boolean {
  if (!identifier.startsWith("flowToken")) return false;
  return domain === "storage"
    ? identifier === VAULT || identifier === ADMINISTRATOR
    : VAULT_CAPABILITIES.includes(identifier);
}

export function isVaultCapability(id: bigint): boolean {
  return id === 1n || id === 2n;
}

function flowToken(execution: Execution, span: Span): CompositeType {
  const unit = execution.chain.rules.findSystem("FlowToken", span);
  if (!(unit instanceof Unit)) {
    if (unit.feature !== MISSING_IMPORTS) throw new Halt(unit);
    throw new Halt({
      ...unit,
      span,
      message: "an account's FLOW is unknown, since `FlowToken` is missing",
      label: "needed here",
    });
  }
  execution.deployUnit(unit);
  const type = typeIn(unit, ["FlowToken"]);
  if (type?.kind === "composite") return type;
  throw new Halt(unsupported("a `FlowToken` that is no contract", span));
}

function nestedIn(token: CompositeType, name: string, span: Span): CompositeType {
  const type = token.nested.get(name);
  if (type?.kind === "composite") return type;
  throw new Halt(unsupported(`a \`FlowToken\` that has no ${quote(name)}`, span));
}

export function giveVault(execution: Execution, account: Account, span: Span): void {
  const { runtime, engine, chain } = execution;
  const token = flowToken(execution, span);
  if (!account.awaitsVault.value) return;
  const store = (identifier: string, name: string, values: Value[], uuid: number): Instance => {
    const next = chain.nextUuid.value;
    const resource = engine.interpreter.construct(nestedIn(token, name, span), values, span);
    [resource.uuid, chain.nextUuid.value] = [uuid, next];
    writePath(runtime, account.storage, identifier, move(runtime, resource, account.storage, span));
    return resource;
  };
  execution.asSetUp(() => {
    const { address } = account;
    account.awaitsVault.value = false;
    const vault = store(VAULT, "Vault", [startingBalance(address)], vaultUuid(address));
    if (address === SERVICE_ADDRESS && !account.storage.read(ADMINISTRATOR))
      store(ADMINISTRATOR, "Administrator", [], vaultUuid(address) + 1);
    const borrow = referenceTo(vault.type, UNAUTHORIZED);
    for (const [index, identifier] of VAULT_CAPABILITIES.entries()) {
      const id = BigInt(index + 1);
      account.controllers.set(id, { id, borrow, target: VAULT, tag: "" });
      writePath(runtime, account.published, identifier, capabilityTo(address, id, borrow));
    }
  });
}

function startingBalance(at: bigint): bigint {
  return at === SERVICE_ADDRESS ? FLOW_SUPPLY : 0n;
}

/** It needs no `FlowToken` while nothing has touched the vault. */
export function flowBalance(execution: Execution, at: bigint, span: Span): bigint {
  const account = execution.account(at, span);
  execution.recorder.looked?.(at, FLOW_ITEM, false);
  if (account.awaitsVault.value) return startingBalance(at);
  const vault = account.storage.read(VAULT);
  const field = vault instanceof Instance ? vault.type.members.get("balance") : undefined;
  const balance = vault instanceof Instance && field ? vault.fields[field.index] : undefined;
  return typeof balance === "bigint" ? balance : 0n;
}

/** Its `init` makes its own account's vault, and is given that account if it asks for one. */
export function setUpFlowToken(
  execution: Execution,
  contract: Instance,
  initialize: (values: readonly Described[]) => void,
): void {
  const { runtime, chain } = execution;
  const { address = 0n, members, constructorType } = contract.type;
  const account = chain.account(address);
  const next = account.nextCapabilityId.value;
  account.awaitsVault.value = false;
  account.nextCapabilityId.value = 1n;
  initialize(
    constructorType.parameters.flatMap(({ type }) =>
      type.kind === "reference" ? accountAs(type, address, runtime) : [],
    ),
  );
  if (account.nextCapabilityId.value < next) account.nextCapabilityId.value = next;
  const supply = members.get("totalSupply");
  if (supply?.type === UFIX64 && contract.fields[supply.index] === 0n)
    runtime.setField(contract, supply.index, FLOW_SUPPLY);
}

/** It conforms to what cadnum cannot see, so no test of its type is ever answered with a wrong "no". */
const STAND_IN = 'import "FungibleToken"\ncontract FlowToken { resource Vault: FungibleToken.Vault {} }';

/** For a listing of an account that awaits its vault. With `FlowToken` at hand it gets the vault, and there are none. */
export function vaultPaths(execution: Execution, account: Account, domain: PathDomain, span: Span): [string, Type][] {
  const { rules } = execution.chain;
  const missing = rules.findSystem("FlowToken", span);
  if (missing instanceof Unit) {
    giveVault(execution, account, span);
    return [];
  }
  const vault = standInVault(rules.library, missing);
  if (domain === "storage") return [[VAULT, vault]];
  return VAULT_CAPABILITIES.map((identifier) => [identifier, capabilityOf(referenceTo(vault, UNAUTHORIZED))]);
}

export function standInVault({ placements }: Library, missing: Problem): Type {
  const code = { file: { path: "FlowToken.cdc", text: STAND_IN }, folder: "" };
  const unit = placements.place(code, SYSTEM_CONTRACTS.get("FlowToken")?.address ?? 0n, () => missing);
  const vault = unit instanceof Unit ? typeIn(unit, ["FlowToken", "Vault"]) : undefined;
  return vault?.kind === "composite" ? vault : unknown(missing);
}

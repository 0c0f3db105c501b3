import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Implementation } from "../../interpreter/builtins/implementation.ts";
import { isSurelySubtype } from "../../interpreter/casts.ts";
import { SERVICE_ADDRESS, systemContractAt } from "../../program/system-contracts.ts";
import { contractOf, declarationsOf } from "../../types/declared.ts";
import { mentionOne, typeName } from "../../types/names.ts";
import type { PathDomain, Type } from "../../types/types.ts";
import { arrayOf, isResource, PATH_OF_DOMAIN, withoutReference } from "../../types/types.ts";
import { requireStorable } from "../../values/arrays.ts";
import { COST } from "../../values/costs.ts";
import { formatAddress, formatPath } from "../../values/printer.ts";
import { abort } from "../../values/runtime.ts";
import { StorageReference } from "../../values/storage-reference.ts";
import { copy, move, takeOut } from "../../values/transfer.ts";
import type { Described, FunctionValue, PathValue, Value } from "../../values/values.ts";
import { describe, type Handle, NIL, type PathMap, Some, typeOf, VOID } from "../../values/values.ts";
import { writePath } from "../accounts.ts";
import { LAST_SYSTEM_ADDRESS } from "../blockchain.ts";
import { pathTo, typeValue } from "../chain-values.ts";
import type { Execution } from "../execution.ts";
import { FLOW_ITEM, giveVault, isVaultPath, vaultPaths } from "../system/flow-token.ts";
import { existingAccount, requireOrdinaryAccount } from "./accounts.ts";
import type { Natives } from "./native.ts";
import { beyond, borrowTypeOf, onChain, typeArgumentOf, visit } from "./native.ts";

/** The paths of an account, for a use of the one with this identifier. */
export function pathsFor(execution: Execution, at: bigint, path: PathValue, span: Span): PathMap {
  const map = openPaths(execution, at, path, span);
  // What a vault of FLOW holds is the host's choice.
  if (isVaultPath(path.domain, path.identifier)) execution.recorder.looked?.(at, FLOW_ITEM, false);
  else execution.recorder.looked?.(at, formatPath(path), map.read(path.identifier) !== undefined);
  return map;
}

function openPaths(execution: Execution, at: bigint, { domain, identifier }: PathValue, span: Span): PathMap {
  const account = execution.account(at, span);
  if (account.awaitsVault.value && isVaultPath(domain, identifier)) giveVault(execution, account, span);
  return domain === "storage" ? account.storage : account.published;
}

/** The paths of an account, for putting something at one that must be empty. */
export function vacantPaths(execution: Execution, at: bigint, path: PathValue, span: Span): PathMap {
  const map = openPaths(execution, at, path, span);
  const isTaken = map.read(path.identifier) !== undefined;
  execution.recorder.filling?.(at, formatPath(path), isTaken);
  if (!isTaken) return map;
  const [where, account] = [formatPath(path), formatAddress(map.address)];
  return abort("path-occupied", span, `${where} of the account ${account} holds something already`, {
    help:
      path.domain === "storage" ? "test it with `type(at:)` first, or `load` what is there" : "`unpublish` it first",
    phrase: `failed to save object: path ${where} in account ${account} already stores an object`,
  });
}

/** What lies at a path, which must be of this type if anything does. */
function storedAs(execution: Execution, map: PathMap, path: PathValue, type: Type, span: Span): Described | undefined {
  const stored = map.read(path.identifier);
  if (stored === undefined) requireModelled(execution, map.address, type, span);
  if (stored === undefined || isSurelySubtype(typeOf(stored), type, span)) return stored;
  const found = typeOf(stored);
  return abort("storage-mismatch", span, `${formatPath(path)} holds ${mentionOne(found)}, not ${mentionOne(type)}`, {
    help: "`check` tests the type without aborting",
    phrase: `stored value type mismatch: expected type \`${typeName(type)}\`, got \`${typeName(found)}\``,
  });
}

/** On a real chain, Flow's own accounts hold what its staking, fees and EVM are run with. */
export function requireModelled({ chain }: Execution, at: bigint, type: Type, span: Span): void {
  if (!chain.rules.isEmulated || at > LAST_SYSTEM_ADDRESS) return;
  for (const declared of declarationsOf(withoutReference(type))) {
    const { name } = contractOf(declared) ?? declared;
    const needs = systemContractAt(declared.address, name)?.needs ?? (name === "EVM" ? "the EVM" : undefined);
    if (needs) throw new Halt(unsupported(needs, span, `Flow sets up ${quote(name)} in a way that cadnum does not.`));
  }
}

/** Each identifier, with the type of what lies there. */
function listing(execution: Execution, at: bigint, domain: PathDomain, span: Span): [string, Type][] {
  if (at === SERVICE_ADDRESS)
    throw new Halt(
      unsupported("listing the paths of 0x1", span, "It is Flow's service account, which has many of its own."),
    );
  requireOrdinaryAccount(execution, at, "paths", span);
  const account = execution.account(at, span);
  const taken = account.awaitsVault.value ? vaultPaths(execution, account, domain, span) : [];
  const map = domain === "storage" ? account.storage : account.published;
  execution.runtime.charge(COST.capture * map.size, span);
  if (map.size + taken.length > 1) execution.assume("dictionary-order", span);
  const own = Array.from(map.entries.values(), ({ key, value }): [string, Type] => [
    key as string,
    typeOf(value as Described),
  ]);
  return [...taken, ...own];
}

function paths(domain: PathDomain): Implementation {
  return onChain((execution, { runtime, node }, { address }: Handle) => {
    const items = listing(execution, address, domain, node).map(([identifier]) => pathTo(domain, identifier));
    return runtime.newArray(arrayOf(PATH_OF_DOMAIN[domain]), items, node);
  });
}

function forEach(domain: PathDomain): Implementation {
  return onChain((execution, site, { address }: Handle, action: FunctionValue) => {
    const found = listing(execution, address, domain, site.node);
    const { pathChanges } = execution;
    for (const [identifier, type] of found) {
      if (!visit(site, action, [pathTo(domain, identifier), typeValue(type)])) break;
      if (execution.pathChanges === pathChanges) continue;
      abort("mutated-during-iteration", site.node, "a path is filled or emptied while a loop goes through the paths", {
        help: "return false after the change, or loop over `storagePaths`, which is a copy",
        phrase: "storage iteration continued after modifying storage",
      });
    }
    return VOID;
  });
}

const STORAGE_FEES = beyond("storage used and capacity", "They depend on how a chain encodes values, and on its fees.");

export const STORAGE_NATIVES: Natives = {
  "Account.Storage.used": STORAGE_FEES,
  "Account.Storage.capacity": STORAGE_FEES,
  "Account.Storage.storagePaths": paths("storage"),
  "Account.Storage.publicPaths": paths("public"),
  "Account.Storage.forEachStored": forEach("storage"),
  "Account.Storage.forEachPublic": forEach("public"),

  "Account.Storage.save": onChain((execution, site, { address }: Handle, given: Value, path: PathValue) => {
    const { runtime, node } = site;
    const value = describe(requireStorable(given, node), typeArgumentOf(site));
    existingAccount(execution, address, node);
    const map = vacantPaths(execution, address, path, node);
    runtime.charge(COST.record + path.identifier.length, node);
    writePath(runtime, map, path.identifier, isResource(typeOf(value)) ? move(runtime, value, map, node) : value);
    execution.pathChanges++;
    return VOID;
  }),

  "Account.Storage.type": onChain((execution, { node }, { address }: Handle, path: PathValue) => {
    const stored = pathsFor(execution, address, path, node).read(path.identifier);
    return stored === undefined ? NIL : new Some(typeValue(typeOf(stored)));
  }),

  "Account.Storage.check": onChain((execution, site, { address }: Handle, path: PathValue) => {
    const stored = pathsFor(execution, address, path, site.node).read(path.identifier);
    if (stored === undefined) requireModelled(execution, address, typeArgumentOf(site), site.node);
    return stored !== undefined && isSurelySubtype(typeOf(stored), typeArgumentOf(site), site.node);
  }),

  "Account.Storage.load": onChain((execution, site, { address }: Handle, path: PathValue) => {
    const { runtime, node } = site;
    const map = pathsFor(execution, address, path, node);
    const stored = storedAs(execution, map, path, typeArgumentOf(site), node);
    if (stored === undefined) return NIL;
    runtime.charge(COST.record, node);
    writePath(runtime, map, path.identifier, undefined);
    execution.pathChanges++;
    return new Some(takeOut(runtime, stored, isResource(typeOf(stored)), node) as Described);
  }),

  "Account.Storage.copy": onChain((execution, site, { address }: Handle, path: PathValue) => {
    const { runtime, node } = site;
    const stored = storedAs(execution, pathsFor(execution, address, path, node), path, typeArgumentOf(site), node);
    return stored === undefined ? NIL : new Some(copy(runtime, stored, node) as Described);
  }),

  "Account.Storage.borrow": onChain((execution, site, { address }: Handle, path: PathValue) => {
    const { runtime, node } = site;
    const [map, type] = [pathsFor(execution, address, path, node), borrowTypeOf(site)];
    runtime.charge(COST.capture, node);
    const stored = storedAs(execution, map, path, type.target, node);
    return stored === undefined ? NIL : new Some(new StorageReference(type, map, path.identifier, node));
  }),
};

import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { address } from "../../interpreter/builtins/chain.ts";
import type { Site } from "../../interpreter/builtins/implementation.ts";
import { isSurelySubtype } from "../../interpreter/casts.ts";
import { grants } from "../../types/authorization.ts";
import { mentionOne, typeIdentifier } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { capabilityOf, type ReferenceType, type Type } from "../../types/types.ts";
import { COST, typeCost } from "../../values/costs.ts";
import { formatAddress, formatPath } from "../../values/printer.ts";
import { StorageReference } from "../../values/storage-reference.ts";
import {
  type CapabilityValue,
  type Handle,
  NIL,
  type PathValue,
  type Reference,
  Some,
  type TypeValue,
  typeOf,
  VOID,
} from "../../values/values.ts";
import { type Controller, writePath } from "../accounts.ts";
import { accountAs, capabilityTo, pathTo, typeValue } from "../chain-values.ts";
import type { Execution } from "../execution.ts";
import { giveVault, isVaultCapability } from "../system/flow-token.ts";
import { emitFlowEvent, type Natives, onChain, refuseUse, someOrNil, typeArgumentOf } from "./native.ts";
import { pathsFor, requireModelled, vacantPaths } from "./storage.ts";

export function controllerOf(execution: Execution, at: bigint, id: bigint, span: Span): Controller | undefined {
  const account = execution.account(at, span);
  if (account.awaitsVault.value && isVaultCapability(id)) giveVault(execution, account, span);
  return account.controllers.get(id);
}

/** It may gain no entitlement. Its target may be narrower or wider, since what is stored decides that in the end. */
function mayBorrowAs(wanted: ReferenceType, issued: Type | undefined, span: Span): boolean {
  if (issued?.kind !== "reference" || !grants(issued.authorization, wanted.authorization)) return false;
  return isSubtype(wanted.target, issued.target) || isSurelySubtype(issued.target, wanted.target, span);
}

/** The controller behind a capability, if there still is one and both let it be borrowed as this. */
function controllerFor(
  execution: Execution,
  capability: CapabilityValue,
  wanted: ReferenceType,
  span: Span,
): Controller | undefined {
  const { address, id, type } = capability;
  if (id === 0n || !mayBorrowAs(wanted, type.borrow, span)) return undefined;
  const controller = controllerOf(execution, address, id, span);
  return controller && mayBorrowAs(wanted, controller.borrow, span) ? controller : undefined;
}

function follow(
  execution: Execution,
  capability: CapabilityValue,
  wanted: ReferenceType,
  span: Span,
): Reference | undefined {
  const { runtime } = execution;
  const { address } = capability;
  runtime.charge(COST.capture + 2 * typeCost(wanted), span);
  const controller = controllerFor(execution, capability, wanted, span);
  if (controller === undefined) return undefined;
  const { target } = controller;
  if (target === undefined) return accountAs(wanted, address, runtime);
  const storage = pathsFor(execution, address, pathTo("storage", target), span);
  const stored = storage.read(target);
  const fits = stored !== undefined && isSurelySubtype(typeOf(stored), wanted.target, span);
  return fits ? new StorageReference(wanted, storage, target, span) : undefined;
}

/** A capability that names its type is borrowed as that, whatever wider one it is seen under. */
function wantedOf(site: Site, { type }: CapabilityValue): ReferenceType | undefined {
  const wanted = site.node.typeArgument ?? type.borrow;
  return wanted?.kind === "reference" ? wanted : undefined;
}

function publishedAt(execution: Execution, site: Site, at: bigint, path: PathValue): CapabilityValue | undefined {
  const found = pathsFor(execution, at, path, site.node).read(path.identifier);
  if (found === undefined) requireModelled(execution, at, typeArgumentOf(site), site.node);
  return found as CapabilityValue | undefined;
}

function requirePublishable(
  execution: Execution,
  { address, type }: CapabilityValue,
  at: bigint,
  path: PathValue,
  span: Span,
): void {
  if (address !== at) {
    const [own, other] = [formatAddress(at), formatAddress(address)];
    refuseUse(
      span,
      `the account ${own} cannot publish a capability of ${other}`,
      `cannot publish capability of account ${other} in account ${own}`,
    );
  }
  if (type.borrow?.kind !== "reference" || type.borrow.authorization.entitlements.length === 0) return;
  if (!execution.isTransaction && !execution.chain.rules.isEmulated) {
    const note = "Cadence by itself allows it, and Flow does not.";
    throw new Halt(unsupported("publishing a capability with entitlements outside a transaction", span, note));
  }
  refuseUse(
    span,
    `${mentionOne(type)} has entitlements, so it cannot be published`,
    `cannot publish capability of type \`${typeIdentifier(type.borrow)}\` to the path ${formatPath(path)}`,
    { help: "anyone could use it there. To give it to one account, put it into the `inbox`" },
  );
}

export const CAPABILITY_NATIVES: Natives = {
  "Capability.address": () => (capability: CapabilityValue) => address(capability.address),
  "Capability.id": () => (capability: CapabilityValue) => capability.id,

  "Capability.borrow": onChain((execution, site, capability: CapabilityValue) => {
    const wanted = wantedOf(site, capability);
    return someOrNil(wanted && follow(execution, capability, wanted, site.node));
  }),

  "Capability.check": onChain((execution, site, capability: CapabilityValue) => {
    const wanted = wantedOf(site, capability);
    return wanted !== undefined && follow(execution, capability, wanted, site.node) !== undefined;
  }),

  CapabilityType:
    () =>
    ({ type }: TypeValue) =>
      type.kind === "reference" ? new Some(typeValue(capabilityOf(type))) : NIL,

  "Account.Capabilities.get": onChain((execution, site, { address: at }: Handle, path: PathValue) => {
    const wanted = typeArgumentOf(site);
    const found = publishedAt(execution, site, at, path);
    const isGood = found && wanted.kind === "reference" && controllerFor(execution, found, wanted, site.node);
    site.runtime.charge(COST.capture, site.node);
    return capabilityTo(at, isGood ? found.id : 0n, wanted);
  }),

  "Account.Capabilities.borrow": onChain((execution, site, { address: at }: Handle, path: PathValue) => {
    const wanted = typeArgumentOf(site);
    const found = publishedAt(execution, site, at, path);
    return someOrNil(found && wanted.kind === "reference" ? follow(execution, found, wanted, site.node) : undefined);
  }),

  "Account.Capabilities.exists": onChain(
    (execution, site, { address: at }: Handle, path: PathValue) => publishedAt(execution, site, at, path) !== undefined,
  ),

  "Account.Capabilities.publish": onChain(
    (execution, { runtime, node }, { address: at }: Handle, capability: CapabilityValue, path: PathValue) => {
      requirePublishable(execution, capability, at, path, node);
      const map = vacantPaths(execution, at, path, node);
      runtime.charge(COST.record + path.identifier.length, node);
      writePath(runtime, map, path.identifier, capability);
      execution.pathChanges++;
      notePublished(execution, capability, node);
      emitFlowEvent(execution, "CapabilityPublished", [address(at), path, capability], node);
      return VOID;
    },
  ),

  "Account.Capabilities.unpublish": onChain(
    (execution, { runtime, node }, { address: at }: Handle, path: PathValue) => {
      const map = pathsFor(execution, at, path, node);
      const capability = map.read(path.identifier);
      if (capability === undefined) return NIL;
      writePath(runtime, map, path.identifier, undefined);
      execution.pathChanges++;
      emitFlowEvent(execution, "CapabilityUnpublished", [address(at), path], node);
      return new Some(capability);
    },
  ),
};

export function notePublished(execution: Execution, { address: at, id }: CapabilityValue, span: Span): void {
  const controller = execution.account(at, span).controllers.get(id);
  if (controller) execution.capabilities.note(at, controller, "published");
}

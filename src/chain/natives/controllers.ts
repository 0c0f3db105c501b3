import { preludeType } from "../../checker/builtins/prelude.ts";
import { address } from "../../interpreter/builtins/chain.ts";
import type { Implementation, Site } from "../../interpreter/builtins/implementation.ts";
import { UNAUTHORIZED } from "../../types/authorization.ts";
import { mention, typeName } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { type ArrayType, referenceTo, type Type } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import { loggedTypeName } from "../../values/type-text.ts";
import {
  type FunctionValue,
  Handle,
  NIL,
  type PathValue,
  Reference,
  Some,
  type TypeValue,
  type Value,
  VOID,
} from "../../values/values.ts";
import type { Account, Controller } from "../accounts.ts";
import { capabilityTo, pathTo, typeValue } from "../chain-values.ts";
import type { Execution } from "../execution.ts";
import { existingAccount } from "./accounts.ts";
import { controllerOf } from "./capabilities.ts";
import { emitFlowEvent, type Natives, onChain, refuseUse, typeArgumentOf, visit } from "./native.ts";
import { pathsFor } from "./storage.ts";

type Kind = "Storage" | "Account";

class ControllerHandle extends Handle {
  readonly id: bigint;
  private readonly account: Account;

  constructor(account: Account, { id, target }: Controller) {
    super(
      preludeType(target === undefined ? "AccountCapabilityController" : "StorageCapabilityController"),
      account.address,
    );
    this.id = id;
    this.account = account;
  }

  override get text(): string | undefined {
    const controller = this.account.controllers.get(this.id);
    if (controller === undefined) return undefined;
    const target = controller.target === undefined ? "" : `, target: /storage/${controller.target}`;
    return `${this.type.name}(borrowType: Type<${loggedTypeName(controller.borrow)}>(), capabilityID: ${this.id}${target})`;
  }
}

function referenceToController({ runtime }: Site, account: Account, controller: Controller): Reference {
  const handle = new ControllerHandle(account, controller);
  return new Reference(referenceTo(handle.type, UNAUTHORIZED), handle, runtime.clock);
}

function issue(execution: Execution, { node }: Site, at: bigint, borrow: Type, path: PathValue | undefined): Value {
  const isAccount = borrow.kind === "reference" && isSubtype(borrow.target, preludeType("Account"));
  if (borrow.kind !== "reference" || (path === undefined && !isAccount)) {
    const expected = path ? "reference type" : "`&Account`";
    const phrase = `invalid type: expected ${expected}, got \`${typeName(borrow)}\``;
    refuseUse(
      node,
      `a capability must have a ${path ? "reference type" : "reference to an account"}, and not ${mention(borrow)}`,
      phrase,
    );
  }
  const account = existingAccount(execution, at, node);
  const controller: Controller = { id: account.nextCapabilityId.value++, borrow, target: path?.identifier, tag: "" };
  execution.runtime.charge(2 * COST.record, node);
  account.controllers.set(controller.id, controller);
  execution.capabilities.note(at, controller, "issued");
  execution.capabilities.changes++;
  const fields = [controller.id, address(at), typeValue(borrow), ...(path ? [path] : [])];
  emitFlowEvent(execution, `${path ? "Storage" : "Account"}CapabilityControllerIssued`, fields, node);
  return capabilityTo(at, controller.id, borrow);
}

/** Those of one storage path or, with none, of the account itself. */
function controllersOf(execution: Execution, site: Site, at: bigint, path: PathValue | undefined): Reference[] {
  const { runtime, node } = site;
  if (path) pathsFor(execution, at, path, node);
  const account = execution.account(at, node);
  runtime.charge(COST.element * account.controllers.size, node);
  const found = account.controllers.entries().filter(([, { target }]) => target === path?.identifier);
  if (found.length > 1) execution.assume("dictionary-order", node);
  runtime.charge(COST.closure * found.length, node);
  return found.sort(([a], [b]) => Number(a - b)).map(([, each]) => referenceToController(site, account, each));
}

function list(execution: Execution, site: Site, { address: at }: Handle, path?: PathValue): Value {
  const { runtime, node } = site;
  return runtime.newArray(node.signature.returns as ArrayType, controllersOf(execution, site, at, path), node);
}

function forEach(
  execution: Execution,
  site: Site,
  at: bigint,
  path: PathValue | undefined,
  action: FunctionValue,
): Value {
  const controllers = controllersOf(execution, site, at, path);
  const { changes } = execution.capabilities;
  for (const controller of controllers) {
    if (!visit(site, action, [controller])) break;
    if (execution.capabilities.changes === changes) continue;
    abort("mutated-during-iteration", site.node, "controllers are changed while a loop goes through them", {
      help: "return false after the change, or loop over `getControllers`, which is a copy",
      phrase: "capability controller iteration continued after changes to controllers",
    });
  }
  return VOID;
}

function find(kind: Kind): Implementation {
  return onChain((execution, site, { address: at }: Handle, id: bigint) => {
    const controller = controllerOf(execution, at, id, site.node);
    if (controller === undefined || (controller.target === undefined) !== (kind === "Account")) return NIL;
    return new Some(referenceToController(site, execution.account(at, site.node), controller));
  });
}

/** A member of a controller, which must not have been deleted. */
function member(
  use: (controller: Controller, account: Account, execution: Execution, site: Site, given: never) => Value,
): Implementation {
  return onChain((execution, site, { address: at, id }: ControllerHandle, given: never) => {
    const account = execution.account(at, site.node);
    const controller = account.controllers.get(id);
    if (controller === undefined)
      refuseUse(site.node, `the controller of capability ${id} has been deleted`, "controller is deleted");
    return use(controller, account, execution, site, given);
  });
}

function membersOf(kind: Kind): Natives {
  const type = `${kind}CapabilityController`;
  return {
    [`${type}.capability`]: member(({ id, borrow }, account) => capabilityTo(account.address, id, borrow)),
    [`${type}.capabilityID`]: member(({ id }) => id),
    [`${type}.borrowType`]: member(({ borrow }) => typeValue(borrow)),
    [`${type}.tag`]: member(({ tag }) => tag),
    [`${type}.setTag`]: member((controller, account, { runtime }, { node }, tag: string) => {
      runtime.charge(COST.record, node);
      account.controllers.set(controller.id, { ...controller, tag });
      return VOID;
    }),
    [`${type}.delete`]: member((controller, account, execution, { node }) => {
      account.controllers.set(controller.id, undefined);
      execution.capabilities.note(account.address, controller, "deleted");
      execution.capabilities.changes++;
      emitFlowEvent(execution, `${type}Deleted`, [controller.id, address(account.address)], node);
      return VOID;
    }),
    [`Account.${kind}Capabilities.getController`]: find(kind),
    [`Account.${kind}Capabilities.getControllers`]: onChain(list),
  };
}

export const CONTROLLER_NATIVES: Natives = {
  ...membersOf("Storage"),
  ...membersOf("Account"),

  "StorageCapabilityController.target": member(({ target = "" }) => pathTo("storage", target)),
  "StorageCapabilityController.retarget": member((controller, account, execution, { node }, path: PathValue) => {
    const { id } = controller;
    const retargeted = { ...controller, target: path.identifier };
    account.controllers.set(id, retargeted);
    execution.capabilities.note(account.address, retargeted, "retargeted");
    execution.capabilities.changes++;
    emitFlowEvent(execution, "StorageCapabilityControllerTargetChanged", [id, address(account.address), path], node);
    return VOID;
  }),

  "Account.StorageCapabilities.issue": onChain((execution, site, { address: at }: Handle, path: PathValue) =>
    issue(execution, site, at, typeArgumentOf(site), path),
  ),
  "Account.StorageCapabilities.issueWithType": onChain(
    (execution, site, { address: at }: Handle, path: PathValue, { type }: TypeValue) =>
      issue(execution, site, at, type, path),
  ),
  "Account.StorageCapabilities.forEachController": onChain(
    (execution, site, { address: at }: Handle, path: PathValue, action: FunctionValue) =>
      forEach(execution, site, at, path, action),
  ),
  "Account.AccountCapabilities.issue": onChain((execution, site, { address: at }: Handle) =>
    issue(execution, site, at, typeArgumentOf(site), undefined),
  ),
  "Account.AccountCapabilities.issueWithType": onChain(
    (execution, site, { address: at }: Handle, { type }: TypeValue) => issue(execution, site, at, type, undefined),
  ),
  "Account.AccountCapabilities.forEachController": onChain(
    (execution, site, { address: at }: Handle, action: FunctionValue) =>
      forEach(execution, site, at, undefined, action),
  ),
};

import { preludeType } from "../../checker/builtins/prelude.ts";
import { Halt, isInconclusive, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { address } from "../../interpreter/builtins/chain.ts";
import type { Site } from "../../interpreter/builtins/implementation.ts";
import { byteArray, bytesOf } from "../../interpreter/builtins/numbers.ts";
import { isSurelySubtype } from "../../interpreter/casts.ts";
import type { ContractCode } from "../../program/placements.ts";
import type { Unit } from "../../program/unit.ts";
import { addressDigits } from "../../types/names.ts";
import { arrayOf, STRING, TYPE } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { compareText } from "../../values/text.ts";
import type { Value } from "../../values/values.ts";
import { type ArrayValue, describe, Handle, NIL, Reference, Some, VOID } from "../../values/values.ts";
import { typeValue } from "../chain-values.ts";
import { addContract, updateContract } from "../contracts.ts";
import { typeIn } from "../crossing.ts";
import type { Execution } from "../execution.ts";
import { contractAt } from "../lookup.ts";
import { requireOrdinaryAccount } from "./accounts.ts";
import type { Natives } from "./native.ts";
import { borrowTypeOf, onChain, refuseUse, someOrNil } from "./native.ts";

class DeployedContract extends Handle {
  readonly name: string;
  readonly unit: Unit;

  constructor(at: bigint, name: string, unit: Unit) {
    super(preludeType("DeployedContract"), at);
    this.name = name;
    this.unit = unit;
  }
}

/** Text that a transaction gives is no file, so its imports are found as the transaction's are. */
function codeOf(
  { imports, runtime }: Execution,
  at: bigint,
  name: string,
  bytes: ArrayValue,
  span: Span,
): ContractCode {
  runtime.charge(COST.deployedCharacter * bytes.size, span);
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytesOf(bytes)));
  return { file: { path: `${addressDigits(at)}.${name}`, text }, folder: imports.folder };
}

function update(execution: Execution, { node }: Site, { address: at }: Handle, name: string, code: ArrayValue): Handle {
  return new DeployedContract(
    at,
    name,
    updateContract(execution, at, name, codeOf(execution, at, name, code, node), node),
  );
}

export const CONTRACT_NATIVES: Natives = {
  "Account.Contracts.add": onChain(
    (execution, { node }, { address: at }: Handle, name: string, code: ArrayValue, ...rest: (Value | undefined)[]) => {
      const values = node.signature.parameters.slice(2).map(({ type }, index) => describe(rest[index] ?? VOID, type));
      const unit = addContract(execution, at, name, codeOf(execution, at, name, code, node), values, node);
      return new DeployedContract(at, name, unit);
    },
  ),

  "Account.Contracts.update": onChain(update),

  "Account.Contracts.tryUpdate": onChain((execution, site, account: Handle, name: string, code: ArrayValue) => {
    const { runtime, node } = site;
    let deployed: Handle | undefined;
    const problem = runtime.attempt(() => {
      deployed = update(execution, site, account, name, code);
    });
    if (problem && isInconclusive(problem)) throw new Halt(problem);
    return runtime.newInstance(preludeType("DeploymentResult"), [someOrNil(deployed)], node);
  }),

  "Account.Contracts.remove": onChain((execution, { node }, { address: at }: Handle, name: string) => {
    if (contractAt(execution, at, name, node) === undefined) return NIL;
    return refuseUse(
      node,
      "Flow lets no ordinary account remove a contract",
      "removing contracts requires authorization from specific accounts",
    );
  }),

  "Account.Contracts.get": onChain((execution, { node }, { address: at }: Handle, name: string) => {
    const unit = contractAt(execution, at, name, node);
    return someOrNil(unit && new DeployedContract(at, name, unit));
  }),

  "Account.Contracts.borrow": onChain((execution, site, { address: at }: Handle, name: string) => {
    const { runtime, node } = site;
    const wanted = borrowTypeOf(site);
    if (wanted.authorization.entitlements.length > 0)
      refuseUse(
        node,
        "a contract cannot be borrowed with entitlements",
        "cannot borrow a reference with an authorization",
      );
    const type = contractAt(execution, at, name, node)?.contractsSoFar.find((each) => each.name === name);
    if (type === undefined || !isSurelySubtype(type, wanted.target, node)) return NIL;
    return new Some(new Reference(wanted, execution.interpreter.contract(type, node), runtime.clock));
  }),

  "Account.Contracts.names": onChain((execution, { runtime, node }, { address: at }: Handle) => {
    requireOrdinaryAccount(execution, at, "contracts", node);
    const deployed = execution.account(at, node).contracts.entries();
    if (deployed.some(([, { isPlaced }]) => !isPlaced)) execution.assume("location", node);
    return runtime.newArray(arrayOf(STRING), deployed.map(([name]) => name).sort(compareText), node);
  }),

  "DeployedContract.address": () => (contract: DeployedContract) => address(contract.address),
  "DeployedContract.name": () => (contract: DeployedContract) => contract.name,

  "DeployedContract.code":
    ({ runtime, node }) =>
    ({ unit }: DeployedContract) => {
      if (unit.links.some(({ request }) => request.location.kind === "string"))
        throw new Halt(
          unsupported("the code of a contract that imports by name", node, "The Flow CLI rewrites its imports."),
        );
      return byteArray(runtime, new TextEncoder().encode(unit.file.text), node);
    },

  "DeployedContract.publicTypes":
    ({ runtime, node }) =>
    ({ unit, name }: DeployedContract) => {
      const contract = typeIn(unit, [name]);
      const nested = contract && "nested" in contract ? [...contract.nested.values()] : [];
      if (!nested.every((type) => type.kind === "composite"))
        throw new Halt(unsupported("the run-time type of an interface or an entitlement", node));
      return runtime.newArray(arrayOf(TYPE), nested.map(typeValue), node);
    },
};

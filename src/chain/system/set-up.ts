import { systemContractAt } from "../../program/system-contracts.ts";
import type { Described, Instance } from "../../values/values.ts";
import { isConstant } from "../deployment/places.ts";
import { forgetField } from "../deployment/record-keeping.ts";
import type { Execution } from "../execution.ts";
import { startBeacon } from "./beacon.ts";
import { setUpFlowToken } from "./flow-token.ts";

/** Deploys one of Flow's own contracts as a chain has it. Says whether it is one for which that takes more than its `init`. */
export function setUpSystemContract(
  execution: Execution,
  contract: Instance,
  initialize: (values: readonly Described[]) => void,
): boolean {
  const { chain, runtime } = execution;
  const { name, address, fields, span } = contract.type;
  const system = systemContractAt(address, name);
  // A project may keep its own copy elsewhere. Outside a test, that is the only one.
  if (name === "FlowToken" && (system || !chain.rules.isEmulated) && contract.type.nested.has("Administrator")) {
    setUpFlowToken(execution, contract, initialize);
  } else if (name === "RandomBeaconHistory" && (system || !chain.rules.isEmulated)) {
    initialize([]);
    startBeacon(execution, contract);
  } else if (system?.needs !== undefined && chain.rules.isEmulated) {
    initialize([]);
    const skip = { statement: span, need: `${system.needs}, which cadnum lacks`, feature: system.needs };
    for (const field of fields) if (!isConstant(field)) forgetField(runtime, chain, contract, field, skip);
  } else return false;
  return true;
}

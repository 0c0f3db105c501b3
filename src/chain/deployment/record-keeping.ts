import type { Member } from "../../types/declared.ts";
import type { AssumptionKind } from "../../values/host.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { Instance } from "../../values/values.ts";
import type { Blockchain } from "../blockchain.ts";
import { isConstant } from "./places.ts";
import type { Assumed, DeploymentRecord, Skip } from "./record.ts";

const BLANK: DeploymentRecord = { isExposed: false, hasSettings: false, unknown: new Map(), assumptions: new Map() };

export function recordOf(chain: Blockchain, contract: Instance): DeploymentRecord {
  return chain.records.get(contract) ?? BLANK;
}

export function amend(chain: Blockchain, contract: Instance, changes: Partial<DeploymentRecord>): void {
  chain.records.set(contract, { ...recordOf(chain, contract), ...changes });
  contract.watched = true;
}

export function expose(chain: Blockchain, contract: Instance): void {
  if (!chain.rules.isEmulated && !contract.type.fields.every(isConstant)) amend(chain, contract, { isExposed: true });
}

/** Of each kind, the first counts. */
export function assume(chain: Blockchain, contract: Instance, assumed: readonly [AssumptionKind, Assumed][]): void {
  amend(chain, contract, { assumptions: new Map([...assumed, ...recordOf(chain, contract).assumptions]) });
}

export function forgetField(runtime: Runtime, chain: Blockchain, contract: Instance, field: Member, skip: Skip): void {
  const { unknown } = recordOf(chain, contract);
  if (contract.fields[field.index] !== undefined || !unknown.has(field))
    amend(chain, contract, { unknown: new Map([...unknown, [field, skip]]) });
  runtime.setField(contract, field.index, undefined);
}

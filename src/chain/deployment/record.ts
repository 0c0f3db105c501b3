import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { MISSING_IMPORTS } from "../../program/messages.ts";
import type { Member } from "../../types/declared.ts";
import type { AssumptionKind } from "../../values/host.ts";
import type { Instance } from "../../values/values.ts";
import { exampleOf } from "../arguments/refusal.ts";
import { isConstant } from "./places.ts";

/** A statement of `init` that did not run. */
export interface Skip {
  readonly statement: Span;
  /** What it lacked, to follow "it needs". */
  readonly need: string;
}

/** What is known of a contract's deployment. It goes when the deployment is undone, as the instance does. */
interface DeploymentRecord {
  /** An `init` that does not import it may change its fields all the same, by way of the chain. */
  isExposed: boolean;
  hasSettings: boolean;
  /** Why a field has no value, for as long as it has none. */
  readonly unknown: Map<Member, Skip>;
  /** What reading any of its fields takes for granted, and where that came about. */
  readonly assumptions: Map<AssumptionKind, Span>;
}

const records = new WeakMap<Instance, DeploymentRecord>();

export function recordOf(contract: Instance): DeploymentRecord {
  let record = records.get(contract);
  if (record === undefined) {
    record = { isExposed: false, hasSettings: false, unknown: new Map(), assumptions: new Map() };
    records.set(contract, record);
  }
  return record;
}

export function expose(contract: Instance): void {
  if (contract.type.fields.every(isConstant)) return;
  recordOf(contract).isExposed = true;
  contract.watched = true;
}

const UNKNOWN_FIELDS = "fields that `init` leaves unknown";

export function unknownField({ owner, name, type }: Member, { statement, need }: Skip, span: Span): Problem {
  const field = `${owner.name}.${name}`;
  const example = exampleOf(type);
  return {
    code: "unsupported",
    span,
    feature: UNKNOWN_FIELDS,
    message: `the value of ${quote(field)} is unknown`,
    label: "read here",
    related: [{ span: statement, text: "this statement of `init` could set or change it, and was skipped" }],
    notes: [`That statement needs ${need}.`],
    help: `give it one with ${quote(`--set ${field}=<literal>`)}${example ? `, such as ${quote(example)}` : ""}`,
  };
}

/** What a statement lacked, if it stopped with this problem. */
export function needOf({ feature, message }: Problem): string {
  if (feature === UNKNOWN_FIELDS) return `another field, and ${message}`;
  return feature === MISSING_IMPORTS ? `another contract, and ${message}` : `${feature}, which cadnum lacks`;
}

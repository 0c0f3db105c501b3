import type { Problem } from "../../diagnostics/problem.ts";
import { unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { MISSING_IMPORTS } from "../../program/messages.ts";
import type { Unit } from "../../program/unit.ts";
import type { Member } from "../../types/declared.ts";
import type { AssumptionKind } from "../../values/host.ts";
import { formatAddress } from "../../values/printer.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { Instance } from "../../values/values.ts";
import { exampleOf } from "../arguments/refusal.ts";
import { ANY_ACCOUNT, type Blockchain } from "../blockchain.ts";
import { isConstant } from "./places.ts";

/** A statement of `init` that did not run. */
export interface Skip {
  readonly statement: Span;
  /** What it lacked, to follow "it needs". */
  readonly need: string;
  /** Set where it is no statement but a whole contract of Flow's that is not set up: the feature that this would take. */
  readonly feature?: string;
  /** Set where the statement is not one of `init`: what a run that needs the field stops with. */
  readonly problem?: Problem;
}

/** What is known of a contract that was deployed on demand. */
export interface DeploymentRecord {
  /** An `init` that does not import it may change its fields all the same, by way of the chain. */
  readonly isExposed: boolean;
  readonly hasSettings: boolean;
  /** Why a field has no value, for as long as it has none. */
  readonly unknown: ReadonlyMap<Member, Skip>;
  /** What reading any of its fields takes for granted, and where that came about. */
  readonly assumptions: ReadonlyMap<AssumptionKind, Assumed>;
}

/** Where something was taken for granted, and whether the user gave its value. */
export type Assumed = Span & { readonly isGiven?: boolean };

const BLANK: DeploymentRecord = { isExposed: false, hasSettings: false, unknown: new Map(), assumptions: new Map() };

export function recordOf(chain: Blockchain, contract: Instance): DeploymentRecord {
  return chain.records.get(contract) ?? BLANK;
}

export function amend(chain: Blockchain, contract: Instance, news: Partial<DeploymentRecord>): void {
  chain.records.set(contract, { ...recordOf(chain, contract), ...news });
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

const UNKNOWN_FIELDS = "fields that `init` leaves unknown";

export function unknownField({ owner, name, type }: Member, skip: Skip, span: Span): Problem {
  const { statement, need, feature, problem } = skip;
  if (problem) return { ...problem, span };
  const field = `${owner.name}.${name}`;
  if (feature) return unsupported(feature, span, `Flow sets up ${quote(field)} in a way that cadnum does not.`);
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

const UNKNOWN_ACCOUNTS = "accounts that an `init` leaves unknown";

export function unknownAccount(address: bigint, { statement, need }: Skip, span: Span): Problem {
  const account = address === ANY_ACCOUNT ? "any account" : `the account ${formatAddress(address)}`;
  return {
    ...unsupported(UNKNOWN_ACCOUNTS, span, `That statement needs ${need}.`),
    message: `what ${account} holds is unknown`,
    label: "needed here",
    related: [{ span: statement, text: "this statement of `init` could change it, and was skipped" }],
    help: "give the `init` its arguments under `deployments` in `flow.json`, or deploy the contract in a --setup",
  };
}

export function undeployable({ file }: Unit, cause: Problem, span: Span): Problem {
  return {
    ...unsupported(
      UNKNOWN_ACCOUNTS,
      span,
      `Its \`init\` could have changed any. ${quote(file.path)} fails with: ${cause.message}`,
    ),
    message: "what accounts hold is unknown, since an imported contract cannot be deployed",
    label: "needed here",
    related: [{ span: cause.span, text: "it fails here" }],
  };
}

/** What a statement lacked, if it stopped with this problem. */
export function needOf({ feature, message }: Problem): string {
  if (feature === UNKNOWN_FIELDS) return `another field, and ${message}`;
  if (feature === UNKNOWN_ACCOUNTS) return `an account, and ${message}`;
  return feature === MISSING_IMPORTS ? `another contract, and ${message}` : `${feature}, which cadnum lacks`;
}

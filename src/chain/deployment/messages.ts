import { type Problem, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { MISSING_IMPORTS } from "../../program/messages.ts";
import type { Unit } from "../../program/unit.ts";
import type { Member } from "../../types/declared.ts";
import { formatAddress } from "../../values/printer.ts";
import { exampleOf } from "../arguments/refusal.ts";
import { ANY_ACCOUNT } from "../blockchain.ts";
import type { Skip } from "./record.ts";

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

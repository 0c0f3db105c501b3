import type { AccountNames } from "../chain/account-names.ts";
import { readArguments } from "../chain/arguments/arguments.ts";
import type { Change } from "../chain/commit/changes.ts";
import type { Execution } from "../chain/execution.ts";
import type { ArgumentOptions } from "../chain/options.ts";
import { keywordOf, type Sending, transact } from "../chain/transactions.ts";
import { Halt } from "../diagnostics/problem.ts";
import type { Value } from "../values/values.ts";
import type { ChainStateOptions } from "./options.ts";

export type Sendable = Pick<Sending, "sources" | "program" | "transaction">;

/** Sends a transaction with arguments and signers as a user writes them. Throws a `Halt`, and then has changed nothing. */
export function sendTransaction(
  execution: Execution,
  names: AccountNames,
  { sources, program, transaction }: Sendable,
  given: ArgumentOptions & Pick<ChainStateOptions, "signers">,
  wantsChanges = true,
): Change[] {
  const signers = names.signers(given.signers, transaction.prepare?.parameters.length ?? 0);
  const values = (): Value[] => {
    const recipient = { name: "transaction", span: keywordOf(transaction), parameters: transaction.parameters };
    const { values: read, problems } = readArguments(execution, recipient, given);
    if (problems[0]) throw new Halt(problems[0]);
    names.open();
    return read;
  };
  return withAccountNames(transact(execution, { sources, program, transaction, signers, values, wantsChanges }), names);
}

export function withAccountNames(changes: Change[], names: AccountNames): Change[] {
  for (const change of changes) {
    const account = names.nameOf(change.address);
    if (account !== undefined) change.account = account;
  }
  return changes;
}

import type { Program, Transaction } from "../checker/tree.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { Halt } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { plural } from "../diagnostics/wording.ts";
import type { ReferenceType } from "../types/types.ts";
import type { Value } from "../values/values.ts";
import { accountAs } from "./chain-values.ts";
import type { Change } from "./commit/changes.ts";
import { commit } from "./commit/commit.ts";
import type { Execution } from "./execution.ts";

export interface Sending {
  readonly program: Program;
  readonly transaction: Transaction;
  readonly sources: SourceMap;
  readonly signers: readonly bigint[];
  /** It is asked once the transaction has begun. */
  readonly values: () => readonly Value[];
  readonly wantsChanges: boolean;
}

/** Runs a transaction whole or, if it throws, not at all. Its imports are deployed first, and stay so. */
export function transact(execution: Execution, sending: Sending): Change[] {
  const { program, transaction, sources, signers, wantsChanges } = sending;
  const parameters = transaction.prepare?.parameters ?? [];
  if (signers.length !== parameters.length) throw new Halt(wrongSigners(transaction, signers.length));
  execution.deployer.deployAll();
  return atomically(execution, keywordOf(transaction), wantsChanges, () => {
    const accounts = parameters.map(({ type }, index) =>
      accountAs(type as ReferenceType, signers[index] ?? 0n, execution.runtime),
    );
    execution.interpreter.runTransaction(sources, program, transaction, sending.values(), accounts);
  });
}

/** Does something to the chain as one transaction. */
export function atomically(execution: Execution, span: Span, wantsChanges: boolean, act: () => void): Change[] {
  const { journal } = execution.chain;
  const start = journal.snapshot();
  execution.isTransaction = true;
  try {
    act();
    return commit(execution, start, span, wantsChanges);
  } catch (thrown) {
    journal.restore(start);
    throw thrown;
  }
}

export function keywordOf({ span: { start } }: Transaction): Span {
  return { start, end: start + "transaction".length };
}

function wrongSigners(transaction: Transaction, given: number): Problem {
  const { parameters = [] } = transaction.prepare ?? {};
  return {
    code: "invalid-argument",
    span: parameters[0]?.span ?? keywordOf(transaction),
    message: `the transaction takes ${plural(parameters.length, "signer")}, but is given ${given}`,
    help:
      parameters.length > 0
        ? "give one signer for each parameter of `prepare`"
        : "it has no parameter of `prepare`, so give no signer",
    phrase: `authorizer count mismatch for transaction: expected ${parameters.length}, got ${given}`,
  };
}

import type { ExampleStatement } from "../reading/example-code.ts";
import { usedAhead } from "../reading/names.ts";
import { assumeAccounts } from "./assumed-accounts.ts";
import { BlockRun } from "./block-run.ts";
import type { ExampleRun } from "./example-run.ts";
import { runMain } from "./script-run.ts";
import { runTransaction } from "./transaction-run.ts";

/** Takes an example's top-level statements, each transaction in its place, and then the body of its `main`. */
export function runExample(run: ExampleRun): void {
  const { state, options } = run;
  const { isExcerpt, whyNotRun } = options;
  const { statements, main, transactions } = options.code;
  const isClaimedWrong = (statement: ExampleStatement): boolean => run.errorClaimsOn(statement).length > 0;
  state.hoist(main ? statements : usedAhead(statements, isExcerpt, isClaimedWrong), isExcerpt);
  // An error may be claimed of an account that lacks an entitlement.
  if (isExcerpt && !run.allowsStaticError) run.assumedAccounts = assumeAccounts(state, options.code);
  const top = new BlockRun(run, state, statements, { whyNotRun });
  top.test(run.observationsOn(undefined), undefined);
  const bodies = new Map(transactions.map((each) => [each.statement, each]));
  top.run((statement) => {
    const transaction = bodies.get(statement);
    return transaction && runTransaction(run, top, transaction);
  });
  for (const name of run.assumedAccounts) if (!state.declarationOf(name)) state.undeclare(name);
  if (main) runMain(run, main, top.whyNotRun);
}

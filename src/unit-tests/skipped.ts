import { ANY_ACCOUNT } from "../chain/blockchain.ts";
import type { World } from "../chain/deployment/effects.ts";
import { effectsOf } from "../chain/deployment/effects.ts";
import type { TestExecution } from "../chain/emulator/test-execution.ts";
import type { Program, Variable } from "../checker/tree.ts";
import type { Node } from "../checker/walk.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";

interface Skipped {
  readonly name: string;
  readonly problem: Problem;
}

/** Tests share their state. When one is cut short, all that it could have changed becomes unknown. */
export function forgetEffects(
  execution: TestExecution,
  program: Program,
  { name, problem }: Skipped,
  code: readonly Node[],
): void {
  const { runtime, imports, emulator } = execution;
  const definitions = new Map<Variable, Node>(
    program.statements.flatMap((each) =>
      each.kind === "function" || each.kind === "declaration" ? [[each.variable, each]] : [],
    ),
  );
  const world: World = {
    sources: imports.sources,
    types: () => imports.typesUpTo(undefined, execution.declared()),
    isIncomplete: () => false,
    definitionOf: (variable) => definitions.get(variable),
  };
  const unknown = (what: string, span: Span): Problem => ({
    ...unsupported("what a skipped test may have changed", span),
    message: `${what} is unknown, since ${quote(name)} did not run to its end`,
    notes: [],
    // What would mend the first skip mends these too.
    feature: problem.feature,
    help: problem.help,
  });
  for (const place of effectsOf(code, program.frame, world).changes) {
    if (place.kind === "account") {
      const { unknownAccounts } = emulator.chain;
      if (!unknownAccounts.get(ANY_ACCOUNT))
        unknownAccounts.set(ANY_ACCOUNT, { problem: (span) => unknown("the state of the chain", span) });
    } else if (place.kind === "variable") {
      const cell = runtime.cellOf(place);
      runtime.assign(cell, undefined);
      cell.unknown = unknown(quote(place.name), place.span);
    } else execution.forget(place, unknown(quote(`${place.owner.name}.${place.name}`), place.span));
  }
}

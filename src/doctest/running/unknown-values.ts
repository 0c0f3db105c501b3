import type { Place } from "../../chain/deployment/places.ts";
import { forgetField } from "../../chain/deployment/record-keeping.ts";
import type { Execution } from "../../chain/execution.ts";
import type { Variable } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { NOWHERE } from "../../diagnostics/span.ts";
import type { Workspace } from "../../run/workspace.ts";
import type { Member } from "../../types/declared.ts";
import type { WhyUnknown } from "./results.ts";

// A place that skipped code may have changed loses its value. A run that gets to it then stops, and says why.

interface UnknownValue extends Problem {
  readonly why: WhyUnknown;
}

/** Set if this is the problem of a run that needed a value which has been forgotten. */
export function whyForgotten(problem: Problem | UnknownValue | undefined): WhyUnknown | undefined {
  return problem && "why" in problem ? problem.why : undefined;
}

export function forgetValues(workspace: Workspace, places: Iterable<Place>, why: WhyUnknown, maxSteps: number): void {
  const problem: UnknownValue = { code: "unsupported", span: NOWHERE, message: "the value is unknown", why };
  const fields = new Map<Member["owner"], Member[]>();
  const others: Exclude<Place, Member>[] = [];
  for (const place of places) {
    if (place.kind === "variable" || place.kind === "account") others.push(place);
    else fields.set(place.owner, [...(fields.get(place.owner) ?? []), place]);
  }
  // Each contract is deployed first, or its `init` would later give the fields values. One that cannot be has none.
  for (const [owner, members] of fields) {
    if (owner.kind !== "composite") continue;
    workspace.perform(maxSteps, ({ runtime, chain, interpreter }) => {
      const contract = interpreter.contract(owner, owner.span);
      for (const field of members)
        forgetField(runtime, chain, contract, field, { statement: NOWHERE, need: "", problem });
    });
  }
  if (others.length === 0) return;
  workspace.perform(maxSteps, (execution) => {
    for (const place of others) {
      if (place.kind === "variable") forgetVariable(execution, place, problem);
      else if (!execution.chain.unknownAccounts.get(place.address))
        execution.chain.unknownAccounts.set(place.address, { problem: (span) => ({ ...problem, span }) });
    }
  });
}

function forgetVariable({ runtime }: Execution, variable: Variable, problem: Problem): void {
  const cell = runtime.cellOf(variable);
  if (cell.value !== undefined || cell.unknown === undefined) cell.unknown = problem;
  runtime.assign(cell, undefined);
}

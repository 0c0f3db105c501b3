import type { OpenedFile } from "../run/opened-file.ts";
import type { Claim, Formula } from "./claim/formula.ts";
import { decide } from "./decide.ts";
import type { Ending } from "./encoding/paths.ts";
import { findPrecondition } from "./precondition.ts";
import type { Refutation } from "./replay.ts";
import { Replay } from "./replay.ts";
import type { Verdict } from "./report.ts";
import { search } from "./solver/search.ts";
import type { Solver } from "./solver/solver.ts";
import type { Model } from "./terms/evaluate.ts";
import { evaluator } from "./terms/evaluate.ts";
import { and, anyOf, not, TRUE } from "./terms/logic.ts";
import { describeClaim, describePlace, describeQuestion, invalidFileVerdict, unknownVerdict } from "./wording.ts";

export interface Effort {
  /** In seconds. */
  readonly timeout: number;
  readonly unroll: number;
}

/** Shares of the timeout. */
const SHARE_FOR_PROBE = 0.1;
const SHARE_FOR_PRECONDITION = 0.5;
const SHARE_FOR_REFUSALS = 0.1;

export async function proveFunction(
  file: OpenedFile,
  claim: Claim,
  solver: Solver,
  { timeout, unroll }: Effort,
): Promise<Verdict> {
  const deadline = performance.now() + timeout * 1000;
  const after = (share: number): number => Math.min(deadline, performance.now() + timeout * 1000 * share);
  const { task } = claim;
  const replay = new Replay(file, task, deadline);

  const withPrecondition = async (refutation: Refutation): Promise<Verdict> => {
    if (!["avoidable-abort", "out-of-range"].includes(refutation.finding.kind)) return refutation;
    const precondition = await findPrecondition(claim, solver, { unroll, deadline: after(SHARE_FOR_PRECONDITION) });
    return precondition ? { ...refutation, precondition } : refutation;
  };

  // The probe runs in the state that deployment leaves, which a field's range may rule out.
  const probed = claim.fieldDomains.size === 0 ? replay.probe(after(SHARE_FOR_PROBE)) : undefined;
  if (probed) return withPrecondition(probed);

  const decision = await decide(claim, solver, { unroll, deadline });
  if (decision.kind === "fails") {
    const { formula, model, ending } = decision;
    const refutation = replay.confirmModel(formula, model) ?? (await confirmExactly(formula, replay, solver, deadline));
    return refutation ? withPrecondition(refutation) : unconfirmedVerdict(file, formula, model, ending);
  }
  if (decision.kind !== "holds") return unknownVerdict(file, decision, timeout);

  // Cadence runs no part of a file that has an error, even one that this function never reaches.
  const error = file.firstError();
  if (error) return invalidFileVerdict(error);

  const { formula } = decision;
  const returning = replay.hasReturned ? "some" : (await search(solver, [formula.returns], deadline)).status;
  if (returning === "none")
    return {
      verdict: "unknown",
      cause: "vacuous",
      reason: "it returns for no input in range, so there is nothing to prove",
    };
  if (returning === "unknown") {
    const reason = `the solver gave up, within a timeout of ${timeout} s, on whether any input in range returns`;
    return { verdict: "unknown", cause: "timeout", reason };
  }
  const refusals = formula.endings.flatMap(({ kind, when }) => (kind === "refusal" ? when : []));
  const refusing = replay.hasRefused ? "some" : (await search(solver, refusals, after(SHARE_FOR_REFUSALS))).status;
  return {
    verdict: "proved",
    claim: describeClaim(file, task, formula, refusing !== "none"),
    given: Object.fromEntries(formula.given),
    refuses: refusing === "unknown" ? "perhaps" : refusing,
  };
}

/** Looks again, among the inputs on which an ordinary run follows the formula. */
async function confirmExactly(
  formula: Formula,
  replay: Replay,
  solver: Solver,
  deadline: number,
): Promise<Refutation | undefined> {
  const isExact = not(anyOf(formula.inexact.map(({ when }) => when)));
  if (isExact === TRUE) return undefined;
  const faults = formula.endings.flatMap(({ kind, when }) => (kind === "fault" ? and(when, isExact) : []));
  const found = await search(solver, faults, deadline);
  return found.status === "some" ? replay.confirmModel(formula, found.model) : undefined;
}

function unconfirmedVerdict(file: OpenedFile, { inexact }: Formula, model: Model, ending: Ending): Verdict {
  const index = evaluator(inexact.map(({ when }) => when))(model).indexOf(1n);
  const why = inexact[index]?.why ?? "no input was found that cadnum can build and run to show it";
  const reason = `the solver finds that ${describeQuestion(file, ending)} (${describePlace(file, ending.span)}), but ${why}`;
  return { verdict: "unknown", cause: "unconfirmed", reason };
}

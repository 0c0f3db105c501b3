import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { Random } from "../inputs/random.ts";
import { DEFAULT_CALLS, DEFAULT_DEPTH, DEFAULT_SEED, type ProbeOptions } from "../options.ts";
import type { ActionReport, ActionStop, FunctionReport, ProbeReport } from "../report.ts";
import { isComparison, RepeatingTrail } from "../runs/trail.ts";
import { Watched } from "../runs/watched.ts";
import { describeUnreached } from "../unreached.ts";
import { describeStep, SequenceFindings } from "./findings.ts";
import { type ActionCall, type ActionResult, Harness } from "./harness.ts";
import type { SequencePlan } from "./plan.ts";
import { SequenceSearch } from "./search.ts";
import type { Counterparts } from "./shrink.ts";
import { shrinkSequence } from "./shrink.ts";
import type { Reason } from "./tally.ts";
import { Replayer } from "./violations.ts";

/** The steps on the chain that shrinking one finding may take. */
const SHRINKING_WORK = 50_000_000;

/** Searches for sequences of a test file's actions that break its invariants. Each invariant is reported as a function. */
export function probeSequences(plan: SequencePlan, options: ProbeOptions): ProbeReport {
  const { source, actions, diagnostics } = plan;
  if (actions.length === 0) return { functions: [], diagnostics };
  const { calls: budget = DEFAULT_CALLS, depth = DEFAULT_DEPTH, seed = DEFAULT_SEED, failOn = [] } = options;
  const invariants = plan.invariants.map(({ name }) => name);
  const watched = new Watched({ trail: new RepeatingTrail(), findsCycles: false });
  const harness = new Harness(source, watched);
  harness.setUp();
  const start = harness.checkpoint();
  const onProgress = (): void =>
    options.onProgress?.({
      name: "sequences",
      index: 0,
      count: 1,
      budget,
      calls: search.calls,
      findings: search.counterexamples.length,
    });
  const search: SequenceSearch = new SequenceSearch(
    harness,
    watched.trail,
    { actions, invariants, failOn, budget, depth, onProgress },
    new Random(`${seed}`),
  );
  onProgress();
  search.run();

  start();
  const [replayer, findings] = [new Replayer(harness, invariants), new SequenceFindings(plan)];
  const { emulator } = harness.execution;
  const counterparts: Counterparts = (steps, argument) => {
    replayer.replay(steps.slice(0, -1), undefined);
    watched.trail.clear();
    harness.act(steps.at(-1) as ActionCall);
    const points = watched.trail.passedPoints().filter(isComparison);
    return points.flatMap(({ left, right }) => (left === argument ? right : right === argument ? left : []));
  };
  const confirmed = search.counterexamples.flatMap(({ violation, sequences }) => {
    const end = emulator.work + SHRINKING_WORK;
    const steps = shrinkSequence(
      sequences,
      (each) => (emulator.work > end ? undefined : replayer.replay(each, violation)?.results.length),
      counterparts,
    );
    const finding = findings.finding(steps, violation);
    return finding ? { name: violation.name, finding } : [];
  });
  const reportOn = (name: string, span: Span, answered: number, undecided: number): FunctionReport => ({
    name,
    calls: search.calls,
    ...plan.place(span),
    findings: confirmed.flatMap((each) => (each.name === name ? each.finding : [])),
    returned: answered,
    undecided,
    exhaustive: false,
    cutShort: search.isCutShort,
    aborts: [],
    unreached: [],
  });
  const functions = [
    ...plan.invariants.map(({ name, span }) => {
      const { answered = 0, undecided = 0 } = search.asked.get(name) ?? {};
      return reportOn(name, span, answered, undecided);
    }),
    ...[...search.tallies]
      .filter(([action]) => invariants.length === 0 || confirmed.some(({ name }) => name === action.name))
      .map(([{ name, variable }, { calls, aborted }]) => reportOn(name, variable.span, calls - aborted, 0)),
  ];
  for (const report of functions) options.onFunction?.(report);
  return {
    functions,
    diagnostics,
    sequences: {
      calls: search.calls,
      depth,
      actions: reportActions(plan, search, findings),
      unreached: describeUnreached(search.corpus.untaken(), plan.isInContract, plan),
    },
  };
}

function reportActions(plan: SequencePlan, search: SequenceSearch, findings: SequenceFindings): ActionReport[] {
  // The search's aborts carry no message, so the sequence is run again.
  const describe = (
    reason: Reason | undefined,
    problemsOf: (result: ActionResult) => readonly (Problem | undefined)[],
  ): ActionStop | undefined => {
    if (reason === undefined) return undefined;
    const { count, steps, problem } = reason;
    const result = findings.lastResult(steps);
    const { message } =
      (result && problemsOf(result).find((each) => each?.span.start === problem.span.start)) ?? problem;
    return { count, ...plan.place(problem.span), message, sequence: steps.map((step) => describeStep(step)) };
  };
  return [...search.tallies].map(([{ name, variable }, tally]) => {
    const { calls, transactions, succeeded, aborted } = tally;
    const failure = describe(tally.commonestFailure, ({ failures }) => failures);
    const abort = describe(tally.commonestAbort, (result) => [result.abort]);
    return {
      name,
      ...plan.place(variable.span),
      calls,
      transactions,
      succeeded,
      aborted,
      ...(failure && { failure }),
      ...(abort && { abort }),
    };
  });
}

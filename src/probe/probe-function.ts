import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import { Examiner } from "./examiner.ts";
import { Findings } from "./findings.ts";
import { Random } from "./inputs/random.ts";
import type { Task } from "./plan.ts";
import type { FunctionReport, ProbeAbort, UnreachedBranch } from "./report.ts";
import { Runner } from "./runs/runner.ts";
import { ALLOWANCE, isSamePlace, Search, type Stop } from "./search/search.ts";
import { shrink } from "./search/shrink.ts";
import { describeObstacle, exampleOf, type Skipped } from "./subjects.ts";

/** An abort that is no finding deserves a readable input, but not a long search for one. */
const CALLS_TO_SHRINK_AN_ABORT = 400;
const STEPS_TO_SHRINK_AN_ABORT = 200_000;

export interface Effort {
  readonly calls: number;
  readonly seed: number;
  readonly onProgress: (calls: number, findings: number) => void;
  /** Whether a branch there is this function's to report. */
  readonly owns: (span: Span) => boolean;
}

export function skippedReport(file: OpenedFile, { name, span, skipped, unfit }: Skipped): FunctionReport {
  const nothing = {
    findings: [],
    returned: 0,
    undecided: 0,
    exhaustive: false,
    cutShort: false,
    aborts: [],
    unreached: [],
  };
  return { name, calls: 0, skipped, ...(unfit && { unfit }), ...file.place(span), ...nothing };
}

/** Each function has runs and random numbers of its own, so that its report does not depend on what else is probed. */
export function probeFunction(file: OpenedFile, task: Task, effort: Effort): FunctionReport {
  const { name, span, domains } = task;
  const examiner = new Examiner(file, task, task.rules);
  const search: Search = new Search(examiner, domains, new Random(`${effort.seed} ${name}`), effort.calls, () =>
    effort.onProgress(search.calls, search.suspects.length),
  );
  search.run();
  const ordinary = new Runner(file, task, undefined, task.rules.properties);
  const { calls, returned, undecided, isExhaustive, obstacle } = search;
  if (obstacle) {
    const problem = ordinary.call(obstacle.input, ALLOWANCE) ?? obstacle.problem;
    return skippedReport(file, { name, span, skipped: describeObstacle(file, problem) });
  }
  const findings = new Findings(file, task, examiner, ordinary).of(search.suspects);
  const aborts = search.stops
    .toSorted((a, b) => a.problem.span.start - b.problem.span.start)
    .map((stop) => describeStop(file, task, examiner, ordinary, stop));
  const unreached = search.corpus
    .untaken()
    .flatMap(({ arm }) => (arm && effort.owns(arm.span) ? arm : []))
    .sort((a, b) => a.span.start - b.span.start)
    .map(
      (arm): UnreachedBranch => ({
        ...file.place(arm.span),
        message: `${quote(file.sources.text(arm.span))} ${arm.neverTaken}`,
      }),
    );
  return {
    name,
    calls,
    ...file.place(span),
    findings,
    returned,
    undecided,
    exhaustive: isExhaustive,
    cutShort: !isExhaustive && calls < effort.calls,
    aborts,
    unreached,
  };
}

function describeStop(file: OpenedFile, task: Task, examiner: Examiner, ordinary: Runner, stop: Stop): ProbeAbort {
  const { reason, count, problem: seen } = stop;
  const end = examiner.work + STEPS_TO_SHRINK_AN_ABORT;
  const input = shrink(task.domains, stop.input, CALLS_TO_SHRINK_AN_ABORT, (candidate) => {
    if (examiner.work > end) return undefined;
    const other = examiner.examine(candidate, ALLOWANCE / 10).stop;
    return other?.reason === reason && isSamePlace(other.problem.span, seen.span) ? 0 : undefined;
  });
  // The search's own aborts have no words.
  const { message } = ordinary.call(input, ALLOWANCE) ?? ordinary.breach()?.problem ?? seen;
  const place = file.place(reason === "property-aborted" ? task.span : seen.span);
  return { reason, count, ...exampleOf(task, input), ...place, operation: file.sources.text(seen.span), message };
}

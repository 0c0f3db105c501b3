import type { Span } from "../diagnostics/span.ts";
import { abridge, quote } from "../diagnostics/wording.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import { Examiner } from "./examiner.ts";
import { exampleOf } from "./examples.ts";
import { Findings } from "./findings.ts";
import type { Constant } from "./inputs/amounts.ts";
import { isPlain, numbersOf } from "./inputs/domain.ts";
import { Random } from "./inputs/random.ts";
import type { Task } from "./plan.ts";
import type { FunctionReport, ProbeAbort } from "./report.ts";
import { Runner } from "./runs/runner.ts";
import { type AbortSighting, ALLOWANCE, isSamePlace, Search } from "./search/search.ts";
import { shrink } from "./search/shrink.ts";
import { describeObstacle, type Skipped } from "./subjects.ts";
import { describeUnreached } from "./unreached.ts";

/** An abort that is no finding deserves a readable input, but not a long search for one. */
const CALLS_TO_SHRINK_AN_ABORT = 400;
const STEPS_TO_SHRINK_AN_ABORT = 200_000;

/** Building values is slow. If the function has nothing that can fail, these calls only show that it can be called. */
const CALLS_IF_IT_CANNOT_FAIL = 100;

export interface SearchSettings {
  readonly calls: number;
  readonly seed: number;
  readonly onProgress: (calls: number, findings: number) => void;
  readonly onFinding?: Findings["onFinding"];
  /** Numbers of the state, for the inputs to lie near. */
  readonly constants?: (() => readonly Constant[]) | undefined;
  /** Whether a branch there is this function's to report. */
  readonly owns: (span: Span) => boolean;
}

export function skippedReport(
  file: OpenedFile,
  { name, span, skipped, unfit, hasArithmetic }: Skipped,
): FunctionReport {
  const nothing = {
    findings: [],
    returned: 0,
    undecided: 0,
    exhaustive: false,
    cutShort: false,
    aborts: [],
    unreached: [],
  };
  return {
    name,
    calls: 0,
    skipped,
    ...(unfit && { unfit }),
    ...(hasArithmetic && { arithmetic: "unreached" }),
    ...file.place(span),
    ...nothing,
  };
}

/** Each function has runs and random numbers of its own, so that its report does not depend on what else is probed. */
export function probeFunction(file: OpenedFile, task: Task, settings: SearchSettings): FunctionReport {
  const { name, span, domains, extras, rules } = task;
  const needsFewCalls =
    extras?.cannotFail && !domains.every(isPlain) && rules.properties.length === 0 && !rules.against;
  const examiner = new Examiner(file, task, rules);
  const search: Search = new Search(examiner, domains, new Random(`${settings.seed} ${name}`), settings.calls, () =>
    settings.onProgress(search.calls, search.suspects.length),
  );
  for (const constant of settings.constants?.() ?? []) search.generator.learn(constant);
  if (needsFewCalls) search.enough = CALLS_IF_IT_CANNOT_FAIL;
  search.run();
  examiner.runner.builder.listener = undefined;
  const compared = examiner.other?.compared;
  const ordinary = new Runner(file, task, undefined, rules.properties);
  const { calls, returned, undecided, isExhaustive, obstacle } = search;
  if (obstacle) {
    const problem = ordinary.call(obstacle.input, ALLOWANCE) ?? obstacle.problem;
    const reason = describeObstacle(file, problem);
    return skippedReport(file, {
      ...task,
      skipped: obstacle.reason === "unbuilt" ? `its values could not be built: ${reason}` : reason,
    });
  }
  const finder = new Findings(file, task, examiner, ordinary);
  finder.onFinding = settings.onFinding;
  const findings = finder.of(search.suspects);
  const [commonest] = search.stops.filter(({ reason }) => reason === "unbuilt").sort((a, b) => b.count - a.count);
  // Many drawn values are refused. That is worth reporting only if few calls got to the function.
  const unbuilt = commonest && search.unbuilt > calls * 0.9 ? [{ ...commonest, count: search.unbuilt }] : [];
  const aborts = [...search.stops.filter(({ reason }) => reason !== "unbuilt"), ...unbuilt]
    .toSorted((a, b) => a.problem.span.start - b.problem.span.start)
    .map((stop) => reportAbort(file, task, examiner, ordinary, stop));
  const notCompared = compared === 0 ? "the other version could be run on none of its inputs" : task.notCompared;
  const unreached = describeUnreached(search.corpus.untaken(), settings.owns, {
    place: (span) => file.place(span),
    text: (span) => file.sources.text(span),
  });
  return {
    name,
    calls,
    ...file.place(span),
    findings,
    ...(task.hasArithmetic && { arithmetic: examiner.hasComputed ? "reached" : "unreached" }),
    ...(compared !== undefined && { compared }),
    ...(notCompared !== undefined && { notCompared }),
    returned,
    undecided,
    // A supertype got the values of only one of its types.
    exhaustive: isExhaustive && !domains.some((domain) => numbersOf(domain)?.needsCast),
    cutShort: !isExhaustive && calls < settings.calls && calls - search.unbuilt < search.enough,
    aborts,
    unreached,
  };
}

function reportAbort(
  file: OpenedFile,
  task: Task,
  examiner: Examiner,
  ordinary: Runner,
  stop: AbortSighting,
): ProbeAbort {
  const { reason, count, problem: seen } = stop;
  const end = examiner.work + STEPS_TO_SHRINK_AN_ABORT;
  const input = shrink(task.domains, stop.input, CALLS_TO_SHRINK_AN_ABORT, (candidate) => {
    if (examiner.work > end) return undefined;
    const other = examiner.examine(candidate, ALLOWANCE / 10).stop;
    return other?.reason === reason && isSamePlace(other.problem.span, seen.span) ? 0 : undefined;
  });
  // The search's aborts carry no message, so an ordinary run supplies it.
  const { message, stage, said, span } = ordinary.call(input, ALLOWANCE) ?? ordinary.breach()?.problem ?? seen;
  const place = file.place(reason === "property-aborted" ? task.span : seen.span);
  return {
    reason,
    count,
    ...exampleOf(task, input),
    ...place,
    operation: file.sources.text(seen.span),
    message,
    ...(stage === "pre" && { precondition: said ? abridge(said) : quote(file.sources.text(span)) }),
  };
}

import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { encloses } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { Examiner } from "../probe/examiner.ts";
import { exampleOf } from "../probe/examples.ts";
import { Findings } from "../probe/findings.ts";
import type { Datum, Domain, Input } from "../probe/inputs/domain.ts";
import { contains, showDatum } from "../probe/inputs/domain.ts";
import { Generator } from "../probe/inputs/generator.ts";
import { leavesOf } from "../probe/inputs/leaves.ts";
import { Random } from "../probe/inputs/random.ts";
import { hasExtremeAmount } from "../probe/inputs/roundness.ts";
import type { Task } from "../probe/plan.ts";
import type { Property } from "../probe/properties.ts";
import type { FindingKind, ProbeFinding } from "../probe/report.ts";
import { FAILING_ABORTS } from "../probe/report.ts";
import { Runner } from "../probe/runs/runner.ts";
import { isSamePlace, LARGE_ALLOWANCE, Search } from "../probe/search/search.ts";
import { shrink } from "../probe/search/shrink.ts";
import { showValue } from "../probe/showing.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import type { Formula } from "./claim/formula.ts";
import type { ConditionMessage } from "./encoding/paths.ts";
import type { Verdict } from "./report.ts";
import type { Model } from "./terms/evaluate.ts";

// Runs the function with the interpreter. Only such a run can refute a claim, so a mistake in the formula cannot.

/** How a run breaks the claim. */
interface Violation {
  /** Of the abort, or of the property that is false. */
  readonly span: Span;
  readonly problem?: Problem | undefined;
  /** The function returned, and then this property was false or aborted. */
  readonly property?: Property;
}

export type Refutation = Required<Pick<Verdict, "verdict" | "args" | "finding">> & Pick<Verdict, "set">;

const QUICK_CALLS = 1_500;
const SHRINKING_CALLS = 1_000;
/** Each of these deploys the contracts anew. */
const SHRINKING_DEPLOYMENTS = 150;

class OutOfTime {}

/** A probe's budget counts calls and steps. That does not bound the time, since one call may deploy a whole project. */
class TimedExaminer extends Examiner {
  until = Infinity;

  override examine(...given: Parameters<Examiner["examine"]>): ReturnType<Examiner["examine"]> {
    if (performance.now() > this.until) throw new OutOfTime();
    return super.examine(...given);
  }
}

export class Replay {
  /** Whether the quick probe has seen a call return, and one be refused. */
  hasReturned = false;
  hasRefused = false;
  private readonly file: OpenedFile;
  private readonly task: Task;
  private readonly runner: Runner;
  private readonly deadline: number;
  /** Those that the formula knows. A run that stops in one does not say that a condition was false. */
  private messages: readonly ConditionMessage[] = [];

  constructor(file: OpenedFile, task: Task, deadline: number) {
    // Every abort counts, whatever a comment excuses, and no loss of digits does.
    const rules = { ...task.rules, failOn: FAILING_ABORTS, allows: (kind: FindingKind) => kind === "precision-loss" };
    this.file = file;
    this.task = { ...task, rules };
    this.runner = new Runner(file, task, undefined, rules.properties);
    this.deadline = deadline;
  }

  /** A short search, in the state just after deployment. */
  probe(until: number): Refutation | undefined {
    const { file, task } = this;
    const examiner = new TimedExaminer(file, task, task.rules);
    examiner.until = until;
    const quick = new Search(examiner, task.domains, new Random(task.name), QUICK_CALLS, () => {});
    try {
      quick.run();
    } catch (thrown) {
      if (!(thrown instanceof OutOfTime)) throw thrown;
    }
    this.hasReturned = quick.returned > 0;
    this.hasRefused = quick.stops.some(({ reason }) => reason === "refusal");
    // To a probe, the pre-condition of a function that is called is a refusal too.
    const aborts = quick.stops.filter(
      ({ reason, problem }) =>
        reason !== "unbuilt" && isAbort(problem) && (reason !== "refusal" || !isRefusal(problem)),
    );
    for (const { input } of [...quick.suspects, ...aborts].sort((a, b) => a.awkwardness - b.awkwardness)) {
      const refutation = this.confirm(input);
      if (refutation) return refutation;
    }
    return undefined;
  }

  /** Runs the input that a model chooses. A parameter that a model cannot spell, such as text, gets an everyday value. */
  confirmModel({ parameters, fields, endings }: Formula, model: Model): Refutation | undefined {
    this.messages = endings.flatMap(({ message }) => message ?? []);
    const { domains, extras } = this.task;
    const everyday = new Generator(domains, new Random(this.task.name)).fresh("everyday");
    const input = everyday.map((datum, index) => {
      const datumIn = parameters[index]?.datumIn;
      if (datumIn) return datumIn(model);
      return index === extras?.history ? [] : datum;
    });
    if (leavesOf(domains, input).some(({ domain, value }) => domain.isGiven && !contains(domain, value)))
      return undefined;
    const settable = fields.flatMap(({ name, domain, datumIn }) =>
      domain && datumIn ? { name, domain, datum: datumIn(model) } : [],
    );
    const fieldDomains = settable.map(({ domain }) => domain);
    const settingsOf = (data: Input): Record<string, string> =>
      Object.fromEntries(settable.map(({ name, domain }, index) => [name, showDatum(domain, data[index] as Datum)]));
    const run = (both: Input): Violation | undefined =>
      this.withSettings(settingsOf(both.slice(domains.length)), () => this.violationOf(both.slice(0, domains.length)));

    let both = [...input, ...settable.map(({ datum }) => datum)] as Input;
    const first = run(both);
    if (first === undefined) return undefined;
    if (settable.length === 0) return this.confirm(input);
    both = this.shrunk([...domains, ...fieldDomains], both, SHRINKING_DEPLOYMENTS, first, run);
    const set = settingsOf(both.slice(domains.length));
    const refutation = this.withSettings(set, () => this.confirm(both.slice(0, domains.length)));
    return refutation && { ...refutation, set };
  }

  /** If this input breaks the claim, gives a finding for a rounder one that breaks it in the same place. */
  private confirm(start: Input): Refutation | undefined {
    const { file, task, runner } = this;
    const examiner = new Examiner(file, task, task.rules);
    const { fault } = examiner.examine(start, LARGE_ALLOWANCE);
    const violation = this.violationOf(start);
    if (violation === undefined && fault?.kind !== "endless") return undefined;
    const suspects = fault ? [{ ...fault, input: start, awkwardness: 0, count: 1 }] : [];
    const [known] = new Findings(file, task, examiner, runner).of(suspects, this.timeToShrink());
    const finding = known ?? (violation && this.describe(start, violation));
    return finding && { verdict: "refuted", args: finding.args, finding };
  }

  /** Words a finding for a violation that a probe would not report, such as the pre-condition of another function. */
  private describe(start: Input, first: Violation): ProbeFinding {
    const { file, task } = this;
    const input = this.shrunk(task.domains, start, SHRINKING_CALLS, first, (each) => this.violationOf(each));
    const { span, problem, property } = this.violationOf(input) ?? first;
    const name = quote(task.name);
    const operation = file.sources.text(span);
    const shared = { ...exampleOf(task, input), operation, extreme: hasExtremeAmount(task.domains, input) };
    const detail = problem?.message ?? `${quote(operation)} is false`;
    if (property === undefined) {
      const help = problem && helpWith(problem);
      return {
        kind: "abort",
        ...shared,
        ...file.place(span),
        message: `${name} aborts`,
        detail,
        actual: `aborts: ${detail}`,
        ...(help && { help }),
      };
    }
    return {
      kind: "property",
      ...shared,
      ...file.place(task.span),
      message: `${name} returns, and the property ${problem ? "aborts" : "is false"}`,
      detail: problem ? `${quote(operation)}: ${detail}` : detail,
      actual: showValue(this.runner.product),
      ...(problem && { help: "write the property so that it cannot abort, such as in a wider type" }),
    };
  }

  private shrunk(
    domains: readonly Domain[],
    start: Input,
    tries: number,
    { span }: Violation,
    run: (input: Input) => Violation | undefined,
  ): Input {
    const isLate = this.timeToShrink();
    return shrink(domains, start, tries, (input) => {
      const other = isLate() ? undefined : run(input);
      return other && isSamePlace(other.span, span) ? 0 : undefined;
    });
  }

  /** Shrinking may take half of the time that is left. The result tells whether that is over. */
  private timeToShrink(): () => boolean {
    const until = (performance.now() + this.deadline) / 2;
    return () => performance.now() > until;
  }

  private violationOf(input: Input): Violation | undefined {
    const { runner } = this;
    let isDeployed = false;
    const problem = runner.call(input, LARGE_ALLOWANCE, () => {
      isDeployed = true;
    });
    if (problem) {
      const isFault = isAbort(problem) && (!isRefusal(problem) || followsFalseCondition(problem, this.messages));
      return isDeployed && !runner.isBuilding && isFault ? { span: problem.span, problem } : undefined;
    }
    const breach = runner.breach();
    if (breach === undefined || (breach.problem && !isAbort(breach.problem))) return undefined;
    return { ...breach, span: breach.problem?.span ?? breach.property };
  }

  private withSettings<Result>(set: Readonly<Record<string, string>>, run: () => Result): Result {
    const { file } = this;
    const { state } = file;
    if (Object.keys(set).length > 0) file.state = { ...state, set: { ...state.set, ...set } };
    try {
      return run();
    } finally {
      file.state = state;
    }
  }
}

/** An abort of the call itself. A field that is set from a model may make the deployment abort, which refutes nothing. */
function isAbort({ code, whileDeploying }: Problem): boolean {
  return OUTCOME_OF_CODE[code] === "runtime-error" && whileDeploying === undefined;
}

/** A pre-condition is the function's own if no call led to it. */
function isRefusal({ code, stage, calls = [] }: Problem): boolean {
  return code === "panic" || code === "assertion-failed" || (stage === "pre" && calls.length === 0);
}

/** Whether it arose in the message of a post-condition, or in that of a pre-condition other than the function's own. */
function followsFalseCondition({ span, calls = [] }: Problem, messages: readonly ConditionMessage[]): boolean {
  return [span, ...calls].some((place, index) =>
    messages.some((message) => encloses(message.span, place) && (message.stage === "post" || index < calls.length)),
  );
}

/** For a problem that breaks the claim. */
function helpWith(problem: Problem): string | undefined {
  if (problem.stage === "pre")
    return "only the function's own pre-conditions refuse an input; add one that covers this";
  return isRefusal(problem)
    ? "this runs in the message of a condition that is false, so it is no refusal"
    : problem.help;
}

import type { Problem } from "../diagnostics/problem.ts";
import { quote } from "../diagnostics/wording.ts";
import type { Exact } from "../numbers/exact.ts";
import type { NumberType } from "../numbers/table.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import type { Examination, Examiner, FaultSite } from "./examiner.ts";
import { exampleOf } from "./examples.ts";
import type { Input } from "./inputs/domain.ts";
import { awkwardness } from "./inputs/roundness.ts";
import type { Task } from "./plan.ts";
import type { Loss } from "./precision.ts";
import type { Property } from "./properties.ts";
import { costOf, isExtreme } from "./rarity.ts";
import type { ProbeFinding } from "./report.ts";
import { numbersIn } from "./runs/contents.ts";
import type { Change } from "./runs/other-version.ts";
import { OtherVersion } from "./runs/other-version.ts";
import type { Runner } from "./runs/runner.ts";
import { isSamePlace, LARGE_ALLOWANCE, type Suspect } from "./search/search.ts";
import { shrink } from "./search/shrink.ts";
import { endingWith, showDrop, showError, showExact, showValue } from "./showing.ts";
import { SiteWarnings } from "./warnings.ts";

/** The calls, and the steps, that shrinking one finding may take. */
const SHRINKING_CALLS = 2_000;
const SHRINKING_STEPS = 2_000_000;

const HELP_IF_UNUSED = "here the result does not depend on this value; compute it only where it is needed";

type Description = Pick<ProbeFinding, "message" | "detail" | "actual" | "ending" | "exact" | "help">;

/** What it takes to write a finding as a test. */
export interface Evidence {
  readonly task: Task;
  readonly input: Input;
  /** The code of the call's abort, if it aborts. */
  readonly code: Problem["code"] | undefined;
  readonly loss: Loss | undefined;
  readonly property: Property | undefined;
  readonly change: Change | undefined;
}

/** Turns what the search suspects into findings: it shrinks each, confirms it by an ordinary run, and puts it in words. */
export class Findings {
  onFinding: ((finding: ProbeFinding, evidence: Evidence) => void) | undefined;
  private readonly file: OpenedFile;
  private readonly task: Task;
  private readonly examiner: Examiner;
  private readonly ordinary: Runner;

  constructor(file: OpenedFile, task: Task, examiner: Examiner, ordinary: Runner) {
    this.file = file;
    this.task = task;
    this.examiner = examiner;
    this.ordinary = ordinary;
  }

  /** Those with everyday amounts come first, and then the roundest. Shrinking stops once `isLate` returns true. */
  of(suspects: readonly Suspect[], isLate = () => false): ProbeFinding[] {
    const { domains } = this.task;
    return suspects
      .map((suspect) => ({ suspect, input: this.roundest(suspect, isLate) }))
      .sort((a, b) => awkwardness(domains, a.input) - awkwardness(domains, b.input))
      .flatMap(({ suspect, input }) => this.finding(suspect, input) ?? [])
      .sort((a, b) => Number(a.extreme) - Number(b.extreme));
  }

  /** `undefined` if the ordinary run does not confirm it. */
  private finding(suspect: Suspect, input: Input): ProbeFinding | undefined {
    const { file, task } = this;
    const { kind, span } = suspect;
    const outcome = this.examiner.examine(input, LARGE_ALLOWANCE);
    const problem = this.ordinary.call(input, LARGE_ALLOWANCE);
    const other = kind === "changed" && task.rules.against ? new OtherVersion(task, task.rules.against) : undefined;
    const change = other?.change(input, this.ordinary, problem, LARGE_ALLOWANCE);
    const description = change ? describeChange(task.name, change) : this.confirm(suspect, input, outcome, problem);
    if (description === undefined) return undefined;
    const { args, ...example } = exampleOf(task, input);
    // In some built state almost any value goes unused, so such a finding counts as rare.
    const extreme =
      isExtreme(task.domains, input, outcome.rarity) || (example.built === true && description.help === HELP_IF_UNUSED);
    const property = task.rules.properties.find((each) => each === span);
    const place = file.place(property ? task.span : span);
    const holder =
      problem?.code === "overflow" && isSamePlace(problem.span, span) ? file.functionAround(span) : undefined;
    const ranking = {
      ...(holder && { formula: file.place(holder).line }),
      ...(suspect.frequency && { frequency: Number(suspect.frequency.toPrecision(2)) }),
    };
    const finding = {
      kind,
      args,
      ...place,
      ...description,
      ...example,
      operation: file.sources.text(span),
      extreme,
      ...ranking,
    };
    this.onFinding?.(finding, { task, input, code: problem?.code, loss: outcome.loss, property, change });
    return finding;
  }

  private roundest({ kind, span, input: start }: Suspect, isLate: () => boolean): Input {
    const { examiner } = this;
    // A rounder input that takes far longer is no better an example.
    const allowance = Math.min(LARGE_ALLOWANCE, 5_000 + 4 * examiner.examine(start, LARGE_ALLOWANCE).steps);
    const end = examiner.work + SHRINKING_STEPS;
    return shrink(this.task.domains, start, SHRINKING_CALLS, (input) => {
      if (examiner.work > end || isLate()) return undefined;
      const outcome = examiner.examine(input, allowance);
      const { fault, rarity } = outcome;
      if (kind === "changed") return outcome.differs ? 0 : undefined;
      const place =
        kind === "precision-loss" ? examiner.blame(input, outcome)?.site : fault?.kind === kind && fault.span;
      if (!place || !isSamePlace(place, span)) return undefined;
      return costOf(rarity, this.task.domains);
    });
  }

  private confirm(
    { kind, span }: FaultSite,
    input: Input,
    outcome: Examination,
    problem: Problem | undefined,
  ): Description | undefined {
    const { ordinary, task } = this;
    const name = quote(task.name);
    const isThere = problem !== undefined && isSamePlace(problem.span, span);
    switch (kind) {
      case "avoidable-abort":
        return isThere ? { ...this.avoidable(input, problem), detail: problem.message } : undefined;
      case "precision-loss":
        return problem ? undefined : this.lossy(input, outcome);
      case "endless": {
        const period = this.examiner.watched.cycle?.period;
        if (problem?.limit !== "steps" || period === undefined) return undefined;
        return {
          message: `${name} never returns`,
          detail:
            period === 1
              ? "a turn of this loop changes nothing"
              : `every ${period} turns, this loop is back where it was`,
          actual: "runs until the computation limit aborts it",
          ending: "endless",
        };
      }
      case "property": {
        if (isThere) {
          const detail = problem.notes?.[0]?.replace(/\.$/, "") ?? "this is false";
          return {
            message: `${name} breaks a post-condition`,
            detail,
            actual: `aborts: ${problem.message}`,
            ending: "abort",
          };
        }
        const breach = problem ? undefined : ordinary.breach();
        if (breach?.property !== span || breach.problem) return undefined;
        const detail = `${quote(this.file.sources.text(span))} is false`;
        const { product } = ordinary;
        return {
          message: `${name} breaks the property`,
          detail,
          actual: showValue(product),
          ending: endingWith(product),
        };
      }
      case "division-by-zero":
      case "out-of-range":
        return isThere ? describeAbort(task.name, problem) : undefined;
      case "changed":
      case "abort":
      case "invariant":
        return undefined;
    }
  }

  private avoidable(input: Input, problem: Problem): Omit<Description, "detail"> {
    const { span, code } = problem;
    const { unlimited } = this.examiner;
    unlimited.fit(input, LARGE_ALLOWANCE);
    const isUsed = unlimited.stop !== undefined || unlimited.dependsOn(span, input, LARGE_ALLOWANCE);
    const help = isUsed ? (this.file.remedyFor(problem) ?? helpWithAbort(problem)) : HELP_IF_UNUSED;
    return {
      message: `${quote(this.task.name)} ${code}s on the way to a result that fits`,
      actual: `aborts: ${code}`,
      ending: "abort",
      exact: unlimited.outcome,
      help,
    };
  }

  private lossy(input: Input, outcome: Examination): Description | undefined {
    const { loss } = outcome;
    const { site, drop } = this.examiner.blame(input, outcome) ?? {};
    const actual = numbersIn(this.ordinary.product).find(({ path }) => path === loss?.path);
    if (loss === undefined || drop === undefined || actual?.value !== loss.actual) return undefined;
    const { type, path } = loss;
    const whose = this.ordinary.product === this.ordinary.result ? "result" : "self";
    const show = (number: Exact): string => `${path && `${whose}${path} is `}${showExact(type, number)}`;
    return {
      message: `${quote(this.task.name)} ${showError(loss)}`,
      detail: showDrop(drop),
      actual: show(whole(loss.actual)),
      ending: "value",
      exact: show(loss.exact),
      help: (site && SiteWarnings.of(this.file).remedyAt(site)) ?? helpWithLoss(drop.type),
    };
  }
}

function describeChange(name: string, { now, before, ending }: Change): Description {
  return { message: `${quote(name)} differs from its other version`, detail: `there: ${before}`, actual: now, ending };
}

/** An abort that the user has asked to fail on. */
export function describeAbort(name: string, { code, message }: Problem): Description {
  return {
    message: `${quote(name)} ${code === "division-by-zero" ? "divides by zero" : `${code}s`}`,
    detail: message,
    actual: `aborts: ${code.replaceAll("-", " ")}`,
    ending: "abort",
    help: "refuse this case with a pre-condition that says why, or give it a branch of its own",
  };
}

function whole(numerator: bigint): Exact {
  return { numerator, denominator: 1n };
}

function helpWithAbort({ code, help, remedies }: Problem): string {
  if (remedies === undefined && help !== undefined) return help;
  return code === "overflow"
    ? "keep this step in a wider type until the result is small again, or reorder the steps"
    : "add before subtracting, or give this case a branch of its own";
}

function helpWithLoss({ places, bits, signed }: NumberType): string {
  if (places === 0 || bits === 128) return "later steps magnify what is dropped here; if you can, do this one last";
  return `later steps magnify what is dropped here; do this one last, or in ${signed ? "Fix128" : "UFix128"}`;
}

import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { NumberType } from "../numbers/table.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import { type Input, isPlain } from "./inputs/domain.ts";
import { type Blame, type Loss, Precision } from "./precision.ts";
import type { Property } from "./properties.ts";
import { type Rarity, rarityOfAbort, rarityOfLoss } from "./rarity.ts";
import type { AbortReason, FailingAbort, FindingKind } from "./report.ts";
import { numbersIn } from "./runs/contents.ts";
import type { Version } from "./runs/other-version.ts";
import { OtherVersion } from "./runs/other-version.ts";
import { Runner } from "./runs/runner.ts";
import type { Trail } from "./runs/trail.ts";
import { UnlimitedRun } from "./runs/unlimited-run.ts";
import { Watched } from "./runs/watched.ts";
import type { Subject } from "./subjects.ts";
import { SiteWarnings } from "./warnings.ts";

/** The kind of a finding, and the code at fault. */
export interface FaultSite {
  readonly kind: FindingKind;
  readonly span: Span;
}

/** What one input showed. */
export interface Examination {
  readonly ending: "returned" | "stopped" | "undecided" | "unbuilt";
  /** The other version does something else. */
  readonly differs?: boolean;
  /** Never a `precision-loss`. That is in `loss`, since finding its operation takes more runs. */
  readonly fault?: FaultSite | undefined;
  readonly loss?: Loss | undefined;
  /** Set if the result makes its finding hard to believe. */
  readonly rarity?: Rarity | undefined;
  /** It returned, and had no digits to drop. */
  readonly isExact?: boolean;
  /** An abort that is no finding. */
  readonly stop?: { readonly reason: AbortReason; readonly problem: Problem } | undefined;
  /** From 0 to 1: how near it came to being a finding. The search varies the inputs that score high. */
  readonly score: number;
  readonly steps: number;
}

/** What counts as a finding. */
export interface Rules {
  /** A share of the result. */
  readonly tolerance: number;
  readonly exactIntegers: boolean;
  readonly properties: readonly Property[];
  readonly failOn: readonly FailingAbort[];
  /** The version that it must not differ from. */
  readonly against?: Version | undefined;
  readonly allows: (kind: FindingKind, span: Span) => boolean;
}

/** A second run needs more steps: one without limits goes on past the abort, and an exact one converges later. */
const LEAST_STEPS_OF_RERUN = 20_000;
const WEIGHT_OF_UNLIMITED = 2;
const WEIGHT_OF_EXACT = 4;

/** Judges one input at a time. It runs it as Cadence does; then without limits if it overflowed, or exactly if it rounded. */
export class Examiner {
  readonly watched: Watched;
  readonly runner: Runner;
  readonly other: OtherVersion | undefined;
  /** Whether some call has run arithmetic of the function's own. */
  hasComputed = false;
  private readonly file: OpenedFile;
  readonly subject: Subject;
  private readonly rules: Rules;
  private readonly allowsLoss: boolean;
  private deploymentDropped = false;
  private madeUnlimited: UnlimitedRun | undefined;
  private madePrecision: Precision | undefined;

  constructor(file: OpenedFile, subject: Subject, rules: Rules) {
    this.watched = new Watched({
      exactIntegers: rules.exactIntegers,
      losesFraction: (site) => SiteWarnings.of(file).losesFraction(site),
      own: subject.extras && file.extents().get(subject.span.start),
    });
    this.runner = new Runner(file, subject, this.watched, rules.properties);
    this.runner.onEnter = () => {
      // Building the values is no part of the call's path. A struct's `init` is, so its trail is kept.
      if (subject.callee.kind !== "struct") this.watched.clear();
      this.watched.hasComputed = false;
    };
    const { trail } = this.watched;
    // The other version's branches and constants lead to inputs that this one's do not.
    this.other = rules.against && new OtherVersion(subject, rules.against, new Watched({ trail, listsArms: false }));
    this.file = file;
    this.subject = subject;
    this.rules = rules;
    this.allowsLoss = rules.allows("precision-loss", subject.span);
  }

  get trail(): Trail {
    return this.watched.trail;
  }

  /** The steps of all its runs so far, weighed by how long they take. Unlike time, that is the same on every machine. */
  get work(): number {
    const [unlimited = 0, exact = 0] = [this.madeUnlimited?.runner.work, this.madePrecision?.work];
    return this.runner.work + WEIGHT_OF_UNLIMITED * unlimited + WEIGHT_OF_EXACT * exact;
  }

  /** The part of that which went on exact runs that did not finish. */
  get wastedWork(): number {
    return WEIGHT_OF_EXACT * (this.madePrecision?.wastedWork ?? 0);
  }

  get unlimited(): UnlimitedRun {
    this.madeUnlimited ??= new UnlimitedRun(this.file, this.subject);
    return this.madeUnlimited;
  }

  get precision(): Precision {
    const { tolerance, exactIntegers, allows } = this.rules;
    const warnings = SiteWarnings.of(this.file);
    const isDeliberate = (site: Span, { places }: NumberType): boolean =>
      (places === 0 && !exactIntegers && !warnings.losesFraction(site)) || allows("precision-loss", site);
    this.madePrecision ??= new Precision(this.file, this.subject, tolerance, isDeliberate);
    return this.madePrecision;
  }

  examine(input: Input, allowance: number, measuresLoss = true): Examination {
    const { runner } = this;
    this.watched.clear();
    const problem = runner.call(input, allowance, this.onStart);
    const { steps } = runner;
    if (problem && runner.isBuilding)
      return {
        ending: "unbuilt",
        stop: { reason: "unbuilt", problem },
        score: 1 / (1 + (problem.calls?.length ?? 0)),
        steps,
      };
    this.hasComputed ||= this.watched.hasComputed;
    const outcome = problem ? this.judgeStop(input, problem, steps) : this.judgeResult(input, steps, measuresLoss);
    return this.other?.change(input, runner, problem, allowance) ? { ...outcome, differs: true } : outcome;
  }

  blame(input: Input, { loss, steps }: Examination): Blame | undefined {
    return loss?.isFinding ? this.precision.blame(input, loss, stepsOfRerun(steps)) : undefined;
  }

  private readonly onStart = (): void => {
    // Rounding in deployment makes every result inexact. With outside contracts deployed too, some always rounds, so
    // that is ignored.
    this.deploymentDropped ||= this.watched.mayHaveDropped && !this.subject.extras?.outside.length;
    this.watched.hasComputed = false;
    this.watched.clear();
  };

  private judgeResult(input: Input, steps: number, measuresLoss: boolean): Examination {
    const { runner } = this;
    const isInexact = this.watched.mayHaveDropped || this.deploymentDropped;
    const loss =
      isInexact && measuresLoss && !this.allowsLoss
        ? this.precision.loss(input, numbersIn(runner.product), stepsOfRerun(steps))
        : undefined;
    const score = loss === undefined || loss.isFinding ? 0 : loss.severity;
    runner.runtime.steps = stepsOfRerun(steps);
    const breach = runner.breach();
    const fault: FaultSite | undefined =
      breach && !breach.problem ? { kind: "property", span: breach.property } : undefined;
    const stop = breach?.problem && { reason: "property-aborted" as const, problem: breach.problem };
    return {
      ending: "returned",
      fault,
      loss,
      isExact: !isInexact,
      rarity: loss?.isFinding ? rarityOfLoss(loss) : undefined,
      stop,
      score,
      steps,
    };
  }

  /** Token standards turn down a type or a vault of another token with a post-condition, such as `result.getType() == vaultType`. */
  private guardsType({ span }: Problem): boolean {
    return !this.subject.domains.every(isPlain) && /\.(getType|isInstance)\(/.test(this.file.sources.text(span));
  }

  private judgeStop(input: Input, problem: Problem, steps: number): Examination {
    const stopped = (reason: AbortReason, score = 0): Examination => ({
      ending: "stopped",
      stop: { reason, problem },
      score,
      steps,
    });
    const found = (kind: FindingKind, span: Span, rarity?: Rarity): Examination =>
      this.rules.allows(kind, span) || this.rules.allows(kind, this.subject.span)
        ? stopped("allowed")
        : { ending: "stopped", fault: { kind, span }, rarity, score: 0, steps };
    const aborted = (reason: FailingAbort, score = 0): Examination =>
      this.rules.failOn.includes(reason) ? { ...found(reason, problem.span), score } : stopped(reason, score);
    const { cycle } = this.watched;
    if (cycle) return found("endless", cycle.loop);
    switch (problem.code) {
      case "overflow":
      case "underflow": {
        const fit = this.unlimited.fit(input, stepsOfRerun(steps));
        const { stop } = this.unlimited;
        // Cadence gives these names to some aborts that no range limit causes, such as a value that is rounded away.
        if (stop?.span === problem.span && stop.code === problem.code) return stopped("other");
        if (fit < 1) return aborted("out-of-range", fit);
        return found("avoidable-abort", problem.span, rarityOfAbort(this.subject.domains, input, this.unlimited));
      }
      case "condition-failed":
        return problem.stage === "post" && !this.guardsType(problem)
          ? found("property", problem.span)
          : stopped("refusal");
      case "panic":
      case "assertion-failed":
        return stopped("refusal");
      case "division-by-zero":
        return aborted(problem.code);
      case "unsupported":
        return stopped(problem.code);
      case "limit":
        return { ending: "undecided", score: 0, steps };
      default:
        return stopped(OUTCOME_OF_CODE[problem.code] === "runtime-error" ? "other" : "unsupported");
    }
  }
}

function stepsOfRerun(steps: number): number {
  return LEAST_STEPS_OF_RERUN + 8 * steps;
}

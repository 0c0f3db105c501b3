import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import { type Edit, type Fix, Harm, type Problem, type Remedy, remediesOf } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { encloses, overlaps } from "../diagnostics/span.ts";
import { describeMeasurement, describeShortcut } from "./arithmetic/findings.ts";
import type { Formula } from "./arithmetic/formula.ts";
import { type KnownInputs, knownInputsOf } from "./arithmetic/known-inputs.ts";
import { Inaccuracy, Measurement } from "./arithmetic/measure.ts";
import { effectsIn, formulaAround, isAboutNumbers } from "./arithmetic/read.ts";
import { rewritesOf } from "./arithmetic/rewrites.ts";
import { runnableCode } from "./arithmetic/run.ts";
import { helpWith, sentence } from "./help.ts";
import { arithmeticWithPower, NO_POWER, writingPowersOut } from "./powers.ts";
import type { Trial, Trials } from "./trial.ts";

/** What running a remedy showed, best first. One with no arithmetic in it counts as exact. */
const Grade = { exact: 0, tooNarrow: 1, lossy: 2, notRun: 3 } as const;
/** Added to the grade of one that aborts on the values that the source shows. */
const FAILS_ON_KNOWN_INPUTS = 4;

/** A remedy that has been tried. */
export interface TriedRemedy {
  readonly remedy: Remedy;
  readonly trial: Trial;
  readonly grade: number;
  readonly measurement: Measurement | undefined;
}

/** The advice for one problem. It has no `fix` if following the help brings another error to light. */
export interface Verdict {
  readonly help: string;
  readonly fix?: Fix | undefined;
  /** With a fix: its remedy, whose `risk` is what was found, and its trial. */
  readonly remedy?: Remedy;
  readonly trial?: Trial | undefined;
  /** Its edits stay inside one expression whose type is set from outside, so no other fix can depend on them. */
  readonly isContained?: boolean;
}

/** What a choice needs of the gate around it. */
export interface ChoiceContext {
  readonly trials: Trials;
  /** Only remedies that keep every digit will do. */
  readonly keepsDigits: boolean;
  /** Whether other errors of the source have the same remedy. */
  isShared(remedy: Remedy): boolean;
  /** Whether the edits add no error to those of the fixes that other problems have been given. */
  agrees(edits: readonly Edit[], isContained: boolean): boolean;
  /** The remedy, with those for the errors that it leads to. */
  followThrough(remedy: Remedy, trial: Trial): Remedy | undefined;
}

/** Tries the remedies for one problem, and chooses among them. */
export class Choice {
  private readonly context: ChoiceContext;
  private readonly problem: Problem;
  private readonly formula: Formula | undefined;
  private readonly knownInputs: KnownInputs | undefined;
  /** In the order in which they are tried. */
  private readonly remedies: readonly Remedy[];
  private readonly hasPower: boolean;
  private readonly tried = new Map<Remedy, TriedRemedy | undefined>();

  constructor(context: ChoiceContext, problem: Problem) {
    const outline = isAboutNumbers(problem) ? context.trials.outline : undefined;
    const powers = outline && OUTCOME_OF_CODE[problem.code] === "type-error" && arithmeticWithPower(outline, problem);
    const formula = outline && !powers ? formulaAround(outline, problem) : undefined;
    const knownInputs = outline && formula && knownInputsOf(outline, formula, problem);
    const rewrites = outline && formula && knownInputs ? rewritesOf(outline, formula, knownInputs, problem) : [];
    const order = (remedy: Remedy): number => (context.isShared(remedy) ? -1 : remedy.harm);
    this.context = context;
    this.problem = problem;
    this.formula = formula;
    this.knownInputs = knownInputs;
    this.hasPower = Boolean(powers);
    const writtenOut = outline && powers && writingPowersOut(outline, powers);
    this.remedies = (powers ? (writtenOut ? [writtenOut] : []) : [...remediesOf(problem), ...rewrites]).sort(
      (a, b) => order(a) - order(b),
    );
  }

  verdict(): Verdict | undefined {
    if (this.hasPower && this.remedies.length === 0) return { help: NO_POWER };
    const chosen = this.best(this.complete());
    if (chosen === undefined) {
      const partial = this.best(this.partial());
      return partial && { help: this.helpFor(partial, uncoveredBy(partial.trial)) };
    }
    const { remedy, trial } = chosen;
    const help = this.helpFor(chosen, this.alternativeTo(chosen));
    const taken = { ...remedy, risk: findingsOf(chosen) };
    return { help, fix: remedy.fix, remedy: taken, trial, isContained: this.isContained(remedy) };
  }

  /** The first that is exact, or else the first of the best grade. */
  private best(candidates: Iterable<TriedRemedy | undefined>): TriedRemedy | undefined {
    const mustBeExact = this.context.keepsDigits || OUTCOME_OF_CODE[this.problem.code] === "ok";
    let best: TriedRemedy | undefined;
    for (const candidate of candidates) {
      if (candidate === undefined || (mustBeExact && candidate.grade % FAILS_ON_KNOWN_INPUTS === Grade.lossy)) continue;
      if (best === undefined || candidate.grade < best.grade) best = candidate;
      if (best.grade === Grade.exact) break;
    }
    // With the budget spent, a better one may have gone untried.
    return best && best.grade > Grade.tooNarrow && this.context.trials.budget.left <= 0 ? undefined : best;
  }

  /** Those that add no error. One that needs others to follow it comes before one that gives the result fewer places. */
  private *complete(): Generator<TriedRemedy | undefined> {
    const keeping = this.remedies.filter(({ harm }) => harm < Harm.altersValue);
    for (const remedy of keeping) yield this.accepted(remedy);
    for (const remedy of keeping) {
      const trial = this.context.trials.of(remedy.fix.edits);
      const isWorthIt = trial && this.addsError(trial) && !(this.formula && this.hasErrorsInExpression(trial));
      const followed = isWorthIt && this.context.followThrough(remedy, trial);
      if (followed) yield this.accepted(followed);
    }
    if (this.context.keepsDigits) return;
    for (const remedy of this.remedies) if (!keeping.includes(remedy)) yield this.accepted(remedy);
  }

  /** Those that mend the problem where it is, and uncover an error elsewhere. */
  private *partial(): Generator<TriedRemedy | undefined> {
    for (const remedy of this.context.keepsDigits ? [] : this.remedies) {
      const trial = this.isLocal(remedy) ? this.context.trials.of(remedy.fix.edits) : undefined;
      if (trial && !this.hasErrorsInExpression(trial)) yield this.run(remedy, trial);
    }
  }

  private accepted(remedy: Remedy): TriedRemedy | undefined {
    const { context } = this;
    const trial = context.trials.of(remedy.fix.edits);
    const tried = trial && !this.addsError(trial) ? this.run(remedy, trial) : undefined;
    return tried && context.agrees(remedy.fix.edits, this.isContained(remedy)) ? tried : undefined;
  }

  private run(remedy: Remedy, trial: Trial): TriedRemedy | undefined {
    if (!this.tried.has(remedy))
      this.tried.set(remedy, trial.mustAbort(this.problem.span) ? undefined : this.graded(remedy, trial));
    return this.tried.get(remedy);
  }

  private graded(remedy: Remedy, trial: Trial): TriedRemedy | undefined {
    const { formula, knownInputs } = this;
    const { outline, rewrite } = trial;
    if (!formula || !knownInputs || !outline) return { remedy, trial, grade: Grade.exact, measurement: undefined };
    const root = outline.expressionIn(rewrite.placeOf(formula.root));
    const code = root && runnableCode(outline, root, formula);
    if (!code) return remedy.mustRun ? undefined : { remedy, trial, grade: Grade.notRun, measurement: undefined };
    if (effectsIn(outline, code.root).join() !== formula.effects.join()) return undefined;
    const measurement = new Measurement(code, formula, knownInputs);
    const { inaccuracy, isTooNarrow, failsOnKnownInputs } = measurement;
    if (failsOnKnownInputs === "certainly") return undefined;
    const grade = inaccuracy === Inaccuracy.wrong ? Grade.lossy : isTooNarrow ? Grade.tooNarrow : Grade.exact;
    return { remedy, trial, grade: grade + (failsOnKnownInputs === "likely" ? FAILS_ON_KNOWN_INPUTS : 0), measurement };
  }

  private helpFor(tried: TriedRemedy, alternative = ""): string {
    const { source } = this.context.trials.original;
    return helpWith(tried.remedy, { source, span: this.problem.span }, findingsOf(tried), alternative);
  }

  /** Those who want to keep the types that they wrote, or to do without a function, should hear how, and at what price. */
  private alternativeTo(chosen: TriedRemedy): string {
    if (chosen.remedy.postscript) {
      const shorter = [...this.tried.values()].findLast(
        (each) => each?.grade === Grade.tooNarrow && each.trial.added.length === 0 && each.remedy.mustRun,
      );
      return shorter?.measurement ? describeShortcut(shorter.measurement, shorter.trial.edited.checked.sources) : "";
    }
    if (chosen.remedy.harm !== Harm.changesType || this.isLocal(chosen.remedy)) return "";
    const local = this.remedies.filter((each) => each.harm === Harm.mayAbort && this.isLocal(each) && !each.mustRun);
    const other = this.best(local.map((remedy) => this.accepted(remedy)));
    return other && other.grade <= Grade.tooNarrow ? `Or ${sentence(this.helpFor(other))}` : "";
  }

  /** The expression that the problem is a part of. */
  private get wholeExpression(): Span {
    return this.formula?.root ?? this.problem.span;
  }

  private hasErrorsInExpression({ rewrite, added }: Trial): boolean {
    const place = rewrite.placeOf(this.wholeExpression);
    return added.some(({ span }) => encloses(place, span));
  }

  /** A syntax error hides the type errors around it, so those that come to light elsewhere are not its remedy's doing. */
  private addsError(trial: Trial): boolean {
    if (this.problem.code !== "syntax") return trial.added.length > 0;
    const place = trial.rewrite.placeOf(this.wholeExpression);
    return trial.added.some(({ span }) => overlaps(place, span));
  }

  private isLocal({ fix, mustRun }: Remedy): boolean {
    return mustRun === true || fix.edits.every((edit) => overlaps(edit, this.wholeExpression));
  }

  private isContained({ fix }: Remedy): boolean {
    return this.formula?.wanted !== undefined && fix.edits.every((edit) => encloses(this.wholeExpression, edit));
  }
}

function findingsOf({ remedy, trial, measurement }: TriedRemedy): string | undefined {
  return measurement ? describeMeasurement(measurement, trial.edited.checked.sources) : remedy.risk;
}

function uncoveredBy({ added: [error] }: Trial): string {
  return error ? `That brings another error to light: ${error.message}.` : "";
}

import {
  applyEdits,
  type Edit,
  type Fix,
  Harm,
  isGap,
  type Problem,
  type Remedy,
  remediesOf,
} from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { mustAbort } from "./must-abort.ts";
import { type Rechecked, Rewrite } from "./rewrite.ts";

/** A source whose problems are to be given fixes. */
export interface Patient {
  readonly source: string;
  /** The part that a fix may change, if not all of it. */
  readonly editable?: Span | undefined;
  /** Checks the source as it would be. Nothing may come of that. */
  recheck(edited: string): Rechecked;
}

/** Each try is a whole check, so these bound the work for one source. Problems beyond them get help but no fix. */
const MOST_TRIES = 200;
const MOST_CHARACTERS = 1_500_000;
/** A new type for a variable may call for other literals to be respelled, and those for others. */
const MOST_ROUNDS = 3;

/** Gives each problem the least harmful of its remedies that the checker accepts, and that need not abort. */
export function withVettedFixes(problems: readonly Problem[], patient: Patient): readonly Problem[] {
  if (!problems.some(({ fix, remedies }) => fix ?? remedies)) return problems;
  const vet = new Vet(problems, patient);
  return problems.some(({ code }) => code === "syntax") ? vet.syntaxErrors() : problems.map((each) => vet.advise(each));
}

/** What came of trying some edits. */
interface Trial {
  readonly rewrite: Rewrite;
  /** The errors that were not there before, and the one that should have gone. Their spans are in the edited source. */
  readonly errors: readonly Problem[];
  readonly aborts: boolean;
}

class Vet {
  private readonly problems: readonly Problem[];
  private readonly patient: Patient;
  private readonly editable: Span;
  private tries: number;

  constructor(problems: readonly Problem[], patient: Patient) {
    this.problems = problems;
    this.patient = patient;
    this.editable = patient.editable ?? { start: 0, end: patient.source.length };
    const { start, end } = this.editable;
    this.tries = Math.min(MOST_TRIES, Math.floor(MOST_CHARACTERS / (end - start + 1)));
  }

  /** Types can be checked only when all of these are mended, so they are tried together. */
  syntaxErrors(): Problem[] {
    const fixes = this.problems.flatMap(({ fix }) => fix ?? []);
    const rewrite = new Rewrite(fixes.flatMap(({ edits }) => edits));
    const errors = this.patient.recheck(rewrite.apply(this.patient.source)).problems.filter((each) => !isGap(each));
    // The parser has seen to it that each leaves no syntax error of its own.
    const spans = errors.flatMap(({ code, span }) => (code === "syntax" ? [] : [span]));
    const isRefused = ({ edits }: Fix): boolean =>
      edits.some((edit) => spans.some((span) => overlaps(span, rewrite.placeOf(edit))));
    return this.problems.map((problem) =>
      problem.fix && isRefused(problem.fix) ? { ...problem, fix: undefined } : problem,
    );
  }

  advise(problem: Problem): Problem {
    if (problem.remedies === undefined || this.tries <= 0 || !this.mayEdit([problem.span])) return problem;
    const remedies = remediesOf(problem).filter(({ fix }) => this.mayEdit(fix.edits));
    const trials = new Map<Remedy, Trial | undefined>();
    const trialOf = (remedy: Remedy): Trial | undefined => {
      if (!trials.has(remedy)) trials.set(remedy, this.attempt(problem, remedy.fix.edits));
      return trials.get(remedy);
    };
    const works = (remedy: Remedy): boolean => succeeded(trialOf(remedy));
    const keeping = remedies.filter(({ harm }) => harm < Harm.altersValue);
    let chosen = keeping.find(works);
    for (const remedy of keeping) chosen ??= this.followedThrough(problem, remedy, trialOf(remedy));
    chosen ??= remedies.find(works);

    if (chosen === undefined) {
      // It may be right as far as it goes, and only bring another error to light.
      const partial = remedies.find((remedy) => helpsLocally(problem, remedy, trialOf(remedy)));
      return { ...problem, remedies: undefined, help: partial?.help ?? problem.help };
    }
    // Those who want to keep the types that they wrote should hear how.
    const isAlternative = (each: Remedy): boolean =>
      each.harm === Harm.mayAbort && isLocal(problem, each) && works(each);
    const other = chosen.harm === Harm.changesType && remedies.find(isAlternative);
    const help = other ? `${sentence(chosen.help)} Or ${other.help}` : chosen.help;
    return { ...problem, remedies: undefined, fix: chosen.fix, help };
  }

  private mayEdit(spans: readonly Span[]): boolean {
    return spans.every(({ start, end }) => start >= this.editable.start && end <= this.editable.end);
  }

  /** `undefined` if there is no try left. */
  private attempt(problem: Problem, edits: readonly Edit[]): Trial | undefined {
    if (this.tries-- <= 0) return undefined;
    const rewrite = new Rewrite(edits);
    const checked = this.patient.recheck(applyEdits(this.patient.source, edits));
    const others = this.problems.filter((each) => each !== problem);
    const known = new Set(others.map(({ code, span }) => `${code} ${rewrite.forward(span.start)}`));
    const errors = checked.problems.filter((each) => !isGap(each) && !known.has(`${each.code} ${each.span.start}`));
    const places = [...edits, problem.span].map((span) => rewrite.placeOf(span));
    const isAffected = (node: Span): boolean => places.some((place) => overlaps(node, place));
    return { rewrite, errors, aborts: checked.program === undefined || mustAbort(checked, isAffected) };
  }

  /** The remedy, with those for the errors that it leads to, if they all keep their digits. */
  private followedThrough(problem: Problem, remedy: Remedy, first: Trial | undefined): Remedy | undefined {
    const follows = ({ harm }: Remedy): boolean => harm < Harm.altersValue;
    const followers: Remedy[] = [];
    let { edits } = remedy.fix;
    let trial = first;
    for (let round = 0; trial && !trial.aborts && round < MOST_ROUNDS; round++) {
      const next = trial.errors.flatMap((error) => remediesOf(error).find(follows) ?? []);
      const added = next.length === trial.errors.length && trial.rewrite.backward(next.flatMap(({ fix }) => fix.edits));
      if (!added || !this.mayEdit(added)) return undefined;
      followers.push(...next);
      edits = [...edits, ...added];
      trial = this.attempt(problem, edits);
      if (!succeeded(trial)) continue;
      const worst = followers.reduce((a, b) => (b.harm > a.harm ? b : a));
      const where = followers.length > 1 ? `mend ${followers.length} more places. In one,` : "in one more place,";
      const help = `${sentence(remedy.help)} Then ${where} ${worst.help}`;
      return { harm: remedy.harm, help, fix: { title: remedy.fix.title, edits } };
    }
    return undefined;
  }
}

function sentence(help: string): string {
  return help.endsWith(".") ? help : `${help}.`;
}

function isLocal({ span }: Problem, { fix }: Remedy): boolean {
  return fix.edits.every((edit) => overlaps(edit, span));
}

function succeeded(trial: Trial | undefined): boolean {
  return trial !== undefined && trial.errors.length === 0 && !trial.aborts;
}

function helpsLocally(problem: Problem, remedy: Remedy, trial: Trial | undefined): boolean {
  if (!isLocal(problem, remedy)) return false;
  if (trial === undefined) return true;
  const place = trial.rewrite.placeOf(problem.span);
  return !trial.aborts && !trial.errors.some((error) => error.span.start >= place.start && error.span.end <= place.end);
}

function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

// All advice that holds code passes here. It is applied whole and checked and, where it computes, run beside the exact formula.

import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import { type Edit, Harm, type Problem, type Remedy, remediesOf } from "../diagnostics/problem.ts";
import { encloses, LineIndex, overlaps } from "../diagnostics/span.ts";
import { isAboutNumbers } from "./arithmetic/read.ts";
import { Choice, type ChoiceContext, type Verdict } from "./choice.ts";
import { helpWith, sentence } from "./help.ts";
import { Rewrite } from "./rewrite.ts";
import { type AdvisedSource, budgetFor, keyOfEdits, type Trial, type TrialBudget, Trials } from "./trial.ts";

/** A new type for a variable may call for other literals to be respelled, and those for others. */
const MOST_ROUNDS = 3;
/** A remedy is given up if it leads to more errors than this. */
const MOST_FOLLOWERS = 12;
/** The remedies of this many problems are compared, to find one that mends several. */
const MOST_COMPARED = 50;

const NOT_TRIED = "mend the problems above first; there are too many to try a fix for each";

export function takesAdvice(problem: Problem): boolean {
  return (
    problem.remedies !== undefined ||
    isAboutNumbers(problem) ||
    (problem.code === "syntax" && problem.fix !== undefined)
  );
}

/** Gives each problem the best of its remedies that passes: an error as its `fix`, and a warning as its `suggestion`. */
export function withAdviceTried(problems: readonly Problem[], source: AdvisedSource): readonly Problem[] {
  if (!problems.some(takesAdvice)) return problems;
  const verdicts = new Gate(source, budgetFor(source), 0, false).verdictsOn(problems);
  return problems.map((problem) => {
    if (!verdicts.has(problem)) return problem;
    const { help = problem.help, fix } = verdicts.get(problem) ?? {};
    const isWarning = OUTCOME_OF_CODE[problem.code] === "ok";
    return { ...problem, remedies: undefined, help, ...(isWarning ? { suggestion: fix } : { fix }) };
  });
}

class Gate implements ChoiceContext {
  readonly trials: Trials;
  readonly keepsDigits: boolean;
  private readonly round: number;
  /** The verdicts with a fix so far, and the problem that each is for. */
  private readonly given: { readonly problem: Problem; readonly verdict: Verdict }[] = [];
  /** How many problems have each remedy that declares something anew. */
  private readonly proposals = new Map<string, number>();
  private lines: LineIndex | undefined;

  constructor(source: AdvisedSource, budget: TrialBudget, round: number, keepsDigits: boolean) {
    this.trials = new Trials(source, budget);
    this.round = round;
    this.keepsDigits = keepsDigits;
  }

  /** A problem that it leaves out lies beyond its reach, or has nothing to try. */
  verdictsOn(problems: readonly Problem[]): Map<Problem, Verdict | undefined> {
    const open = problems
      .filter((problem) => takesAdvice(problem) && this.trials.mayEdit([problem.span]))
      .sort((a, b) => a.span.start - b.span.start);
    const verdicts = this.verdictsOnSyntax(open.filter(({ code, fix }) => code === "syntax" && fix));
    if (open.length > 1) this.countProposals(open.slice(0, MOST_COMPARED));
    for (const problem of open) {
      if (verdicts.has(problem)) continue;
      this.trials.focusOn(problem);
      const verdict = this.trials.budget.left > 0 ? new Choice(this, problem).verdict() : undefined;
      this.trials.focusOn(undefined);
      verdicts.set(problem, verdict ?? (this.trials.budget.left > 0 ? undefined : { help: problem.help ?? NOT_TRIED }));
      if (verdict?.fix === undefined) continue;
      this.given.push({ problem, verdict: { ...verdict, trial: undefined } });
      for (const other of open.filter((each) => !verdicts.has(each) && isMendedBy(verdict, each)))
        verdicts.set(other, {
          help: `the fix on line ${this.lineAt(problem.span.start)} mends this too: ${verdict.help}`,
        });
    }
    return verdicts;
  }

  /** Types can be checked only when all of these are mended, so they are tried together. */
  private verdictsOnSyntax(problems: readonly Problem[]): Map<Problem, Verdict | undefined> {
    const editsOf = ({ fix }: Problem): readonly Edit[] => fix?.edits ?? [];
    const together = problems.length > 0 ? this.trials.of(new Rewrite(problems.flatMap(editsOf)).edits) : undefined;
    // The parser has seen to it that each leaves no syntax error of its own.
    const errors = together?.added.filter(({ code }) => code !== "syntax") ?? [];
    const isRefused = (problem: Problem): boolean =>
      editsOf(problem).some((edit) =>
        errors.some(({ span }) => together && overlaps(span, together.rewrite.placeOf(edit))),
      );
    const verdictOn = (problem: Problem): Verdict | undefined => {
      const { fix, help = "" } = problem;
      if (fix === undefined || !isRefused(problem)) return { help, fix };
      const trial = this.trials.of(fix.edits);
      const followed = trial && this.followThrough({ harm: Harm.none, help, fix }, trial);
      const { source } = this.trials.original;
      return followed && { help: helpWith(followed, { source, span: problem.span }), fix: followed.fix };
    };
    return new Map(problems.map((problem) => [problem, verdictOn(problem)]));
  }

  private countProposals(problems: readonly Problem[]): void {
    for (const { harm, fix } of problems.flatMap(remediesOf)) {
      const key = harm === Harm.changesType && keyOfEdits(fix.edits);
      if (key) this.proposals.set(key, (this.proposals.get(key) ?? 0) + 1);
    }
  }

  isShared({ harm, fix }: Remedy): boolean {
    return harm === Harm.changesType && (this.proposals.get(keyOfEdits(fix.edits)) ?? 0) > 1;
  }

  agrees(edits: readonly Edit[], isContained: boolean): boolean {
    const others = this.given.flatMap(({ verdict }) => verdict.fix?.edits ?? []);
    if (Rewrite.clashes([...others, ...edits])) return false;
    if (this.hasSyntaxError || this.given.every(({ verdict }) => isContained && verdict.isContained)) return true;
    return this.trials.of([...others, ...edits])?.added.length === 0;
  }

  followThrough(remedy: Remedy, trial: Trial): Remedy | undefined {
    const { rewrite, edited } = trial;
    const places = remedy.fix.edits.map((edit) => rewrite.placeOf(edit));
    const isAtEdit = ({ span }: Problem): boolean => places.some((place) => overlaps(span, place));
    // What a syntax error hid elsewhere is no doing of its remedy.
    const errors = this.hasSyntaxError ? trial.added.filter(isAtEdit) : trial.added;
    if (this.round >= MOST_ROUNDS || errors.length === 0 || errors.length > MOST_FOLLOWERS) return undefined;
    // A new spelling only uncovers what was wrong there already, which may have no remedy that keeps every place.
    const keepsDigits = this.keepsDigits || remedy.harm > Harm.none || !errors.every(isAtEdit);
    const next = new Gate(edited, this.trials.budget, this.round + 1, keepsDigits);
    next.verdictsOn(errors);
    const later = next.given.flatMap(({ verdict }) => verdict.fix?.edits ?? []);
    const last = later.length > 0 ? next.trials.of(later) : undefined;
    if (!last || last.added.length > 0 || !errors.every((error) => last.mends(error))) return undefined;
    const fix = { title: remedy.fix.title, edits: rewrite.followedBy(later, edited.source) };
    const [first, second] = next.given;
    const isSuperseded = places.every((place) => later.some((edit) => encloses(edit, place)));
    const only = second ? undefined : first?.verdict.remedy;
    // A type's name that the next step changes again was the wrong guess.
    if (isSuperseded && only?.harm === Harm.changesType && !this.hasSyntaxError) return undefined;
    if (isSuperseded && only && !only.sequel) {
      const replaces = only.replaces && fix.edits.find((edit) => remedy.fix.edits.some((own) => encloses(edit, own)));
      return { ...only, harm: remedy.harm, mustRun: false, replaces, fix: { ...fix, title: only.fix.title } };
    }
    const steps = next.given.map(
      ({ problem, verdict }) =>
        `Then, on line ${this.lineAt(rewrite.backward(problem.span.start))}, ${sentence(verdict.help)}`,
    );
    return { ...remedy, fix, sequel: steps.join(" ") };
  }

  private get hasSyntaxError(): boolean {
    return this.trials.checked.problems.some(({ code }) => code === "syntax");
  }

  private lineAt(offset: number): number {
    this.lines ??= new LineIndex(this.trials.original.source);
    return this.lines.lineAt(offset);
  }
}

/**
 * The trial shows whether an error is mended. A warning is mended if the code that it is about has been written anew.
 */
function isMendedBy({ fix, trial }: Verdict, problem: Problem): boolean {
  if (OUTCOME_OF_CODE[problem.code] !== "ok") return trial?.mends(problem) === true;
  return fix?.edits.some((edit) => encloses(edit, problem.span)) === true;
}

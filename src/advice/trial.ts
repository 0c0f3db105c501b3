import { applyEdits, type Edit, isInconclusive, type Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { encloses, overlaps } from "../diagnostics/span.ts";
import { mustAbort } from "./must-abort.ts";
import { Outline, type Rechecked } from "./outline.ts";
import { Rewrite } from "./rewrite.ts";

/** A source whose problems are to be given advice. */
export interface AdvisedSource {
  readonly source: string;
  /** The part that a fix may change, if not all of it. */
  readonly editable?: Span | undefined;
  /** Its check as it stands, if that is at hand. */
  readonly checked?: Rechecked | undefined;
  /** Checks the source as it would be. Nothing may come of that. */
  recheck(edited: string): Rechecked;
}

/** Each trial is a whole check, so these bound the work for one source. */
const MOST_TRIALS = 200;
const MOST_CHARACTERS = 1_500_000;
/** Each trial finds every error again, which takes as long as checking this many characters. */
const CHARACTERS_FOR_AN_ERROR = 100;
const CHARACTERS_FOR_A_SYNTAX_ERROR = 1_000;

/** The trials that are left for a source, and for the versions of it that its remedies lead to. */
export interface TrialBudget {
  left: number;
}

export function budgetFor({ source, editable, checked }: AdvisedSource): TrialBudget {
  const length = editable ? editable.end - editable.start : source.length;
  const weights = (checked?.problems ?? []).map(({ code }) =>
    code === "syntax" ? CHARACTERS_FOR_A_SYNTAX_ERROR : CHARACTERS_FOR_AN_ERROR,
  );
  const cost = weights.reduce((sum, weight) => sum + weight, length + 1);
  return { left: Math.min(MOST_TRIALS, Math.floor(MOST_CHARACTERS / cost)) };
}

/** Some edits, applied whole and checked. */
export class Trial {
  readonly rewrite: Rewrite;
  readonly edited: AdvisedSource & { readonly checked: Rechecked };
  /** The errors that were not there before. Their spans are in the edited source. */
  readonly added: readonly Problem[];
  /** The earlier errors that have gone. */
  private readonly mended: readonly Problem[];
  private readonly edits: readonly Edit[];
  private laidOut: Outline | undefined;

  constructor(original: AdvisedSource, errors: readonly Problem[], edits: readonly Edit[]) {
    const rewrite = new Rewrite(edits);
    const source = applyEdits(original.source, edits);
    const checked = original.recheck(source);
    const editable = original.editable && rewrite.placeOf(original.editable);
    this.edits = edits;
    this.rewrite = rewrite;
    this.edited = { source, editable, checked, recheck: original.recheck };
    const places = edits.map((edit) => rewrite.placeOf(edit));
    // An error inside what was replaced has no place of its own to be known by, so its words must do.
    const earlier = new Map<number | string, Problem[]>();
    for (const error of errors) {
      const inside = edits.findIndex((edit) => encloses(edit, error.span));
      const key = inside < 0 ? rewrite.forward(error.span.start) : `${inside} ${error.message}`;
      earlier.set(key, [...(earlier.get(key) ?? []), error]);
    }
    const wasThere = (key: number | string, { code }: Problem): boolean => {
      const alike = earlier.get(key) ?? [];
      const index = alike.findIndex((error) => error.code === code);
      return index >= 0 && alike.splice(index, 1).length > 0;
    };
    this.added = checked.problems.filter((error) => {
      if (isInconclusive(error) || wasThere(error.span.start, error)) return false;
      return !wasThere(`${places.findIndex((place) => encloses(place, error.span))} ${error.message}`, error);
    });
    this.mended = [...earlier.values()].flat();
  }

  get outline(): Outline | undefined {
    this.laidOut ??= Outline.of(this.edited.checked);
    return this.laidOut;
  }

  mends(error: Problem): boolean {
    return this.mended.some((each) => isSameProblem(each, error));
  }

  /** Whether what the edits or the span touch aborts on every run. */
  mustAbort(span: Span): boolean {
    const places = [...this.edits, span].map((each) => this.rewrite.placeOf(each));
    return !this.outline || mustAbort(this.outline, (node) => places.some((place) => overlaps(node, place)));
  }
}

/** Makes the trials of one source, each once, while the budget lasts. */
export class Trials {
  readonly original: AdvisedSource;
  readonly budget: TrialBudget;
  private readonly made = new Map<string, Trial>();
  private check: Rechecked | undefined;
  private laidOut: Outline | undefined;
  private focus: Problem | undefined;

  constructor(original: AdvisedSource, budget: TrialBudget) {
    this.original = original;
    this.budget = budget;
    this.check = original.checked;
  }

  get checked(): Rechecked {
    this.check ??= this.original.recheck(this.original.source);
    return this.check;
  }

  get outline(): Outline | undefined {
    this.laidOut ??= Outline.of(this.checked);
    return this.laidOut;
  }

  mayEdit(spans: readonly Span[]): boolean {
    const { source, editable = { start: 0, end: source.length } } = this.original;
    return spans.every((span) => encloses(editable, span));
  }

  /** `undefined` if the edits overlap or lie out of reach, or if the budget is spent. */
  of(edits: readonly Edit[]): Trial | undefined {
    const key = keyOfEdits(edits);
    const known = this.made.get(key);
    if (known || this.budget.left <= 0 || !this.mayEdit(edits) || Rewrite.clashes(edits)) return known;
    this.budget.left--;
    const errors = this.checked.problems.filter(
      (problem) => !isInconclusive(problem) && !(this.focus && isSameProblem(problem, this.focus)),
    );
    const trial = new Trial(this.original, errors, edits);
    this.made.set(key, trial);
    return trial;
  }

  /** Starts on another problem. Should that one outlast a trial, it counts as an error that the trial has added. */
  focusOn(problem: Problem | undefined): void {
    this.made.clear();
    this.focus = problem;
  }
}

export function keyOfEdits(edits: readonly Edit[]): string {
  return JSON.stringify(edits.map(({ start, end, text }) => [start, end, text]));
}

/** Two checks of one source find equal problems, and not the same ones. */
function isSameProblem(a: Problem, b: Problem): boolean {
  return a.code === b.code && a.span.start === b.span.start && a.span.end === b.span.end;
}

import type { LimitName } from "./codes.ts";
import { type Code, OUTCOME_OF_CODE, type Outcome } from "./codes.ts";
import type { Span } from "./span.ts";

/** Replaces a span of the source with `text`. */
export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  /** What the fix does, short enough for a button: "Write `7.0`". */
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** What a remedy may cost, least first. */
export const Harm = {
  none: 0,
  /** A conversion that could abort, of a constant that fits. */
  noneForThisValue: 1,
  /** It keeps every value, but in another type than was written. */
  changesType: 2,
  mayAbort: 3,
  /** It drops digits, or wraps around. */
  altersValue: 4,
} as const;

export type Harm = (typeof Harm)[keyof typeof Harm];

/** A way to mend a problem. It is offered only once it has been tried: see `advice/gate.ts`. */
export interface Remedy {
  /** Sets the order in which remedies are tried. */
  readonly harm: Harm;
  /** What to write. The gate adds what it finds by running that. */
  readonly help: string;
  /** The code that it replaces, if that may be more than the problem underlines. */
  readonly replaces?: Span | undefined;
  /** What the types alone say may go wrong, for code that the gate cannot run. */
  readonly risk?: string | undefined;
  /** The further steps that its fix takes, as sentences. */
  readonly sequel?: string | undefined;
  /** Lines that end the help: the functions that its code calls. */
  readonly postscript?: string | undefined;
  /** Set on a rewrite of a formula. It may be offered only after it has been run beside the exact formula. */
  readonly mustRun?: boolean;
  readonly fix: Fix;
}

export interface Label {
  readonly span: Span;
  readonly text: string;
}

/** A finding as the phases report it: by offset. `toDiagnostics` gives it lines and columns. */
export interface Problem {
  readonly code: Code;
  readonly span: Span;
  readonly message: string;
  /** Stands under `span` in an excerpt. */
  readonly label?: string | undefined;
  /** Other places that bear on it, such as the other operand. */
  readonly related?: readonly Label[] | undefined;
  readonly notes?: readonly string[] | undefined;
  readonly help?: string | undefined;
  readonly fix?: Fix | undefined;
  /** A warning's remedy that changes the result, so that nothing may apply it unasked. */
  readonly suggestion?: Fix | undefined;
  /** With an abort in arithmetic: the stored values that its operands had. */
  readonly operands?: readonly { readonly span: Span; readonly value: bigint }[] | undefined;
  /** Worked out only when they are wanted. */
  readonly remedies?: (() => readonly Remedy[]) | undefined;
  /** The calls that led to a run-time error, innermost first. */
  readonly calls?: readonly Span[] | undefined;
  /** With `unsupported`: the missing feature, as a plural or a name ("missing imports"). */
  readonly feature?: string | undefined;
  /** With a panic, or a failed assertion or condition: the program's own words, whole. */
  readonly said?: string | undefined;
  /** Cadence's whole wording, where the code alone does not give it. Tests match on it. */
  readonly phrase?: string | undefined;
  /** With `not-declared`: the name stands where a type must. */
  readonly isTypeName?: boolean | undefined;
  /** With `condition-failed`: which kind. */
  readonly stage?: "pre" | "post" | undefined;
  /** With `syntax`: it is wrong wherever it stands, and not just because it is a fragment of a larger program. */
  readonly isOutright?: boolean | undefined;
  /** Cadence says more than `phrase`, in words that cadnum does not know. */
  readonly isPhrasePartial?: boolean | undefined;
  /** The chain turned it down before Cadence ran, so `phrase` is all of the message. */
  readonly isOutsideCadence?: boolean | undefined;
  /** The contract in whose `init` it came up, if that was deployed on demand. */
  readonly whileDeploying?: string | undefined;
  /** With `limit`: which one. */
  readonly limit?: LimitName | undefined;
}

/** Unwinds a phase that cannot go on. It is no `Error`, which would pay for a stack trace that nobody reads. */
export class Halt {
  readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
  }
}

export function unsupported(feature: string, span: Span, note?: string): Problem {
  return {
    code: "unsupported",
    span,
    feature,
    message: `cadnum does not support ${feature}`,
    label: "beyond cadnum",
    notes: [note ?? "This may well be valid Cadence; cadnum gives no verdict on it."],
  };
}

/** The least harmful first. */
export function remediesOf({ remedies }: Problem): Remedy[] {
  return remedies?.().toSorted((a, b) => a.harm - b.harm) ?? [];
}

/**
 * The help to show. A remedy that is still here has not been tried, so it is shown only if its types keep every digit.
 */
export function helpOf(problem: Problem): string | undefined {
  if (problem.code === "syntax") return problem.help;
  const untried = remediesOf(problem).find(({ harm }) => harm < Harm.altersValue);
  if (untried === undefined) return problem.help;
  return untried.risk ? `${untried.help}. ${untried.risk}` : untried.help;
}

/** The outcome that these problems give a program. */
export function outcomeOf(problems: readonly Problem[]): Outcome {
  return problems.map(({ code }) => OUTCOME_OF_CODE[code]).find((outcome) => outcome !== "ok") ?? "ok";
}

/** Applies edits that do not overlap. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  let edited = "";
  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    edited += source.slice(copied, start) + text;
    copied = end;
  }
  return edited + source.slice(copied);
}

/** For a problem of which only this much of Cadence's wording is known. */
export function partPhrase(phrase: string): Pick<Problem, "phrase" | "isPhrasePartial"> {
  return { phrase, isPhrasePartial: true };
}

/** Whether a problem says that there is no verdict, and not that the program is wrong. */
export function isInconclusive({ code }: Pick<Problem, "code">): boolean {
  return code === "unsupported" || code === "limit";
}

export function edit({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

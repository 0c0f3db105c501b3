import type { Expression } from "../../checker/tree.ts";
import { type Exact, exactValue, holds } from "../../numbers/exact.ts";
import { bitLength, magnitude } from "../../numbers/integers.ts";
import { exactValueOf, type Formula } from "./formula.ts";
import type { KnownInputs, KnownValues } from "./known-inputs.ts";
import { type RunnableCode, Stop } from "./run.ts";
import { everydayLimit, isEveryday, samplesFor, storedIn } from "./samples.ts";

/** How far a result is from the exact one, least first. */
export const Inaccuracy = {
  none: 0,
  /** It is the exact one without the digits that its type has no places for. */
  truncated: 1,
  /** It is less than one step of its type away. */
  rounded: 2,
  wrong: 3,
} as const;

export type Inaccuracy = (typeof Inaccuracy)[keyof typeof Inaccuracy];

export type Side = "overflow" | "underflow";

/** Values for which the code gives another number than the formula. */
export interface Counterexample {
  readonly values: readonly bigint[];
  /** `undefined` if it divides by zero. */
  readonly actual: bigint | undefined;
  readonly exact: Exact;
}

/** Runs a remedy's code beside the exact formula, and keeps what that shows. */
export class Measurement {
  readonly code: RunnableCode;
  readonly formula: Formula;
  /** The worst, among the values whose exact result fits. */
  inaccuracy: Inaccuracy = Inaccuracy.none;
  /** The first, if the inaccuracy is `wrong`. */
  counterexample: Counterexample | undefined;
  /** The steps that leave their type's range although the result would fit. The root is there if that may not. */
  readonly limits = new Map<Expression, Set<Side>>();
  /** It aborts on an everyday amount, on the way to a result that fits. */
  isTooNarrow = false;
  /** A result that does not fit is wrapped around. */
  wraps = false;
  /** Whether it aborts on the values that the source shows. */
  readonly failsOnKnownInputs: "no" | "likely" | "certainly";
  /** The values of the inputs that were not varied. */
  readonly settings: KnownValues;
  /** Values for which each step stopped. */
  private readonly stops = new Map<Expression, readonly bigint[]>();

  constructor(code: RunnableCode, formula: Formula, { settings, certain, likely }: KnownInputs) {
    this.code = code;
    this.formula = formula;
    this.settings = settings;
    const failsWith = (known: KnownValues): boolean =>
      (known.length === 0 || known.some(Boolean)) && !this.eachSample(known);
    const failsLikely = likely.filter(failsWith).length > 0;
    this.failsOnKnownInputs = failsLikely ? (failsWith(certain) ? "certainly" : "likely") : "no";
    this.eachSample(settings);
    const everyday = code.inputTypes.map((type, index) =>
      settings[index] ? storedIn(type, settings[index]) : everydayLimit(type),
    );
    if (!this.isTooNarrow && !this.compare(everyday)) this.approach(everyday);
    for (const [node, values] of [...this.stops]) if (!this.limits.has(node)) this.approach(values);
  }

  /** Says whether any gave a result. */
  private eachSample(known: KnownValues): boolean {
    return samplesFor(this.code.inputTypes, known).filter((values) => this.compare(values)).length > 0;
  }

  /** A step may stop fitting only just before the result does, so this closes in on where the code starts to abort. */
  private approach(failing: readonly bigint[]): void {
    for (const [index, value] of failing.entries()) {
      let [low, high] = [0n, this.settings[index] ? 0n : value];
      for (let step = 0; step < MOST_HALVINGS && magnitude(high - low) > 1n; step++) {
        const middle = between(low, high);
        if (this.compare(failing.with(index, middle))) low = middle;
        else high = middle;
      }
    }
  }

  /** Says whether the code gave a result. */
  private compare(values: readonly bigint[]): boolean {
    const { code } = this;
    const { type, inputTypes, root } = code;
    const exact = exactValueOf(
      this.formula.term,
      inputTypes.map((each, index) => exactValue(each, values[index] ?? 0n)),
    );
    if (exact === undefined) return false;
    const actual = code.run(values);
    const resultFits = type === undefined || holds(type, exact);
    if (!(actual instanceof Stop)) {
      if (resultFits || !type.wraps) this.noteInaccuracy({ values, actual, exact });
      else this.wraps = true;
      return true;
    }
    const { node, fault } = actual;
    if (fault === "division-by-zero") this.noteInaccuracy({ values, actual: undefined, exact });
    if (fault !== "overflow" && fault !== "underflow") return false;
    if (!this.stops.has(node)) this.stops.set(node, values);
    if (resultFits) this.noteLimit(node, fault);
    else this.noteLimit(root, exact.numerator < 0n ? "underflow" : "overflow");
    this.isTooNarrow ||= resultFits && this.isEverydayCase(actual, values, exact);
    return false;
  }

  private noteLimit(node: Expression, side: Side): void {
    this.limits.set(node, (this.limits.get(node) ?? new Set<Side>()).add(side));
  }

  private noteInaccuracy(example: Counterexample): void {
    const inaccuracy = inaccuracyOf(example, this.code.type?.scale ?? 1n);
    if (inaccuracy <= this.inaccuracy) return;
    this.inaccuracy = inaccuracy;
    if (inaccuracy === Inaccuracy.wrong) this.counterexample = example;
  }

  /** Where only one number varies, the formula converts or scales it, and should do so for any that it may be. */
  private isEverydayCase({ node, fault }: Stop, values: readonly bigint[], exact: Exact): boolean {
    const { type, inputTypes } = this.code;
    // A difference below zero is in the formula itself, whatever its types.
    if (fault === "underflow" && node.kind === "arithmetic" && node.operator === "-") return false;
    if (type && storedIn(type, exact) === 0n) return false;
    const hasEverydayResult = type === undefined || isEveryday(type, storedIn(type, exact));
    const varying = inputTypes.flatMap((each, index) =>
      this.settings[index] ? [] : [{ each, value: values[index] ?? 0n }],
    );
    const isScaling = type !== undefined && varying.length === 1 && varying.every(({ value }) => value >= 0n);
    const hasEverydayInputs = varying.every(({ each, value }) => isEveryday(each, value));
    return isScaling ? hasEverydayResult || hasEverydayInputs : hasEverydayResult && hasEverydayInputs;
  }
}

/** Enough to find the magnitude of a number of 260 bits, and then its leading 15 bits. */
const MOST_HALVINGS = 24;

/** Halfway in magnitude while the two are far apart, and then in value. */
function between(low: bigint, high: bigint): bigint {
  const gap = bitLength(high) - bitLength(low);
  return gap > 1 ? high / 2n ** BigInt(gap >> 1) : (low + high) / 2n;
}

function inaccuracyOf({ actual, exact: { numerator, denominator } }: Counterexample, scale: bigint): Inaccuracy {
  if (actual === undefined) return Inaccuracy.wrong;
  const gap = magnitude(actual * denominator - numerator * scale);
  if (gap === 0n) return Inaccuracy.none;
  if (gap >= denominator) return Inaccuracy.wrong;
  return actual === (numerator * scale) / denominator ? Inaccuracy.truncated : Inaccuracy.rounded;
}

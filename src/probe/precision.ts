import type { Span } from "../diagnostics/span.ts";
import { type Exact, holds } from "../numbers/exact.ts";
import { magnitude } from "../numbers/integers.ts";
import type { NumberType } from "../numbers/table.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import type { Input } from "./inputs/domain.ts";
import type { NumberAtPath } from "./runs/contents.ts";
import { type Drop, type ExactNumber, ExactRun, type IsDeliberate, ratio } from "./runs/exact-run.ts";
import type { Subject } from "./subjects.ts";

/** A result within this many ULPs (units in the last place) of the exact one is as good as its type allows. */
export const ULPS_FORGIVEN = 10n;

/** How far a number of Cadence's result is from the exact one. */
export interface Loss {
  readonly path: string;
  readonly type: NumberType;
  readonly actual: bigint;
  /** In ULPs of its type. */
  readonly exact: Exact;
  /** As a share of the exact number. */
  readonly error: number;
  /** The error as a multiple of what is forgiven. Above 1, it is a finding. */
  readonly severity: number;
  readonly isFinding: boolean;
}

export interface Blame {
  readonly site: Span;
  readonly drop: Drop | undefined;
}

/** Measures the digits that a function's result has lost, and finds the operation that lost most of them. */
export class Precision {
  /** The steps of the exact runs that did not finish. */
  wastedWork = 0;
  private readonly exact: ExactRun;
  /** An operation in a contract's `init` has run long before a call, so trying it alone takes a deployment of its own. */
  private readonly redeployed = new Map<Span, ExactRun>();
  private readonly makeRun: (only?: Span) => ExactRun;
  private readonly tolerance: number;

  /** `tolerance` is a share of the result. */
  constructor(file: OpenedFile, subject: Subject, tolerance: number, isDeliberate: IsDeliberate) {
    this.makeRun = (only) => new ExactRun(file, subject, isDeliberate, only);
    this.exact = this.makeRun();
    this.tolerance = tolerance;
  }

  get work(): number {
    return this.exact.runner.work;
  }

  /** The worst loss among the numbers of a result; `undefined` if there is no exact result to compare with. */
  loss(input: Input, actual: readonly NumberAtPath[], steps: number): Loss | undefined {
    const { exact } = this;
    const loss = this.worstLoss(input, actual, steps);
    if (!loss?.isFinding || !exact.hadNearTie) return loss;
    // Every rule with a threshold has inputs that rounding puts just on the wrong side. That is no fault.
    for (const side of [0n, -1n, 1n]) {
      exact.forcedSide = side;
      const other = this.worstLoss(input, actual, steps);
      exact.forcedSide = undefined;
      if (other?.isFinding === false) return other;
    }
    return loss;
  }

  private worstLoss(input: Input, actual: readonly NumberAtPath[], steps: number): Loss | undefined {
    const exact = actual.length > 0 ? this.exact.numbers(input, steps) : undefined;
    if (exact === undefined && actual.length > 0) this.wastedWork += this.exact.runner.steps;
    if (exact?.length !== actual.length) return undefined;
    let worst: Loss | undefined;
    for (const [index, held] of actual.entries()) {
      const loss = this.lossOf(held, exact[index] as ExactNumber);
      if (loss && (worst === undefined || loss.severity > worst.severity)) worst = loss;
    }
    return worst;
  }

  /** Lets each operation alone drop its digits, and blames the one that moves the number furthest. */
  blame(input: Input, loss: Loss, steps: number): Blame | undefined {
    const { exact } = this;
    exact.numbers(input, steps);
    let worst: (Blame & { distance: number }) | undefined;
    for (const site of new Set([...exact.sitesOfDeployment, ...exact.sites])) {
      const run = exact.sitesOfDeployment.has(site) ? this.redeployedFor(site) : exact;
      if (run === exact) [exact.only, exact.worstDrop] = [site, undefined];
      const moved = run.numbers(input, steps)?.find(({ path }) => path === loss.path)?.value;
      const distance = moved ? ratio(gapBetween(moved, loss.exact), moved.denominator * loss.exact.denominator) : 0;
      if (distance > (worst?.distance ?? 0)) worst = { site, drop: run.worstDrop, distance };
      exact.only = undefined;
    }
    return worst;
  }

  private redeployedFor(site: Span): ExactRun {
    const run = this.redeployed.get(site) ?? this.makeRun(site);
    this.redeployed.set(site, run);
    return run;
  }

  private lossOf({ path, type, value }: NumberAtPath, other: ExactNumber): Loss | undefined {
    const { numerator, denominator } = other.value;
    if (other.path !== path || other.type !== type) return undefined;
    const gap = magnitude(value * denominator - numerator);
    const error = ratio(gap, magnitude(numerator));
    const forgiven = ULPS_FORGIVEN * denominator;
    const isFinding = gap > forgiven && error > this.tolerance;
    // Where the exact result does not fit, the function has done well to give anything: it has clamped it.
    if (isFinding && !holds(type, { numerator, denominator: denominator * type.scale })) return undefined;
    const severity = Math.min(ratio(gap, forgiven), error / Math.max(this.tolerance, Number.MIN_VALUE));
    return { path, type, actual: value, exact: other.value, error, severity, isFinding };
  }
}

function gapBetween(a: Exact, b: Exact): bigint {
  return magnitude(a.numerator * b.denominator - b.numerator * a.denominator);
}

import type { Span } from "../../diagnostics/span.ts";
import type { Exact } from "../../numbers/exact.ts";
import { magnitude } from "../../numbers/integers.ts";
import type { NumberType } from "../../numbers/table.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import type { Input } from "../inputs/domain.ts";
import type { Subject } from "../subjects.ts";
import { numbersIn } from "./contents.ts";
import { ideal } from "./ideal.ts";
import { IdealArithmetic, type Rounding } from "./ideal-arithmetic.ts";
import { Runner } from "./runner.ts";

/** A number of a result, in ULPs of its type. */
export interface ExactNumber {
  readonly path: string;
  readonly type: NumberType;
  readonly value: Exact;
}

/** An operation's exact result, and the rounded one that Cadence kept. */
export interface Drop {
  readonly type: NumberType;
  readonly exact: Exact;
  readonly kept: bigint;
}

/** Whether an operation drops its digits even in an exact run, as an integer division does. */
export type IsDeliberate = (site: Span, type: NumberType) => boolean;

/** The same computation as Cadence's, but with no digits dropped. To find one at fault, it can let one operation drop them. */
export class ExactRun implements Rounding {
  readonly runner: Runner;
  /** The operations that Cadence would have rounded in the latest call, and in deployment. */
  readonly sites = new Set<Span>();
  readonly sitesOfDeployment = new Set<Span>();
  /** The one operation that drops its digits, if any. */
  only: Span | undefined;
  /** The case in which `only` dropped the largest share of its result. */
  worstDrop: Drop | undefined;
  /** Whether the latest call had a number just beside a threshold. */
  hadNearTie = false;
  /** If set, the sign that each near tie gets in place of its own. */
  forcedSide: bigint | undefined;
  private readonly arithmetic = new IdealArithmetic(this);
  private readonly isDeliberate: IsDeliberate;

  constructor(file: OpenedFile, subject: Subject, isDeliberate: IsDeliberate, only?: Span) {
    this.runner = new Runner(file, subject, ideal(this.arithmetic));
    this.isDeliberate = isDeliberate;
    this.only = only;
  }

  /** The numbers in what the call computes; `undefined` if it does not finish. */
  numbers(input: Input, steps: number): ExactNumber[] | undefined {
    const { fractions } = this.arithmetic;
    this.forget();
    if (this.runner.call(input, steps, this.onStart)) return undefined;
    return numbersIn(this.runner.product).map(({ path, type, value }) => ({
      path,
      type,
      value: fractions.read(value),
    }));
  }

  drops(site: Span, type: NumberType): boolean {
    // The values that a function is given are those that Cadence makes.
    return site === this.only || this.runner.isBuilding || this.isDeliberate(site, type);
  }

  onInexact(site: Span, type: NumberType, exact: Exact, kept: bigint): void {
    if (this.runner.isBuilding) return;
    if (!this.isDeliberate(site, type)) this.sites.add(site);
    if (site !== this.only) return;
    const drop = { type, exact, kept };
    if (this.worstDrop === undefined || shareLost(drop) > shareLost(this.worstDrop)) this.worstDrop = drop;
  }

  sideOfNearTie(side: bigint): bigint {
    this.hadNearTie = true;
    return this.forcedSide ?? side;
  }

  private forget(): void {
    this.hadNearTie = false;
    this.arithmetic.fractions.forget();
    if (this.sites.size > 0) this.sites.clear();
  }

  private readonly onStart = (): void => {
    this.arithmetic.fractions.keep();
    for (const site of this.sites) this.sitesOfDeployment.add(site);
  };
}

export function shareLost({ exact, kept }: Drop): number {
  return ratio(magnitude(exact.numerator - kept * exact.denominator), magnitude(exact.numerator));
}

/** The quotient of two numbers that are not negative. They may be too large for a float. */
export function ratio(above: bigint, below: bigint): number {
  if (above === 0n) return 0;
  const quotient = Number(above) / Number(below);
  return (quotient > 0 && quotient < Infinity) || below === 0n ? quotient : Number((above << 128n) / below) / 2 ** 128;
}

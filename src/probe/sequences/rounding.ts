import type { Span } from "../../diagnostics/span.ts";
import type { Variant } from "../../interpreter/variant.ts";
import type { Exact } from "../../numbers/exact.ts";
import type { NumberType } from "../../numbers/table.ts";
import { type Drop, shareLost } from "../runs/exact-run.ts";
import { ideal } from "../runs/ideal.ts";
import { halt, IdealArithmetic, type Rounding } from "../runs/ideal-arithmetic.ts";
import { type ActionCall, Harness } from "./harness.ts";
import type { SequencePlan } from "./plan.ts";
import { Replayer, type Violation } from "./violations.ts";

/** The rounding that did most to break an invariant. */
export interface Culprit {
  readonly site: Span;
  readonly drop: Drop;
  /** The index of the step in which it dropped most. */
  readonly step: number;
}

const MOST_SITES_TRIED = 24;

/** Replays sequences with some of the contracts' operations exact. The test file's own always round as in Cadence. */
export class RoundingBlame implements Rounding {
  private readonly replayer: Replayer | undefined;
  private readonly isInContract: (site: Span) => boolean;
  private isExact: (site: Span, type: NumberType) => boolean = () => false;
  /** The largest drop of each operation in the latest replay. */
  private heard = new Map<Span, Culprit>();

  constructor({ source, isInContract }: SequencePlan, invariants: readonly string[]) {
    const harness = new Harness(source, withinLimits(new IdealArithmetic(this)));
    this.isInContract = isInContract;
    this.replayer = harness.setUp() ? undefined : new Replayer(harness, invariants);
  }

  /**
   * `undefined` if the invariant breaks with no digits dropped too. Otherwise, of the operations that break it alone, or
   * failing those of all, the one that dropped the largest share of its result.
   */
  culprit(steps: readonly ActionCall[], violation: Violation): Culprit | undefined {
    if (this.breaks(steps, violation, () => false) !== true) return undefined;
    const drops = [...this.heard.values()].sort((a, b) => shareLost(b.drop) - shareLost(a.drop));
    // Whole numbers are mostly truncated on purpose, so they are blamed only if fixed-point digits do not explain it.
    for (const withIntegers of [false, true]) {
      const counts = (type: NumberType): boolean => withIntegers || type.places > 0;
      const suspects = drops.filter(({ drop }) => counts(drop.type));
      if (suspects.length === 0 || this.breaks(steps, violation, (_, type) => counts(type)) !== false) continue;
      const breaksAlone = ({ site: only }: Culprit) =>
        this.breaks(steps, violation, (site, type) => site !== only && counts(type));
      return suspects.slice(0, MOST_SITES_TRIED).find(breaksAlone) ?? suspects[0];
    }
    return undefined;
  }

  drops(site: Span, type: NumberType): boolean {
    return !this.isExact(site, type) || !this.isInContract(site);
  }

  onInexact(site: Span, type: NumberType, exact: Exact, kept: bigint): void {
    if (this.replayer === undefined || !this.isInContract(site)) return;
    const [drop, known] = [{ type, exact, kept }, this.heard.get(site)];
    if (known === undefined || shareLost(drop) > shareLost(known.drop))
      this.heard.set(site, { site, drop, step: this.replayer.stepUnderWay });
  }

  sideOfNearTie(side: bigint): bigint {
    return side;
  }

  /** `undefined` if the replay does not get to its end. */
  private breaks(
    steps: readonly ActionCall[],
    violation: Violation,
    isExact: RoundingBlame["isExact"],
  ): boolean | undefined {
    const { replayer } = this;
    this.isExact = isExact;
    this.heard = new Map();
    if (replayer?.replay(steps, violation)) return true;
    return replayer?.isConclusive ? false : undefined;
  }
}

/** Contracts count on an underflow to refuse a transaction, so here the types keep their ranges. */
function withinLimits(arithmetic: IdealArithmetic): Variant {
  const variant = ideal(arithmetic);
  const { fractions } = arithmetic;
  return {
    ...variant,
    expression(compiler, node, ordinary) {
      const code = variant.expression?.(compiler, node, ordinary) ?? ordinary();
      if (node.kind !== "arithmetic" && node.kind !== "conversion") return code;
      const { min, max } = node.type;
      return (frame) => {
        const value = code(frame) as bigint;
        if (max !== undefined && fractions.compare(value, max) > 0n) throw halt("overflow", node);
        if (min !== undefined && fractions.compare(value, min) < 0n) throw halt("underflow", node);
        return value;
      };
    },
  };
}

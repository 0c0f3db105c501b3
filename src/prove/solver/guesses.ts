import { bitLength } from "../../numbers/integers.ts";
import type { Random } from "../../probe/inputs/random.ts";
import type { Model } from "../terms/evaluate.ts";
import { evaluator, valueIn } from "../terms/evaluate.ts";
import { constantOf, integer, subtract } from "../terms/integers.ts";
import { floorModulo, isFiniteBound } from "../terms/intervals.ts";
import type { Int, Term, Unknown } from "../terms/terms.ts";
import { inOrder, unknownsIn } from "../terms/terms.ts";
import { divisorsOf, firstInWindow } from "./number-theory.ts";
import { sample } from "./samples.ts";

// Some faults need a remainder to take one value in billions, as a wrap-around or a tie does. The solver is poor at that,
// and school number theory is good. These are only guesses: each is checked, and none can prove anything.

/** `dividend mod divisor`, whether the goal uses that or the quotient; or the difference of two sides of an `=`. */
interface Target {
  readonly isEquation: boolean;
  readonly unknowns: readonly Unknown[];
  readonly evaluate: (model: Model) => bigint[];
}

/** Sampling finds the remainders of a smaller divisor. */
const LEAST_DIVISOR = 1_000n;
const MOST_TARGETS = 24;
/** Enough for factors of about 40 bits, and for those of 22. */
const STEPS_FOR_CONSTANTS = 1_500_000;
const STEPS_FOR_OTHERS = 3_000;
const MOST_CONSTANTS = 3;

export class Guesses {
  private readonly unknowns: readonly Unknown[];
  private readonly targets: readonly Target[];
  /** What the goal compares with. */
  private readonly constants: readonly bigint[];
  private readonly random: Random;
  private readonly deadline: number;
  /** How often each number has come up for factoring. */
  private readonly factored = new Map<bigint, number>();
  private constantsLeft = MOST_CONSTANTS;

  /** `terms` are all those of the goal, in order. */
  constructor(terms: readonly Term[], random: Random, deadline: number) {
    this.unknowns = unknownsIn(terms);
    this.random = random;
    this.deadline = deadline;
    this.constants = terms.flatMap((term) =>
      term.kind === "<=" || term.kind === "=" ? [term.left, term.right].flatMap((side) => constantOf(side) ?? []) : [],
    );
    this.targets = terms
      .map(partsOfTarget)
      .filter((parts) => parts !== undefined)
      .slice(-MOST_TARGETS)
      .map((parts) => ({
        isEquation: parts.length === 1,
        unknowns: unknownsIn(inOrder(parts)),
        evaluate: evaluator(parts),
      }))
      .filter(({ unknowns }) => unknowns.length > 0);
  }

  get hasAny(): boolean {
    return this.targets.length > 0;
  }

  /** From a random input, moves one or two unknowns to put a remainder at an edge. It assumes a target linear in each. */
  next(): Model[] {
    const { random } = this;
    const { unknowns, evaluate, isEquation } = random.pick(this.targets);
    const [x, y] = [random.pick(unknowns), random.pick(unknowns)];
    const start = new Map(sample(this.unknowns, random));
    if (random.oneIn(2) && isFiniteBound(x.low)) start.set(x, x.low);
    const moved = (dx: bigint, dy = 0n): Model =>
      new Map(start).set(y, valueIn(start, y) + dy).set(x, valueIn(start, x) + dx);
    const [dividend = 0n, divisor = 1n] = evaluate(start);
    const [nextDividend = 0n, nextDivisor = 1n] = evaluate(moved(1n));
    const slope = nextDividend - dividend;
    if (nextDivisor !== divisor)
      return this.exactDivisions(dividend, slope, divisor, nextDivisor - divisor).map((dx) => moved(dx));

    const [low, high] = this.windowBelow(divisor);
    const steps = isEquation ? undefined : firstInWindow(dividend, slope, divisor, low, high);
    if (steps !== undefined && valueIn(start, x) + steps <= x.high) return [moved(steps)];
    if (x === y) return isEquation && slope !== 0n ? [moved(-dividend / slope)] : [];
    // With a product of the two, the dividend is `both·dx·dy + slope·dx + otherSlope·dy + dividend`, which factors.
    const otherSlope = (evaluate(moved(0n, 1n))[0] ?? 0n) - dividend;
    const both = (evaluate(moved(1n, 1n))[0] ?? 0n) - nextDividend - otherSlope;
    const change = isEquation ? -dividend : random.within(low, high) - floorModulo(dividend, divisor);
    const product = both * change + slope * otherSlope;
    if (both === 0n) return [];
    return this.divisorsOf(product).map((factor) =>
      moved((factor - otherSlope) / both, (product / factor - slope) / both),
    );
  }

  /** The `t` for which `divisor + t·rise` divides `dividend + t·slope`. It then divides a number that is free of `t`. */
  private exactDivisions(dividend: bigint, slope: bigint, divisor: bigint, rise: bigint): bigint[] {
    return this.divisorsOf(dividend * rise - slope * divisor).map((factor) => (factor - divisor) / rise);
  }

  /** A number gets little work at first, since the next guess may bring an easier one. One that recurs gets more, once. */
  private divisorsOf(value: bigint): bigint[] {
    const times = this.factored.get(value) ?? 0;
    this.factored.set(value, times + 1);
    if (value === 0n || times > 1) return [];
    const steps = times === 1 && this.constantsLeft-- > 0 ? STEPS_FOR_CONSTANTS : STEPS_FOR_OTHERS;
    return divisorsOf(value, (step) => step <= steps && (step % 1_000 > 0 || performance.now() < this.deadline));
  }

  /** A few remainders at an end, at the middle, or by a constant of the goal. */
  private windowBelow(divisor: bigint): readonly [bigint, bigint] {
    const { random, constants } = this;
    const last = divisor - 1n;
    const at = floorModulo(
      random.pick(constants.length > 0 && random.oneIn(2) ? constants : [0n, 1n, last, divisor / 2n]),
      divisor,
    );
    if (random.oneIn(2)) return [at, at];
    return at < last - at ? [0n, at] : [at, last];
  }
}

/** A dividend and its divisor, or a difference that is to be zero. */
function partsOfTarget(term: Term): Int[] | undefined {
  if (term.kind === "=") return [subtract(term.left, term.right)];
  if (term.kind === "mod" || term.kind === "div")
    return term.right.high >= LEAST_DIVISOR ? [term.left, term.right] : undefined;
  const mask = term.kind === "&" ? constantOf(term.right) : undefined;
  if (term.kind !== "&" || mask === undefined || mask < LEAST_DIVISOR) return undefined;
  return [term.left, integer(1n << BigInt(bitLength(mask)))];
}

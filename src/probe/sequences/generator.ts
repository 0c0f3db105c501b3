import type { Container } from "../../values/values.ts";
import { numbersHeldBy } from "../building/state.ts";
import { type Amounts, addConstant, amountsByDomain, type Constant, rescaled } from "../inputs/amounts.ts";
import { clamp, contains, type Input, type NumberDomain } from "../inputs/domain.ts";
import { Generator } from "../inputs/generator.ts";
import { type Leaf, leavesOf, withDatum } from "../inputs/leaves.ts";
import type { Random } from "../inputs/random.ts";
import type { Action, ActionCall } from "./harness.ts";

/** What a sequence has done so far, which is what its next arguments are drawn from. */
export interface SequenceSoFar {
  readonly steps: readonly ActionCall[];
  /** What it has changed on the chain, the latest last. */
  readonly changed: readonly Container[];
  /** The numbers that its latest action and the invariants after that compared or computed. */
  readonly used: readonly Constant[];
}

/** A range of no more values than this is taken to choose something, such as a user, and not to be an amount. */
const MOST_SELECTOR_VALUES = 16n;
const MOST_CONSTANTS = 200;

/** Makes the steps of sequences. */
export class ActionCallGenerator {
  private readonly random: Random;
  private readonly generators: ReadonlyMap<Action, Generator>;
  private readonly amountsOf: (domain: NumberDomain) => Amounts;
  private readonly initial: readonly Container[];
  private readonly constants: Constant[] = [];

  /** `initial` is what the chain holds after `setup`. */
  constructor(actions: readonly Action[], initial: readonly Container[], random: Random) {
    this.random = random;
    this.amountsOf = amountsByDomain(random);
    this.generators = new Map(actions.map((action) => [action, new Generator(action.domains, random)]));
    this.initial = initial.filter((container) => numbersHeldBy(container).length > 0);
  }

  /** Tells it of a number that the code uses. */
  learn(constant: Constant): void {
    addConstant(this.constants, constant, MOST_CONSTANTS);
  }

  /** The chain must be in the state that `past` led to. */
  next(action: Action, past: SequenceSoFar): ActionCall {
    const fresh = (this.generators.get(action) as Generator).fresh(this.random.oneIn(2) ? "everyday" : undefined);
    const args = leavesOf(action.domains, fresh).reduce<Input>(
      (input, leaf) => withDatum(input, leaf.path, this.number(leaf, past)),
      fresh,
    );
    return { action, args };
  }

  /** The same action, with some argument changed. */
  varied({ action, args }: ActionCall): ActionCall {
    return args.length === 0
      ? { action, args }
      : { action, args: (this.generators.get(action) as Generator).mutated(args) };
  }

  private number({ domain, value }: Leaf, past: SequenceSoFar): bigint {
    const { random } = this;
    if (isSelector(domain)) {
      const [latest] = this.earlier(
        past,
        (leaf) => leaf.domain.low === domain.low && leaf.domain.high === domain.high,
      ).slice(-1);
      return latest && random.oneIn(2) ? latest.value : random.within(domain.low, domain.high);
    }
    // The least and the greatest amounts are where rounding and limits bite.
    if (domain.isGiven && random.oneIn(12)) return random.oneIn(2) ? domain.low : domain.high;
    if (random.below(5) < 2) return value;
    const related = this.related(domain, past);
    if (related === undefined) return value;
    const amounts = this.amountsOf(domain);
    const other = (): bigint => this.related(domain, past) ?? value;
    const ways = [
      () => related + (random.oneIn(2) ? 1n : -1n),
      () => amounts.nudged(related),
      () => amounts.nudged(related),
      () => amounts.scaled(related),
      () => related - other(),
      () => related + other(),
    ];
    const size = random.oneIn(2) ? related : random.pick(ways)();
    const signed = domain.low < 0n && random.oneIn(2) ? -size : size;
    return contains(domain, signed) || random.oneIn(4) ? clamp(domain, signed) : value;
  }

  /** An earlier argument, or a number of the state or of the code. */
  private related(domain: NumberDomain, past: SequenceSoFar): bigint | undefined {
    const { random } = this;
    const source = random.below(10);
    let numbers: readonly Constant[];
    if (source < 3)
      numbers = this.earlier(past, (leaf) => !isSelector(leaf.domain)).map((leaf) => ({
        type: leaf.domain.type,
        value: leaf.value,
      }));
    else if (source < 6) numbers = past.changed.length > 0 ? numbersHeldBy(random.pick(past.changed)) : [];
    else if (source < 7) numbers = this.initial.length > 0 ? numbersHeldBy(random.pick(this.initial)) : [];
    else numbers = source < 9 ? past.used : this.constants;
    const alike = numbers.filter(({ type }) => type.places > 0 === domain.type.places > 0);
    const pool = alike.length > 0 && !random.oneIn(8) ? alike : numbers;
    return pool.length === 0 ? undefined : rescaled(random.pick(pool), domain.type);
  }

  private earlier({ steps }: SequenceSoFar, isWanted: (leaf: Leaf) => boolean): Leaf[] {
    return steps.slice(-6).flatMap(({ action, args }) => leavesOf(action.domains, args).filter(isWanted));
  }
}

export function isSelector({ type, low, high }: NumberDomain): boolean {
  return type.places === 0 && high - low < MOST_SELECTOR_VALUES;
}

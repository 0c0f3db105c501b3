import { type Amounts, addConstant, amountsByDomain, type Constant, rescaled } from "./amounts.ts";
import { BuiltData } from "./built-data.ts";
import type { ListDomain } from "./domain.ts";
import {
  type ArrayDomain,
  clamp,
  contains,
  type Datum,
  type Domain,
  type Input,
  isPlain,
  type NumberDomain,
} from "./domain.ts";
import { type Leaf, leavesOf, reshapablesOf, withDatum } from "./leaves.ts";
import type { Random } from "./random.ts";

/** How the numbers of a new input are drawn. Some faults need all of them to be of one sort. */
type Style = "everyday" | "uniform" | "end" | "landmark" | "besideRound" | "mixed";

const STYLES: readonly Style[] = [
  "everyday",
  "everyday",
  "everyday",
  "mixed",
  "mixed",
  "mixed",
  "uniform",
  "end",
  "landmark",
  "besideRound",
];
const MAX_CONSTANTS = 128;
const USUAL_ARRAY_LENGTH = 5;
const MAX_ARRAY_LENGTH = 40;
const MAX_LIST_LENGTH = 8;
/** In hundredths. */
const SHARES = [1n, 5n, 10n, 25n, 50n, 75n, 80n, 90n, 100n, 100n, 110n, 150n];

/** Makes new inputs, and variations of old ones. */
export class Generator {
  /** To be told which parts of an input could be built. */
  readonly built: BuiltData;
  private readonly isPlain: boolean;
  private readonly domains: readonly Domain[];
  private readonly random: Random;
  private readonly amountsOf: (domain: NumberDomain) => Amounts;
  private readonly constants: Constant[] = [];
  /** Kept from one array to the next, since parallel arrays, such as prices and weights, must be equally long. */
  private arrayLength = 1;
  /** Set while an input is drawn with no mutator calls and no entries. Such an input is the likeliest to be built. */
  private leavesListsEmpty = false;

  constructor(domains: readonly Domain[], random: Random) {
    this.domains = domains;
    this.random = random;
    this.amountsOf = amountsByDomain(random);
    this.built = new BuiltData(random);
    this.isPlain = domains.every(isPlain);
  }

  /** Tells it of a number that the code uses. */
  learn(constant: Constant): void {
    addConstant(this.constants, constant, MAX_CONSTANTS);
  }

  fresh(style: Style = this.random.pick(STYLES)): Input {
    this.leavesListsEmpty = !this.isPlain && this.random.oneIn(3);
    const input = this.domains.map((domain) => this.datum(domain, style));
    this.leavesListsEmpty = false;
    return this.random.oneIn(8) ? this.related(input, leavesOf(this.domains, input)) : input;
  }

  mutated(input: Input): Input {
    const once = this.mutatedOnce(input);
    return this.random.oneIn(3) ? this.mutated(once) : once;
  }

  private mutatedOnce(input: Input): Input {
    const { random, domains } = this;
    const reshapables = this.isPlain || random.oneIn(2) ? [] : reshapablesOf(domains, input);
    if (reshapables.length > 0) {
      // The calls that a value has had are what leads to new states.
      const lists = reshapables.filter(({ domain }) => domain.kind === "list" && domain.usual >= 1);
      const { domain, path, datum } = random.pick(lists.length > 0 && random.oneIn(2) ? lists : reshapables);
      return withDatum(input, path, this.reshaped(domain, datum));
    }
    const index = random.below(domains.length);
    const domain = domains[index] as Domain;
    if (this.isPlain && (domain.kind === "choice" || (domain.kind !== "number" && random.oneIn(3)))) {
      return input.with(index, this.reshaped(domain, input[index] as Datum));
    }
    const leaves = leavesOf(domains, input);
    if (leaves.length === 0) return this.fresh();
    if (leaves.length > 1 && random.oneIn(4)) return this.related(input, leaves);
    const leaf = random.pick(leaves);
    const value = this.changed(leaf);
    // Numbers that are equal may have to stay so, for the call to take the same way.
    const twins = random.oneIn(2) ? leaves.filter((each) => each.value === leaf.value) : [leaf];
    return twins.reduce((result, each) => withDatum(result, each.path, clamp(each.domain, value)), input);
  }

  private changed({ domain, value }: Leaf): bigint {
    const way = this.random.below(3);
    if (way === 0) return this.number(domain, "mixed");
    return way === 1 ? this.amountsOf(domain).nudged(value) : this.amountsOf(domain).scaled(value);
  }

  /** Changes a number in view of another. */
  private related(input: Input, leaves: readonly Leaf[]): Input {
    if (leaves.length < 2) return input;
    const { random } = this;
    const first = random.below(leaves.length);
    const source = leaves[first] as Leaf;
    const target = leaves[(first + random.between(1, leaves.length - 1)) % leaves.length] as Leaf;
    const amounts = this.amountsOf(target.domain);
    const same = (leaf: Leaf): bigint => rescaled({ type: source.domain.type, value: source.value }, leaf.domain.type);
    const set = (on: Input, leaf: Leaf, value: bigint): Input => withDatum(on, leaf.path, clamp(leaf.domain, value));
    switch (random.below(10)) {
      case 0:
        return set(input, target, amounts.nudged(same(target)));
      case 1:
        return set(input, target, amounts.scaled(same(target)));
      case 2:
        return leaves.reduce((on, leaf) => (contains(leaf.domain, same(leaf)) ? set(on, leaf, same(leaf)) : on), input);
      case 3: {
        // This keeps a ratio or a product.
        const factor = amounts.factor();
        const scale = (value: bigint): bigint => (random.oneIn(2) ? value * factor : value / factor);
        return set(set(input, source, scale(source.value)), target, scale(target.value));
      }
      case 4: {
        // This keeps a difference.
        const shift = amounts.nudged(target.value) - target.value;
        return set(set(input, source, source.value + shift), target, target.value + shift);
      }
      case 5:
      case 6: {
        // This keeps every ratio.
        const [factor, grows] = [amounts.factor(), !random.oneIn(3)];
        return leaves.reduce((on, leaf) => set(on, leaf, grows ? leaf.value * factor : leaf.value / factor), input);
      }
      default:
        return set(input, target, same(target));
    }
  }

  private reshaped(domain: Domain, datum: Datum): Datum {
    if (domain.kind === "list") return this.relisted(domain, datum as Input);
    if (domain.kind !== "array" || (datum as Input).length === 0) return this.datum(domain, "mixed");
    const { random } = this;
    const items = datum as Input;
    const at = random.below(items.length);
    const item = random.oneIn(2) ? random.pick(items) : this.datum(domain.element, "mixed");
    if (domain.type.size !== undefined || random.oneIn(3)) return items.with(at, item);
    // A sum may need many elements before it overflows.
    if (random.oneIn(4)) return [...items, ...items].slice(0, MAX_ARRAY_LENGTH);
    return random.oneIn(2) || items.length >= MAX_ARRAY_LENGTH ? items.toSpliced(at, 1) : items.toSpliced(at, 0, item);
  }

  private relisted({ element }: ListDomain, items: Input): Input {
    const { random } = this;
    if (items.length >= MAX_LIST_LENGTH || (items.length > 0 && random.oneIn(4)))
      return items.toSpliced(random.below(items.length), 1);
    const item =
      items.length > 0 && random.oneIn(5)
        ? random.pick(items)
        : this.datum(element, random.oneIn(2) ? "everyday" : "mixed");
    return items.toSpliced(random.oneIn(2) ? items.length : random.between(0, items.length), 0, item);
  }

  /** The first is as likely as all the others together, so that choices which must agree often do. */
  private ranked(count: number): number {
    return this.random.oneIn(2) ? 0 : this.random.below(this.random.between(1, count));
  }

  private array({ type, element }: ArrayDomain, style: Style): Datum {
    const { random } = this;
    if (random.oneIn(2)) this.arrayLength = random.between(0, random.oneIn(12) ? MAX_ARRAY_LENGTH : USUAL_ARRAY_LENGTH);
    const isNested = element.kind === "array" || !isPlain(element);
    const length = isNested ? Math.min(this.arrayLength, USUAL_ARRAY_LENGTH) : this.arrayLength;
    const items = Array.from({ length: Number(type.size ?? length) }, () => this.datum(element, style));
    // Tiers and time series must be in order.
    return element.kind === "number" && random.oneIn(4) ? (items as bigint[]).sort((a, b) => Number(a - b)) : items;
  }

  private datum(domain: Domain, style: Style): Datum {
    switch (domain.kind) {
      case "number":
        return this.number(domain, style);
      case "choice":
        return domain.isSample ? this.ranked(domain.options.length) : this.random.below(domain.options.length);
      case "optional":
        return this.random.oneIn(isPlain(domain) ? 5 : 2) ? null : this.datum(domain.inner, style);
      case "array":
        return this.array(domain, style);
      case "list": {
        if (this.leavesListsEmpty) return [];
        let length = 0;
        while (length < MAX_LIST_LENGTH && this.random.below(100) < (100 * domain.usual) / (1 + domain.usual)) length++;
        return Array.from({ length }, () => this.datum(domain.element, style));
      }
      case "union": {
        const draw = (): number =>
          domain.isRanked ? this.ranked(domain.options.length) : this.random.below(domain.options.length);
        let index = draw();
        while (!this.built.isWorthTrying(domain.options[index] as Domain)) index = draw();
        return [index, this.datum(domain.options[index] as Domain, style)];
      }
      case "recipe":
        return (
          ("signature" in domain.recipe ? this.built.reused(domain) : undefined) ??
          domain.parts.map((part) => this.datum(part, style))
        );
    }
  }

  private number(domain: NumberDomain, style: Style): bigint {
    const amounts = this.amountsOf(domain);
    if (!this.isPlain && !domain.isGiven && this.random.oneIn(3)) return clamp(domain, this.smallOrShare(domain));
    if (style !== "mixed") return amounts[style]();
    const way = this.random.below(12);
    if (way > 9) return amounts.besideRound();
    if (way < 2) return amounts.everyday();
    if (way < 4 && this.constants.length > 0) return amounts.near(this.random.pick(this.constants));
    if (way < 7) return amounts.anySize();
    if (way === 7) return amounts.landmark();
    return way === 8 ? amounts.end() : amounts.uniform();
  }

  /** What an `init` or a setter takes is mostly an id, a small count, or a share. */
  private smallOrShare({ type }: NumberDomain): bigint {
    return type.places === 0 ? BigInt(this.ranked(4)) : (this.random.pick(SHARES) * type.scale) / 100n;
  }
}

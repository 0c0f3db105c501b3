import { bitLength, magnitude } from "../../numbers/integers.ts";
import type { NumberType } from "../../numbers/table.ts";
import { clamp, contains, type NumberDomain } from "./domain.ts";
import type { Random } from "./random.ts";

/** A number that the code under the probe has used. */
export interface Constant {
  readonly type: NumberType;
  readonly value: bigint;
}

const BESIDE = [0n, 0n, -1n, 1n];
const POWERS_OF_TEN: bigint[] = [];

export function tenTo(exponent: number): bigint {
  POWERS_OF_TEN[exponent] ??= 10n ** BigInt(exponent);
  return POWERS_OF_TEN[exponent];
}

export function digitsIn(value: bigint): number {
  return String(magnitude(value)).length;
}

/**
 * The least and greatest stored sizes that people really use, zero apart: a basis point to a billion for a fixed-point
 * type, up to a timestamp for an integer, and for a wide integer up to a billion tokens of 18 decimals.
 */
export function everydaySizes({ places, scale, bits }: NumberType): [least: bigint, greatest: bigint] {
  if (places > 0) return [scale / 10_000n, scale * tenTo(9)];
  return [1n, tenTo(bits === undefined || bits > 64 ? 27 : 10)];
}

/** The same amount in another type, less the digits that it cannot hold. */
export function rescaled({ type, value }: Constant, to: NumberType): bigint {
  return type.places === to.places ? value : (value * to.scale) / type.scale;
}

/** Adds a constant that is new, while there are fewer than `most`. */
export function addConstant(constants: Constant[], constant: Constant, most: number): void {
  if (constants.length >= most) return;
  if (!constants.some(({ type, value }) => value === constant.value && type === constant.type))
    constants.push(constant);
}

/** Gives each domain's `Amounts`, which is costly to make and so is made once. */
export function amountsByDomain(random: Random): (domain: NumberDomain) => Amounts {
  const made = new Map<NumberDomain, Amounts>();
  return (domain) => {
    const known = made.get(domain);
    if (known) return known;
    const amounts = new Amounts(domain, random);
    made.set(domain, amounts);
    return amounts;
  };
}

/** A range of magnitudes, split by the number of digits. Each band is drawn equally often. */
type Bands = readonly (readonly [low: bigint, high: bigint, digits: number])[];

function decades(least: bigint, greatest: bigint): Bands {
  if (least > greatest) return [];
  const first = digitsIn(least);
  return Array.from({ length: digitsIn(greatest) - first + 1 }, (_, index) => {
    const [low, high] = [tenTo(first + index - 1), tenTo(first + index) - 1n];
    return [low < least ? least : low, high > greatest ? greatest : high, first + index];
  });
}

/** Draws the numbers of one domain, in the several ways that find different faults. */
export class Amounts {
  private readonly domain: NumberDomain;
  private readonly random: Random;
  private readonly sizes: Bands;
  private readonly everydaySizes: Bands;
  private readonly distances: Bands;
  private readonly ends: readonly bigint[];
  private readonly bits: number;
  private readonly wholeBits: number;

  constructor(domain: NumberDomain, random: Random) {
    const { type, low, high, isGiven } = domain;
    const greatest = low + high < 0n ? -low : high;
    const least = magnitude(clamp(domain, 0n)) || 1n;
    const [usualLeast, usualGreatest] = everydaySizes(type);
    const everyday = decades(
      least > usualLeast ? least : usualLeast,
      greatest < usualGreatest || isGiven ? greatest : usualGreatest,
    );
    this.domain = domain;
    this.random = random;
    this.sizes = decades(least, greatest || 1n);
    this.everydaySizes = everyday.length > 0 ? everyday : this.sizes;
    this.distances = decades(1n, high - low || 1n);
    const ends = [low, low, high, high, low + 1n, high - 1n, 0n, 1n, -1n, type.scale, -type.scale];
    this.ends = ends.filter((end) => contains(domain, end));
    this.bits = bitLength(greatest);
    this.wholeBits = bitLength(greatest / type.scale);
  }

  /** One that a person might type: of an everyday size, and mostly with few digits. */
  everyday(): bigint {
    return this.inBands(this.everydaySizes, this.random.oneIn(4) ? Math.max(this.domain.type.places, 8) : 3);
  }

  /** Every size is as likely as any other. */
  anySize(): bigint {
    return this.inBands(this.sizes, this.random.oneIn(3) ? 2 : Number.POSITIVE_INFINITY);
  }

  uniform(): bigint {
    return this.random.within(this.domain.low, this.domain.high);
  }

  end(): bigint {
    return this.random.pick(this.ends);
  }

  /** A power of two or ten or a square, or a neighbour of one: where carries, masks and roots change. */
  landmark(): bigint {
    const { random, domain } = this;
    const unit = random.oneIn(2) ? domain.type.scale : 1n;
    const exponent = random.below(unit === 1n ? this.bits + 1 : this.wholeBits + 1);
    const root = (): bigint => random.within(1n, 1n << BigInt(exponent >> 1));
    const way = random.below(3);
    const size = way === 0 ? 1n << BigInt(exponent) : way === 1 ? tenTo(Math.ceil(exponent * 0.3)) : root() ** 2n;
    return this.orAnySize(this.signed(size * unit) + random.pick(BESIDE));
  }

  /** A few ULPs from a round number. Products of such numbers end in the remainders that rounding gets wrong. */
  besideRound(): bigint {
    const { random } = this;
    const round = random.oneIn(4) ? this.end() : this.inBands(this.everydaySizes, 1);
    return clamp(this.domain, round + BigInt(random.between(-4, 4)));
  }

  /** A constant or a neighbour of it. */
  near(constant: Constant): bigint {
    const { random, domain } = this;
    const value = random.oneIn(8) ? constant.value : rescaled(constant, domain.type);
    return this.orAnySize(random.oneIn(2) ? value : this.nudged(value));
  }

  /** A few ULPs away, or a whole unit, or a distance of any size. */
  nudged(value: bigint): bigint {
    const { random, domain } = this;
    const way = random.below(6);
    let distance = way < 2 ? 1n : BigInt(random.between(1, 16));
    if (way === 3) distance *= domain.type.scale;
    if (way > 3) {
      const [low, high] = random.pick(this.distances);
      distance = random.within(low, high);
    }
    return clamp(domain, random.oneIn(2) ? value + distance : value - distance);
  }

  /** Some times larger or smaller, or off by a share of itself. */
  scaled(value: bigint): bigint {
    const { random, domain } = this;
    if (random.oneIn(3)) {
      const share = (value * BigInt(random.between(-255, 255))) >> BigInt(random.between(8, 20));
      return clamp(domain, value + share);
    }
    const factor = this.factor();
    return clamp(domain, random.oneIn(2) ? value * factor : value / factor);
  }

  factor(): bigint {
    const { random } = this;
    return random.oneIn(2) ? BigInt(random.between(2, 5)) : tenTo(random.between(1, 4));
  }

  private inBands(bands: Bands, mostDigits: number): bigint {
    const { random } = this;
    const [low, high, digits] = random.pick(bands);
    const size = random.within(low, high);
    if (digits <= 1 || mostDigits === Number.POSITIVE_INFINITY) return clamp(this.domain, this.signed(size));
    const rounded = size - (size % tenTo(Math.max(0, digits - random.between(1, mostDigits))));
    return clamp(this.domain, this.signed(rounded < low ? size : rounded));
  }

  private signed(size: bigint): bigint {
    const { low, high } = this.domain;
    return low < 0n && (size > high || (-size >= low && this.random.oneIn(3))) ? -size : size;
  }

  private orAnySize(value: bigint): bigint {
    return contains(this.domain, value) ? value : this.anySize();
  }
}

import { magnitude } from "../../numbers/integers.ts";
import { digitsIn, tenTo } from "../inputs/amounts.ts";
import { contains, type Datum, type Domain, type Input, partsOf } from "../inputs/domain.ts";
import { type Leaf, leavesOf, withDatum } from "../inputs/leaves.ts";
import { awkwardness, awkwardnessOfNumber } from "../inputs/roundness.ts";

/** With more numbers than this, they are only changed one by one. */
const MOST_LEAVES_PAIRED = 8;
const MOST_TAILS = 4;

/**
 * The roundest input that shows what `start` does, of those that a few changes reach from it. `test` gives `undefined` for
 * one that does not show it, and else what its result adds to its awkwardness. It is called at most `tries` times more.
 */
export function shrink(
  domains: readonly Domain[],
  start: Input,
  tries: number,
  test: (input: Input) => number | undefined,
): Input {
  let best = start;
  let least = awkwardness(domains, start) + (test(start) ?? 0);
  let left = tries;
  const improve = (candidates: Iterable<Input>): boolean => {
    for (const candidate of candidates) {
      if (left === 0) return false;
      const own = awkwardness(domains, candidate);
      if (own >= least) continue;
      left--;
      const cost = own + (test(candidate) ?? Number.POSITIVE_INFINITY);
      if (cost >= least) continue;
      [best, least] = [candidate, cost];
      return true;
    }
    return false;
  };
  for (let before = Number.POSITIVE_INFINITY; least < before && left > 0; ) {
    before = least;
    while (improve(simplerShapes(domains, best)));
    const count = leavesOf(domains, best).length;
    for (let index = 0; index < count; index++) improve(rounderAt(best, leavesOf(domains, best), index));
    if (least < before || count > MOST_LEAVES_PAIRED) continue;
    const leaves = leavesOf(domains, best);
    improve(rounderHeads(best, leaves)) || improve(rounderPairs(best, leaves));
  }
  return best;
}

function* simplerShapes(domains: readonly Domain[], input: Input): Iterable<Input> {
  // Parallel arrays must stay equally long, so all lose the same element at once.
  const lengths = input.map((datum, index) => {
    const domain = domains[index];
    return domain?.kind === "array" && domain.type.size === undefined ? (datum as Input).length : 0;
  });
  for (let at = 0; at < Math.max(0, ...lengths); at++) {
    yield input.map((datum, index) => (at < (lengths[index] ?? 0) ? (datum as Input).toSpliced(at, 1) : datum));
  }
  for (const [index, domain] of domains.entries()) {
    for (const datum of simpler(domain, input[index] as Datum)) yield input.with(index, datum);
  }
}

function* simpler(domain: Domain, datum: Datum): Iterable<Datum> {
  if (domain.kind === "choice") for (let index = 0; index < (datum as number); index++) yield index;
  if (domain.kind === "optional" && datum !== null) yield* [null, ...simpler(domain.inner, datum)];
  if (domain.kind === "list" || (domain.kind === "array" && domain.type.size === undefined))
    for (const at of (datum as Input).keys()) yield (datum as Input).toSpliced(at, 1);
  for (const [at, part] of partsOf(domain, datum))
    for (const each of simpler(part, (datum as Input)[at] as Datum)) yield (datum as Input).with(at, each);
}

/** Changes one number, alone and then together with those that equal it. */
function* rounderAt(input: Input, leaves: readonly Leaf[], index: number): Iterable<Input> {
  const leaf = leaves[index] as Leaf;
  const twins = leaves.filter(({ value }) => value === leaf.value);
  for (const value of rounderThan(leaf)) {
    yield withDatum(input, leaf.path, value);
    if (twins.length > 1 && twins.every(({ domain }) => contains(domain, value))) {
      yield twins.reduce((result, { path }) => withDatum(result, path, value), input);
    }
  }
}

/** The roundest first. */
export function rounderThan({ domain, value }: Leaf): bigint[] {
  const sign = value < 0n ? -1n : 1n;
  const found = new Set([0n, -value, domain.low, domain.high, domain.type.scale, ...roundings(value)]);
  const longest = Math.max(digitsIn(domain.low), digitsIn(domain.high));
  for (let exponent = 0; exponent < longest; exponent++) {
    const power = sign * tenTo(exponent);
    // The last is for faults that lie just below a round number.
    for (const each of [power, 2n * power, 3n * power, 5n * power, power - sign]) found.add(each);
  }
  const limit = awkwardnessOfNumber(domain, value);
  return [...found]
    .filter((each) => contains(domain, each))
    .map((each) => ({ each, cost: awkwardnessOfNumber(domain, each) }))
    .filter(({ cost }) => cost < limit)
    .sort((a, b) => a.cost - b.cost)
    .map(({ each }) => each);
}

/** Down and up, to one digit, then two, and so on. */
function roundings(value: bigint): bigint[] {
  const digits = digitsIn(value);
  return Array.from({ length: digits - 1 }, (_, kept) => tenTo(digits - 1 - kept)).flatMap((unit) => {
    const down = value - (value % unit);
    return [down, value < 0n ? down - unit : down + unit];
  });
}

/** Keeps a number's last digits, on which a remainder or a tie depends, and makes the rest round. */
function* rounderHeads(input: Input, leaves: readonly Leaf[]): Iterable<Input> {
  for (const { domain, path, value } of leaves) {
    const digits = digitsIn(value);
    const tails = new Set(Array.from({ length: digits - 1 }, (_, index) => value % tenTo(index + 1)));
    tails.delete(0n);
    const heads = Array.from({ length: digits + 1 }, (_, exponent) =>
      [1n, 2n, 5n].map((lead) => lead * tenTo(exponent)),
    );
    for (const tail of [...tails].slice(0, MOST_TAILS)) {
      for (const head of heads.flat()) {
        const each = value < 0n ? tail - head : tail + head;
        if (head > magnitude(tail) && contains(domain, each)) yield withDatum(input, path, each);
      }
    }
  }
}

/** Changes two numbers so that their difference, sum, ratio or product stays, which a fault often depends on. */
function* rounderPairs(input: Input, leaves: readonly Leaf[]): Iterable<Input> {
  for (const first of leaves) {
    for (const value of rounderThan(first)) {
      const shift = value - first.value;
      for (const second of leaves) {
        if (second === first) continue;
        const kept = [second.value + shift, second.value - shift];
        if (value !== 0n && first.value !== 0n) {
          const scaled = [(second.value * value) / first.value, (second.value * first.value) / value];
          kept.push(...scaled.flatMap((each) => [...roundings(each).slice(0, 2), each]));
        }
        for (const other of new Set(kept)) {
          if (contains(second.domain, other)) yield withDatum(withDatum(input, first.path, value), second.path, other);
        }
      }
    }
  }
}

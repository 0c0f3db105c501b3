// The values on which a remedy is tried. They are the same on every run.
import type { Exact } from "../../numbers/exact.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import { fits, NUMBER_TYPES, type NumberType } from "../../numbers/table.ts";

/** Stands for the end of a type that has none. It is past the end of every other. */
const FAR_END = 2n ** 260n;
/** Digits with no pattern, so that a quotient of two of them has no end. */
const DIGITS = "7318529640173958264817395026481937560284173950628471935802647193580264719358027";
/** How many combinations of the inputs' values are tried, beside those where all are alike. */
const COMBINATIONS = 120;

/**
 * The largest amount that a variable of this type commonly holds: a billion tokens, with 18 decimals in the widest
 * integers, and otherwise a time in seconds.
 */
export function everydayLimit(type: NumberType): bigint {
  const limit = powerOfTen(type.places > 0 ? 9 : (type.bits ?? 0) >= 128 ? 27 : 10) * type.scale;
  return type.max !== undefined && type.max < limit ? type.max : limit;
}

/** An `Int` is the type of counts and lengths, which are not negative. */
export function isEveryday(type: NumberType, value: bigint): boolean {
  return value <= everydayLimit(type) && value >= (type.bits === undefined ? 0n : -everydayLimit(type));
}

export function storedIn({ scale }: NumberType, { numerator, denominator }: Exact): bigint {
  return (numerator * scale) / denominator;
}

const VALUES = new Map<NumberType, readonly bigint[]>();

/** The plainest first: fractions, small numbers, every magnitude, and the ends of this type and of the others. */
function valuesOf(type: NumberType): readonly bigint[] {
  const { scale, min = -FAR_END, max = FAR_END } = type;
  const known = VALUES.get(type);
  if (known) return known;
  const small = [(3n * scale) / 2n, 3n * scale, 7n * scale, scale, 2n * scale, 100n * scale, scale / 3n, 1n, 0n];
  const lengths = Array.from({ length: String(max).length }, (_, index) => index + 1);
  const dense = lengths
    .filter((length) => length < 12 || length % 3 === 0)
    .map((length) => BigInt(DIGITS.slice(0, length)));
  const ends = NUMBER_TYPES.filter(({ places }) => places > 0).map(
    (other) => ((other.max ?? 0n) / other.scale + 1n) * scale,
  );
  const positive = [...small, everydayLimit(type), everydayLimit(type) - 1n, ...dense, ...ends, max / 2n, max];
  const negative = [
    -(3n * scale) / 2n,
    -7n * scale,
    -1n,
    -BigInt(DIGITS.slice(0, type.places + 2)),
    -everydayLimit(type),
    min,
  ];
  const values = [...new Set([...positive, ...negative])].filter((value) => fits(type, value));
  VALUES.set(type, values);
  return values;
}

/** Stored values for inputs of these types. One that is `given` keeps that value in all of them. */
export function samplesFor(types: readonly NumberType[], given: readonly (Exact | undefined)[]): bigint[][] {
  const choices = types.map((type, index) => (given[index] ? [storedIn(type, given[index])] : valuesOf(type)));
  const pick = (position: (values: readonly bigint[], index: number) => number): bigint[] =>
    choices.map((values, index) => values[position(values, index) % values.length] ?? 0n);
  const longest = Math.max(1, ...choices.map(({ length }) => length));
  const alike = Array.from({ length: longest }, (_, position) => pick(() => position));
  if (choices.filter(({ length }) => length > 1).length < 2) return alike;
  let state = 1;
  const random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state;
  };
  // Half of them keep to the first values, so that the result of a long formula fits often enough.
  const mixed = Array.from({ length: COMBINATIONS }, (_, turn) => pick(() => (turn % 2 ? random() : random() % 20)));
  return [...alike, ...mixed, ...cornersOf(types, choices)];
}

/** Each input in turn at its ends, with the others at 1, at the everyday limit, or at their own end. */
function cornersOf(types: readonly NumberType[], choices: readonly (readonly bigint[])[]): bigint[][] {
  const levels = [({ scale }: NumberType) => scale, everydayLimit, ({ max = FAR_END }: NumberType) => max];
  const extremes = [...levels, () => 1n, ({ min = -FAR_END }: NumberType) => min];
  return types.flatMap((_, chosen) =>
    levels.flatMap((others) =>
      extremes.map((own) =>
        types.map((type, index) => {
          const [only = 0n, another] = choices[index] ?? [];
          return another === undefined ? only : (index === chosen ? own : others)(type);
        }),
      ),
    ),
  );
}

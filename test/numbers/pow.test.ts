import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { exponentTypeOf, power } from "../../src/numbers/pow.ts";
import { NUMBER_TYPES } from "../../src/numbers/table.ts";
import { attempt, fail, read, SEEDED } from "./support.ts";

const TYPES_WITH_POW = NUMBER_TYPES.filter(exponentTypeOf);

test("the unsigned fixed-point types have pow, with a signed exponent", () => {
  expect(TYPES_WITH_POW.map((type) => `${type.name} ${exponentTypeOf(type).name}`)).toEqual([
    "UFix64 Fix64",
    "UFix128 Fix128",
  ]);
});

test.each([
  ["UFix64", "0.0", "0.0", "1.0"],
  ["UFix64", "0.0", "2.5", "0.0"],
  ["UFix64", "0.0", "-1.0", "division-by-zero"],
  ["UFix64", "2.0", "10.0", "1024.0"],
  ["UFix64", "3.0", "0.5", "1.73205081"],
  ["UFix64", "1.5", "-1.0", "0.66666667"],
  ["UFix64", "2.0", "38.0", "overflow"],
  ["UFix64", "max", "92233720368.0", "overflow"],
  ["UFix64", "max", "-92233720368.0", "0.0"],
  ["UFix64", "1.00000001", "100000000.0", "2.71828181"],
  ["UFix128", "max", "1.0", "max"],
  ["UFix128", "1.0", "170141183460469.0", "1.0"],
  ["UFix128", "3.0", "0.5", "1.732050807568877293527446"],
  // Exactly halfway between two steps, where Cadence goes either way.
  ["UFix64", "0.5", "9.0", "undecidable"],
  ["UFix64", "1.005", "3.0", "undecidable"],
  ["UFix128", "1.00005", "5.0", "undecidable"],
  // A huge exponent and a large result magnify Cadence's error to whole steps.
  ["UFix128", "1.000000000001", "30000000000000.0", "undecidable"],
])("%s: %s to the power of %s is %s", (name, left, right, result) => {
  const [type, base, exponent, expected] = read(name, left, right, result);
  expect(attempt(() => power(type, fail)(base, exponent))).toBe(expected);
});

test.each(TYPES_WITH_POW)("$name gives the step nearest to a rational power, and declines only ties", (type) => {
  const { scale, max } = type;
  const exponents = fc.tuple(fc.bigInt(-12n, 12n), fc.constantFrom(1n, 2n, 4n, 5n));
  const property = fc.property(fc.bigInt(scale / 100n, 30n * scale), exponents, (base, [p, q]) => {
    // The power lies above `halves` half steps if its qth power lies above theirs, which needs no roots.
    const [numerator, denominator] = p < 0n ? [scale ** -p, base ** -p] : [base ** p, scale ** p];
    const isAbove = (halves) => halves < 0n || numerator * (2n * scale) ** q > halves ** q * denominator;
    const result = attempt(() => power(type, fail)(base, (p * scale) / q));
    if (result === "overflow") expect(isAbove(2n * max + 1n)).toBe(true);
    else if (result === "undecidable") expect((numerator * (2n * scale) ** q) % denominator).toBe(0n);
    else expect([isAbove(2n * result - 1n), isAbove(2n * result + 1n)]).toEqual([true, false]);
  });
  fc.assert(property, SEEDED);
});

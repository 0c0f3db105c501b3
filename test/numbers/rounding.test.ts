import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { divideRounded, dividingBy, multiplyDivide, ROUNDING_RULES } from "../../src/numbers/rounding.ts";
import { NUMBER_TYPES } from "../../src/numbers/table.ts";
import { abs, attempt, confined, fail, read, SEEDED, valuesOf } from "./support.ts";

test.each([
  [20n, 10n, [2n, 2n, 2n, 2n]],
  [24n, 10n, [2n, 3n, 2n, 2n]],
  [25n, 10n, [2n, 3n, 3n, 2n]],
  [26n, 10n, [2n, 3n, 3n, 3n]],
  [35n, 10n, [3n, 4n, 4n, 4n]],
  [-5n, 10n, [0n, -1n, -1n, 0n]],
  [35n, -10n, [-3n, -4n, -4n, -4n]],
  [-25n, -10n, [2n, 3n, 3n, 2n]],
])("%s / %s by each rule, in the order of their raw values", (dividend, divisor, quotients) => {
  expect(ROUNDING_RULES.map((rule) => divideRounded(dividend, divisor, rule))).toEqual(quotients);
});

test.each([
  ["UFix64", "max", "max", "max", "towardZero", "max"],
  ["UFix64", "2.0", "1.0", "3.0", "nearestHalfEven", "0.66666667"],
  ["UFix64", "0.00000001", "0.1", "1.0", "towardZero", "0.0"],
  ["Fix64", "min", "2.0", "1.0", "towardZero", "underflow"],
  ["Fix128", "min", "1.0", "-1.0", "towardZero", "overflow"],
  ["UFix128", "0.0", "0.0", "0.0", "towardZero", "division-by-zero"],
])("%s: %s × %s / %s, %s, is %s", (name, first, second, third, rule, result) => {
  const [type, a, b, c, expected] = read(name, first, second, third, result);
  expect(attempt(() => multiplyDivide(type, fail)(a, b, c, rule))).toBe(expected);
});

/** Chooses between the two integers around the quotient, by what the rule's name says. */
function neighbourChosenBy(rule, dividend, divisor) {
  const inner = dividend / divisor;
  const outer = inner + (dividend * divisor < 0n ? -1n : 1n);
  const [toInner, toOuter] = [inner, outer].map((candidate) => abs(candidate * divisor - dividend));
  if (toInner === 0n || rule === "towardZero") return inner;
  if (rule === "awayFromZero") return outer;
  if (toInner !== toOuter) return toInner < toOuter ? inner : outer;
  return rule === "nearestHalfEven" && inner % 2n === 0n ? inner : outer;
}

test.each(NUMBER_TYPES.filter((type) => type.places > 0))("$name rounds a·b/c once, or aborts", (type) => {
  const values = valuesOf(type);
  const property = fc.property(values, values, values, fc.constantFrom(...ROUNDING_RULES), (a, b, c, rule) => {
    const expected = c === 0n ? "division-by-zero" : confined(type, neighbourChosenBy(rule, a * b, c));
    expect(attempt(() => multiplyDivide(type, fail)(a, b, c, rule))).toBe(expected);
  });
  fc.assert(property, SEEDED);
});

test("`dividingBy` agrees with `divideRounded`, on ties and round decimals too", () => {
  const divisors = fc.tuple(fc.bigInt(1n, 1000n), fc.bigInt(0n, 30n)).map(([digits, zeros]) => digits * 10n ** zeros);
  const property = fc.property(divisors, fc.bigInt(0n, 2n ** 130n), fc.bigInt(0n, 2n), (divisor, halves, excess) => {
    const dividend = (halves * divisor) / 2n + excess;
    const divide = dividingBy(divisor);
    for (const rule of ROUNDING_RULES) expect(divide(dividend, rule)).toBe(divideRounded(dividend, divisor, rule));
  });
  fc.assert(property, SEEDED);
});

test.each(NUMBER_TYPES.filter((type) => type.places > 0))("$name answers alike when a divisor comes again", (type) => {
  const values = valuesOf(type);
  const property = fc.property(values, values, values, fc.constantFrom(...ROUNDING_RULES), (a, b, c, rule) => {
    const fused = multiplyDivide(type, fail);
    const [first, second] = [attempt(() => fused(a, b, c, rule)), attempt(() => fused(a, b, c, rule))];
    expect(second).toBe(first);
  });
  fc.assert(property, SEEDED);
});

test.each(ROUNDING_RULES)("a quotient that Cadence gets wrong is refused each time, %s", (rule) => {
  const [type, a, b, c] = read("UFix128", "0.216278850892207637921791", "1.0", "0.499999999999999999999999");
  const fused = multiplyDivide(type, fail);
  expect([1, 2].map(() => attempt(() => fused(a, b, c, rule)))).toEqual(["undecidable", "undecidable"]);
});

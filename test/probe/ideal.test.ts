import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { operation } from "../../src/numbers/arithmetic.ts";
import { conversion } from "../../src/numbers/convert.ts";
import { NUMBER_TYPES, UFIX64 } from "../../src/numbers/table.ts";
import { IdealArithmetic } from "../../src/probe/runs/ideal-arithmetic.ts";

const SITE = { start: 0, end: 0 };
const arithmetic = (drops) =>
  new IdealArithmetic({ drops: () => drops, onInexact() {}, sideOfNearTie: (side) => side });
const settings = { seed: 1, numRuns: 3000 };

class Aborted {}
const abort = () => {
  throw new Aborted();
};

/** Cadence's result, if it has one. */
function attempt(compute) {
  try {
    return compute();
  } catch (thrown) {
    if (thrown instanceof Aborted) return undefined;
    throw thrown;
  }
}

const valuesOf = (type) =>
  fc
    .tuple(fc.bigInt(type.min ?? -(2n ** 300n), type.max ?? 2n ** 300n), fc.nat(type.bits ?? 300))
    .map(([n, by]) => n >> BigInt(by));
const anyType = fc.constantFrom(...NUMBER_TYPES);

test("without limits, an operation gives Cadence's result wherever that has one", () => {
  const cases = anyType.chain((type) =>
    fc.tuple(fc.constant(type), fc.constantFrom("+", "-", "*", "/", "%"), valuesOf(type), valuesOf(type)),
  );
  fc.assert(
    fc.property(cases, ([type, operator, a, b]) => {
      const expected = attempt(() => operation(type, operator, abort)(a, b));
      fc.pre(expected !== undefined);
      expect(arithmetic(true).operation(SITE, type, operator)(a, b)).toBe(expected);
    }),
    settings,
  );
});

test("and so does a conversion", () => {
  fc.assert(
    fc.property(
      anyType.chain((from) => fc.tuple(fc.constant(from), anyType, valuesOf(from))),
      ([from, to, value]) => {
        const expected = attempt(() => conversion(from, to, abort)(value));
        fc.pre(expected !== undefined);
        expect(arithmetic(true).conversion(SITE, from, to, value)).toBe(expected);
      },
    ),
    settings,
  );
});

test("with no digits dropped, the laws of fractions hold", () => {
  const positive = fc.bigInt(1n, UFIX64.max);
  fc.assert(
    fc.property(positive, positive, positive, (a, b, c) => {
      const exact = arithmetic(false);
      const [add, subtract, multiply, divide] = ["+", "-", "*", "/"].map((each) => exact.operation(SITE, UFIX64, each));
      expect(multiply(divide(a, b), b)).toBe(a);
      expect(subtract(multiply(add(divide(a, b), divide(c, b)), b), c)).toBe(a);
    }),
    settings,
  );
});

test("a long product keeps its leading digits, and never becomes zero", () => {
  const exact = arithmetic(false);
  const [multiply, divide] = ["*", "/"].map((each) => exact.operation(SITE, UFIX64, each));
  let value = 123_456_789n;
  for (let turn = 0; turn < 500; turn++) value = multiply(value, 70_000_001n);
  let tiny = value;
  for (let turn = 0; turn < 500; turn++) value = divide(value, 70_000_001n);
  for (let turn = 0; turn < 50; turn++) tiny = multiply(tiny, tiny);
  const error = exact.fractions.truncated(multiply(value, 10n ** 38n)) - 123_456_789n * 10n ** 30n;
  expect([-1n, 0n]).toContain(error);
  expect(exact.fractions.compare(tiny, 0n)).toBeGreaterThan(0n);
});

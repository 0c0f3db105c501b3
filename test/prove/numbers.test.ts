// The encoding of every operation against the routine that the interpreter runs for it.
import { describe, expect, test } from "@jest/globals";
import { negation, operation } from "../../src/numbers/arithmetic.ts";
import { conversion, roundedConversion, takesRounding } from "../../src/numbers/convert.ts";
import { multiplyDivide, ROUNDING_RULES } from "../../src/numbers/rounding.ts";
import { hasSaturating, SATURATING_OPERATORS, saturating } from "../../src/numbers/saturating.ts";
import { fits, NUMBER_TYPES, numberType } from "../../src/numbers/table.ts";
import { Random } from "../../src/probe/inputs/random.ts";
import { multipliedAndDivided, negated, operate, saturate } from "../../src/prove/encoding/numbers/arithmetic.ts";
import { intervalOf } from "../../src/prove/encoding/numbers/checks.ts";
import { converted } from "../../src/prove/encoding/numbers/conversions.ts";
import { evaluator } from "../../src/prove/terms/evaluate.ts";
import { integer, newUnknown } from "../../src/prove/terms/integers.ts";
import { TRUE } from "../../src/prove/terms/logic.ts";
import { inOrder, unknownsIn } from "../../src/prove/terms/terms.ts";

const random = new Random("edges");
const RULE = { low: 0n, high: 3n };
const RULES = [0n, 1n, 2n, 3n];

function edgesOf(type) {
  const { min = -(2n ** 300n), max = 2n ** 300n, scale, bits = 256 } = type;
  const anchors = [0n, scale, scale / 2n, 7n, BigInt(bits), 2n ** 64n, 2n ** BigInt(bits / 2), max, min, max / scale];
  const near = anchors.flatMap((anchor) => [anchor - 1n, anchor, anchor + 1n, -anchor]);
  return [...new Set([...near, random.within(min, max), random.within(min, max)])].filter((value) => fits(type, value));
}

function valuesOf(type) {
  return type.bits === 8 ? Array.from({ length: 256 }, (_, index) => type.min + BigInt(index)) : edgesOf(type);
}

const product = (...lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((each) => [...row, each])), [[]]);

/** Cadence's names for the two faults of range differ by type in ways that no verdict depends on. */
const nameOf = (fault) => (fault === "underflow" ? "overflow" : fault);

const fail = (fault) => {
  throw nameOf(fault);
};

function attempt(routine, row) {
  try {
    return routine(...row);
  } catch (thrown) {
    if (typeof thrown !== "string") throw thrown;
    return thrown;
  }
}

/** Gives a function from values for the operands to a number or a fault. */
function encoded(encode, operands) {
  const stops = [];
  const stopIf = (condition, name) => {
    stops.push({ condition, name });
    if (condition === TRUE) throw stops;
  };
  const checks = {
    abortIf: (condition, code) => stopIf(condition, nameOf(code)),
    giveUpIf: (condition) => stopIf(condition, "no answer"),
    noteInexact: (condition) => stops.push({ condition, name: "no answer" }),
  };
  let result = integer(0n);
  try {
    result = encode(checks, ...operands);
  } catch (thrown) {
    if (thrown !== stops) throw thrown;
  }
  const evaluate = evaluator([result, ...stops.map(({ condition }) => condition)]);
  const model = new Map();
  return (row) => {
    for (let index = 0; index < row.length; index++) model.set(operands[index], row[index]);
    const values = evaluate(model);
    for (let index = 0; index < stops.length; index++) if (values[index + 1]) return stops[index].name;
    return values[0] < result.low || values[0] > result.high ? "outside its interval" : values[0];
  };
}

/** Compares with operands that may be anything, and again where each is a constant or lies near one, which folds more. */
function compare(label, intervals, rows, encode, routine) {
  const general = encoded(encode, intervals.map(newUnknown));
  const narrow = (row) =>
    row.map((value, index) => {
      const { low, high } = intervals[index];
      const around = { low: value - 2n < low ? low : value - 2n, high: value + 2n > high ? high : value + 2n };
      return [integer(value), newUnknown(around), newUnknown(intervals[index])][random.below(3)];
    });
  const wrong = [];
  let answered = 0;
  const check = (row, actual) => {
    if (actual === "no answer") return;
    const expected = attempt(routine, row);
    answered++;
    // A quotient may be both too large and one that the interpreter will not vouch for.
    if (actual !== expected && !(expected === "undecidable" && actual === "overflow"))
      wrong.push(`${label}(${row}) is ${expected}, and encoded ${actual}`);
  };
  for (const row of rows) check(row, general(row));
  for (let count = 0; count < 12; count++) {
    const row = random.pick(rows);
    check(row, encoded(encode, narrow(row))(row));
  }
  expect(wrong.slice(0, 5)).toEqual([]);
  expect(answered).toBeGreaterThan(rows.length / 2);
}

describe.each(NUMBER_TYPES.map((type) => [type.name, type]))("%s", (_, type) => {
  const whole = intervalOf(type);
  const values = valuesOf(type);
  const pairs = product(values, values);

  test("operators", () => {
    for (const operator of ["+", "-", "*", "/", "%", ...(type.places === 0 ? ["&", "|", "^"] : [])]) {
      const encode = (checks, a, b) => operate(checks, type, operator, a, b);
      compare(operator, [whole, whole], pairs, encode, operation(type, operator, fail));
    }
    if (type.signed)
      compare("-", [whole], product(values), (checks, a) => negated(checks, type, a), negation(type, fail));
  });

  if (type.places === 0) {
    test("shifts", () => {
      const { bits = 256 } = type;
      const counts = [-1n, 0n, 1n, 7n, 8n, BigInt(bits - 1), BigInt(bits), 2n ** 64n - 1n, 2n ** 64n];
      const rows =
        bits === 8
          ? pairs
          : product(
              values,
              counts.filter((count) => fits(type, count)),
            );
      for (const operator of ["<<", ">>"]) {
        const encode = (checks, a, b) => operate(checks, type, operator, a, b);
        compare(operator, [whole, whole], rows, encode, operation(type, operator, fail));
      }
    });
  }

  if (SATURATING_OPERATORS.some((operator) => hasSaturating(type, operator))) {
    test("saturating operations", () => {
      for (const operator of SATURATING_OPERATORS.filter((each) => hasSaturating(type, each))) {
        const encode = (checks, a, b) => saturate(checks, type, operator, a, b);
        compare(`saturating ${operator}`, [whole, whole], pairs, encode, saturating(type, operator, fail));
      }
    });
  }

  if (type.places > 0) {
    test("multiplyDivide, by each rule", () => {
      const small = [1n, 2n, 3n, 5n, 6n, ...(type.signed ? [-1n, -2n, -3n] : [])];
      const rows = [
        ...product(small, small, small, RULES),
        ...pairs.map((pair) => [...pair, random.pick(values), random.pick(RULES)]),
      ];
      const routine = multiplyDivide(type, fail);
      const encode = (checks, ...operands) => multipliedAndDivided(checks, type, ...operands);
      compare("multiplyDivide", [whole, whole, whole, RULE], rows, encode, (a, b, c, rule) =>
        routine(a, b, c, ROUNDING_RULES[rule]),
      );
    });
  }

  test("conversions to every type, and by each rule", () => {
    for (const to of NUMBER_TYPES) {
      const step = type.scale / to.scale;
      const offsets = [0n, 1n, -1n, step / 2n, -step / 2n, step / 2n + 1n, (3n * step) / 2n, step, -step];
      const ends = [0n, to.min ?? 0n, to.max ?? 0n].flatMap((end) =>
        offsets.map((offset) => (end * type.scale) / to.scale + offset),
      );
      const given = [...values, ...ends.filter((value) => fits(type, value))];
      compare(
        to.name,
        [whole],
        product(given),
        (checks, a) => converted(checks, type, to, a),
        conversion(type, to, fail),
      );
      if (!takesRounding(to)) continue;
      const routine = roundedConversion(type, to, fail);
      const encode = (checks, a, rule) => converted(checks, type, to, a, rule);
      compare(to.name, [whole, RULE], product(given, RULES), encode, (a, rule) => routine(a, ROUNDING_RULES[rule]));
    }
  });
});

test("a quotient that Cadence gets wrong may be either number", () => {
  const type = numberType("UFix128");
  const [a, b] = [newUnknown(intervalOf(type)), newUnknown(intervalOf(type))];
  const quotient = operate({ abortIf() {}, giveUpIf() {}, noteInexact() {} }, type, "/", a, b);
  const [error] = unknownsIn(inOrder([quotient])).filter((each) => each !== a && each !== b);
  const given = [
    [a, 216278850892207637921791n],
    [b, 499999999999999999999999n],
  ];
  const results = [error.low, error.high].flatMap((each) => evaluator([quotient])(new Map([...given, [error, each]])));
  // The first is the true one, and the second is Cadence's.
  expect(results).toEqual([432557701784415275843582n, 432557701784415275843583n]);
});

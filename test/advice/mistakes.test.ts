// Sums as a Solidity or TypeScript programmer writes them, mended by following the first help until none is left.
import fc from "fast-check";
import { formatExact } from "../../src/numbers/exact.ts";
import { numberType } from "../../src/numbers/table.ts";
import { asFraction, follow, run, statedLoss } from "./support.ts";

const among = (...names) => fc.constantFrom(...names.map(numberType));
const fixed = among("UFix64", "UFix64", "Fix64", "UFix128", "Fix128");
const wide = among("UInt256", "UInt128", "Int256", "Int128", "UInt", "Int");
const integer = among("UInt256", "UInt128", "UInt64", "Int64", "UInt32", "UInt", "Int");

/** A stored value of up to `digits` digits, of any magnitude, and sometimes negative. */
const stored = (type, digits) =>
  fc
    .tuple(fc.integer({ min: 1, max: digits }), fc.bigInt(10n ** 40n, 10n ** 41n - 1n), fc.nat(4))
    .map(([length, long, dice]) => {
      const size = BigInt(String(long).slice(0, length)) % (type.max ?? 10n ** 41n) || 1n;
      return type.signed && type.bits && dice === 0 ? -size : size;
    });
const number = (types, wholeDigits) =>
  types.chain((type) => stored(type, wholeDigits + type.places).map((value) => ({ type, n: value, d: type.scale })));

const times = (a, b) => ({ n: a.n * b.n, d: a.d * b.d });
const over = (a, b) => (b.n < 0n ? { n: -a.n * b.d, d: -a.d * b.n } : { n: a.n * b.d, d: a.d * b.n });
const plus = (a, b) => ({ n: a.n * b.d + b.n * a.d, d: a.d * b.d });
const whole = (n) => ({ n, d: 1n });

const scale = fc.tuple(fc.constantFrom(2, 6, 8, 9, 12, 18, 24), fc.nat(5)).map(([zeros, spelling]) => {
  const digits = String(10n ** BigInt(zeros));
  const text = [digits, `${digits}.0`, `1e${zeros}`, `10 ** ${zeros}`, `(10 ^ ${zeros})`, "SCALE"][spelling];
  return { zeros, text, ...whole(BigInt(digits)), prelude: text === "SCALE" ? `let SCALE: UInt256 = ${digits}\n` : "" };
});
const rate = fc.constantFrom("0.997", "0.05", "1.5", "0.0001", "12.345").map((text) => ({ text, ...asFraction(text) }));
const sum = (returns, body, inputs, exact, prelude = "") => ({ returns, body, inputs, exact, prelude });

const MISTAKES = {
  "scaling an amount up": fc.tuple(number(fixed, 9), wide, scale, fc.nat(3)).map(([a, to, s, form]) => {
    const { name } = to;
    const body = [`${name}(a * ${s.text})`, `a * ${s.text}`, `${name}(a) * ${s.text}`, `${name}(${s.text} * a)`][form];
    return sum(to, body, [a], times(a, s), s.prelude);
  }),
  "scaling an amount down": scale.chain((s) =>
    fc.tuple(number(wide, s.zeros + 9), fixed, fc.nat(3)).map(([a, to, form]) => {
      const { name } = to;
      const body = [
        `${name}(a) / ${s.text}`,
        `a / ${s.text}`,
        `${name}(a / ${s.text})`,
        `${name}(a) / ${name}(${s.text})`,
      ][form];
      return sum(to, body, [a], over(a, s), s.prelude);
    }),
  ),
  "a percentage of an integer": fc.tuple(number(integer, 27), rate, fc.nat(2)).map(([a, r, form]) => {
    const body = [`a * ${r.text}`, `${r.text} * a`, `a + a * ${r.text}`][form];
    return sum(a.type, body, [a], form === 2 ? plus(a, times(a, r)) : times(a, r));
  }),
  "a rate in a variable": fc
    .tuple(number(wide, 27), number(fixed, 1))
    .map(([a, b]) => sum(a.type, "a * b", [a, b], times(a, b))),
  "a share of a total": fc
    .tuple(number(fixed, 9), number(integer, 9), number(integer, 9), fc.nat(3))
    .map(([a, b, c, form]) => {
      const body = ["a * b / c", "a * (b / c)", `a * ${a.type.name}(b / c)`, "b / c * a"][form];
      return sum(a.type, body, [a, b, c], over(times(a, b), c));
    }),
  "a fee in basis points": fc
    .tuple(number(fixed, 9), number(integer, 4), fc.constantFrom("a * b / 10000", "a * (b / 10000)", "a / 10000 * b"))
    .map(([a, b, body]) => sum(a.type, body, [a, b], over(times(a, b), whole(10_000n)))),
  "a ratio of integers": fc
    .tuple(number(integer, 20), number(integer, 20), fixed, fc.nat(2))
    .map(([a, b, to, form]) => sum(to, ["a / b", `${to.name}(a / b)`, `${to.name}(a) / b`][form], [a, b], over(a, b))),
  "whole literals among fixed-point numbers": fc
    .tuple(number(fixed, 9), number(fixed, 2), fc.nat(2))
    .map(([a, b, form]) => {
      const exact = [
        over(times(a, b), whole(100n)),
        times(a, plus(whole(1n), b)),
        plus(times(a, whole(2n)), whole(1n)),
      ][form];
      return sum(a.type, ["a * b / 100", "a * (1 + b)", "2 * a + 1"][form], [a, b], exact);
    }),
};

const literal = ({ type, n, d }) =>
  formatExact({ numerator: n, denominator: d }, 24).replace(/^-?\d+$/, type.places ? "$&.0" : "$&");
const size = (n) => (n < 0n ? -n : n);
const fits = ({ returns: { min, max, scale }, exact: { n, d } }) =>
  (min === undefined || n * scale >= min * d) && (max === undefined || n * scale <= max * d);

/** As `main`, the function's arguments are out of the gate's sight until a run aborts on them. */
function programOf({ returns, body, inputs, prelude }, isScript) {
  const parameters = inputs.map(({ type }, index) => `_ ${"abc"[index]}: ${type.name}`).join(", ");
  const definition = `(${parameters}): ${returns.name} {\n    return ${body}\n}\n`;
  const args = inputs.map(literal);
  if (!isScript) return { source: `${prelude}fun f${definition}f(${args.join(", ")})` };
  return { source: `${prelude && `access(all) ${prelude}`}access(all) fun main${definition}`, args };
}

test.each(Object.entries(MISTAKES))("%s", (_, mistakes) => {
  const property = fc.property(mistakes.filter(fits), fc.boolean(), (mistake, isScript) => {
    const { source, args } = programOf(mistake, isScript);
    const { mended, helps, left } = follow(source, { args }, 4);
    const story = { source, args, mended, helps };
    expect({ ...story, left }).toEqual({ ...story, left: [] });
    const { type, text } = run(mended, { args });
    const { n, d } = plus(asFraction(text), times(mistake.exact, whole(-1n)));
    // A sum that needed no help is as good as its type allows.
    const allowed =
      helps.length > 0 ? statedLoss(helps.at(-1), numberType(type)) : { n: 1n, d: numberType(type).scale };
    const isHonest = n === 0n || size(n) * allowed.d < allowed.n * d;
    expect({ ...story, text, isHonest }).toEqual({ ...story, text, isHonest: true });
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 22),
    numRuns: Number(process.env.RUNS ?? 25),
    endOnFailure: true,
  });
});

// The functions on the page of recipes, beside exact arithmetic. The page's own claims are verified with the manual.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { check, Session } from "../../src/index.ts";
import { UFIX64, UINT256 } from "../../src/numbers/table.ts";
import { formatNumber } from "../../src/numbers/text.ts";

const page = readFileSync(new URL("../../docs/recipes.md", import.meta.url), "utf8");
const code = [...page.matchAll(/```cadence\n(.*?)```/gs)].map(([, block]) => block).join("\n");
const session = new Session();
session.evaluate(code);

const ONE = UFIX64.scale;
/** Stored values of every magnitude, and the type's end. */
const ofType = ({ bits, max }, least = 0n) =>
  fc.oneof(
    fc.integer({ min: 1, max: bits }).chain((length) => fc.bigInt(least, 2n ** BigInt(length) - 1n)),
    fc.constantFrom(least, max),
  );
const [amount, divisor, large] = [ofType(UFIX64), ofType(UFIX64, 1n), ofType(UINT256)];
const decimals = fc.bigInt(0n, 77n);
const fixed = (units) => formatNumber(UFIX64, units);

/** Each gives the call, and the exact result in stored units as a numerator and a denominator. */
const RECIPES = {
  toDecimals: [UINT256, [amount, decimals], (x, d) => [`${fixed(x)}, decimals: ${d}`, x * 10n ** d, ONE]],
  fromDecimals: [UFIX64, [large, decimals], (n, d) => [`${n}, decimals: ${d}`, n * ONE, 10n ** d]],
  share: [
    UFIX64,
    [amount, amount, divisor],
    (t, p, w) => [`${fixed(t)}, part: ${fixed(p)}, whole: ${fixed(w)}`, t * p, w],
  ],
  percentage: [UINT256, [large, amount], (n, p) => [`${n}, percent: ${fixed(p)}`, n * p, 100n * ONE]],
  interest: [
    UFIX64,
    [amount, amount, amount],
    (p, r, s) => [`${fixed(p)}, yearlyRate: ${fixed(r)}, seconds: ${fixed(s)}`, p * r * s, 365n * 86_400n * ONE * ONE],
  ],
};

test.each([...Object.entries(RECIPES), ["shareRoundedUp", RECIPES.share]])(
  "%s rounds the exact result once, and aborts only if that does not fit",
  (name, [type, inputs, exactly]) => {
    const property = fc.property(fc.tuple(...inputs), (values) => {
      const [given, numerator, denominator] = exactly(...values);
      const roundsUp = name === "shareRoundedUp" && numerator % denominator > 0n;
      const expected = numerator / denominator + (roundsUp ? 1n : 0n);
      const { result, diagnostics } = session.evaluate(`${name}(${given})`);
      expect(result?.text ?? diagnostics[0].code).toBe(expected > type.max ? "overflow" : formatNumber(type, expected));
    });
    fc.assert(property, { seed: 22, numRuns: 150 });
  },
);

test("the recipes have no warning, so they deploy on the release", () => {
  expect(check(code).diagnostics).toEqual([]);
});

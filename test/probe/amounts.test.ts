import { expect, test } from "@jest/globals";
import { numberType } from "../../src/numbers/table.ts";
import { Amounts } from "../../src/probe/inputs/amounts.ts";
import { Random } from "../../src/probe/inputs/random.ts";

const type = numberType("UInt64");

function greatestEveryday(high, isGiven) {
  const amounts = new Amounts({ kind: "number", type, low: 0n, high, isGiven }, new Random("amounts"));
  return Math.max(...Array.from({ length: 300 }, () => Number(amounts.everyday())));
}

test("everyday integers end at the size of a timestamp, unless the user's range goes further", () => {
  expect(greatestEveryday(10n ** 18n, false)).toBeLessThanOrEqual(1e10);
  expect(greatestEveryday(10n ** 18n, true)).toBeGreaterThan(1e16);
});

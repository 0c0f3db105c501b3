import { expect, test } from "@jest/globals";
import { NUMBER_TYPES } from "../../src/numbers/table.ts";
import { Amounts } from "../../src/probe/inputs/amounts.ts";
import { Random } from "../../src/probe/inputs/random.ts";

const type = NUMBER_TYPES.find(({ name }) => name === "UInt64");

function greatestEveryday(high, isGiven) {
  const amounts = new Amounts({ kind: "number", type, low: 0n, high, isGiven }, new Random("amounts"));
  return Array.from({ length: 300 }, () => amounts.everyday()).reduce((a, b) => (a > b ? a : b));
}

test("everyday integers end at the size of a timestamp, unless the user's range goes further", () => {
  expect(greatestEveryday(10n ** 18n, false)).toBeLessThanOrEqual(10n ** 10n);
  expect(greatestEveryday(10n ** 18n, true)).toBeGreaterThan(10n ** 16n);
});

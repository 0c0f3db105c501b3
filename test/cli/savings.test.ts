import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const inExample = (...argv) =>
  within(fileURLToPath(new URL("../../examples/savings", import.meta.url)), () => cadnum(argv));

// The balances were recorded from Cadence.
test.each([
  ["1000.0", "365", "1051.26507695"],
  ["0.00007", "365", "0.00007000"],
  ["250.0", "0", "250.00000000"],
])("a deposit of %s is worth, after %s days, %s", async (amount, days, balance) => {
  expect((await inExample("run", "-q", "scripts/forecast.cdc", amount, days)).stdout).toBe(`${balance}\n`);
});

test("a failed condition is traced back through both contracts", async () => {
  const { code, stderr } = await inExample("run", "scripts/forecast.cdc", "1000.0", "-1");
  expect(code).toBe(1);
  expect(stderr).toMatch(/time cannot run backwards.*Interest\.cdc:12.*Savings\.cdc:18.*forecast\.cdc:6/s);
});

import { expect, test } from "@jest/globals";
import { compare, explain, explainIn, paintPlain, renderExplanation, Session } from "../../src/index.ts";

const files = {
  "flow.json": JSON.stringify({ contracts: { Fees: "contracts/Fees.cdc" } }),
  "contracts/Fees.cdc": `access(all) contract Fees {
    access(all) event Charged(fee: UFix64)
    access(all) let rate: UFix64
    access(all) fun charge(_ amount: UFix64): UFix64 {
        let doubled = amount + amount
        let fee = doubled * self.rate
        emit Charged(fee: fee)
        return fee
    }
    init() { self.rate = 1.0 / 3.0 }
}`,
};
const page = (source, options) =>
  paintPlain(renderExplanation(explain(source, { files }), { source, files, path: "a.cdc", ...options }));

test("a loss in a contract has that file's name, line and span", () => {
  const { steps } = explain("Fees.charge(0.1)", { files });
  const { file, line, span, first } = steps.at(-1);
  expect([file, line, files[file].slice(span.start, span.end)]).toEqual([
    "contracts/Fees.cdc",
    6,
    "doubled * self.rate",
  ]);
  expect(first.loss.lost).toBe("0.000000006");
});

test("the work of a deployment is not the run's", () => {
  expect(explain("Fees.rate", { files }).steps).toEqual([]);
});

test("a session's explanation follows the call too", () => {
  const session = new Session({ files });
  session.evaluate("Fees.charge(1.0)");
  expect(explainIn(session, "Fees.charge(0.1)").steps.at(-1)).toMatchObject({ file: "contracts/Fees.cdc", count: 1 });
});

test("the page shows the contract's lines, and its events", () => {
  expect(page("Fees.charge(0.1) / 7.0")).toMatchSnapshot();
});

test("a contract's exact arithmetic is routine, but not its abort", () => {
  expect(page("Fees.charge(0.1)")).not.toContain("amount + amount");
  expect(page("Fees.charge(0.1)", { verbose: true })).toContain("amount + amount");
  expect(page("Fees.charge(UFix64.max)")).toMatch(/amount \+ amount\n.*→ aborts/);
});

test("compare takes a contract's values, and its fields can be set", () => {
  const { forms } = compare("Fees.rate", "UInt8", { files, set: { "Fees.rate": "7.5" } });
  expect(forms.at(-1).result.text).toBe("7");
});

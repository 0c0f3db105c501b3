import { expect, test } from "@jest/globals";
import { cadenceMessage } from "../../src/chain/wording.ts";
import { Driver } from "../../src/run/driver.ts";
import { ABORTS, DECLARATIONS, STATIC_ERRORS } from "./aborts.ts";

function messageFor(body) {
  const driver = new Driver();
  const entry = driver.codebase.check(`${DECLARATIONS} access(all) fun main() { ${body} }`, {});
  const problems = [...entry.problems];
  // An evaluation gives only diagnostics. The hook for advice sees the abort itself.
  driver.run(() => ({ ...entry, advise: (aborts) => problems.push(...aborts) && aborts }), "", {});
  return cadenceMessage(problems[0]);
}

test.each(ABORTS)("%s aborts with %j", (body, text) => expect(messageFor(body)).toEqual({ text, isWhole: true }));

test.each(STATIC_ERRORS)("%s is refused with %j, and more", (body, text) => {
  expect(messageFor(body)).toEqual({ text, isWhole: false });
});

test("words that cadnum does not know are not made up", () => {
  expect(messageFor("let a: Int")).toEqual({ text: "", isWhole: false });
});

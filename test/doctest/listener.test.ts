import { expect, test } from "@jest/globals";
import { unfold, verify } from "./helpers.ts";

function heard(hook, code, describe) {
  const text = unfold(code);
  const events = [];
  const spoken = ({ start, end }) => text.slice(start, end);
  verify(text, { path: "a.cdc", [hook]: (event) => events.push([spoken(event.span), ...describe(event)]) });
  return events;
}

test("onClaim hears of each firm claim that has a verdict", () => {
  const code = "let a = 1 // a is 1⏎a + 1 // => 3⏎a // is 1 day⏎b // is 2⏎a / 0 // Run-time error⏎a // Invalid";
  expect(heard("onClaim", code, ({ holds, update }) => [holds, update?.text]).sort()).toEqual([
    ["=> 3", false, "2"],
    ["Invalid", false, undefined],
    ["Run-time error", true, undefined],
    ["a is 1", true, undefined],
  ]);
});

test("onValue hears of each value that is sure", () => {
  const code = "var a = 1⏎log(a + 1)⏎a = other⏎a";
  expect(heard("onValue", code, ({ name, type, text }) => [name, type, text])).toEqual([
    ["var a = 1", "a", "Int", "1"],
    ["log(a + 1)", undefined, "Int", "2"],
  ]);
});

test("onValue is silent on what a failed statement was to change", () => {
  const code = "var a = 1⏎let b = 2⏎a = b + 0.5⏎let c = a + 1⏎c⏎b";
  expect(heard("onValue", code, () => []).flat()).toEqual(["var a = 1", "let b = 2", "b"]);
});

test("onAbort hears of each run-time error", () => {
  const code = "1 / 0 // Run-time error⏎1 + true";
  expect(heard("onAbort", code, ({ code }) => [code])).toEqual([["1 / 0", "division-by-zero"]]);
});

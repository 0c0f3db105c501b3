import { expect, test } from "@jest/globals";
import { paintAnsi, paintHtml, paintPlain, styled } from "../../src/diagnostics/markup.ts";
import { printable, printableJson, printableLine } from "../../src/diagnostics/printable.ts";

const markup = ["a<\x07", [styled("type", "&\x1b")]];

test.each([
  ["plain text", paintPlain, "a<\\u{7}&\\u{1b}"],
  ["a terminal", paintAnsi, "a<\\u{7}\x1b[36m&\\u{1b}\x1b[0m"],
  ["HTML", paintHtml, 'a&#60;\\u{7}<span class="cadnum-type">&#38;\\u{1b}</span>'],
])("one markup is painted safely for %s", (_, paint, expected) => expect(paint(markup)).toBe(expected));

test.each([
  ["\0\x1b\x7f\x9b", "\\u{0}\\u{1b}\\u{7f}\\u{9b}"],
  ["a\rb", "a\\rb"],
  ["\u202e\u2066\u200b", "\\u{202e}\\u{2066}\\u{200b}"],
  ["é 日本 👨‍👩‍👧\t\n", "é 日本 👨‍👩‍👧\t\n"],
])("printable(%j)", (text, expected) => expect(printable(text)).toBe(expected));

test("a printable line has no breaks", () => expect(printableLine("a\nb\t")).toBe("a\\nb\\t"));

test("printable JSON holds the same data", () => {
  const json = printableJson("\x1b\x9b\u202e");
  expect([json, JSON.parse(json)]).toEqual(['"\\u001b\\u009b\\u202e"', "\x1b\x9b\u202e"]);
});

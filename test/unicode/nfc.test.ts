import { expect, jest, test } from "@jest/globals";
import { toNfc } from "../../src/unicode/nfc.ts";

test.each([
  ["marks are sorted and composed", "e\u0302\u0323", "\u1ec7"],
  ["jamo are composed", "\u1112\u1161\u11ab", "\ud55c"],
  ["a lone surrogate is replaced", "a\ud800", "a\ufffd"],
  ["text on both sides of a newer character is composed", "e\u0301\u0897e\u0301", "é\u0897é"],
])("%s", (_, text, normal) => expect(toNfc(text)).toBe(normal));

test.each([
  ["a letter that came after Unicode 15.0, with its mark", "\u{105d2}\u0307"],
  ["a newer mark before one that would now sort first", "x\u0897\u0316"],
  ["a letter whose low 16 bits are those of a newer one", "\u05d2\u0307"],
  ["a mark that another blocks", "a\u0305\u0301"],
  ["30 marks in a row", `x${"\u0316".repeat(30)}`],
  ["ordinary text", "ខ្មែរ ကျော့် क्षि ที่ 🏴󠁧󠁢󠁳󠁣󠁴󠁿 1️⃣ 葛󠄀"],
])("%s stays as it is", (_, text) => expect(toNfc(text)).toBe(text));

test.each([
  ["31 marks in a row", `x${"\u0316".repeat(31)}`, "long-run"],
  ["30 marks after a letter that holds one", `é${"\u0316".repeat(30)}`, "long-run"],
  ["31 letters that stand for vowel jamo", "\u314f".repeat(31), "long-run"],
  ["a letter whose low 16 bits compose with its mark", "\u{10041}\u0300", "stray-composition"],
  ["a mark whose low 16 bits compose with the next", "\u{11f41}\u0300", "stray-composition"],
  ["a mark that would compose but for a vowel sign", "a\u09be\u0334\u0301", "stray-composition"],
])("%s is in uncertainty", (_, text, uncertainty) => expect(toNfc(text)).toEqual({ uncertainty }));

test("a host that lacks Unicode 15.0 is trusted with Latin letters only", () => {
  const normalize = jest.spyOn(String.prototype, "normalize").mockImplementation(function () {
    return String(this);
  });
  const results = ["é", "e\u0301"].map(toNfc);
  normalize.mockRestore();
  expect(results).toEqual(["é", { uncertainty: "old-host" }]);
});

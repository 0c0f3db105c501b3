import { expect, test } from "@jest/globals";
import { clusterOffsets, isOneCharacter } from "../../src/unicode/clusters.ts";

test.each([
  ["no text has no cluster", []],
  ["CR joins only LF, and nothing joins a control", ["\r\n", "\n", "\r", "\u0301", "\t", "\u0301"]],
  ["marks join what precedes them", ["a\u0301\u200d", "\u0915\u0903"]],
  ["a prepended sign joins anything but a control", ["\u0600\u0600a", "\u0600", "\n"]],
  ["jamo make up syllables", ["\u1100\u1100\u1161\u11a8", "\uac00\u1161", "\uac01\u11a8", "\u1161"]],
  ["regional indicators go in pairs", ["\u{1f1e9}\u{1f1ea}", "\u{1f1eb}\u0301", "\u{1f1f7}"]],
  ["a joiner links two pictographs", ["\u{1f469}\u{1f3fd}\u200d\u{1f4bb}", "a\u200d", "\u{1f4bb}"]],
  ["two joiners do not", ["\u{1f469}\u200d\u200d", "\u{1f4bb}"]],
  ["Devanagari conjuncts are apart, as before Unicode 15.1", ["\u0915\u094d", "\u0937"]],
  ["Khmer and Myanmar conjuncts are apart, as before 17.0", ["\u1781\u17d2", "\u1798", "\u1000\u1039", "\u1000"]],
  ["a mark that came after 15.0 stands alone", ["a", "\u0897"]],
  ["a chess piece is a pictograph, as before 17.0", ["\u2654\u200d\u2654"]],
])("%s", (_, clusters) => {
  const text = clusters.join("");
  const offsets = clusterOffsets(text);
  expect(offsets.slice(1).map((end, index) => text.slice(offsets[index], end))).toEqual(clusters);
});

test("a character is exactly one cluster, of any length", () => {
  expect(["a", "\r\n", "\u0301", `e${"\u0301".repeat(500)}`].map(isOneCharacter)).not.toContain(false);
  expect(["", "ab", "\n\r", "\u0915\u094d\u0937"].map(isOneCharacter)).not.toContain(true);
});

import { expect, test } from "@jest/globals";
import { lowerCase } from "../../src/unicode/lower-case.ts";

test.each([
  ["capitals of every plane are lowered", "A1É\u{10400}", "a1é\u{10428}"],
  ["one code point gives one", "\u0130", "i"],
  ["a final sigma is like any other", "\u0391\u03a3", "\u03b1\u03c3"],
  ["capitals that came after Unicode 15.0 stay", "\ua7cb\u{10d50}\u{16ea0}", "\ua7cb\u{10d50}\u{16ea0}"],
])("%s", (_, text, lowered) => expect(lowerCase(text)).toBe(lowered));

import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { updateDocument } from "../../src/doctest/verify.ts";
import { digest, fence } from "./helpers.ts";

const update = (text) => updateDocument(text, { path: "page.md" });

test.each([
  ["1 + 1 // is `3`, of course", "1 + 1 // is `2`, of course"],
  ["let a = 1.5⏎// `a` is 2 and has type `Int`", "let a = 1.5⏎// `a` is 1.50000000 and has type `UFix64`"],
  ["let a = 1; let b = -2 // a is 0, b is −3", "let a = 1; let b = -2 // a is 1, b is -2"],
  ["5 // is 0b0001", "5 // is 0b0101"],
  ["171 // is 0xFF", "171 // is 0xAB"],
  ["[1, nil] // is `[]`", "[1, nil] // is `[1, nil]`"],
  ['"new" // is `old`', '"new" // is `new`'],
  ['"a`b\\n" // is `old`', '"a`b\\n" // is `"a\\u{60}b\\n"`'],
  ['"*/" /* is "" */', '"*/" /* is "\\u{2a}/" */'],
  ["log(1 + 1) // 3", "log(1 + 1) // 2"],
  ["1 > 2 // => True", "1 > 2 // => false"],
  ['{"a": 1} // is {"a": 2}', '{"a": 1} // is {"a": 1}'],
  ["if true { log(2) } // prints 1", "if true { log(2) } // prints 2"],
  ["2 // ok, 1", "2 // ok, 2"],
  ["nil // ok -1", "nil // ok nil"],
  ["2 // nil, out of bounds", "2 // is `2`, out of bounds"],
  ["Type<Int>() // is `Type<Bool>()`", "Type<Int>() // is `Type<Int>()`"],
  ["fun f(x: Int) {} // has type Int", "fun f(x: Int) {} // has type `fun(Int): Void`"],
])("%s", (stale, fresh) => {
  const { text, report } = update(fence(stale));
  expect(text).toBe(fence(fresh));
  expect(digest(report)).toMatch(/^[12] held$/);
  expect(update(text)).toMatchObject({ text, updated: 0 });
});

test.each([
  ["a true claim in another spelling", "24 // is 0b11000", "1 held"],
  ["a value claim on an error", "1 / 0 // is 3", "0 held, fails 1"],
  ["an error claim on a value", "3 // Run-time error", "0 held, fails 1"],
  ["an error claim of another kind", "1 / 0 // error: overflow", "0 held, fails 1"],
  ["an equation", "1 == 2", "0 held, fails 1"],
  ["a claim of success", "nil // ok", "0 held, fails 1"],
  ["a value that has no literal", "InclusiveRange(1, 2) // is `3`", "0 held, fails 1"],
  ["a very long value", "(1 << 10000) // is 3", "0 held, fails 1"],
])("%s is left alone", (_, code, expected) => {
  const { text, updated, report } = update(fence(code));
  expect([text, updated, digest(report)]).toEqual([fence(code), 0, expected]);
});

test("nothing changes around the claims", () => {
  const pageWith = (value) =>
    `\ufeff# 😀\r\n\r\n> - \`\`\`cadence\r\n>   "😀".length\t// is ${value}  \r\n>   \`\`\`\r\nis 9`;
  expect(update(pageWith(9))).toMatchObject({ text: pageWith(1), updated: 1 });
});

test("any string can be written as a claim that then holds", () => {
  const strings = fc.array(fc.constantFrom(...'`"\\/*\n\r\0 a1é😀-,'), { maxLength: 6 });
  const property = fc.property(strings, fc.constantFrom("// is `old`", '/* is "old" */', "// nil"), (text, comment) => {
    const literal = text.map((character) => `\\u{${character.codePointAt(0).toString(16)}}`).join("");
    expect(digest(update(fence(`"${literal}" ${comment}`)).report)).toBe("1 held");
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

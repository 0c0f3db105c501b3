import { describe, expect, test } from "@jest/globals";
import { outcome } from "./helpers.ts";

describe("each spelling holds when true and fails when false", () => {
  test.each([
    ["// is `3`", "1 + 2", "1 + 3"],
    ["// IS 3", "3", "4"],
    ["/// is 3.", "3", "4"],
    ["// // is 3", "3", "4"],
    ["/* is 3 */", "3", "4"],
    ['// is "1.23000000"', "1.23.toString()", "1.23"],
    ["// is 0b00011000", "24", "25"],
    ["// is -0", "0", "1"],
    ["// is [1, [nil]] (nested)", "[1, [nil]]", "[1, [2]]"],
    ["// is `[1, 2]`", "[1, 2]", "[1, 2, 3]"],
    ["// is `42`", "42.0", "42.00000001"],
    ["// is `42.000`", "42 as Int??", "nil"],
    ["// is `0.333333333333333333333333`", "(1.0 as Fix128) / 3.0", "1.0 / 3.0"],
    ["// is `flowers`", '"Flowers".toLower()', '"Flowers"'],
    ["// is `1.5`", '"1.5"', '"1.50"'],
    ['// is "e\\u{301}"', '"\\u{e9}"', '"e"'],
    ["// is `UInt8.max`", "255.0", "256"],
    ["// is `Type<String>()`", '"a".getType()', "true.getType()"],
    ["// `a` is `3`", "let a = 3", "let a = 4"],
    ["// a is now 3", "let a = 3", "let a = 4"],
    ["// `a` is still `true`, not `false`", "let a = true", "let a = false"],
    ["// `a` is 255, the maximum", "let a = UInt8.max", "let a = Int8.max"],
    ["// ok, 42.0", "42", "43"],
    ["// ok -1", "-1", "1"],
    ["// nil, out of bounds", 'UInt8.fromString("256")', 'UInt8.fromString("255")'],
    ["// ok", 'let a = UInt8.fromString("1")', 'let a = UInt8.fromString("")'],
    ["// OK, 255 is the most", "UInt8(1)", "UInt8(256)"],
    ["// `a` has type `Int`", "let a = 1", "let a: Integer = 1"],
    ["// a would have the type `UFix64`", "let a = 1.0", "let a: UFix64? = 1.0"],
    ["// has the type [Int; 1]?", "[1].toConstantSized<[Int; 1]>()", "[1]"],
    ["// `f` has type `fun (Int): Int`", "fun f(x: Int): Int { return x }", "fun f(x: Int) {}"],
    ["// Invalid: too large", "256 as UInt8", "255 as UInt8"],
    ["// invalid", "0z0", "1 / 0"],
    ["// Invalid Line Below: no", "1 + true", "1"],
    ["// Static error", "1 + true", "1 / 0"],
    ["// This is invalid, as ever", "1 + true", "1"],
    ["// Run-time error: no", "1 / 0", "1 + true"],
    ["// Throws an error because of zero", "1 / 0", "1"],
    ["// The program aborts because of zero", "1 / 0", "1"],
    ["// error: overflow, above 255", "UInt8(255 + 1)", "UInt8(0 - 1)"],
    ["// error: literal-out-of-range", "256 as UInt8", "1.0 as UInt8"],
    ["// Error: something", "1 / 0", "1"],
    ["// error: unsupported", "let d = {1: 2}", "let d = [1]"],
  ])("%s", (comment, truth, lie) => {
    expect(outcome(`${truth} ${comment}`)).toBe("1 held");
    expect(outcome(`${lie} ${comment}`)).toBe("0 held, fails 1");
  });

  test("two claims in a sentence count apart", () => {
    expect(outcome("let x: Int? = nil⏎// x is `nil` and has type `Int?`")).toBe("2 held");
    expect(outcome("let x: Int? = nil⏎// x is `nil` and has type `Int`")).toBe("1 held, fails 1");
    expect(outcome("let x = 1⏎// x has type `Uint8` and is 2")).toBe("0 held, fails 1");
  });
});

test.each([
  "If `a` is nil, the program aborts.",
  "`a` is initialized to 3",
  "`Bool` is the type of booleans.",
  "`b` is 3",
  "constructor is 3",
  "okay",
  "island 3",
  "Invalidate the cache",
  "invalid inputs give nil",
  "nil-coalescing comes next",
  "nil values are skipped",
  "errors: none",
  "`a` is `Int`",
  "`a` is `some prose`",
  "`a` is `undeclared`",
  "`a` is nil if the cast fails",
  "`a` is 8 bits wide",
  "`a` is 64-bit",
  "`a` is 1,000",
  "`a` is 2 * n",
  "`a` is 0.33...",
  "`a` is 3 or more",
  "`a` has type `T`",
  "`a` has type inference",
  "Throws an error if `a` is negative",
  "Invalid: it would be⏎// rejected if it were deployed",
])("prose: %s", (comment) => expect(outcome(`let a = 7⏎// ${comment}`)).toBe("0 held"));

describe("what a claim speaks of", () => {
  test.each([
    ["the statement on its line", "1 // is 1⏎2 // is 2", "2 held"],
    ["the last on that line", "1; 2 // is 2", "1 held"],
    ["the last line of a long one", "[⏎  1, // is 1⏎  2⏎] // is [1, 2]", "1 held"],
    ["a statement in parentheses", "1⏎// is 1⏎(2) // is 2⏎⏎// is 3⏎(3)", "3 held"],
    ["the one right above", "1⏎// is 1⏎⏎2", "1 held"],
    ["the one under its paragraph", "1⏎⏎// Next:⏎// is 2⏎//⏎2", "1 held"],
    ["between two, the first", "1⏎// is 1⏎2", "1 held"],
    ["between two, the second for Invalid", "1⏎// Invalid⏎1 + true", "1 held"],
    ["between two, the first for other errors", "1 / 0⏎// Run-time error⏎2", "1 held"],
    ["between blank lines, the one before", "1 + true⏎⏎// Invalid⏎⏎2", "1 held"],
    ["the first, when none is before", "// Invalid⏎⏎1 + true", "1 held"],
    ["its own line, when a comment goes on", "1 / 0 // Too small.⏎      // Run-time error⏎2", "1 held"],
    ["any statement of a run", "// Invalid⏎let a = 1⏎a + true⏎a + 1.0", "1 held"],
    ["a run up to a blank line", "// Invalid⏎1⏎⏎1 + true", "0 held, fails 2, fails 4"],
    ["a run up to a comment", "// Invalid⏎1⏎// Then:⏎1 + true", "0 held, fails 2, fails 4"],
    ["a run, for one kind of error", "// Invalid⏎1 + true⏎1 / 0", "1 held, fails 3"],
    ["the statement around a body", "fun f(x: Int) {⏎  // Invalid⏎  x = 2⏎}", "1 held"],
    ["the same, when valid", "if true {⏎  1 // Invalid⏎}", "0 held, fails 1"],
    ["nothing, for a value in a body", "let a = 1⏎if true {⏎  // `a` is 2⏎  a // is 3⏎}", "0 held"],
    ["nothing, for an abort in a function", "fun f() {⏎  1 / 0 // Run-time error⏎}", "0 held"],
    ["a variable at that point", "var a = 1⏎// `a` is 1⏎a = 2⏎⏎// `a` is 2", "2 held"],
    ["a variable after it is set", "var a = 1⏎⏎// `a` is 2⏎a = 2", "1 held"],
    ["never before it is set", "var a = 1⏎⏎// `a` is 1⏎a = 2", "0 held, fails 4"],
    ["a variable before it is read", "var a = 1⏎⏎// `a` is 1⏎let b = a + 1", "1 held"],
    ["a variable declared right under it", "let b = 1⏎// `a` is 2⏎let a = 2", "1 held"],
    ["the same, when false", "let b = 1⏎// `a` is 3⏎let a = 2", "0 held, fails 3"],
    [
      "an array around a call on it",
      "let a = [1]⏎⏎// `a` is [1]⏎a.append(2)⏎⏎// `a` is [1, 2, 3]⏎a.append(3)",
      "2 held",
    ],
    ["a variable of an earlier example", "let a = 1§// `a` is 1§// `a` is 2", "1 held, fails 1"],
    ["not an older variable", "let a = 1§// `a` is 2⏎let b = 0⏎let a = 2", "0 held"],
    ["a declaration's variable", "let a: Int? = 1 // has type `Int?`", "1 held"],
    ["an assignment's variable", "var a = 1⏎a = 2 // is 2", "1 held"],
  ])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));
});

test("a claim's expression changes nothing", () => {
  expect(outcome("let a = [1, 2]⏎2 // is `a.removeLast()`⏎a // is [1, 2]")).toBe("2 held");
});

test("a conditional error claim excuses that error", () => {
  expect(outcome("1 / 0 // Run-time error if the divisor is zero")).toBe("1 held");
});

import { describe, expect, test } from "@jest/globals";
import { updateDocument } from "../../src/doctest/verify.ts";
import { digest, failuresOf, fence, outcome, verify } from "./helpers.ts";

describe("each spelling holds when true and fails when false", () => {
  test.each([
    ["// is `3`", "1 + 2", "1 + 3"],
    ["// IS 3", "3", "4"],
    ["/// is 3.", "3", "4"],
    ["// // is 3", "3", "4"],
    ["/* is 3 */", "3", "4"],
    ['// is "1.23000000"', "1.23.toString()", "1.23"],
    ["// is 0b00011000", "24", "25"],
    ["// 3", "1 + 2", "1 + 3"],
    ["// True", "1 < 2", "2 < 1"],
    ["// `[1, 2]`", "[1].concat([2])", "[1].concat([3])"],
    ["// 1.50000000", "1.5.toString()", "2.5.toString()"],
    ["// 3", "log(1 + 2)", "log(4)"],
    ["// has type Int", "log(1)", "log(1.0)"],
    ...["=> ", "=>", "-> ", "→ ", "= ", "== ", "returns ", "Prints: ", "logs ", "equals ", "evaluates to "]
      .concat("should be ", "Result: ", "Output: ", "==> ", "--> ", "⇒ ", "This returns ", "will return ", "outputs ")
      .concat("should equal ", "this will evaluate to ", "prints out ", "It will log ", "result = ", "The result is ")
      .map((words) => [`// ${words}3`, "1 + 2", "4"]),
    ["// a should be 3", "let a = 3", "let a = 4"],
    ["// a = 3", "let a = 1 + 2", "let a = 1 + 3"],
    ["// a = [1, 2]", "var a = [1]; a.append(2)", "var a = [1]; a.append(3)"],
    ['// prints "3"', "log(1 + 2)", "log(4)"],
    ['// prints "3"', "if true { log(3) }", "if true { log(4) }"],
    ['// {"b": 2, "a": 1}', 'log({"a": 1, "b": 2})', 'log({"a": 2, "b": 1})'],
    ["// is 0x1", "Address(0x01)", "Address(0x02)"],
    ['// is "b"', '"ab"[1]', '"ab"[0]'],
    ["// is [1]", "&[1] as &[Int]", "&[2] as &[Int]"],
    ['// prints "hi"', 'fun f() { log("hi") }; f()', 'fun f() { log("ho") }; f()'],
    ["// logs 1.5", "if true { log(1.5) }", "if true { log(2.5) }"],
    [
      "// is `S(1)`",
      "struct S { let a: Int; init(_ a: Int) { self.a = a } }; S(1)",
      "struct S { let a: Int; init(_ a: Int) { self.a = a } }; S(2)",
    ],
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
    ["// is 42, as `a` is nil", "42", "43"],
    ["// is 42 because it wraps", "42", "43"],
    ["// is 42 // wraps", "42", "43"],
    ["// is 42 - the answer", "42", "43"],
    ["// is 42 here. Next:", "42", "43"],
    ["// is true, obviously", "true", "false"],
    ["// is −5", "-5", "5"],
    ["// is `[−1.5]`", "[-1.5]", "[1.5]"],
    ['// is "−"', '"−"', '"-"'],
    ["// ok, −1", "-1", "1"],
    ["// ok, never nil", "1", "nil"],
    ["// Invalid: cannot be nil", "let a: Int = nil", "let a: Int? = nil"],
    ["// error: 256 does not fit", "256 as UInt8", "256"],
    ["// Run-time error: underflow", "UInt8(0) - 1", "UInt8(255) + 1"],
    ["// Run-time error: `overflow`, above 255", "UInt8(255) + 1", "1 / 0"],
    ["// Run-time error: overflow or underflow", "UInt8(0) - 1", "1"],
    ["// Run-time error: type-mismatch", "1 / 0", "1 + true"],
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
    ["// error: unsupported", "let d = getAccount(0x1).storage.used", "let d = [1]"],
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
  "returns the sum",
  "returns 0 if it is empty",
  "prints 3 lines",
  "a = 3",
  "3",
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
    ["between two, either for an abort", "2⏎// Run-time error⏎1 / 0", "1 held"],
    ["between two, the first for other errors", "1 / 0⏎// Run-time error⏎2", "1 held"],
    ["between blank lines, the one before", "1 + true⏎⏎// Invalid⏎⏎2", "1 held"],
    ["or the one below, if it says so", "1⏎⏎// Invalid line below: no⏎⏎1 + true", "1 held"],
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

describe("a value with no words", () => {
  test.each([
    ["is a claim under its statement", "1 + 1⏎// 2⏎2 + 2⏎// 5", "1 held, fails 3"],
    ["is a gloss on a literal", "var a = 0.003 // 30⏎a = 0.5 // 50⏎7 // 8", "0 held"],
    ["is a label above a statement", "// 1⏎5 + 5⏎// 2⏎6 + 6", "0 held"],
    ["is prose with a unit", "60 * 60 // 1 hour⏎1.0 / 4.0 // 25%", "0 held"],
    ["is not firm before a remark", "1 + 1 // 2, the sum⏎1 + 1 // 3, the third step", "1 held"],
    ["nor in a longer text", "1 + 1⏎// Other sums are⏎// 3⏎// 4", "0 held"],
  ])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));
});

describe("an equation", () => {
  test.each([
    ["claims to be true", "1 + 1 == 2⏎1 + 1 == 3", "1 held, fails 2"],
    ["unless it has a comment", "1 == 2 // they differ⏎⏎// These differ too:⏎2 == 3⏎3 == 4", "0 held"],
    ["or is part of more", "let same = 1 == 2⏎log(1 == 2)⏎1 != 1", "0 held"],
  ])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));
});

test.each([
  ["let a = 1⏎// Invalid: `a` is constant⏎// a = 2", "0 held"],
  ["let a = 1⏎/* Error: no such function⏎   twice(a) */", "0 held"],
  ["let a = 1⏎// Invalid: too large⏎// overflow (again)", "0 held, fails 1"],
])("an error claim may speak of code in its own comment: %s", (code, expected) => expect(outcome(code)).toBe(expected));

test("a claim's expression changes nothing", () => {
  expect(outcome("let a = [1, 2]⏎2 // is `a.removeLast()`⏎a // is [1, 2]")).toBe("2 held");
});

test("a conditional error claim excuses that error", () => {
  expect(outcome("1 / 0 // Run-time error if the divisor is zero")).toBe("1 held");
});

test("a literal is firm before a comma and a remark of any other kind", () => {
  expect(outcome("UInt8.max // is 254, max value")).toBe("0 held, fails 1");
});

test("a claim about a rounding rule goes by its name", () => {
  expect(outcome("RoundingRule(rawValue: 0) // is `RoundingRule.towardZero`")).toBe("1 held");
});

describe("a value that the phrase goes on after", () => {
  test.each([
    ...["day", "basis points", "million", "FLOW", "KiB", "000", "as a percentage", "and a half"].map(
      (unit) => `1 ${unit}`,
    ),
    ...[
      "truncated",
      "modulo 256",
      "* 3",
      "+ `2`",
      "- fee",
      "plus one",
      "(rounded)",
      "as `UInt8`",
      "and `b` together",
    ].map((rest) => `\`a\` ${rest}`),
    "`a`, rounded down",
    "1, 5 or 10",
    "1, rounded up",
    "1, plus fees",
    "1%",
  ])("counts if it holds, and is never failed or rewritten: %s", (phrase) => {
    const example = (value) => `let a = 1⏎let b = ${value} // b is ${phrase}`;
    expect(outcome(example(1))).toBe("1 held");
    const { updated, report } = updateDocument(fence(example(2)), { path: "page.md" });
    expect([updated, digest(report)]).toEqual([0, "0 held"]);
  });

  test.each([
    ["does not make a fragment fail", "let a = 1 // is 1 day⏎if a {", "0 held, fragment"],
    ["needs no verdict", "fun main(n: Int) {⏎  n // is 1 day⏎}", "0 held"],
    ["excuses no error", "1 / 0 // is 1 day", "0 held, fails 1"],
  ])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));
});

test.each([
  "ok, returns nil",
  "OK: optionals can be `nil`",
  "invalid, so nil",
  "Invalid: no digits. Returns nil",
  "Invalid input: returns nil",
])("a comment that says nil allows it: %s", (comment) =>
  expect(outcome(`UInt8.fromString("x") // ${comment}`)).not.toContain("fails"),
);

describe("a looser wording", () => {
  test.each([
    "Compile error",
    "Compile-time error: too big",
    "Type error",
    "ERROR",
    "WRONG",
    "It is too big. Hence, this is invalid.",
    "PANIC！ 停",
    "Error - too big",
    "❌ Error: overflow",
    "⚠️ fails at run time",
    "panics",
    "This will abort",
    "overflow!",
    "Not allowed",
    "won't compile",
    "error: 0.00000001",
  ])("allows an error and does not demand it: %s", (comment) => {
    expect(outcome(`256 as UInt8 // ${comment}⏎UInt8(255) + 1 // ${comment}⏎1 // ${comment}`)).toBe("2 held");
  });

  test.each([
    "no overflow",
    "This will not abort",
    "Error handling",
    "avoids a panic",
    "If `a` is nil, the program aborts.",
  ])("is not any mention of one: %s", (comment) => expect(outcome(`1 / 0 // ${comment}`)).toBe("0 held, fails 1"));

  test.each([
    ["speaks of either neighbour", "1⏎// This will abort⏎1 / 0⏎⏎1 / 0⏎// panics⏎1", "2 held"],
    ["yields to a value claim", "UInt8(255) + 1 // overflows⏎// is 0", "1 held, fails 1"],
    ["in a body, an abort is no static error", 'fun f(a: Int) {⏎  a = 1⏎  panic("no") // aborts⏎}', "0 held, fails 1"],
    ["leaves a fragment one", "var a = 1⏎a = other() // overflows⏎a // is 2", "0 held, fragment"],
  ])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));

  test.each([
    ["This does not compile:", "0 held, counterexample"],
    ["This fails with\nan error:", "0 held, counterexample"],
    ["This is a type error:", "0 held, counterexample"],
    ["This compiles without an error:", "0 held, fails 1"],
  ])("in the paragraph before: %s", (prose, expected) => {
    expect(digest(verify(`${prose}\n\n${fence("1 + true")}`))).toBe(expected);
  });
});

describe("several names on a line", () => {
  const declared = "var a = 1⏎var b = 2⏎";
  test.each([", ", " and ", ", and ", ". ", "; "])("are each checked, joined by '%s'", (joint) => {
    expect(outcome(`${declared}// \`a\` is \`1\`${joint}\`b\` is \`2\` and has type Int`)).toBe("3 held");
    expect(outcome(`${declared}// \`a\` is \`1\`${joint}\`b\` is \`3\``)).toBe("1 held, fails 2");
  });

  test.each([
    ["not under a condition", "// a is 1, b is 3 if it grows", "1 held"],
    ["not after other words", "// a is 1. Later b is 3", "1 held"],
    ["not the same name again", "// a is 1, a is 3", "1 held"],
    ["not ahead of the statements that they sum up", "⏎// a is 5, b is 6⏎a = 5⏎b = 6", "1 held"],
  ])("%s", (_, code, expected) => expect(outcome(declared + code)).toBe(expected));
});

describe("words of output between two statements", () => {
  test.each([
    ["speak of the log under them", "let a = 2⏎// prints 4⏎log(a + 2)", "1 held"],
    ["which is the one to fail", "let a = 2⏎// prints 2⏎log(a + 2)", "0 held, fails 3"],
    ["may be borne out by the second", "let a = 2⏎// should be 4⏎let b = a + 2", "1 held"],
    ["fail if neither bears them out", "let a = 2⏎// should be 5⏎let b = a + 2", "0 held, fails 1"],
    ["not by one with a claim of its own", "1 + 1⏎// returns 4⏎2 + 2⏎// returns 4", "1 held, fails 1"],
    ["or a sign", "1 + 1⏎// = 4⏎2 + 2", "0 held, fails 1"],
    ["nor if they are an arrow", "1 + 1⏎// => 4⏎2 + 2", "0 held, fails 1"],
    ["may document a function", "let a = 2⏎/// Returns true⏎fun f(): Bool { return true }", "0 held"],
    ["may be about an earlier log", "log(1)⏎let a = 2⏎// Output: 1", "0 held"],
  ])("%s", (_, code, expected) => expect(outcome(code)).toBe(expected));
});

describe("values on the lines under a heading", () => {
  test.each([
    ["1 + 1⏎// Result:⏎// 3", "0 held, fails 1"],
    ["log(1)⏎log(nil)⏎⏎// Output:⏎// 1⏎// nil", "2 held"],
    ["log(1)⏎log(2)⏎/* Output:⏎   2⏎   2 */", "1 held, fails 1"],
    ["log(1)⏎for i in [2, 3] { log(i) }⏎// Output:⏎// 2⏎// 3", "0 held"],
    ["log(1)⏎// Output:⏎// 2⏎// and more", "0 held"],
  ])("%s", (code, expected) => expect(outcome(code)).toBe(expected));
});

describe("a comment under a script", () => {
  test.each([
    ["return 1 + 1", "Result: 2", "1 held"],
    ["log(7)⏎return 1 + 1", "Result: 3", "0 held, fails 3"],
    ["return 1 + 1", "Output: 3", "0 held, fails 2"],
    ["log(7)⏎return 1 + 1", "Output: 7", "0 held"],
    ["if true { return 3 }⏎return 1 + 1", "Result: 3", "0 held"],
  ])("%s: %s", (body, comment, expected) => {
    expect(outcome(`access(all) fun main(): Int {⏎${body}⏎}⏎// ${comment}`)).toBe(expected);
  });
});

test.each([
  "let bps = 0.0025 as UFix64 // 25",
  "1 + 1 // return 3",
  "1 + 1 // log 3",
  "let a = 1⏎10 / a // a = 0",
  "let a = [1]⏎let n = a.length // a = []",
  "let a = 1 + 1⏎// result = 5",
])("is no claim: %s", (code) => expect(outcome(code)).toBe("0 held"));

describe("a claim on what a failed statement was to change", () => {
  const updated = (code) => updateDocument(fence(code), { path: "page.md" }).updated;

  test.each(["a = a + 1.0", "a += 1", "a = a / 0"])("is not rewritten after `%s`", (statement) => {
    expect(updated(`var a = 1⏎${statement}⏎let b = a * 2 // is 4⏎b // is 4⏎// a is 2`)).toBe(0);
  });

  test("says why it may be wrong", () => {
    const [, { findings }] = failuresOf(verify(fence("var a = 1⏎a = 2.0⏎a // is 2")));
    expect(findings[0].notes).toEqual([expect.stringContaining("that one failed")]);
  });

  test.each([
    ["the failure is announced", "var a = 1⏎a = 2.0 // Invalid⏎a // is 2"],
    ["the value was only read", "var a = 1⏎a + 2.0⏎a // is 2"],
  ])("is rewritten if %s", (_, code) => expect(updated(code)).toBe(1));
});

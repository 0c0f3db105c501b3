import { describe, expect, test } from "@jest/globals";
import { applyEdits } from "../../src/diagnostics/problem.ts";
import { parse } from "../../src/parser/parse.ts";
import { evaluate } from "../../src/run/evaluate.ts";

describe("a slip with a fix that parses", () => {
  test.each([
    ["x += 1", "Cadence has no `+=` operator", "x = x + 1"],
    ["xs[i] -= a + b\ny", "Cadence has no `-=` operator", "xs[i] = xs[i] - (a + b)\ny"],
    ["if a { x >>= 1 }", "Cadence has no `>>=` operator", "if a { x = x >> 1 }"],
    ["x++", "Cadence has no `++` operator", "x = x + 1"],
    ["++x", "Cadence has no `++` operator", "x = x + 1"],
    ["x--\nlet y = 1", "Cadence has no `--` operator", "x = x - 1\nlet y = 1"],
    ["+1", "Cadence has no unary `+`", "1"],
    ["a === b", "Cadence has no `===` operator", "a == b"],
    ["a <> b", "Cadence has no `<>` operator", "a != b"],
    ["a and b", "Cadence has no `and` operator", "a && b"],
    ["if a = 1 {}", "`=` assigns, and a condition cannot", "if a == 1 {}"],
    ["let a = .5", "a fixed-point number needs a digit before its point", "let a = 0.5"],
    ["1.", "a fixed-point number needs a digit after its point", "1.0"],
    ["1e5", "Cadence numbers have no exponent", "100000"],
    ["1.5e3", "Cadence numbers have no exponent", "1500.0"],
    ["25E-4", "Cadence numbers have no exponent", "0.0025"],
    ["1.toString()", "a `.` directly after an integer is a decimal point", "(1).toString()"],
    ["0X10", "a number's prefix is lower case: `0x`", "0x10"],
    ["0x_1_", "an underscore in a number must stand between digits", "0x1"],
    ["let a = 1,5", "the decimal point is `.`, not a comma", "let a = 1.5"],
    ["1,000,000.5", "digits are grouped with `_`, not with `,`", "1_000_000.5"],
    ["1 000", "digits are grouped with `_`, not with spaces", "1_000"],
    ["pub fun f() {}", "`pub` was removed in Cadence 1.0", "access(all) fun f() {}"],
    ["priv let a = 1", "`priv` was removed in Cadence 1.0", "access(self) let a = 1"],
    ["const a = 1", "Cadence spells `const` as `let`", "let a = 1"],
    ["let mut a = 1", "Cadence spells `let mut` as `var`", "var a = 1"],
    ["# two words", "a comment starts with `//`, not `#`", "// two words"],
    ["fun f() -> Int {}", "a return type follows `:`, not `->`", "fun f(): Int {}"],
    ["let final = 1; final", "`final` is a keyword, so it cannot be a name", "let final_ = 1; final_"],
    ["let a = 1 let b = 2", "expected `;` or a new line before `let`", "let a = 1; let b = 2"],
    ["[1, 2,]", "no comma may come before this `]`", "[1, 2]"],
    ["f([1", "this `[` is never closed", "f([1])"],
    ["log(1\nlog(2)", "this `(` is never closed", "log(1)\nlog(2)"],
    ["if a {\n  b\n", "this `{` is never closed", "if a {\n  b\n}\n"],
    ["[1, 2)", "expected `]`, found `)`", "[1, 2]"],
    ["1)", "this `)` closes nothing", "1"],
    ['log("a)', "this string is never closed", 'log("a")'],
    ['"\\q"', "`\\q` is not an escape", '"\\\\q"'],
    ["a. b", "no space may follow `.` here", "a.b"],
    ["let a: Int ? = 1", "`?` must touch the type before it", "let a: Int? = 1"],
    ["8 > > 1", "`>` must touch the `>` before it", "8 >> 1"],
    ["fun f(): Int{return 1}", "a `{` that touches a type needs a space", "fun f(): Int {return 1}"],
    ["(1\n// c\n)", "a comment on a line of its own ends the expression before it", "(1 // c\n)"],
    ["a\n// c\n.b", "a comment on a line of its own ends the expression before it", "a // c\n.b"],
    ["()\n  a", "after `()`, an indented line needs a `;` before it", "();\n  a"],
    ["'a\"'", "a string starts with `\"`, not with a single quote (`'`, U+0027)", '"a\\""'],
    ["“a”", 'a string starts with `"`, not with a curly quote (`“`, U+201C)', '"a"'],
    ["1 − 2", "a Unicode minus sign (`−`, U+2212) is not part of Cadence", "1 - 2"],
    ["1 – 2", "an en dash (`–`, U+2013) is not part of Cadence", "1 - 2"],
    ["2 × 3", "a multiplication sign (`×`, U+00D7) is not part of Cadence", "2 * 3"],
    ["6 ÷ 3", "a division sign (`÷`, U+00F7) is not part of Cadence", "6 / 3"],
    ["let\u00a0a = 1", "a no-break space (U+00A0) is not part of Cadence", "let a = 1"],
    ["1\u200b", "a zero-width space (U+200B) is not part of Cadence", "1"],
    ["f（1)", "a full-width character (`（`, U+FF08) is not part of Cadence", "f(1)"],
  ])("%j: %s", (source, message, fixed) => {
    const { problem } = parse(source);
    expect(problem).toMatchObject({ code: "syntax", message, label: expect.any(String), help: expect.any(String) });
    expect(applyEdits(source, problem.fix.edits)).toBe(fixed);
    expect(parse(fixed).ok).toBe(true);
  });
});

describe("an error with no sure fix", () => {
  test.each([
    ["let a = ;", ";", "expected an expression, found `;`"],
    ["1 +\n", "+", "expected an expression, found the end of the source"],
    ["let a = 1 +\nlet b = 2", "let", "expected an expression, found `let`"],
    ["f(1 2)", "2", "expected `,` or `)`, found `2`"],
    ["1 2", "2", "expected `;` or a new line before `2`"],
    ["fun f(a) {}", ")", "expected `:` and a type, found `)`"],
    ["if a b", "b", "expected `{`, found `b`"],
    ["if f(1", "(", "this `(` is never closed"],
    ["a /* b /* c */", "/*", "this comment is never closed"],
    ["log(1)\nfun main() {}", "log", "expected a declaration at the top level, found `log`"],
    ["else {}", "else", "this `else` follows no `if`"],
    ["~a", "~", "Cadence has no `~` operator"],
    ["f()[0] += 1", "+=", "Cadence has no `+=` operator"],
    ["let a = 1,000", "1,000", "a number cannot hold a comma"],
    ["1e-20", "1e-20", "Cadence numbers have no exponent"],
    ["10u8", "10u8", "`10u8` is not a number"],
    ["0x", "0x", "expected digits after `0x`"],
    ["1..5", "..", "Cadence has no `..` operator"],
    ["5 €", "€", "`€` (U+20AC) cannot stand outside a string or a comment"],
    ["\u001b", "\u001b", "the character U+001B cannot stand outside a string or a comment"],
  ])("%j, at %j: %s", (source, marked, message) => {
    const { problem } = parse(source);
    expect([source.slice(problem.span.start, problem.span.end), problem.message]).toEqual([marked, message]);
    expect(problem.fix).toBeUndefined();
  });
});

test("a fix is still offered when a separate error follows", () => {
  expect(parse("x += 1\nlet = 2").problem.fix.title).toBe("Write `x = x + 1`");
});

describe("a fix that depends on types passes the checker and runs", () => {
  test.each([
    ["let x: UInt256 = 1.5e18", "let x: UInt256 = 1500000000000000000"],
    ["let x: UInt256 = 5 * 1.0e3", "let x: UInt256 = 5 * 1000"],
    ["let x: UFix64 = 1e3", "let x: UFix64 = 1000.0"],
    ["let x: Fix64? = -1e+3", "let x: Fix64? = -1000.0"],
    ["let x: UFix128 = 1e-9", "let x: UFix128 = 0.000000001"],
    ["1e3 as UFix64", "1000.0 as UFix64"],
    ["let x = 1.5e18", "let x = 1500000000000000000"],
    ["2.0 * 2.50e-1", "2.0 * 0.25"],
    ["(UInt8) 3", "UInt8(3)"],
    ["let a = [1]; log((int) a[0] + 1)", "let a = [1]; log(Int(a[0]) + 1)"],
    ["fun f(): Int8 { return (Int8) UInt8.min }", "fun f(): Int8 { return Int8(UInt8.min) }"],
    ["int x = 1", "let x: Int = 1"],
    ["uint256 x = 1;\nx = 2", "var x: UInt256 = 1;\nx = 2"],
    ["double x = -1.5", "let x: Fix64 = -1.5"],
    ['String s = "a"', 'let s: String = "a"'],
    ["bool b = true", "let b: Bool = true"],
    ["UFix64(1.0 as UFix128, rounding: .towardZero)", "UFix64(1.0 as UFix128, rounding: RoundingRule.towardZero)"],
    ["let rule = .awayFromZero", "let rule = RoundingRule.awayFromZero"],
    ["let a = 1 log(a)", "let a = 1; log(a)"],
  ])("%j becomes %j", (source, fixed) => {
    expect(applyEdits(source, parse(source).problem.fix.edits)).toBe(fixed);
    expect(evaluate(fixed).diagnostics).toEqual([]);
  });
});

describe("where a fix would be a guess, or would not pass, there is only help", () => {
  test.each([
    ["price * 1e3", "write `1000` for an integer, or `1000.0` for a fixed-point number"],
    ["let x: UInt8 = 1e3", "that is 1000, and UInt8 cannot hold it"],
    ["let x: UInt8 = -1e1", "that is -10, and UInt8 cannot hold it"],
    ["let x: Int = 15e-1", "that is 1.5, and Int cannot hold it"],
    ["1.0f", "`1.0 as UFix64`"],
    ["1.0u8", "`1.0 as UFix64`"],
    ["-1.5f", "`-1.5 as Fix64`"],
    ["10u16", "`10 as UInt16`"],
    ["300u8", "`300 as Int64`"],
    ["(UInt8) 300", "`UInt8(x)`"],
    ["(double) n", "`UFix64(x)`"],
    ["int x = 1.5", "`let x: Int = …`"],
    ["int x = f()\nfun main() {}", "`let x: Int = …`"],
    ["int x;", "`let x: Int = …`"],
    ["f(x, rounding: .up)", "`towardZero`"],
    ["let a = 2 b", "an operator between two values"],
    ["(Kitty) 3", "an operator between two values"],
  ])("%j: %s", (source, help) => {
    const { problem } = parse(source);
    expect([problem.help, problem.fix]).toEqual([expect.stringContaining(help), undefined]);
  });
});

describe("a `*` with no left operand parses, and is a type error, as in Cadence", () => {
  test.each([
    ["let x = 2.0; x ** 2.0", "invalid-operand", "no `**`"],
    ["5% * 100", "invalid-operand", "not a percentage"],
    ["*nil", "invalid-operand", "on each side"],
    ["2 ** y", "not-declared", "`y`"],
  ])("%j gives %s", (source, code, advice) => {
    const { diagnostics } = evaluate(source);
    expect([...new Set(diagnostics.map((each) => each.code))]).toEqual([code]);
    expect(JSON.stringify(diagnostics)).toContain(advice);
  });
});

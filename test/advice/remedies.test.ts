import { applyEdits } from "../../src/diagnostics/problem.ts";
import { evaluate, Session } from "../../src/index.ts";

const unfold = (text) => text.replaceAll("⏎", "\n");
const adviceFor = (source) => evaluate(unfold(source)).diagnostics[0];

/** Each row: a program, the same after its fix, and what that gives. */
const fixes = (rows) =>
  test.each(rows)("%s", (source, mended, value) => {
    expect(applyEdits(unfold(source), adviceFor(source).fix?.edits ?? [])).toBe(unfold(mended));
    expect(evaluate(unfold(mended)).result?.text).toBe(value);
  });

/** Each row: a program, and a part of the help or the notes for it. */
const tells = (rows) =>
  test.each(rows)("%s", (source, text) => {
    const { help, notes = [] } = adviceFor(source);
    expect([help, ...notes].join("\n")).toContain(text);
  });

describe("the literal or the annotation is mended first", () => {
  fixes([
    [
      "var s = 0; for x in [0.5, 0.75] { s = s + x }; s",
      "var s = 0.0; for x in [0.5, 0.75] { s = s + x }; s",
      "1.25000000",
    ],
    ["var s: Int = 0; var x = 0.5; s = x; s", "var s: UFix64 = 0.0; var x = 0.5; s = x; s", "0.50000000"],
    [
      "var s = 0; var x = 0.5; s = s + x; s = s + 1; s",
      "var s = 0.0; var x = 0.5; s = s + x; s = s + 1.0; s",
      "1.50000000",
    ],
    [
      "let rate: UFix128 = 0.2; let step = 1.0 + rate / 31536000.0; step",
      "let rate: UFix128 = 0.2; let step: UFix128 = 1.0 + rate / 31536000.0; step",
      "1.000000006341958396752917",
    ],
    [
      "let data = [1 as UInt8, 2, 3]; String.encodeHex(data)",
      "let data: [UInt8] = [1 as UInt8, 2, 3]; String.encodeHex(data)",
      '"010203"',
    ],
    [
      "fun f(): Int { var s = 0; for x in [0.5] { s = s + x }; return s }; f()",
      "fun f(): UFix64 { var s = 0.0; for x in [0.5] { s = s + x }; return s }; f()",
      "0.50000000",
    ],
    [
      "struct S { var t: Int; init(_ x: UFix64) { self.t = 0; self.t = self.t + x } }; S(0.5).t",
      "struct S { var t: UFix64; init(_ x: UFix64) { self.t = 0.0; self.t = self.t + x } }; S(0.5).t",
      "0.50000000",
    ],
    ["let xs: [Int] = [1, 0.5]; xs[1]", "let xs: [UFix64] = [1.0, 0.5]; xs[1]", "0.50000000"],
    ["let p: UFix64 = -1.0; p", "let p: Fix64 = -1.0; p", "-1.00000000"],
    ["let n: Int = 1.5; n", "let n: UFix64 = 1.5; n", "1.50000000"],
    ["let n: UInt8 = 300; n", "let n: UInt16 = 300; n", "300"],
    ["let n = 300; let b: UInt8 = n; b", "let n = 300; let b: Int = n; b", "300"],
    ["fun f(_ x: UFix64): Int { return x }; f(0.5)", "fun f(_ x: UFix64): UFix64 { return x }; f(0.5)", "0.50000000"],
  ]);
});

describe("else the narrower operand is widened", () => {
  fixes([
    [
      "var a = 2.0; var r: UFix128 = 0.5; a * r",
      "var a = 2.0; var r: UFix128 = 0.5; UFix128(a) * r",
      "1.000000000000000000000000",
    ],
    ["let n = -3; n * 0.5", "let n = -3; Fix64(n) * 0.5", "-1.50000000"],
    ["var a: UInt8 = 200; let n = 100; a + n", "var a: UInt8 = 200; let n = 100; Int(a) + n", "300"],
  ]);
});

describe("a cast of a constant that its type cannot hold becomes a conversion to one that can", () => {
  fixes([
    ["let count = 300; count as UInt8", "let count = 300; UInt16(count)", "300"],
    ["let count = -3; count as UInt8", "let count = -3; Int8(count)", "-3"],
  ]);
});

describe("narrowing comes last, and says what is lost", () => {
  const source =
    "fun pay(_ x: UFix64): UFix64 { return x }; fun f(_ a: UFix64, _ r: UFix128): UFix64 { return pay(a * r) }";
  const call = "; f(1000000.0, 0.000000001)";
  fixes([[source + call, source.replace("a * r", "UFix64(UFix128(a) * r)") + call, "0.00100000"]]);
  tells([[source, "drops the digits past 8 places"]]);
});

describe("what deploys comes first, in the user's own names and numbers", () => {
  fixes([
    ["1500000000.0 * 200.0 / 1000.0", "UFix64((1500000000.0 as UFix128) * 200.0 / 1000.0)", "300000000.00000000"],
    [
      "let raw: UInt64 = 1000000000000; UFix64(raw) / 100000000.0",
      "let raw: UInt64 = 1000000000000; UFix64(raw / 100000000) + UFix64(raw % 100000000) / 100000000.0",
      "10000.00000000",
    ],
    [
      "var n = 0; for i in 5..<20 { n = n + i }; n",
      "var n = 0; for i in InclusiveRange(5, 19) { n = n + i }; n",
      "180",
    ],
    ["let a = [4, 5]; (0...a.length).end", "let a = [4, 5]; (InclusiveRange(0, a.length)).end", "2"],
    [
      "let n = 3; let r = n - 1..<n + 2; r.end",
      "let n = 3; let r = InclusiveRange(n - 1, n + 2 - 1, step: 1); r.end",
      "4",
    ],
    ["6 ?? 9", "6", "6"],
    ["let x = -2.5; x.abs()", "let x = -2.5; (x < 0.0 ? -x : x)", "2.50000000"],
    ['let x = 1.5; "price: " + x', 'let x = 1.5; "price: \\(x)"', '"price: 1.50000000"'],
  ]);
  tells([
    ["1500000000.0 * 200.0 / 1000.0", "newer than Cadence v1.10.5"],
    ["9.0.sqrt()", "`r = (r + 9.0 / r) / 2.0`"],
    ["for i in 5..20 {}", "`InclusiveRange(5, 20)`, or `InclusiveRange(5, 19)`"],
    ["1.025.pow(3.0)", "1.07689062 or 1.07689063"],
    ["abs(-1.5)", "`x < 0.0 ? -x : x`"],
    ["1e-12", "0.000000000001 as UFix128"],
    ["let x: UFix64 = 1e18", "UFix64 cannot hold it"],
  ]);
  test("a literal that no type holds is not offered", () => expect(adviceFor("1e18").help).not.toContain(".0"));

  test.each([
    ["floor", [-2, -2, -1, 1, 1, 2]],
    ["ceil", [-1, -1, -1, 1, 2, 2]],
    ["round", [-2, -1, -1, 1, 1, 2]],
    ["trunc", [-1, -1, -1, 1, 1, 2]],
  ])("the formula for %s", (name, expected) => {
    const source = `let xs: [Fix64] = [-1.5, -1.25, -1.0, 1.0, 1.25, 2.0]; xs.map(fun (x: Fix64): Int { return Int(x.${name}()) })`;
    expect(evaluate(applyEdits(source, adviceFor(source).fix.edits)).result.text).toBe(`[${expected.join(", ")}]`);
  });
});

describe("there is no fix that the checker refuses, or that must abort", () => {
  test.each([
    ["let a: AnyStruct = 1; a as UInt8", "as!"],
    ["let x: UInt32? = nil; x as! UInt32", "UInt64("],
    ["let x: Int? = nil; let y: Int = x", "x!"],
    ["let n = -1; fun f(_ x: UInt8) {}; f(n)", "UInt8(n)"],
    ["fun f(_ n: Int) {}; var s = 0; for x in [0.5] { s = s + x }; f(s)", "Int("],
    ["UFix64.max * 2.0 / 1.0", "UFix128("],
  ])("%s", (source, harmful) => {
    const { fix, help = "" } = adviceFor(source);
    expect([fix, help.includes(harmful)]).toEqual([undefined, false]);
  });

  test.each([
    ["let x: Uint8 = 300", "UInt8"],
    ["let x = 1; x += 1", "x = x + 1"],
    ["var n = 1; let b: UInt8 = 2; let y = n + b; let z: Bool = y", "n + Int(b)"],
  ])("but the help stays for %s", (source, text) => {
    expect(adviceFor(source).help).toContain(text);
    expect(adviceFor(source).fix).toBeUndefined();
  });
});

test("a session's fix lies in the latest input, and trying it changes nothing", () => {
  const session = new Session();
  session.evaluate("var total = 1.5");
  const [{ fix }] = session.evaluate("let twice = total * 2").diagnostics;
  expect(applyEdits(session.source, fix.edits)).toBe("var total = 1.5\nlet twice = total * 2.0\n");
  expect(session.variables().map(({ name }) => name)).toEqual(["total"]);
});

test.each([
  ["fun f(a: UInt64) { let t: UInt8 = a }", true],
  ["let a: UInt64 = 300; let t: UInt8 = a", false],
  ["fun f(a: UFix64) { let t: Int = a }", false],
])("a conversion is the alternative only if it can succeed and drops nothing: %s", (source, isOffered) => {
  expect(adviceFor(source).help.includes("Or convert it")).toBe(isOffered);
});

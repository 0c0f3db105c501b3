import { applyEdits } from "../../src/diagnostics/problem.ts";
import { check, evaluate } from "../../src/index.ts";
import { complaints, follow, run } from "./support.ts";

const WAD = "1000000000000000000";
const first = (source) => complaints(source)[0];
const VESTED = `let DURATION = 4 * 365 * 86400
fun vested(_ total: UFix64, _ elapsed: UInt64): UFix64 {
    if elapsed >= DURATION { return total }
    return total * elapsed / DURATION
}`;

describe("following the help gives the exact answer, for values that the gate never saw", () => {
  test.each([
    [`fun f(_ x: UFix64): UInt256 { return UInt256(x * ${WAD}) }`, "f(UFix64.max)", "184467440737095516150000000000"],
    [`fun f(_ x: UFix64): UInt256 { return UInt256(x * 1e18) }`, "f(1.5)", "1500000000000000000"],
    [`fun f(_ x: UFix64): UInt256 { return UInt256(x * 10 ** 6) }`, "f(184467440737.0)", "184467440737000000"],
    [`fun f(_ w: UInt256): UFix64 { return UFix64(w) / ${WAD}.0 }`, "f(2000000500000000000000000)", "2000000.50000000"],
    [`fun f(_ w: UInt256): UFix64 { return w / ${WAD} }`, "f(184467440737095516159999999999)", "184467440737.09551615"],
    ["fun f(_ a: UInt256): UInt256 { return a * 0.997 }", `f(${WAD})`, "997000000000000000"],
    [
      "fun f(_ a: UFix128, _ i: UFix128): UFix128 { return a * UFix64(i) }",
      "f(2.0, 0.000000000001)",
      "0.000000000002000000000000",
    ],
    [
      "fun f(_ p: UFix64, _ bps: UInt16): UFix64 { let fee = p * bps / 10000; return fee }",
      "f(1000000000.0, 9999)",
      "999900000.00000000",
    ],
    ["fun f(_ x: UFix64): UInt64 { return UInt64(x * 100000000) }", "f(UFix64.max)", "18446744073709551615"],
    [VESTED, "vested(20000000.0, 31536000)", "5000000.00000000"],
    [
      "fun f(_ w: UInt256, _ x: UFix64): Bool { return w > x }",
      `[f(1, 1.0), f(1, 0.99999999), f(${WAD}, 1.0)]`,
      "[false, true, true]",
    ],
  ])("%s", (source, call, value) => {
    const { mended, left } = follow(source);
    expect([left, run(`${mended}\n${call}`).text]).toEqual([[], value]);
  });
});

describe("the help says what was found", () => {
  test.each([
    [`fun f(x: UFix64): UInt256 { return UInt256(x * ${WAD}) }`, /That loses nothing\.$/],
    [
      `fun f(w: UInt256): UFix64 { return w / ${WAD} }`,
      /less than 0\.00000001\. It aborts if the result passes 184467440737\.09551615\.$/,
    ],
    [
      "fun f(a: UInt64): UInt64 { return a * 0.997 }",
      /`a \* 997 \/ 1000`.*less than 1\. It aborts if `a \* 997` passes 18446744073709551615\.$/,
    ],
    // The product stops fitting only a little before the result does.
    ["fun f(a: UFix64): UFix64 { return a * 1.001 / 1 / 1.0005 }", /^(?!.*loses nothing)/],
    ["fun f(a: UInt8, b: UInt8): UInt8 { return a * b / 1.0 }", /It aborts if .*passes 255/],
    [
      "fun f(t: UFix64, e: UFix64, d: UFix64): UFix64 { return t * e / d }; f(t: 1000000.0, e: 1000000.0, d: 1000000.0)",
      /`UFix128\(t\) \* UFix128\(e\)` passes about 340282366920938/,
    ],
    [
      "fun f(a: UFix128, i: UFix128): UFix128 { return a * UFix64(i) }",
      /^`UFix64\(i\)` drops digits, so leave that conversion out, and write `a \* i`/,
    ],
    [`fun f(w: UInt256): UFix64 { let tokens = w / ${WAD}; return tokens }`, /^`tokens` has lost its fraction already/],
    [`let WAD: UInt256 = ${WAD}; fun f(x: UFix64): UInt256 { return x * WAD }`, /loses nothing, with `WAD` as it is\./],
    [
      "fun f(x: UFix64, d: UInt8): UInt256 { return UInt256(x * 10 ** d) }",
      /^Cadence has no operator for a power[^`]*$/,
    ],
    ["fun f(a: Word8, n: UInt8): Word8 { return a + n }", /wraps around/],
  ])("%s", (source, words) => expect(first(source).help).toMatch(words));

  test("a literal that a return type keeps from following its left operand names that cause", () => {
    const { notes, related } = first(`fun f(w: UInt256): UFix64 { return w / ${WAD} }`);
    expect([notes.at(-1), related.at(-1).label]).toEqual([
      expect.stringMatching(/^The return type is UFix64/),
      "expected because of this",
    ]);
  });
});

describe("what the program means is kept", () => {
  const mended = (source) => follow(source).mended;

  test("a call with side effects runs once", () => {
    const source = `var calls = 0\nfun next(): UFix64 { calls = calls + 1; return 1.5 }\nlet wei = UInt256(next() * ${WAD})\n[wei, UInt256(calls)]`;
    expect(run(mended(source)).text).toBe("[1500000000000000000, 1]");
  });

  test("a comment inside the formula stays", () => {
    const source = `fun f(_ x: UFix64): UInt256 { return UInt256(x * // a wad\n${WAD}) }\nf(1.5)`;
    expect([mended(source), run(mended(source)).text]).toEqual([
      expect.stringContaining("/* a wad */"),
      "1500000000000000000",
    ]);
  });

  test("an unsigned subtraction still aborts", () => {
    const source = "fun f(_ a: UFix64, _ b: UFix64, _ c: UFix64): UFix64 { return (a - b) / c * (a - c) }";
    expect(evaluate(`${mended(source)}\nf(1.0, 2.0, 3.0)`).diagnostics).toMatchObject([{ code: "underflow" }]);
  });

  test.each([
    ["fun f(_ a: UInt256, _ fee: UInt16): UInt256 { return a - a * fee / 10000 }\nf(1001, 30)", "998"],
    ["fun f(_ x: UFix64): UFix64 { return x - UInt64(x) }\nf(2.75)", "0.75000000"],
    ["fun f(_ x: UFix128): UFix128 { return x - UFix64(x) }\nf(1.000000001)", "0.000000001000000000000000"],
  ])("and so is a truncation that was written: %s", (source, value) => expect(run(mended(source)).text).toBe(value));
});

describe("a function that the fix needs is declared where Cadence allows it", () => {
  const BODY = "fun f(_ a: UInt256, _ r: UFix64): UInt256 { return a * r }";
  test.each([
    [`access(all) contract C {\n    access(all) ${BODY}\n}`, /access\(contract\) view fun unitsOfUFix64.*\n}$/s],
    [`access(all) contract C {\n    access(all) struct S { access(all) ${BODY} }\n}`, /C\.unitsOfUFix64\(r\)/],
    [`access(all) contract interface C {\n    access(all) ${BODY}\n}`, /Int\(UInt64\.fromBigEndianBytes\(r\./],
    [
      "// Pays.\ntransaction { execute { var a: UInt256 = 1; var r = 0.5; let b: UInt256 = a * r } }",
      /^access\(all\) view fun.*}\n\n\/\/ Pays/s,
    ],
    [`${BODY}\r\n`, /^view fun .*{\r\n/],
  ])("%j", (source, shape) => {
    const { mended, left } = follow(source);
    expect([left, mended]).toEqual([[], expect.stringMatching(shape)]);
  });

  test("and only once", () => {
    const { mended, left } = follow(`${BODY}\n${BODY.replace("f(", "g(")}`);
    expect([left, mended.match(/fun units/g).length, mended.match(/unitsOfUFix64\(r\)/g).length]).toEqual([[], 1, 2]);
  });
});

describe("the fixes of one source agree", () => {
  test.each([
    VESTED,
    "let D = 100\nfun f(a: UInt64): Bool { return a > D }\nfun g(x: UFix64): UFix64 { return x / D }",
    "fun f(a: UInt256, r: UFix64): UInt256 { return a * r }\nfun g(a: UInt256, r: UFix64): UInt256 { return a / r }",
    "var a: UInt8 = 1; var b: UInt16 = 2; var c: UInt32 = 3\nlet x = a + b\nlet y = a + c\nlet z = b + c",
    "let x = 3.0\nx * 2 + x * 3",
  ])("%j", (source) => {
    const edits = check(source).diagnostics.flatMap(({ fix }) => fix?.edits ?? []);
    expect(check(applyEdits(source, edits)).diagnostics).toEqual([]);
  });

  test("two errors about one constant get one remedy", () => {
    const source = "let D = 100\nfun f(a: UInt64): UInt64 {\n    if a >= D { return 0 }\n    return a * D\n}";
    const [one, other] = check(source).diagnostics;
    expect(applyEdits(source, one.fix.edits)).toContain("let D: UInt64 = 100");
    expect([other.fix, other.help]).toEqual([undefined, `the fix on line 3 mends this too: ${one.help}`]);
  });

  test("every edit of a fix in several places is shown", () => {
    const { help } = first("var s = 0\nvar x = 0.5\ns = s + x\ns = s + 1\ns = s * 2");
    expect(help).toMatch(/`var s = 0\.0`.* on line 4, write `s \+ 1\.0`.* on line 5, write `s \* 2\.0`/);
  });
});

test("problems past the budget get no code that was not tried", () => {
  const source = Array.from(
    { length: 120 },
    (_, index) => `fun f${index}(x: UFix64): UInt256 { return UInt256(x * ${WAD}) }`,
  );
  const { diagnostics } = check(`${source.join("\n")}\n// ${"-".repeat(100_000)}`);
  expect(diagnostics[0].fix).toBeDefined();
  expect(diagnostics.at(-1)).toMatchObject({ help: expect.stringMatching(/^mend the problems above first[^`]*$/) });
});

test("an error in another declaration gets its fix beside a syntax error", () => {
  const { diagnostics } = check("fun f(): UFix64 { return 1 }\nfun g() { let = 1 }");
  expect(diagnostics).toMatchObject([{ code: "type-mismatch", fix: { edits: [{ text: "1.0" }] } }, { code: "syntax" }]);
});

describe("other languages' phrases become Cadence's", () => {
  test.each([
    ["let a = 1; let b = 2; Math.min(a, b)", "1"],
    ["let a: UInt64 = 7; let least: UInt64 = Math.max(10, a); least", "10"],
    ["let a = 1.5; Math.max(a + 1.0, a)", "2.50000000"],
    ["let a = -1.5; Math.floor(a)", "-2.00000000"],
    ["let n = -3; Math.abs(n)", "3"],
    ["console.log(1); 2", "2"],
    ["block.timestamp == getCurrentBlock().timestamp", "true"],
    ['require(1 < 2, "why"); 3', "3"],
  ])("%s", (source, value) => {
    const { mended, helps } = follow(source);
    expect([helps.length, run(mended).text]).toEqual([1, value]);
  });
});

test.each(["UFix64(UFix128)", "UFix64(())", "UFix64(true)", "(1.0).saturatingAdd()", '(1.0).saturatingAdd("a")'])(
  "an operand with an error of its own, `%s`, is not run to advise on its neighbour",
  (operand) => {
    const { diagnostics } = check(`fun f(a: UFix64) { let fee = UFix128(a) * ${operand} }`);
    expect(diagnostics.map(({ code }) => code)).toEqual(["invalid-operand", expect.any(String)]);
  },
);

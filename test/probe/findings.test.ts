import { describe, expect, test } from "@jest/globals";
import { found, probeF } from "./support.ts";

describe("an avoidable abort", () => {
  test("names the operation, the roundest input, and both results", () => {
    const [finding] = probeF("fun f(a: UInt8, b: UInt8): UInt8 {\n  return a * b / b\n}").findings;
    expect(finding).toMatchObject({
      kind: "avoidable-abort",
      line: 2,
      column: 10,
      operation: "a * b",
      actual: "aborts: overflow",
      exact: finding.args[0],
      message: "`f` overflows on the way to a result that fits",
      call: `f(a: ${finding.args[0]}, b: ${finding.args[1]})`,
    });
    expect(finding.args.join()).toMatch(/^[1-9]0*,[1-9]0*$/);
  });

  test.each([
    ["a conversion", "fun f(a: UInt16): Bool { return UInt8(a) > 9 }", "UInt8(a)"],
    ["a negation", "fun f(a: Int8): Int8 { return -a - 1 }", "-a"],
    ["UInt", "fun f(a: UInt): UInt { return a - 5 + 9 }", "a - 5"],
    ["a remainder", "fun f(a: UFix64): UFix64 { return a % 0.00000003 }", "a % 0.00000003"],
    [
      "multiplyDivide",
      "fun f(a: UFix64): UFix64 { return a.multiplyDivide(8.0, 2.0) / 8.0 }",
      "a.multiplyDivide(8.0, 2.0)",
    ],
    ["a pre-condition", "fun f(a: UInt8) { pre { a + 100 > 120 } }", "a + 100"],
    ["a closure", "fun f(a: [UInt8]): [UInt8] { return a.map(fun (x: UInt8): UInt8 { return x * 2 / 2 }) }", "x * 2"],
    [
      "a field",
      "contract C { var n: UInt8; init() { self.n = 200 } fun f(a: UInt8) { self.n = (self.n + a) / 2 } }",
      "self.n + a",
    ],
  ])("is found in %s", (_, source, operation) => {
    expect(found(source)).toEqual([`avoidable-abort at ${operation}`]);
  });

  test.each([
    ["returned", "fun f(a: UInt8): UInt8 { return a * 2 }"],
    ["in an optional", "fun f(a: UInt8): UInt8? { return a * 2 }"],
    ["in an array", "fun f(a: UInt8): [UInt8] { return [1, a * 2] }"],
    ["a key", "fun f(a: UInt8): {UInt8: Bool} { return {a * 2: true} }"],
    [
      "in a struct",
      "struct S { let n: UInt8; init(_ n: UInt8) { self.n = n } }\nfun f(a: UInt8): S { return S(a * 2) }",
    ],
    ["in the receiver", "struct S { var n: UInt8; init() { self.n = 9 } fun f(a: UInt8) { self.n = self.n + a } }"],
    ["in a contract", "contract C { var n: [UInt8]; init() { self.n = [] } fun f(a: UInt8) { self.n.append(a * 2) } }"],
    ["in a top-level variable", "var n: UInt8 = 9\nfun f(a: UInt8) { n = n + a }"],
    ["made into text", 'fun f(a: UInt8): String { return (a * 2).toString().concat("\\(a * 3)") }'],
    ["emitted", "contract C { event E(n: UInt8); fun f(a: UInt8) { emit E(n: a * 2) } }"],
    ["less than a step too large", "fun f(a: UFix128): UFix64 { return UFix64(a) }"],
  ])("is not one whose result is out of range and %s", (_, source) => {
    const { findings, aborts } = probeF(source);
    expect(findings).toEqual([]);
    expect(new Set(aborts.map(({ reason }) => reason))).toEqual(new Set(["out-of-range"]));
  });

  test.each([
    ["a Word", "fun f(a: UInt8): UInt8 { return (UInt8(Word8(a) + 200) + 100) - 100 }", "0..55", "1..55"],
    ["`<<`", "fun f(a: UInt8): UInt8 { return ((a << 1) + 100) - 100 }", "78..127", "206..255"],
    ["saturation", "fun f(a: UInt8): UInt8 { return (a.saturatingMultiply(2) + 100) - 100 }", "78..127", "128..255"],
  ])("leaves %s its limits", (_, source, ...ranges) => {
    for (const a of ranges) expect(probeF(source, { ranges: { a } }).findings).toHaveLength(1);
  });

  test("is found beside a stored array that the call has replaced", () => {
    const source = `contract C { var rows: [[UInt8]]; init() { self.rows = [[1]] }
      fun f(a: UInt8): UInt8 { self.rows[0] = [a]; var i = 0; while i < 40 { i = i + 1 }; return a - 1 + 1 } }`;
    expect(found(source)).toEqual(["avoidable-abort at a - 1"]);
  });

  test("is told when the result does not depend on the value", () => {
    const helpOf = (body) => probeF(`fun f(a: UInt8): UInt8 { let b = a * a; return ${body} }`).findings[0].help;
    expect(helpOf("a")).toMatch(/does not depend/);
    expect(helpOf("b / 255")).not.toMatch(/does not depend/);
  });
});

describe("a loss of precision", () => {
  const RATE = "fun f(a: UFix64): UFix64 {\n  let rate = 0.05 / 31536.0\n  return a * rate\n}";
  const ranges = { a: "1000.0..2000.0" };

  test("gives what was dropped, and both results", () => {
    expect(probeF(RATE, { ranges }).findings).toMatchObject([
      {
        message: "`f` is off by 0.35%",
        line: 2,
        args: ["1000.0"],
        detail: "0.000001585489… becomes 0.00000158 in UFix64",
        actual: "0.00158",
        exact: "0.001585489599…",
      },
    ]);
  });

  test("needs more than the tolerance", () => {
    expect(found(RATE, { ranges, tolerance: 0.34 })).toHaveLength(1);
    expect(found(RATE, { ranges, tolerance: 0.35 })).toEqual([]);
  });

  test("needs more than 10 steps", () => {
    const times = (factor) =>
      found(`fun f(a: UFix64): UFix64 { return a / 2.0 * ${factor} }`, { ranges: { a: "0.00000001" } });
    expect(times("20.0")).toEqual([]);
    expect(times("21.0")).toEqual(["precision-loss at a / 2.0"]);
  });

  test("blames only an operation whose error reaches the result", () => {
    const source =
      "fun f(a: UFix64): UFix64 { let unused = 0.00000001 / 3.0; return unused * 0.0 + a * (0.001 / 7.0) }";
    expect(found(source, { ranges: { a: "1000.0..2000.0" }, tolerance: 0.001 })).toEqual([
      "precision-loss at 0.001 / 7.0",
    ]);
  });

  test("counts integer division only if asked to", () => {
    const source = "fun f(a: UInt64): UInt64 { return a / 1000 * ([300, 300] as [UInt64])[a / 4000] }";
    expect(found(source, { ranges: { a: "0..5000" } })).toEqual([]);
    expect(found(source, { ranges: { a: "0..5000" }, exactIntegers: true })).toEqual(["precision-loss at a / 1000"]);
  });

  test.each([
    ["an array", "fun f(a: UFix64): [UFix64] { return [a, 0.00001 / 3.0 * a] }", "result[1] is 0.00333"],
    [
      "the receiver",
      "struct S { var n: UFix64; init() { self.n = 0.0 } fun f(a: UFix64) { self.n = 0.00001 / 3.0 * a } }",
      "self.n is 0.00333",
    ],
    ["pow", "fun f(a: UFix64): UFix64 { return (0.05).pow(5.0) * a }", "0.00031"],
    ["a conversion", "fun f(a: UFix64): UFix64 { return UFix64(0.000000015 as UFix128) * a }", "0.00001"],
    ["a top-level constant", "let rate = 0.00001 / 3.0\nfun f(a: UFix64): UFix64 { return rate * a }", "0.00333"],
  ])("is found in %s", (_, source, actual) => {
    expect(probeF(source, { ranges }).findings).toMatchObject([{ kind: "precision-loss", actual }]);
  });

  test.each([
    ["a comparison", "a / 7.0 > 150.0 ? 1.0 : 2.0"],
    ["a conversion to an integer", "UFix64(UInt64(a / 7.0 + a / 70000000.0))"],
  ])("is not an input that %s puts on the wrong side by a hair", (_, expression) => {
    expect(
      found(`fun f(a: UFix64): UFix64 { return ${expression} }`, {
        ranges: { a: "1049.99989490..1050.00000010" },
        calls: 11_000,
      }),
    ).toEqual([]);
  });

  test("is found in a loop that runs until it has converged", () => {
    const source = `fun f(a: UFix64): UFix64 {
      var next = 1.0; var root = 2.0
      while next != root { root = next; next = (0.00000002 / next + next) / 2.0 }
      return root * a
    }`;
    expect(probeF(source, { ranges, tolerance: 0.0001 }).findings).toMatchObject([{ exact: "0.141421356237…" }]);
  });

  test("cannot be measured in a loop that ends only by it, which does not cut the search short", () => {
    const source =
      "fun f(a: UFix64): Int { var n = 0; var x = a; while x > 0.0 { x = x / 16.0; n = n + 1 }; return n }";
    expect(probeF(source)).toMatchObject({ findings: [], cutShort: false });
  });

  test("is not a result that the function clamps", () => {
    const source = "fun f(a: UFix64): UFix64 { return a / 1000.0 == 0.0 ? UFix64.max : 1000000.0 / a }";
    expect(found(source, { ranges: { a: "0.00000001..0.000001" } })).toEqual([]);
  });

  test.each([
    ["its line", RATE.replace("31536.0", "31536.0 // cadnum-allow precision-loss")],
    ["the line above", RATE.replace("let", "// cadnum-allow precision-loss: rounds down\n let")],
    ["the function", `// cadnum-allow precision-loss\n${RATE}`],
  ])("is excused by a comment on %s", (_, source) => {
    expect(found(source, { ranges })).toEqual([]);
  });

  test("is not excused by a comment on another line", () => {
    expect(found(RATE.replace("a * rate", "a * rate // cadnum-allow precision-loss"), { ranges })).toHaveLength(1);
  });
});

describe("an endless loop", () => {
  test.each([
    ["changes nothing", "var i = a; while i > 3 { i = i / 1 }", "a turn of this loop changes nothing"],
    ["goes round", "var i = Word8(a); while i != 3 { i = i + 64 }", "every 4 turns, this loop is back where it was"],
    ["swaps an array", "let x = [a, 9]; while x[0] != 3 { x[0] <-> x[1] }", /every 2 turns/],
    ["is inside another", "for n in [1, 2] { while a == 77 {} }", /changes nothing/],
  ])("is one that %s", (_, body, detail) => {
    const [finding] = probeF(`fun f(a: UInt8) { ${body} }`).findings;
    expect([finding.kind, finding.detail]).toEqual(["endless", expect.stringMatching(detail)]);
  });

  test.each([
    ["a field", "self.n = self.n + 1", "self.n"],
    ["an array", "self.list.append(1)", "self.list.length"],
    ["a captured variable", "bump()", "count"],
    ["a reference", "ref[0] = ref[0] + 1", "local[0]"],
  ])("is not one whose progress lies in %s", (_, step, progress) => {
    const source = `contract C {
      var n: Int; var list: [Int]
      init() { self.n = 0; self.list = [] }
      fun f() {
        var count = 0
        let bump = fun () { count = count + 1 }
        let local = [0]
        let ref = &local as auth(Mutate) &[Int]
        while ${progress} < 100 { ${step} }
      }
    }`;
    expect(probeF(source)).toMatchObject({ findings: [], returned: 1 });
  });

  test("may have a circle that is longer than a call's allowance", () => {
    const { findings } = probeF("fun f(n: Word16) { var i: Word16 = 0; while i <= n { i = i + 1 } }", { calls: 200 });
    expect(findings).toMatchObject([{ kind: "endless", args: ["65535"] }]);
  });

  test("is not a call that only takes long, which is undecided", () => {
    const report = probeF("fun f(a: UInt64) { var i: UInt64 = 0; while i < a { i = i + 1 } }", { calls: 200 });
    expect(report.findings).toEqual([]);
    expect(report.undecided).toBeGreaterThan(0);
  });
});

describe("a property", () => {
  test("is a post-condition, also a helper's or an interface's", () => {
    const source = `struct interface I { fun f(a: UInt8): UInt8 { post { result != 7: "seven" } } }
      fun g(_ a: UInt8): UInt8 { post { result != 9 } return a }
      struct S: I { fun f(a: UInt8): UInt8 { return g(a) } }`;
    expect(probeF(source, { function: "S.f" }).findings).toMatchObject([
      { kind: "property", args: ["7"], line: 1, actual: "aborts: postcondition failed: seven" },
      { kind: "property", args: ["9"], line: 2, detail: "`result` is 9" },
    ]);
  });

  test("may use the parameters, `result`, `self`, and what is private", () => {
    const source = `contract C {
      access(self) var total: UInt8
      init() { self.total = 0 }
      access(self) fun half(_ n: UInt8): UInt8 { return n / 2 }
      fun f(of amount: UInt8): UInt8 { self.total = amount; return amount / 2 }
    }`;
    expect(found(source, { property: "result == C.half(amount) && self.total == amount" })).toEqual([]);
    expect(probeF(source, { property: "result * 2 == C.total" }).findings).toMatchObject([
      { kind: "property", args: ["1"], actual: "0", line: 5, operation: "result * 2 == C.total" },
    ]);
  });

  test("that aborts is counted, and is no finding", () => {
    const { findings, aborts } = probeF("fun f(a: UInt8): UInt8 { return a }", { property: "result + 56 > a" });
    expect(findings).toEqual([]);
    expect(aborts).toMatchObject([{ reason: "property-aborted", count: 56, args: ["200"] }]);
  });
});

test("the aborts that are no findings are counted, with an input for each place", () => {
  const { findings, aborts, returned, exhaustive } = probeF(`fun f(a: UInt8): UInt8 {
    pre { a != 1: "not one" }
    assert(a != 2)
    if a == 3 { panic("three") }
    let b = [a][a == 4 ? 1 : 0]
    return 100 / b + a + 5
  }`);
  expect({ findings, returned, exhaustive }).toEqual({ findings: [], returned: 246, exhaustive: true });
  expect(aborts.map(({ reason, line, count, args }) => [reason, line, count, ...args])).toEqual([
    ["refusal", 2, 1, "1"],
    ["refusal", 3, 1, "2"],
    ["refusal", 4, 1, "3"],
    ["other", 5, 1, "4"],
    ["division-by-zero", 6, 1, "0"],
    ["out-of-range", 6, 5, "251"],
  ]);
});

test.each([
  ["an argument of zero", "fun f(a: UInt64, b: UInt64): UInt64 { return (a - 5) * b }"],
  [
    "two negative sides of a division",
    "fun f(a: UInt64): UInt64 { let left = (9 as UInt64) - a; return left * 5 / left }",
  ],
])("a result that fits only through %s is marked", (_, source) => {
  expect(probeF(source).findings).toMatchObject([{ kind: "avoidable-abort", extreme: true }]);
});

test("findings that everyday amounts show come first, and the others are marked", () => {
  const source = "fun f(a: UFix64): UFix64 { let b = (a + a) / 2.0; return b - 5.0 + 5.0 }";
  expect(probeF(source).findings).toMatchObject([
    { operation: "b - 5.0", args: ["1.0"], extreme: false },
    { operation: "a + a", args: ["100000000000.0"], extreme: true },
  ]);
});

describe("a number with more digits than its type", () => {
  const around = (body) =>
    `fun third(_ x: UFix64): UFix64 { return x / 3.0 }\nfun f(x: UFix64): UFix64 { ${body} ? 100.0 : 1.0 }`;

  test.each([
    "return {third(x): true}[third(x)] != nil",
    "let d: {UFix64: Bool} = {}; d[third(x)] = true; return d.containsKey(third(x))",
    "let d: {UFix64: Bool} = {}; d.insert(key: third(x), true); return d.remove(key: third(x)) != nil",
    "return [third(x)].contains(third(x))",
    "return [third(x)].firstIndex(of: third(x)) != nil",
    "return [third(x)] == [third(x)]",
    "return third(x) as UFix64? == third(x)",
    "var same = false; switch third(x) { case third(x): same = true }; return same",
  ])("is no loss for being compared with itself in %s", (body) => {
    expect(found(around(body), { calls: 100 })).toEqual([]);
  });
});

test("a supertype is never said to have had every input", () => {
  expect(probeF("fun f(a: Integer) {}", { ranges: { a: "0..9" } })).toMatchObject({ calls: 10, exhaustive: false });
});

test("the clock does not run past the last UFix64", () => {
  const source = "fun f(): UFix64 { return getCurrentBlock().timestamp }";
  expect(probeF(source, { ranges: { secondsPassed: "1e15" } }).skipped).toMatch(/a time that no UFix64 holds/);
});

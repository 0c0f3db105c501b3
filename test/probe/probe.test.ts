import { describe, expect, test } from "@jest/globals";
import { listFunctions, ProbeError, probe, sweep } from "../../src/index.ts";
import { found, probeF } from "./support.ts";

const POOL = `import "Missing"
access(all) contract Pool {
  access(all) enum Side: UInt8 { access(all) case buy; access(all) case sell }
  access(self) var fee: UFix64
  access(all) struct Position {
    access(all) let size: UInt8
    init(size: UInt8) { self.size = size }
    access(all) fun scaled(by factor: UInt8): UInt8 { return self.size * factor / 100 }
  }
  access(all) resource Vault { access(all) fun empty() {} }
  access(self) fun quote(_ amount: UFix64, side: Side, floor: UFix64?, flags: [Bool; 2]): UFix64 {
    return side == Side.buy ? amount : amount - self.fee + 1.0
  }
  access(all) fun named(name: Block) {}
  access(all) fun used(): UInt64 { return self.account.storage.used }
  access(all) fun imported(): UFix64 { return Missing.rate }
  access(all) fun late(by: UFix64): Bool { return getCurrentBlock().timestamp - by > 0.0 }
  access(all) fun wrong(): UInt8 { return 1.5 }
  init() { self.fee = 0.0 }
}`;

const named = (report, name) => report.functions.find((each) => each.name === `Pool.${name}`);

describe("what it calls", () => {
  const report = probe(POOL, { calls: 1000 });

  test("a private function, with enums, optionals and arrays", () => {
    const { findings } = named(probe(POOL, { calls: 1000, set: { "Pool.fee": "0.5" } }), "quote");
    expect(findings[0].call).toBe("Pool.quote(0.1, side: Pool.Side.sell, floor: nil, flags: [false, false])");
    expect(named(report, "quote")).toMatchObject({ calls: 1000, findings: [] });
  });

  test("a struct's method, through its `init`", () => {
    const [{ call, args }] = named(report, "Position.scaled").findings;
    expect(call).toBe(`Pool.Position(size: ${args[0]}).scaled(by: ${args[1]})`);
  });

  test.each([
    ["named", "its parameter `name` has the type `Block`"],
    ["used", "it needs"],
    ["imported", "the import `Missing` is missing"],
    ["wrong", "it has an error at line 18"],
  ])("not %s, which is skipped with the reason", (name, reason) => {
    expect(named(report, name)).toMatchObject({ calls: 0, skipped: expect.stringContaining(reason) });
  });

  test("a function that needs the block, once that is given", () => {
    expect(found(POOL, { function: "late", blockTime: 100 })).toEqual([
      "avoidable-abort at getCurrentBlock().timestamp - by",
    ]);
  });

  test("the functions of a script, and of a snippet with other statements", () => {
    const helper = "access(all) fun f(a: UInt8): UInt8 { return a - 1 + 1 }\n";
    for (const rest of ["access(all) fun main() {}", 'panic("not run")']) expect(found(helper + rest)).toHaveLength(1);
  });

  test("nothing in a contract whose `init` aborts", () => {
    expect(probeF('contract C { init() { panic("no") } fun f() {} }').skipped).toMatch(
      /cannot be deployed.*line 1.*no/,
    );
  });

  test("nothing in a file that does not parse", () => {
    expect(probe("fun f( {", { function: "f" })).toMatchObject({
      functions: [],
      diagnostics: [{ code: "syntax", line: 1 }],
    });
  });
});

test("a fault in an import is placed in that file", () => {
  const files = { "M.cdc": "access(all) contract M {\n access(all) fun g(_ a: UInt8): UInt8 { return a - 1 + 1 } }" };
  const { findings } = probeF('import "M"\nfun f(a: UInt8): UInt8 { return M.g(a) }', { files });
  expect(findings).toMatchObject([{ file: "M.cdc", line: 2, args: ["0"] }]);
});

test("each call starts from the same state", () => {
  const source =
    "contract C { var n: Int; init() { self.n = 0 } fun f(a: UInt8): Int { self.n = self.n + 1; return self.n } }";
  expect(probeF(source, { property: "result == 1" })).toMatchObject({ findings: [], returned: 256 });
});

test("where the budget allows, every input is tried once", () => {
  const source =
    "fun f(a: [Bool; 2], b: Int8?, c: UInt64): UInt8 { return a[0] && !a[1] && b == -7 && c == 9 ? 1 : 0 }";
  const report = probeF(source, { ranges: { b: "-9..9", c: "5..9" }, property: "result / (result ^ 1) == 0" });
  expect(report).toMatchObject({
    calls: 4 * 20 * 5,
    exhaustive: true,
    aborts: [{ count: 1, args: ["[true, false]", "-7", "9"] }],
  });
});

test.each([
  ["[[UInt8; 64]; 64]", false],
  ["[[UInt8; 65]; 64]", true],
  ["[[[[UInt8; 60]?; 60]]; 60]", true],
])("nested constant sizes multiply, so a function of %s is skipped: %s", (type, isSkipped) => {
  const report = probeF(`fun f(a: ${type}): Int { return a.length + 1 }`, { calls: 5 });
  expect(report.skipped !== undefined).toBe(isSkipped);
});

test("a seed gives the same report, whatever else is probed", () => {
  const of = (options) => named(probe(POOL, { calls: 500, ...options }), "Position.scaled");
  expect(of({ seed: 7, function: "scaled" })).toEqual(of({ seed: 7 }));
  expect(of({ seed: 7 }).returned).not.toBe(of({ seed: 8 }).returned);
});

test("it says which branches it never reached", () => {
  const { unreached } = probeF(
    `fun g(_ a: UInt64): UInt64 { return a > 500 ? 7 : 8 }
    fun f(a: UInt64): UInt64 {
      if a > 100 { if a > 200 { return 1 } }
      switch a { case 5: return 2
        case 300: return 3 }
      return g(a)
    }`,
    { ranges: { a: "0..100" } },
  );
  expect(unreached.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    "1: `7` was never chosen",
    "3: `a > 100` was never true",
    "5: `300` was never matched",
  ]);
});

test("it tells of its progress, and of each function as it is done", () => {
  const [heard, done] = [[], []];
  const report = probe("fun f(a: UInt64) {}\nfun g(s: Block) {}", {
    calls: 2000,
    onProgress: (progress) => heard.push(progress),
    onFunction: (each) => done.push(each),
  });
  expect(heard).toEqual(
    [0, 1000, 2000].map((calls) => ({ name: "f", index: 0, count: 1, calls, budget: 2000, findings: 0 })),
  );
  expect(done).toEqual(report.functions);
});

describe("a range", () => {
  test.each([
    ["UInt64", "10..20", "a >= 10 && a <= 20", "a != 10", "a != 20"],
    ["Fix64", "-5..-1e-3", "a >= -5.0 && a <= -0.001", "a != -5.0", "a != -0.001"],
    [
      "UInt256",
      "1_000..0xffffffffffffffffff",
      "a >= 1000 && a <= 0xffffffffffffffffff",
      "a != 1000",
      "a != 0xffffffffffffffffff",
    ],
    ["UFix64", "7.5..", "a >= 7.5", "a != 7.5", "a != UFix64.max"],
    ["UInt64?", "..9000", "(a ?? 0) <= 9000", "a != nil", "a != 9000"],
    [
      "[UInt64]",
      "5000..90000",
      "a.filter(view fun (n: UInt64): Bool { return n < 5000 || n > 90000 }).length == 0",
      "!a.contains(5000)",
      "a.length > 0",
    ],
  ])("on %s, %s, holds every input and includes both ends", (type, a, inside, ...ends) => {
    const count = (property) => found(`fun f(a: ${type}, b: Int) {}`, { ranges: { a }, property }).length;
    expect([inside, ...ends].map(count)).toEqual([0, 1, 1]);
  });

  test("that suits only some functions skips the others", () => {
    const { functions } = probe("fun f(a: UFix64) {}\nfun g(a: UInt8) {}\nfun h(b: Bool) {}", {
      ranges: { a: "0.5..1" },
      calls: 10,
    });
    expect(functions.map(({ skipped }) => skipped)).toEqual([
      undefined,
      expect.stringContaining("whole number"),
      undefined,
    ]);
  });
});

test.each([
  [{ function: "quot" }, "there is no function `quot`", "did you mean `quote`?"],
  [{ ranges: { amuont: "1..2" } }, "no function to be probed has a parameter `amuont`", "did you mean `amount`?"],
  [{ function: "scaled", ranges: { by: "1..2" } }, "has no parameter `by`", "the parameter's name is `factor`"],
  [{ ranges: { amount: "2..1" } }, "its low end is above its high end"],
  [{ ranges: { amount: "-1..1" } }, "a UFix64 holds 0.0 to 184467440737.09551615, and not `-1`"],
  [{ ranges: { amount: "0.000000001..1" } }, "a UFix64 has 8 decimal places"],
  [{ ranges: { amount: "a..b" } }, "`a` is not a number"],
  [{ ranges: { amount: "1...2" } }, "it needs two ends", "name=low..high"],
  [{ ranges: { side: "0..1" } }, "`side` holds no numbers"],
  [{ function: "quote", property: "result <" }, "the property does not check for `Pool.quote`"],
  [{ function: "quote", property: "result" }, "it is a UFix64, and must be a Bool"],
  [{ function: "quote", property: "result < reserve" }, "`reserve` is not declared", "it may use `amount`"],
  [{ function: "quote", property: "true; false" }, "it must be one expression"],
  [{ set: { "Pool.fees": "1.0" } }, "`Pool` has no field `fees`", "did you mean `fee`?"],
  [{ calls: 0 }, "`calls` must be a whole number of at least 1"],
  [{ tolerance: -1 }, "`tolerance` must be a percentage"],
])("%j is refused before anything runs", (options, message, help = undefined) => {
  const attempt = () => probe(POOL, { ...options, onProgress: () => expect("a call").toBe("none") });
  expect(attempt).toThrow(ProbeError);
  expect(attempt).toThrow(message);
  if (help) expect(attempt).toThrow(expect.objectContaining({ help: expect.stringContaining(help) }));
});

test("the functions can be listed", () => {
  expect(listFunctions(POOL).functions.slice(0, 2)).toMatchObject([
    {
      name: "Pool.Position.scaled",
      line: 8,
      returns: "UInt8",
      parameters: [{ name: "size", type: "UInt8", range: { low: "0", high: "255" } }, { name: "factor" }],
    },
    { name: "Pool.Vault.empty", parameters: [] },
  ]);
});

describe("a sweep", () => {
  const source = "fun f(a: UFix64, b: UFix64): UFix64 { return 1.0 / a * b * b / b }";
  const options = { function: "f", args: ["3.0", "1000.0"], parameter: "a" };

  test("gives the outcome and the error at each point of a narrow range", () => {
    expect(sweep(source, { ...options, range: "0..3", points: 4 })).toMatchObject({ scale: "log" });
    const { scale, points } = sweep(source, { ...options, range: "1..3", points: 3 });
    expect(scale).toBe("linear");
    expect(points).toMatchObject([
      { input: "1.0", x: 1, outcome: "ok", actual: "1000.0", exact: "1000.0", error: 0 },
      { input: "2.0", x: 2 },
      { input: "3.0", outcome: "ok", actual: "333.33333", exact: "333.333333333333…", error: expect.closeTo(1e-8, 12) },
    ]);
  });

  test("is logarithmic over a wide one", () => {
    const { points } = sweep(source, {
      ...options,
      args: ["1.0", "10000.0"],
      range: "0.00000001..1000000000",
      points: 18,
    });
    expect(points.map(({ x }) => x)).toEqual(Array.from({ length: 18 }, (_, n) => Number(`1e${n - 8}`)));
    expect([0, 3, 8, 17].map((at) => points[at].outcome)).toEqual(["abort", "avoidable-abort", "ok", "precision-loss"]);
  });

  test("refuses a number for a swept array", () => {
    const sweepOfArray = () => sweep("fun f(a: [UInt8]) {}", { function: "f", parameter: "a", args: ["1"] });
    expect(sweepOfArray).toThrow("`1` is not an array");
  });

  test("gives no exact result for a call that would not finish", () => {
    const needsChain = `fun f(a: UInt8): UInt8 {
      let half = a * 5 / 10
      return getAccount(0x01).capabilities.borrow<&Int>(/public/none)!.toString() == "" ? 0 : half
    }`;
    const { points } = sweep(needsChain, { function: "f", parameter: "a", args: ["1"], range: "100", points: 2 });
    expect(points).toMatchObject([{ outcome: "avoidable-abort", exact: expect.stringMatching(/^50 for this value/) }]);
  });

  test.each([
    [{ parameter: "c" }, "has no numeric parameter `c`"],
    [{ args: ["1.0"] }, "needs 2 arguments"],
    [{ args: ["1.0", "x"] }, "the argument for `b` is wrong"],
  ])("refuses %j", (wrong, message) => {
    expect(() => sweep(source, { ...options, ...wrong })).toThrow(message);
  });
});

import { describe, expect, test } from "@jest/globals";
import { probe } from "../../src/index.ts";
import { found, probeF } from "./support.ts";

const MEAN = "fun f(a: UInt8, b: UInt8): UInt8 { return (a + b) / 2 }";

describe("a range in a comment", () => {
  test("narrows the function below it, and no other", () => {
    const { functions } = probe(`// cadnum-range a=0..9 b=0..9\n${MEAN}\n${MEAN.replace("f(", "g(")}`, { calls: 500 });
    expect(functions.map(({ calls, findings }) => [calls, findings.length])).toEqual([
      [100, 0],
      [500, 1],
    ]);
  });

  test("above a type holds for all inside, unless a nearer one or the option overrides it", () => {
    const source = `// cadnum-range a=0..9 b=0..9\ncontract C {\n/// The mean.\n// cadnum-range b = 1..2\n${MEAN}\n}`;
    expect(probeF(source).calls).toBe(20);
    expect(probeF(source, { ranges: { b: "1..3" } }).calls).toBe(30);
  });

  test("above a struct's `init` holds for each of its methods", () => {
    const source =
      "struct S {\nlet n: Int\n// cadnum-range n=1..7\ninit(n: Int) { self.n = n }\nfun f(): Int { return self.n }\n}";
    expect(probeF(source).calls).toBe(7);
  });

  test.each([
    ["// cadnum-range", "it gives no range"],
    ["// cadnum-range a 0..9", "`a` is not `name=low..high`"],
    ["// cadnum-range a=9..0", "its low end is above its high end"],
    ["// cadnum-range a=0..300", "a UInt8 holds"],
    ["// cadnum-range c=0..9", "there is no parameter `c` below it"],
    ["// cadnum-range a=0..9 a=1..2", "there is already a range for `a`"],
    ["// cadnum-ranges a=0..9", "it must start with `cadnum-range`"],
    ["let x = 1 // cadnum-range a=0..9", "it must stand on a line of its own"],
    ["// cadnum-property", "it gives no property"],
    ["// cadnum-property result < limit", "does not check for `f`"],
  ])("%s is an error that names its line", (comment, why) => {
    const probing = () => probe(`\n${comment}\n${MEAN}`, { path: "Mean.cdc" });
    expect(probing).toThrow(/the comment at .*Mean.cdc:2 is wrong/);
    expect(probing).toThrow(why);
  });
});

describe("a property", () => {
  const HALF = "fun f(a: UInt8): UInt8 { return a / 2 }";

  test("in a comment is asked, each on its own, unless the option overrides them", () => {
    const source = `// cadnum-property result <= a\n// cadnum-property result < a\n${HALF}`;
    expect(found(source)).toEqual(["property at result < a"]);
    expect(found(source, { property: "result < 128" })).toEqual([]);
  });

  test("above a type is asked of the functions that it suits", () => {
    const { functions } = probe(`// cadnum-property result < a\ncontract C {\n${HALF}\nfun g(b: Bool) {}\n}`);
    expect(functions.map(({ skipped, findings }) => [skipped, findings.length])).toEqual([
      [undefined, 1],
      [undefined, 0],
    ]);
  });

  test("sees with `before` the state in which the call began", () => {
    const source =
      "contract C { var total: UInt8\ninit() { self.total = 9 }\nfun f(a: UInt8) { self.total = self.total + a / 2 * 2 } }";
    expect(found(source, { property: "self.total >= before(self.total)" })).toEqual([]);
    const [finding] = probeF(source, { property: "self.total == before(C.total) + a" }).findings;
    expect([finding.kind, finding.args]).toEqual(["property", ["1"]]);
  });

  test("has no result `before` the call", () => {
    expect(() => probeF(HALF, { property: "before(result) == a" })).toThrow("there is no `result` before the call");
  });

  test("that aborts in `before` is blamed, and not the function", () => {
    const { aborts, returned } = probeF(HALF, { property: "result / 9 <= before(a / a) * 99" });
    expect([returned, new Set(aborts.map(({ reason }) => reason))]).toEqual([256, new Set(["property-aborted"])]);
  });
});

test("`failOn` makes findings of the aborts that are otherwise counted", () => {
  const source = "fun f(x: UFix64, a: UFix64, b: UFix64): UFix64 { pre { x == 0.0 }\nreturn x / (a - b) }";
  const kinds = (failOn) => probeF(source, { failOn }).findings.map(({ kind }) => kind);
  expect(kinds(["division-by-zero"])).toContain("division-by-zero");
  expect(kinds([])).not.toContain("division-by-zero");
  expect(found("fun f(a: UInt8, b: UInt8): UInt8 { return a - b }", { failOn: ["out-of-range"] })).toEqual([
    "out-of-range at a - b",
  ]);
});

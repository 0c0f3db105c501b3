import { afterAll, describe, expect, test } from "@jest/globals";
import { compareOnly, exercise } from "../../fuzz/prove/exercise.ts";
import { evaluate } from "../../src/index.ts";
import { proveWith } from "../../src/prove/prove.ts";
import { Solver } from "../../src/prove/solver/solver.ts";
import { solverFile } from "./support.ts";

const solver = new Solver(solverFile());
afterAll(() => solver.stop());

/** No test here comes near the timeout, on however slow a machine. */
async function verdictOn(source, options = {}) {
  const { functions, diagnostics } = await proveWith(solver, source, { function: "f", timeout: 50, ...options });
  expect(diagnostics).toEqual([]);
  return functions[0];
}

const contract = (members, init = "") =>
  `access(all) contract C {\n${members.replace(/^\s*(?=(view fun|fun|let|var|struct|enum|event) )/gm, "access(all) ")}\ninit() { ${init} } }`;

/** No search hits this by luck, or learns it from a comparison, so only the encoding can find it. */
const RARE = "(x * 7 + 3) % 1000003 + x / 900000 == 0";
const X = "x: UInt64";
const STOP = 'view fun stop(): String { panic("no") }\n';
const SMALL = { ranges: { x: "0..1e9" } };

describe("the claim", () => {
  test("is stated in words, with the constants that it takes as given", async () => {
    const source = contract(
      "let rate: UFix64\nfun f(amount: UFix64): UFix64 { return amount * self.rate }",
      "self.rate = 0.003",
    );
    expect(await verdictOn(source, { ranges: { amount: "0..1e9" }, property: "result <= amount" })).toMatchObject({
      name: "C.f",
      verdict: "proved",
      claim: "for every amount from 0.0 to 1000000000.0, `C.f` returns, and result <= amount",
      given: { "C.rate": "0.003" },
      refuses: "none",
    });
  });

  test("does not hold in a file with an error, even one that the function never reaches", async () => {
    expect(await verdictOn('fun f() {}\nfun g(): UInt8 { return "x" }')).toMatchObject({
      verdict: "unknown",
      reason: expect.stringContaining("Cadence would refuse its file, for an error at line 2"),
    });
  });

  test("may hold beside a missing import that the function never reaches", async () => {
    const source = `import "Oracle"\n${contract("fun f() {}\nfun g(): Int { return Oracle.price }")}`;
    expect((await verdictOn(source)).verdict).toBe("proved");
  });

  test.each([
    ["a panic", `if ${RARE} { panic("no") }`],
    ["an assertion", `assert(!(${RARE}))`],
    ["its own pre-condition", `pre { !(${RARE}) }`],
    ["a panic in its own pre-condition's message", `pre { !(${RARE}): stop() }`],
  ])("allows %s, and says that some inputs are refused", async (_, body) => {
    expect(await verdictOn(`${STOP}fun f(${X}) { ${body} }`, SMALL)).toMatchObject({
      verdict: "proved",
      refuses: "some",
    });
  });

  test.each([
    ["a forced nil", "let y: Int? = nil; y!", "abort"],
    ["a bad index", "let y = [1]; y[1]", "abort"],
    ["a failed cast", "let y: Integer = x; y as! Int8", "abort"],
    ["a negative shift", "Int(1) << -Int(x)", "abort"],
    ["a range that leads away", "InclusiveRange(x, 0)", "abort"],
    ["the pre-condition of another function", "positive(0)", "abort"],
    ["its own pre-condition, when it calls itself", "f(x: 2000000000)", "abort"],
    ["a division by zero", "x / (x - x)", "division-by-zero"],
    ["an underflow in the message of a panic", 'panic("short by \\(x - 900000)")', "out-of-range"],
    ["an overflow that a comment excuses", "UInt8(x) // cadnum-allow avoidable-abort\n", "avoidable-abort"],
  ])("is refuted by %s", async (_, code, kind) => {
    const source = `fun positive(_ n: Int) { pre { n > 0 } }\nfun f(${X}) { pre { x <= 1000000000 }\n if ${RARE} { ${code} } }`;
    const report = await verdictOn(source, SMALL);
    expect(report).toMatchObject({ verdict: "refuted", args: ["857145"], finding: { kind } });
    expect(evaluate(`${source}\n${report.finding.call}`).outcome).toBe("runtime-error");
  });

  test.each([
    ["a post-condition", `fun f(${X}): Int { post { !(${RARE}): panic("no") }\nreturn 1 }`],
    ["a post-condition, by way of a call", `fun f(${X}) { post { !(${RARE}): stop() } }`],
    ["another function's pre-condition", `fun g(${X}) { pre { !(${RARE}): stop() } }\nfun f(${X}) { g(x: x) }`],
    ["its own pre-condition, when it calls itself", `fun f(${X}) { pre { x > 0: stop() }\nif ${RARE} { f(x: 0) } }`],
  ])("is refuted though a panic is the message of %s", async (_, code) => {
    expect(await verdictOn(STOP + code, SMALL)).toMatchObject({
      verdict: "refuted",
      args: ["857145"],
      finding: { help: expect.stringContaining("no refusal") },
    });
  });

  test.each([
    ["is false", `!(${RARE})`],
    ["aborts", `1 / (${RARE} ? 0 : 1) == 1`],
    ["aborts in `before`", `before(1 / (${RARE} ? 0 : 1)) == 1`],
    ["refuses", `unless(${RARE})`],
  ])("is refuted by a property that %s", async (_, property) => {
    const report = await verdictOn(`fun unless(_ bad: Bool): Bool { assert(!bad); return true }\nfun f(${X}) {}`, {
      ...SMALL,
      property,
    });
    expect(report).toMatchObject({ verdict: "refuted", finding: { kind: "property" } });
  });

  test("asks the property only of calls that return", async () => {
    const report = await verdictOn(`fun f(${X}) { pre { x > 0 } }`, { property: "before(x / x) == 1" });
    expect(report.verdict).toBe("proved");
  });

  test("is refuted by a loop that never ends", async () => {
    const report = await verdictOn("fun f(x: Word8) { var y = x; while y != 1 { y = y + 2 } }");
    expect(report).toMatchObject({ verdict: "refuted", finding: { kind: "endless" } });
  });

  test("is no proof if no input returns", async () => {
    const report = await verdictOn(`fun f(${X}) { pre { x * 2 == 1000001 } }`, SMALL);
    expect(report).toMatchObject({ verdict: "unknown", cause: "vacuous" });
  });

  test.each([
    ["}\nfun f(result: Bool) {}", "every result (the parameter), `f`"],
    ["fun f(k: Bool) {} }", "every k (for the `init` of self) and every k, `S.f`"],
    [
      "}\nfun f(a: S, b: S) {}",
      "every a that its `init` makes, every k (for the `init` of a), every b that its `init` makes and every k (for the `init` of b), `f`",
    ],
  ])("tells apart inputs of one name, in %j", async (rest, inputs) => {
    expect((await verdictOn(`struct S { init(k: Bool) {}\n${rest}`)).claim).toBe(`for ${inputs} returns`);
  });

  test("comes from comments too", async () => {
    const source =
      "// cadnum-range a=0..100\n// cadnum-property result % 2 == 0\nfun f(a: UInt8): UInt8 { return a * 2 }";
    expect((await verdictOn(source)).claim).toBe("for every a from 0 to 100, `f` returns, and result % 2 == 0");
  });

  test("has no bound on an Int, where a probe has", async () => {
    const source = "fun f(n: Int): Bool { return n >> 300 < 1 }";
    expect((await verdictOn(source, { property: "result" })).verdict).toBe("refuted");
    expect((await verdictOn(source, { property: "result", ranges: { n: "..1e80" } })).claim).toMatch(
      /^for every n up to 10+,/,
    );
  });
});

describe("the state", () => {
  const pool = contract(
    "var reserve: UFix64\nfun f(amount: UFix64) { self.reserve = self.reserve + amount }",
    "self.reserve = 1.0",
  );
  const ranges = { amount: "0..1000" };

  test("a field that can change is an input, and the refutation sets it", async () => {
    const report = await verdictOn(pool, { ranges });
    expect(report.verdict).toBe("refuted");
    expect(evaluate(`${pool}\n${report.finding.call}`).outcome).toBe("ok");
    expect(evaluate(`${pool}\n${report.finding.call}`, { set: report.set }).diagnostics[0].code).toBe("overflow");
  });

  test("`set` fixes it", async () => {
    const report = await verdictOn(pool, { ranges, set: { "C.reserve": "5.0" } });
    expect(report).toMatchObject({ verdict: "proved", given: { "C.reserve": "5.0" } });
  });

  test("a range narrows it", async () => {
    const property = "self.reserve == before(self.reserve) + amount && before(self.reserve) >= 2.0";
    const report = await verdictOn(pool, { ranges: { ...ranges, "C.reserve": "2..1e9" }, property });
    expect(report.claim).toContain("and every C.reserve from 2.0 to 1000000000.0, `C.f` returns");
  });

  test.each([
    [{ "C.reserv": "0..1" }, /`reserv`/],
    [{ "D.reserve": "0..1" }, /names no field/],
    [{ "C.f": "0..1" }, /no field that holds numbers/],
  ])("the range %j is refused", async (wrong, message) => {
    await expect(verdictOn(pool, { ranges: wrong })).rejects.toThrow(message);
  });

  test.each([
    ["only reads it", "return self.table.length + self.table[1]", "proved"],
    ["changes a copy", "var copy = self.table; copy[0] = 0; return 0", "proved"],
    ["assigns an element", "self.table[0] = 0; return 0", "refuted"],
    ["swaps an element", "var zero = 0; self.table[0] <-> zero; return 0", "refuted"],
    ["removes one", "return self.table.removeFirst()", "refuted"],
    ["takes a reference", "let all = &self.table as auth(Mutate) &[Int]; return 0", "refuted"],
    ["chooses it with `? :`", "(true ? self.table : [1]).removeFirst(); return 0", "refuted"],
  ])("where another function %s, a `let` array is constant or not", async (_, body, verdict) => {
    const members = `let table: [Int]\nfun other(): Int { ${body} }\nfun f(): Int { return 10 / self.table[0] }`;
    expect((await verdictOn(contract(members, "self.table = [1, 2]"))).verdict).toBe(verdict);
  });

  test.each([
    ["a transaction", "transaction { execute { table[0] = 0 } }", "unknown"],
    ["a top-level statement", "table[0] = 0", "unknown"],
    ["a function that an `init` made", "contract C { init() { later = fun () { table[0] = 0 } } }", "unknown"],
    ["nothing", "log(f())", "proved"],
  ])("where %s changes a top-level array, it is constant or not", async (_, code, verdict) => {
    const source = `let table = [1]\nvar later = fun () {}\nfun f(): Int { return 10 / table[0] }\n${code}`;
    expect((await verdictOn(source)).verdict).toBe(verdict);
  });

  test.each([
    ["a function", "access(all) fun zero() { C.table[0] = 0 }", "refuted"],
    ["a contract", "access(all) contract Z { access(all) fun zero() { C.table[0] = 0 } }", "refuted"],
    ["nothing", "access(all) fun other() {}", "proved"],
  ])("where %s beside an imported contract changes its array, that is constant or not", async (_, code, verdict) => {
    const members = "let table: [Int]\nfun first(): Int { return self.table[0] }";
    const files = { "C.cdc": `${contract(members, "self.table = [1]")}\n${code}` };
    const source = 'import C from "./C.cdc"\nfun f(): Int { return 10 / C.first() }';
    expect((await verdictOn(source, { files })).verdict).toBe(verdict);
  });

  const BUMP = "fun bump(): Int { a = 0; return 1 }";
  const COUNTER = contract(
    "var a: Int\nlet one: Int\nfun zero(): Int { self.a = 0; return 1 }",
    "self.a = 1; self.one = 1",
  );

  test.each([
    ["a variable that a statement changes", "var a = 1\na = 0\nlet n = a", "unknown"],
    ["a variable that another constant changes", `var a = 1\n${BUMP}\nlet b = bump()\nlet n = a`, "unknown"],
    [
      "such a variable, through calls",
      "var a = 1\na = 0\nstruct S { fun g(): Int { return a } }\nlet n = S().g()",
      "unknown",
    ],
    ["a contract's `var`", `${COUNTER}\nlet b = C.zero()\nlet n = C.a`, "unknown"],
    ["the block", "let n = Int(getCurrentBlock().height)", "unknown"],
    ["a random number", "let n = Int(revertibleRandom<UInt8>())", "unknown"],
    ["a contract's `let`", `${COUNTER}\nlet b = C.zero()\nlet n = C.one`, "proved"],
    ["other constants", "let a = 3\nfun g(_ k: Int): Int { return k == 0 ? a : g(k - 1) }\nlet n = g(2)", "proved"],
  ])("a top-level `let` that comes from %s is given or not", async (_, code, verdict) => {
    expect((await verdictOn(`${code}\nfun f(): Int { return 10 / n }`)).verdict).toBe(verdict);
  });

  test("a contract's `let` is not given if it comes from a top-level `var`", async () => {
    const source = `var a = 1\na = 0\n${contract("let n: Int\nfun f(): Int { return 10 / self.n }", "self.n = a")}`;
    expect(await verdictOn(source)).toMatchObject({ verdict: "refuted", set: { "C.n": "0" } });
  });

  test("an array that a contract's `init` fills is constant", async () => {
    const members = "let table: [Int]\nfun f(): Int { return 10 / self.table[0] }";
    expect((await verdictOn(contract(members, "self.table = []; self.table.append(1)"))).verdict).toBe("proved");
  });

  test("a `let` struct with a `var` in it can change", async () => {
    const members = "struct S {\nvar n: Int\ninit() { self.n = 1 } }\nlet s: S\nfun f(): Int { return 10 / self.s.n }";
    expect(await verdictOn(contract(members, "self.s = S()"))).toMatchObject({
      verdict: "unknown",
      cause: "unconfirmed",
    });
  });

  test.each([
    ["let", "proved"],
    ["var", "unknown"],
  ])("what `init` ensures of a struct's `%s` field makes its method %s", async (keyword, verdict) => {
    const struct = `struct S {\n${keyword} n: Int\ninit(n: Int) { pre { n > 0 }\nself.n = n }\nfun f(): Int { return 10 / self.n } }`;
    expect((await verdictOn(contract(struct))).verdict).toBe(verdict);
  });

  test("a function in a `let` field can change the variables that it captures", async () => {
    const init = "init() { var n: UInt8 = 0; self.next = fun (): UInt8 { n = n + 1; return n } }";
    const struct = `struct S {\nlet next: fun(): UInt8\n${init}\nfun f(): UInt8 { return self.next() } }`;
    expect(await verdictOn(struct)).toMatchObject({ verdict: "unknown", cause: "unsupported" });
  });

  test.each([
    ["let", "String", '"a"'],
    ["var", "String", '"a"'],
    ["var", "Int", "1"],
  ])("a `%s` %s that `init` may leave unset is not read", async (keyword, type, value) => {
    const init = `init(${X}) { switch x { case 1: self.n = ${value}; default: if ${RARE} { break }; self.n = ${value} } }`;
    const struct = `struct S {\n${keyword} n: ${type}\n${init}\nfun f(): ${type} { return self.n } }`;
    expect(await verdictOn(struct, SMALL)).toMatchObject({ reason: expect.stringContaining("has no value") });
  });

  test.each([
    ["[Int8?]", "items.append(nil)", "unknown"],
    ["[Integer]", "items[0] = 1 as Int16", "unknown"],
    ["[[Int8?]]", "let copy = items; copy[0] = [nil]", "unknown"],
    ["[Integer]", "items.contains(300)", "unknown"],
    ["[Int8?]", "let own: [Int8?] = []; own.append(items[0])", "proved"],
    ["[Int8]", "items.append(1); items[0] = 2; items.contains(3)", "proved"],
  ])("where the caller may have widened an array to %s, `%s` is %s", async (type, code, verdict) => {
    const source = `fun f(items: ${type}) { pre { items.length == 1 }\n${code} }`;
    expect((await verdictOn(source)).verdict).toBe(verdict);
  });

  test("a copy of a constant array keeps its own, narrower type", async () => {
    const constants = "let narrow: [Int8] = [1]\nlet wide: [Integer] = narrow";
    const source = `${constants}\nfun f(${X}) { let copy = wide; if ${RARE} { copy[0] = 1 as Int16 } }`;
    expect(await verdictOn(source, SMALL)).toMatchObject({ reason: expect.stringContaining("a wider type") });
  });

  test("a struct that is a parameter is whatever its `init` makes", async () => {
    const struct = "struct S {\nlet x: UInt64\ninit(x: UInt64) { pre { x > 0 }\nself.x = x } }";
    const on = (body) =>
      verdictOn(contract(`${struct}\nfun f(s: S, who: Address, memo: String) { let x = s.x; ${body} }`), SMALL);
    expect(await on("x * x / x")).toMatchObject({
      claim: "for every s that its `init` makes, every x from 0 to 1000000000, every who and every memo, `C.f` returns",
      refuses: "none",
    });
    expect((await on(`if ${RARE} { UInt8(x) }`)).args[0]).toBe("C.S(x: 857145)");
  });

  test("where its `init` has no encoding, its fields may be anything", async () => {
    const struct = "struct S {\nlet n: Int\ninit() { self.n = {1: 2}.length } }";
    const on = (body) => verdictOn(contract(`${struct}\nfun f(s: S): Int { return ${body} }`));
    expect((await on("s.n / 2")).verdict).toBe("proved");
    expect((await on("2 / s.n")).verdict).toBe("unknown");
  });

  test("a method of a resource can be refuted, but not proved", async () => {
    const on = (body) => verdictOn(contract(`access(all) resource R {\nfun f(n: UInt8): UInt8 { return ${body} } }`));
    expect((await on("n + 1")).verdict).toBe("refuted");
    expect(await on("n / 2")).toMatchObject({ verdict: "unknown", cause: "unsupported" });
  });

  test("the contract may change between a struct's `init` and its method", async () => {
    const struct =
      "struct S {\nlet at: UInt8\ninit() { self.at = C.count }\nfun f(): UInt8 { return C.count - self.at } }";
    expect((await verdictOn(contract(`var count: UInt8\n${struct}`, "self.count = 0"))).verdict).toBe("unknown");
  });

  test.each([
    ["let", "proved"],
    ["var", "unknown"],
  ])("a top-level `%s` gives %s", async (keyword, verdict) => {
    expect((await verdictOn(`${keyword} n = 5\nfun f(): Int { return 10 / n }`)).verdict).toBe(verdict);
  });

  test.each([
    ["changes the field", "var held: S", "S()", "self.n = 1; C.held.zero()", "unknown"],
    ["replaces the field", "var held: S", "S()", "self.n = 1; C.held = S()", "unknown"],
    ["empties an array of its interface", "var held: [{I}]", "[S()]", "self.n = 1; C.held = []", "unknown"],
    [
      "replaces a struct whose attachment may hold it",
      "struct T {}\nvar held: T",
      "T()",
      "self.n = 1; C.held = T()",
      "unknown",
    ],
    ["only replaces the field", "var held: S", "S()", "if self.n == 0 { return 0 }; C.held = S()", "unknown"],
    [
      "reads the field once `self` has changed",
      "var held: S",
      "S()",
      "if C.held.n == 0 { return 0 }; self.zero(); return 10 / C.held.n",
      "unknown",
    ],
    [
      "changes `self` in a loop over the field",
      "var held: [S; 2]",
      "[S(), S()]",
      "if C.held[0].n == 0 || C.held[1].n == 0 { return 0 }; for s in C.held { self.n = 0 * (1 / s.n) }; return 0",
      "unknown",
    ],
    ["changes neither", "var held: S", "S()", "if self.n == 0 || C.held.n > self.n { return 0 }", "proved"],
    ["changes a field that cannot hold it", "var held: [Int]", "[1]", "self.n = 1; C.held = []", "proved"],
  ])("`self` may lie in a contract's field, and its method %s", async (_, field, value, code, verdict) => {
    const methods = `fun zero() { self.n = 0 }\nfun f(): Int { if true { ${code} }; return 10 / self.n }`;
    const struct = `struct interface I {}\nstruct S: I {\nvar n: Int\ninit() { self.n = 1 }\n${methods} }`;
    expect((await verdictOn(contract(`${field}\n${struct}`, `self.held = ${value}`))).verdict).toBe(verdict);
  });

  describe.each([
    ["a method", "fun f(): Int { return 10 / self.n }", ""],
    ["a parameter", "", "fun f(s: S): Int { return 10 / s.n }"],
  ])("deployment may make the struct of %s", (_, method, outside) => {
    test.each([
      ["before an array is full", "[Int]", "C.k.length", "self.k = []; self.s = S(); self.k.append(1)", "unknown"],
      [
        "through a function",
        "[Int]",
        "C.k[0]",
        "fun g(): S { return S() }; self.k = [0]; self.s = g(); self.k[0] = 1",
        "unknown",
      ],
      ["before a `let` is set again", "Int", "C.k", "if true { self.k = 0 }; self.s = S(); self.k = 1", "unknown"],
      ["from a constant that is set once", "[Int]", "C.k.length", "self.k = [1]; self.s = S()", "proved"],
    ])("%s", async (_, type, read, init, verdict) => {
      const struct = `struct S {\nlet n: Int\ninit() { self.n = ${read} }\n${method} }`;
      const source = contract(`let k: ${type}\nlet s: S\n${struct}\n${outside}`, init);
      expect((await verdictOn(source)).verdict).toBe(verdict);
    });
  });

  test("`set` gives a field its value at the call, whatever the `init` of an argument does to it", async () => {
    const members = "var n: UInt8\nstruct S { init() { C.n = 9 } }\nfun f(s: S): UInt8 { return self.n - 6 }";
    expect((await verdictOn(contract(members, "self.n = 0"), { set: { "C.n": "5" } })).verdict).toBe("unknown");
  });

  test.each([
    ["var", { ranges: { "C.n": "0..10" } }],
    ["var", { set: { "C.n": "5" } }],
    ["let", {}],
  ])("a `%s` of one contract is not taken for that of another of its name, with %j", async (keyword, options) => {
    const files = {
      "A.cdc": contract(`${keyword} n: UInt8`, "self.n = 1"),
      "B.cdc": contract(`${keyword} n: UInt8`, "self.n = 2"),
    };
    const source = 'import C from "./A.cdc"\nimport C as D from "./B.cdc"\nfun f(): UInt8 { return C.n + D.n }';
    expect(await verdictOn(source, { files, ...options })).toMatchObject({
      reason: expect.stringContaining("several contracts"),
    });
  });

  test("a range is refused if its name is an alias of another contract", async () => {
    const files = {
      "C.cdc": contract("var n: UFix64", "self.n = 1.0"),
      "D.cdc": contract("var n: UInt8", "self.n = 1").replace("C {", "D {"),
    };
    const source = 'import C as D from "./C.cdc"\nimport D as C from "./D.cdc"\nfun f(): UFix64 { return D.n * 2.0 }';
    await expect(verdictOn(source, { files, ranges: { "C.n": "0..10" } })).rejects.toThrow(/another name for `D.n`/);
  });

  test("a constant is not listed in the place of another of its name", async () => {
    const files = { "A.cdc": "access(all) let n = 1\naccess(all) fun g(): Int { return n }" };
    const source = 'import g from "./A.cdc"\nlet n = 2\nfun f(): Int { return 10 / g() / n }';
    expect(await verdictOn(source, { files })).toMatchObject({ reason: expect.stringContaining("several constants") });
  });

  test("an imported contract's constants and functions count", async () => {
    const files = {
      "C.cdc": contract("let one: UInt8\nfun next(_ n: UInt8): UInt8 { return n + self.one }", "self.one = 1"),
    };
    const source = 'import C from "./C.cdc"\naccess(all) fun f(n: UInt8): UInt8 { return C.next(n) - C.one }';
    expect(await verdictOn(source, { files, ranges: { n: "0..254" } })).toMatchObject({
      verdict: "proved",
      given: { "C.one": "1" },
    });
    expect(await verdictOn(source, { files })).toMatchObject({ verdict: "refuted", args: ["255"] });
  });

  test("the conditions of a contract's interface count", async () => {
    const promise =
      "access(all) contract interface I { access(all) let most: UInt64\naccess(all) fun f(x: UInt64): UInt64 { pre { x <= self.most }\npost { result <= 20 } } }";
    const own = (most) =>
      contract("let most: UInt64\nfun f(x: UInt64): UInt64 { return x * 2 }", `self.most = ${most}`).replace(
        "C {",
        "C: I {",
      );
    const on = (most) => verdictOn(`import I from "./I.cdc"\n${own(most)}`, { files: { "I.cdc": promise } });
    expect(await on(10)).toMatchObject({ verdict: "proved", refuses: "some" });
    expect(await on(11)).toMatchObject({ verdict: "refuted", args: ["11"] });
  });
});

describe("what has no exact encoding", () => {
  test.each([
    ["`pow`", "UFix64(x).pow(0.5)"],
    ["a dictionary", "let d = {1: 2}"],
    ["a reference", "let r = &x as &UInt64"],
    ["`timestamp`", "getCurrentBlock().timestamp"],
    ["`length`", "x.toString().length"],
    ["`==`", 'x.toString() == "1"'],
    ["`AnyStruct`", "let a: AnyStruct = x"],
    ["`UInt64??`", "let a: UInt64?? = x"],
    ["a wider type", "let a = [x]; let b: [Integer] = a"],
    ["while it is in use", "var a = [[x]]; fun g(): Int { a = [[1]]; return 0 }; a[0][g()]"],
  ])("gives unknown, and names %s", async (named, code) => {
    const report = await verdictOn(`fun f(${X}) { if ${RARE} { ${code} } }`, SMALL);
    expect(report).toMatchObject({ verdict: "unknown", cause: "unsupported", reason: expect.stringContaining(named) });
  });

  test.each([
    [
      "`Many`",
      `enum Many: Int8 { ${Array.from({ length: 130 }, (_, at) => `case c${at}`).join("; ")} }`,
      "Many.c129.rawValue",
    ],
    [
      "has no value",
      "struct U { let n: Int; init() { switch 1 { case 1: if true { break }; self.n = 1; default: self.n = 2 } } }\nevent E(u: U)",
      "emit E(u: U())",
    ],
    [
      "while it is in use",
      "event E(a: [Int], b: Int)",
      "let a = [[1]]; fun g(): Int { a[0] = [2]; return 1 }; emit E(a: a[0], b: g())",
    ],
    [
      "a variable of its body",
      'view fun any(_ s: String): Bool { return true }\nstruct interface I { fun g() { post { any(y) }\nlet y = "a" } }\nstruct S: I {}',
      "S().g()",
    ],
  ])("proves nothing of a run that has no answer, and names %s", async (named, declarations, code) => {
    const report = await verdictOn(`${declarations}\nfun f(${X}) { if ${RARE} { ${code} } }`, SMALL);
    expect(report).toMatchObject({ verdict: "unknown", cause: "unsupported", reason: expect.stringContaining(named) });
  });

  test("does not matter where no input reaches it", async () => {
    const report = await verdictOn(`fun f(${X}) { if x * 2 == 1000001 { let d = {1: 2} } }`, SMALL);
    expect(report.verdict).toBe("proved");
  });

  test("a parameter of a supertype is not proved from one of its types", async () => {
    const report = await verdictOn("fun f(n: Integer): Int { return n as! Int }");
    expect(report.verdict).toBe("unknown");
  });

  test("the last digit of a 128-bit quotient is not proved, and all the others are", async () => {
    const source = "fun f(a: UFix128): UFix128 { return a / 0.499999999999999999999999 }";
    const ranges = { a: "0.2..0.22" };
    const within = (slack) => verdictOn(source, { ranges, property: `result <= a * 2.0 + ${slack}` });
    expect(await within("0.0")).toMatchObject({ verdict: "unknown", cause: "unconfirmed" });
    expect((await within("0.000000000000000000000001")).verdict).toBe("proved");
  });

  test("`??` takes a value that comes straight from `? :` for nil, as Cadence does", async () => {
    const source = `fun f(${X}): UInt64 { return (x > 5 ? x : nil) ?? 0 }`;
    expect((await verdictOn(source, { property: "result == 0" })).verdict).toBe("proved");
  });
});

describe("bounds", () => {
  const loop = "fun f(n: UInt64): UInt64 { var i: UInt64 = 0; while i < n { i = i + 1 }; return i }";
  const recursion = "fun f(n: UInt64): UInt64 { return n == 0 ? 0 : f(n: n - 1) + 1 }";

  test.each([loop, recursion])("`unroll` is the most turns in %s", async (source) => {
    const upTo = (most) => verdictOn(source, { ranges: { n: `0..${most}` }, unroll: 25, property: "result == n" });
    expect((await upTo(25)).verdict).toBe("proved");
    expect(await upTo(26)).toMatchObject({ verdict: "unknown", cause: "unroll" });
  });

  test("an array may have any length, unless a pre-condition bounds it", async () => {
    const sum = (pre) =>
      `fun f(items: [UInt64]): UInt64 { ${pre}\nvar sum: UInt64 = 0; for item in items { sum = sum + item }; return sum }`;
    const options = { ranges: { items: "0..1000" }, unroll: 12 };
    expect(await verdictOn(sum(""), options)).toMatchObject({ verdict: "unknown", cause: "unroll" });
    expect(
      (await verdictOn(sum("pre { items.length <= 12 }"), { ...options, property: "result <= 12000" })).verdict,
    ).toBe("proved");
  });

  test("the solver gives up when the time is over, and serves the next function", async () => {
    const cubes = "fun f(a: UInt, b: UInt, c: UInt) { post { a * b == 0 || a * a * a + b * b * b != c * c * c } }";
    expect(await verdictOn(cubes, { timeout: 0.5 })).toMatchObject({ verdict: "unknown", cause: "timeout" });
    expect((await verdictOn(`fun f(${X}) { post { x / 3 <= x } }`)).verdict).toBe("proved");
  });

  test.each([
    ["a: UFix64, b: UFix64", "", "a * b", "a <= 200000.0 && b <= 200000.0"],
    ["a: UFix64, b: UFix64", "b > 0.0", "a / b", "b >= 1.0"],
    ["a: Int8, b: Int8", "", "a * 2", "a >= -50 && a <= 50"],
  ])("an overflow in f(%s) comes with a pre-condition that proves it", async (parameters, own, code, expected) => {
    const source = (pre) => `fun f(${parameters}) { pre { ${pre}; ${own} }\n${code} }`;
    expect((await verdictOn(source("true"))).precondition).toBe(expected);
    expect((await verdictOn(source(expected))).verdict).toBe("proved");
  });

  test.each([
    ["itself", "return again ? f(a: a + 1, again: false) : a * 2", undefined, undefined],
    ["the property", "return a * 2", "f(a: a + 1, again: again) > result", undefined],
    ["itself, within it", "return again ? f(a: a / 2, again: false) : a * 2", undefined, "a <= 100"],
  ])("a pre-condition must hold when the function is called by %s", async (_, body, property, expected) => {
    const report = await verdictOn(`fun f(a: UInt8, again: Bool): UInt8 { ${body} }`, { property });
    expect([report.verdict, report.precondition]).toEqual(["refuted", expected]);
  });

  test.each([
    ["+ 1", undefined],
    ["/ 2", "self.n <= 100"],
  ])("a pre-condition on a field must hold in an inner call, after `%s`", async (change, expected) => {
    const body = `if again { self.n = self.n ${change}; self.f(again: false) } else { self.n * 2 }`;
    const report = await verdictOn(contract(`var n: UInt8\nfun f(again: Bool) { ${body} }`, "self.n = 200"));
    expect([report.verdict, report.precondition]).toEqual(["refuted", expected]);
  });

  test("no pre-condition is offered on a field that the `init` of an argument has read", async () => {
    const struct = "struct S {\nlet k: UInt8\ninit() { self.k = C.n } }";
    const members = `var n: UInt8\n${struct}\nfun f(s: S): UInt8 { return s.k + self.n }`;
    const report = await verdictOn(contract(members, "self.n = 200"));
    expect([report.verdict, report.precondition]).toEqual(["refuted", undefined]);
  });

  test("no pre-condition is offered for an overflow in `before`, which comes first", async () => {
    const report = await verdictOn("fun f(a: UInt8) { post { before(a * 2) >= a } }");
    expect([report.verdict, report.precondition]).toEqual(["refuted", undefined]);
  });
});

describe("each way of asking", () => {
  const WIDE = "a: UInt128, b: UInt128, c: UInt128";
  const ranges = { a: "0..1e18", b: "0..1e18", c: "1..1e18" };

  test.each([
    [
      "planes",
      "(a: UFix64, b: UFix64, c: UFix64): UFix64 { return a - a * (b / 10000.0) }",
      { a: "0..1e9", b: "0..10000" },
      "result <= a",
    ],
    ["polynomials", `(${WIDE}): UInt128 { return b * a / (c + a) }`, ranges, "(c + a) * (b - result) >= c * b"],
    ["bit vectors", "(a: UInt64, b: UInt64): UInt64 { return a ^ b }", {}, "result ^ b == a"],
  ])("%s prove", async (_, rest, given, property) => {
    expect((await verdictOn(`fun f${rest}`, { ranges: given, property })).verdict).toBe("proved");
  });

  test.each([
    ["a congruence", "(a * 918273645541 + b) % 1000000000061", { a: "0..1e11", b: "1..99" }, "result != 0"],
    ["a product that wraps", "UInt128(Word64(a) * Word64(b))", { a: "6e9..9e9", b: "6e9..9e9" }, "result > 9000"],
    ["two factors", "a * b", { a: "2..4e9", b: "2..4e9" }, "result != 1000003 * 998244353"],
    ["an exact division", "1000003 * 998244353 % (a + 7)", { a: "0..1e8", b: "0" }, "result != 0"],
  ])("guesses find %s", async (_, code, given, property) => {
    const source = `fun f(a: UInt128, b: UInt128): UInt128 { return ${code} }`;
    expect((await verdictOn(source, { ranges: given, property })).verdict).toBe("refuted");
  });
});

describe("generated functions", () => {
  test("their formulas agree with ordinary runs", () => {
    const compared = Array.from({ length: 60 }, (_, seed) => compareOnly(seed));
    expect(compared.filter((count) => count > 0).length).toBeGreaterThan(50);
  });

  test("their verdicts agree with ordinary runs", async () => {
    const outcomes = [];
    for (let seed = 100; seed < 106; seed++) outcomes.push(await exercise(seed, solver));
    expect(outcomes).toEqual(expect.arrayContaining(["proved", "refuted"]));
  });
});

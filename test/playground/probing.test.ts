import { describe, expect, test } from "@jest/globals";
import { handleProbe } from "../../playground/src/engine/probing.ts";
import { findSequenceTarget, probeSequences } from "../../playground/src/engine/probing-sequences.ts";
import { errorAxis, inputAxis } from "../../playground/src/views/probe/axes.ts";
import { summaryOf } from "../../playground/src/views/probe/verdict.ts";

const SOURCE = `fun mean(a: UInt8, b: UInt8): UInt8 { return (a + b) / 2 }
fun half(n: UInt8): UInt8 { return n / 2 }`;

function updatesOf(search, source = SOURCE) {
  const update = [];
  const whole = search && { function: "", ranges: {}, property: "", ...search };
  handleProbe({ kind: "probe", source, search: whole }, (each) => each.stage !== "progress" && update.push(each));
  return update;
}

describe("a request to probe", () => {
  test("without a search only lists the functions", () => {
    expect(updatesOf(undefined)).toMatchObject([{ stage: "listed", functions: [{ name: "mean" }, { name: "half" }] }]);
  });

  test("gives every function's findings before any plot", () => {
    expect(updatesOf({}).map(({ stage }) => stage)).toEqual([
      "listed",
      "probed",
      "probed",
      "swept",
      "swept",
      "finished",
    ]);
  });

  test("plots a finding across each parameter, within its range", () => {
    const { curves } = updatesOf({ function: "mean", ranges: { a: "100..200", b: "100..100" } }).at(-2);
    const outcomes = new Map(curves[0].points.map(({ input, outcome }) => [input, outcome]));
    expect(curves.map(({ parameter }) => parameter)).toEqual(["a", "b"]);
    expect([outcomes.size, outcomes.get("155"), outcomes.get("156")]).toEqual([101, "ok", "avoidable-abort"]);
  });

  test.each([
    ["at zero", "fun f(x: UFix64): UFix64 { post { result > 0.0 }\nreturn x }"],
    ["at one odd value", "fun f(x: UInt64): UInt64 { post { result != 123456789 }\nreturn x }"],
    ["below zero", "fun f(x: Fix64): Fix64 { post { result != -2.5 }\nreturn x }"],
  ])("plots a finding %s among its points", (_, source) => {
    const [{ at, points }] = updatesOf({}, source).at(-2).curves;
    expect(points.filter(({ outcome }) => outcome === "property").map(({ input }) => input)).toEqual([at]);
  });

  test("spreads a signed parameter by magnitude, on both sides of zero", () => {
    const [curve] = updatesOf({}, "fun f(x: Fix64): Fix64 { return x / 3.0 }").at(-2).curves;
    const { place, ticks } = inputAxis(curve);
    expect([place(0), place(1) - place(0.001) > 0.05]).toEqual([expect.closeTo(0.5), true]);
    expect(ticks.map(({ label }) => label)).toEqual(expect.arrayContaining(["-1", "0", "1"]));
  });

  test("blames a mistyped property on the function that it was meant for, with help", () => {
    const source = `${SOURCE}\nfun fee(amount: UFix64): UFix64 { return amount }`;
    expect(updatesOf({ property: "result <= amont" }, source).at(-1)).toMatchObject({
      message: expect.stringContaining("`fee`"),
      help: expect.stringContaining("`amount`"),
    });
  });

  test("ignores the range of a parameter that no longer has one", () => {
    const source = `${SOURCE}\nfun pick(flag: Bool): Bool { return flag }`;
    expect(updatesOf({ ranges: { flag: "1..2" } }, source).at(-1).stage).toBe("finished");
  });

  test("probes the contracts of a program in parts, at their lines", () => {
    const source = `transaction {}\naccess(all) contract A {}\nimport "A"\naccess(all) contract B {\n${SOURCE}\n}`;
    expect(updatesOf({}, source).flatMap(({ probed }) => probed?.findings ?? [])).toMatchObject([{ line: 5 }]);
  });

  test("ignores the ranges of other functions", () => {
    expect(updatesOf({ function: "half", ranges: { a: "1..2" } }).at(-1).stage).toBe("finished");
  });

  test.each([
    ["a range", { ranges: { n: "1..300" } }, "300"],
    ["a property", { function: "half", property: "result < m" }, "`m`"],
  ])("refuses %s that is wrong, and says why", (_, search, cause) => {
    expect(updatesOf(search).at(-1)).toMatchObject({ stage: "refused", message: expect.stringContaining(cause) });
  });
});

test.each([
  ["every call is refused", "pre { false }\nreturn x", "", "Nothing was examined."],
  ["nearly every call is", "pre { x == 7 }\nreturn x", "", "Hardly examined: 1 function."],
  ["the property aborts", "return x", "result / (x - x) == 0", expect.stringMatching(/property aborts|finding/)],
  ["all is well", "return x", "result == x", "None found. That is no proof."],
])("where %s, the summary says so", (_, body, property, summary) => {
  const updates = updatesOf({ property }, `fun f(x: UInt8): UInt8 { ${body} }`);
  expect(summaryOf(updates.flatMap(({ probed }) => probed ?? []))).toEqual(summary);
});

describe("a contract followed by a test file with actions", () => {
  const program = (body) => `access(all) contract Jar {
    access(all) var beans: Int
    access(all) fun add() { ${body} }
    init() { self.beans = 0 }
}
import Test
access(all) let user = Test.createAccount()
access(all) fun setup() { Test.deployContract(name: "Jar", path: "../contracts/Jar.cdc", arguments: []) }
access(all) var added = 0
access(all) fun actionAdd() {
    let code = "import \\"Jar\\"\\ntransaction { execute { Jar.add() } }"
    let sent = Test.executeTransaction(Test.Transaction(code: code, authorizers: [], signers: [], arguments: []))
    if sent.error == nil { added = added + 1 }
}
access(all) fun invariantFew(): Bool { return added < 2 }`;
  function reportsOn(body) {
    const reports = [];
    probeSequences(findSequenceTarget(program(body)), { calls: 50 }, ({ probed }) => probed && reports.push(probed));
    return reports;
  }

  test("is searched for sequences", () => {
    expect(reportsOn("self.beans = self.beans + 1")).toMatchObject([
      { findings: [{ line: 15, call: "actionAdd()\nactionAdd()" }] },
    ]);
  });

  test("is not called clean if no transaction went through", () => {
    expect(summaryOf(reportsOn('panic("closed")'))).toBe("Nothing was examined.");
  });
});

describe("a plot's axis", () => {
  const across = (scale, ...inputs) => inputAxis({ scale, points: inputs.map((x) => ({ x })) });
  const labels = ({ ticks }) => ticks.map(({ label }) => label);

  test("is marked at powers of ten when it is logarithmic", () => {
    const axis = across("log", 1e-8, 1.8e11);
    expect(labels(axis)).toEqual(["1e-8", "1e-4", "1", "10000", "1e8"]);
    expect([axis.place(1e-8), axis.place(1.8e11)]).toEqual([0, 1]);
  });

  test("is marked at its ends and middle otherwise", () => {
    expect(labels(across("linear", -128, 128))).toEqual(["-128", "0", "128"]);
  });

  test("has room for a range of one value", () => expect(across("linear", 5).place(5)).toBe(0.5));

  test("of errors holds them all, with exact results under the rest", () => {
    const errors = [0, 1e-24, 0.01, Number.MAX_VALUE];
    const places = errors.map(errorAxis(errors.map((error) => ({ error }))).place);
    expect(places).toEqual(places.toSorted());
    expect([places[0], places[1] > 0, places[3]]).toEqual([0, true, expect.closeTo(1)]);
  });

  test("of errors is not stretched by a result that should be zero", () => {
    expect(labels(errorAxis([{ error: 0.5 }, { error: Number.MAX_VALUE }])).at(-1)).toBe("100%");
  });
});

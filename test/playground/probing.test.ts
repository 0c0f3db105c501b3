import { describe, expect, test } from "@jest/globals";
import { handleProbe } from "../../playground/src/engine/probing.ts";
import { errorAxis, inputAxis } from "../../playground/src/views/probe/axes.ts";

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

  test("ignores the ranges of other functions", () => {
    expect(updatesOf({ function: "half", ranges: { a: "1..2" } }).at(-1).stage).toBe("finished");
  });

  test.each([
    ["a range", { ranges: { n: "1..300" } }, "300"],
    ["a property", { function: "half", property: "result < m" }, "`m`"],
  ])("refuses %s that is wrong, and says why", (_, search, cause) => {
    expect(updatesOf(search).at(-1)).toEqual({ stage: "refused", message: expect.stringContaining(cause) });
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
});

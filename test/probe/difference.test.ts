import { describe, expect, test } from "@jest/globals";
import { findDifference } from "../../src/probe/difference.ts";

const f = (body, type = "UFix64") => `fun f(_ x: ${type}): ${type} { ${body} }`;
const between = (body, reference, options = {}) =>
  findDifference(f(body), f(reference), { function: "f", ...options }).difference;

describe("two versions of a function", () => {
  test("that agree have no difference, whatever they call their parameters", () => {
    const report = findDifference("fun f(_ y: UFix64): UFix64 { return y * 0.5 }", f("return x / 2.0"), {
      function: "f",
      ranges: { x: "1.0..9.0" },
    });
    expect(report).toEqual({ calls: 8200, exhaustive: false });
  });

  test("are compared on every input, where there are few", () => {
    const report = findDifference(f("return x >> 1", "UInt8"), f("return x / 2", "UInt8"), { function: "f" });
    expect(report).toEqual({ calls: 256, exhaustive: true });
  });

  test("that differ are shown on a round input", () => {
    expect(between("return 0.0", "return x")).toEqual({
      call: "f(1.0)",
      actual: { kind: "value", text: "0.0" },
      expected: { kind: "value", text: "1.0" },
    });
  });

  test("that differ on one input are told apart, whichever of them names it", () => {
    const bodies = ["return x == 1234.56789 ? 0.0 : x", "return x"];
    expect([between(...bodies).call, between(...bodies.toReversed()).call]).toEqual(["f(1234.56789)", "f(1234.56789)"]);
  });

  test("that differ only at the end of a long result are told apart", () => {
    const [one, other] = [1, 2].map((last) => `fun f(): [Int] { return [${"0, ".repeat(300)}${last}] }`);
    expect(findDifference(one, other, { function: "f" }).difference.call).toBe("f()");
  });

  test("may lie as many steps apart as is allowed", () => {
    const apart = (steps) => between("return x / 2.0 + 0.00000002", "return x / 2.0", { steps }) !== undefined;
    expect([apart(1), apart(2)]).toEqual([true, false]);
  });

  test("differ where only one aborts, unless that is allowed", () => {
    const bodies = ["return x * 4.0 / 4.0", "return x"];
    expect(between(...bodies).actual.kind).toBe("abort");
    expect(between(...bodies, { mayAbort: true })).toBeUndefined();
  });

  test("differ where a result stands for an abort, even then", () => {
    expect(between("return x.saturatingAdd(x)", "return x + x", { mayAbort: true }).expected.kind).toBe("abort");
  });

  test("are compared without range limits where the reference overflows on the way", () => {
    expect(between("return x", "return x * 4.0 / 4.0")).toBeUndefined();
    expect(between("return x.saturatingMultiply(4.0) / 4.0", "return x * 4.0 / 4.0").expected.kind).toBe("value");
  });

  test("differ where one never ends", () => {
    expect(between("while x > 5.0 {}; return x", "return x", { mayAbort: true }).actual.kind).toBe("undecided");
  });

  test.each([
    ["fun g() {}", "there is no function `f`"],
    [f("return x", "Fix64"), "`f` must keep the type `fun(UFix64): UFix64`"],
  ])("cannot be compared in %s", (source, message) => {
    expect(() => findDifference(source, f("return x"), { function: "f" })).toThrow(message);
  });
});

import { describe, expect, test } from "@jest/globals";
import { paintPlain, probe, renderProbe } from "../../src/index.ts";

const rendered = (source, options) => paintPlain(renderProbe(probe(source, { calls: 500, ...options })));

describe("a rare finding", () => {
  const rare = (source) =>
    rendered(source("a > 5000000000.0"), { function: "f", against: { source: source("false") } });

  test("shows the whole of a result that has a colon in it", () => {
    expect(rare((when) => `fun f(a: UFix64): {Int: Bool} { return {1: ${when}} }`)).toContain(
      "Cadence gives {1: true}",
    );
  });

  test("says only that a call aborts", () => {
    expect(rare((when) => `fun f(a: UFix64) { if ${when} { panic("no") } }`)).toContain("Cadence aborts\n");
  });
});

test("a refusal is given by its message, or else by its condition", () => {
  const text = rendered('fun f(a: UInt8) { pre { a != 1: "not one"; a != 2 } }');
  expect(text).toContain("1 refused at line 1 (1): not one");
  expect(text).toContain("1 refused at line 1 (2): `a != 2`");
});

test("another function with the same cause is named, if its values must be built", () => {
  const source = `fun half(_ a: UInt8): UInt8 { return a * 5 / 10 }
    resource R { fun f(a: UInt8): UInt8 { return half(a) } }`;
  expect(rendered(source)).toMatch(/also +R\.f\n/);
});

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";
import { evaluate } from "../../src/run/evaluate.ts";

const FOLDER = new URL("../../examples/", import.meta.url);

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".cdc")))("%s", (name) => {
  const source = readFileSync(new URL(name, FOLDER), "utf8");

  test("runs to its end", () => expect(evaluate(source).diagnostics).toEqual([]));
  test("has no warnings", () => expect(check(source, { allow: ["not-in-release"] }).diagnostics).toEqual([]));
  test("starts with a one-line title", () => expect(source).toMatch(/^\/\/ [A-Z].{0,50}\r?\n\/\/\r?\n/));
  test("fits in 78 columns", () => expect(source.split(/\r?\n/).filter(({ length }) => length > 78)).toEqual([]));
});

import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { failuresOf, verify } from "./helpers.ts";

const read = (name) => readFileSync(new URL(`pages/${name}`, import.meta.url), "utf8");

// A page for each way in which people write examples. The lines are model-labelled.
test.each(Object.entries(JSON.parse(read("failing-lines.json"))))("%s fails at %j", (path, lines) => {
  expect(failuresOf(verify(read(path), { path })).map(({ line }) => line)).toEqual(lines);
});

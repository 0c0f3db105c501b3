import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import * as api from "../../src/index.ts";
import { masked, usesOf } from "./client.mjs";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const released = JSON.parse(read("answers.json"));

test("all that was exported still is", () => {
  expect(Object.keys(api)).toEqual(expect.arrayContaining(released.values));
  expect(read("../../src/index.ts").match(/\w+(?=,|\s*})/g)).toEqual(expect.arrayContaining(released.types));
});

// A result may gain fields, but none may go or change.
test.each(Object.entries(usesOf(api)))("%s gives what it gave", (name, use) => {
  expect([masked(use())]).toMatchObject([released.uses[name]]);
});

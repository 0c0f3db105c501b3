import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { TestRunner } from "../../src/unit-tests/runner.ts";

const ROOT = new URL("behaviour/", import.meta.url);
const paths = readdirSync(ROOT, { recursive: true }).filter((path) => /\.(cdc|json)$/.test(path));
const files = Object.fromEntries(
  paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(new URL(path, ROOT), "utf8")]),
);
const runner = new TestRunner({ files });

test.each(Object.keys(files).filter((path) => path.endsWith("_test.cdc")))(
  "%s passes, as it does under `flow test`",
  (path) => {
    const { errors, results } = runner.run(files[path], { path, flowRules: true });
    const outcomes = results.map(({ name, problems }) => [name, ...problems.map(({ message }) => message)].join(": "));
    expect([errors, outcomes]).toEqual([[], files[path].match(/(?<=^access\(all\) fun )test\w+/gm)]);
  },
);

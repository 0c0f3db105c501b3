import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { failuresOf, unreadOf, verify } from "./helpers.ts";

const read = (name) => readFileSync(new URL(`pages/${name}`, import.meta.url), "utf8");

// A page for each way in which people write examples. The lines are model-labelled.
test.each(Object.entries(JSON.parse(read("failing-lines.json"))))("%s fails at %j", (path, lines) => {
  const report = verify(read(path), { path });
  expect(failuresOf(report).map(({ line }) => line)).toEqual(lines);
  expect(unreadOf(report).map(({ line }) => line)).toEqual(JSON.parse(read("unread-lines.json"))[path] ?? []);
});

test("claims and fence attributes mean what they did in version 0.1.0", () => {
  const verdicts = verify(read("released.md")).examples.map(({ line, status, claims, failures, skipped }) => [
    line,
    status,
    claims,
    failures.map((failure) => failure.line),
    skipped.map(({ reason }) => reason),
  ]);
  // As that version gave them.
  expect(verdicts).toEqual([
    [3, "failed", 9, [5, 9, 13, 14, 18], []],
    [21, "failed", 3, [22], []],
    [30, "failed", 9, [36, 39, 41], []],
    [49, "passed", 1, [], []],
    [65, "skipped", 0, [], ["ignore"]],
    [69, "failed", 1, [72], []],
    [75, "skipped", 0, [], ["ignore"]],
    [79, "skipped", 0, [], ["signature"]],
    [83, "skipped", 0, [], ["fragment"]],
    [89, "skipped", 0, [], ["counterexample"]],
    [93, "failed", 1, [96], []],
  ]);
});

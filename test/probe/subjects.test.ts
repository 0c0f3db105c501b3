import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { evaluate, probe } from "../../src/index.ts";
import { MORE_SUBJECTS } from "./more-subjects.ts";

const LISTED = readFileSync(new URL("subjects.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const SUBJECTS = [...LISTED, ...MORE_SUBJECTS];

/** Less than the default, which `npm run bench` tries on five seeds. */
const CALLS = 4000;

const findingsOf = ({ source, ranges, property }) =>
  probe(source, { function: "Subject.f", ranges, property, calls: CALLS }).functions[0].findings;

test.each(SUBJECTS.filter(({ finding }) => finding))("$name has its $finding found", (subject) => {
  const findings = findingsOf(subject);
  expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set([subject.finding]));
  const { outcome, result, diagnostics } = evaluate(`${subject.source}\n${findings[0].call}`, { maxSteps: 100_000 });
  const [{ kind, actual, line }] = findings;
  if (kind === "endless") expect(outcome).toBe("limit");
  else if (actual.startsWith("aborts")) expect([outcome, diagnostics[0].line]).toEqual(["runtime-error", line]);
  else expect(result.text.replace(/(\.\d+?)0+$/, "$1")).toBe(actual);
});

test.each(SUBJECTS.filter(({ finding }) => !finding))("$name is sound", (subject) => {
  expect(findingsOf(subject)).toEqual([]);
});

import { Engine } from "../../chain/engine.ts";
import { isInconclusive, type Problem } from "../../diagnostics/problem.ts";
import type { Codebase } from "../../program/codebase.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import { VOID } from "../../types/types.ts";
import { Suite } from "../../unit-tests/suite.ts";
import type { Evidence } from "../findings.ts";
import type { ProbeFinding } from "../report.ts";
import type { SequencePlan } from "../sequences/plan.ts";
import { callTest } from "./call-test.ts";
import { copyOfTestFile } from "./copy.ts";
import { SAVED_TESTS_HEADER } from "./header.ts";
import { settingUp } from "./setting-up.ts";
import { inPascalCase, testFunction, type WrittenTest } from "./test-text.ts";

export interface SavedTests {
  /** `undefined` if no finding could be written. */
  readonly text: string | undefined;
  readonly count: number;
  readonly leftOut: readonly { readonly finding: ProbeFinding; readonly reason: string }[];
}

export interface FoundCall {
  readonly file: OpenedFile;
  readonly finding: ProbeFinding;
  readonly evidence: Evidence;
}

interface Candidate {
  readonly finding: ProbeFinding;
  readonly test: WrittenTest | string;
  /** Whether a failure of the test is the one that the finding predicts. */
  readonly isExpected: (problem: Problem) => boolean;
}

/** Tests of single calls, for a file at `target`. */
export function testsOfCalls(calls: readonly FoundCall[], codebase: Codebase, target: string): SavedTests {
  const candidates = calls.map(({ file, finding, evidence }): Candidate => {
    const test = callTest(file, finding, evidence);
    if (typeof test === "string") return { finding, test, isExpected: () => false };
    const [error] = test.sent.flatMap((code) =>
      codebase.check(code, { path: file.path, autoImport: false }).problems.filter((each) => !isInconclusive(each)),
    );
    // Where the other version aborts, the test fails because the call succeeds, and so has no cause on the chain.
    const isExpected = ({ code, said }: Problem): boolean =>
      evidence.change?.otherAborts === true ||
      code === evidence.code ||
      (said !== undefined && said === test.assertion);
    return { finding, test: error ? `a test cannot call it: ${error.message}` : test, isExpected };
  });
  const usable = calls.filter((_, index) => typeof candidates[index]?.test !== "string");
  const units = usable.flatMap(({ file, finding, evidence }) => [
    ...file.units(),
    ...(evidence.task.extras?.outside ?? []).filter((unit) =>
      unit.contractsSoFar.some(({ name }) => finding.call.includes(`import "${name}"`)),
    ),
  ]);
  const start = () =>
    settingUp(
      codebase,
      units,
      usable[0]?.file.state ?? {},
      target,
      usable.some(({ finding }) => finding.secondsPassed),
    );
  return confirmed(candidates, start, codebase, target);
}

/** Tests of a harness's sequences. */
export function testsOfSequences(plan: SequencePlan, findings: readonly ProbeFinding[], target: string): SavedTests {
  const { codebase, path = "", text } = plan.source;
  const ask = (name: string): string =>
    plan.invariants.some(({ name: own, type }) => own === name && type.kind === "function" && type.returns === VOID)
      ? `${name}()`
      : `Test.assert(${name}(), message: "${name} does not hold")`;
  const attempt = (between: (finding: ProbeFinding) => string[]): SavedTests => {
    const candidates = findings.map((finding): Candidate => {
      const { kind, operation, sequence = [], message } = finding;
      const steps = sequence.flatMap(({ call }) => [...between(finding), call]);
      const test = { name: inPascalCase(operation), comment: message, body: [...steps, ask(operation)] };
      return {
        finding,
        test: kind === "invariant" ? test : "its action does not tell a test that the transaction has failed",
        isExpected: () => true,
      };
    });
    return confirmed(
      candidates,
      () => copyOfTestFile(codebase, path, text, target, findings.length > 1),
      codebase,
      target,
    );
  };
  const plain = attempt(() => []);
  // An invariant that keeps records, such as the last price, must be asked after each step.
  return plain.count === findings.length ? plain : attempt(({ operation }) => [ask(operation)]);
}

/** Runs the file, and keeps the tests that fail as they should. */
function confirmed(
  candidates: readonly Candidate[],
  start: () => string,
  codebase: Codebase,
  target: string,
): SavedTests {
  const reasons = new Map(
    candidates.flatMap((each) => (typeof each.test === "string" ? [[each, each.test] as const] : [])),
  );
  const tests = new Map<Candidate, WrittenTest>();
  const names = new Map<string, number>();
  for (const candidate of candidates) {
    const { test } = candidate;
    if (typeof test === "string") continue;
    const count = (names.get(test.name) ?? 0) + 1;
    names.set(test.name, count);
    tests.set(candidate, { ...test, name: count > 1 ? `${test.name}_${count}` : test.name });
  }
  const head = tests.size > 0 ? `${SAVED_TESTS_HEADER} Each test fails until its fault is mended.\n${start()}` : "";
  const whole = (): string => `${[head, ...[...tests.values()].map(testFunction)].join("\n\n")}\n`;
  if (tests.size > 0) {
    const suite = new Suite(new Engine(), codebase, whole(), { path: target });
    const [error] = suite.errors();
    const results = error ? [] : [...suite.run()];
    const obstacle = error ?? results.find(({ name }) => !name.startsWith("test"))?.problems.at(-1);
    for (const [candidate, { name }] of tests) {
      const problems = results.find((result) => result.name === `test${name}`)?.problems ?? [];
      if (problems.some(candidate.isExpected)) continue;
      const other = obstacle ?? problems.at(-1);
      reasons.set(
        candidate,
        other
          ? `its test would stop at something else: ${other.message}`
          : `the state that a test can set up does not show it`,
      );
      tests.delete(candidate);
    }
  }
  const leftOut = [...reasons].map(([{ finding }, reason]) => ({ finding, reason }));
  return { text: tests.size > 0 ? whole() : undefined, count: tests.size, leftOut };
}

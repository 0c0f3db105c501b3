import { isGap } from "../checker/context.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { parse } from "../parser/parse.ts";
import { Codebase } from "../program/codebase.ts";
import { Suite, type TestResult, testsOf } from "../unit-tests/suite.ts";
import { type ExampleReport, failureOf, statusOf } from "./report.ts";
import { Findings } from "./running/findings.ts";
import type { VerifyOptions } from "./verify.ts";

/** Whether a Cadence file imports `Test` and has tests. One that does not parse is known by its name. */
export function isTestFile(text: string, path: string): boolean {
  if (!/\bTest\b/.test(text)) return false;
  const parsed = parse(text);
  const statements = parsed.program?.statements ?? [];
  const importsTest = statements.some(
    (node) => node.kind === "import" && node.location.kind !== "address" && node.location.text === "Test",
  );
  const hasTests = statements.some((node) => node.kind === "function" && node.name.text.startsWith("test"));
  return importsTest && (hasTests || (!parsed.ok && /_test\.cdc$/i.test(path)));
}

/** Runs a test file, and reports each test function as an example. */
export function verifyTestFile(text: string, options: VerifyOptions): ExampleReport[] {
  const { files, path, cwd, maxSteps, set, blockTime, blockHeight, onProgress, clock } = options;
  const codebase = new Codebase(files);
  const entry = codebase.check(text, { path, cwd, autoImport: false });
  const { program, problems, sources } = entry;
  const findings = new Findings(text, text);
  // One error keeps Cadence from running any of the file.
  if (program === undefined || !problems.every(isGap))
    return [exampleOf({ line: 1 }, problems, { start: 0, end: text.length }, findings, sources)];

  const examples: ExampleReport[] = [];
  const total = testsOf(program).length;
  let started = clock?.() ?? 0;
  for (const result of new Suite(codebase, entry, program, { maxSteps, set, blockTime, blockHeight }).run()) {
    const now = clock?.() ?? 0;
    examples.push({ ...reportOf(result, findings, sources), ...(clock && { milliseconds: now - started }) });
    started = now;
    onProgress?.(Math.min(examples.length, total), total);
  }
  return examples;
}

function reportOf({ name, span, problem }: TestResult, findings: Findings, sources: SourceMap): ExampleReport {
  const head = { line: findings.lineAt(span.start), name, opening: name };
  return { ...exampleOf(head, problem ? [problem] : [], span, findings, sources), claims: problem ? 0 : 1 };
}

function exampleOf(
  head: Pick<ExampleReport, "line" | "name" | "opening">,
  problems: readonly Problem[],
  code: Span,
  findings: Findings,
  sources: SourceMap,
): ExampleReport {
  const parts: Pick<ExampleReport, "failures" | "skipped"> = { failures: [], skipped: [] };
  for (const problem of problems) {
    const { message, feature, span, calls = [] } = problem;
    // A failure inside a helper or a contract is reported where the test called that.
    const place = [span, ...calls].findLast(({ start }) => start >= code.start && start < code.end) ?? code;
    const line = findings.lineAt(place.start);
    if (problem.code === "unsupported")
      parts.skipped.push({ line, reason: "unsupported", message, ...(feature && { feature }) });
    else parts.failures.push(failureOf(line, [findings.error(problem, place, undefined, sources)]));
  }
  return { ...head, status: statusOf(parts), claims: 0, ...parts };
}

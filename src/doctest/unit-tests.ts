import { Engine } from "../chain/engine.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { parse } from "../parser/parse.ts";
import { Codebase } from "../program/codebase.ts";
import { Suite, type TestResult } from "../unit-tests/suite.ts";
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
  const { onProgress, clock } = options;
  const suite = new Suite(new Engine(), new Codebase(options), text, options);
  const { sources } = suite.file.entry;
  const findings = new Findings(text, text);
  const obstacles = suite.obstacles();
  if (obstacles.length > 0)
    return [exampleOf({ line: 1 }, obstacles, { start: 0, end: text.length }, findings, sources)];

  const examples: ExampleReport[] = [];
  const total = suite.tests().length;
  let started = clock?.() ?? 0;
  for (const result of suite.run()) {
    const now = clock?.() ?? 0;
    examples.push({ ...reportOf(result, findings, sources), ...(clock && { milliseconds: now - started }) });
    started = now;
    onProgress?.(Math.min(examples.length, total), total);
  }
  return examples;
}

function reportOf({ name, span, problems }: TestResult, findings: Findings, sources: SourceMap): ExampleReport {
  const head = { line: findings.lineAt(span.start), name, opening: name };
  return { ...exampleOf(head, problems, span, findings, sources), claims: problems.length > 0 ? 0 : 1 };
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

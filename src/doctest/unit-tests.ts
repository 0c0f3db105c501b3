import { Locator } from "../diagnostics/diagnostic.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { describeCalls } from "../diagnostics/render.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import type { FileRun, FileRunOptions, RunnerOptions } from "../unit-tests/runner.ts";
import { TestRunner } from "../unit-tests/runner.ts";
import type { DocumentReport, ExampleReport, ExampleSkip, Finding } from "./report.ts";
import { failureOf, statusOf } from "./report.ts";
import { Findings } from "./running/findings.ts";

export type TestFileOptions = FileRunOptions & { readonly path: string };

/** Runs a test file, and reports each test function as an example. */
export function verifyTestFile(text: string, options: TestFileOptions & RunnerOptions): DocumentReport {
  return reportOnRun(new TestRunner(options).run(text, options), text, options.path);
}

export function reportOnRun(
  { sources, errors, results, refusals }: FileRun,
  text: string,
  path: string,
): DocumentReport {
  const findings = new Findings(text, text);
  const locator = new Locator(sources);
  const file = { path, findings, sources, locator };
  const whole = { start: 0, end: text.length };
  const examples = results.map(({ name, span, problems, milliseconds }): ExampleReport => {
    const parts = verdictOn(problems, span, file);
    const head = { line: findings.lineAt(span.start), name, opening: name };
    const claims = problems.length > 0 ? 0 : 1;
    return { ...head, status: statusOf(parts), claims, ...parts, ...(milliseconds !== undefined && { milliseconds }) };
  });
  if (errors.length > 0) {
    const each = errors.map((error) => verdictOn([error], whole, file));
    const parts = {
      failures: each.flatMap(({ failures }) => failures),
      skipped: each.flatMap(({ skipped }) => skipped),
    };
    examples.push({ line: 1, status: statusOf(parts), claims: 0, ...parts });
  }
  const notes = [...refusals].map(([reason, span]) => {
    const place = locator.place(span);
    return { file: place.file ?? path, line: place.line, message: `\`flow test\` would refuse this: ${reason}` };
  });
  return { path, isTestFile: true, examples, ...(notes.length > 0 && { notes }) };
}

interface ReportedFile {
  readonly path: string;
  readonly findings: Findings;
  readonly sources: SourceMap;
  readonly locator: Locator;
}

/** The first problem stopped the code. Any other is what that was about. */
function verdictOn(
  problems: readonly Problem[],
  code: Span,
  { path, findings, sources, locator }: ReportedFile,
): Pick<ExampleReport, "failures" | "skipped"> {
  const [first] = problems;
  if (first === undefined) return { failures: [], skipped: [] };
  const { message, feature, help, span, calls = [] } = first;
  // A failure inside a helper or a contract is reported where the test called that.
  const place = [span, ...calls].findLast(({ start }) => start >= code.start && start < code.end) ?? code;
  const line = findings.lineAt(place.start);
  if (first.code === "unsupported") {
    const skip: ExampleSkip = {
      line,
      reason: "unsupported",
      message,
      ...(feature && { feature }),
      ...(help && { help }),
    };
    return { failures: [], skipped: [skip] };
  }
  const findingOf = (problem: Problem): Finding => {
    const callers = (problem.calls ?? []).filter((call) => call !== place).map((call) => locator.place(call));
    const places = callers.map(({ file = path, line, column }) => `${file}:${line}:${column}`);
    const notes = [...(problem.notes ?? []), ...describeCalls(places)];
    const finding = findings.error({ ...problem, notes }, place, undefined, sources);
    // The test's own line has just been shown.
    const elsewhere = finding.quotes.filter(({ file }) => file !== undefined);
    return problem !== first && elsewhere.length > 0 ? { ...finding, quotes: elsewhere } : finding;
  };
  return { failures: [failureOf(line, problems.map(findingOf))], skipped: [] };
}

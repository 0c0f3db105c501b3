import { applyEdits } from "../src/diagnostics/problem.ts";
import {
  applyBaseline,
  applyFixes,
  baselineOf,
  check,
  type Evaluation,
  evaluate,
  explain,
  formatBaseline,
  ProbeError,
  Project,
  parseBaseline,
  probe,
  renderDiagnostics,
  renderExplanation,
  renderProbe,
  reportGithub,
  reportJson,
  reportJunit,
  reportPretty,
  Session,
  updateDocument,
  verifyDocument,
} from "../src/index.ts";
import { type Case, MAX_STEPS } from "./cases.ts";
import type { FileSet, Subject } from "./corpus.ts";
import { exerciseSequences, exerciseTests, exerciseTransactions } from "./exercise-chain.ts";
import { requireSame } from "./same.ts";

const PROBE_CALLS = 60;
const SESSION_INPUTS = 12;

/** Throws if the library does, or if two of its views of one input disagree. */
export function exercise(input: Case): void {
  switch (input.kind) {
    case "program":
      exerciseProgram(input.text);
      exerciseSession(input.text);
      return;
    case "project":
      exerciseProject(input.text, input.files);
      return;
    case "arguments":
      evaluate(input.text, { files: input.files, argsJson: input.argsJson, maxSteps: MAX_STEPS });
      return;
    case "page":
      updateDocument(input.text, { maxSteps: MAX_STEPS, path: "page.md" });
      verifyDocument(input.text, { maxSteps: MAX_STEPS, path: "page.mdx" });
      return;
    case "baseline":
      exerciseBaseline(input.text, input.baseline);
      return;
    case "probe":
      exerciseProbe(input.subject);
      return;
    case "transactions":
      exerciseTransactions(input.texts, input.files);
      exerciseProgram(input.texts[0] ?? "", input.files);
      return;
    case "tests":
      exerciseTests(input.path, input.files, input.sound);
      return;
    case "sequences":
      exerciseSequences(input.path, input.files);
  }
}

function answerOf({ outcome, result, logs, events }: Evaluation): unknown {
  return { outcome, result, logs, events };
}

function exerciseProgram(text: string, files?: FileSet): Evaluation {
  const options = { maxSteps: MAX_STEPS, files };
  const evaluation = evaluate(text, { ...options, onOutput: () => {} });
  const explanation = explain(text, options);
  renderDiagnostics(evaluation.diagnostics);
  renderExplanation(explanation);
  verifyDocument(text, { ...options, path: "program.cdc" });
  for (const { fix, file } of check(text, options).diagnostics.slice(0, 3))
    if (fix && file === undefined) check(applyEdits(text, fix.edits), options);
  if (evaluation.outcome === "limit") return evaluation;
  if (explanation.outcome !== "limit")
    requireSame("explain ends as evaluate does", explanation.outcome, evaluation.outcome);
  const fixed = evaluate(applyFixes(text, options).source, options);
  requireSame("the safe fixes keep the answer", answerOf(fixed), answerOf(evaluation));
  return evaluation;
}

function exerciseSession(text: string): void {
  const session = new Session({ maxSteps: MAX_STEPS });
  for (const input of text.split(/^(?=\w)/m).slice(0, SESSION_INPUTS)) session.evaluate(input);
  session.evaluate("main()");
}

function exerciseProject(text: string, files: FileSet): void {
  const evaluation = exerciseProgram(text, files);
  for (const [path, source] of Object.entries(files)) if (path.endsWith(".cdc")) check(source, { files, path });
  if (evaluation.outcome === "limit") return;
  const project = new Project({ files, maxSteps: MAX_STEPS });
  for (const run of ["first", "second"])
    requireSame(`a project's ${run} run is as a fresh one`, answerOf(project.evaluate(text)), answerOf(evaluation));
}

function exerciseBaseline(text: string, damaged: string): void {
  const reports = [verifyDocument(text, { maxSteps: MAX_STEPS, path: "page.md" })];
  const own = parseBaseline(formatBaseline(baselineOf(reports)));
  if (!own.ok) throw new Error(`a baseline that was just written is refused: ${own.reason}`);
  const excused = applyBaseline(reports, own.entries);
  requireSame(
    "a page's own baseline excuses just its failures",
    [baselineOf(excused.reports), excused.mended],
    [[], []],
  );
  const parsed = parseBaseline(damaged);
  const verdict = applyBaseline(reports, parsed.ok ? parsed.entries : []);
  for (const report of [reportPretty, reportJson, reportJunit, reportGithub])
    report(verdict.reports, { mended: verdict.mended });
}

function exerciseProbe({ source, ranges, property }: Subject): void {
  const options = { ranges, property, calls: PROBE_CALLS };
  try {
    const report = probe(source, options);
    renderProbe(report);
    requireSame("a seed gives the same report", probe(source, options), report);
  } catch (error) {
    if (!(error instanceof ProbeError)) throw error;
  }
}

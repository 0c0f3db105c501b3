import type { Gateway } from "../chain/emulator/gateway.ts";
import type { TestExecution } from "../chain/emulator/test-execution.ts";
import { Engine } from "../chain/engine.ts";
import { didYouMean } from "../checker/messages/spelling.ts";
import type { Expression } from "../checker/tree.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { ExplainOptions } from "../explain/explain.ts";
import { assemble } from "../explain/explain.ts";
import type { Explanation } from "../explain/explanation.ts";
import { Source } from "../explain/source.ts";
import { Trace } from "../explain/trace/trace.ts";
import { warningsReached } from "../explain/warnings.ts";
import { tracing } from "../interpreter/tracing.ts";
import { Codebase } from "../program/codebase.ts";
import { toEvaluation } from "../run/evaluation.ts";
import type { Observer } from "../values/runtime.ts";
import type { RunnerOptions } from "./runner.ts";
import type { SuiteOptions } from "./suite.ts";
import { Suite } from "./suite.ts";
export interface ExplainTestOptions
  extends RunnerOptions,
    Omit<SuiteOptions, "name">,
    Pick<ExplainOptions, "maxEntries" | "warnings"> {}

/** Runs one test after its file's set-up, and explains what it computed, in its transactions and scripts too. */
export function explainTest(source: string, name: string, options: ExplainTestOptions = {}): Explanation {
  const trace = new Trace();
  let running: TestExecution | undefined;
  const moved = new WeakMap<Expression, Expression>();
  const observer: Observer = (node, operands, result) => {
    // A test goes on after a transaction has aborted.
    trace.resume();
    if (running) trace.observer(located(node, running.emulator.gateway, moved), operands, result);
  };
  const suite = new Suite(new Engine(tracing(observer)), new Codebase(options), source, { ...options, name });
  const { sources } = suite.file.entry;
  const errors = suite.errors();
  const results = errors.length > 0 ? [] : [...suite.run((execution) => (running = execution))];
  const problems = [...errors, ...results.flatMap((result) => result.problems)];
  if (errors.length + results.length === 0) problems.push(noSuchTest(name, suite));
  const evaluation = toEvaluation(sources, problems);
  const explanation = assemble(
    { source: new Source(sources), input: source, offset: 0, program: undefined, trace, evaluation },
    options,
  );
  return options.warnings
    ? { ...explanation, warnings: warningsReached(suite.file.entry, explanation.steps) }
    : explanation;
}

/** The spans of a transaction or a script start at 0, as the test file's do. Here they are those of its file. */
function located(node: Expression, gateway: Gateway, moved: WeakMap<Expression, Expression>): Expression {
  const { running } = gateway;
  if (running === undefined || running.sources.fileAt(node.start)) return node;
  const known = moved.get(node);
  if (known) return known;
  const { start } = gateway.fileOf(running.sources, running.program?.transaction ? "transaction" : "script");
  const copy = { ...node, start: start + node.start, end: start + node.end };
  moved.set(node, copy);
  return copy;
}

function noSuchTest(name: string, { file }: Suite): Problem {
  const names = (file.entry.program?.statements ?? []).flatMap((each) =>
    each.kind === "function" ? each.variable.name : [],
  );
  const help = didYouMean(
    name,
    names.filter((each) => each.startsWith("test")),
  );
  return { code: "invalid-argument", span: NOWHERE, message: `the file has no test ${quote(name)}`, help };
}

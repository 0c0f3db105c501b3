import { DEFAULT_EXAMPLE_MAX_STEPS, DEFAULT_MAX_STEPS } from "../../../src/diagnostics/limits.ts";
import { abridge } from "../../../src/diagnostics/wording.ts";
import {
  type Comparison,
  check,
  compare,
  compareIn,
  type Diagnostic,
  evaluate,
  explain,
  explainLiterals,
  type Output,
  parametersOfMain,
  Session,
} from "../../../src/index.ts";
import { locateNumbers } from "./located-numbers.ts";
import type { CompareRequest, RunRequest, RunUpdate, Value } from "./protocol.ts";
import { review } from "./review.ts";

/** Of each kind of thing that the page draws. A program can make millions, and the page must stay quick. */
const MAX_ITEMS = 1_000;
const MAX_TEXT_LENGTH = 2_000;
/** A traced step takes about this many times as long as a plain one. */
const TRACING_COST = 10;

export function handleRun({ source, args: given, patient }: RunRequest, report: (progress: RunUpdate) => void): void {
  const parameters = parametersOfMain(source);
  const literals = explainLiterals(source).slice(0, MAX_ITEMS);
  const checked = check(source);
  report({ stage: "checked", checked: { diagnostics: forPage(checked.diagnostics), literals, parameters } });

  const args = (parameters ?? []).map((_, index) => given[index] ?? "");
  const needsArguments =
    checked.outcome === "ok" &&
    (parameters ?? []).some(({ type }, index) => args[index] === "" && !/^String\??$/.test(type));
  const maxSteps = patient ? DEFAULT_MAX_STEPS : DEFAULT_EXAMPLE_MAX_STEPS;
  const outputs: Output[] = [];
  const counts = { log: 0, value: 0 };
  const onOutput = (whole: Output): void => {
    if (++counts[whole.kind] > MAX_ITEMS) return;
    const output = abridged(whole);
    outputs.push(output);
    report({ stage: "output", output });
  };
  const { outcome, result, diagnostics, events, assumptions } = evaluate(source, {
    args,
    maxSteps,
    onOutput,
    onVariable: onOutput,
  });
  report({
    stage: "ran",
    ran: {
      outcome,
      ...(result && { result: abridged({ type: result.type, text: result.text }) }),
      diagnostics: checked.outcome === "ok" && !needsArguments ? forPage(diagnostics) : [],
      events: events.slice(0, MAX_ITEMS).map((event) => abridge(event, MAX_TEXT_LENGTH)),
      assumptions,
      needsArguments,
      omitted: {
        log: Math.max(0, counts.log - MAX_ITEMS),
        value: Math.max(0, counts.value - MAX_ITEMS),
        event: Math.max(0, events.length - MAX_ITEMS),
      },
    },
  });

  // Past a limit it would only reach the limit again.
  if (outcome !== "limit" && (outcome !== "ok" || /\/[/*]/.test(source))) {
    const { values, aborts, held, stale } = review(source, maxSteps);
    const shown = new Set(outputs.map((output) => output.kind === "value" && output.span.end));
    const isNews = (value: Value): boolean =>
      outcome !== "ok" && counts.value < MAX_ITEMS && !shown.has(value.span.end);
    const more = values.filter(isNews).slice(0, MAX_ITEMS).map(abridged);
    const reviewed = { values: more, aborts: forPage(aborts), held, stale: stale.slice(0, MAX_ITEMS) };
    report({ stage: "reviewed", reviewed });
    outputs.push(...more);
  }

  const traced = explain(source, { args, maxSteps: maxSteps / TRACING_COST, maxEntries: MAX_ITEMS });
  const { logs: _logs, result: _result, ...explanation } = traced;
  const numbers = locateNumbers(source, literals, explanation.steps, outputs);
  report({ stage: "explained", explained: { explanation, numbers } });
}

function abridged<Shown extends { text: string }>(shown: Shown): Shown {
  return { ...shown, text: abridge(shown.text, MAX_TEXT_LENGTH) };
}

function forPage(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    message: abridge(diagnostic.message, MAX_TEXT_LENGTH),
    // The library's advice names a flag of the command.
    ...(diagnostic.limit === "steps" && { help: "look for a loop that never ends" }),
  }));
}

export function handleCompare({ source, expression, type }: CompareRequest): Comparison {
  const options = { maxSteps: DEFAULT_EXAMPLE_MAX_STEPS };
  const alone = compare(expression, type, options);
  // The program may be slow, so it runs only for an expression that needs it.
  if (!alone.diagnostics.some(({ code }) => code === "not-declared")) return alone;
  const session = new Session(options);
  session.evaluate(source);
  return compareIn(session, expression, type);
}

import { DEFAULT_EXAMPLE_MAX_STEPS, DEFAULT_MAX_STEPS } from "../../../src/diagnostics/limits.ts";
import { check, type Diagnostic, evaluate, explain, explainLiterals } from "../../../src/index.ts";
import { parse } from "../../../src/parser/parse.ts";
import { ChainRun } from "./chain-run.ts";
import { inputsOfMain } from "./fields.ts";
import { OutputCollector } from "./outputs.ts";
import { HAS_NO_FILES, inOwnText } from "./own-text.ts";
import { abridged, assumptionsForPage, diagnosticForPage, listingOf, MAX_ITEMS } from "./page-wording.ts";
import { splitProgram } from "./program-parts.ts";
import type { RunRequest, RunUpdate, Value } from "./protocol.ts";
import { review } from "./review.ts";
import { explainedBy, tracingOptions } from "./tracing.ts";

export function handleRun(request: RunRequest, report: (update: RunUpdate) => void): void {
  const maxSteps = request.runsLonger ? DEFAULT_MAX_STEPS : DEFAULT_EXAMPLE_MAX_STEPS;
  const parts = splitProgram(request.source);
  if (parts) new ChainRun(request, parts, maxSteps, report).run();
  else runOneFile(request, maxSteps, report);
}

function runOneFile(request: RunRequest, maxSteps: number, report: (update: RunUpdate) => void): void {
  const { source } = request;
  const forPage = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
    diagnostics.map((each) => diagnosticForPage(inOwnText(each, source, HAS_NO_FILES, { start: 0, end: 0 })));
  const parsed = parse(source);
  const { fields, args, isComplete } = inputsOfMain(source, parsed.program?.statements ?? [], request);
  const literals = explainLiterals(source).slice(0, MAX_ITEMS);
  const checked = check(source);
  report({
    stage: "checked",
    checked: { diagnostics: forPage(checked.diagnostics), literals, fields: parsed.ok ? fields : undefined },
  });

  const isWaiting = checked.outcome === "ok" && !isComplete;
  const outputs = new OutputCollector(report);
  const { outcome, result, diagnostics, events, assumptions } = evaluate(source, {
    args,
    maxSteps,
    includeInit: true,
    onOutput: outputs.add,
    onVariable: outputs.add,
  });
  report({
    stage: "ran",
    ran: {
      outcome,
      result: result && abridged({ type: result.type, text: result.text }),
      diagnostics: checked.outcome === "ok" && !isWaiting ? forPage(diagnostics) : [],
      events: listingOf(events),
      assumptions: assumptionsForPage(assumptions),
      waitingFor: isWaiting ? "`main`" : undefined,
      omitted: outputs.omitted,
    },
  });

  const shown = [...outputs.shown];
  const mayHaveClaims = /\/[/*]/.test(source);
  // A review gives values past an error, and judges claims. After a limit it would only reach the limit again.
  if (outcome !== "limit" && (outcome !== "ok" || mayHaveClaims)) {
    const { values, aborts, held, stale } = review(source, maxSteps);
    const ends = new Set(shown.map((output) => output.kind === "value" && output.span.end));
    const isNew = (value: Value): boolean =>
      outcome !== "ok" && outputs.omitted.value === 0 && !ends.has(value.span.end);
    const more = values.filter(isNew).slice(0, MAX_ITEMS).map(abridged);
    const reviewed = { values: more, aborts: forPage(aborts), held, stale: stale.slice(0, MAX_ITEMS) };
    report({ stage: "reviewed", reviewed });
    shown.push(...more);
  }

  const explanation = explain(source, { args, ...tracingOptions(maxSteps) });
  const program = { source, literals, outputs: shown, isOwn: HAS_NO_FILES };
  report({ stage: "explained", explained: explainedBy([{ explanation }], program) });
}

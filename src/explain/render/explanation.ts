import { lines, type Markup, styled, typedValue } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { type RenderOptions, renderDiagnostics } from "../../diagnostics/render.ts";
import { abridge, counted } from "../../diagnostics/wording.ts";
import type { Decision, Explanation, Step } from "../explanation.ts";
import { Page } from "./page.ts";
import { renderStep } from "./step.ts";
import { hanging, heading, measure, paragraph, renderSurprise, spaced } from "./text.ts";

const MAX_LOGS_SHOWN = 20;
const MAX_VALUE_LENGTH = 400;
/** A wider head has its reason under it, so that the reasons keep most of the row. */
const MAX_HEAD_SHARE = 0.3;
const MIN_CODE_WIDTH = 16;

export interface ExplanationOptions extends RenderOptions {
  /** Show the routine lines too: decisions that anyone would guess, comparisons, and an import's exact arithmetic. */
  readonly verbose?: boolean | undefined;
}

/**
 * What was lost and what surprises, then the rest of what ran and was decided, and the result or the errors.
 * With `source` and `files`, entries stand under their lines.
 */
export function renderExplanation(explanation: Explanation, options: ExplanationOptions = {}): Markup {
  const { outcome, surprises, omitted, logs, events, assumptions, result, diagnostics } = explanation;
  const steps = explanation.steps.filter((step) => options.verbose || !isRoutine(step));
  // Where nothing was computed, the literals' types are all that there is to explain.
  const showsLiterals = outcome === "ok" && explanation.steps.length === 0;
  const decisions = explanation.decisions.filter(
    ({ routine, kind }) => options.verbose || !routine || (showsLiterals && kind === "literal"),
  );
  const routineCount = explanation.decisions.length + explanation.steps.length - decisions.length - steps.length;
  const page = new Page(options, [...decisions, ...steps, ...surprises]);
  const { indent, width } = page;
  const more = (amount: number, noun: string): Markup[] =>
    amount > 0 ? paragraph(`… not shown: ${counted(amount, noun)}`, 2, width, "dim") : [];
  const listing = (texts: readonly string[], noun: string): Markup[] => [
    ...texts.slice(0, MAX_LOGS_SHOWN).map((text) => `  ${abridge(text, MAX_VALUE_LENGTH)}`),
    ...more(texts.length - MAX_LOGS_SHOWN, noun),
  ];
  const stop = outcome === "runtime-error" ? "aborts" : "no verdict";
  const renderSteps = (chosen: readonly Step[]): Markup[] =>
    page.underLines(chosen, (step) => renderStep(step, { indent, width, stop }));
  const lossy = steps.filter(hasLoss);
  const remark = lossy.length === 0 ? whyNoLoss(explanation) : undefined;
  const rows = spaced([
    section("What was lost", renderSteps(lossy)),
    section(
      "Surprises",
      page.underLines(surprises, (surprise) => renderSurprise(surprise, indent, width)),
    ),
    section(
      lossy.length > 0 ? "What else ran" : "What ran",
      remark ? paragraph(remark, 2, width) : [],
      renderSteps(steps.filter((step) => !hasLoss(step))),
      more(omitted.steps, "more operation"),
    ),
    section("What the checker decided", renderDecisions(decisions, page), more(omitted.decisions, "more decision")),
    routineCount > 0 ? paragraph(`--verbose adds ${counted(routineCount, "routine line")}.`, 0, width, "dim") : [],
    section("Logs", listing(logs, "more line")),
    section("Events", listing(events, "more event")),
    section("Assumptions", ...assumptions.map(({ message }) => paragraph(message, 2, width))),
    result ? [[heading("Result: "), typedValue({ ...result, text: abridge(result.text, MAX_VALUE_LENGTH) })]] : [],
  ]);
  if (diagnostics.length === 0) return lines(rows);
  return [lines(rows.length > 0 ? [...rows, ""] : []), renderDiagnostics(diagnostics, { ...options, width })];
}

function hasLoss({ first, losses }: Step): boolean {
  return first.loss !== undefined || losses !== undefined;
}

function isRoutine(step: Step): boolean {
  const { file, first, last = first } = step;
  if (hasLoss(step) || last.result === undefined) return false;
  return file !== undefined || (first.result?.type === "Bool" && first.note === undefined);
}

function section(title: string, ...blocks: Markup[][]): Markup[] {
  const body = spaced(blocks);
  return body.length === 0 ? [] : [heading(title), "", ...body];
}

function whyNoLoss({ outcome, decisions, steps, omitted, diagnostics }: Explanation): string | undefined {
  if (outcome === "ok")
    return steps.length + omitted.steps > 0 ? "No digit was lost." : "No number was computed or converted at run time.";
  if (outcome !== "type-error" || decisions.length === 0) return undefined;
  return diagnostics[0]?.code === "invalid-argument"
    ? "Nothing: `main` needs other arguments."
    : "Nothing: a program runs only once all of it passes the checker.";
}

function renderDecisions(decisions: readonly Decision[], page: Page): Markup[] {
  const { indent, width } = page;
  const widthOfHead = ({ code, type }: Decision): number => measure(`${code}: ${type}`);
  const widest = Math.max(2, ...new Set(decisions.map(widthOfHead).filter((each) => each <= width * MAX_HEAD_SHARE)));
  const column = indent + widest + 2;
  const said = new Set<string>();
  const byLine = decisions.toSorted((a, b) => a.line - b.line);
  return page.underLines(byLine, (decision) => {
    const { kind, code, type, reason, check } = decision;
    // A type's range is given for its first literal only.
    const isNews = check?.passed && !(kind === "literal" && said.has(check.text));
    if (isNews) said.add(check.text);
    const rows = [
      ...paragraph(isNews ? `${reason} ${check.text}` : reason, 0, width - column),
      ...(check?.passed === false ? paragraph(check.text, 0, width - column, "error") : []),
    ];
    const shortened = abridge(printableLine(code), Math.max(MIN_CODE_WIDTH, width - indent - measure(`: ${type}`)));
    const head = [" ".repeat(indent), styled("code", shortened), ": ", styled("type", type)];
    return hanging(head, indent + widthOfHead(decision), rows, column);
  });
}

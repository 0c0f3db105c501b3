import { lines, type Markup, styled, typedValue } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { type RenderOptions, renderDiagnostics } from "../../diagnostics/render.ts";
import { abridge, counted } from "../../diagnostics/wording.ts";
import type { Decision, Explanation } from "../explanation.ts";
import { Page } from "./page.ts";
import { renderStep } from "./step.ts";
import { hanging, heading, measure, paragraph, renderSurprise, spaced } from "./text.ts";

const MAX_LOGS_SHOWN = 20;
const MAX_VALUE_LENGTH = 400;
/** A wider head has its reason under it, so that the reasons keep most of the row. */
const MAX_HEAD_SHARE = 0.3;
const MIN_CODE_WIDTH = 16;

/** Both halves, then surprises, logs, and the result or the errors. With `source`, entries stand under their lines. */
export function renderExplanation(explanation: Explanation, options: RenderOptions = {}): Markup {
  const { outcome, decisions, steps, surprises, omitted, logs, result, diagnostics } = explanation;
  const page = new Page(options, [...decisions, ...steps, ...surprises]);
  const { indent, width } = page;
  const more = (amount: number, noun: string): Markup[] =>
    amount > 0 ? paragraph(`… not shown: ${counted(amount, noun)}`, 2, width, "dim") : [];
  const stop = outcome === "runtime-error" ? "aborts" : "no verdict";
  const idleness = steps.length + omitted.steps === 0 ? whyNoSteps(explanation) : undefined;
  const rows = spaced([
    section("What the checker decided", renderDecisions(decisions, page), more(omitted.decisions, "more decision")),
    section(
      "What ran",
      page.underLines(steps, (step) => renderStep(step, { indent, width, stop })),
      more(omitted.steps, "more operation"),
      idleness ? paragraph(idleness, 2, width) : [],
    ),
    section(
      "Surprises",
      page.underLines(surprises, (surprise) => renderSurprise(surprise, indent, width)),
    ),
    section("Logs", [
      ...logs.slice(0, MAX_LOGS_SHOWN).map((log) => `  ${abridge(log, MAX_VALUE_LENGTH)}`),
      ...more(logs.length - MAX_LOGS_SHOWN, "more line"),
    ]),
    result ? [[heading("Result: "), typedValue({ ...result, text: abridge(result.text, MAX_VALUE_LENGTH) })]] : [],
  ]);
  if (diagnostics.length === 0) return lines(rows);
  return [lines(rows.length > 0 ? [...rows, ""] : []), renderDiagnostics(diagnostics, { ...options, width })];
}

function section(title: string, ...blocks: Markup[][]): Markup[] {
  const body = spaced(blocks);
  return body.length === 0 ? [] : [heading(title), "", ...body];
}

function whyNoSteps({ outcome, decisions, diagnostics }: Explanation): string | undefined {
  if (outcome === "ok") return "No number was computed or converted at run time.";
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

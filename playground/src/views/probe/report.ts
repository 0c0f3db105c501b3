import { counted } from "../../../../src/diagnostics/wording.ts";
import type { FunctionReport, ProbeFinding, Span } from "../../../../src/index.ts";
import { button, type Child, element, prose } from "../../dom.ts";
import { hint } from "../parts.ts";

/** One function's findings. `slots` are for their plots or, if it has none, for its own. */
export function drawReport(
  report: FunctionReport,
  onSelect: (span: Span) => void,
): { section: HTMLElement; slots: HTMLElement[] } {
  const { name, calls, skipped, findings } = report;
  const slots = Array.from({ length: Math.max(1, findings.length) }, () => element("div"));
  const tried = report.exhaustive ? `all ${counted(calls, "input")}` : counted(calls, "call");
  const section = element(
    "section",
    { class: "part" },
    element("h3", {}, element("code", {}, name)),
    skipped !== undefined && hint(`Skipped: ${skipped}.`),
    findings.map((finding, index) => [drawFinding(finding, onSelect), slots[index]]),
    skipped === undefined &&
      findings.length === 0 &&
      element("p", { class: "callout good" }, `None found in ${tried}.`),
    findings.length === 0 && slots,
    drawRest(report),
  );
  return { section, slots };
}

function drawFinding(finding: ProbeFinding, onSelect: (span: Span) => void): HTMLElement {
  const { kind, line, span, message, call, actual, exact, extreme, help } = finding;
  const fact = (term: string, value: string | undefined): Child =>
    value !== undefined && [element("dt", {}, term), element("dd", {}, element("code", {}, value))];
  return element(
    "div",
    { class: `callout finding ${kind === "precision-loss" ? "warning" : "error"}` },
    element(
      "p",
      {},
      button(`Line ${line}`, () => onSelect(span), { class: "link" }),
      " ",
      element("strong", {}, prose(message)),
      " ",
      element("span", { class: "badge" }, kind),
    ),
    element("p", {}, element("code", {}, call)),
    element("dl", {}, fact("Cadence", actual), fact("Exact", exact)),
    extreme && element("p", {}, "Only amounts that people hardly use were found to show this."),
    help !== undefined && element("p", {}, element("b", {}, "Help: "), prose(help)),
  );
}

/** What is no finding, and still bears on how much the search shows. */
function drawRest({ aborts, undecided, unreached }: FunctionReport): Child {
  const notes = [
    ...aborts.map(({ count, line, message }) => `${counted(count, "call")} ended at line ${line}: ${message}`),
    ...(undecided > 0 ? [`${counted(undecided, "call")} used up the allowance of work`] : []),
    ...unreached.map(({ line, message }) => `Never reached, at line ${line}: ${message}`),
  ];
  const items = notes.map((note) => element("li", {}, prose(note)));
  const summary = element("summary", {}, counted(notes.length, "note"));
  return notes.length > 0 && element("details", { class: "quiet" }, summary, element("ul", {}, items));
}

import { counted, withCommas } from "../../../../src/diagnostics/wording.ts";
import type { ActionReport, FunctionReport, ProbeFinding, Span } from "../../../../src/index.ts";
import { type Child, element, prose } from "../../dom.ts";
import { lineLink, noteOrHelp, section } from "../widgets.ts";
import { type ProbeVerdict, verdictOf } from "./verdict.ts";

const TONES: Record<ProbeVerdict["kind"], string> = {
  clean: "good",
  thin: "undecided",
  unexamined: "undecided",
  "property-aborts": "error",
};

/** One function's findings. `slots` are for their plots or, if it has none, for its own. */
export function drawReport(
  report: FunctionReport,
  onSelect: (span: Span) => void,
): { section: HTMLElement; slots: HTMLElement[] } {
  const { name, findings } = report;
  const slots = Array.from({ length: Math.max(1, findings.length) }, () => element("div"));
  const verdict = verdictOf(report);
  const drawn = section(
    element("code", {}, name),
    verdict && element("p", { class: `callout ${TONES[verdict.kind]}` }, prose(verdict.text)),
    findings.map((finding, index) => [drawFinding(finding, onSelect), slots[index]]),
    findings.length === 0 && slots,
    drawRest(report),
  );
  return { section: drawn, slots };
}

function drawFinding(finding: ProbeFinding, onSelect: (span: Span) => void): HTMLElement {
  const { kind, message, actual, exact, extreme, help, detail, rounding, secondsPassed } = finding;
  const fact = (term: string, value: string | undefined): Child =>
    value !== undefined && [element("dt", {}, term), element("dd", {}, element("code", {}, value))];
  return element(
    "div",
    { class: `callout finding ${kind === "precision-loss" ? "warning" : "error"}` },
    element(
      "p",
      {},
      lineLink(finding, onSelect),
      " ",
      element("strong", {}, prose(message)),
      " ",
      element("span", { class: "badge" }, kind),
    ),
    drawInput(finding),
    secondsPassed !== undefined && element("p", {}, `The clock has run on by ${counted(secondsPassed, "second")}.`),
    kind === "invariant"
      ? element("p", {}, "Then ", prose(detail), ".")
      : element("dl", {}, fact("Cadence", actual), fact("Exact", exact)),
    rounding &&
      element(
        "p",
        {},
        lineLink(rounding, onSelect),
        " ",
        prose(
          `rounds in step ${rounding.step + 1}: ${rounding.detail}, in \`${rounding.operation}\`. With no digits dropped, the invariant would hold.`,
        ),
      ),
    extreme && element("p", {}, "Only amounts that people hardly use were found to show this."),
    help !== undefined && noteOrHelp("Help", help),
  );
}

/** A sequence of actions, or the statements that make one call. */
function drawInput({ sequence, call }: ProbeFinding): Child {
  if (sequence === undefined) return call.split("\n").map((line) => element("p", {}, element("code", {}, line)));
  const steps = sequence.map((step) =>
    element(
      "li",
      {},
      element("code", {}, step.call),
      step.failure !== undefined && [", which fails: ", prose(step.failure)],
    ),
  );
  return element("ol", { class: "sequence", "aria-label": "Steps" }, steps);
}

/** How far each action got, since one whose transactions are all refused has tested nothing. */
export function drawActions(actions: readonly ActionReport[]): HTMLElement {
  const drawAction = ({ name, calls, transactions, succeeded, aborted }: ActionReport): Node =>
    element(
      "li",
      {},
      element("code", {}, name),
      `: ${counted(calls, "call")}`,
      transactions > 0 && `; ${withCommas(succeeded)} of ${counted(transactions, "transaction")} succeeded`,
      aborted > 0 && `; ${withCommas(aborted)} aborted`,
    );
  return section("Actions", element("ul", { class: "quiet" }, actions.map(drawAction)));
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

import { MAX_DIAGNOSTICS_SHOWN } from "../../../src/diagnostics/render.ts";
import { counted } from "../../../src/diagnostics/wording.ts";
import type { Fix, Span } from "../../../src/index.ts";
import { type Analysis, hasWrongArgument, noticesOf } from "../analysis.ts";
import { button, byId, type Child, element, fill, prose } from "../dom.ts";
import type { Notice } from "../engine/protocol.ts";
import { drawPartResults, drawResult } from "./part-results.ts";
import { advice, lineLink, listing, notShown, quietText, toneOf } from "./widgets.ts";

export interface OutputEvents {
  onSelect(span: Span): void;
  onFix(fix: Fix): void;
  onStop(): void;
  onRunLonger(): void;
}

interface Status {
  readonly text: string;
  readonly tone: "busy" | "good" | "error" | "undecided";
  readonly offer?: "Stop" | "Run longer" | undefined;
}

const MAX_CALLERS_SHOWN = 5;

/** The status line under the editor, and then problems, logs, events and a script's result, or what became of each part. */
export class OutputView {
  private readonly events: OutputEvents;
  private status: Status | undefined;

  constructor(events: OutputEvents) {
    this.events = events;
    byId("run-control", HTMLButtonElement).addEventListener("click", () =>
      this.status?.offer === "Stop" ? events.onStop() : events.onRunLonger(),
    );
  }

  show(analysis: Analysis): void {
    this.showStatus(statusOf(analysis));
    const { outputs, ran } = analysis;
    const diagnostics = noticesOf(analysis);
    const problems = diagnostics
      .slice(0, MAX_DIAGNOSTICS_SHOWN)
      .map((each) => this.problem(each, analysis.request.source));
    const logs = outputs.filter(({ kind }) => kind === "log").map(({ text }) => text);
    // A snippet's result stands beside its last line already.
    const result = outputs.some((output) => output.kind === "value" && output.name === undefined)
      ? undefined
      : ran?.result;
    const region = byId("output", HTMLElement);
    fill(
      region,
      drawResult(result),
      problems.length > 0 && element("ul", { class: "problems", "aria-label": "Problems" }, problems),
      notShown(diagnostics.length - problems.length, "more problem"),
      listing({ lines: logs, omitted: ran?.omitted.log ?? 0 }, "log"),
      ran && listing(ran.events, "event"),
      ran?.parts && drawPartResults(ran.parts, this.events.onSelect),
      ran?.assumptions.map((message) => quietText(`Note: ${message}`)),
      notShown(ran?.omitted.value ?? 0, "more value"),
    );
    region.hidden = !region.hasChildNodes();
  }

  private showStatus(status: Status): void {
    const line = byId("status", HTMLElement);
    const control = byId("run-control", HTMLButtonElement);
    // A screen reader speaks each change, so the same words are not written twice.
    if (status.text !== this.status?.text) fill(line, prose(status.text));
    line.className = status.tone;
    control.textContent = status.offer ?? "";
    control.hidden = status.offer === undefined;
    this.status = status;
  }

  private problem(diagnostic: Notice, source: string): HTMLElement {
    const { code, message, fix, calls = [] } = diagnostic;
    const callers = [...new Set(calls.map((call) => `line ${call.line}`))];
    if (callers.length > MAX_CALLERS_SHOWN) callers.splice(MAX_CALLERS_SHOWN, callers.length, "…");
    const calledFrom = callers.length > 0 && element("p", {}, `Called from ${callers.join(", ")}`);
    const title: Child = [
      lineLink(diagnostic, this.events.onSelect),
      " ",
      element("strong", {}, prose(message)),
      " ",
      element("span", { class: "badge" }, diagnostic.severity === "warning" && "warning: ", code),
    ];
    return element(
      "li",
      { class: `callout ${toneOf(diagnostic)}` },
      element("div", {}, element("p", {}, title), advice(diagnostic, source), calledFrom),
      fix && button(prose(fix.title), () => this.events.onFix(fix), { class: "fix" }),
    );
  }
}

function statusOf(analysis: Analysis): Status {
  const status = outcomeOf(analysis);
  const isProvisional = analysis.reviewed?.values.length && analysis.ran?.waitingFor === undefined;
  return isProvisional ? { ...status, text: `${status.text} Dashed values are worked out without it.` } : status;
}

function outcomeOf(analysis: Analysis): Status {
  const { request, checked, ran, interruption } = analysis;
  if (ran === undefined) {
    if (interruption !== undefined) return { text: interruption, tone: "undecided", offer: checked && "Run longer" };
    return { text: "Running…", tone: "busy", offer: "Stop" };
  }
  if (ran.waitingFor) return { text: `Give ${ran.waitingFor} its arguments to run it.`, tone: "undecided" };
  const diagnostics = noticesOf(analysis);
  switch (ran.outcome) {
    case "ok": {
      const stale = diagnostics.filter(({ code }) => code === "stale-claim").length;
      const amounts = { "stale claim": stale, warning: diagnostics.length - stale };
      const counts = Object.entries(amounts).flatMap(([noun, amount]) => (amount > 0 ? counted(amount, noun) : []));
      const warnings = counts.length > 0 ? `, with ${counts.join(" and ")}` : "";
      return {
        text: request.source.trim() === "" ? "Nothing to run yet." : `Ran to the end${warnings}.`,
        tone: "good",
      };
    }
    case "syntax-error":
      return { text: "There is a syntax error.", tone: "error" };
    case "type-error":
      return { text: hasWrongArgument(ran) ? "An argument is wrong." : "The checker found an error.", tone: "error" };
    case "runtime-error": {
      const subject = ran.parts?.find(({ status }) => status === "runtime-error")?.title ?? "Passed the checker, then";
      return { text: `${subject} aborted at line ${ran.diagnostics[0]?.line}.`, tone: "error" };
    }
    case "unsupported":
      return { text: "No verdict: this goes beyond the part of Cadence that cadnum knows.", tone: "undecided" };
    case "limit": {
      const canGoOn = !request.runsLonger && ran.diagnostics.some(({ limit }) => limit === "steps");
      return {
        text: "No verdict: the program reached a limit.",
        tone: "undecided",
        offer: canGoOn ? "Run longer" : undefined,
      };
    }
  }
}

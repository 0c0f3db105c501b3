import { abridge, counted } from "../../../src/diagnostics/wording.ts";
import type { Decision, Run, Surprise } from "../../../src/index.ts";
import { type Analysis, hasWrongArgument } from "../analysis.ts";
import { byId, type Child, element, fill, prose } from "../dom.ts";
import type { Explained, Ran, TracedStep } from "../engine/protocol.ts";
import { notShown, quietText, surpriseCard, timesRun, typedValue } from "./widgets.ts";

const MAX_LINE_LENGTH = 200;

interface AboutLine {
  readonly decisions: Decision[];
  readonly steps: TracedStep[];
  readonly surprises: Surprise[];
}

/** Line by line: what the checker decided, what ran, and any surprise. */
export class ExplainView {
  private readonly panel = byId("explain-view", HTMLElement);
  private drawn: Explained | undefined;
  private blocks: { line: number; block: HTMLElement }[] = [];

  /** Scrolls to the cursor's line, or to the nearest before it of which there is something to say. */
  show({ request, ran, explained, interruption }: Analysis, cursorLine: number): void {
    if (explained === undefined) {
      fill(this.panel, quietText(interruption ?? "The explanation follows when the program has run."));
      this.blocks = [];
    } else if (explained !== this.drawn) this.draw(explained, request.source, ran);
    this.drawn = explained;
    const current = this.blocks.findLast(({ line }) => line <= cursorLine)?.block;
    for (const { block } of this.blocks) block.classList.toggle("current", block === current);
    // Not `scrollIntoView`, which on a phone would scroll the editor away.
    const { scrollTop, clientHeight } = this.panel;
    const top = current === undefined || current === this.blocks[0]?.block ? 0 : current.offsetTop;
    if (top < scrollTop || top + (current?.offsetHeight ?? 0) > scrollTop + clientHeight) this.panel.scrollTop = top;
  }

  private draw(explained: Explained, source: string, ran: Ran | undefined): void {
    const { isCutShort, omitted } = explained;
    const texts = source.split("\n");
    const said = new Set<string>();
    this.blocks = byLine(explained).map(([line, about]) => ({
      line,
      block: lineBlock(line, texts[line - 1] ?? "", about, said),
    }));
    const isRejected = ran?.outcome === "syntax-error" || ran?.outcome === "type-error";
    fill(
      this.panel,
      isRejected && !ran.parts && quietText(`Nothing ran: ${whyNothingRan(ran)}.`),
      isCutShort &&
        element("p", { class: "callout undecided" }, "The trace was cut short, so this is only the start of the run."),
      this.blocks.map(({ block }) => block),
      this.blocks.length === 0 && !isRejected && quietText("There is nothing to explain yet. Try `1.0 / 3.0`."),
      notShown(omitted.decisions, "more decision"),
      notShown(omitted.steps, "more operation"),
    );
  }
}

function whyNothingRan(ran: Ran): string {
  if (ran.waitingFor) return `${ran.waitingFor} needs its arguments`;
  return hasWrongArgument(ran) ? "an argument is wrong" : "all of a program must pass the checker first";
}

function byLine({ decisions, steps, surprises }: Explained): [number, AboutLine][] {
  const lines = new Map<number, AboutLine>();
  const about = (line: number): AboutLine => {
    const found = lines.get(line) ?? { decisions: [], steps: [], surprises: [] };
    lines.set(line, found);
    return found;
  };
  for (const decision of decisions) about(decision.line).decisions.push(decision);
  for (const step of steps) about(step.line).steps.push(step);
  for (const surprise of surprises) about(surprise.line).surprises.push(surprise);
  return [...lines].sort(([a], [b]) => a - b);
}

/** `said` gathers the checks already worded, so that a type's range is given for its first literal only. */
function lineBlock(line: number, text: string, about: AboutLine, said: Set<string>): HTMLElement {
  const code = abridge(text.trim(), MAX_LINE_LENGTH).replace(/\s+/g, " ");
  const phase = (name: string, items: Child[]): Child =>
    items.length > 0 && [element("dt", {}, name), items.map((item) => element("dd", {}, item))];
  const decisions = about.decisions.map((decision) => drawDecision(decision, said));
  return element(
    "div",
    { class: "about-line" },
    element(
      "h2",
      {},
      element("span", {}, element("span", { class: "visually-hidden" }, "Line "), `${line} `),
      element("code", {}, code),
    ),
    element("dl", {}, phase("Checker", decisions), phase("Run", about.steps.map(drawStep))),
    about.surprises.map(surpriseCard),
  );
}

function drawDecision({ kind, code, type, reason, check }: Decision, said: Set<string>): Child {
  const isNews = check?.passed && !(kind === "literal" && said.has(check.text));
  if (isNews) said.add(check.text);
  return [
    element("p", {}, typedValue({ text: code, type })),
    element("p", { class: "quiet" }, prose(isNews ? `${reason} ${check.text}` : reason)),
    check?.passed === false && element("p", { class: "toned error" }, prose(check.text)),
  ];
}

function drawStep(step: TracedStep): Child {
  const { code, count, first, last, losses, isCutShort, part } = step;
  if (count === 1) return drawRun(first, part);
  const total = losses?.total;
  const drift =
    total &&
    ` ${isCutShort ? "Up to there" : "In all"}, the results are ${total.replace("-", "")} too ${total.includes("-") ? "high" : "low"}.`;
  return [
    element("p", {}, element("code", {}, code), ` ran ${timesRun(step)}${part ? `, in ${part}` : ""}.`),
    drawRun(first, "first"),
    losses && !first.loss && !last?.loss && drawRun(losses.first, "later"),
    last && drawRun(last, isCutShort ? "last traced" : "last"),
    losses &&
      element(
        "p",
        { class: "run" },
        `The result was not exact in ${isCutShort ? "at least " : ""}${counted(losses.count, "run")}.`,
        drift,
      ),
  ];
}

function drawRun({ operation, result, loss, note }: Run, label?: string): Child {
  return [
    element(
      "p",
      { class: "run" },
      label && [element("span", { class: "badge" }, label), " "],
      element("code", {}, operation),
      " → ",
      result ? typedValue(result) : element("b", { class: "toned error" }, "stops here"),
    ),
    loss && element("p", { class: "toned warning" }, prose(loss.text)),
    note && element("p", { class: "quiet" }, prose(note)),
  ];
}

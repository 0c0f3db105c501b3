import { lines, type Markup, styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { type RenderOptions, renderDiagnostics } from "../../diagnostics/render.ts";
import { LineIndex } from "../../diagnostics/span.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { Decision, Explanation, LossKind, Place, Run, Step } from "../explanation.ts";
import { counted, hanging, heading, measure, paragraph, renderSurprise, spaced, typedValue, widthOf } from "./text.ts";

const MAX_LOGS_SHOWN = 20;
const MAX_VALUE_LENGTH = 400;
/** A wider head has its reason under it, so that the reasons keep most of the row. */
const MAX_HEAD_SHARE = 0.3;

/** Both halves, then surprises, logs, and the result or the errors. With `source`, entries stand under their lines. */
export function renderExplanation(explanation: Explanation, options: RenderOptions = {}): Markup {
  const { decisions, steps, surprises, omitted, logs, result, diagnostics } = explanation;
  const page = new Page(options, [...decisions, ...steps, ...surprises]);
  const rows = spaced([
    section("What the checker decided", page.decisions(decisions), page.more(omitted.decisions, "more decision")),
    section("What ran", page.steps(steps), page.more(omitted.steps, "more operation"), page.idle(explanation)),
    section(
      "Surprises",
      page.underLines(surprises, (surprise) => renderSurprise(surprise, page.indent, page.width)),
    ),
    section("Logs", [
      ...logs.slice(0, MAX_LOGS_SHOWN).map((log) => `  ${abridge(log, MAX_VALUE_LENGTH)}`),
      ...page.more(logs.length - MAX_LOGS_SHOWN, "more line"),
    ]),
    result ? [[heading("Result: "), typedValue({ ...result, text: abridge(result.text, MAX_VALUE_LENGTH) })]] : [],
  ]);
  if (diagnostics.length === 0) return lines(rows);
  return [
    lines(rows.length > 0 ? [...rows, ""] : []),
    renderDiagnostics(diagnostics, { ...options, width: page.width }),
  ];
}

function section(title: string, ...blocks: Markup[][]): Markup[] {
  const body = spaced(blocks);
  return body.length === 0 ? [] : [heading(title), "", ...body];
}

const LOSS_VERBS: Record<LossKind, string> = {
  truncated: "lost digits",
  rounded: "lost digits",
  wrapped: "wrapped around",
  saturated: "were not exact",
  "shifted-out": "lost bits",
};

/** Lays entries out under the source lines that they belong to. */
class Page {
  readonly width: number;
  /** The column at which source text and entries start. */
  readonly indent: number;
  private readonly source: string;
  private readonly index: LineIndex;
  private readonly lineShift: number;

  constructor(options: RenderOptions, places: readonly Place[]) {
    this.width = widthOf(options);
    this.source = options.source ?? "";
    this.index = new LineIndex(this.source);
    this.lineShift = (options.firstLine ?? 1) - 1;
    const lastLine = places.reduce((last, { line }) => Math.max(last, line), 1) + this.lineShift;
    this.indent = `${lastLine} | `.length;
  }

  underLines<Entry extends Place>(entries: readonly Entry[], render: (entry: Entry) => Markup[]): Markup[] {
    return entries.flatMap((entry, at) => {
      if (entries[at - 1]?.line === entry.line) return render(entry);
      return [...(at === 0 ? [] : [""]), this.sourceLine(entry), ...render(entry)];
    });
  }

  more(amount: number, noun: string): Markup[] {
    return amount > 0 ? paragraph(`… not shown: ${counted(amount, noun)}`, 2, this.width, "dim") : [];
  }

  /** Says why there are no steps, where that is worth saying. */
  idle({ outcome, steps, omitted, decisions }: Explanation): Markup[] {
    if (steps.length + omitted.steps > 0) return [];
    if (outcome === "ok") return paragraph("No number was computed or converted at run time.", 2, this.width);
    const isRejected = outcome === "type-error" && decisions.length > 0;
    return isRejected
      ? paragraph("Nothing: a program runs only once all of it passes the checker.", 2, this.width)
      : [];
  }

  decisions(decisions: readonly Decision[]): Markup[] {
    const { indent, width } = this;
    const widthOfHead = ({ code, type }: Decision): number => measure(`${code}: ${type}`);
    const widest = Math.max(2, ...new Set(decisions.map(widthOfHead).filter((each) => each <= width * MAX_HEAD_SHARE)));
    const column = indent + widest + 2;
    const said = new Set<string>();
    const byLine = decisions.toSorted((a, b) => a.line - b.line);
    return this.underLines(byLine, (decision) => {
      const { kind, code, type, reason, check } = decision;
      // A type's range is given for its first literal only.
      const isNews = check?.passed && !(kind === "literal" && said.has(check.text));
      if (isNews) said.add(check.text);
      const rows = [
        ...paragraph(isNews ? `${reason} ${check.text}` : reason, 0, width - column),
        ...(check?.passed === false ? paragraph(check.text, 0, width - column, "error") : []),
      ];
      const shortened = abridge(code, Math.max(16, width - indent - measure(`: ${type}`)));
      const head = [" ".repeat(indent), styled("code", shortened), ": ", styled("type", type)];
      return hanging(head, indent + widthOfHead(decision), rows, column);
    });
  }

  steps(steps: readonly Step[]): Markup[] {
    const { indent, width } = this;
    return this.underLines(steps, ({ code, count, first, last, losses }) => {
      if (count === 1) return this.run(first, "");
      const total = losses?.total === undefined ? "" : `; in all, the results are ${drift(losses.total)}`;
      const verb = LOSS_VERBS[losses?.first.loss?.kind ?? "truncated"];
      const isHidden = losses !== undefined && !first.loss && !last?.loss;
      return [
        ...paragraph(`\`${code}\` ran ${counted(count, "time")}`, indent, width),
        ...this.run(first, "  first  "),
        ...(isHidden ? this.run(losses.first, "  later  ") : []),
        ...(last ? this.run(last, "  last   ") : []),
        ...(losses ? paragraph(`${counted(losses.count, "run")} ${verb}${total}.`, indent + 2, width, "warning") : []),
      ];
    });
  }

  private run({ operation, result, loss, note }: Run, label: string): Markup[] {
    const { width } = this;
    const column = this.indent + label.length;
    const outcome = result ? ["→ ", typedValue(result)] : styled("error", "→ stops here");
    const outcomeWidth = measure(result ? `→ ${result.text}: ${result.type}` : "→ stops here");
    const sum =
      column + measure(operation) + 1 + outcomeWidth <= width
        ? [[printableLine(operation), " ", outcome]]
        : [...paragraph(operation, 0, width - column), ["  ", outcome]];
    return [
      ...sum.map((row, at) => [
        " ".repeat(this.indent),
        styled("dim", at === 0 ? label : " ".repeat(label.length)),
        row,
      ]),
      ...(loss ? paragraph(loss.text, column + 2, width, "warning") : []),
      ...(note ? paragraph(note, column + 2, width) : []),
    ];
  }

  private sourceLine({ line }: Place): Markup {
    const start = this.index.startOf(line) ?? this.source.length;
    const room = this.width - this.indent;
    const text = this.source.slice(start, this.index.startOf(line + 1)).trim();
    const margin = `${line + this.lineShift} |`.padStart(this.indent - 1);
    return [styled("frame", margin), text === "" ? "" : " ", abridge(printableLine(abridge(text, room)), room)];
  }
}

/** "0.5 too low", from the exact sum less the actual one. */
function drift(total: string): string {
  return `${total.replace("-", "")} too ${total.includes("-") ? "high" : "low"}`;
}

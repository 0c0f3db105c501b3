import { abridge, counted } from "../../../src/diagnostics/wording.ts";
import type { Result, Span, Surprise } from "../../../src/index.ts";
import { button, type Child, element, prose } from "../dom.ts";
import type { Listing } from "../engine/page-wording.ts";
import type { Notice, TracedStep } from "../engine/protocol.ts";

// Pieces that several views share.

const MAX_EXCERPT_LENGTH = 40;

/** A limit or an unsupported feature is no fault of the program, so it is not shown as one. */
export function toneOf({ severity, code }: Notice): "error" | "warning" | "undecided" {
  return code === "unsupported" || code === "limit" ? "undecided" : severity;
}

/** All that a diagnostic says after its headline. Its spans index `source`. */
export function advice({ span, label, related = [], notes = [], help }: Notice, source: string): Child {
  const labelled = ({ start, end }: Span, text: string): Node => {
    const code = abridge(source.slice(start, end), MAX_EXCERPT_LENGTH).replace(/\s+/g, " ");
    return element("p", {}, code.trim() !== "" && [element("code", { class: "excerpt" }, code), " "], prose(text));
  };
  return [
    label !== undefined && labelled(span, label),
    related.map((other) => labelled(other.span, other.label)),
    notes.map((note) => noteOrHelp("Note", note)),
    help !== undefined && noteOrHelp("Help", help),
  ];
}

/** The text may have several lines, and those that are indented are code. */
export function noteOrHelp(lead: "Note" | "Help", text: string): Child {
  const blocks = text.match(/(?:^ {4}.*\n?)+|^.+/gm) ?? [];
  return blocks.map((block, index) =>
    block.startsWith("    ")
      ? element("pre", { class: "help-code" }, block.replace(/^ {4}/gm, "").trimEnd())
      : element("p", {}, index === 0 && element("b", {}, `${lead}: `), prose(block)),
  );
}

export function typedValue({ text, type }: Result): HTMLElement {
  return element("code", { class: "value" }, element("b", {}, text), " ", element("span", { class: "type" }, type));
}

export function surpriseCard({ title, text }: Surprise): HTMLElement {
  return element(
    "div",
    { class: "callout warning" },
    element("p", {}, element("b", {}, "Surprise: ", prose(title))),
    element("p", {}, prose(text)),
  );
}

/** Selects this span of the program. */
export function lineLink({ line, span }: { line: number; span: Span }, onSelect: (span: Span) => void): HTMLElement {
  return button(`Line ${line}`, () => onSelect(span), { class: "link" });
}

/** One of a row of choices. `choose` draws `host` anew, so the focus must be put back on the chosen chip. */
export function choiceChip(host: HTMLElement, label: string, isChosen: boolean, choose: () => void): HTMLElement {
  const onClick = (): void => {
    choose();
    host.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
  };
  return button(label, onClick, { class: "chip", "aria-pressed": String(isChosen) });
}

export function section(title: Child, ...body: Child[]): HTMLElement {
  return element("section", { class: "section" }, element("h3", {}, title), body);
}

export function quietText(text: string): HTMLElement {
  return element("p", { class: "quiet spaced" }, prose(text));
}

export function notShown(amount: number, noun: string): Child {
  return amount > 0 && quietText(`Not shown: ${counted(amount, noun)}.`);
}

/** Logs, events or changes. */
export function listing({ lines, omitted }: Listing, noun: "log" | "event" | "change"): Child {
  const label = `${noun.charAt(0).toUpperCase()}${noun.slice(1)}s`;
  const items = lines.map((line) => element("li", {}, line));
  return [
    items.length > 0 && element("ol", { class: `listing ${noun}s`, "aria-label": label }, items),
    notShown(omitted, `more ${noun}`),
  ];
}

/** How often an operation ran, as far as the trace can tell. */
export function timesRun({ count, isCutShort }: Pick<TracedStep, "count" | "isCutShort">): string {
  return isCutShort ? `at least ${counted(count, "time")}, and then the trace was cut short` : counted(count, "time");
}

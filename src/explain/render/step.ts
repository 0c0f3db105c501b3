import { type Markup, styled, typedValue } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { counted } from "../../diagnostics/wording.ts";
import type { Loss, LossKind, Run, Step } from "../explanation.ts";
import { measure, paragraph } from "./text.ts";

interface Setting {
  readonly indent: number;
  readonly width: number;
  /** Stands for the result of the operation in which the program stopped. */
  readonly stop: string;
}

const VERB_OF_LOSS: Record<LossKind, string> = {
  truncated: "lost digits",
  rounded: "had to round",
  wrapped: "wrapped around",
  saturated: "fell short of the exact result",
  "shifted-out": "lost bits",
};

/** An operation that ran once, in full; one that ran more often, by its first and last runs and its losses. */
export function renderStep({ code, count, first, last, losses }: Step, setting: Setting): Markup[] {
  if (count === 1) return renderRun(first, "", setting);
  const { indent, width } = setting;
  return [
    ...paragraph(`\`${code}\` ran ${counted(count, "time")}`, indent, width),
    ...renderRun(first, "  first  ", setting),
    ...(losses && !first.loss && !last?.loss ? renderRun(losses.first, "  later  ", setting) : []),
    ...(last ? renderRun(last, "  last   ", setting) : []),
    ...(losses ? paragraph(summarize(losses), indent + 2, width, "warning") : []),
  ];
}

function summarize({ count, first, total }: NonNullable<Step["losses"]>): string {
  const runs = `${counted(count, "run")} ${VERB_OF_LOSS[first.loss?.kind ?? "truncated"]}`;
  if (total === undefined) return `${runs}.`;
  if (/^(about )?0$/.test(total)) return `${runs}, and the errors cancel out.`;
  return `${runs}, and came out ${total.replace("-", "")} too ${total.includes("-") ? "high" : "low"} in all.`;
}

function renderRun({ operation, result, loss, note }: Run, label: string, { indent, width, stop }: Setting): Markup[] {
  const column = indent + label.length;
  const outcome = ["→ ", result ? typedValue(result) : styled("error", stop)];
  const fitsOneRow = column + measure(`${operation} → ${result ? `${result.text}: ${result.type}` : stop}`) <= width;
  const rows = fitsOneRow
    ? [[printableLine(operation), " ", outcome]]
    : [...paragraph(operation, 0, width - column), outcome];
  return [
    ...rows.map((row, at) => [" ".repeat(indent), at === 0 ? styled("dim", label) : " ".repeat(label.length), row]),
    ...(loss ? renderLoss(loss, column + 2, width) : []),
    ...(note ? paragraph(note, column + 2, width) : []),
  ];
}

/** Lost digits stand under the same digits of the exact result, point under point. */
function renderLoss({ kind, exact, lost, text }: Loss, indent: number, width: number): Markup[] {
  if (exact === undefined || lost === undefined) return paragraph(text, indent, width, "warning");
  const fate = kind === "truncated" ? "dropped" : `rounded ${lost.startsWith("-") ? "up" : "down"} by`;
  const labelWidth = fate.length + 2;
  const size = lost.replace("-", "");
  const shift = Math.max(0, exact.indexOf(".") - size.indexOf("."));
  if (!exact.includes(".") || indent + labelWidth + Math.max(exact.length, shift + size.length) > width)
    return paragraph(text, indent, width, "warning");
  const margin = " ".repeat(indent);
  return [
    [margin, "exact".padEnd(labelWidth), exact],
    [margin, styled("warning", `${fate.padEnd(labelWidth + shift)}${size}`)],
  ];
}

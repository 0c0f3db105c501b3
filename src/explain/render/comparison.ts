import { lines, type Markup, styled, typedValue } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { type RenderOptions, renderDiagnostics } from "../../diagnostics/render.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Comparison, Form, Preference } from "../compare/comparison.ts";
import { oneLine } from "../source.ts";
import { heading, measure, paragraph, renderSurprise, spaced, widthOf } from "./text.ts";

const DECIDED: Record<Form["decided"], string> = { checker: "by the checker", "run time": "at run time" };
const DECIDED_WIDTH = DECIDED.checker.length + 2;
const REASON_INDENT = 4;

/** The table and the advice; or, if there is no table, the errors. */
export function renderComparison(
  comparison: Comparison,
  options: Pick<RenderOptions, "width" | "path" | "files"> = {},
): Markup {
  const { summary, forms, preference, surprises, assumptions, diagnostics, source } = comparison;
  const width = widthOf(options);
  if (forms.length === 0) return renderDiagnostics(diagnostics, { ...options, source, width });
  return lines(
    spaced([
      summary === undefined ? [] : paragraph(summary, 0, width),
      table(forms, width),
      ...surprises.map((surprise) => renderSurprise(surprise, 0, width)),
      preference ? advice(preference, width) : [],
      assumptions.flatMap(({ message }) => paragraph(`note: ${message}`, 0, width, "dim")),
    ]),
  );
}

/** Three columns, with each reason under its row. Where the columns do not fit, each form gets a row to itself. */
function table(forms: readonly Form[], width: number): Markup[] {
  const rows = forms.map((form) => ({ ...form, code: printableLine(oneLine(form.code)), cell: outcomeCell(form) }));
  const codeWidth = Math.max(...rows.map(({ code }) => measure(code))) + 2;
  const tableWidth = codeWidth + DECIDED_WIDTH + Math.max(...rows.map(({ cell }) => cell.width));
  const hasColumns = tableWidth <= width;
  const body = rows.map(({ code, decided, cell, reason }): Markup[] => {
    const when = DECIDED[decided];
    const margin = " ".repeat(REASON_INDENT);
    const stacked: Markup[] =
      REASON_INDENT + DECIDED_WIDTH + cell.width <= width
        ? [[margin, when.padEnd(DECIDED_WIDTH), cell.markup]]
        : [
            [margin, when],
            [margin, cell.markup],
          ];
    const head: Markup[] = hasColumns
      ? [[styled("code", code), " ".repeat(codeWidth - measure(code)), when.padEnd(DECIDED_WIDTH), cell.markup]]
      : [styled("code", code), ...stacked];
    return [...head, ...paragraph(reason, REASON_INDENT, width)];
  });
  const header = heading(`${"Form".padEnd(codeWidth)}${"Decided".padEnd(DECIDED_WIDTH)}Outcome`);
  const rule = styled("frame", "─".repeat(width));
  return [...(hasColumns ? [header] : []), rule, ...spaced(body), rule];
}

function outcomeCell({ result, error, outcome }: Form): { markup: Markup; width: number } {
  if (result) return { markup: typedValue(result), width: measure(`${result.text}: ${result.type}`) };
  if (outcome === "ok") return { markup: "passes", width: "passes".length };
  if (error === undefined && outcome === "type-error")
    return { markup: styled("error", "none exists"), width: "none exists".length };
  const verb = outcome === "runtime-error" ? "aborts" : outcome.endsWith("error") ? "rejected" : "no verdict";
  const text = error ? `${verb}: ${error.code}` : verb;
  return { markup: styled("error", text), width: text.length };
}

function advice({ code, result, reason }: Preference, width: number): Markup[] {
  const choice =
    code === undefined
      ? "None of them gives a value of this type."
      : `Prefer ${quote(code)}${result ? `, which gives ${result.text}` : ""}.`;
  return [...paragraph(choice, 0, width, "strong"), ...paragraph(reason, 0, width)];
}

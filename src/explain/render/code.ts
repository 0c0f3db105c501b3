import type { Outcome } from "../../diagnostics/codes.ts";
import { lines, type Markup, styled } from "../../diagnostics/markup.ts";
import { type RenderOptions, renderDiagnostics } from "../../diagnostics/render.ts";
import type { CodeExplanation } from "../code.ts";
import { heading, paragraph, spaced, widthOf } from "./text.ts";

const CONSEQUENCE: Record<Outcome, string> = {
  "syntax-error": "A syntax error: nothing is checked, and nothing runs.",
  "type-error": "An error that is found before anything runs.",
  "runtime-error": "A run-time error: the program aborts there.",
  unsupported: "No verdict: the program may be right or wrong.",
  limit: "No verdict: the program may be right or wrong.",
  ok: "A warning from `cadnum check`: the program is valid.",
};

export function renderCodeExplanation(entry: CodeExplanation, options: Pick<RenderOptions, "width"> = {}): Markup {
  const { code, outcome, title, text, example, args, diagnostics, remedy, mended } = entry;
  const width = widthOf(options);
  const listing = (source: string): Markup[] => source.split("\n").map((row) => ["    ", styled("code", row)]);
  const before = [
    [...paragraph(`${code}: ${title}`, 0, width, "strong"), ...paragraph(CONSEQUENCE[outcome], 0, width, "dim")],
    paragraph(text, 0, width),
    [heading(args ? `Example, run with the arguments ${args.join(" ")}` : "Example")],
    listing(example),
  ];
  const after = [[heading("What to do")], paragraph(remedy, 0, width), listing(mended)];
  return [
    lines([...spaced(before), ""]),
    renderDiagnostics(diagnostics, { source: example, width }),
    lines(["", ...spaced(after)]),
  ];
}

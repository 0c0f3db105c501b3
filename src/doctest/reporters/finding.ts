import { type ExcerptRow, excerpt, type Mark } from "../../diagnostics/excerpt.ts";
import { wrapText } from "../../diagnostics/layout.ts";
import { type Markup, styled } from "../../diagnostics/markup.ts";
import { printable, printableLine } from "../../diagnostics/printable.ts";
import type { Finding, Quote } from "../report.ts";

/** Laid out like a diagnostic. The document's own lines come first, then those of any other file. */
export function renderFinding(finding: Finding, place: string, width: number): Markup[] {
  const { message, code, notes = [], help, quotes } = finding;
  const digits = String(Math.max(1, ...quotes.map(({ line }) => line))).length;
  const indent = " ".repeat(digits);
  const rule = styled("frame", `${indent} |`);
  const hanging = (head: Markup, hang: number, text: string, paint: (row: string) => Markup): Markup[] =>
    wrapText(text, width - hang).map((row, i) => [i === 0 ? head : " ".repeat(hang), paint(row)]);
  const remark = (kind: "note" | "help", text: string): Markup[] => {
    const head = [styled("frame", `${indent} = `), styled("strong", `${kind}: `)];
    return hanging(head, `${indent} = ${kind}: `.length, printable(text), (row) => row);
  };
  const framed = ({ margin, content }: ExcerptRow): Markup => {
    if (margin === "gap") return styled("frame", `${indent} :`);
    return [margin === undefined ? rule : styled("frame", `${String(margin).padStart(digits)} |`), " ", content];
  };

  const excerpts = [...new Set([undefined, ...quotes.map(({ file }) => file)])].flatMap((file) => {
    const own = quotes.filter((quote) => quote.file === file);
    const heading = file === undefined ? [] : [[styled("frame", `${indent}::: `), printableLine(file)]];
    const rows = excerptOf(own, quotes[0], width - digits - " | ".length).map(framed);
    return own.length === 0 ? [] : [...heading, rule, ...rows];
  });
  const remarks = [...notes.flatMap((note) => remark("note", note)), ...(help ? remark("help", help) : [])];
  const title = code ? `failed[${code}]` : "failed";
  return [
    ...hanging([styled("error", title), ": "], title.length + 2, printableLine(message), (row) =>
      styled("strong", row),
    ),
    [styled("frame", `${indent}--> `), place],
    ...excerpts,
    ...(remarks.length > 0 ? [rule, ...remarks] : []),
  ];
}

/** Joins the quoted lines into one text, each of them once. */
function excerptOf(quotes: readonly Quote[], main: Quote | undefined, width: number): ExcerptRow[] {
  let source = "";
  let last: { quote: Quote; offset: number } | undefined;
  const marks = quotes
    .toSorted((a, b) => a.line - b.line)
    .map((quote): Mark => {
      const { line, text, span, label } = quote;
      if (last?.quote.line !== line || last.quote.text !== text) {
        last = { quote, offset: source.length };
        source += `${text}\n`;
      }
      const shifted = { start: last.offset + span.start, end: last.offset + span.end };
      const look = quote === main ? ({ style: "error", underline: "^" } as const) : SECONDARY;
      return { span: shifted, line, endLine: line, label, ...look };
    });
  return excerpt(source, marks, width);
}

const SECONDARY = { style: "frame", underline: "-" } as const;

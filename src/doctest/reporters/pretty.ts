import { excerpt, type Mark } from "../../diagnostics/excerpt.ts";
import { wrap } from "../../diagnostics/layout.ts";
import { lines, type Markup, paintAnsi, paintPlain, styled } from "../../diagnostics/markup.ts";
import { printable, printableLine } from "../../diagnostics/printable.ts";
import { plural } from "../../diagnostics/wording.ts";
import { type DocumentReport, type Finding, type Quote, summarize, unwantedSkips } from "../report.ts";
import { describeSummary, type ReporterOptions } from "./common.ts";

export interface PrettyOptions extends ReporterOptions {
  /** Whether to use a terminal's colours. */
  readonly color?: boolean | undefined;
  /** Columns to fit. Without it, text is not wrapped. */
  readonly width?: number | undefined;
}

const MIN_WIDTH = 40;
/** Past this many, a failure takes one line. */
const MAX_FAILURES_IN_FULL = 200;
const MAX_FINDINGS_OF_A_FAILURE = 5;

/** For people: the skips, then each failure with the file's own lines, then the summary. */
export function reportPretty(reports: readonly DocumentReport[], options: PrettyOptions = {}): string {
  const { strict, color } = options;
  const width = Math.max(options.width ?? Number.POSITIVE_INFINITY, MIN_WIDTH);
  const examples = reports.flatMap(({ path, examples }) => examples.map((example) => ({ path, ...example })));
  const placeOf = (path: string, line: number): string => `${printableLine(path)}:${line}`;

  const skips = examples.flatMap(({ path, skipped }) =>
    skipped.map(({ line, reason, message }) => [
      styled(strict && reason !== "ignore" ? "error" : "dim", `skipped[${reason}]`),
      ` ${placeOf(path, line)}: ${printableLine(message)}`,
    ]),
  );
  const failures = examples.flatMap(({ path, failures }) =>
    failures.map((failure) => ({ place: placeOf(path, failure.line), ...failure })),
  );
  const inFull = failures
    .slice(0, MAX_FAILURES_IN_FULL)
    .flatMap(({ place, findings }) =>
      findings.slice(0, MAX_FINDINGS_OF_A_FAILURE).map((finding) => renderFinding(finding, place, width)),
    );
  const inBrief = failures
    .slice(MAX_FAILURES_IN_FULL)
    .map(({ place, message }) => [styled("error", "failed"), ` ${place}: ${printableLine(message)}`]);
  const errors = reports.flatMap(({ path, error }) =>
    error ? [[styled("error", "not verified"), ` ${printableLine(`${path}: ${error.message}`)}`]] : [],
  );

  const denied = strict ? examples.flatMap(unwantedSkips).length : 0;
  const stale = failures.flatMap(({ findings }) => findings).filter(({ update }) => update).length;
  const isGood = failures.length + errors.length + denied === 0;
  const conclusion = [
    styled(isGood ? "success" : "strong", describeSummary(summarize(reports))),
    ...(denied > 0 ? [`--strict fails on ${plural(denied, "skip")}. Mark a fence \`ignore\` to leave it out.`] : []),
    ...(stale > 0 ? [`--update can rewrite ${plural(stale, "claim")}.`] : []),
  ];
  const blocks = [skips, ...inFull, inBrief, errors, conclusion].filter((rows) => rows.length > 0);
  return blocks.map((rows) => (color ? paintAnsi : paintPlain)(lines(rows))).join("\n");
}

function renderFinding({ message, code, help, quotes }: Finding, place: string, width: number): Markup[] {
  const digits = String(Math.max(1, ...quotes.map(({ line }) => line))).length;
  const indent = " ".repeat(digits);
  const rule = styled("frame", `${indent} |`);
  const hanging = (head: Markup, hang: number, text: string, paint: (row: string) => Markup): Markup[] =>
    wrap(text, width - hang).map((row, i) => [i === 0 ? head : " ".repeat(hang), paint(row)]);

  const title = code ? `failed[${code}]` : "failed";
  const helpHead = [styled("frame", `${indent} = `), styled("strong", "help: ")];
  return [
    ...hanging([styled("error", title), ": "], title.length + 2, printableLine(message), (row) =>
      styled("strong", row),
    ),
    [styled("frame", `${indent}--> `), place],
    rule,
    ...excerptOf(quotes, width - digits - " | ".length).map(({ margin, content }) => {
      if (margin === "gap") return styled("frame", `${indent} :`);
      return [margin === undefined ? rule : styled("frame", `${String(margin).padStart(digits)} |`), " ", content];
    }),
    ...(help ? [rule, ...hanging(helpHead, `${indent} = help: `.length, printable(help), (row) => row)] : []),
  ];
}

/** Joins the quoted lines into one text, each of them once. */
function excerptOf(quotes: readonly Quote[], width: number): ReturnType<typeof excerpt> {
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
      const look = quote === quotes[0] ? ({ style: "error", underline: "^" } as const) : SECONDARY;
      return { span: shifted, line, endLine: line, label, ...look };
    });
  return excerpt(source, marks, width);
}

const SECONDARY = { style: "frame", underline: "-" } as const;

import { lines, type Markup, paintAnsi, paintPlain, styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import { plural } from "../../diagnostics/wording.ts";
import { type DocumentReport, type ExampleSkip, isUnwanted, SKIP_REASONS, unwantedUnread } from "../report.ts";
import { conclusionOf, describeMended, describeUnread, type ReporterOptions } from "./common.ts";
import { renderFinding } from "./finding.ts";

export interface PrettyOptions extends ReporterOptions {
  /** Whether to list the skips and the unread comments, and not only count them. */
  readonly verbose?: boolean | undefined;
  /** Whether to use a terminal's colours. */
  readonly color?: boolean | undefined;
  /** Columns to fit. Without it, text is not wrapped. */
  readonly width?: number | undefined;
}

const MIN_WIDTH = 40;
/** Past this many, a failure takes one line. */
const MAX_FAILURES_IN_FULL = 200;
const MAX_FINDINGS_OF_A_FAILURE = 5;

/** For people, who see the end first: the skips, then each failure with the file's own lines, then the summary. */
export function reportPretty(reports: readonly DocumentReport[], options: PrettyOptions = {}): string {
  const { verbose = false, color, mended = [] } = options;
  const width = Math.max(options.width ?? Number.POSITIVE_INFINITY, MIN_WIDTH);
  const examples = reports.flatMap(({ path, examples }) => examples.map((example) => ({ path, ...example })));
  const placeOf = (path: string, line: number, name: string | undefined): string =>
    printableLine(`${path}:${line}${name === undefined ? "" : ` (${name})`}`);

  const skips = examples.flatMap(({ path, name, skipped }) =>
    skipped.map((skip) => ({ place: placeOf(path, skip.line, name), ...skip })),
  );
  const unwanted = skips.filter((skip) => isUnwanted(skip, options));
  const allowed = skips.filter((skip) => !isUnwanted(skip, options));
  const listed = (chosen: typeof skips, style: "dim" | "error"): Markup[] =>
    chosen.map(({ place, reason, message }) => [
      styled(style, `skipped[${reason}]`),
      ` ${place}: ${printableLine(message)}`,
    ]);
  const counts = `Skips: ${countByReason(skips)}.${verbose || allowed.length === 0 ? "" : " --verbose lists them."}`;

  const unread = examples.flatMap((example) => {
    const failing = new Set(unwantedUnread(example, options));
    return (example.unread ?? []).map((each) => {
      const row = ` ${placeOf(example.path, each.line, undefined)}: ${printableLine(describeUnread(each))}`;
      return { fails: failing.has(each), row: [styled(failing.has(each) ? "error" : "dim", "unread"), row] };
    });
  });
  const failingUnread = unread.filter(({ fails }) => fails).length;

  const failures = examples.flatMap(({ path, name, failures }) =>
    failures.map((failure) => ({ place: placeOf(path, failure.line, name), ...failure })),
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

  const stale = failures.flatMap(({ findings }) => findings).filter(({ update }) => update).length;
  const [summary = "", ...remarks] = conclusionOf(reports, options);
  const notes = reports
    .flatMap(({ notes = [] }) => notes)
    .map(({ file, line, message }) => printableLine(`${file}:${line}: ${message}`));
  const isGood = failures.length + errors.length + unwanted.length + failingUnread + remarks.length === 0;
  const flag = options.strict ? "--strict" : "--fail-on";
  const conclusion = [
    styled(isGood ? "success" : "strong", summary),
    ...remarks,
    ...(unwanted.length > 0 && !reports.every(({ isTestFile }) => isTestFile)
      ? [`${flag} fails on ${plural(unwanted.length, "skip")}. Mark a fence \`ignore\` to leave it out.`]
      : []),
    ...(failingUnread > 0 ? [`--fail-on fails on ${plural(failingUnread, "unread comment")}.`] : []),
    ...(!verbose && unread.length > failingUnread
      ? ["--verbose lists the comments that look like claims and were not read."]
      : []),
    ...(stale > 0 ? [`--update can rewrite ${plural(stale, "claim")}.`] : []),
  ];
  const blocks = [
    [...(verbose ? listed(allowed, "dim") : []), ...(skips.length > 0 ? [counts] : [])],
    mended.map((entry) => [styled("success", "mended"), printableLine(` ${entry.file}: ${describeMended(entry)}`)]),
    [...new Set(notes)].map((note) => [styled("strong", "note"), ` ${note}`]),
    listed(unwanted, "error"),
    unread.filter(({ fails }) => fails || verbose).map(({ row }) => row),
    ...inFull,
    inBrief,
    errors,
    conclusion,
  ];
  return blocks
    .filter((rows) => rows.length > 0)
    .map((rows) => (color ? paintAnsi : paintPlain)(lines(rows)))
    .join("\n");
}

function countByReason(skips: readonly ExampleSkip[]): string {
  return [...SKIP_REASONS, "known"]
    .map((reason) => ({ reason, count: skips.filter((skip) => skip.reason === reason).length }))
    .filter(({ count }) => count > 0)
    .map(({ reason, count }) => `${count} ${reason}`)
    .join(", ");
}

import { plural, quote } from "../../diagnostics/wording.ts";
import type { BaselineEntry } from "../baseline/format.ts";
import { type DocumentReport, type ExampleSkip, type SkipPolicy, summarize, type UnreadComment } from "../report.ts";
import { countTests, describeSkippedTests } from "./test-summary.ts";

export interface ReporterOptions extends SkipPolicy {
  /** The entries of a baseline that no longer fail. */
  readonly mended?: readonly BaselineEntry[] | undefined;
  /** How many files were not run as examples, since tests import or read them. */
  readonly usedByTests?: number | undefined;
}

export function describeSkip({ reason, message }: ExampleSkip): string {
  return `skipped (${reason}): ${message}`;
}

export function describeUnread({ comment, actual, help }: UnreadComment): string {
  return `${quote(`// ${comment}`)} is not read as a claim. Cadence gives ${actual}; ${help}`;
}

export function describeMended({ fault, subject, count = 1 }: BaselineEntry): string {
  return `${quote(subject)} (${fault}${count > 1 ? `, ${count} times` : ""})`;
}

/** The summary, and then whatever a reader who sees no failure could miss. */
export function conclusionOf(
  reports: readonly DocumentReport[],
  { mended = [], usedByTests = 0 }: ReporterOptions,
): string[] {
  const tests = reports.filter(({ isTestFile }) => isTestFile);
  const {
    files,
    passed,
    failed,
    skipped,
    claims,
    unread = 0,
  } = summarize(reports.filter(({ isTestFile }) => !isTestFile));
  const examples = `${plural(passed + failed + skipped, "example")} in ${plural(files, "file")}`;
  const unreadNote = unread > 0 ? ` ${plural(unread, "comment")} unread.` : "";
  const hasKnown = reports.some((report) =>
    report.examples.some((example) => example.skipped.some(({ reason }) => reason === "known")),
  );
  const hasExamples = files > 0 || tests.length === 0;
  const gone = mended.reduce((sum, { count = 1 }) => sum + count, 0);
  return [
    ...(tests.length > 0 ? [countTests(tests, usedByTests)] : []),
    ...(hasExamples
      ? [
          `${examples}: ${passed} passed, ${failed} failed, ${skipped} skipped. ${plural(claims, "claim")} held.${unreadNote}`,
        ]
      : []),
    ...(hasExamples && passed + failed + claims === 0 && !hasKnown
      ? ["Nothing was verified: no example passed, and no claim held."]
      : []),
    ...(gone > 0 ? [`${plural(gone, "known failure")} mended. --write-baseline brings the baseline up to date.`] : []),
    ...describeSkippedTests(tests),
  ];
}

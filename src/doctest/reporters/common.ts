import { plural, quote } from "../../diagnostics/wording.ts";
import type { BaselineEntry } from "../baseline/format.ts";
import { type DocumentReport, type ExampleSkip, type SkipPolicy, summarize } from "../report.ts";

export interface ReporterOptions extends SkipPolicy {
  /** The entries of a baseline that no longer fail. */
  readonly mended?: readonly BaselineEntry[] | undefined;
}

export function describeSkip({ reason, message }: ExampleSkip): string {
  return `skipped (${reason}): ${message}`;
}

export function describeMended({ fault, subject, count = 1 }: BaselineEntry): string {
  return `${quote(subject)} (${fault}${count > 1 ? `, ${count} times` : ""})`;
}

/** The summary, and then whatever a reader who sees no failure could miss. */
export function conclusionOf(reports: readonly DocumentReport[], { mended = [] }: ReporterOptions): string[] {
  const { files, passed, failed, skipped, claims } = summarize(reports);
  const examples = `${plural(passed + failed + skipped, "example")} in ${plural(files, "file")}`;
  const hasKnown = reports.some((report) =>
    report.examples.some((example) => example.skipped.some(({ reason }) => reason === "known")),
  );
  const gone = mended.reduce((sum, { count = 1 }) => sum + count, 0);
  return [
    `${examples}: ${passed} passed, ${failed} failed, ${skipped} skipped. ${plural(claims, "claim")} held.`,
    ...(passed + failed + claims === 0 && !hasKnown
      ? ["Nothing was verified: no example passed, and no claim held."]
      : []),
    ...(gone > 0 ? [`${plural(gone, "known failure")} mended. --write-baseline brings the baseline up to date.`] : []),
  ];
}

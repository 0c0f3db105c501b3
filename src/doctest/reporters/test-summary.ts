import { printableLine } from "../../diagnostics/printable.ts";
import { plural } from "../../diagnostics/wording.ts";
import type { DocumentReport, ExampleSkip } from "../report.ts";
import { summarize } from "../report.ts";

/** The line that counts the tests of test files. */
export function countTests(reports: readonly DocumentReport[], usedByTests: number): string {
  const { files, passed, failed, skipped } = summarize(reports);
  const used = usedByTests > 0 ? ` They use ${plural(usedByTests, "more file")}, not run as examples.` : "";
  return `${plural(passed + failed + skipped, "test")} in ${plural(files, "file")}: ${passed} passed, ${failed} failed, ${skipped} skipped.${used}`;
}

/** A line on the commonest reason why tests were skipped, and on what would mend that; none if no test was. */
export function describeSkippedTests(reports: readonly DocumentReport[]): string[] {
  const skips = reports.flatMap(({ examples }) =>
    examples.flatMap(({ skipped }) => skipped.find(({ reason }) => reason === "unsupported") ?? []),
  );
  const byCause = new Map<string, ExampleSkip[]>();
  for (const skip of skips) {
    const cause = skip.feature ?? skip.message;
    if (!byCause.get(cause)?.push(skip)) byCause.set(cause, [skip]);
  }
  const [commonest] = [...byCause].sort(([, a], [, b]) => b.length - a.length);
  if (commonest === undefined) return [];
  const [cause, group] = commonest;
  const share = group.length < skips.length ? `, ${group.length} of them` : "";
  const help = group.find((skip) => skip.help)?.help ?? "run them with `flow test`";
  const subject = `${plural(skips.length, "test")} ${skips.length === 1 ? "was" : "were"} skipped`;
  return [printableLine(`${subject}${share} for ${cause}: ${help}.`)];
}

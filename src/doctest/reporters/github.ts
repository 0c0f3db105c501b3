import { type Annotation, annotate } from "../../diagnostics/github.ts";
import { type DocumentReport, unwantedSkips, unwantedUnread } from "../report.ts";
import { conclusionOf, describeMended, describeSkip, describeUnread, type ReporterOptions } from "./common.ts";

/** GitHub Actions workflow commands: one annotation for each failure, and then the summary. */
export function reportGithub(reports: readonly DocumentReport[], options: ReporterOptions = {}): string {
  const annotations = reports.flatMap(({ path, examples, error }) => {
    const findings = examples.flatMap((example) => [
      ...example.failures,
      ...unwantedSkips(example, options).map((skip) => ({ line: skip.line, message: describeSkip(skip) })),
      ...unwantedUnread(example, options).map((each) => ({ line: each.line, message: describeUnread(each) })),
    ]);
    return (error ? [{ line: 1, message: error.message }] : findings).map(
      ({ line, message }): Annotation => ({ level: "error", file: path, line, title: "cadnum", message }),
    );
  });
  const notices = (options.mended ?? []).map((entry): Annotation => {
    const message = `mended: ${describeMended(entry)}`;
    return { level: "notice", file: entry.file, line: 1, title: "cadnum", message };
  });
  const notes = reports.flatMap(({ notes = [] }) =>
    notes.map((note): Annotation => ({ level: "notice", title: "cadnum", ...note })),
  );
  return [...annotate([...annotations, ...notices, ...notes]), ...conclusionOf(reports, options), ""].join("\n");
}

import { type Annotation, annotate } from "../../diagnostics/github.ts";
import { type DocumentReport, summarize, unwantedSkips } from "../report.ts";
import { describeSkip, describeSummary, type ReporterOptions } from "./common.ts";

/** GitHub Actions workflow commands: one annotation for each failure, and then the summary. */
export function reportGithub(reports: readonly DocumentReport[], { strict }: ReporterOptions = {}): string {
  const annotations = reports.flatMap(({ path, examples, error }) => {
    const findings = examples.flatMap((example) => [
      ...example.failures,
      ...(strict ? unwantedSkips(example) : []).map((skip) => ({ line: skip.line, message: describeSkip(skip) })),
    ]);
    return (error ? [{ line: 1, message: error.message }] : findings).map(
      ({ line, message }): Annotation => ({ level: "error", file: path, line, title: "cadnum", message }),
    );
  });
  return [...annotate(annotations), describeSummary(summarize(reports)), ""].join("\n");
}

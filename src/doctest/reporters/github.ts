import { printable } from "../../diagnostics/printable.ts";
import { type DocumentReport, summarize, unwantedSkips } from "../report.ts";
import { describeSkip, describeSummary, type ReporterOptions } from "./common.ts";

/** GitHub Actions workflow commands: one annotation for each failure, and then the summary. */
export function reportGithub(reports: readonly DocumentReport[], { strict }: ReporterOptions = {}): string {
  const annotations = reports.flatMap(({ path, examples, error }) => {
    const findings = examples.flatMap((example) => [
      ...example.failures,
      ...(strict ? unwantedSkips(example) : []).map((skip) => ({ line: skip.line, message: describeSkip(skip) })),
    ]);
    const file = percentEncode(path, /[%\r\n:,]/g);
    return (error ? [{ line: 1, message: error.message }] : findings).map(
      ({ line, message }) => `::error file=${file},line=${line},title=cadnum::${percentEncode(message, /[%\r\n]/g)}`,
    );
  });
  return [...annotations, describeSummary(summarize(reports)), ""].join("\n");
}

/** The runner decodes only the characters that would end the command or the property. */
function percentEncode(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}

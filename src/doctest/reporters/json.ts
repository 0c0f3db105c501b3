import { printableJson } from "../../diagnostics/printable.ts";
import { type DocumentReport, summarize } from "../report.ts";

export function reportJson(reports: readonly DocumentReport[]): string {
  const examples = reports.flatMap(({ path, examples }) => examples.map((example) => ({ file: path, ...example })));
  const errors = reports.flatMap(({ path, error }) => (error ? [{ file: path, ...error }] : []));
  const document = {
    summary: summarize(reports),
    failures: examples.flatMap(({ file, failures }) => failures.map(({ line, message }) => ({ file, line, message }))),
    skipped: examples.flatMap(({ file, skipped }) => skipped.map((skip) => ({ file, ...skip }))),
    ...(errors.length > 0 && { errors }),
  };
  return `${printableJson(document)}\n`;
}

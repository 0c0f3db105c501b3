import { printableJson } from "../../diagnostics/printable.ts";
import { type DocumentReport, summarize } from "../report.ts";
import type { ReporterOptions } from "./common.ts";

export function reportJson(reports: readonly DocumentReport[], { mended }: ReporterOptions = {}): string {
  const examples = reports.flatMap(({ path, examples }) => examples.map((example) => ({ file: path, ...example })));
  const errors = reports.flatMap(({ path, error }) => (error ? [{ file: path, ...error }] : []));
  const document = {
    summary: summarize(reports),
    failures: examples.flatMap(({ file, name, failures }) =>
      failures.map(({ line, message }) => ({ file, line, name, message })),
    ),
    skipped: examples.flatMap(({ file, name, skipped }) => skipped.map((skip) => ({ file, name, ...skip }))),
    ...(mended && { mended }),
    ...(errors.length > 0 && { errors }),
  };
  return `${printableJson(document)}\n`;
}

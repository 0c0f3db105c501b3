import { printableJson } from "../../diagnostics/printable.ts";
import { type DocumentReport, summarize } from "../report.ts";
import type { ReporterOptions } from "./common.ts";

export function reportJson(reports: readonly DocumentReport[], { mended, usedByTests }: ReporterOptions = {}): string {
  const examples = reports.flatMap(({ path, examples }) => examples.map((example) => ({ file: path, ...example })));
  const errors = reports.flatMap(({ path, error }) => (error ? [{ file: path, ...error }] : []));
  const notes = reports.flatMap((report) => report.notes ?? []);
  const document = {
    summary: summarize(reports),
    failures: examples.flatMap(({ file, name, failures }) =>
      failures.map(({ line, message }) => ({ file, line, name, message })),
    ),
    skipped: examples.flatMap(({ file, name, skipped }) => skipped.map((skip) => ({ file, name, ...skip }))),
    unread: examples.flatMap(({ file, unread = [] }) =>
      unread.map(({ line, comment, actual }) => ({ file, line, comment, actual })),
    ),
    ...(notes.length > 0 && { notes }),
    ...(usedByTests ? { usedByTests } : {}),
    ...(mended && { mended }),
    ...(errors.length > 0 && { errors }),
  };
  return `${printableJson(document)}\n`;
}

import { plural } from "../../diagnostics/wording.ts";
import type { ExampleSkip, TestSummary } from "../report.ts";

export interface ReporterOptions {
  /** Whether skips, other than `ignore`, count as failures. */
  readonly strict?: boolean | undefined;
}

export function describeSkip({ reason, message }: ExampleSkip): string {
  return `skipped (${reason}): ${message}`;
}

export function describeSummary({ files, passed, failed, skipped, claims }: TestSummary): string {
  const examples = `${plural(passed + failed + skipped, "example")} in ${plural(files, "file")}`;
  return `${examples}: ${passed} passed, ${failed} failed, ${skipped} skipped. ${plural(claims, "claim")} held.`;
}

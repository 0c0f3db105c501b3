import type { Code } from "../diagnostics/codes.ts";
import type { LimitName } from "../diagnostics/limits.ts";
import type { Edit } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";

/** What the verifier found in one file, as plain data. Lines are the file's own, from 1. */
export interface DocumentReport {
  path: string;
  examples: ExampleReport[];
  /** Why the file was not verified at all. */
  error?: { message: string; limit?: LimitName };
}

export interface ExampleReport {
  /** Of the opening fence. */
  line: number;
  /** `skipped` if nothing in it failed and any of it was skipped. */
  status: "passed" | "failed" | "skipped";
  /** How many of its claims held. */
  claims: number;
  failures: ExampleFailure[];
  skipped: ExampleSkip[];
}

/** All that is wrong with one statement. */
export interface ExampleFailure {
  /** The statement's first line. */
  line: number;
  message: string;
  findings: Finding[];
}

/** A claim that does not hold, or an error that no claim announces. */
export interface Finding {
  message: string;
  /** Of the Cadence error, if there is one. */
  code?: Code;
  limit?: LimitName;
  help?: string;
  /** Where to look, the main place first. Empty after the first thousand findings of a file. */
  quotes: Quote[];
  /** What makes a wrong value or type claim true. */
  update?: Edit;
}

/** A line of the file, or part of a long one, with a stretch of it marked. */
export interface Quote {
  line: number;
  text: string;
  /** Offsets in `text`. */
  span: Span;
  label?: string;
}

export type SkipReason = "signature" | "unsupported" | "fragment" | "counterexample" | "ignore";

export interface ExampleSkip {
  /** The opening fence, or the statement when it alone is skipped. */
  line: number;
  reason: SkipReason;
  message: string;
  /** With `unsupported`: the first missing feature. */
  feature?: string;
}

export interface TestSummary {
  files: number;
  passed: number;
  failed: number;
  skipped: number;
  claims: number;
}

export function summarize(reports: readonly DocumentReport[]): TestSummary {
  const summary = { files: reports.length, passed: 0, failed: 0, skipped: 0, claims: 0 };
  for (const { status, claims } of reports.flatMap(({ examples }) => examples)) {
    summary[status]++;
    summary.claims += claims;
  }
  return summary;
}

/** The skips that `--strict` fails on. */
export function unwantedSkips({ skipped }: ExampleReport): ExampleSkip[] {
  return skipped.filter(({ reason }) => reason !== "ignore");
}

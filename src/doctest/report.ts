import type { Code, LimitName } from "../diagnostics/codes.ts";
import type { Edit } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";

/** What the verifier found in one file, as plain data. Lines are the file's own, from 1. */
export interface DocumentReport {
  path: string;
  examples: ExampleReport[];
  /** Its examples are test functions. */
  isTestFile?: true;
  /** What a reader should know, though nothing failed for it. */
  notes?: { file: string; line: number; message: string }[];
  /** Why the file was not verified at all. */
  error?: { message: string; limit?: LimitName };
}

export interface ExampleReport {
  /** Of the opening fence. */
  line: number;
  /** Of an example that has one, such as a test function. */
  name?: string;
  /** Its first line of code, by which a baseline knows it. */
  opening?: string;
  /** How long it took, if the verifier was given a clock. */
  milliseconds?: number;
  /** `skipped` if nothing in it failed and any of it was skipped. */
  status: "passed" | "failed" | "skipped";
  /** How many of its claims held. */
  claims: number;
  failures: ExampleFailure[];
  skipped: ExampleSkip[];
  /** Absent if there are none. */
  unread?: UnreadComment[];
  /** The errors that are why it is skipped. An earlier release may have failed it for them, and a baseline may list them. */
  excused?: Pick<Finding, "subject" | "code">[];
}

/** A comment that looks like a claim, and that cadnum can neither read nor see to agree. */
export interface UnreadComment {
  line: number;
  /** Its line, without the slashes. */
  comment: string;
  /** What Cadence gives. */
  actual: string;
  /** The wording that would make it a claim. */
  help: string;
  /** The line of code and the comment, by which a baseline knows it. */
  subject: string;
  /** Set where a baseline lists it. */
  isKnown?: true;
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
  notes?: string[];
  help?: string;
  /** The line of code and the claim, without their place or layout, by which a baseline knows it. */
  subject?: string;
  /** Where to look, the main place first. Empty after the first thousand findings of a file. */
  quotes: Quote[];
  /** What makes a wrong value or type claim true. */
  update?: Edit;
}

/** A line of the file, or part of a long one, with a stretch of it marked. */
export interface Quote {
  /** Where that is not the document: an imported file, or one that a fence names. */
  file?: string;
  line: number;
  text: string;
  /** Offsets in `text`. */
  span: Span;
  label?: string;
}

export const SKIP_REASONS = ["unsupported", "fragment", "signature", "counterexample", "ignore"] as const;

/** `known` is a failure that a baseline lists. */
export type SkipReason = (typeof SKIP_REASONS)[number] | "known";

export interface ExampleSkip {
  /** The opening fence, or the statement when it alone is skipped. */
  line: number;
  reason: SkipReason;
  message: string;
  /** With `unsupported`: the first missing feature. */
  feature?: string;
  /** What would let it run. */
  help?: string;
}

export interface TestSummary {
  files: number;
  passed: number;
  failed: number;
  skipped: number;
  claims: number;
  /** Absent if there are none. */
  unread?: number;
}

export function summarize(reports: readonly DocumentReport[]): TestSummary {
  const summary = { files: reports.length, passed: 0, failed: 0, skipped: 0, claims: 0 };
  for (const { status, claims } of reports.flatMap(({ examples }) => examples)) {
    summary[status]++;
    summary.claims += claims;
  }
  const unread = reports.flatMap(({ examples }) => examples).reduce((sum, each) => sum + (each.unread?.length ?? 0), 0);
  return unread > 0 ? { ...summary, unread } : summary;
}

export function statusOf({ failures, skipped }: Pick<ExampleReport, "failures" | "skipped">): ExampleReport["status"] {
  return failures.length > 0 ? "failed" : skipped.length > 0 ? "skipped" : "passed";
}

/** One statement's message names this many of its findings. */
const MAX_FINDINGS_NAMED = 5;

export function failureOf(line: number, findings: Finding[]): ExampleFailure {
  const messages = findings.slice(0, MAX_FINDINGS_NAMED).map(({ message }) => message);
  const rest = findings.length - messages.length;
  return { line, message: [...messages, ...(rest > 0 ? [`and ${rest} more`] : [])].join("; "), findings };
}

export const FAIL_ON = [...SKIP_REASONS, "unread"] as const;

export type FailOn = SkipReason | "unread";

/** Which skips count as failures, and whether unread comments do. */
export interface SkipPolicy {
  /** All but those that were asked for, with `ignore` or a baseline. */
  readonly strict?: boolean | undefined;
  readonly failOn?: readonly FailOn[] | undefined;
}

export function isUnwanted({ reason }: ExampleSkip, { strict = false, failOn = [] }: SkipPolicy): boolean {
  return failOn.includes(reason) || (strict && reason !== "ignore" && reason !== "known");
}

export function unwantedSkips({ skipped }: ExampleReport, policy: SkipPolicy): ExampleSkip[] {
  return skipped.filter((skip) => isUnwanted(skip, policy));
}

/** `strict` does not ask for these, since they are only a guess at what a comment means. */
export function unwantedUnread({ unread = [] }: ExampleReport, { failOn = [] }: SkipPolicy): UnreadComment[] {
  return failOn.includes("unread") ? unread.filter(({ isKnown }) => !isKnown) : [];
}

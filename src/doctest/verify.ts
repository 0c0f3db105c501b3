import {
  DEFAULT_EXAMPLE_MAX_STEPS,
  isLargerThan,
  type LimitName,
  limit,
  MAX_FINDINGS,
  MAX_MARKDOWN_BYTES,
  MAX_SOURCE_BYTES,
} from "../diagnostics/limits.ts";
import { applyEdits } from "../diagnostics/problem.ts";
import { PageVerifier } from "./page.ts";
import { type Page, readMarkdown } from "./reading/markdown.ts";
import type { DocumentReport, ExampleReport } from "./report.ts";

export type DocumentFormat = "md" | "mdx" | "cdc";

export interface VerifyOptions {
  /** What the report calls the document. */
  readonly path: string;
  /** By default the one that the path ends in, or else `md`. */
  readonly format?: DocumentFormat | undefined;
  /** How much work each example may do. */
  readonly maxSteps?: number | undefined;
  /** Called before each example, with how many are done and how many there are. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface DocumentUpdate {
  text: string;
  /** How many claims were rewritten. */
  updated: number;
  /** On the new text. */
  report: DocumentReport;
}

export function formatOf(path: string): DocumentFormat {
  return /\.cdc$/i.test(path) ? "cdc" : /\.mdx$/i.test(path) ? "mdx" : "md";
}

/** Checks and runs the examples in a page of Markdown or a Cadence file, and tests the claims in their comments. */
export function verifyDocument(text: string, options: VerifyOptions): DocumentReport {
  const { path, format = formatOf(path), maxSteps = DEFAULT_EXAMPLE_MAX_STEPS, onProgress } = options;
  const isCadence = format === "cdc";
  const beyond = (name: LimitName): DocumentReport => {
    const { message } = limit(name, { start: 0, end: 0 });
    return { path, examples: [], error: { message, limit: name } };
  };
  if (isLargerThan(text, isCadence ? MAX_SOURCE_BYTES : MAX_MARKDOWN_BYTES)) {
    return beyond(isCadence ? "source-size" : "markdown-size");
  }
  const { source, examples } = isCadence ? wholeFile(text) : readMarkdown(text, format === "mdx");
  const verifier = new PageVerifier({ text, source, isLenient: !isCadence, maxSteps });
  const reports: ExampleReport[] = [];
  let findings = 0;
  for (const example of examples) {
    onProgress?.(reports.length, examples.length);
    const report = verifier.verify(example);
    reports.push(report);
    findings += report.skipped.length + report.failures.reduce((sum, failure) => sum + failure.findings.length, 0);
    if (findings > MAX_FINDINGS) return beyond("findings");
  }
  return { path, examples: reports };
}

/** Rewrites the wrong value and type claims, and no other character. */
export function updateDocument(text: string, options: VerifyOptions): DocumentUpdate {
  const report = verifyDocument(text, options);
  const edited = applyUpdates(text, report);
  return { ...edited, report: edited.updated === 0 ? report : verifyDocument(edited.text, options) };
}

function applyUpdates(text: string, { examples }: DocumentReport): Omit<DocumentUpdate, "report"> {
  const findings = examples.flatMap(({ failures }) => failures).flatMap((failure) => failure.findings);
  const edits = findings.flatMap(({ update }) => update ?? []);
  return { text: applyEdits(text, edits), updated: edits.length };
}

function wholeFile(text: string): Page {
  const source = text.replace(/^\ufeff/, " ");
  return { source, examples: [{ start: 0, end: source.length, line: 1, marks: [], prose: [] }] };
}

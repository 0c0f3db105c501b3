import type { LimitName } from "../diagnostics/codes.ts";
import {
  DEFAULT_EXAMPLE_MAX_STEPS,
  isLargerThan,
  limit,
  MAX_FINDINGS,
  MAX_MARKDOWN_BYTES,
  MAX_SOURCE_BYTES,
} from "../diagnostics/limits.ts";
import { applyEdits } from "../diagnostics/problem.ts";
import { withPlainPaths } from "../program/store.ts";
import type { SuiteOptions } from "../unit-tests/suite.ts";
import { isTestFile } from "../unit-tests/test-files.ts";
import { openingOf } from "./baseline/subject.ts";
import type { Listener } from "./listener.ts";
import { readPage, wholeFile } from "./markdown/examples.ts";
import { verifyNamedFile } from "./named-file.ts";
import { PageVerifier } from "./page.ts";
import type { DocumentReport, ExampleReport } from "./report.ts";
import { pageScope } from "./running/scopes.ts";
import { Story, type StoryOptions } from "./story/story.ts";
import { verifyTestFile } from "./unit-tests.ts";

export type DocumentFormat = "md" | "mdx" | "cdc";

export interface VerifyOptions
  extends Listener,
    Pick<SuiteOptions, "name" | "shuffle" | "flowRules">,
    Omit<StoryOptions, "maxSteps"> {
  /** What the report calls the document, and its place among `files`. */
  readonly path: string;
  /** By default the one that the path ends in, or else `md`. */
  readonly format?: DocumentFormat | undefined;
  /** How much work each example may do. */
  readonly maxSteps?: number | undefined;
  /** Called before each example, with how many are done and how many there are. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
  /** In milliseconds. With it, each example's report says how long it took. */
  readonly clock?: (() => number) | undefined;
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
  const { path, format = formatOf(path), maxSteps = DEFAULT_EXAMPLE_MAX_STEPS, onProgress, clock } = options;
  const isCadence = format === "cdc";
  const beyond = (name: LimitName): DocumentReport => {
    const { message } = limit(name, { start: 0, end: 0 });
    return { path, examples: [], error: { message, limit: name } };
  };
  if (isLargerThan(text, isCadence ? MAX_SOURCE_BYTES : MAX_MARKDOWN_BYTES)) {
    return beyond(isCadence ? "source-size" : "markdown-size");
  }
  if (isCadence && isTestFile(text, path)) return verifyTestFile(text, options);
  const { source, examples } = isCadence ? wholeFile(text) : readPage(text, format);
  const files = typeof options.files === "object" ? withPlainPaths(options.files) : options.files;
  if (examples.length === 0) return { path, examples: [] };
  const story = new Story(source, { ...options, files, maxSteps });
  const { setUpProblem } = story.start;
  if (setUpProblem && options.setup?.length) return { path, examples: [], error: { message: setUpProblem.message } };
  const page = pageScope(story, { path, source }, !isCadence);
  const verifier = new PageVerifier(page, { text, hasExcerpts: !isCadence, listener: options });
  const reports: ExampleReport[] = [];
  let findings = 0;
  for (const example of examples) {
    onProgress?.(reports.length, examples.length);
    const started = clock?.() ?? 0;
    const report = verifyNamedFile(example, page) ?? {
      ...verifier.verify(example),
      opening: openingOf(source, example),
    };
    reports.push(clock ? { ...report, milliseconds: clock() - started } : report);
    findings +=
      report.skipped.length +
      (report.unread?.length ?? 0) +
      report.failures.reduce((sum, failure) => sum + failure.findings.length, 0);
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

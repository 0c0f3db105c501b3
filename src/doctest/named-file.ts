import { readFrom } from "../diagnostics/files.ts";
import { isLargerThan, MAX_SOURCE_BYTES } from "../diagnostics/limits.ts";
import { LineIndex, type Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { scan } from "../lexer/scan.ts";
import { isCadencePath } from "../program/manifest.ts";
import { folderOfEntry, relativePath, resolvePath } from "../program/paths.ts";
import { type Example, wholeFile } from "./markdown/examples.ts";
import { PageVerifier } from "./page.ts";
import { type ExampleReport, failureOf } from "./report.ts";
import type { PageState } from "./running/page-state.ts";
import { fileScope } from "./running/scopes.ts";
import type { StoryOptions } from "./story/story.ts";

// `file=./fee.cdc#L3-L9`, as remark-code-import reads it: the site shows that file, whatever the fence holds.

const PLACE = /^(?<root><rootDir>\/)?(?<name>.*?)(?:#L(?<from>\d+)(?<dash>-)?(?:L?(?<to>\d+))?)?$/s;

/**
 * Verifies the file that a fence names, and reports at the fence. `undefined` if it names none, or if there is no such
 * file and the fence itself holds the code: later examples can then import that by the path.
 */
export function verifyNamedFile(example: Example, page: PageState): ExampleReport | undefined {
  const { file, line, marks } = example;
  if (file === undefined) return undefined;
  const { root, name = "", from, dash, to } = PLACE.exec(file)?.groups ?? {};
  const { story, source } = page;
  const { cwd = "" } = story.options;
  const path = resolvePath(root ? cwd : folderOfEntry(story.options), name);
  const opening = `file=${file}`;
  const refuse = (reason: string): ExampleReport | undefined => {
    if (marks.includes("ignore")) return undefined;
    const finding = { message: `${quote(name)} ${reason}`, code: "invalid-import", subject: opening } as const;
    const failures = [failureOf(line, [{ ...finding, quotes: [] }])];
    return { line, opening, status: "failed", claims: 0, failures, skipped: [] };
  };

  const found = read(story.options, path);
  if (typeof found !== "string") {
    const code = source.slice(example.start, example.end);
    if (scan(code).every(({ kind }) => kind === "comment")) return refuse(found.reason);
    story.contracts.files.set(path, code);
    return undefined;
  }
  const span = linesOf(found, Number(from ?? 1), from && (!dash || to) ? Number(to ?? from) : undefined);
  if (!span) return refuse("has no such lines");
  const hasExcerpts = from !== undefined;
  const scope = fileScope(page, { path, source: wholeFile(found).source }, hasExcerpts);
  const { sent } = story;
  const report = new PageVerifier(scope, { text: found, hasExcerpts, listener: {} }).verify({ ...example, ...span });
  if (story.sent !== sent) page.adopt(scope);
  return { ...atFence(report, line, relativePath(cwd, path)), opening };
}

function read({ files }: StoryOptions, path: string): string | { reason: string } {
  if (!isCadencePath(path)) return { reason: "is not a .cdc file" };
  try {
    const text = readFrom(files, path);
    if (text === undefined) return { reason: "does not exist" };
    return isLargerThan(text, MAX_SOURCE_BYTES) ? { reason: "is too large" } : text;
  } catch (thrown) {
    return { reason: `cannot be read: ${thrown instanceof Error ? thrown.message : String(thrown)}` };
  }
}

function linesOf(text: string, first: number, last: number | undefined): Span | undefined {
  const lines = new LineIndex(text);
  const start = lines.startOf(first);
  if (start === undefined || (last !== undefined && (last < first || lines.startOf(last) === undefined)))
    return undefined;
  return { start, end: (last === undefined ? undefined : lines.startOf(last + 1)) ?? text.length };
}

/** An update is dropped, since its offsets are not the document's. */
function atFence(report: ExampleReport, line: number, file: string): ExampleReport {
  const failures = report.failures.map((failure) => ({
    line,
    message: `${file}:${failure.line}: ${failure.message}`,
    findings: failure.findings.map(({ update: _, quotes, ...finding }) => ({
      ...finding,
      quotes: quotes.map((each) => ({ file, ...each })),
    })),
  }));
  const unread = report.unread?.map((each) => ({ ...each, line }));
  return { ...report, failures, skipped: report.skipped.map((skip) => ({ ...skip, line })), ...(unread && { unread }) };
}

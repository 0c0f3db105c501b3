import type { UnreadComment } from "../report.ts";
import {
  type DocumentReport,
  type ExampleReport,
  type ExampleSkip,
  type Finding,
  failureOf,
  isUnwanted,
  type SkipPolicy,
  statusOf,
  unwantedSkips,
  unwantedUnread,
} from "../report.ts";
import { type BaselineEntry, consolidated, keyOf } from "./format.ts";

export interface BaselineVerdict {
  /** In these, what the baseline lists is a skip with the reason `known`. */
  reports: DocumentReport[];
  /** What it lists for these documents, and no longer fails. */
  mended: BaselineEntry[];
}

/** All that fails in these reports. */
export function baselineOf(reports: readonly DocumentReport[], policy: SkipPolicy = {}): BaselineEntry[] {
  return consolidated(reports.flatMap((report) => faultsIn(report, policy)));
}

export function applyBaseline(
  reports: readonly DocumentReport[],
  baseline: readonly BaselineEntry[],
  policy: SkipPolicy = {},
): BaselineVerdict {
  const entries = consolidated(baseline);
  const left = new Map(entries.map((entry) => [keyOf(entry), entry.count ?? 1]));
  const take = (entry: BaselineEntry): boolean => {
    const count = left.get(keyOf(entry)) ?? 0;
    if (count > 0) left.set(keyOf(entry), count - 1);
    return count > 0;
  };
  const excused = reports.map((report) => ({
    ...report,
    examples: report.examples.map((example) => withoutKnown(report.path, example, take, policy)),
  }));
  // Of a document that was not verified, nothing is known to be mended.
  const verified = new Set(reports.flatMap(({ path, error }) => (error ? [] : path)));
  const mended = entries
    .map((entry) => ({ ...entry, count: left.get(keyOf(entry)) ?? 0 }))
    .filter(({ file, count }) => count > 0 && verified.has(file));
  return { reports: excused, mended: consolidated(mended) };
}

function withoutKnown(
  file: string,
  example: ExampleReport,
  isKnown: (entry: BaselineEntry) => boolean,
  policy: SkipPolicy,
): ExampleReport {
  const skipped = withoutKnownSkips(file, example, isKnown, policy);
  const unread = example.unread?.map(
    (each): UnreadComment => (isKnown(entryOfUnread(file, each)) ? { ...each, isKnown: true } : each),
  );
  const failures = example.failures.flatMap((failure) => {
    const { line, findings } = failure;
    const fresh = findings.filter((finding) => !isKnown(entryOfFinding(file, example, finding)));
    if (fresh.length === findings.length) return failure;
    if (fresh.length > 0) return failureOf(line, fresh);
    skipped.push({ line, reason: "known", message: failure.message });
    return [];
  });
  return { ...example, status: statusOf({ failures, skipped }), failures, skipped, ...(unread && { unread }) };
}

function withoutKnownSkips(
  file: string,
  example: ExampleReport,
  isKnown: (entry: BaselineEntry) => boolean,
  policy: SkipPolicy,
): ExampleSkip[] {
  // A listed skip is taken even if it is allowed today: it has not been mended.
  const listed = new Set(example.skipped.filter((skip) => isKnown(entryOfSkip(file, example, skip))));
  // The release that wrote the baseline may have failed the example, or have skipped it for another reason.
  const wasWorse =
    unwantedSkips(example, policy).some((skip) => !listed.has(skip)) &&
    ((example.excused ?? []).filter((each) => isKnown(entryOfFinding(file, example, each))).length > 0 ||
      (["unsupported", "fragment"] as const).some((reason) => isKnown(entryOfSkip(file, example, { reason }))));
  return example.skipped.map((skip) =>
    (listed.has(skip) || wasWorse) && isUnwanted(skip, policy)
      ? { line: skip.line, reason: "known", message: `${skip.reason}: ${skip.message}` }
      : skip,
  );
}

function faultsIn({ path, examples }: DocumentReport, policy: SkipPolicy): BaselineEntry[] {
  return examples.flatMap((example) => [
    ...example.failures.flatMap(({ findings }) => findings.map((each) => entryOfFinding(path, example, each))),
    ...unwantedSkips(example, policy).map((skip) => entryOfSkip(path, example, skip)),
    ...unwantedUnread(example, policy).map((each) => entryOfUnread(path, each)),
  ]);
}

/** The message is left out, so that a better wording in a later cadnum makes no known failure new. */
function entryOfFinding(
  file: string,
  example: ExampleReport,
  { subject, code }: Pick<Finding, "subject" | "code">,
): BaselineEntry {
  // Many tests end in the same line, such as `Test.assertEqual(expected, actual)`.
  const inTest = example.name === undefined ? "" : `${example.name}: `;
  return { file, subject: subject === undefined ? titleOf(example) : inTest + subject, fault: code ?? "claim" };
}

function entryOfSkip(file: string, example: ExampleReport, { reason }: Pick<ExampleSkip, "reason">): BaselineEntry {
  return { file, subject: titleOf(example), fault: `skipped: ${reason}` };
}

function entryOfUnread(file: string, { subject }: UnreadComment): BaselineEntry {
  return { file, subject, fault: "unread" };
}

function titleOf({ name, opening }: ExampleReport): string {
  return name ?? opening ?? "";
}

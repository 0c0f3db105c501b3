import { escapeCharacter, printable } from "../../diagnostics/printable.ts";
import { type DocumentReport, type ExampleReport, unwantedSkips, unwantedUnread } from "../report.ts";
import { describeSkip, describeUnread, type ReporterOptions } from "./common.ts";

interface TestCase {
  readonly line: number;
  readonly name?: string | undefined;
  readonly milliseconds?: number | undefined;
  readonly verdict: "failure" | "error" | "skipped" | undefined;
  readonly reasons: readonly { line: number; message: string }[];
}

/** JUnit XML: a suite for each file, and a case for each example. */
export function reportJunit(reports: readonly DocumentReport[], options: ReporterOptions = {}): string {
  const suites = reports.map(({ path, examples, error }) => ({
    path,
    cases: error
      ? [{ line: 1, verdict: "error", reasons: [{ line: 1, ...error }] } satisfies TestCase]
      : examples.map((example) => caseOf(example, options)),
  }));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="cadnum" ${counts(suites.flatMap(({ cases }) => cases))}>`,
    ...suites.flatMap(({ path, cases }) => [
      `  <testsuite name="${escapeXml(path)}" ${counts(cases)}>`,
      ...cases.map((each) => writeCase(escapeXml(path), each)),
      "  </testsuite>",
    ]),
    "</testsuites>",
    "",
  ].join("\n");
}

function caseOf(example: ExampleReport, options: ReporterOptions): TestCase {
  const { line, name, milliseconds, failures, skipped } = example;
  const described = (skips: typeof skipped) => skips.map((skip) => ({ line: skip.line, message: describeSkip(skip) }));
  const unread = unwantedUnread(example, options).map((each) => ({ line: each.line, message: describeUnread(each) }));
  const reasons = [...failures, ...described(unwantedSkips(example, options)), ...unread];
  if (reasons.length > 0) return { line, name, milliseconds, verdict: "failure", reasons };
  return { line, name, milliseconds, verdict: skipped.length > 0 ? "skipped" : undefined, reasons: described(skipped) };
}

function writeCase(file: string, testCase: TestCase): string {
  const { line, name, verdict, reasons } = testCase;
  const title = name === undefined ? `${file}:${line}` : escapeXml(name);
  const open = `    <testcase name="${title}" classname="${file}" file="${file}" line="${line}" ${time([testCase])}`;
  if (verdict === undefined) return `${open}/>`;
  const details = reasons.map((reason) => `${file}:${reason.line}: ${escapeXml(reason.message)}`).join("\n");
  const message = escapeXml(reasons[0]?.message ?? "");
  return `${open}>\n      <${verdict} message="${message}">${details}</${verdict}>\n    </testcase>`;
}

function counts(cases: readonly TestCase[]): string {
  const count = (wanted: TestCase["verdict"]): number => cases.filter(({ verdict }) => verdict === wanted).length;
  const verdicts = `failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
  return `tests="${cases.length}" ${verdicts} ${time(cases)}`;
}

/** In seconds, with the three decimals that the schemas allow. */
function time(cases: readonly TestCase[]): string {
  return `time="${(cases.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0) / 1000).toFixed(3)}"`;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML has no way at all to hold control characters, lone surrogates, U+FFFE or U+FFFF, so those are spelled out. */
function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\p{Surrogate}\ufffe\uffff]/gu, escapeCharacter)
    .replace(/[&<>"\t\n]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

import { isDeepStrictEqual } from "node:util";
import { printableLine } from "../../diagnostics/printable.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { type DocumentReport, unwantedSkips, unwantedUnread } from "../../doctest/report.ts";
import type { ReporterOptions } from "../../doctest/reporters/common.ts";
import { reportGithub } from "../../doctest/reporters/github.ts";
import { reportJson } from "../../doctest/reporters/json.ts";
import { reportJunit } from "../../doctest/reporters/junit.ts";
import { reportPretty } from "../../doctest/reporters/pretty.ts";
import { hasTestFileName } from "../../unit-tests/test-files.ts";
import { BaselineFile } from "../shared/baseline-file.ts";
import { CommandError, EXIT, type ExitCode, mostSevere, orCommandError } from "../shared/exit.ts";
import { describeSearch, findFiles } from "../shared/files/find.ts";
import type { TestFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import type { Inputs } from "../shared/inputs.ts";
import { chainOptions } from "../shared/project.ts";
import { printError, printNote } from "../shared/report.ts";
import { repositoryPath } from "../shared/repository.ts";
import { print } from "../shared/terminal.ts";
import { checkCoverageFlags, reportCoverage } from "./coverage.ts";
import { Tester } from "./tester.ts";

const EXTENSIONS = [".md", ".mdx", ".cdc"];
const REPORTERS = { pretty: reportPretty, json: reportJson, github: reportGithub, junit: reportJunit };

/** Gives the command's work, which `--watch` does again. A file that cannot be read or written does not stop the others. */
export function prepareTests(
  paths: readonly string[],
  flags: TestFlags,
  host: Host,
): (inputs: Inputs) => Promise<ExitCode> {
  checkCoverageFlags(flags);
  let tester: Tester | undefined;
  return (inputs) => {
    const chain = chainOptions(flags, inputs);
    // When a file comes or goes in a --contracts folder, any import may lead elsewhere, so no result is kept.
    if (!tester || !isDeepStrictEqual(chain, tester.chain)) tester = new Tester(flags, chain, host);
    return testFiles(paths, flags, host, inputs, tester);
  };
}

function filesToTest(paths: readonly string[], { exclude, baseDir = "." }: TestFlags): string[] {
  if (paths.length > 0) return findFiles(paths, EXTENSIONS, { exclude });
  const files = findFiles([baseDir], [".cdc"], { exclude }).filter(hasTestFileName);
  if (files.length > 0) return files;
  throw new CommandError(
    `no *_test.cdc file ${describeSearch([baseDir], exclude)}`,
    "to verify documents, name them: `cadnum test README.md docs`",
  );
}

async function testFiles(
  paths: readonly string[],
  flags: TestFlags,
  host: Host,
  inputs: Inputs,
  tester: Tester,
): Promise<ExitCode> {
  const { stderr } = host;
  const files = inputs.list(() => filesToTest(paths, flags));
  const baseline = openBaseline(flags, inputs);
  const { tested, usedByTests, reused } = await tester.run(files, paths, inputs);
  const isEmpty = ({ examples, error }: DocumentReport): boolean => examples.length === 0 && !error;
  const reports = tested.map(({ report }) => report).filter((report) => flags.name === undefined || !isEmpty(report));
  if (reports.every(isEmpty)) {
    const where = describeSearch(paths.length > 0 ? paths : [flags.baseDir ?? "."], flags.exclude);
    if (flags.name !== undefined)
      throw new CommandError(`no test is named ${quote(flags.name)} ${where}`, "give a function's whole name");
    throw new CommandError(
      `no Cadence example ${where}`,
      "an example is a fence labelled `cadence` or `cdc` in a .md or .mdx file, or a whole .cdc file",
    );
  }
  if (tester.shuffle !== undefined)
    printNote(stderr, `the tests were shuffled; --seed ${tester.shuffle} gives this order again`);
  if (tester.chain.setup?.length && reports.some(({ isTestFile }) => isTestFile))
    printNote(stderr, "--setup is for documents; unit tests start from their own `setup`, as in `flow test`");
  if (reused > 0)
    printNote(
      stderr,
      `ran ${plural(tested.length - reused, "file")} again; the change cannot affect the other ${reused}`,
    );
  for (const { report, updated, fileError } of tested) {
    // The pretty report names a file that was not read, and a person sees both streams.
    if (fileError && !(flags.reporter === "pretty" && report.error)) printError(stderr, fileError);
    if (updated > 0) print(stderr, `Updated ${plural(updated, "claim")} in ${printableLine(report.path)}\n`);
  }
  if (baseline && flags.writeBaseline !== undefined) print(stderr, `${baseline.write(reports, flags)}\n`);
  const verdict = baseline?.apply(reports, flags) ?? { reports, mended: undefined };
  const unwritten =
    flags.cover &&
    orCommandError(() =>
      reportCoverage(
        tested.flatMap(({ coverage = [] }) => coverage),
        flags,
        host,
      ),
    );
  // With --name, a baseline entry that did not fail may just not have run.
  printReport(
    verdict.reports,
    { mended: flags.name === undefined ? verdict.mended : undefined, usedByTests },
    flags,
    host,
  );
  if (unwritten) printError(stderr, unwritten);
  const hasFileError = unwritten || tested.some(({ fileError }) => fileError);
  return mostSevere([hasFileError ? EXIT.usage : EXIT.ok, ...verdict.reports.map((each) => exitCodeFor(each, flags))]);
}

function openBaseline({ baseline, writeBaseline }: TestFlags, inputs: Inputs): BaselineFile | undefined {
  if (writeBaseline !== undefined) return new BaselineFile(writeBaseline, { mayBeNew: true });
  if (baseline === undefined) return undefined;
  inputs.follow(baseline);
  return new BaselineFile(baseline, { mayBeNew: false });
}

function printReport(
  reports: readonly DocumentReport[],
  { mended, usedByTests }: Pick<ReporterOptions, "mended" | "usedByTests">,
  { reporter, strict, failOn, verbose }: TestFlags,
  host: Host,
): void {
  const { stdout } = host;
  const shown = (path: string): string => (reporter === "github" ? repositoryPath(path, host) : path);
  const options = { strict, failOn, verbose, usedByTests, color: stdout.hasColour, width: stdout.width };
  const text = REPORTERS[reporter](
    reports.map((report) => ({ ...report, path: shown(report.path) })),
    { ...options, mended: mended?.map((entry) => ({ ...entry, file: shown(entry.file) })) },
  );
  stdout.write(text);
}

function exitCodeFor({ examples, error }: DocumentReport, flags: TestFlags): ExitCode {
  if (error) return EXIT.noVerdict;
  const isWrong = examples.some(
    (each) => each.status === "failed" || unwantedSkips(each, flags).length + unwantedUnread(each, flags).length > 0,
  );
  return isWrong ? EXIT.wrong : EXIT.ok;
}

import { plural } from "../diagnostics/wording.ts";
import type { BaselineEntry } from "../doctest/baseline/format.ts";
import { type DocumentReport, unwantedSkips } from "../doctest/report.ts";
import { reportGithub } from "../doctest/reporters/github.ts";
import { reportJson } from "../doctest/reporters/json.ts";
import { reportJunit } from "../doctest/reporters/junit.ts";
import { reportPretty } from "../doctest/reporters/pretty.ts";
import { formatOf, type VerifyOptions } from "../doctest/verify.ts";
import { BaselineFile } from "./baseline-file.ts";
import { type Hooks, runJob } from "./engine/job.ts";
import { EXIT, type ExitCode, gravest, Refusal } from "./exit.ts";
import { describeSearch, findFiles } from "./files/find.ts";
import { portablePath } from "./files/project-files.ts";
import { isTooLarge, readTextFile } from "./files/read.ts";
import { rewriteTextFile } from "./files/write.ts";
import type { TestFlags } from "./flags.ts";
import type { Host } from "./host.ts";
import type { Inputs } from "./inputs.ts";
import { VERIFY } from "./jobs/documents.ts";
import { Progress } from "./progress.ts";
import { chainOptions } from "./project.ts";
import { printRefusal } from "./report.ts";
import { repositoryPath } from "./repository.ts";
import { print } from "./terminal.ts";

const EXTENSIONS = [".md", ".mdx", ".cdc"];
const REPORTERS = { pretty: reportPretty, json: reportJson, github: reportGithub, junit: reportJunit };

interface Tested {
  readonly report: DocumentReport;
  readonly updated: number;
  /** Why the file could not be read or written. */
  readonly refusal?: Refusal;
}

/** A file that cannot be read or written does not stop the others. */
export async function testFiles(
  paths: readonly string[],
  flags: TestFlags,
  host: Host,
  inputs: Inputs,
): Promise<ExitCode> {
  const { stderr } = host;
  const files = inputs.list(() => findFiles(paths, EXTENSIONS, flags));
  const baseline = openBaseline(flags, inputs);
  const progress = new Progress(stderr);
  const options = { ...chainOptions(flags), maxSteps: flags.maxSteps };
  const tested: Tested[] = [];
  try {
    for (const [index, path] of files.entries()) {
      const onProgress = (done: number, total: number): void =>
        progress.show(`[${index + 1}/${files.length}] ${path}: example ${done + 1} of ${total}`);
      inputs.follow(path);
      const format = flags.mdx && formatOf(path) === "md" ? "mdx" : formatOf(path);
      tested.push(
        await testFile({ ...options, path, format, onProgress, files: inputs.files }, flags.update ?? false, host),
      );
    }
  } finally {
    progress.clear();
  }

  const reports = tested.map(({ report }) => report);
  if (reports.every(({ examples, error }) => examples.length === 0 && !error)) {
    throw new Refusal(
      `no Cadence example ${describeSearch(paths, flags.exclude)}`,
      "an example is a fence labelled `cadence` or `cdc` in a .md or .mdx file, or a whole .cdc file",
    );
  }
  for (const { report, updated, refusal } of tested) {
    // The pretty report names a file that was not read, and a person sees both streams.
    if (refusal && !(flags.reporter === "pretty" && report.error)) printRefusal(stderr, refusal);
    if (updated > 0) print(stderr, `Updated ${plural(updated, "claim")} in ${report.path.replaceAll("\n", "\\n")}\n`);
  }
  if (baseline && flags.writeBaseline !== undefined) print(stderr, `${baseline.write(reports, flags)}\n`);
  const verdict = baseline?.apply(reports, flags) ?? { reports, mended: undefined };
  printReport(verdict.reports, verdict.mended, flags, host);
  const isRefused = tested.some(({ refusal }) => refusal);
  return gravest([isRefused ? EXIT.usage : EXIT.ok, ...verdict.reports.map((each) => exitCodeOf(each, flags))]);
}

function openBaseline({ baseline, writeBaseline }: TestFlags, inputs: Inputs): BaselineFile | undefined {
  if (writeBaseline !== undefined) return new BaselineFile(writeBaseline, { mayBeNew: true });
  if (baseline === undefined) return undefined;
  inputs.follow(baseline);
  return new BaselineFile(baseline, { mayBeNew: false });
}

function printReport(
  reports: readonly DocumentReport[],
  mended: readonly BaselineEntry[] | undefined,
  { reporter, strict, failOn, verbose }: TestFlags,
  host: Host,
): void {
  const { stdout } = host;
  const shown = (path: string): string => (reporter === "github" ? repositoryPath(path, host) : path);
  const options = { strict, failOn, verbose, color: stdout.hasColour, width: stdout.width };
  const text = REPORTERS[reporter](
    reports.map((report) => ({ ...report, path: shown(report.path) })),
    { ...options, mended: mended?.map((entry) => ({ ...entry, file: shown(entry.file) })) },
  );
  stdout.write(text);
}

async function testFile(
  { onProgress, files, ...given }: VerifyOptions & Hooks,
  shouldUpdate: boolean,
  host: Host,
): Promise<Tested> {
  const options = { ...given, cwd: portablePath(".") };
  const { path } = options;
  const file = orRefusal(() => readTextFile(path, formatOf(path) === "cdc" ? "source" : "markdown"));
  const unread = (error: DocumentReport["error"]): Tested => ({ report: { path, examples: [], error }, updated: 0 });
  if (file instanceof Refusal) return { ...unread({ message: file.message }), refusal: file };
  if (isTooLarge(file)) return unread(file.diagnostics.map(({ message, limit }) => ({ message, limit }))[0]);

  const examine = (update: boolean) =>
    runJob(host, VERIFY, { text: file.text, update, options }, { onProgress, files });
  const { text, updated, report } = await examine(shouldUpdate);
  const refusal = orRefusal(() => rewriteTextFile(file, text));
  if (refusal instanceof Refusal) return { ...(await examine(false)), refusal };
  return { report, updated };
}

function orRefusal<Result>(action: () => Result): Result | Refusal {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}

function exitCodeOf({ examples, error }: DocumentReport, flags: TestFlags): ExitCode {
  if (error) return EXIT.noVerdict;
  const isWrong = examples.some((each) => each.status === "failed" || unwantedSkips(each, flags).length > 0);
  return isWrong ? EXIT.wrong : EXIT.ok;
}

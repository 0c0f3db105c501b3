import { plural } from "../diagnostics/wording.ts";
import { type DocumentReport, unwantedSkips } from "../doctest/report.ts";
import { reportGithub } from "../doctest/reporters/github.ts";
import { reportJson } from "../doctest/reporters/json.ts";
import { reportJunit } from "../doctest/reporters/junit.ts";
import { reportPretty } from "../doctest/reporters/pretty.ts";
import { formatOf, type VerifyOptions } from "../doctest/verify.ts";
import { runJob } from "./engine/job.ts";
import { EXIT, type ExitCode, gravest, Refusal } from "./exit.ts";
import { describeSearch, findFiles } from "./files/find.ts";
import { isTooLarge, readTextFile } from "./files/read.ts";
import { rewriteTextFile } from "./files/write.ts";
import type { TestFlags } from "./flags.ts";
import type { Host } from "./host.ts";
import type { Inputs } from "./inputs.ts";
import { VERIFY } from "./jobs/documents.ts";
import { Progress } from "./progress.ts";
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
  const { stdout, stderr } = host;
  const files = inputs.list(() => findFiles(paths, EXTENSIONS, flags));
  const progress = new Progress(stderr);
  const tested: Tested[] = [];
  try {
    for (const [index, path] of files.entries()) {
      const onProgress = (done: number, total: number): void =>
        progress.show(`[${index + 1}/${files.length}] ${path}: example ${done + 1} of ${total}`);
      inputs.follow(path);
      tested.push(await testFile({ path, maxSteps: flags.maxSteps, onProgress }, flags.update ?? false, host));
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
  const named =
    flags.reporter === "github" ? reports.map((each) => ({ ...each, path: repositoryPath(each.path, host) })) : reports;
  stdout.write(
    REPORTERS[flags.reporter](named, { strict: flags.strict, color: stdout.hasColour, width: stdout.width }),
  );
  return gravest(tested.map((each) => exitCodeOf(each, flags)));
}

async function testFile({ onProgress, ...options }: VerifyOptions, shouldUpdate: boolean, host: Host): Promise<Tested> {
  const { path } = options;
  const file = orRefusal(() => readTextFile(path, formatOf(path) === "cdc" ? "source" : "markdown"));
  const unread = (error: DocumentReport["error"]): Tested => ({ report: { path, examples: [], error }, updated: 0 });
  if (file instanceof Refusal) return { ...unread({ message: file.message }), refusal: file };
  if (isTooLarge(file)) return unread(file.diagnostics.map(({ message, limit }) => ({ message, limit }))[0]);

  const examine = (update: boolean) => runJob(host, VERIFY, { text: file.text, update, options }, { onProgress });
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

function exitCodeOf({ report, refusal }: Tested, { strict }: TestFlags): ExitCode {
  if (refusal) return EXIT.usage;
  if (report.error) return EXIT.noVerdict;
  const isWrong = report.examples.some(
    (each) => each.status === "failed" || (strict && unwantedSkips(each).length > 0),
  );
  return isWrong ? EXIT.wrong : EXIT.ok;
}

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { lines, styled } from "../../diagnostics/markup.ts";
import { CommandError, EXIT, type ExitCode, exitCodeOf, mostSevere, orCommandError } from "../shared/exit.ts";
import { contractsIn } from "../shared/files/contracts-folders.ts";
import { describeSearch, findFiles } from "../shared/files/find.ts";
import { isTooLarge } from "../shared/files/read.ts";
import { rewriteTextFile } from "../shared/files/write.ts";
import type { ChainOptions, CheckFlags } from "../shared/flags.ts";
import { printAnnotations } from "../shared/github.ts";
import type { Host } from "../shared/host.ts";
import type { Inputs } from "../shared/inputs.ts";
import { refuseOtherFormats } from "../shared/mix-ups.ts";
import { placeOf } from "../shared/project.ts";
import { printDiagnostics, printError } from "../shared/report.ts";
import { nameOf, readSource, STDIN } from "../shared/sources.ts";
import { print, printJson } from "../shared/terminal.ts";
import { runJob } from "../shared/threads/job.ts";
import { toAnnotations } from "./github.ts";
import { CHECK } from "./job.ts";
import { toJson } from "./json.ts";
import { type CheckedFile, type CheckReport, duplicateFilter, isMinor, STYLE_WARNING } from "./report.ts";
import { toSarif } from "./sarif.ts";
import { describeFunctions, describeStyle, summarise } from "./summary.ts";

/** A file that cannot be read or written does not stop the others. */
export async function checkFiles(
  paths: readonly string[],
  flags: CheckFlags,
  host: Host,
  inputs: Inputs,
): Promise<ExitCode> {
  const report: CheckReport = { checked: [], refused: [] };
  const files = inputs.list(() => filesToCheck(paths, flags));
  const contracts = contractsIn(flags.contracts, inputs);
  const isNew = duplicateFilter();
  // Over several files, unsupported parts and style warnings would bury the errors, so the summary only counts them.
  const showsAll = flags.verbose || files.length === 1;
  /** Held back to the end, so that errors and what can cost money come first. */
  const minor: (() => void)[] = [];
  const refuse = (path: string, error: CommandError): void => {
    report.refused.push({ file: nameOf(path), message: error.message });
    printError(host.stderr, error);
  };
  for (const path of files) {
    try {
      inputs.follow(path);
      const { unwritten, ...result } = await checkFile(path, { ...flags, contracts }, host, inputs);
      if (unwritten) refuse(path, unwritten);
      const diagnostics = result.diagnostics.filter((each) => isNew(each, result.file));
      report.checked.push({ ...result, diagnostics });
      if (flags.reporter !== "pretty") continue;
      const show = (some: readonly Diagnostic[]): void => {
        printDiagnostics(host.stderr, some, { path: result.file, text: result.text, files: inputs.files });
        if (some.length > 0) host.stderr.write("\n");
      };
      const shown = diagnostics.filter(({ code }) => showsAll || (code !== "unsupported" && code !== STYLE_WARNING));
      show(shown.filter((each) => !isMinor(each)));
      minor.push(() => show(shown.filter(isMinor)));
    } catch (thrown) {
      if (!(thrown instanceof CommandError)) throw thrown;
      refuse(path, thrown);
    }
  }
  for (const show of minor) show();
  const exitCode = mostSevere([
    ...report.checked.map((file) => exitCodeFor(file, flags)),
    report.refused.length > 0 ? EXIT.usage : EXIT.ok,
  ]);
  printReport(report, exitCode, { ...flags, verbose: showsAll }, host);
  return exitCode;
}

function filesToCheck(paths: readonly string[], { fix, exclude }: CheckFlags): string[] {
  const hasStdin = paths.includes(STDIN);
  if (hasStdin && fix) throw new CommandError("--fix rewrites files, and standard input is not one");
  const named = paths.filter((path) => path !== STDIN);
  const files = [...(hasStdin ? [STDIN] : []), ...findFiles(named, [".cdc"], { exclude, withoutImports: true })];
  if (files.length === 0) {
    const hasImports = findFiles(named, [".cdc"], { exclude }).length > 0;
    const help = hasImports ? "a project's `imports` folder is checked only if you name it" : undefined;
    throw new CommandError(`no .cdc file ${describeSearch(named, exclude)}`, help);
  }
  files.forEach(refuseOtherFormats);
  return files;
}

async function checkFile(
  path: string,
  { fix = false, allow, contracts }: Pick<CheckFlags, "fix" | "allow"> & Pick<ChainOptions, "contracts">,
  host: Host,
  { files }: Inputs,
): Promise<CheckedFile & { readonly unwritten?: CommandError }> {
  const file = readSource(path, host);
  if (isTooLarge(file)) return { ...file, file: nameOf(path), fixed: 0 };
  const check = async (fixes: boolean): Promise<CheckedFile & { readonly text: string }> => {
    const input = { source: file.text, fix: fixes, options: { ...placeOf(path), allow, contracts } };
    const { source, ...verdict } = await runJob(host, CHECK, input, { files });
    return { ...verdict, file: file.path, text: source };
  };
  const checked = await check(fix);
  const unwritten = orCommandError(() => rewriteTextFile(file, checked.text));
  return unwritten ? { ...(await check(false)), unwritten } : checked;
}

function exitCodeFor(file: CheckedFile, { denyWarnings, allowUnsupported }: CheckFlags): ExitCode {
  const isDenied = denyWarnings && file.diagnostics.some(({ severity }) => severity === "warning");
  const isAllowed =
    allowUnsupported && file.outcome === "unsupported" && !file.diagnostics.some(({ code }) => code === "limit");
  return mostSevere([isAllowed ? EXIT.ok : exitCodeOf(file), isDenied ? EXIT.wrong : EXIT.ok]);
}

function printReport(report: CheckReport, exitCode: ExitCode, flags: CheckFlags, host: Host): void {
  const { stdout } = host;
  if (flags.reporter === "json") printJson(stdout, toJson(report, flags));
  else if (flags.reporter === "sarif") printJson(stdout, toSarif(report, host));
  else {
    if (flags.reporter === "github") printAnnotations(toAnnotations(report), report.refused, host);
    if (report.checked.length === 0) return;
    const verdict = styled(exitCode === EXIT.ok ? "success" : "strong", summarise(report.checked, flags));
    print(stdout, lines([verdict, ...describeStyle(report.checked, flags), ...describeFunctions(report.checked)]));
  }
}

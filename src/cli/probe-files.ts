import { existsSync } from "node:fs";
import type { StateOptions } from "../chain/options.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { lines, styled } from "../diagnostics/markup.ts";
import { counted, withCommas } from "../diagnostics/wording.ts";
import { byPlace } from "../probe/grouping.ts";
import type { ProbeOptions } from "../probe/options.ts";
import { type Plan, plan } from "../probe/plan.ts";
import { carryOut } from "../probe/probe.ts";
import { renderProbe, summariseProbe } from "../probe/render.ts";
import { ProbeError, type ProbeFinding, type ProbeProgress, type ProbeReport } from "../probe/report.ts";
import { Codebase } from "../program/codebase.ts";
import { OpenedFile } from "../run/opened-file.ts";
import { EXIT, type ExitCode, gravest, Refusal } from "./exit.ts";
import { describeSearch, findFiles } from "./files/find.ts";
import { portablePath } from "./files/project-files.ts";
import { isTooLarge } from "./files/read.ts";
import type { ChainFlags, PROBE_REPORTERS } from "./flags.ts";
import type { Host } from "./host.ts";
import { nameOf, readSource, remarkOnLineEnds, STDIN } from "./input.ts";
import type { Inputs } from "./inputs.ts";
import { refuseOtherFormats } from "./mix-ups.ts";
import type { CiReport } from "./probe/reporters.ts";
import { findingsToAnnotations, findingsToSarif } from "./probe/reporters.ts";
import { Progress } from "./progress.ts";
import { chainOptions, placeOf } from "./project.ts";
import { printDiagnostics, printRefusal, renderOptions } from "./report.ts";
import { print, printJson } from "./terminal.ts";

export interface ProbeFlags
  extends ChainFlags,
    Pick<ProbeOptions, "property" | "calls" | "seed" | "tolerance" | "exactIntegers" | "failOn"> {
  readonly function?: readonly string[];
  readonly range?: Readonly<Record<string, string>>;
  readonly exclude?: readonly string[];
  readonly verbose?: boolean;
  readonly reporter: (typeof PROBE_REPORTERS)[number];
  readonly watch?: boolean;
}

interface Source {
  readonly path: string;
  readonly text: string;
}

/** Each file's report is printed as soon as it is done. A file that cannot be read does not stop the others. */
export function probeFiles(paths: readonly string[], flags: ProbeFlags, host: Host, inputs: Inputs): ExitCode {
  const { stdout, stderr } = host;
  const { files } = inputs;
  const found = inputs.list(() => filesToProbe(paths, flags));
  for (const path of found) inputs.follow(path);
  const { sources, refused } = readAll(found, host);
  const state = chainOptions(flags);
  const options: ProbeOptions = {
    ...flags,
    ...state,
    contracts: state.contracts,
    function: undefined,
    functions: flags.function,
    ranges: flags.range,
  };
  const codebase = new Codebase({ files, contracts: state.contracts, cwd: portablePath(".") });
  const opened = sources.map(
    ({ path, text }) => new OpenedFile(text, { ...state, seed: flags.seed, ...placeOf(path) }, codebase),
  );
  const progress = new Progress(stderr);
  const reports = planOrRefuse(opened, options).map((each, index) => {
    const { path, text } = sources[index] as Source;
    const place = sources.length > 1 ? `file ${index + 1}/${sources.length}, ` : "";
    const report = carryOut(each, { ...options, onProgress: (now) => progress.show(place + describe(now)) });
    progress.clear();
    if (flags.reporter !== "pretty") return inFile(report, nameOf(path));
    const origin = { path: nameOf(path), text, files };
    printDiagnostics(stderr, report.diagnostics, origin);
    if (sources.length > 1 && report.functions.length > 0) print(stdout, lines([styled("frame", nameOf(path))]));
    const commandFor = (finding: ProbeFinding): string => explainCommand(path, finding, each.file.state);
    print(stdout, renderProbe(report, { ...renderOptions(origin, stdout), commandFor, verbose: flags.verbose }));
    stdout.flush();
    return report;
  });
  const exitCode = exitCodeFor(reports, refused.length > 0);
  const forCi = (): CiReport => ({
    findings: byPlace(reports.flatMap((each) => each.functions)).map(({ finding }) => ({ file: "", ...finding })),
    gaps: [],
    refused,
  });
  if (flags.reporter === "github") for (const line of findingsToAnnotations(forCi(), host)) stdout.write(`${line}\n`);
  if (flags.reporter === "sarif") printJson(stdout, findingsToSarif(forCi(), host));
  else if (flags.reporter === "json") {
    const [functions, diagnostics] = [
      reports.flatMap((each) => each.functions),
      reports.flatMap((each) => each.diagnostics),
    ];
    printJson(stdout, { functions, diagnostics, ...(refused.length > 0 && { refused }) });
  } else if (reports.length > 0) {
    const [summary = "", ...caveats] = summariseProbe(reports).split("\n");
    const faulty = sources.length > 1 ? sources.filter((_, index) => hasFindings(reports[index] as ProbeReport)) : [];
    const where = faulty.map(({ path }) => `  see ${nameOf(path)} above`);
    print(stdout, lines([styled(exitCode === EXIT.ok ? "success" : "strong", summary), ...caveats, ...where]));
  }
  return exitCode;
}

function filesToProbe(paths: readonly string[], { exclude }: ProbeFlags): string[] {
  const named = paths.filter((path) => path !== STDIN);
  named.forEach(refuseFunctionName);
  const all = findFiles(named, [".cdc"], { exclude, withoutImports: true });
  const found = [
    ...(paths.includes(STDIN) ? [STDIN] : []),
    ...all.filter((path) => named.includes(path) || !path.endsWith("_test.cdc")),
  ];
  if (found.length === 0) {
    const hasOthers = findFiles(named, [".cdc"], { exclude }).length > 0;
    const help = hasOthers
      ? "a project's `imports` folder and a `_test.cdc` file are probed only if you name them"
      : undefined;
    throw new Refusal(`no .cdc file ${describeSearch(named, exclude)}`, help);
  }
  found.forEach(refuseOtherFormats);
  return found;
}

/** `eval` finds a function by its name, so it is natural to try that here. */
function refuseFunctionName(word: string): void {
  if (!/^[A-Z]\w*(\.\w+)+$/.test(word) || /\.(cdc|mdx?|json)$/i.test(word) || existsSync(word)) return;
  throw new Refusal(
    `${word} is not a file`,
    `to probe a function of this folder: \`cadnum probe . --function ${word}\``,
  );
}

function readAll(
  paths: readonly string[],
  host: Host,
): { sources: Source[]; refused: { file: string; message: string }[] } {
  const sources: Source[] = [];
  const refused: { file: string; message: string }[] = [];
  for (const path of paths) {
    try {
      const file = readSource(path, host);
      if (isTooLarge(file)) throw new Refusal(`${nameOf(path)}: ${file.diagnostics[0]?.message}`);
      remarkOnLineEnds(host.stderr, nameOf(path), file.text);
      sources.push({ path, text: file.text });
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      refused.push({ file: nameOf(path), message: thrown.message });
      printRefusal(host.stderr, thrown);
    }
  }
  return { sources, refused };
}

function planOrRefuse(files: readonly OpenedFile[], options: ProbeOptions): Plan[] {
  try {
    return files.length === 0 ? [] : plan(files, options);
  } catch (thrown) {
    throw thrown instanceof ProbeError ? new Refusal(thrown.message, thrown.help) : thrown;
  }
}

function describe({ name, index, count, calls, budget, findings }: ProbeProgress): string {
  const found = findings > 0 ? `, ${counted(findings, "finding")}` : "";
  return `function ${index + 1}/${count}: ${name}, ${withCommas(calls)} of ${counted(budget, "call")}${found}`;
}

/** The reports of several files share one list, so each place names its file. */
function inFile({ functions, diagnostics }: ProbeReport, file: string): ProbeReport {
  const placed = <Placed extends Pick<Diagnostic, "file">>(each: Placed): Placed => ({
    ...each,
    file: each.file ?? file,
  });
  return {
    functions: functions.map((each) => ({
      ...placed(each),
      findings: each.findings.map(placed),
      aborts: each.aborts.map(placed),
      unreached: each.unreached.map(placed),
    })),
    diagnostics: diagnostics.map(placed),
  };
}

function explainCommand(
  path: string,
  { kind, call }: ProbeFinding,
  { set = {}, blockTime, blockHeight }: StateOptions,
): string {
  const words = [
    ...["cadnum", "explain", path.startsWith("-") && path !== STDIN ? `./${path}` : path, "--call", call],
    ...Object.entries(set).flatMap(([field, value]) => ["--set", `${field}=${value}`]),
    ...(blockTime === undefined ? [] : ["--block-time", String(blockTime)]),
    ...(blockHeight === undefined ? [] : ["--block-height", String(blockHeight)]),
    ...(kind === "endless" ? ["--max-steps", "100000"] : []),
  ];
  return words.map((word) => (/^[\w./=@:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

function hasFindings({ functions }: ProbeReport): boolean {
  return functions.some(({ findings }) => findings.length > 0);
}

function exitCodeFor(reports: readonly ProbeReport[], hasRefusals: boolean): ExitCode {
  const functions = reports.flatMap((report) => report.functions);
  return gravest([
    hasRefusals ? EXIT.usage : EXIT.ok,
    reports.some(hasFindings) ? EXIT.wrong : EXIT.ok,
    functions.every(({ skipped }) => skipped !== undefined) ? EXIT.noVerdict : EXIT.ok,
  ]);
}

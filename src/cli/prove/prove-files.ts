import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { lines, styled } from "../../diagnostics/markup.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { ProbeFinding } from "../../probe/report.ts";
import type { ProveOptions } from "../../prove/options.ts";
import type { ProofPlan } from "../../prove/prove.ts";
import { carryOutProofs, planProofs } from "../../prove/prove.ts";
import { renderVerdict, summariseProofs } from "../../prove/render.ts";
import type { FunctionVerdict } from "../../prove/report.ts";
import { Solver } from "../../prove/solver/solver.ts";
import { OpenedFile } from "../../run/opened-file.ts";
import { explainCommand } from "../probe/explain-command.ts";
import { asCommandError, newCodebase } from "../probe/library.ts";
import type { ProbeFlags } from "../probe/probe-files.ts";
import type { CiReport } from "../probe/reporters.ts";
import { annotateFindings, findingsToSarif } from "../probe/reporters.ts";
import type { Source } from "../probe/sources.ts";
import { readSources } from "../probe/sources.ts";
import type { ExitCode } from "../shared/exit.ts";
import { EXIT, mostSevere } from "../shared/exit.ts";
import type { ChainFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import type { Inputs } from "../shared/inputs.ts";
import { Progress } from "../shared/progress.ts";
import { chainOptions, placeOf } from "../shared/project.ts";
import { printDiagnostics, renderOptions } from "../shared/report.ts";
import { nameOf } from "../shared/sources.ts";
import { print, printJson } from "../shared/terminal.ts";

export interface ProveFlags
  extends ChainFlags,
    Pick<ProbeFlags, "function" | "range" | "property" | "exclude" | "reporter" | "watch">,
    Pick<ProveOptions, "timeout" | "unroll"> {}

type FiledVerdict = FunctionVerdict & { readonly file: string };

/** Each verdict is printed as soon as it is reached. A file that cannot be read does not stop the others. */
export async function proveFiles(
  paths: readonly string[],
  flags: ProveFlags,
  host: Host,
  inputs: Inputs,
): Promise<ExitCode> {
  const { stdout, stderr } = host;
  const { files } = inputs;
  const { sources, refused } = readSources("prove", paths, flags.exclude, host, inputs);
  const state = chainOptions(flags, inputs);
  const { property, timeout, unroll } = flags;
  const options: ProveOptions = {
    set: state.set,
    functions: flags.function,
    ranges: flags.range,
    property,
    timeout,
    unroll,
  };
  const codebase = newCodebase(state, inputs);
  const opened = sources.map(({ path, text }) => new OpenedFile(text, { ...state, ...placeOf(path) }, codebase));
  const isPretty = flags.reporter === "pretty";
  const progress = new Progress(stderr);
  const functions: FiledVerdict[] = [];
  const diagnostics: Diagnostic[] = [];

  const proveFile = async (plan: ProofPlan, index: number, solver: Solver): Promise<void> => {
    const { path, text } = sources[index] as Source;
    const origin = { path: nameOf(path), text, files };
    const prefix = sources.length > 1 ? `file ${index + 1}/${sources.length}, ` : "";
    if (isPretty && sources.length > 1 && plan.functions.length > 0)
      print(stdout, lines([styled("frame", origin.path)]));
    let status = "";
    const ticker = setInterval(() => progress.show(status), PROGRESS_MS);
    const report = await carryOutProofs(plan, solver, {
      ...options,
      onProgress: ({ name, index, count }) => {
        status = `${prefix}function ${index + 1}/${count}: ${name}`;
        progress.show(status);
      },
      onFunction: (verdict) => {
        progress.clear();
        functions.push(inFile(verdict, origin.path));
        if (!isPretty) return;
        const { state } = plan.file;
        const commandFor = (finding: ProbeFinding) =>
          explainCommand(path, finding, { ...state, set: { ...state.set, ...verdict.set } }, flags.contracts);
        print(stdout, renderVerdict(verdict, { ...renderOptions(origin, stdout), commandFor }));
        stdout.flush();
      },
    }).finally(() => clearInterval(ticker));
    diagnostics.push(...report.diagnostics.map((each) => ({ ...each, file: each.file ?? origin.path })));
    if (flags.reporter !== "json") printDiagnostics(stderr, report.diagnostics, origin);
  };

  const solver = new Solver(host.solverFile);
  try {
    const plans = opened.length === 0 ? [] : planProofs(opened, options);
    for (const [index, plan] of plans.entries()) await proveFile(plan, index, solver);
  } catch (thrown) {
    throw asCommandError(thrown);
  } finally {
    progress.clear();
    await solver.stop();
  }

  const exitCode = mostSevere([
    refused.length > 0 ? EXIT.usage : EXIT.ok,
    functions.length === 0 || diagnostics.length > 0 ? EXIT.noVerdict : EXIT.ok,
    ...functions.map(exitCodeFor),
  ]);
  const forCi = ciReport(functions, diagnostics, refused);
  if (flags.reporter === "github") annotateFindings(forCi, host);
  if (flags.reporter === "sarif") printJson(stdout, findingsToSarif(forCi, host));
  else if (flags.reporter === "json")
    printJson(stdout, { functions, diagnostics, ...(refused.length > 0 && { refused }) });
  else if (sources.length > 0 && (functions.length !== 1 || !isPretty))
    print(stdout, lines([styled(exitCode === EXIT.ok ? "success" : "strong", summariseProofs(functions))]));
  return exitCode;
}

/** `Progress` draws nothing early in a run, so the line is offered again while the solver works. */
const PROGRESS_MS = 250;

/** The reports of several files share one list, so each place names its file. */
function inFile({ finding, ...verdict }: FunctionVerdict, file: string): FiledVerdict {
  return {
    ...verdict,
    file: verdict.file ?? file,
    ...(finding && { finding: { ...finding, file: finding.file ?? file } }),
  };
}

function exitCodeFor({ verdict, cause }: FunctionVerdict): ExitCode {
  if (verdict === "unknown") return cause === "vacuous" ? EXIT.usage : EXIT.noVerdict;
  return verdict === "proved" ? EXIT.ok : EXIT.wrong;
}

/** A refutation is an error however rare its input, since the claim was about every input. */
function ciReport(
  functions: readonly FiledVerdict[],
  diagnostics: readonly Diagnostic[],
  refused: CiReport["refused"],
): CiReport {
  const findings = functions.flatMap(({ file, finding, set = {}, precondition }) => {
    if (finding === undefined) return [];
    const fields = Object.entries(set).map(([field, value]) => `, where ${field} = ${value}`);
    const help = precondition ? { help: `it is proved with \`pre { ${precondition} }\`` } : {};
    return { file, ...finding, call: finding.call + fields.join(""), ...help, extreme: false };
  });
  const unknown = functions.flatMap((each) =>
    each.verdict === "unknown" ? { ...each, message: `${quote(each.name)} is not proved: ${each.reason}` } : [],
  );
  return { findings, gaps: [...unknown, ...diagnostics.map((each) => ({ file: "", ...each }))], refused };
}

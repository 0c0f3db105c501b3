import { type Evaluation, type Explanation, renderExplanation } from "../../index.ts";
import { evaluationOf, reportTooLarge, scriptOptions } from "../run/running.ts";
import { CommandError, type ExitCode, exitCodeOf } from "../shared/exit.ts";
import { isTooLarge } from "../shared/files/read.ts";
import type { ScriptFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import { Inputs } from "../shared/inputs.ts";
import { refuseFileName, withAdvice } from "../shared/mix-ups.ts";
import { type Origin, printChanges, printDiagnostics, renderOptions } from "../shared/report.ts";
import { EVAL_NAME, nameOf, readProgram } from "../shared/sources.ts";
import { print, printJson } from "../shared/terminal.ts";
import { runJob } from "../shared/threads/job.ts";
import { blockTimeOfTests } from "../test/block-time.ts";
import { listCodes, showCode } from "./codes.ts";
import { EXPLAIN, type ExplainJobOptions } from "./jobs.ts";

export interface ExplainFlags extends ScriptFlags {
  readonly eval?: string;
  readonly call?: string;
  readonly name?: string;
  readonly code?: string | true;
  readonly verbose?: boolean;
  readonly quiet?: boolean;
}

const NOTHING_EXPLAINED: Omit<Explanation, keyof Evaluation> = {
  decisions: [],
  steps: [],
  surprises: [],
  omitted: { decisions: 0, steps: 0 },
};

export async function runExplain(
  path: string | undefined,
  args: readonly string[],
  flags: ExplainFlags,
  host: Host,
): Promise<ExitCode> {
  if (flags.code !== undefined) {
    if (path !== undefined) throw new CommandError("give either a file or --code, not both");
    return flags.code === true ? listCodes(flags, host) : showCode(flags.code, flags, host);
  }
  const { files } = new Inputs({ stderr: host.stderr });
  if (flags.eval !== undefined) {
    refuseFileName(flags.eval, "explain");
    const options = scriptOptions(path === undefined ? [] : [path, ...args], flags);
    return showExplanation({ path: EVAL_NAME, text: flags.eval, files }, options, flags, host);
  }
  if (path === undefined) {
    throw new CommandError("there is nothing to explain", "give a file, or code as in `cadnum explain -e '1.0 / 3.0'`");
  }
  if (flags.call !== undefined && args.length > 0)
    throw new CommandError("with --call, the arguments go inside the call");
  if (flags.name !== undefined && args.length > 0) throw new CommandError("a test takes no arguments");
  const { call, name } = flags;
  const options = { ...scriptOptions(args, flags, path), call, name };
  if (name !== undefined) options.blockTime = blockTimeOfTests(path, options);
  const file = readProgram(path, "explain", host);
  if (isTooLarge(file))
    return reportTooLarge({ ...evaluationOf(file), ...NOTHING_EXPLAINED }, nameOf(path), flags, host);
  return showExplanation({ ...file, files }, options, flags, host);
}

async function showExplanation(
  file: Required<Origin>,
  options: ExplainJobOptions,
  { json, verbose, quiet }: ExplainFlags,
  host: Host,
): Promise<ExitCode> {
  const { text: source, files } = file;
  const input = { source, options: { ...options, warnings: json || !quiet } };
  const explanation = withAdvice(await runJob(host, EXPLAIN, input, { files }), source, options);
  const origin = options.call === undefined ? file : { path: "<call>", text: options.call, files };
  if (json) printJson(host.stdout, explanation);
  else printExplanation(explanation, origin, host, verbose);
  return exitCodeOf(explanation);
}

export function printExplanation(explanation: Explanation, origin: Origin, host: Host, verbose = false): void {
  const { stdout, stderr } = host;
  print(stdout, renderExplanation({ ...explanation, diagnostics: [] }, { ...renderOptions(origin, stdout), verbose }));
  if (explanation.changes) {
    stdout.write("\n");
    printChanges(stdout, explanation.changes);
  }
  const diagnostics = [...(explanation.warnings ?? []), ...explanation.diagnostics];
  if (diagnostics.length > 0 && explanation.decisions.length + explanation.steps.length > 0) stderr.write("\n");
  printDiagnostics(stderr, diagnostics, origin);
}

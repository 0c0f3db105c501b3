import { type Markup, styled, typedValue } from "../../diagnostics/markup.ts";
import { LineIndex } from "../../diagnostics/span.ts";
import type { Evaluation, Output } from "../../run/evaluate.ts";
import { CommandError, type ExitCode, exitCodeOf, ReaderGone } from "../shared/exit.ts";
import { isTooLarge, type TooLarge } from "../shared/files/read.ts";
import type { ScriptFlags, ScriptOptions } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import { Inputs } from "../shared/inputs.ts";
import { adviceForContract, adviceForTests, QUOTE_THE_CODE, refuseFileName, withAdvice } from "../shared/mix-ups.ts";
import { runOptions } from "../shared/project.ts";
import {
  type Origin,
  printAssumptions,
  printChanges,
  printDiagnostics,
  printEvents,
  printNote,
  renderOutput,
} from "../shared/report.ts";
import { EVAL_NAME, nameOf, readProgram } from "../shared/sources.ts";
import { print, printJson } from "../shared/terminal.ts";
import { type Hooks, runJob } from "../shared/threads/job.ts";
import { runOrWatch } from "../shared/watch.ts";
import { EVALUATE } from "./job.ts";

export interface Flags extends ScriptFlags {
  readonly quiet?: boolean;
  readonly watch?: boolean;
}

export function runFile(path: string, args: readonly string[], flags: Flags, host: Host): Promise<ExitCode> {
  return runOrWatch({ paths: [path], ...flags }, host, async (inputs) => {
    inputs.follow(path);
    const options = scriptOptions(args, flags, path, inputs);
    const file = readProgram(path, "run", host);
    if (isTooLarge(file)) return reportTooLarge(evaluationOf(file), nameOf(path), flags, host);
    return run({ ...file, files: inputs.files }, options, flags, host);
  });
}

export function runCode(text: string, args: readonly string[], flags: Flags, host: Host): Promise<ExitCode> {
  refuseFileName(text, "run");
  if (args.length > 0 && !/\b(?:main|transaction)\b/.test(text))
    throw new CommandError("too many arguments for 'eval'", QUOTE_THE_CODE);
  const { files } = new Inputs({ stderr: host.stderr });
  return run({ path: EVAL_NAME, text, files }, scriptOptions(args, flags), flags, host);
}

export function scriptOptions(
  args: readonly string[],
  flags: ScriptFlags,
  path?: string,
  inputs?: Inputs,
): ScriptOptions {
  const { argsJson } = flags;
  if (argsJson !== undefined && args.length > 0)
    throw new CommandError("give the arguments either as literals or with --args-json, not both");
  return { ...runOptions(flags, path, inputs), ...(argsJson === undefined ? { args } : { argsJson }) };
}

/** `--json` has the same fields for a file that is too large as for any other. */
export function evaluationOf(file: TooLarge): Evaluation {
  return { ...file, logs: [], events: [], assumptions: [], warnings: [] };
}

export function reportTooLarge(result: Evaluation, path: string, { json }: ScriptFlags, host: Host): ExitCode {
  if (json) printJson(host.stdout, result);
  else printDiagnostics(host.stderr, result.diagnostics, { path });
  return exitCodeOf(result);
}

async function run(file: Required<Origin>, options: ScriptOptions, flags: Flags, host: Host): Promise<ExitCode> {
  const evaluate = async (onOutput?: Hooks["onOutput"]): Promise<Evaluation> =>
    withAdvice(
      await runJob(
        host,
        EVALUATE,
        { source: file.text, options: { ...options, warnings: flags.json || !flags.quiet } },
        { files: file.files, onOutput },
      ),
      file.text,
      options,
    );
  if (flags.json) {
    const evaluation = await evaluate();
    printJson(host.stdout, evaluation);
    return exitCodeOf(evaluation);
  }

  const render = outputRenderer(file.text);
  let last: Output | undefined;
  const show = (output: Output): void => {
    if (output.kind === "log" || !flags.quiet) print(host.stdout, [render(output), "\n"]);
    if (host.stdout.isClosed) throw new ReaderGone();
    last = output;
  };
  const evaluation = await evaluate(show);
  const { result, events, changes, assumptions, diagnostics, warnings = [] } = evaluation;
  if (!flags.quiet) {
    printEvents(host.stdout, events);
    printChanges(host.stdout, changes);
  }
  if (result !== undefined && result.type !== "Void") {
    const isShown = last?.kind === "value" && last.type === result.type && last.text === result.text;
    if (flags.quiet) print(host.stdout, [result.text, "\n"]);
    else if (!isShown) print(host.stdout, [typedValue(result), "\n"]);
  }
  const isSilent =
    evaluation.outcome === "ok" &&
    last === undefined &&
    result === undefined &&
    events.length === 0 &&
    changes === undefined;
  const advice = adviceForTests(file.path) ?? (isSilent ? adviceForContract(file.text) : undefined);
  if (advice && !flags.quiet) printNote(host.stderr, advice);
  printAssumptions(host.stderr, assumptions);
  printDiagnostics(host.stderr, [...warnings, ...diagnostics], file);
  return exitCodeOf(evaluation);
}

/** Values are numbered by line where there are several lines, and a lone expression is not echoed. */
function outputRenderer(source: string): (output: Output) => Markup {
  const code = source.trim();
  const lineCount = new LineIndex(source).lineAt(source.trimEnd().length);
  return (output) => {
    if (output.kind === "log") return renderOutput(output);
    const isAlone = output.span.end - output.span.start === code.length;
    const margin = lineCount > 1 ? `${String(output.line).padStart(String(lineCount).length)} | ` : "";
    return [styled("dim", margin), renderOutput(output, isAlone ? undefined : source)];
  };
}

import { type Comparison, renderComparison } from "../../index.ts";
import { type ExitCode, exitCodeOf } from "../shared/exit.ts";
import type { ScriptFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import { Inputs } from "../shared/inputs.ts";
import { runOptions } from "../shared/project.ts";
import { type Origin, printDiagnostics } from "../shared/report.ts";
import { print, printJson } from "../shared/terminal.ts";
import { runJob } from "../shared/threads/job.ts";
import { COMPARE } from "./jobs.ts";

export async function showComparison(
  expression: string,
  type: string,
  flags: ScriptFlags,
  host: Host,
): Promise<ExitCode> {
  const { files } = new Inputs({ stderr: host.stderr });
  const comparison = await runJob(host, COMPARE, { expression, type, options: runOptions(flags) }, { files });
  if (flags.json) printJson(host.stdout, comparison);
  else printComparison(comparison, "<compare>", host, files);
  return exitCodeOf(comparison);
}

export function printComparison(
  comparison: Comparison,
  path: string,
  { stdout, stderr }: Host,
  files?: Origin["files"],
): void {
  if (comparison.forms.length > 0) print(stdout, renderComparison(comparison, { width: stdout.width }));
  else printDiagnostics(stderr, comparison.diagnostics, { path, text: comparison.source, files });
}

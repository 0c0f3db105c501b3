import type { Outcome } from "../diagnostics/codes.ts";
import { styled } from "../diagnostics/markup.ts";
import { countDiagnostics } from "../diagnostics/render.ts";
import { plural } from "../diagnostics/wording.ts";
import { runJob } from "./engine/job.ts";
import { EXIT, type ExitCode, exitCodeOf, gravest, Refusal, type Verdict } from "./exit.ts";
import { findFiles } from "./files/find.ts";
import { isTooLarge } from "./files/read.ts";
import { rewriteTextFile } from "./files/write.ts";
import type { CheckFlags } from "./flags.ts";
import type { Host } from "./host.ts";
import { nameOf, readSource, STDIN } from "./input.ts";
import { CHECK } from "./jobs/checking.ts";
import { refuseMarkdown } from "./mix-ups.ts";
import { printDiagnostics, printRefusal } from "./report.ts";
import { print, printJson } from "./terminal.ts";

interface Checked extends Verdict {
  readonly file: string;
  readonly fixed: number;
}

/** A file that cannot be read or written does not stop the others. */
export async function checkFiles(paths: readonly string[], flags: CheckFlags, host: Host): Promise<ExitCode> {
  const checked: Checked[] = [];
  const refused: { file: string; message: string }[] = [];
  for (const path of filesToCheck(paths, flags)) {
    try {
      const { text, ...result } = await checkFile(path, flags, host);
      checked.push(result);
      if (flags.json || result.diagnostics.length === 0) continue;
      printDiagnostics(host.stderr, result.diagnostics, { path: result.file, text });
      host.stderr.write("\n");
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      refused.push({ file: nameOf(path), message: thrown.message });
      printRefusal(host.stderr, thrown);
    }
  }

  const isDenied =
    flags.denyWarnings && checked.some(({ diagnostics }) => diagnostics.some((each) => each.severity === "warning"));
  const exitCode = gravest([
    ...checked.map(exitCodeOf),
    isDenied ? EXIT.wrong : EXIT.ok,
    refused.length > 0 ? EXIT.usage : EXIT.ok,
  ]);
  if (flags.json) {
    printJson(host.stdout, {
      ...(refused.length === 0 ? { outcome: overallOutcome(checked) } : { error: { message: refused[0]?.message } }),
      diagnostics: checked.flatMap(({ file, diagnostics }) => diagnostics.map((each) => ({ file, ...each }))),
      files: [
        ...checked.map(({ file, outcome, fixed }) => ({ file, outcome, ...(flags.fix && { fixed }) })),
        ...refused.map(({ file, message }) => ({ file, error: { message } })),
      ],
    });
  } else if (checked.length > 0) {
    print(host.stdout, [styled(exitCode === EXIT.ok ? "success" : "strong", summarise(checked, flags)), "\n"]);
  }
  return exitCode;
}

function filesToCheck(paths: readonly string[], flags: CheckFlags): string[] {
  const hasStdin = paths.includes(STDIN);
  if (hasStdin && flags.fix) throw new Refusal("--fix rewrites files, and standard input is not one");
  const named = paths.filter((path) => path !== STDIN);
  const files = [...(hasStdin ? [STDIN] : []), ...findFiles(named, [".cdc"])];
  if (files.length === 0) throw new Refusal(`no .cdc file in ${named.join(", ")}`);
  files.forEach(refuseMarkdown);
  return files;
}

async function checkFile(path: string, flags: CheckFlags, host: Host): Promise<Checked & { text?: string }> {
  const file = readSource(path, host);
  if (isTooLarge(file)) return { ...file, file: nameOf(path), fixed: 0 };
  const { source, ...verdict } = await runJob(host, CHECK, { source: file.text, fix: flags.fix ?? false });
  rewriteTextFile(file, source);
  return { ...verdict, file: file.path, text: source };
}

function overallOutcome(checked: readonly Checked[]): Outcome {
  const code = gravest(checked.map(exitCodeOf));
  return checked.find((each) => exitCodeOf(each) === code)?.outcome ?? "ok";
}

/** A file that is merely unsupported is not said to have errors. */
function summarise(checked: readonly Checked[], flags: CheckFlags): string {
  const judged = checked.filter((each) => exitCodeOf(each) !== EXIT.noVerdict);
  const unjudged = checked.length - judged.length;
  const fixed = checked.reduce((sum, each) => sum + each.fixed, 0);
  const findings = [
    countDiagnostics(judged.flatMap(({ diagnostics }) => diagnostics)),
    unjudged > 0 ? `no verdict on ${plural(unjudged, "file")}` : "",
  ].filter((finding) => finding !== "");
  const fixes = flags.fix ? ` and fixed ${plural(fixed, "warning")}` : "";
  const verdict = findings.join("; ") || (fixed > 0 ? "no problems left" : "no problems");
  return `Checked ${plural(checked.length, "file")}${fixes}: ${verdict}.`;
}

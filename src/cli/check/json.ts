import type { Outcome } from "../../diagnostics/codes.ts";
import { exitCodeOf, mostSevere } from "../shared/exit.ts";
import type { CheckFlags } from "../shared/flags.ts";
import { allDiagnostics, type CheckedFile, type CheckReport } from "./report.ts";

export function toJson(report: CheckReport, { fix }: CheckFlags): object {
  const { checked, refused } = report;
  const errors = new Map(refused.map(({ file, message }) => [file, { error: { message } }]));
  const unread = refused.filter(({ file }) => !checked.some((each) => each.file === file));
  return {
    ...(refused.length === 0 ? { outcome: overallOutcome(checked) } : { error: { message: refused[0]?.message } }),
    diagnostics: allDiagnostics(report),
    files: [
      ...checked.map(({ file, outcome, functions, fixed }) => ({
        file,
        outcome,
        functions,
        ...(fix && { fixed }),
        ...errors.get(file),
      })),
      ...unread.map(({ file }) => ({ file, ...errors.get(file) })),
    ],
  };
}

function overallOutcome(checked: readonly CheckedFile[]): Outcome {
  const code = mostSevere(checked.map(exitCodeOf));
  return checked.find((each) => exitCodeOf(each) === code)?.outcome ?? "ok";
}

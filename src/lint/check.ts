import { checkSource } from "../checker/program.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import { type Diagnostic, toDiagnostics } from "../diagnostics/diagnostic.ts";
import { applyEdits, outcomeOf, type Problem } from "../diagnostics/problem.ts";
import { alwaysAborts } from "./rules/always-aborts.ts";
import { castAlwaysFails } from "./rules/cast-always-fails.ts";
import { divideBeforeMultiply } from "./rules/divide-before-multiply.ts";
import { preferStaticCast } from "./rules/prefer-static-cast.ts";
import { type Rule, Subject } from "./subject.ts";

const RULES: readonly Rule[] = [preferStaticCast, castAlwaysFails, alwaysAborts, divideBeforeMultiply];

export interface CheckResult {
  outcome: Outcome;
  /** In source order: the errors or, if there are none, the warnings. */
  diagnostics: Diagnostic[];
}

export interface FixResult {
  source: string;
  /** How many warnings were fixed. */
  fixed: number;
}

/** Finds static errors and warnings, without running the program. */
export function check(source: string): CheckResult {
  const { errors, warnings } = examine(source);
  return { outcome: outcomeOf(errors), diagnostics: toDiagnostics(source, errors.length > 0 ? errors : warnings) };
}

/** Applies the fixes that change neither the program's result nor its type. A program with errors is left alone. */
export function applyFixes(source: string): FixResult {
  const fixes = examine(source).warnings.flatMap(({ fix }) => fix ?? []);
  const edits = fixes.flatMap((fix) => fix.edits);
  const edited = applyEdits(source, edits);
  // Fixes that are each safe can still add up to pass a limit, such as that on a source's size.
  const passes = fixes.length > 0 && checkSource(edited).problems.length === 0;
  return passes ? { source: edited, fixed: fixes.length } : { source, fixed: 0 };
}

function examine(source: string): { errors: readonly Problem[]; warnings: readonly Problem[] } {
  const { program, problems } = checkSource(source);
  if (program === undefined || problems.length > 0) return { errors: problems, warnings: [] };
  const subject = new Subject(source, program);
  return { errors: [], warnings: RULES.flatMap((rule) => rule(subject)) };
}

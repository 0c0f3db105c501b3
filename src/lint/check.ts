import type { FunctionReport } from "../checker/context.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import { type Diagnostic, toDiagnostics } from "../diagnostics/diagnostic.ts";
import { applyEdits, outcomeOf, type Problem } from "../diagnostics/problem.ts";
import { LineIndex } from "../diagnostics/span.ts";
import { readAllowances } from "../parser/allowances.ts";
import type { CheckedSource } from "../program/codebase.ts";
import { Codebase } from "../program/codebase.ts";
import type { SourceOptions } from "../program/options.ts";
import { RULES_ON_ANSWER } from "./on-answer.ts";
import { alwaysAborts } from "./rules/always-aborts.ts";
import { crLineEndings } from "./rules/cr-line-endings.ts";
import { leakedCapability } from "./rules/leaked-capability.ts";
import { missingAccess } from "./rules/missing-access.ts";
import { notInRelease } from "./rules/not-in-release.ts";
import { preferStaticCast } from "./rules/prefer-static-cast.ts";
import { codeWithoutErrors, type Rule, Subject } from "./subject.ts";

const RULES: readonly Rule[] = [
  preferStaticCast,
  alwaysAborts,
  ...RULES_ON_ANSWER,
  leakedCapability,
  notInRelease,
  missingAccess,
  crLineEndings,
];

export interface CheckOptions extends SourceOptions {
  /** The codes of warnings to leave out. */
  allow?: readonly string[] | undefined;
}

export interface CheckResult {
  outcome: Outcome;
  /** In source order: the errors or, if there are none, what is unsupported; and the warnings on code with no error. */
  diagnostics: Diagnostic[];
  /** Each named function, and each transaction, in source order. Absent if there are none. */
  functions?: CheckedFunction[];
}

export interface CheckedFunction {
  /** With the types around it: `Savings.Deposit.accrue`. */
  name: string;
  line: number;
  /** The features that kept a part of it from being checked. Empty if it was checked in full. */
  unsupported: string[];
}

export interface FixResult {
  source: string;
  /** How many warnings were fixed. */
  fixed: number;
}

/** Finds static errors and warnings, without running the program. */
export function check(source: string, options: CheckOptions = {}): CheckResult {
  return checkWith(new Codebase(options), source, options);
}

/** Applies the fixes that change neither the program's result nor its type. A program with errors is left alone. */
export function applyFixes(source: string, options: CheckOptions = {}): FixResult {
  return fixWith(new Codebase(options), source, options);
}

/** With one codebase for many sources, what they import is read once. */
export function checkWith(codebase: Codebase, source: string, options: CheckOptions): CheckResult {
  const entry = codebase.check(source, options);
  const { sources, problems, functions } = entry;
  return {
    outcome: outcomeOf(problems),
    diagnostics: toDiagnostics(sources, [...problems, ...entry.advise(warningsOf(entry, options))]),
    ...(functions.length > 0 && { functions: describeFunctions(source, functions) }),
  };
}

export function fixWith(codebase: Codebase, source: string, options: CheckOptions): FixResult {
  const entry = codebase.check(source, options);
  const fixes = isSound(entry) ? warningsOf(entry, options).flatMap(({ fix }) => fix ?? []) : [];
  const edits = fixes.flatMap((fix) => fix.edits);
  const edited = applyEdits(source, edits);
  // Fixes that are each safe can still add up to pass a limit, such as that on a source's size.
  const passes = fixes.length > 0 && isSound(codebase.check(edited, options));
  return passes ? { source: edited, fixed: fixes.length } : { source, fixed: 0 };
}

function isSound({ problems }: CheckedSource): boolean {
  return problems.every(({ code }) => code === "unsupported");
}

function warningsOf(entry: CheckedSource, { allow = [] }: CheckOptions): Problem[] {
  const { sources, syntax, program } = entry;
  if (program === undefined || syntax === undefined) return [];
  const subject = new Subject(sources, syntax, codeWithoutErrors(entry), program.frame);
  const allows = readAllowances(sources.entry);
  return RULES.flatMap((rule) => rule(subject)).filter(
    ({ code, span }) => !allow.includes(code) && !allows(code, span),
  );
}

function describeFunctions(source: string, functions: readonly FunctionReport[]): CheckedFunction[] {
  const lines = new LineIndex(source);
  return functions
    .toSorted((a, b) => a.span.start - b.span.start)
    .map(({ name, span, inconclusive }) => ({
      name,
      line: lines.lineAt(span.start),
      unsupported: [...new Set(inconclusive.map(({ feature }) => feature ?? "limits"))],
    }));
}

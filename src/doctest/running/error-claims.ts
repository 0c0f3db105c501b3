import type { Program } from "../../checker/tree.ts";
import { walk } from "../../checker/walk.ts";
import { OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { ErrorClaim } from "../reading/claims.ts";
import type { ExampleStatement } from "../reading/example-code.ts";
import { definedFunction, isCallOf, isLiteral } from "../reading/shapes.ts";
import type { StatementResult, WhyUnknown } from "./results.ts";

type Phase = "static" | "runtime";

export function phaseOf({ code, limit }: Pick<Problem, "code" | "limit">): Phase | undefined {
  // The depth of calls is the one limit that is Cadence's own.
  if (OUTCOME_OF_CODE[code] === "runtime-error" || limit === "call-depth") return "runtime";
  return code === "limit" || code === "unsupported" ? undefined : "static";
}

/** Whether it is the error that the claim announces. */
export function fulfils(problem: Pick<Problem, "code" | "limit">, { expected }: ErrorClaim): boolean {
  const phase = phaseOf(problem);
  return expected === problem.code || expected === phase || (expected === "any" && phase !== undefined);
}

export function isFulfilledBy(result: StatementResult | undefined, claim: ErrorClaim): boolean {
  if (result?.kind === "skipped") return claim.expected === "unsupported" && result.why.skip?.reason === "unsupported";
  return result?.kind === "failed" && result.problems.some((problem) => fulfils(problem, claim));
}

/** Why a statement that did not fail here may yet fail as claimed. */
export function whyUnsettled(
  statement: ExampleStatement,
  result: StatementResult | undefined,
  claim: ErrorClaim,
): WhyUnknown | undefined {
  if (result?.kind === "skipped") return result.why;
  const { expected } = claim;
  const isStatic =
    expected === "static" || (expected !== "any" && expected !== "runtime" && phaseOf({ code: expected }) === "static");
  if (isStatic || result?.kind === "failed") return undefined;
  // A function aborts when it is called.
  if (definedFunction(statement.node)) return {};
  return result?.kind === "checked" ? result.why : undefined;
}

/** The errors that are no failure, so long as no claim is made about the statement. */
export function isTolerated(statement: ExampleStatement, problems: readonly Problem[]): boolean {
  const { node } = statement;
  const areAll = (code: Problem["code"]): boolean => problems.every((problem) => problem.code === code);
  if (areAll("limit")) return false;
  if (node?.kind !== "expression") return false;
  return isLiteral(node.expression) || (isCallOf("panic", node.expression) && areAll("panic"));
}

export function describeExpected({ expected }: ErrorClaim): string {
  if (expected === "any") return "an error";
  if (expected === "static" || expected === "runtime") return describePhase(expected);
  return `the error \`${expected}\``;
}

export function describePhase(phase: Phase | undefined): string {
  return phase === undefined ? "no verdict" : phase === "static" ? "a static error" : "a run-time error";
}

/** `error: unsupported` was true of all that uses the chain, and pages that say so of it go on passing. */
export function wasUnsupported(program: Program | undefined): boolean {
  let usesChain = program?.transaction !== undefined;
  walk(program?.statements ?? [], (node) => {
    usesChain ||=
      node.kind === "path" || node.kind === "attach" || (node.kind === "builtin" && node.native !== undefined);
  });
  return usesChain;
}

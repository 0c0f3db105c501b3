import type * as ast from "../../parser/ast.ts";
import { isSubtype, unknownBetween } from "../../types/subtyping.ts";
import { BOOL } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { mismatch } from "../messages/mismatch.ts";
import type { Expectation, Expression } from "../tree.ts";

// How any rule checks an expression inside its own.

/** Checks an expression that must be of the expected type. */
export function checkExpression(context: Context, node: ast.Expression, expected: Expectation | undefined): Expression {
  const found = inferExpression(context, node, expected);
  if (expected) requireType(context, found, expected);
  return found;
}

/** Reports a mismatch unless `found` is of the expected type, and says whether it did. */
export function requireType(context: Context, found: Expression, expected: Expectation): boolean {
  const wanted = expected.type;
  if (wanted === undefined || isSubtype(found.type, wanted)) return false;
  const unknownPart = unknownBetween(found.type, wanted);
  if (unknownPart) context.noteUnknown(unknownPart);
  else context.report(mismatch(context, found, wanted, expected));
  return unknownPart === undefined;
}

export function checkCondition(context: Context, node: ast.Expression): Expression {
  return checkExpression(context, node, { type: BOOL, origin: "condition", span: node });
}

/** Checks an expression with the expected type as a hint only. */
export function inferExpression(context: Context, node: ast.Expression, expected?: Expectation): Expression {
  return standInIfUnknown(context, context.top.rules.expression(context, node, expected));
}

/** Nothing of an unknown type may run, whatever kind of expression it is. */
export function standInIfUnknown(context: Context, found: Expression): Expression {
  return found.type.kind === "unknown" && found.kind !== "unknown"
    ? context.standIn(found.type, found, [found])
    : found;
}

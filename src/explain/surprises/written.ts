import type { ExpressionOf, Program } from "../../checker/tree.ts";
import { walk } from "../../checker/walk.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { SurpriseId } from "../../diagnostics/surprises.ts";
import { literalWraps } from "../../numbers/literal.ts";
import { fits } from "../../numbers/table.ts";

/**
 * The surprises that a program met, each at its first place: those `observed` as it ran, and those that show in its
 * tree or in the error that ended it.
 */
export function surprisesMet(
  program: Program,
  observed: ReadonlyMap<SurpriseId, Span>,
  error: Diagnostic | undefined,
): Map<SurpriseId, Span> {
  const met = new Map(observed);
  const meet = (id: SurpriseId, span: Span): void => {
    if (!met.has(id)) met.set(id, span);
  };
  // A range of Words that would wrap is no surprise until a loop goes through one.
  const wrappingRange = observed.get("range-loop-overflow");
  met.delete("range-loop-overflow");
  walk(program.statements, (node) => {
    const ofLiteral = node.kind === "literal" && inLiteral(node);
    if (ofLiteral) meet(ofLiteral, node);
    if (node.kind === "force" && node.operand.type.kind !== "optional" && node.operand.type.kind !== "unknown")
      meet("force-non-optional", node);
    if (node.kind !== "for" || node.iterable.type.kind !== "range") return;
    const { start, end, type } = node.iterable;
    if (wrappingRange && type.element.wraps) meet("range-loop-overflow", wrappingRange);
    const leftRange = error?.code === "overflow" || error?.code === "underflow";
    if (leftRange && error.span.start === start && error.span.end === end) meet("range-loop-overflow", node.iterable);
  });
  return met;
}

function inLiteral({ numberType, written, value }: ExpressionOf<"literal">): SurpriseId | undefined {
  if (literalWraps(numberType, written)) return "literal-wraps";
  return fits(numberType, value) ? undefined : "literal-unchecked";
}

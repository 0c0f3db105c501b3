import type { ExpressionOf, Program } from "../../checker/tree.ts";
import { walk } from "../../checker/walk.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { applyEdits } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { scan } from "../../lexer/scan.ts";
import { literalWraps } from "../../numbers/literal.ts";
import { fits } from "../../numbers/table.ts";
import { parse } from "../../parser/parse.ts";
import type { SurpriseId } from "./list.ts";

/** Those `observed` as it ran, and those that show in the tree or in the error that ended it, each where it first does. */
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

/** The first comment line but for which the source would parse another way. */
export function regroupingComment(source: string): Span | undefined {
  if (!/^[ \t]*\/[/*]/m.test(source)) return undefined;
  const lexemes = scan(source);
  const suspects: { comment: Span; after: number }[] = [];
  let after = 0;
  let comment: Span | undefined;
  for (const lexeme of lexemes) {
    if (lexeme.kind === "comment") {
      if (comment === undefined && source.slice(after, lexeme.start).includes("\n")) comment = lexeme;
      continue;
    }
    if (comment && /^(as\b|[-+*/%&|^<>=!?.([])/.test(source.slice(lexeme.start, lexeme.end)))
      suspects.push({ comment, after });
    [after, comment] = [lexeme.end, undefined];
  }
  if (suspects.length === 0) return undefined;
  const blanks = lexemes
    .filter(({ kind }) => kind === "comment")
    .map(({ start, end }) => ({ start, end, text: source.slice(start, end).replace(/[^\n]/g, " ") }));
  const [written, plain] = [source, applyEdits(source, blanks)].map(nodesByEnd);
  return suspects.find(({ after }) => written?.get(after) !== plain?.get(after))?.comment;
}

/** How many nodes of the syntax tree end at each offset. */
function nodesByEnd(source: string): Map<number, number> {
  const counts = new Map<number, number>();
  const pending: unknown[] = [parse(source)];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null) continue;
    if ("end" in next && typeof next.end === "number") counts.set(next.end, (counts.get(next.end) ?? 0) + 1);
    for (const part of Object.values(next)) pending.push(part);
  }
  return counts;
}

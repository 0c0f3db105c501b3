import type { Expression } from "../checker/tree.ts";
import { isExpression, type Node, walk } from "../checker/walk.ts";
import { isGap } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { doubtBetween, isSubtype } from "../types/subtyping.ts";
import { withoutOptionals } from "../types/types.ts";
import { Constants } from "./constants.ts";
import type { Rechecked } from "./rewrite.ts";

/** The value of one of these has just the type that the checker gives it. */
const EXACTLY_TYPED = new Set<Expression["kind"]>([
  "constant",
  "template",
  "array",
  "dictionary",
  "construction",
  "address",
]);

/** Whether one of the expressions in question aborts on every run that gets to it. */
export function mustAbort({ sources, program, problems }: Rechecked, isInQuestion: (span: Span) => boolean): boolean {
  if (program === undefined) return false;
  const nodes: Node[] = [];
  // What has an error in it is not fit to run.
  const isFaulty = overlapsAny(problems.filter((problem) => !isGap(problem)).map(({ span }) => span));
  walk(program.statements, (node) => {
    if (!isFaulty(node)) nodes.push(node);
  });
  const constants = new Constants(sources, program.frame, nodes);
  return nodes.some((node) => isExpression(node) && isInQuestion(node) && aborts(constants, node));
}

function aborts(constants: Constants, node: Expression): boolean {
  if (node.kind === "force" && constants.definitions.origin(node.operand).kind === "nil") return true;
  if (node.kind === "cast" && node.operator === "as!") {
    const origin = constants.definitions.origin(node.operand);
    const type = origin.kind === "literal" ? origin.numberType : origin.type;
    const isExact = type.kind === "number" || EXACTLY_TYPED.has(origin.kind);
    const [own, target] = [withoutOptionals(type), withoutOptionals(node.target)];
    if (isExact && !isSubtype(own, target) && !doubtBetween(own, target)) return true;
  }
  return constants.evaluate(node).abort !== undefined;
}

function overlapsAny(spans: readonly Span[]): (span: Span) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  const reach: number[] = [];
  for (const { end } of sorted) reach.push(Math.max(end, reach.at(-1) ?? 0));
  return ({ start, end }) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((sorted[middle]?.start ?? 0) <= end) low = middle + 1;
      else high = middle;
    }
    return (reach[low - 1] ?? -1) >= start;
  };
}

import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { childrenOf, isExpression, type Node } from "../../checker/walk.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import { isResource } from "../../types/types.ts";
import { isPlain, mayShare } from "./places.ts";

/**
 * What is done with the place that an expression names. It is only `read`; or it is `held`, by something that could change
 * what it contains; or it is `assigned`.
 */
export type Use = "read" | "held" | "assigned";

export type Used = readonly [node: Node, use: Use];

/** Where a value is transferred, and so copied if it can be. */
function transferred(node: Node): Used {
  return [node, isExpression(node) && (isResource(node.type) || mayShare(node.type)) ? "held" : "read"];
}

/** A node's children, each with the use that the node makes of it. */
export function usesIn(node: Node, use: Use, sources: SourceMap): Used[] {
  const children = childrenOf(node);
  const with_ = (special: Node | undefined, its: Use): Used[] =>
    children.map((child) => (child === special ? [child, its] : transferred(child)));
  switch (node.kind) {
    case "assignment":
      return with_(node.target, "assigned");
    case "swap":
      return children.map((side) => [side, "assigned"]);
    case "declaration":
      return with_(node.replacement && node.value, "assigned");
    case "if": {
      const replaced = new Set<Node>(node.branches.flatMap(({ test, replacement }) => (replacement ? [test] : [])));
      return children.map((child) => (replaced.has(child) ? [child, "assigned"] : transferred(child)));
    }
    case "field":
    case "index":
      return with_(node.receiver, use === "assigned" || (use === "held" && !isPlain(node.type)) ? "held" : "read");
    case "method":
    case "builtin":
      return with_(node.receiver, onlyLooks(node) ? "read" : "held");
    // None of these copies its operand.
    case "borrow":
    case "cast":
    case "force":
    case "coalesce":
    case "conditional":
    case "dereference":
      return children.map((child) => [child, use]);
    case "unknown":
      return usesInUnknown(node, use, sources);
    default:
      return children.map(transferred);
  }
}

/** Whether a call leaves its receiver as it was, and gives no way to change it later. */
export function onlyLooks({ use, signature }: ExpressionOf<"method" | "builtin">): boolean {
  const hasCallback = signature.parameters.some(({ type }) => type.kind === "function");
  return use !== "reference" && signature.view && !hasCallback && !mayShare(signature.returns);
}

/** Anything may be done with its parts, save that the arguments of a call are transferred. */
function usesInUnknown({ parts, end }: ExpressionOf<"unknown">, use: Use, sources: SourceMap): Used[] {
  const [first, ...rest] = parts;
  if (first === undefined) return [];
  const isCall = /^\s*[(<]/.test(sources.slice(first.end, Math.min(end, first.end + 80)));
  const other = (part: Expression): Used => (isCall ? transferred(part) : [part, "held"]);
  return [[first, use === "assigned" ? use : "held"], ...rest.map(other)];
}

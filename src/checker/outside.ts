import type { Span } from "../diagnostics/span.ts";
import type * as ast from "../parser/ast.ts";

const FEATURES: Readonly<Record<string, string>> = {
  attach: "attachments",
  attachment: "attachments",
  contract: "contracts",
  dictionary: "dictionaries",
  emit: "events",
  entitlement: "entitlements",
  enum: "enums",
  event: "events",
  mapping: "entitlements",
  path: "paths",
  pragma: "pragmas",
  reference: "references",
  remove: "attachments",
  transaction: "transactions",
};

/** The feature outside the subset that a node stands for, if any. */
export function featureOf(node: ast.Statement | ast.Expression | ast.TypeSyntax): string | undefined {
  if (node.kind === "import") {
    const { names, location } = node;
    return names.length === 0 && location.kind === "identifier" && location.text === "Comparison"
      ? undefined
      : "imports";
  }
  const own = FEATURES[node.kind === "type" ? node.category : node.kind];
  if (own) return own;
  if (node.kind === "type" && node.members.length > 0) return "composite members";
  const level = "access" in node ? node.access?.level : undefined;
  return level === "entitled" || level === "mapped" ? "entitlements" : undefined;
}

/** Where to report it. */
export function placeOf(node: ast.Statement): Span {
  if (node.kind === "type" && !FEATURES[node.category] && node.members[0]) return node.members[0];
  return "name" in node ? { start: node.start, end: node.name.end } : node;
}

import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { DeclaredType } from "../../types/declared.ts";
import type { Context } from "../context.ts";
import { isInThisFile } from "./access.ts";
import type { DeclaredSyntax } from "./declaration.ts";
import { declarationOf } from "./declaration.ts";

/** Cadence names a file's declarations kind by kind, in this order, and those of one kind as they stand. */
export function namingRank(node: DeclaredSyntax): number {
  if (node.kind === "entitlement") return 0;
  if (node.kind === "mapping") return 1;
  if (node.kind === "event") return 3;
  return node.isInterface ? 2 : node.category === "attachment" ? 4 : 3;
}

function outermost(type: DeclaredType): DeclaredType {
  return type.container ? outermost(type.container) : type;
}

/**
 * Cadence resolves a mapping's rules and an attachment's base when it names `user`, so they can use only earlier names.
 */
export function checkNamedBefore(context: Context, user: DeclaredSyntax, { name, nested }: ast.NamedType): void {
  const found = context.findType(name.text);
  if ((found?.kind !== "composite" && found?.kind !== "interface") || found.container) return;
  if (!isInThisFile(context, found, name)) return;
  const [named, here] = [
    declarationOf(found).syntax,
    context.container ? declarationOf(outermost(context.container)).syntax : user,
  ];
  if ((namingRank(named) - namingRank(here) || named.start - here.start) < 0) return;
  const [inner] = nested;
  context.report({
    code: "not-declared",
    span: name,
    message: `Cadence reads this before it has declared ${quote(name.text)}`,
    help: inner && named === here ? `write ${quote(inner.text)}` : undefined,
  });
}

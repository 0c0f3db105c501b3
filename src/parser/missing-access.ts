import type * as ast from "./ast.ts";

type Item = ast.Statement | ast.MemberDeclaration;
export type Modifiable = Exclude<Extract<Item, { access: unknown }>, ast.SpecialFunction>;

/** The declarations, nested ones too, that lack an access modifier. cadnum lets them pass, and a chain does not. */
export function withoutAccessModifier(items: readonly Item[]): Modifiable[] {
  return items.flatMap((item) => {
    if (!("access" in item) || item.kind === "special") return [];
    return [...(item.access ? [] : [item]), ...(item.kind === "type" ? withoutAccessModifier(item.members) : [])];
  });
}

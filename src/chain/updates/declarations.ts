import type * as ast from "../../parser/ast.ts";

/** What an update must keep. Cadence counts an event among the types, but not an entitlement. */
export type Declaration = ast.TypeDeclaration | ast.EventDeclaration;

export function contractIn(statements: readonly ast.Statement[]): ast.TypeDeclaration | undefined {
  return statements.filter((statement) => statement.kind === "type").find(({ category }) => category === "contract");
}

export function membersOf(declaration: Declaration): readonly ast.MemberDeclaration[] {
  return declaration.kind === "type" ? declaration.members : [];
}

export function isInterface(declaration: Declaration): boolean {
  return declaration.kind === "type" && declaration.isInterface;
}

/** In the order of Cadence's errors: attachments after the other types, and interfaces last. */
export function nestedIn(declaration: Declaration): Declaration[] {
  const rank = (nested: Declaration): number => (isInterface(nested) ? 2 : Number(kindOf(nested) === "attachment"));
  return membersOf(declaration)
    .filter((member) => member.kind === "type" || member.kind === "event")
    .sort((a, b) => rank(a) - rank(b));
}

/** As Cadence names it: "structure", "resource interface". */
export function kindOf(declaration: Declaration): string {
  if (declaration.kind === "event") return "event";
  const category = declaration.category === "struct" ? "structure" : declaration.category;
  return declaration.isInterface ? `${category} interface` : category;
}

/** A `#removedType(…)`. It names no type if it is malformed. */
export interface Removal {
  readonly call: ast.Call;
  readonly name: string | undefined;
}

export function removalsIn(declaration: Declaration): Removal[] {
  return membersOf(declaration).flatMap((member) => {
    if (member.kind !== "pragma" || member.expression.kind !== "call") return [];
    const call = member.expression;
    if (call.callee.kind !== "identifier" || call.callee.text !== "removedType") return [];
    const only = call.arguments.length === 1 ? call.arguments[0]?.value : undefined;
    return { call, name: only?.kind === "identifier" ? only.text : undefined };
  });
}

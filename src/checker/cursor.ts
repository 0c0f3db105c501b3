import type { Span } from "../diagnostics/span.ts";
import { SUGGESTED_KEYWORDS } from "../lexer/keywords.ts";
import type * as ast from "../parser/ast.ts";
import { declarationsOf, findMember } from "../types/declared.ts";
import { typeName } from "../types/names.ts";
import { type Type, withoutReference } from "../types/types.ts";
import { type Builtin, builtinMembersOf } from "./builtins/builtins.ts";
import { PRELUDE_VALUES } from "./builtins/prelude.ts";
import { Context } from "./context.ts";
import { checkAccess } from "./declarations/access.ts";
import { visibleNames } from "./messages/undeclared.ts";
import { memberNames } from "./messages/unknown-member.ts";
import type { UnresolvedNameListener } from "./top-level.ts";

/** Completion puts this name at the cursor, and then checks the program. */
export const MARK = "cadnum__cursor";

export interface Suggestion {
  readonly name: string;
  readonly kind: "variable" | "function" | "type" | "keyword";
  readonly type?: string;
}

/** When the checker fails to resolve `MARK`, this collects the names that would have resolved there. */
export class Cursor implements UnresolvedNameListener {
  suggestions: Suggestion[] | undefined;

  missName(context: Context, { text }: ast.Name): void {
    if (text === MARK) this.suggestions ??= namesInScope(context);
  }

  missType(context: Context, { text }: ast.Name): void {
    if (text === MARK) this.suggestions ??= typesInScope(context);
  }

  missMember(context: Context, reached: Type, name: ast.Name): void {
    if (name.text === MARK) this.suggestions ??= membersInReach(context, reached, name);
  }
}

function membersInReach(context: Context, reached: Type, at: Span): Suggestion[] {
  return memberNames(context, reached).flatMap((name) => {
    const [member] = declarationsOf(withoutReference(reached)).flatMap((each) => findMember(each, name) ?? []);
    const trial = new Context(context.sources, context.top, context);
    if (member) checkAccess(trial, member, reached.kind === "reference" ? reached : undefined, at);
    if (trial.problems.some(({ code }) => code === "access-denied")) return [];
    return suggestion(name, (member ?? builtinMembersOf(context.top.predeclared, reached, name)[0])?.type);
  });
}

export function namesInScope(context: Context): Suggestion[] {
  const values = Array.from(visibleNames(context, context.scope), (name) => {
    const binding = PRELUDE_VALUES.has(name) ? context.findValue(name) : context.scope.find(name);
    const isValue = (binding?.kind === "variable" || binding?.kind === "builtin") && !context.types.find(name);
    return suggestion(name, isValue ? binding.type : undefined);
  });
  return [
    ...values,
    ...typesInScope(context),
    ...SUGGESTED_KEYWORDS.map((name) => ({ name, kind: "keyword" as const })),
  ];
}

function typesInScope(context: Context): Suggestion[] {
  return Array.from(visibleNames(context, context.types), (name) => suggestion(name, undefined));
}

/** A name with no `type` is the name of a type, or a member of a type's name, such as an enum's case. */
function suggestion(name: string, type: Builtin["type"] | undefined): Suggestion {
  if (type === undefined) return { name, kind: "type" };
  if (type.kind === "generic") return { name, kind: "function" };
  const kind = type.kind === "function" ? "function" : "variable";
  return { name, kind, ...(type.kind !== "unknown" && { type: typeName(type) }) };
}

import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { type Authorization, UNAUTHORIZED } from "../../types/authorization.ts";
import { type CompositeType, declarationsOf, type Member } from "../../types/declared.ts";
import { mention } from "../../types/names.ts";
import { fullAuthorization, requiredAuthorization } from "../../types/references.ts";
import { view } from "../../types/signatures.ts";
import { ANY_RESOURCE, ANY_STRUCT, INVALID, referenceTo, type Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { declareVariable } from "../names.ts";
import type { Expression, StatementOf, Variable } from "../tree.ts";
import type { Declaration, Membership } from "./declaration.ts";
import { checkNamedBefore } from "./order.ts";
import { resolveTypeName } from "./type-names.ts";

export function resolveBase(context: Context, attachment: Declaration, name: ast.NamedType): Type {
  const found = resolveTypeName(context, name);
  if (found.kind === "unknown" || found === ANY_STRUCT || found === ANY_RESOURCE) return found;
  const isDeclared = found.kind === "interface" || (found.kind === "composite" && !found.isInPrelude);
  if (!isDeclared || (found.category !== "struct" && found.category !== "resource")) {
    return context.unknown({
      code: "invalid-declaration",
      span: name,
      message: `an attachment cannot be for ${quote(context.text(name))}`,
      notes: ["Its base is a declared struct or resource, an interface of one, AnyStruct or AnyResource."],
    });
  }
  checkNamedBefore(context, attachment.syntax, name);
  return found.kind === "interface" ? { kind: "intersection", interfaces: [found] } : found;
}

/** The rules that only an attachment has. */
export function checkAttachment(context: Context, type: Declaration, { conformances }: ast.TypeDeclaration): void {
  const base = type.writtenBase?.reportTo(context) ?? INVALID;
  const [listed] = conformances;
  if (listed)
    context.report({ code: "invalid-declaration", span: listed, message: "an attachment cannot have interfaces" });
  if (base.kind === "unknown") return;
  const { entitlements } = fullAuthorization(base);
  for (const { name, span, access } of type.members.values()) {
    const foreign = requiredAuthorization(access)?.entitlements.find((each) => !entitlements.includes(each));
    if (foreign === undefined) continue;
    const unknownPart = unknownInEntitlements(base);
    context.report(
      unknownPart ?? {
        code: "invalid-declaration",
        span,
        message: `${quote(name)} asks for ${quote(foreign.name)}, which no member of ${mention(base)} does`,
        notes: ["An attachment gets its entitlements from the reference to its base."],
      },
    );
  }
}

function unknownInEntitlements(base: Type): Problem | undefined {
  const declared = declarationsOf(base).flatMap((each) => [each, ...each.inherited]);
  const causeOf = ({ access }: Member): Problem | undefined => (access.level === "unknown" ? access.cause : undefined);
  return declared
    .flatMap((each) => [each.unknownInterface?.cause, ...Array.from(each.members.values(), causeOf)])
    .find(Boolean);
}

/**
 * In an attachment, `self` and `base` are references. A function gives both the entitlements that it asks for, and the
 * destroy event all that there are. `base` is a variable that is set from `self` as the call starts.
 */
export function declareSelfAndBase(
  context: Context,
  attachment: CompositeType,
  { member, initializes }: Membership,
): { self: Variable; base: StatementOf<"declaration"> } {
  const { start, end } = attachment.span;
  const declare = (text: string, target: Type, authorization: Authorization): Variable => {
    const unknownPart = member?.access.level === "unknown" ? { ...INVALID, cause: member.access.cause } : undefined;
    const type = target.kind === "unknown" ? target : (unknownPart ?? referenceTo(target, authorization));
    return declareVariable(context, { start, end, text }, type, text === "self" ? "self" : "base");
  };
  const held = member ? (requiredAuthorization(member.access) ?? UNAUTHORIZED) : fullAuthorization(attachment);
  const self = declare("self", attachment, held);
  const variable = declare("base", attachment.base ?? INVALID, initializes ? UNAUTHORIZED : held);
  const { type } = variable;
  const receiver: Expression = { kind: "variable", start, end, type: self.type, variable: self, moved: false };
  const read = {
    id: "attachment.base",
    use: "call",
    receiver,
    chained: false,
    self: attachment,
    arguments: [],
  } as const;
  const value: Expression =
    type.kind === "unknown"
      ? context.standIn(type, attachment.span)
      : { kind: "builtin", start, end, type, ...read, signature: view({}, type) };
  return { self, base: { kind: "declaration", start, end, variable, value, replacement: undefined } };
}

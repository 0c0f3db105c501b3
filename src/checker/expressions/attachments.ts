import { unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { CompositeType, NamedType } from "../../types/declared.ts";
import { mention, mentionOne } from "../../types/names.ts";
import { takesAttachments } from "../../types/properties.ts";
import { fullAuthorization } from "../../types/references.ts";
import { impure, view } from "../../types/signatures.ts";
import { isSubtype, unknownBetween } from "../../types/subtyping.ts";
import {
  INVALID,
  NEVER,
  optional,
  referenceTo,
  type Type,
  type UnknownType,
  VOID,
  withoutReference,
} from "../../types/types.ts";
import type { Context } from "../context.ts";
import { resolveTypeName } from "../declarations/type-names.ts";
import { noteChange } from "../purity.ts";
import { checkHeld, checkMoveWritten } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { checkCall } from "./calls.ts";
import { inferExpression } from "./checking.ts";

type TypeName = Pick<ast.NamedType, "name" | "nested">;

/** The attachment, if that is what `named` is and a `holder` can have it. */
function attachmentFor(context: Context, named: NamedType, holder: Type, span: Span): CompositeType | UnknownType {
  const refuse = (message: string): UnknownType => context.unknown({ code: "type-mismatch", span, message });
  if (named.kind === "unknown") return named;
  if (named.kind !== "composite" || named.base === undefined)
    return refuse(`${quote(context.text(span))} is not an attachment`);
  if (holder.kind === "unknown") return holder;
  if (holder === NEVER) return context.unknown(unsupported("attachments on Never", span));
  if (isSubtype(holder, named.base))
    return takesAttachments(holder) ? named : refuse(`${mentionOne(holder)} cannot have attachments`);
  return (
    unknownBetween(holder, named.base) ??
    refuse(`${quote(named.name)} is for ${mention(named.base)}, but this is ${mentionOne(holder)}`)
  );
}

export function checkAttach(context: Context, node: ast.Attach, expected: Expectation | undefined): Expression {
  const base = inferExpression(context, node.base, expected);
  checkMoveWritten(context, node.base, base);
  const attachment = checkCall(context, node.call, undefined, "attach");
  const found = attachmentFor(context, attachment.type, base.type, node.call.callee);
  if (found.kind === "unknown") return context.standIn(found, node, [base, attachment], base.type);
  if (attachment.kind !== "construction")
    return context.unsupported("attaching what a function returns", node, [base, attachment]);
  return { kind: "attach", start: node.start, end: node.end, type: base.type, base, attachment };
}

/** `value[A]`. An owner gets every entitlement to the attachment, and a reference passes on its own. */
export function checkAttachmentAccess(
  context: Context,
  node: ast.Index,
  receiver: Expression,
  name: TypeName,
): Expression {
  const { start, end } = node;
  const self = attachmentFor(context, resolveTypeName(context, name), withoutReference(receiver.type), node.index);
  if (self.kind === "unknown") return context.standIn(self, node, [receiver]);
  checkHeld(context, node.receiver, receiver.type);
  const authorization = receiver.type.kind === "reference" ? receiver.type.authorization : fullAuthorization(self);
  const type = optional(referenceTo(self, authorization));
  const use = { id: "attachment.find", use: "call", receiver, chained: false, self, arguments: [] } as const;
  return { kind: "builtin", start, end, type, ...use, signature: view({}, type) };
}

export function asTypeName(node: ast.Expression): TypeName | undefined {
  if (node.kind === "identifier") return { name: node, nested: [] };
  const outer = node.kind === "member" && !node.chained ? asTypeName(node.receiver) : undefined;
  return outer && node.kind === "member" ? { name: outer.name, nested: [...outer.nested, node.name] } : undefined;
}

export function checkRemove(context: Context, node: ast.Remove): Expression {
  const { start, end } = node;
  const named = resolveTypeName(context, node.attachment);
  const receiver = inferExpression(context, node.value);
  checkHeld(context, node.value, receiver.type);
  if (receiver.type.kind === "reference") {
    const message = "only its owner can remove an attachment, but this is a reference";
    context.report({ code: "invalid-operand", span: node.value, message });
    return context.standIn(INVALID, node, [receiver]);
  }
  const self = attachmentFor(context, named, receiver.type, node.attachment);
  if (self.kind === "unknown") return context.standIn(self, node, [receiver]);
  noteChange(context, node.value, receiver);
  const use = { id: "attachment.remove", use: "call", receiver, chained: false, self, arguments: [] } as const;
  return { kind: "builtin", start, end, type: VOID, ...use, signature: impure({}, VOID) };
}

import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { grants } from "../../types/authorization.ts";
import { type CompositeType, declarationsOf, findMember, type Member } from "../../types/declared.ts";
import { authorizationText, mentionOne } from "../../types/names.ts";
import { INVALID, isResource, type ReferenceType, type Type, withoutReference } from "../../types/types.ts";
import { type Builtin, builtinMembersOf, native } from "../builtins/builtins.ts";
import { NEEDED_TO_CHANGE } from "../builtins/members.ts";
import { FAILS_INTERNALLY, isPredeclared, unsupportedMember } from "../builtins/special-members.ts";
import type { Context } from "../context.ts";
import { checkAccess, denialPhrase } from "../declarations/access.ts";
import { declarationOf } from "../declarations/declaration.ts";
import { authorizationThrough } from "../declarations/mappings.ts";
import { hasConstructor, hasNativeFields } from "../declarations/natives.ts";
import { unknownMember } from "../messages/unknown-member.ts";
import { checkFieldIsSet, checkSelfIsWhole } from "../resources/initialization.ts";
import { checkHeld, checkTransactionField } from "../resources/moves.ts";
import type { Expression, ExpressionOf } from "../tree.ts";
import type { Callee } from "./callee.ts";
import { builtinUse, throughChain } from "./callee.ts";
import { inferExpression, standInIfUnknown } from "./checking.ts";
import { nameAsValue } from "./identifiers.ts";
import { borrowed } from "./references.ts";

export function isSelf(context: Context, node: ast.Expression): boolean {
  return node.kind === "identifier" && node.text === "self" && context.container !== undefined;
}

/** Whether it is `self.field`, of a field that the type around it declares itself. */
export function isOwnField(context: Context, { receiver, member }: ExpressionOf<"field">): boolean {
  return member.owner === context.container && context.text(receiver) === "self";
}

/** With `assigning`, a field is a place: it need not be set yet, and it does not come out as a reference. */
export function resolveMember(context: Context, node: ast.Member, assigning: boolean): Callee | Expression {
  const { name, chained } = node;
  const receiver = checkReceiver(context, node.receiver);
  if (receiver.type.kind === "unknown") return context.standIn(receiver.type, node, [receiver]);
  checkHeld(context, node.receiver, receiver.type);
  if (chained && receiver.type.kind !== "optional") {
    const message = `\`?.\` needs an optional, but this is ${mentionOne(receiver.type)}`;
    return context.fail({ code: "invalid-operand", span: node, message, help: "write `.` instead" }, node, [receiver]);
  }
  const reached = chained && receiver.type.kind === "optional" ? receiver.type.inner : receiver.type;
  const owner = withoutReference(reached);
  if (owner.kind === "unknown") return context.standIn(owner, node, [receiver]);
  if (isSelf(context, node.receiver)) checkUseOfSelf(context, node, assigning);
  const feature = unsupportedMember(owner, name.text);
  if (feature) return { ...context.unsupported(feature, name, [receiver]), start: node.start };
  if (receiver.kind === "contract" && receiver.contract.isInPrelude && isPredeclared("struct", name.text))
    return context.unsupported("the type of a built-in contract", node);
  const found =
    declaredMember(context, node, receiver, reached, assigning) ?? builtinMember(context, node, receiver, reached);
  if (found) return found;
  context.top.cursor?.missMember(context, reached, name);
  const unknownPart = declarationsOf(owner).find(({ unknownInterface }) => unknownInterface)?.unknownInterface;
  return unknownPart
    ? context.standIn(unknownPart, node, [receiver])
    : context.fail(unknownMember(context, reached, node), node, [receiver]);
}

function checkReceiver(context: Context, node: ast.Expression): Expression {
  return node.kind === "identifier"
    ? standInIfUnknown(context, nameAsValue(context, node, true))
    : inferExpression(context, node);
}

function checkUseOfSelf(context: Context, { receiver, name }: ast.Member, assigning: boolean): void {
  const { initializes } = context.function;
  if (initializes === undefined || isPredeclared(initializes.category, name.text)) return;
  const member = initializes.members.get(name.text);
  if (member?.kind !== "field") checkSelfIsWhole(context, receiver);
  else if (!assigning) checkFieldIsSet(context, member, name);
}

function checkAccountAccess(context: Context, type: Type, name: ast.Name): void {
  const [owner] = declarationsOf(type);
  if (owner) checkAccess(context, { name: name.text, access: { level: "self" }, owner }, undefined, name);
}

function declaredMember(
  context: Context,
  node: ast.Member,
  receiver: Expression,
  reached: Type,
  assigning: boolean,
): Callee | Expression | undefined {
  const { start, end, name, chained } = node;
  const via = reached.kind === "reference" ? reached : undefined;
  const owner = withoutReference(reached);
  if (owner.kind === "function" && owner.constructs?.kind === "composite")
    return enumCase(context, node, receiver, owner.constructs);
  const member = declarationsOf(owner)
    .map((declared) => findMember(declared, name.text))
    .find((found) => found !== undefined);
  if (member === undefined)
    return owner.kind === "composite" ? nestedType(context, node, receiver, owner, via) : undefined;
  checkAccess(context, member, via, name);
  const { type, access } = member;
  const builtin = member.owner.isBuiltIn ? nativeMember(member, owner) : undefined;
  if (builtin && member.kind === "function")
    return { target: "builtin", builtin, receiver: receiver.kind === "contract" ? undefined : receiver, chained };
  if (member.kind === "function" && type.kind === "function")
    return { target: "method", member, signature: type, receiver, chained };
  if (member.owner.category === "transaction" && isResource(type)) checkTransactionField(context, member, name);
  const field: Expression =
    builtin && !assigning
      ? builtinUse(node, { target: "builtin", builtin, receiver, chained }, type)
      : { kind: "field", start, end, type: throughChain(type, chained), receiver, chained, member };
  // An attachment's `self` is a reference, but gives its fields as they are.
  if (assigning || via === undefined || isSelf(context, node.receiver)) return field;
  // A mapping decides which entitlements the field comes out with.
  if (access.level === "unknown") return context.standIn({ ...INVALID, cause: access.cause }, node, [field]);
  if (access.level !== "mapped") return borrowed(via, field);
  const { unknown } = access.mapping.rules;
  if (unknown) return context.standIn(unknown, node, [field]);
  return borrowed(via, field, authorizationThrough(context, access.mapping, via, name));
}

function nativeMember({ owner, name, kind }: Member, self: Type): Builtin | undefined {
  const member = declarationOf(owner).members.get(name);
  const isNative = kind === "field" ? hasNativeFields(owner) : owner.kind === "composite" && member?.definition?.native;
  if (!isNative || member === undefined) return undefined;
  return native(`${owner.qualifiedName}.${name}`, self, member.signature.value.generic ?? member.type);
}

function enumCase(
  context: Context,
  node: ast.Member,
  receiver: Expression,
  type: CompositeType,
): Expression | undefined {
  const index = type.cases.indexOf(node.name.text);
  if (index < 0) return undefined;
  if (isPredeclared(type.category, node.name.text))
    return context.unsupported("a case that is named like a built-in member", node, [receiver], FAILS_INTERNALLY);
  if (receiver.kind !== "construction")
    return context.unsupported("a type's members through a variable", node, [receiver]);
  return { kind: "case", start: node.start, end: node.end, type, index };
}

function nestedType(
  context: Context,
  node: ast.Member,
  receiver: Expression,
  contract: CompositeType,
  via: ReferenceType | undefined,
): Callee | Expression | undefined {
  const type = contract.category === "contract" ? contract.nested.get(node.name.text) : undefined;
  if (type?.kind === "unknown") return context.standIn(type, node, [receiver]);
  if (type?.kind !== "composite" || !hasConstructor(type)) return undefined;
  if (node.chained || (receiver.kind !== "contract" && receiver.kind !== "variable"))
    return context.unsupported("a contract's types through an expression", node, [receiver]);
  const { access } = declarationOf(type).construction.value;
  checkAccess(context, { name: `${type.name}.init`, access, owner: contract }, via, node.name);
  return { target: "construction", composite: type };
}

function builtinMember(
  context: Context,
  node: ast.Member,
  receiver: Expression,
  reached: Type,
): Callee | Expression | undefined {
  const { name, chained } = node;
  const [builtin] = builtinMembersOf(context.top.predeclared, reached, name.text);
  if (builtin === undefined) return undefined;
  // A variable of the type of `UInt8` may have been given a function that has no `max`.
  const isStatic = builtin.self !== withoutReference(reached);
  const namesType = node.receiver.kind === "identifier" && receiver.kind === "builtin";
  if (isStatic && !namesType) return context.unsupported("a type's members through a variable", name, [receiver]);
  if (builtin.id === "contract.account") checkAccountAccess(context, builtin.self, name);
  const needed = NEEDED_TO_CHANGE[builtin.id];
  if (needed && reached.kind === "reference" && !grants(reached.authorization, needed)) {
    context.report({
      code: "access-denied",
      span: name,
      message: `${quote(name.text)} cannot be called through ${mentionOne(reached)}`,
      ...denialPhrase(name.text),
      notes: [`That takes a reference with ${quote(`auth(${authorizationText(needed)})`)}.`],
      help:
        receiver.kind === "borrow" && receiver.implicit
          ? "a field that is read from outside can be changed only by its owner's functions"
          : undefined,
    });
  }
  return { target: "builtin", builtin, receiver, chained };
}

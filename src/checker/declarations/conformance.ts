import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { Member } from "../../types/declared.ts";
import { mention } from "../../types/names.ts";
import { isSubtype, sameType } from "../../types/subtyping.ts";
import { type FunctionType, VOID } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { isInThisFile } from "./access.ts";
import { agree, differentAccess, sameParameters } from "./agreement.ts";
import { resolveInterfaces } from "./annotations.ts";
import type { InterfaceList } from "./declaration.ts";
import { type Declaration, declarationOf, initializerOf } from "./declaration.ts";

export function resolveConformances(context: Context, type: Declaration): InterfaceList {
  const names =
    type.syntax.kind === "type" && type.category !== "enum" && type.category !== "attachment"
      ? type.syntax.conformances
      : [];
  if (type.kind === "composite") for (const name of names) checkDeclaredInTime(context, type, name);
  return resolveInterfaces(context, names, type.category);
}

/** Cadence reads a composite's interfaces as it meets it, when it has not yet finished the contracts around or after it. */
function checkDeclaredInTime(context: Context, type: Declaration, { name, nested }: ast.NamedType): void {
  const [inner] = nested;
  const contract = inner && context.findType(name.text);
  if (!inner || contract?.kind !== "composite" || !isInThisFile(context, contract, name)) return;
  if (declarationOf(contract).syntax.end < type.span.start) return;
  context.report({
    code: "not-declared",
    span: name,
    message: `the interfaces of ${quote(name.text)} cannot be named through it until its declaration has ended`,
    help: contract === type.container ? `write ${quote(inner.text)}` : undefined,
  });
}

/** `member` is the one that must give way; `required` is what it conflicts with. */
function conflict(context: Context, type: Declaration, member: Member, required: Member, reason: string): void {
  const isOwn = member.owner === type;
  const subject = quote(isOwn ? member.name : `${member.owner.name}.${member.name}`);
  context.report({
    code: "invalid-conformance",
    span: isOwn ? member.span : type.span,
    message: `${subject} does not agree with ${quote(`${required.owner.name}.${required.name}`)}: ${reason}`,
    related: [{ span: required.span, text: "the interface declares it here" }],
  });
}

export function checkConformances(context: Context, type: Declaration): void {
  if (type.unknownInterface) context.noteUnknown(type.unknownInterface);
  if (type.kind === "interface" && type.inherited.has(type)) {
    context.report({
      code: "invalid-declaration",
      span: type.span,
      message: `${quote(type.name)} inherits from itself`,
    });
    return;
  }
  const requirements = new Map<string, Member[]>();
  for (const inherited of type.inherited) {
    if (type.kind === "composite") checkInitializer(context, type, declarationOf(inherited));
    for (const member of inherited.members.values())
      requirements.set(member.name, [...(requirements.get(member.name) ?? []), member]);
  }
  for (const [name, required] of requirements) checkMember(context, type, type.members.get(name), required);
}

function checkMember(context: Context, type: Declaration, own: Member | undefined, required: readonly Member[]): void {
  const clash = (member: Member, other: Member, reason: string | undefined): boolean => {
    if (reason) conflict(context, type, member, other, reason);
    return reason !== undefined;
  };
  const mayOverride = own !== undefined && type.kind === "composite";
  for (const [index, member] of required.entries()) {
    if (own && clash(own, member, disagreement(context, own, member, true) ?? overriding(own, member))) return;
    for (const earlier of required.slice(0, index)) {
      const twice = !mayOverride && member.hasStatements && earlier.hasStatements ? "both have a default" : undefined;
      if (clash(member, earlier, disagreement(context, member, earlier, false) ?? twice)) return;
    }
  }
  const [first] = required;
  if (own || !first || type.kind === "interface" || type.unknownInterface) return;
  if (required.some(({ hasStatements }) => hasStatements)) return;
  context.report({
    code: "invalid-conformance",
    span: type.span,
    message: `${quote(type.name)} lacks the ${first.kind} ${quote(first.name)}, which ${quote(first.owner.name)} demands`,
    related: [{ span: first.span, text: "the interface declares it here" }],
  });
}

function overriding(own: Member, inherited: Member): string | undefined {
  const replaces =
    own.owner.kind === "interface" && inherited.hasStatements && (own.hasStatements || !own.hasConditions);
  return replaces ? "an interface may only add conditions to a default function" : undefined;
}

/** Why `member` cannot go with `other`: as its implementation, or else side by side in one type. */
function disagreement(context: Context, member: Member, other: Member, implementsIt: boolean): string | undefined {
  if (member.kind !== other.kind) return `it must be a ${other.kind}`;
  if (other.keyword !== undefined && member.keyword !== other.keyword)
    return `it must be declared with \`${other.keyword}\``;
  const modifier = differentAccess(context, member.access, other.access);
  if (modifier) return `it must be \`access(${modifier})\``;
  const [type, wanted] = [member.type, other.type];
  if (type.kind !== "function" || wanted.kind !== "function" || member.kind === "field")
    return agree(context, type, wanted, sameType) ? undefined : `it must be of type ${mention(wanted)}`;
  if (!sameParameters(context, type, wanted, true))
    return `its labels and parameters must be those of ${mention(wanted)}`;
  // Whichever of the two could end up being called must keep the promises of the other.
  const keeps = (test: (mine: FunctionType, theirs: FunctionType) => boolean): boolean => {
    if (implementsIt) return test(type, wanted);
    if (!member.hasStatements && !other.hasStatements) return test(type, wanted) || test(wanted, type);
    return (!member.hasStatements || test(type, wanted)) && (!other.hasStatements || test(wanted, type));
  };
  if (!keeps((mine, theirs) => agree(context, mine.returns, theirs.returns, isSubtype)))
    return `it must return ${mention(wanted.returns)}`;
  return keeps((mine, theirs) => mine.view || !theirs.view) ? undefined : "both must be `view`";
}

function checkInitializer(context: Context, type: Declaration, inherited: Declaration): void {
  const required = initializerOf(inherited);
  if (required === undefined) return;
  const [mine, wanted] = [type.constructorType, inherited.constructorType];
  if (mine.view === wanted.view && sameParameters(context, mine, wanted, false)) return;
  context.report({
    code: "invalid-conformance",
    span: initializerOf(type)?.name ?? type.span,
    message: `${quote(inherited.name)} demands an \`init\` of type ${mention({ ...wanted, returns: VOID })}`,
    related: [{ span: required.name, text: "the interface declares it here" }],
  });
}

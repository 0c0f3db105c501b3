import { type Problem, partPhrase, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { type Authorization, allOf, anyOf, type Entitlement, grants } from "../../types/authorization.ts";
import { type Access, contractOf, type DeclaredType } from "../../types/declared.ts";
import { authorizationText, mentionOne } from "../../types/names.ts";
import type { ReferenceType, UnknownType } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { resolveTypeName } from "./type-names.ts";

/** cadnum lets a modifier be left out, and takes that for `access(all)`. */
export const PUBLIC: Access = { level: "all" };

export function resolveAuthorization(context: Context, written: Span & ast.Authorization): Authorization | UnknownType {
  if (written.level === "mapped")
    return context.unknown({
      code: "type-mismatch",
      span: written,
      message: "a reference's type cannot have a mapping",
    });
  const entitlements: Entitlement[] = [];
  let unknown: UnknownType | undefined;
  for (const name of written.entitlements) {
    const found = resolveTypeName(context, name);
    if (found.kind === "entitlement") entitlements.push(found);
    else unknown = found.kind === "unknown" ? found : notA(context, name, "an entitlement");
  }
  return unknown ?? (written.anyOf ? anyOf : allOf)(entitlements);
}

export function notA(context: Context, span: Span, wanted: string): UnknownType {
  return context.unknown({ code: "type-mismatch", span, message: `${quote(context.text(span))} is not ${wanted}` });
}

export function resolveAccess(context: Context, written: ast.Access | undefined): Access {
  if (written === undefined) return PUBLIC;
  if (written.level === "mapped") {
    const mapping = resolveTypeName(context, written.mapping);
    if (mapping.kind === "mapping") return { level: "mapped", mapping };
    const { cause } = mapping.kind === "unknown" ? mapping : notA(context, written.mapping, "an entitlement mapping");
    return { level: "unknown", cause };
  }
  if (written.level !== "entitled") return { level: written.level };
  const found = resolveAuthorization(context, written);
  return "cause" in found ? { level: "unknown", cause: found.cause } : { level: "entitled", authorization: found };
}

/** Checks that a modifier suits what it stands before. `owner` is the type that has it as a member. */
export function checkModifier(
  context: Context,
  written: ast.Access | undefined,
  subject: "type" | "local" | "global" | DeclaredType,
): void {
  if (written === undefined) return;
  const refuse = (message: string): void => context.report({ code: "invalid-declaration", span: written, message });
  const isEntitled = written.level === "entitled" || written.level === "mapped";
  if (subject === "local") refuse("a local declaration takes no access modifier");
  else if (subject === "type") {
    if (written.level !== "all") refuse("a type must be `access(all)`");
  } else if (isEntitled && (subject === "global" || subject.category === "contract"))
    refuse("only the members of structs and resources can ask for entitlements");
  else if (written.level === "mapped" && subject !== "global" && subject.category === "attachment")
    refuse("an attachment's members cannot have mappings");
  else if (written.level === "self" && subject !== "global" && subject.kind === "interface")
    refuse("an interface cannot have `access(self)` members");
}

export function isInside(context: Context, type: DeclaredType | undefined): boolean {
  for (let around = context.container; around; around = around.container) if (around === type) return true;
  return false;
}

export function isInThisFile(context: Context, { span }: DeclaredType, here: Span): boolean {
  return context.sources.fileAt(span.start) === context.sources.fileAt(here.start);
}

interface Guarded {
  readonly name: string;
  readonly access: Access;
  readonly owner: DeclaredType;
}

/** Checks that a member may be read here. `via` is the reference that it is reached through; an owner needs no entitlement. */
export function checkAccess(context: Context, member: Guarded, via: ReferenceType | undefined, span: Span): void {
  if (context.ignoresAccess) return;
  const { name, access, owner } = member;
  const deny = (modifier: string, note: string, help?: string): void =>
    context.report({
      code: "access-denied",
      span,
      message: `${quote(name)} is \`access(${modifier})\``,
      notes: [note],
      help,
      ...denialPhrase(name),
    });
  switch (access.level) {
    case "all":
    case "mapped":
      return;
    case "unknown":
      if (via) context.noteUnknown(access);
      return;
    case "entitled":
      if (via && !grants(via.authorization, access.authorization))
        deny(
          authorizationText(access.authorization),
          `It is reached through ${mentionOne(via)}, which is not entitled to it.`,
          owner.isInPrelude ? accountHelp(access.authorization) : undefined,
        );
      return;
    case "self":
    case "contract": {
      const home = (access.level === "contract" && contractOf(owner)) || owner;
      if (!isInside(context, home)) deny(access.level, `Only the code inside ${quote(home.qualifiedName)} may use it.`);
      return;
    }
    case "account":
      checkSameAccount(context, member, span);
  }
}

export function denialPhrase(name: string): ReturnType<typeof partPhrase> {
  return partPhrase(`access denied: cannot access \`${name}\` because`);
}

/** The prelude lists the narrowest entitlement last, and an account passes each on to its parts. */
function accountHelp({ entitlements }: Authorization): string {
  return `add it to the account's type: ${quote(`auth(${entitlements.at(-1)?.name}) &Account`)}`;
}

function checkSameAccount(context: Context, { name, owner }: Guarded, span: Span): void {
  const here = contractOf(context.container);
  if (isInThisFile(context, owner, span) || (here && here.address === owner.address)) return;
  const denial: Problem = {
    code: "access-denied",
    span,
    message: `${quote(name)} is \`access(account)\``,
    notes: ["Only the contracts in the same account may use it."],
    ...denialPhrase(name),
  };
  // A contract that is only checked could yet be deployed to any account.
  const isPlaced = here === undefined || context.top.isImported;
  const note = "It is valid only if both are deployed to one account.";
  context.unlessImported((reporter) =>
    reporter.report(
      isPlaced ? denial : unsupported("`access(account)` between contracts whose addresses differ", span, note),
    ),
  );
}

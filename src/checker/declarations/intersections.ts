import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { sameAuthorization } from "../../types/authorization.ts";
import type { Access, DeclaredType, Interface, Member } from "../../types/declared.ts";
import { authorizationText } from "../../types/names.ts";
import { sameType, unknownBetween } from "../../types/subtyping.ts";
import type { FunctionType, Parameter, Type } from "../../types/types.ts";
import { unknownIn } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { isInThisFile } from "./access.ts";
import { declarationOf } from "./declaration.ts";

/** The type `{I, J}`. Members of one name must have one type throughout its interfaces. */
export function checkIntersection(context: Context, interfaces: readonly Interface[], span: Span): Type {
  const isSignature = context.container?.kind === "interface" && context.function.parent === undefined;
  // In an interface's own signatures, Cadence knows the members of only those interfaces that stand before it.
  const isComplete = (type: DeclaredType): boolean =>
    !isSignature || !isInThisFile(context, type, span) || declarationOf(type).syntax.end < span.start;
  context.unlessImported((reporter) => {
    const all = new Set(interfaces.flatMap((listed) => [listed, ...listed.inherited]));
    const message = all.size > 1 ? firstClash([...all].filter(isComplete)) : undefined;
    if (message) reporter.report({ code: "invalid-conformance", span, message });
  });
  return { kind: "intersection", interfaces };
}

function firstClash(interfaces: readonly Interface[]): string | undefined {
  const seen = new Map<string, Member>();
  for (const each of interfaces) {
    for (const member of each.members.values()) {
      const earlier = seen.get(member.name) ?? member;
      seen.set(member.name, earlier);
      if (earlier === member || sameType(member.type, earlier.type) || unknownIn(member.type, earlier.type)) continue;
      return `${quote(earlier.owner.name)} and ${quote(each.name)} give ${quote(member.name)} different types`;
    }
  }
  return undefined;
}

/** What is unknown is taken to agree. */
export function agree(
  context: Context,
  type: Type,
  wanted: Type,
  relate: (type: Type, wanted: Type) => boolean,
): boolean {
  if (relate(type, wanted)) return true;
  const unknownPart = unknownBetween(type, wanted);
  if (unknownPart) context.noteUnknown(unknownPart);
  return unknownPart !== undefined;
}

export function sameParameters(
  context: Context,
  type: FunctionType,
  wanted: FunctionType,
  withLabels: boolean,
): boolean {
  const labelOf = ({ label, name }: Parameter): string | undefined => (withLabels ? (label ?? name) : undefined);
  return (
    type.parameters.length === wanted.parameters.length &&
    wanted.parameters.every((theirs, index) => {
      const mine = type.parameters[index];
      return mine && labelOf(mine) === labelOf(theirs) && agree(context, mine.type, theirs.type, sameType);
    })
  );
}

/** The modifier that is wanted, if it is another. */
export function differentAccess(context: Context, access: Access, wanted: Access): string | undefined {
  if (wanted.level === "unknown") context.noteUnknown(wanted);
  if (access.level === "unknown" || wanted.level === "unknown") return undefined;
  if (wanted.level === "mapped")
    return access.level === "mapped" && access.mapping === wanted.mapping
      ? undefined
      : `mapping ${wanted.mapping.qualifiedName}`;
  if (wanted.level !== "entitled") return access.level === wanted.level ? undefined : wanted.level;
  const isSame = access.level === "entitled" && sameAuthorization(access.authorization, wanted.authorization);
  return isSame ? undefined : authorizationText(wanted.authorization);
}

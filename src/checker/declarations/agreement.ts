import { sameAuthorization } from "../../types/authorization.ts";
import type { Access } from "../../types/declared.ts";
import { authorizationText } from "../../types/names.ts";
import { sameType, unknownBetween } from "../../types/subtyping.ts";
import type { FunctionType, Parameter, Type } from "../../types/types.ts";
import type { Context } from "../context.ts";

// Whether a member's type, parameters and access agree with those that an interface demands.

/** Whether `relate` holds between the two types. An unknown part is taken to agree. */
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

/** The text of the wanted modifier, if `access` differs from it. */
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

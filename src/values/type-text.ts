import { declaredIdentifier, needsParentheses, unqualifiedTypeName } from "../types/names.ts";
import { TYPE, type Type } from "../types/types.ts";

/** As it stands between the brackets of a logged `Type<…>()`, where declared types have their full names. */
export function loggedTypeName(type: Type): string {
  switch (type.kind) {
    case "optional":
      return needsParentheses(type.inner) ? `(${loggedTypeName(type.inner)})?` : `${loggedTypeName(type.inner)}?`;
    case "array":
      return `[${loggedTypeName(type.element)}${type.size === undefined ? "" : `; ${type.size}`}]`;
    case "dictionary":
      return `{${loggedTypeName(type.key)}: ${loggedTypeName(type.value)}}`;
    case "reference": {
      const { anyOf, entitlements } = type.authorization;
      const listed = entitlements.map(declaredIdentifier).join(anyOf ? " | " : ", ");
      const target = loggedTypeName(type.target);
      return `${listed && `auth(${listed}) `}&${type.target.kind === "optional" ? `(${target})` : target}`;
    }
    case "capability":
      return type.borrow ? `Capability<${loggedTypeName(type.borrow)}>` : "Capability";
    case "composite":
      return declaredIdentifier(type);
    case "intersection":
      return `{${type.interfaces.map(declaredIdentifier).join(", ")}}`;
    default:
      return type === TYPE ? "MetaType" : unqualifiedTypeName(type);
  }
}

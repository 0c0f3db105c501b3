import { declaredIdentifier, typeName } from "../types/names.ts";
import { TYPE, type Type } from "../types/types.ts";

/** As it stands between the brackets of a logged `Type<…>()`, where declared types have their full names. */
export function loggedTypeName(type: Type): string {
  switch (type.kind) {
    case "optional":
      if (type.inner.kind === "function") return typeName(type);
      return isEntitled(type.inner) ? `(${loggedTypeName(type.inner)})?` : `${loggedTypeName(type.inner)}?`;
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
    case "composite":
      return declaredIdentifier(type);
    case "intersection":
      return `{${type.interfaces.map(declaredIdentifier).join(", ")}}`;
    default:
      return type === TYPE ? "MetaType" : typeName(type);
  }
}

function isEntitled(type: Type): boolean {
  return type.kind === "reference" && type.authorization.entitlements.length > 0;
}

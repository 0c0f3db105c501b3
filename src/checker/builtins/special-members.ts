import { isBuiltInEnum } from "../../types/properties.ts";
import type { Type } from "../../types/types.ts";

export const FAILS_INTERNALLY = "Cadence's checker accepts this, and its interpreter then fails.";

const OF_ALL = ["getType", "isInstance"];

/** The members that Cadence gives every declared type of a category. */
const MEMBERS_OF_CATEGORY: Record<string, readonly string[]> = {
  struct: [...OF_ALL, "forEachAttachment"],
  resource: [...OF_ALL, "forEachAttachment", "uuid", "owner"],
  contract: [...OF_ALL, "account"],
};

export function isPredeclared(category: string, name: string): boolean {
  return (MEMBERS_OF_CATEGORY[category] ?? OF_ALL).includes(name);
}

/** The feature to name, if Cadence's checker accepts this member and its interpreter then fails on it. */
export function unsupportedMember(type: Type, name: string): string | undefined {
  const searches = type.kind === "array" && (name === "contains" || name === "firstIndex");
  return searches && isUnequalToItself(type.element) ? "searching for a case of a built-in enum" : undefined;
}

/** In Cadence, a case of a built-in enum equals nothing, not even itself. */
export function isUnequalToItself(type: Type): boolean {
  return isBuiltInEnum(type);
}

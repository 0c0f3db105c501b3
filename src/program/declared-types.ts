import type { TopLevel } from "../checker/top-level.ts";
import type { DeclaredType, NamedType } from "../types/declared.ts";

export function isDeclared(type: NamedType | undefined): type is DeclaredType {
  return type?.kind === "composite" || type?.kind === "interface";
}

/** The types that a file declares itself. An imported name is left unresolved, since that would parse its file. */
export function typesIn({ types }: TopLevel): DeclaredType[] {
  const entries = [...types.names()].map((name) => types.own(name));
  return entries.flatMap((entry) => (entry?.kind === "deferred" || !isDeclared(entry) ? [] : [entry]));
}

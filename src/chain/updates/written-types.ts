import type * as ast from "../../parser/ast.ts";

// An update is judged on how types are written, not on what they mean: `{A, B}` may not become `{B, A}`.

/** What names stand for in the two versions of a contract. */
export interface Versions {
  readonly contract: string;
  /** The identifier of each imported contract, by the name that it goes by. */
  readonly oldImports: ReadonlyMap<string, string>;
  readonly updatedImports: ReadonlyMap<string, string>;
}

export function dotted({ name, nested }: ast.NamedType): string {
  return [name, ...nested].map(({ text }) => text).join(".");
}

/** As Cadence prints a type's syntax. */
export function written(type: ast.TypeSyntax): string {
  return spell(type, dotted);
}

export function isKept(old: ast.TypeSyntax, updated: ast.TypeSyntax, versions: Versions): boolean {
  const [before, after] = [takenApart(old), takenApart(updated)];
  return (
    before.outline === after.outline &&
    before.names.every((name, index) => {
      const other = after.names[index];
      return other !== undefined && isSameName(name, other, versions);
    })
  );
}

function takenApart(type: ast.TypeSyntax): { outline: string; names: ast.NamedType[] } {
  const names: ast.NamedType[] = [];
  const outline = spell(type, (name) => String(names.push(name)));
  return { outline, names };
}

function isSameName(old: ast.NamedType, updated: ast.NamedType, versions: Versions): boolean {
  const { contract, oldImports, updatedImports } = versions;
  const [before, after] = [dotted(old), dotted(updated)];
  if (before === after) return oldImports.get(old.name.text) === updatedImports.get(updated.name.text);
  // A contract's own `S` may also be written `C.S`.
  return (
    (old.nested.length === 0 && after === `${contract}.${before}`) ||
    (updated.nested.length === 0 && before === `${contract}.${after}`)
  );
}

function spell(type: ast.TypeSyntax, nameOf: (type: ast.NamedType) => string): string {
  const inner = (part: ast.TypeSyntax): string => spell(part, nameOf);
  const enclosed = (part: ast.TypeSyntax, isLoose: boolean): string => (isLoose ? `(${inner(part)})` : inner(part));
  const annotated = (part: ast.TypeAnnotation): string => `${part.resource ? "@" : ""}${inner(part.type)}`;
  switch (type.kind) {
    case "named":
      return nameOf(type);
    case "optional": {
      const isAuthorized = type.inner.kind === "reference" && type.inner.authorization !== undefined;
      return `${enclosed(type.inner, isAuthorized || type.inner.kind === "function")}?`;
    }
    case "array":
      return `[${inner(type.element)}${type.size ? `; ${type.size.digits}` : ""}]`;
    case "dictionary":
      return `{${inner(type.key)}: ${inner(type.value)}}`;
    case "intersection":
      return `{${type.interfaces.map(nameOf).join(", ")}}`;
    case "instantiated":
      return `${inner(type.generic)}<${type.arguments.map(annotated).join(", ")}>`;
    case "function": {
      const returns = type.returns ? `: ${annotated(type.returns)}` : "";
      return `${type.view ? "view " : ""}fun (${type.parameters.map(annotated).join(", ")})${returns}`;
    }
    case "reference": {
      const prefix = type.authorization ? `auth(${spellAuthorization(type.authorization, nameOf)}) ` : "";
      return `${prefix}&${enclosed(type.target, type.target.kind === "optional")}`;
    }
  }
}

function spellAuthorization(authorization: ast.Authorization, nameOf: (type: ast.NamedType) => string): string {
  if (authorization.level === "mapped") return `mapping ${nameOf(authorization.mapping)}`;
  return authorization.entitlements.map(nameOf).join(authorization.anyOf ? " | " : ", ");
}

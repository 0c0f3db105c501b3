import { PRELUDE_FILE, type SourceFile, SourceMap } from "../../diagnostics/source-map.ts";
import { parseBuiltIn } from "../../parser/parse.ts";
import { allOf, type Entitlement } from "../../types/authorization.ts";
import type { CompositeType, NamedType } from "../../types/declared.ts";
import { type ReferenceType, referenceTo } from "../../types/types.ts";
import type { Binding, Deferred } from "../bindings.ts";
import { resolved } from "../bindings.ts";
import { NO_IMPORTS } from "../importer.ts";
import { Module } from "../modules.ts";
import { isBuiltInType, isBuiltInValue } from "../names.ts";
import { RULES } from "../rules.ts";
import type { Predeclared } from "../top-level.ts";
import { TopLevel } from "../top-level.ts";
import { PRELUDE_SOURCE } from "./prelude-source.ts";
import { fromTables, scopeOf } from "./tables.ts";

// The prelude is parsed when a program first names something in it, and then shared by all.

function namesAfter(keywords: string): string[] {
  const heads = PRELUDE_SOURCE.matchAll(new RegExp(`^(?:${keywords}) (\\w+)`, "gm"));
  return Array.from(heads, ([, name = ""]) => name);
}

export const PRELUDE_TYPES: ReadonlySet<string> = new Set(
  namesAfter("struct interface|struct|entitlement mapping|entitlement|contract(?! InternalEVM)"),
);

export const PRELUDE_VALUES: ReadonlySet<string> = new Set(namesAfter("view fun|fun|contract"));

class PreludeSources extends SourceMap {
  private readonly file: SourceFile = { ...PRELUDE_FILE, text: PRELUDE_SOURCE };

  override fileAt(): SourceFile {
    return this.file;
  }
}

const HOST_VALUES = new Set(["getAuthAccount", "getTransactionIndex", "randomSourceHistory", "InternalEVM"]);

const TABLES = fromTables();

function deferred<Meaning>(names: Iterable<string>, find: (name: string) => Meaning | undefined): Deferred<Meaning>[] {
  return Array.from(names, (name) => ({ kind: "deferred", name, resolve: () => find(name) }));
}

/** What every program starts with. */
export const PREDECLARED: Predeclared = {
  values: scopeOf(
    deferred(
      [...PRELUDE_VALUES].filter((name) => !HOST_VALUES.has(name)),
      preludeValue,
    ),
    TABLES.values,
  ),
  types: scopeOf(deferred(PRELUDE_TYPES, findInPrelude), TABLES.types),
  hostValue: (name) => (HOST_VALUES.has(name) ? preludeValue(name) : undefined),
  account: (entitlements) => accountReference(...entitlements),
};

/** Whether Cadence itself declares this name, as a value or as a type. */
export function isBuiltIn(name: string): boolean {
  return isBuiltInValue(PREDECLARED, name) || isBuiltInType(PREDECLARED, name) || name === "getAuthAccount";
}

/** For a source that is checked as a whole. */
export function newTopLevel(importer = NO_IMPORTS): TopLevel {
  return new TopLevel(RULES, PREDECLARED, importer, false);
}

let loaded: Module | undefined;

export function prelude(): Module {
  if (loaded) return loaded;
  const parsed = parseBuiltIn(PRELUDE_SOURCE, { offset: PRELUDE_FILE.start });
  if (!parsed.ok) throw new Error(`the prelude does not parse: ${parsed.problem.message}`);
  const importer = { ...NO_IMPORTS, isBuiltIn: true, isPrelude: true };
  loaded = new Module(new PreludeSources(""), parsed.program.statements, importer, TABLES);
  return loaded;
}

/** A type, an interface, an entitlement or a mapping, by its identifier: `Account.Storage`. */
export function findInPrelude(qualifiedName: string): NamedType | undefined {
  const [outermost = "", ...nested] = qualifiedName.split(".");
  return nested.reduce(
    (outer, name) => (outer && "nested" in outer ? outer.nested.get(name) : undefined),
    PRELUDE_TYPES.has(outermost) ? resolved(prelude().top.types.own(outermost)) : undefined,
  );
}

function preludeValue(name: string): Binding | undefined {
  return resolved(prelude().top.outer.own(name));
}

export function preludeType(qualifiedName: string): CompositeType {
  const type = findInPrelude(qualifiedName);
  if (type?.kind !== "composite") throw new Error(`the prelude has no type ${qualifiedName}`);
  return type;
}

export function preludeEntitlement(name: string): Entitlement {
  const entitlement = findInPrelude(name);
  if (entitlement?.kind !== "entitlement") throw new Error(`the prelude has no entitlement ${name}`);
  return entitlement;
}

/** `&Account`, with these entitlements. */
function accountReference(...entitlements: readonly string[]): ReferenceType {
  return referenceTo(preludeType("Account"), allOf(entitlements.map(preludeEntitlement)));
}

import type { Problem } from "../../diagnostics/problem.ts";
import { isInconclusive } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { NamedType } from "../../types/declared.ts";
import { type UnknownType, unknown } from "../../types/types.ts";
import type { Binding } from "../bindings.ts";
import { resolved } from "../bindings.ts";
import { comparisonFunctions } from "../builtins/builtins.ts";
import type { Context } from "../context.ts";
import type { Exports } from "../importer.ts";
import { type ImportRequest, isComparisonImport, requestsOf } from "../importer.ts";
import { declare, declareType } from "../names.ts";
import type { TopLevel } from "../top-level.ts";

type Loaded = Exports | UnknownType;

export function declareImports(context: Context, nodes: readonly ast.Statement[]): void {
  const { top } = context;
  const seen = new Set<string>();
  for (const node of nodes) {
    if (node.kind !== "import" || top.hoistedTypes.has(node)) continue;
    top.hoistedTypes.set(node, undefined);
    if (isComparisonImport(node)) {
      for (const builtin of comparisonFunctions()) declare(context, top.outer, builtin, node);
    } else if (node.location.kind === "address" && node.names.length === 0) {
      const help = `name what to import: ${quote(`import Name from ${context.text(node.location)}`)}`;
      context.report({ code: "invalid-declaration", span: node, message: "an address cannot be imported whole", help });
    }
    for (const request of requestsOf(node)) {
      const key = `${request.name} ${context.text(request.location)}`;
      if (seen.has(key)) context.report(importedTwice(context, request));
      else declareImport(context, request, request.alias);
      seen.add(key);
    }
  }
}

function importedTwice(context: Context, { name, location, span }: ImportRequest): Problem {
  return { code: "redeclaration", span, message: `${quote(name ?? context.text(location))} is imported twice` };
}

export function importImplicitly(context: Context, text: string, { start, end }: Span): boolean {
  const { top } = context;
  if (top.types.find(text) || top.outer.find(text) || !top.importer.implicitNames().includes(text)) return false;
  const span = { start, end };
  declareImport(context, { name: text, location: { kind: "identifier", text, ...span }, span }, { text, ...span });
  return true;
}

function declareImport(context: Context, request: ImportRequest, alias: ast.Name | undefined): void {
  const { top } = context;
  let loaded: Loaded | undefined;
  const source = (): Loaded => {
    loaded ??= load(top, request);
    return loaded;
  };
  context.unlessImported((reporter) => {
    const found = source();
    if ("cause" in found && found.cause && !isInconclusive(found.cause)) reporter.report(found.cause);
  });
  if (alias && request.name !== undefined) {
    bind(context, source, request.name, alias);
    return;
  }
  const found = source();
  if ("cause" in found) top.undeclaredNames = found;
  else {
    for (const text of found.names)
      if (!found.hidden.has(text)) bind(context, source, text, { ...request.location, text });
  }
}

function load(top: TopLevel, request: ImportRequest): Loaded {
  const found = top.importer.load(request);
  if ("code" in found) return unknown(found);
  if (found.error) return unknown(found.error);
  const { name, span } = request;
  if (name !== undefined && !found.names.includes(name)) {
    const help = found.names.length > 0 ? `it declares ${found.names.slice(0, 8).map(quote).join(", ")}` : undefined;
    return unknown({ code: "not-declared", span, message: `the imported file does not declare ${quote(name)}`, help });
  }
  if (name !== undefined && found.hidden.has(name))
    return unknown({
      code: "access-denied",
      span,
      message: `${quote(name)} is not \`access(all)\`, so it cannot be imported`,
    });
  top.imported.push(found);
  return found;
}

function bind(context: Context, source: () => Loaded, declaredAs: string, alias: ast.Name): void {
  const name = alias.text;
  const value = (): Binding | undefined => {
    const found = source();
    if ("cause" in found) return { kind: "unknown name", name, type: found };
    const binding = resolved(found.top.outer.own(declaredAs));
    return binding?.kind === "type name" ? { ...binding, name, imported: true } : binding;
  };
  const type = (): NamedType | undefined => {
    const found = source();
    return "cause" in found ? found : resolved(found.top.types.own(declaredAs));
  };
  if (declareType(context, context.top.types, alias, { kind: "deferred", name, resolve: type }))
    declare(context, context.top.outer, { kind: "deferred", name, resolve: value }, alias);
}

import { type Problem, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type * as ast from "../parser/ast.ts";
import type { CompositeType } from "../types/declared.ts";
import type { TypeScope, ValueScope } from "./bindings.ts";

export interface ImportRequest {
  /** `undefined` for `import "path.cdc"`, which takes all that the file declares. */
  readonly name: string | undefined;
  readonly location: ast.ImportLocation;
  readonly span: Span;
}

/** What an imported file offers. */
export interface Exports {
  readonly top: { readonly outer: ValueScope; readonly types: TypeScope };
  readonly contracts: readonly CompositeType[];
  /** All that it declares at the top level. */
  readonly names: readonly string[];
  /** Those of them that no other file may use. */
  readonly hidden: ReadonlySet<string>;
  /** An error that leaves its names in doubt, such as one that is declared twice. */
  readonly error: Problem | undefined;
}

/** How one file finds others. The checker reads none itself. */
export interface Importer {
  /** An `unsupported` problem, as for a missing file, makes the imported names unknown. Any other is an error. */
  load(request: ImportRequest): Exports | Problem;
  /** The names that are imported implicitly, if a file uses one and nothing declares it. */
  implicitNames(): readonly string[];
  /** The address of a contract that this file declares. */
  addressOf(contract: string): bigint;
  /** Set where this file is one of cadnum's own, which `parseBuiltIn` reads. */
  readonly isBuiltIn?: boolean;
  /** Set where this file is the prelude, which every program sees. */
  readonly isPrelude?: boolean;
}

export const NO_IMPORTS: Importer = {
  load: ({ span }) => unsupported("missing imports", span, "No files were given in which to look for it."),
  implicitNames: () => [],
  addressOf: () => 1n,
};

export function isComparisonImport({ names, location }: ast.ImportDeclaration): boolean {
  return names.length === 0 && location.kind === "identifier" && location.text === "Comparison";
}

/** What an import asks for, each with the name that it goes by in the importing file. */
export function requestsOf(node: ast.ImportDeclaration): (ImportRequest & { readonly alias: ast.Name | undefined })[] {
  const { names, location } = node;
  if (names.length > 0)
    return names.map(({ name, alias }) => ({ name: name.text, location, span: node, alias: alias ?? name }));
  if (location.kind === "address" || isComparisonImport(node)) return [];
  const { start, end, text } = location;
  // The testing framework's helpers are a file of functions, and no contract.
  return /^\w+$/.test(text) && text !== "BlockchainHelpers"
    ? [{ name: text, location, span: node, alias: { start, end, text } }]
    : [{ name: undefined, location, span: node, alias: undefined }];
}

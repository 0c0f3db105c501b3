import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type * as ast from "../parser/ast.ts";
import type { CompositeType } from "../types/declared.ts";
import { unknown } from "../types/types.ts";
import { Context, isGap } from "./context.ts";
import { checkClosure, signatureOf } from "./declarations/functions.ts";
import { declareImports } from "./declarations/imports.ts";
import { declareTypes } from "./declarations/types.ts";
import { checkInitializer } from "./declarations/variables.ts";
import type { Importer } from "./importer.ts";
import { OnDemand } from "./on-demand.ts";
import { type Binding, TopLevel } from "./top-level.ts";
import type { Statement, Variable } from "./tree.ts";

/** An imported file. It names its declarations at once, and checks each when it is first needed. */
export class Module {
  readonly top: TopLevel;
  readonly contracts: readonly CompositeType[];
  /** All that it declares at the top level. */
  readonly names: readonly string[];
  /** Those of them that no other file may use. */
  readonly hidden: ReadonlySet<string>;
  /** An error that leaves its names in doubt, such as one that is declared twice. */
  readonly error: Problem | undefined;

  constructor(sources: SourceMap, statements: readonly ast.Statement[], importer: Importer) {
    this.top = new TopLevel(importer, true);
    const context = new Context(sources, this.top);
    declareImports(context, statements);
    this.contracts = declareTypes(context, statements);
    for (const node of statements) {
      if (node.kind === "function" || node.kind === "variable") declareOnDemand(context, node);
    }
    this.names = statements.flatMap((node) => ("name" in node ? [node.name.text] : []));
    this.hidden = new Set(
      statements.flatMap((node) =>
        "access" in node && node.access && node.access.level !== "all" ? [node.name.text] : [],
      ),
    );
    this.error = context.problems.find((problem) => !isGap(problem));
  }
}

function declareOnDemand(context: Context, node: ast.FunctionDeclaration | ast.VariableDeclaration): void {
  const name = node.name.text;
  const variable = new OnDemand(context, (inner) =>
    node.kind === "function" ? importedFunction(inner, node) : importedVariable(inner, node),
  );
  const resolve = (): Binding | undefined => {
    if (variable.isPending) return undefined;
    const { error, value } = variable;
    return error ? { kind: "unknown name", name, type: unknown(error) } : value;
  };
  context.top.outer.set(name, { kind: "deferred", name, resolve });
}

function globalOf(context: Context, name: ast.Name): Omit<Variable, "type" | "role"> {
  return {
    kind: "variable",
    name: name.text,
    span: name,
    frame: context.function.frame,
    slot: undefined,
    captured: false,
  };
}

function importedFunction(context: Context, { start, end, name, definition }: ast.FunctionDeclaration): Variable {
  const type = signatureOf(context, definition);
  const closure = new OnDemand(context, (inner) => checkClosure(inner, definition, type));
  const define = (): Statement => ({ kind: "function", start, end, variable, value: closure.valid() });
  const variable: Variable = { ...globalOf(context, name), type, role: "function", define };
  return variable;
}

function importedVariable(context: Context, node: ast.VariableDeclaration): Variable {
  const { type, value, replacement } = checkInitializer(context, node, false);
  const define = (): Statement => ({
    kind: "declaration",
    start: node.start,
    end: node.end,
    variable,
    value,
    replacement,
  });
  const variable: Variable = { ...globalOf(context, node.name), type, role: node.constant ? "let" : "var", define };
  return variable;
}

import type { Problem } from "../diagnostics/problem.ts";
import { isInconclusive } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type * as ast from "../parser/ast.ts";
import type { CompositeType } from "../types/declared.ts";
import { unknown, VOID } from "../types/types.ts";
import type { Binding } from "./bindings.ts";
import { native } from "./builtins/builtins.ts";
import { Context } from "./context.ts";
import { checkClosure } from "./declarations/functions.ts";
import { declareImports } from "./declarations/imports.ts";
import { nativeSignature } from "./declarations/natives.ts";
import { signatureOf } from "./declarations/signatures.ts";
import { declareTypes } from "./declarations/types.ts";
import { checkInitializer } from "./declarations/variables.ts";
import type { Exports, Importer } from "./importer.ts";
import { OnDemand } from "./on-demand.ts";
import { type Checked, changesChain, conclude } from "./program.ts";
import { RULES } from "./rules.ts";
import { checkStatement } from "./statements/statements.ts";
import type { Predeclared } from "./top-level.ts";
import { TopLevel } from "./top-level.ts";
import type { Statement, Variable } from "./tree.ts";

/** An imported file. It names its declarations at once, and checks each when it is first needed. */
export class Module implements Exports {
  readonly top: TopLevel;
  readonly contracts: readonly CompositeType[];
  readonly names: readonly string[];
  readonly hidden: ReadonlySet<string>;
  readonly error: Problem | undefined;

  private readonly context: Context;
  private readonly statements: readonly ast.Statement[];
  /** The checks of its top-level functions and variables. Each reports to the context that it is given. */
  private readonly globals = new Map<ast.Statement, Check>();
  private verdict: Checked | undefined;

  constructor(sources: SourceMap, statements: readonly ast.Statement[], importer: Importer, predeclared: Predeclared) {
    this.top = new TopLevel(RULES, predeclared, importer, true);
    this.top.isScript = !changesChain(statements);
    const context = new Context(sources, this.top);
    this.context = context;
    this.statements = statements;
    declareImports(context, statements);
    this.contracts = declareTypes(context, statements);
    for (const node of statements) {
      if (node.kind === "function") this.globals.set(node, declareFunction(context, node));
      else if (node.kind === "variable") this.globals.set(node, declareVariable(context, node));
    }
    this.names = statements.flatMap((node) => ("name" in node ? [node.name.text] : []));
    this.hidden = new Set(
      statements.flatMap((node) =>
        "access" in node && node.access && node.access.level !== "all" ? [node.name.text] : [],
      ),
    );
    this.error = context.problems.find((problem) => !isInconclusive(problem));
  }

  /** Checks the whole file, as if it were the entry. Parts that earlier runs needed are not checked again. */
  checked(): Checked {
    const { top, contracts } = this;
    const context = new Context(this.context.sources, top);
    this.verdict ??= conclude(context, () => {
      for (const problem of this.context.problems) context.report(problem);
      const statements = this.statements.flatMap((node) => {
        const check = this.globals.get(node);
        return (check ? check(context) : checkStatement(context, node)) ?? [];
      });
      for (const check of top.postponed) check(context);
      const { frame } = context.function;
      return {
        kind: "snippet",
        statements,
        frame,
        main: undefined,
        transaction: undefined,
        resultType: undefined,
        contracts,
      };
    });
    return this.verdict;
  }

  problems(): readonly Problem[] {
    return this.checked().problems;
  }
}

type Check = (context: Context) => Statement | undefined;

function declareOnDemand(context: Context, { text: name }: ast.Name, binding: OnDemand<Binding>): void {
  const resolve = (): Binding | undefined => {
    if (binding.isPending) return undefined;
    const { error, value } = binding;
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

function declareFunction(context: Context, { start, end, name, definition }: ast.FunctionDeclaration): Check {
  if (definition.native) {
    const builtin = new OnDemand(context, (inner) => native(name.text, VOID, nativeSignature(inner, definition)));
    declareOnDemand(context, name, builtin);
    return (reporter) => void builtin.reportTo(reporter);
  }
  const signature = new OnDemand(context, (inner) => signatureOf(inner, definition));
  const closure = new OnDemand(context, (inner) => checkClosure(inner, definition, signature.value));
  const define = (value = closure.valid()): Statement => ({
    kind: "function",
    start,
    end,
    variable: head.value,
    value,
  });
  const head = new OnDemand(context, (inner): Variable => {
    return { ...globalOf(inner, name), type: signature.reportTo(inner), role: "function", define };
  });
  declareOnDemand(context, name, head);
  return (reporter) => {
    head.reportTo(reporter);
    return define(reporter.recordFunction(name.text, name, () => closure.reportTo(reporter)));
  };
}

function declareVariable(context: Context, node: ast.VariableDeclaration): Check {
  const variable = new OnDemand(context, (inner) => importedVariable(inner, node));
  declareOnDemand(context, node.name, variable);
  return (reporter) => variable.reportTo(reporter).define?.();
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

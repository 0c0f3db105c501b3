import type * as ast from "../../parser/ast.ts";
import type { Context } from "../context.ts";
import { checkLosses } from "../resources/moves.ts";
import { Scope } from "../scope.ts";
import type { Statement } from "../tree.ts";

const TOP_LEVEL_ONLY = new Set<ast.Statement["kind"]>([
  "type",
  "import",
  "event",
  "entitlement",
  "mapping",
  "transaction",
  "pragma",
]);

export function isDeclaration({ kind }: ast.Statement): boolean {
  return kind === "function" || kind === "variable" || TOP_LEVEL_ONLY.has(kind);
}

export function inBlock<Result>(context: Context, check: () => Result): Result {
  const outer = context.scope;
  const { resources } = context.function;
  const held = resources.length;
  context.scope = new Scope(outer);
  const result = check();
  if (resources.length > held) checkLosses(context, resources.splice(held));
  context.scope = outer;
  return result;
}

export function checkBlock(context: Context, { statements }: ast.Block): Statement[] {
  return inBlock(context, () => checkStatements(context, statements));
}

export function checkStatements(context: Context, nodes: readonly ast.Statement[]): Statement[] {
  const statements: Statement[] = [];
  let reported = false;
  for (const node of nodes) {
    if (context.flow.ended && !reported && !TOP_LEVEL_ONLY.has(node.kind)) {
      context.report({
        code: "unreachable",
        span: node,
        message: "this can never run",
        label: "every path before it returns, jumps or aborts",
      });
      reported = true;
      // The rest is checked as if it could run, so that its blocks are not reported as well.
      context.flow.ended = false;
      for (const resource of context.function.resources) context.excusedFromLoss.add(resource);
    }
    const statement = context.top.rules.statement(context, node);
    if (statement) statements.push(statement);
  }
  context.flow.ended ||= reported;
  return statements;
}

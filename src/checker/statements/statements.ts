import type * as ast from "../../parser/ast.ts";
import { isResource } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { checkFunctionDeclaration, checkVariableDeclaration } from "../declarations/variables.ts";
import { inferExpression } from "../expressions/expressions.ts";
import { featureOf, placeOf } from "../outside.ts";
import { checkLosses, reportDropped } from "../resources/moves.ts";
import { Scope } from "../scope.ts";
import type { Statement } from "../tree.ts";
import { checkAssignment, checkSwap } from "./assignments.ts";
import { checkFor, checkGuard, checkIf, checkJump, checkReturn, checkSwitch, checkWhile } from "./control-flow.ts";

export function inBlock<Result>(context: Context, check: () => Result): Result {
  const outer = context.scope;
  const { resources } = context.function;
  const held = resources.length;
  context.scope = new Scope(outer);
  const result = check();
  checkLosses(context, resources.splice(held));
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
    if (context.flow.ended && !reported) {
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
    const statement = checkStatement(context, node);
    if (statement) statements.push(statement);
  }
  context.flow.ended ||= reported;
  return statements;
}

/** `undefined` for a statement that does nothing at run time. */
export function checkStatement(context: Context, node: ast.Statement): Statement | undefined {
  const feature = featureOf(node);
  if (feature) {
    context.unsupported(feature, placeOf(node));
    return undefined;
  }
  switch (node.kind) {
    case "variable":
      return checkVariableDeclaration(context, node);
    case "function":
      return checkFunctionDeclaration(context, node);
    case "expression": {
      const expression = inferExpression(context, node.expression);
      if (isResource(expression.type)) reportDropped(context, node);
      return { kind: "expression", start: node.start, end: node.end, expression };
    }
    case "assignment":
      return checkAssignment(context, node);
    case "swap":
      return checkSwap(context, node);
    case "if":
      return checkIf(context, node);
    case "guard":
      return checkGuard(context, node);
    case "while":
      return checkWhile(context, node);
    case "for":
      return checkFor(context, node);
    case "switch":
      return checkSwitch(context, node);
    case "return":
      return checkReturn(context, node);
    case "break":
    case "continue":
      return checkJump(context, node);
    case "type":
    case "import":
      // The top level has taken out its own before it gets here.
      context.report({ code: "invalid-declaration", span: node, message: "types and imports belong at the top level" });
      return undefined;
    default:
      return undefined;
  }
}

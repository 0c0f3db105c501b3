import type * as ast from "../../parser/ast.ts";
import { isResource, unknown } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { checkTopLevelDeclaration } from "../declarations/bodies.ts";
import { checkFunctionDeclaration, checkVariableDeclaration } from "../declarations/variables.ts";
import { checkRemove } from "../expressions/attachments.ts";
import { inferExpression } from "../expressions/checking.ts";
import { reportDropped } from "../resources/moves.ts";
import type { Expression, Statement } from "../tree.ts";
import { checkAssignment, checkSwap } from "./assignments.ts";
import { checkFor, checkGuard, checkIf, checkJump, checkReturn, checkSwitch, checkWhile } from "./control-flow.ts";
import { checkEmit } from "./emit.ts";

function evaluating({ start, end }: ast.Statement, expression: Expression): Statement {
  return { kind: "expression", start, end, expression };
}

/** `undefined` for a statement that leaves nothing to run or to look at. */
export function checkStatement(context: Context, node: ast.Statement): Statement | undefined {
  switch (node.kind) {
    case "variable":
      return checkVariableDeclaration(context, node);
    case "function":
      return checkFunctionDeclaration(context, node);
    case "expression": {
      const expression = inferExpression(context, node.expression);
      if (isResource(expression.type)) reportDropped(context, node);
      return evaluating(node, expression);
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
    case "emit":
      return checkEmit(context, node);
    case "remove":
      return evaluating(node, checkRemove(context, node));
    case "unparsed": {
      const type = unknown(node.problem);
      for (const { text } of node.declares) context.scope.set(text, { kind: "unknown name", name: text, type });
      context.function.mayHaveAborted = true;
      return evaluating(node, context.standIn(type, node));
    }
    case "type":
    case "import":
    case "event":
    case "entitlement":
    case "mapping":
    case "transaction":
    case "pragma":
      if (context.atTopLevel) return checkTopLevelDeclaration(context, node);
      context.report({
        code: "invalid-declaration",
        span: node,
        message: "only variables and functions can be declared in a block",
        help: "move it to the top level",
      });
      return undefined;
  }
}

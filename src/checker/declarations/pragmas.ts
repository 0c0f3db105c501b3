import type * as ast from "../../parser/ast.ts";
import type { Context } from "../context.ts";

/** Cadence checks only the pragmas at the top level. */
export function checkPragma(context: Context, { expression }: ast.Pragma): void {
  if (expression.kind === "identifier" || isPragmaCall(expression)) return;
  context.report({
    code: "invalid-declaration",
    span: expression,
    message: "a pragma is a name, or a name with literals as its arguments",
  });
}

const LITERALS = new Set<ast.Expression["kind"]>(["string", "number", "array", "dictionary", "nil", "bool", "path"]);

function isPragmaCall(node: ast.Expression): boolean {
  const isArgument = ({ value }: ast.Argument): boolean =>
    LITERALS.has(value.kind) || (value.kind === "unary" && value.operator === "-") || isPragmaCall(value);
  return (
    node.kind === "call" &&
    node.callee.kind === "identifier" &&
    node.typeArguments.length === 0 &&
    node.arguments.every(isArgument)
  );
}

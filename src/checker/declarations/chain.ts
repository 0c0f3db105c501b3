import { unsupported } from "../../diagnostics/problem.ts";
import type * as ast from "../../parser/ast.ts";
import type { UnknownType } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { inBlock } from "../statements/statements.ts";
import type { Expression } from "../tree.ts";
import { checkClosure } from "./functions.ts";

// Declarations that mean something only on a chain. They never run, but the arithmetic in them is still checked.

function withUnknown<Result>(
  context: Context,
  names: readonly string[],
  type: UnknownType,
  check: () => Result,
): Result {
  return inBlock(context, () => {
    for (const name of names) context.scope.set(name, { kind: "unknown name", name, type });
    return check();
  });
}

export function checkAttachment(context: Context, { name, members }: ast.TypeDeclaration): Expression[] {
  const type = context.unknown(unsupported("attachments", name));
  return withUnknown(context, ["self", "base"], type, () =>
    members.flatMap((member) =>
      member.kind === "function" || member.kind === "special"
        ? context.recordFunction(`${name.text}.${member.name.text}`, member.name, () => {
            context.doubt(type);
            return checkClosure(context, member.definition);
          })
        : [],
    ),
  );
}

/** Cadence looks only at those of the top level. */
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

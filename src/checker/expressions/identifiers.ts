import { encloses } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import { UNAUTHORIZED } from "../../types/authorization.ts";
import { isResource, referenceTo } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { checkAccess } from "../declarations/access.ts";
import { declarationOf } from "../declarations/declaration.ts";
import { resolveName } from "../names.ts";
import { checkSelfIsWhole } from "../resources/initialization.ts";
import { checkNotMoved } from "../resources/moves.ts";
import { checkReferents } from "../resources/referents.ts";
import type { Expression, Variable } from "../tree.ts";
import type { Callee } from "./callee.ts";
import { calleeAsValue } from "./callee.ts";

export function nameAsValue(context: Context, node: ast.Identifier, isReceiver: boolean): Expression {
  return calleeAsValue(context, node, resolveIdentifier(context, node, isReceiver));
}

/** `isReceiver` is set where a member of it follows, which is all that a contract or a half-built `self` is good for. */
export function resolveIdentifier(context: Context, node: ast.Identifier, isReceiver: boolean): Callee | Expression {
  const { start, end } = node;
  const binding = resolveName(context, node);
  if (node.text === "self" && !isReceiver) checkSelfIsWhole(context, node);
  switch (binding.kind) {
    case "variable":
      if (!isReceiver && binding.type.kind === "composite" && binding.type.category === "transaction") {
        const message = "a transaction cannot be copied or passed around";
        context.report({ code: "invalid-operand", span: node, message, help: "use its fields" });
      }
      return variableAsValue(context, node, binding);
    case "builtin":
      return { target: "builtin", builtin: binding, receiver: undefined, chained: false };
    case "unknown name":
      return context.standIn(binding.type, node);
    case "type name": {
      const { declared, imported } = binding;
      if (declared.category !== "contract") {
        const { access } = declarationOf(declared).construction.value;
        // No entitlement can be shown to a constructor, so one that asks for any is out of everyone's reach.
        const via = referenceTo(declared, UNAUTHORIZED);
        checkAccess(context, { name: `${declared.name}.init`, access, owner: declared }, via, node);
        return { target: "construction", composite: declared };
      }
      if (!imported && !isReceiver) {
        const message = "a contract cannot be copied or passed around";
        context.report({ code: "invalid-operand", span: node, message, help: "use its members" });
      }
      const type = imported ? referenceTo(declared, UNAUTHORIZED) : declared;
      return { kind: "contract", start, end, type, contract: declared };
    }
  }
}

function variableAsValue(context: Context, node: ast.Identifier, variable: Variable): Expression {
  const { type } = variable;
  if (type.kind !== "number") {
    if (isResource(type)) checkNotMoved(context, variable, node);
    else checkReferents(context, variable, node);
  }
  const mention: Expression = { kind: "variable", start: node.start, end: node.end, type, variable, moved: false };
  if (context.condition?.kind !== "post") return mention;
  const { defaultBody, declaredLate } = context.function;
  if (defaultBody && encloses(defaultBody, variable.span)) {
    const note = "Cadence runs an interface's conditions apart from the body, and does not find the variable.";
    return context.unsupported("a default function's postcondition on a variable of its body", node, [mention], note);
  }
  if (!declaredLate?.has(variable)) return mention;
  const note = "Cadence fails internally if the function returns before the declaration.";
  return context.unsupported("postconditions on a variable that is declared after a `return`", node, [mention], note);
}

import { quote } from "../../diagnostics/wording.ts";
import { DESTROY_EVENT } from "../../lexer/keywords.ts";
import type * as ast from "../../parser/ast.ts";
import type { CompositeType } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { isEventParameter, isPrimitive } from "../../types/properties.ts";
import { referenceIn } from "../../types/references.ts";
import { impure } from "../../types/signatures.ts";
import { VOID, withoutReference } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { checkExpression } from "../expressions/checking.ts";
import type { Expression, ExpressionOf } from "../tree.ts";
import { type Declaration, declarationOf } from "./declaration.ts";
import { inFunction } from "./functions.ts";

export function checkEventParameters(context: Context, event: Declaration, syntax: ast.EventDeclaration): void {
  const isDestroyEvent = event.name === DESTROY_EVENT && event.container !== undefined;
  const names = new Set<string>();
  syntax.parameters.forEach(({ name, annotation }, index) => {
    const type = event.constructorType.parameters[index]?.type ?? VOID;
    if (names.has(name.text))
      context.report({ code: "redeclaration", span: name, message: `${quote(name.text)} is already declared` });
    names.add(name.text);
    if (isEventParameter(type) && (!isDestroyEvent || isPrimitive(type))) return;
    context.report({
      code: "invalid-declaration",
      span: annotation,
      message: `${isDestroyEvent ? quote(DESTROY_EVENT) : "an event"} cannot carry ${mentionOne(type)}`,
      help: type.kind === "composite" && type.category === "enum" ? "pass its `rawValue`" : undefined,
    });
  });
}

/** A function of `self` that emits its type's destroy event, with the default arguments. */
export function checkDestroyEvent(context: Context, owner: Declaration, event: CompositeType): ExpressionOf<"closure"> {
  const { syntax } = declarationOf(event);
  const { start, end } = syntax;
  const signature = declarationOf(event).construction.reportTo(context).type;
  return inFunction(context, { start, end, parameters: [] }, impure({}, VOID), { owner }, () => {
    const values = (syntax.kind === "event" ? syntax.parameters : []).flatMap(({ name, defaultValue }, index) => {
      if (defaultValue === undefined) return [];
      const type = signature.parameters[index]?.type;
      const value = checkExpression(context, defaultValue, { type, origin: "parameter", span: name, name: name.text });
      if (!cannotFail(value)) {
        const notes = [
          "So that `destroy` cannot fail, it must be a literal, or read fields and dictionaries of `self`.",
        ];
        context.report({
          code: "invalid-declaration",
          span: value,
          message: "this cannot be a default argument",
          notes,
        });
      }
      return [value];
    });
    const made = { kind: "construction", start, end, type: event, composite: event, use: "call", signature } as const;
    return { body: [{ kind: "emit", start, end, event: { ...made, arguments: values } }] };
  });
}

function cannotFail(node: Expression): boolean {
  if (node.kind === "variable") return node.variable.role === "self" || node.variable.role === "base";
  if (node.kind === "builtin" && node.id === "attachment.find" && node.receiver) return cannotFail(node.receiver);
  if (referenceIn(node.type)) return false;
  switch (node.kind) {
    case "literal":
    case "constant":
    case "address":
    case "nil":
    case "path":
    case "unknown":
      return true;
    case "field":
    case "builtin":
      return (
        (node.kind === "field" || node.use === "field") && node.receiver !== undefined && cannotFail(node.receiver)
      );
    case "index":
      return (
        withoutReference(node.receiver.type).kind === "dictionary" &&
        cannotFail(node.receiver) &&
        cannotFail(node.index)
      );
    default:
      return false;
  }
}

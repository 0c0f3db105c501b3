import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { CompositeType } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { isEventParameter, isPrimitive } from "../../types/properties.ts";
import { referenceIn } from "../../types/references.ts";
import { impure } from "../../types/signatures.ts";
import { VOID, withoutReference } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { checkCall } from "../expressions/calls.ts";
import { checkExpression } from "../expressions/expressions.ts";
import type { Expression, ExpressionOf, StatementOf } from "../tree.ts";
import { isInThisFile } from "./access.ts";
import { type Declaration, declarationOf } from "./declaration.ts";
import { inFunction } from "./functions.ts";

/** The event that a resource emits as it is destroyed. */
export const DESTROY_EVENT = "ResourceDestroyed";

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

export function checkEmit(context: Context, node: ast.Emit): StatementOf<"emit"> {
  const { start, end, call } = node;
  let event = checkCall(context, call, undefined, "emit");
  const { type } = event;
  const refuse = (message: string): void => context.report({ code: "invalid-operand", span: call, message });
  if (type.kind === "composite" && type.category === "event") {
    if (type.name === DESTROY_EVENT) refuse(`${quote(DESTROY_EVENT)} is emitted by \`destroy\` alone`);
    else if (!isInThisFile(context, type, call)) {
      const message = `${quote(type.qualifiedName)} can be emitted only by the contract that declares it`;
      context.report({ code: "access-denied", span: call, message });
    } else if (event.kind !== "construction")
      event = context.unsupported("emitting what a function returns", call, [event]);
  } else if (type.kind !== "unknown") refuse(`\`emit\` needs an event, but this is ${mentionOne(type)}`);
  return { kind: "emit", start, end, event };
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

import { quote } from "../../diagnostics/wording.ts";
import { DESTROY_EVENT } from "../../lexer/keywords.ts";
import type * as ast from "../../parser/ast.ts";
import type { DeclaredType } from "../../types/declared.ts";
import { VOID } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { OnDemand } from "../on-demand.ts";
import type { Expression, ExpressionOf, Statement } from "../tree.ts";
import { checkModifier } from "./access.ts";
import type { DeclaredSyntax } from "./declaration.ts";
import {
  type Declaration,
  declarationOf,
  hasConditions,
  hasStatements,
  initializerOf,
  membersOf,
} from "./declaration.ts";
import { checkDestroyEvent } from "./events.ts";
import { checkClosure } from "./functions.ts";
import { checkPragma } from "./pragmas.ts";
import { checkTransaction } from "./transactions.ts";
import { declaresType } from "./types.ts";

type Body = ExpressionOf<"closure"> | undefined;

/**
 * For a run: the body of a type's own function, of `init`, or of `ResourceDestroyed`, which is a function that emits that
 * event. Throws a `Halt` if that declaration has an error. To ask for `init` is to ask about the type's fields too.
 */
export function bodyOf(type: DeclaredType, name: string): Body {
  const declaration = declarationOf(type);
  if (name === "init") declaration.shape.valid();
  return demand(declaration, name).valid();
}

function demand(type: Declaration, name: string): OnDemand<Body> {
  const body = type.bodies.get(name) ?? new OnDemand(type.inside, (context) => checkBody(context, type, name));
  type.bodies.set(name, body);
  return body;
}

function checkBody(context: Context, owner: Declaration, name: string): Body {
  const event = name === DESTROY_EVENT ? owner.nested.get(name) : undefined;
  if (event?.kind === "composite") return checkDestroyEvent(context, owner, event);
  const member = owner.members.get(name);
  const initializer = name === "init" ? initializerOf(owner) : undefined;
  const definition = initializer?.definition ?? member?.definition;
  const type = initializer ? initializerType(context, owner) : member?.signature.reportTo(context).type;
  if (definition === undefined || definition.native || type?.kind !== "function") return undefined;
  const span = initializer?.name ?? member?.span ?? definition;
  const isEmpty = !hasStatements(definition) && !hasConditions(definition);
  if (owner.kind === "composite" && definition.body === undefined)
    context.report({ code: "invalid-declaration", span, message: `${quote(name)} needs a body` });
  else if (owner.kind === "interface" && definition.body && isEmpty && !initializer) {
    const help = "leave out the braces, or give it statements or conditions";
    context.report({ code: "invalid-declaration", span, message: "an interface's function cannot be empty", help });
  }
  const closure = checkClosure(context, definition, type, { owner, member, initializes: initializer !== undefined });
  return definition.body && closure;
}

function initializerType(context: Context, owner: Declaration): ExpressionOf<"closure">["type"] {
  const { kind, view, parameters, required } = owner.construction.reportTo(context).type;
  return { kind, view, parameters, required, returns: VOID };
}

/** Checks all of a declaration that belongs at the top level. Its names were declared before any was checked. */
export function checkTopLevelDeclaration(
  context: Context,
  node: DeclaredSyntax | ast.ImportDeclaration | ast.Transaction | ast.Pragma,
): Statement | undefined {
  if (node.kind === "import") return undefined;
  if (node.kind === "pragma") {
    checkPragma(context, node);
    return undefined;
  }
  const declared = context.top.hoistedTypes.get(node);
  const functions = node.kind === "transaction" ? checkTransaction(context, node) : checkType(context, node, declared);
  return { kind: "type", start: node.start, end: node.end, declared, functions };
}

function checkType(context: Context, node: DeclaredSyntax, type: Declaration | undefined): Expression[] {
  if (type === undefined) {
    checkModifier(context, node.access, "type");
    if (node.kind === "mapping") context.top.mappings.get(node)?.resolution.reportTo(context);
    return [];
  }
  type.shape.reportTo(context);
  const { scope, types, container } = context;
  Object.assign(context, { scope: type.inside.scope, types: type.inside.types, container: type });
  const functions = membersOf(type.syntax).flatMap((member) => checkMember(context, type, member));
  Object.assign(context, { scope, types, container });
  return functions;
}

function checkMember(context: Context, owner: Declaration, member: ast.MemberDeclaration): Expression[] {
  if (member.kind === "function" || member.kind === "special") {
    const { text } = member.name;
    const check = (): Body => demand(owner, text).reportTo(context);
    const body = member.definition.body
      ? context.recordFunction(`${owner.qualifiedName}.${text}`, member.name, check)
      : check();
    return body ? [body] : [];
  }
  if (!declaresType(member)) return [];
  const { text } = member.name;
  const named = owner.nested.get(text);
  const nested = named?.kind === "composite" || named?.kind === "interface" ? declarationOf(named) : undefined;
  if (nested && nested.syntax !== member) return [];
  if (nested?.kind === "composite" && owner.inside.scope.parent?.find(text))
    context.report({ code: "redeclaration", span: member.name, message: `${quote(text)} is already declared` });
  if (text === DESTROY_EVENT) demand(owner, text).reportTo(context);
  return checkType(context, member, nested);
}

import { partPhrase } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { CompositeType, Member } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { isImportable } from "../../types/properties.ts";
import { impure } from "../../types/signatures.ts";
import { INVALID, isResource, NEVER, unknownIn, VOID } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { declare } from "../names.ts";
import { checkStatements, inBlock } from "../statements/blocks.ts";
import type { Expression, ExpressionOf, Variable } from "../tree.ts";
import { checkConditions, checkPostconditions } from "./conditions.ts";
import { transactionType } from "./declared-types.ts";
import { checkClosure, inFunction } from "./functions.ts";
import { checkShape } from "./shape.ts";
import { parametersOf, signatureOf } from "./signatures.ts";

type Closure = ExpressionOf<"closure">;

export const ARGUMENTS_ARE_DATA =
  "An argument is plain data: numbers, text, addresses, paths, types, and structs, enums and containers of those.";

/** Adds it to the context's transactions, and gives its functions. */
export function checkTransaction(context: Context, node: ast.Transaction): Expression[] {
  const { start, end } = node;
  const keyword = { start, end: start + "transaction".length, text: "transaction" };
  const type = transactionType(node, keyword, context);
  const { container } = context;
  context.container = type;
  const functions = context.recordFunction("transaction", keyword, () =>
    inBlock(context, () => {
      checkShape(context, type);
      const parameters = declareParameters(context, node.parameters);
      const prepare = node.prepare && checkPrepare(context, node.prepare, type);
      const execute = checkExecute(context, node, type);
      context.transactions.push({ span: { start, end }, type, parameters, prepare, execute });
      return prepare ? [prepare, execute] : [execute];
    }),
  );
  context.container = container;
  return functions;
}

function slotlessVariable(context: Context, name: Span & { readonly text: string }, type: Variable["type"]): Variable {
  const { frame } = context.function;
  return {
    kind: "variable",
    name: name.text,
    type,
    role: "parameter",
    span: name,
    frame,
    slot: undefined,
    captured: false,
  };
}

function declareParameters(context: Context, nodes: readonly ast.Parameter[]): Variable[] {
  const resolved = parametersOf(context, nodes);
  return nodes.map(({ name, annotation }, index) => {
    const variable = slotlessVariable(context, name, resolved[index]?.type ?? INVALID);
    declare(context, context.scope, variable, name);
    if (!isImportable(variable.type)) {
      const message = `a transaction cannot take ${mentionOne(variable.type)}`;
      context.report({ code: "invalid-declaration", span: annotation, message, notes: [ARGUMENTS_ARE_DATA] });
    }
    return variable;
  });
}

function checkPrepare(context: Context, { definition }: ast.SpecialFunction, owner: CompositeType): Closure {
  const signature = signatureOf(context, definition);
  definition.parameters.forEach(({ annotation }, index) => {
    const type = signature.parameters[index]?.type ?? INVALID;
    const isAccount =
      type === NEVER || (type.kind === "reference" && type.target === context.top.predeclared.account([])?.target);
    if (isAccount || unknownIn(type)) return;
    context.report({
      code: "type-mismatch",
      span: annotation,
      message: `\`prepare\` takes the signers' accounts, but this is ${mentionOne(type)}`,
      help: "write `&Account` or `auth(Storage) &Account`; other arguments go in `transaction(…)`",
    });
  });
  return checkClosure(context, definition, signature, { owner, initializes: true });
}

function checkExecute(context: Context, node: ast.Transaction, owner: CompositeType): Closure {
  const { start, end } = node.execute ?? node;
  return inFunction(context, { start, end, parameters: [] }, impure({}, VOID), { owner }, () => {
    const entry = context.scope;
    const movable = new Map<Member, Variable>();
    for (const field of owner.fields) {
      if (isResource(field.type))
        movable.set(field, slotlessVariable(context, { ...field.span, text: `self.${field.name}` }, field.type));
    }
    context.function.movableFields = movable;
    const preconditions = checkConditions(context, node.preconditions, { kind: "pre" });
    const body = inBlock(context, () => checkStatements(context, node.execute?.definition.body?.statements ?? []));
    const ending = node.postconditions && checkPostconditions(context, node.postconditions, entry);
    for (const field of movable.values()) checkFieldIsEmptied(context, field);
    return { preconditions, body, ...ending };
  });
}

function checkFieldIsEmptied(context: Context, field: Variable): void {
  const move = context.flow.moveOf(field);
  if (move?.certain || context.function.mayHaveAborted || context.excusedFromLoss.has(field)) return;
  context.report({
    code: "resource-lost",
    span: field.span,
    message: `the resource in ${quote(field.name)} ${move ? "may be" : "is"} lost when the transaction ends`,
    related: move ? [{ span: move.span, text: "not every path gets here" }] : [],
    help: "on every path of `execute`, move it with `<-` or `destroy` it",
    ...partPhrase("is not invalidated (moved or destroyed)"),
  });
}

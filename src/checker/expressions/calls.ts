import { plural, quote } from "../../diagnostics/wording.ts";
import { takesRounding } from "../../numbers/convert.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { mention, mentionOne, typeName } from "../../types/names.ts";
import type { Generic } from "../../types/signatures.ts";
import { type FunctionType, INVALID, isResource, NEVER, optional, STRING, type Type } from "../../types/types.ts";
import { type Context, invalid } from "../context.ts";
import { resolveAnnotation } from "../declarations/annotations.ts";
import { noteSideEffect } from "../declarations/functions.ts";
import { type Advice, suggestEdits } from "../messages/advice.ts";
import { checkMoveWritten, checkResourceUse, misuse } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { inferExpression, requireType } from "./expressions.ts";
import { checkConvertedLiteral } from "./literals.ts";
import { type BuiltinAccess, mentionBuiltin, resolveMember } from "./members.ts";

export function checkCreate(context: Context, node: ast.Create): Expression {
  const created = checkCall(context, node.call, undefined, true);
  const { type } = created;
  if (type !== INVALID && !(type.kind === "composite" && type.resource))
    misuse(context, node, `${mention(type)} is not a resource, so it needs no \`create\``);
  return { ...created, start: node.start };
}

export function checkCall(context: Context, node: ast.Call, expected: Type | undefined, inCreate: boolean): Expression {
  const callee = resolveCallee(context, node.callee);
  const call = "builtin" in callee ? callBuiltin(context, node, callee, expected) : callValue(context, node, callee);
  const constructs = "signature" in call ? call.signature.constructs : undefined;
  if (constructs && isResource(constructs) && !inCreate) misuse(context, node, "a resource must be made with `create`");
  if (call.type === NEVER) {
    context.flow.ended = true;
    context.flow.aborted = true;
  }
  return call;
}

function resolveCallee(context: Context, node: ast.Expression): BuiltinAccess | Expression {
  if (node.kind === "member") return resolveMember(context, node);
  const binding = node.kind === "identifier" ? context.scope.find(node.text) : undefined;
  if (binding?.kind !== "builtin") return inferExpression(context, node);
  context.uses.add(binding.name);
  return { builtin: binding, receiver: undefined, chained: false };
}

function callValue(context: Context, node: ast.Call, callee: Expression): Expression {
  const signature = callee.type;
  if (signature.kind !== "function") {
    if (signature !== INVALID)
      context.report({
        code: "invalid-operand",
        span: callee,
        message: `${mentionOne(signature)} cannot be called`,
        help: callee.kind === "builtin" && callee.use === "field" ? "it is a field, so leave out the `()`" : undefined,
      });
    return abandon(context, node, [callee]);
  }
  rejectTypeArguments(context, node, 0);
  // Labels belong to a declaration, not to its type: a function held in a variable takes any.
  if (callee.kind === "variable" && callee.variable.role === "function") checkLabels(context, node, signature);
  const values = checkArguments(context, node, signature, undefined);
  return {
    kind: "call",
    start: node.start,
    end: node.end,
    type: signature.returns,
    callee,
    signature,
    arguments: values,
  };
}

function callBuiltin(context: Context, node: ast.Call, access: BuiltinAccess, expected: Type | undefined): Expression {
  const { start, end } = node;
  const { builtin, receiver, chained } = access;
  const { id, type } = builtin;
  if (type.kind !== "function" && type.kind !== "generic")
    return callValue(context, node, mentionBuiltin(context, node.callee, access));
  const check = (): Expression => {
    rejectTypeArguments(context, node, type.kind === "generic" ? 1 : 0);
    const instance = type.kind === "generic" ? instantiate(context, node, builtin.name, type) : { signature: type };
    if ("kind" in instance) return instance;
    const { signature, argument, first } = instance;
    // Cadence checks no labels on imported functions and enum constructors.
    if (!id.startsWith("comparison.") && id !== "global.RoundingRule") checkLabels(context, node, signature);
    const values = checkArguments(context, node, signature, first);
    if (receiver?.kind === "variable" && isResource(receiver.type) && values.length > 0)
      checkResourceUse(context, receiver.variable, receiver);
    const [operand, rounding] = values;
    const { returns } = signature;
    if (id === "global.convert" && returns.kind === "number" && operand) {
      return { kind: "conversion", start, end, type: returns, operand, rounding, expected };
    }
    const self = receiver ? builtin.self : (argument ?? builtin.self);
    if (id.startsWith("comparison.") && self.kind === "array") return context.unsupported("ordering arrays", node);
    if (receiver && argument && isResource(argument)) return context.unsupported("`map` on resources", node);
    return {
      kind: "builtin",
      start,
      end,
      type: chained ? optional(returns) : returns,
      id,
      use: "call",
      receiver,
      chained,
      self,
      signature,
      arguments: values,
    };
  };
  return chained ? context.perhaps(check) : check();
}

interface Instance {
  readonly signature: FunctionType;
  readonly argument?: Type;
  /** The first argument, if the type argument was inferred from it. */
  readonly first?: Expression | undefined;
}

function instantiate(context: Context, node: ast.Call, name: string, generic: Generic): Instance | Expression {
  const [written] = node.typeArguments;
  const [firstSyntax] = node.arguments;
  const first = !written && generic.infer && firstSyntax ? inferExpression(context, firstSyntax.value) : undefined;
  const argument = written ? resolveAnnotation(context, written) : first && generic.infer?.(first.type);
  if (argument === undefined) {
    const isBare = generic.infer && !first;
    const message = isBare
      ? `${quote(name)} is given no arguments`
      : `${quote(name)} needs a type argument: ${quote(`${name}<…>()`)}`;
    context.report({ code: isBare ? "argument-count" : "cannot-infer", span: node, message });
  } else if (argument !== INVALID && first?.type !== INVALID) {
    const signature = generic.instantiate(argument);
    if (signature) return { signature, argument, first };
    context.report({
      code: "type-mismatch",
      span: written ?? first ?? node,
      message: `${quote(name)} needs ${generic.wants}, not ${mention(argument)}`,
    });
  }
  return abandon(context, { ...node, arguments: node.arguments.slice(first ? 1 : 0) }, first ? [first] : []);
}

/** Gives up on a call, but still finds the errors inside its arguments. */
function abandon(context: Context, node: ast.Call, checked: readonly Expression[]): Expression {
  const expected: Expectation = { type: INVALID, origin: "parameter", span: node };
  return invalid(node, [...checked, ...node.arguments.map(({ value }) => inferExpression(context, value, expected))]);
}

function rejectTypeArguments(context: Context, node: ast.Call, allowed: number): void {
  const extra = node.typeArguments[allowed];
  if (extra)
    context.report({
      code: "argument-count",
      span: extra,
      message: `this function takes ${plural(allowed, "type argument")}`,
    });
}

function checkArguments(
  context: Context,
  node: ast.Call,
  signature: FunctionType,
  first: Expression | undefined,
): Expression[] {
  const { parameters, required, constructs } = signature;
  if (!signature.view) noteSideEffect(context, node, "calls a function that is not `view`");
  const given = node.arguments.length;
  if (given < required || given > parameters.length) {
    const takes = `${required < parameters.length ? `${required} or ` : ""}${plural(parameters.length, "argument")}`;
    const message = `${quote(context.text(node.callee))} takes ${takes}, but is given ${given}`;
    context.report({
      code: "argument-count",
      span: node,
      message,
      notes: [`Its type is ${quote(typeName(signature))}.`],
      help: given > parameters.length ? excessHelp(node, constructs) : undefined,
    });
  }
  return node.arguments.map(({ value: syntax }, index) => {
    const parameter = parameters[index];
    const expected: Expectation = { type: parameter?.type, origin: "parameter", span: node, name: parameter?.name };
    const converts = index === 0 && constructs?.kind === "number";
    let value = index === 0 ? first : undefined;
    value ??= inferExpression(
      context,
      syntax,
      converts ? { ...expected, origin: "conversion", name: constructs.name } : expected,
    );
    requireType(context, value, expected);
    if (converts) checkConvertedLiteral(context, value, constructs);
    checkMoveWritten(context, syntax, value);
    return value;
  });
}

function excessHelp({ arguments: given }: ast.Call, constructs: Type | undefined): string | undefined {
  if (constructs === STRING) return "to turn a number into text, call its `toString()`";
  const rounds = constructs?.kind === "number" && given[1]?.label?.text === "rounding";
  return rounds
    ? `only ${NUMBER_TYPES.filter(takesRounding)
        .map(({ name }) => name)
        .join(" and ")} take a rounding rule`
    : undefined;
}

function checkLabels(context: Context, node: ast.Call, { parameters }: FunctionType): void {
  node.arguments.forEach((argument, index) => {
    const parameter = parameters[index];
    const declared = parameter?.label ?? parameter?.name;
    const wanted = declared === "_" ? undefined : declared;
    const { label } = argument;
    if (parameter === undefined || label?.text === wanted) return;
    const isMisplaced = label && parameters.some((other) => (other.label ?? other.name) === label.text);
    context.report({
      code: "argument-label",
      span: label ?? argument,
      message: wanted === undefined ? "this argument takes no label" : `this argument needs the label ${quote(wanted)}`,
      ...(isMisplaced ? { help: "arguments go in the order of the parameters" } : relabel(context, argument, wanted)),
    });
  });
}

function relabel(context: Context, argument: ast.Argument, wanted: string | undefined): Advice {
  const text = context.text(argument);
  const written = argument.label ? /^\w+\s*:\s*/.exec(text)?.[0] : "";
  if (written === undefined) return {};
  const { start } = argument;
  const prefix = wanted === undefined ? "" : `${wanted}: `;
  return suggestEdits(
    [{ start, end: start + written.length, text: prefix }],
    prefix + text.slice(written.length),
    (code) => `write ${code}`,
  );
}

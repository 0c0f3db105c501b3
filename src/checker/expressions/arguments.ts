import { plural, quote } from "../../diagnostics/wording.ts";
import { takesRounding } from "../../numbers/convert.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { typeName } from "../../types/names.ts";
import { yieldsReference } from "../../types/properties.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { ADDRESS, arrayOf, type FunctionType, STRING, type Type } from "../../types/types.ts";
import { FAILS_INTERNALLY } from "../builtins/special-members.ts";
import type { Context } from "../context.ts";
import { type Advice, suggestEdits } from "../messages/advice.ts";
import { noteSideEffect } from "../purity.ts";
import { checkMoveWritten } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { inferExpression, requireType } from "./checking.ts";
import { checkAddressLiteral, checkConvertedLiteral } from "./literals.ts";

// A call's arguments: their number, labels and types.

export function rejectTypeArguments(context: Context, node: ast.Call, allowed: number): void {
  const extra = node.typeArguments[allowed];
  if (extra)
    context.report({
      code: "argument-count",
      span: extra,
      message: `this function takes ${plural(allowed, "type argument")}`,
    });
}

export function checkArguments(
  context: Context,
  node: ast.Call,
  signature: FunctionType,
  first: Expression | undefined,
): Expression[] {
  const { parameters, required, constructs } = signature;
  if (!signature.view) noteSideEffect(context, node, "calls a function that is not `view`");
  const given = node.arguments.length;
  if (given < required || (given > parameters.length && !signature.variadic)) {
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
    // So that a reference never gains entitlements from a type that is written far away.
    const infers = expected.type === undefined || !yieldsReference(expected.type);
    const hint: Expectation | undefined = converts
      ? { ...expected, origin: "conversion", name: constructs.name }
      : infers
        ? expected
        : undefined;
    const value = (index === 0 ? first : undefined) ?? inferExpression(context, syntax, hint);
    if (!infers && isUnsizedLiteral(value, expected.type))
      return context.unsupported(
        "an array literal for a constant-sized parameter of references",
        value,
        [value],
        FAILS_INTERNALLY,
      );
    requireType(context, value, expected);
    if (converts) checkConvertedLiteral(context, value, constructs);
    else if (index === 0 && constructs === ADDRESS && syntax.kind === "number" && syntax.places === 0)
      checkAddressLiteral(context, syntax);
    checkMoveWritten(context, syntax, value);
    return value;
  });
}

function isUnsizedLiteral(value: Expression, wanted: Type | undefined): boolean {
  const isSized = value.kind === "array" && wanted?.kind === "array" && wanted.size === BigInt(value.elements.length);
  return isSized && isSubtype(value.type, arrayOf(wanted.element));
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

export function checkLabels(context: Context, node: ast.Call, { parameters }: FunctionType): void {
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

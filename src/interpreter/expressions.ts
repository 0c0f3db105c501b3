import type { Expression, ExpressionOf } from "../checker/tree.ts";
import { quote } from "../diagnostics/wording.ts";
import { fits, INT } from "../numbers/table.ts";
import { mention, mentionOne } from "../types/names.ts";
import { isSubtype } from "../types/subtyping.ts";
import { ANY_RESOURCE, ANY_STRUCT, isNumeric, withoutOptionals } from "../types/types.ts";
import { elementAt, requireStorable } from "../values/arrays.ts";
import { heldAs, represent } from "../values/coercion.ts";
import { storageCost, typeCost, wordsOf } from "../values/costs.ts";
import { formatBriefly, formatNumberMetered } from "../values/format.ts";
import { abort } from "../values/runtime.ts";
import { joinText, normalize } from "../values/text.ts";
import {
  type ArrayValue,
  type Code,
  type Described,
  describe,
  NIL,
  Some,
  Tagged,
  typeOf,
  type Value,
  VOID,
  withoutSome,
} from "../values/values.ts";
import { compileConversion, compileNegation } from "./arithmetic.ts";
import { compileBuiltin } from "./builtins/compile.ts";
import type { Compiler } from "./compiler.ts";
import { compileCall, compileClosure } from "./functions.ts";
import { compileBinary } from "./operators.ts";
import { compileRead } from "./variables.ts";

export function compileExpression(compiler: Compiler, node: Expression): Code {
  const { runtime } = compiler;
  switch (node.kind) {
    case "literal":
      if (wordsOf(node.value) > 0) runtime.hasLargeIntegers = true;
      if (!fits(node.numberType, node.value)) runtime.hasStrayLiterals = true;
      return constant(represent(node.value, node.numberType, node.type));
    case "constant":
      return constant(typeof node.value === "string" ? normalize(node.value, node) : node.value);
    case "nil":
      return constant(NIL);
    case "void":
      return constant(VOID);
    case "template":
      return compileTemplate(compiler, node);
    case "array": {
      const { type } = node;
      const elements = node.elements.map((element) => compiler.transferred(element, type.element));
      compiler.cost += storageCost(type.element) * elements.length;
      return (frame) =>
        runtime.newArray(
          type,
          elements.map((element) => requireStorable(element(frame), node)),
          node,
        );
    }
    case "variable":
      return compileRead(compiler, node.variable, node);
    case "closure":
      return compileClosure(compiler, node);
    case "negate":
      return compileNegation(compiler, node, node.operand);
    case "not": {
      const operand = compiler.expression(node.operand);
      return (frame) => !operand(frame);
    }
    case "force":
      return compileForce(compiler, node, node.operand);
    case "destroy": {
      const operand = compiler.expression(node.operand);
      return (frame) => {
        operand(frame);
        return VOID;
      };
    }
    case "arithmetic":
    case "order":
    case "equality":
    case "logic":
    case "coalesce":
      return compileBinary(compiler, node);
    case "conditional": {
      // Cadence does not wrap the chosen branch in the optionals of the whole, and programs can tell.
      const test = compiler.expression(node.test);
      const whenTrue = compiler.represented(node.whenTrue, node.type);
      const whenFalse = compiler.represented(node.whenFalse, node.type);
      return (frame) => (test(frame) ? whenTrue(frame) : whenFalse(frame));
    }
    case "cast":
      return node.operator === "as" ? compiler.coerced(node.operand, node.target) : compileRuntimeCast(compiler, node);
    case "conversion":
      return compileConversion(compiler, node);
    case "index": {
      const receiver = compiler.expression<ArrayValue>(node.receiver);
      const index = compileIndex(compiler, node.index);
      return (frame) => elementAt(receiver(frame), index(frame), node.type, node);
    }
    case "call":
      return compileCall(compiler, node);
    case "builtin":
      return compileBuiltin(compiler, node);
    case "invalid":
      throw new Error("A program with errors cannot be compiled");
  }
}

function constant(value: Value): Code {
  return () => value;
}

/** An integer of any type, bare. */
export function compileIndex(compiler: Compiler, node: Expression): Code<bigint> {
  return compiler.represented(node, INT) as Code<bigint>;
}

function compileTemplate(compiler: Compiler, node: ExpressionOf<"template">): Code {
  const { runtime } = compiler;
  const values = node.values.map((value) => compiler.described(value));
  const show = (value: Described): string =>
    value instanceof Tagged ? formatNumberMetered(runtime, value.type, value.value, node) : String(value);
  return (frame) => {
    const shown = values.map((value) => show(value(frame)));
    return joinText(
      runtime,
      node.texts.flatMap((text, index) => [text, shown[index] ?? ""]),
      "",
      node,
    );
  };
}

function compileForce(compiler: Compiler, node: Expression, operandNode: Expression): Code {
  const operand = compiler.expression(operandNode);
  return (frame) => {
    const value = operand(frame);
    if (value === NIL) {
      abort("force-nil", node, `${quote(compiler.text(operandNode))} is nil, so \`!\` aborts`, {
        help: "handle nil with `??` or `if let`",
      });
    }
    return represent(value instanceof Some ? value.value : value, operandNode.type, node.type);
  };
}

function compileRuntimeCast(compiler: Compiler, node: ExpressionOf<"cast">): Code {
  const { runtime } = compiler;
  const { target } = node;
  const operand = compiler.described(node.operand);
  const forced = node.operator === "as!";
  // The top types can hold an optional as it is. Every other target looks inside it.
  const inner = withoutOptionals(target);
  const unwraps = inner !== ANY_STRUCT && inner !== ANY_RESOURCE;
  compiler.cost += 2 + typeCost(target);
  return (frame) => {
    const value = unwraps ? withoutSome(operand(frame)) : operand(frame);
    if (!isSubtype(typeOf(value), target)) return forced ? failCast(compiler, node, value) : NIL;
    if (inner.kind === "number") runtime.requireInRange(value, node);
    if (forced) return heldAs(value, target);
    return new Some(target.kind === "optional" ? describe(heldAs(value, target), target) : value);
  };
}

function failCast(compiler: Compiler, node: ExpressionOf<"cast">, value: Described): never {
  const { operand, target } = node;
  const converts = value instanceof Tagged && target.kind === "number";
  return abort(
    "force-cast-failed",
    node,
    `${formatBriefly(value)} is ${mentionOne(typeOf(value))}, not ${mentionOne(target)}`,
    {
      label: "`as!` tests the value's own type, and never converts",
      help: converts
        ? `to make ${mentionOne(target)} from a number, call ${quote(`${mention(target)}(${isNumeric(operand.type) ? compiler.text(operand) : "…"})`)}`
        : "`as?` gives nil instead of aborting",
    },
  );
}

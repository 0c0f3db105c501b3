import type { Expression, ExpressionOf } from "../checker/tree.ts";
import { quote } from "../diagnostics/wording.ts";
import { fits } from "../numbers/table.ts";
import { CHARACTER, withoutOptionals } from "../types/types.ts";
import { represent } from "../values/coercion.ts";
import { wordsOf } from "../values/costs.ts";
import { scalarText } from "../values/format.ts";
import { abort } from "../values/runtime.ts";
import { joinText, normalize } from "../values/text.ts";
import { type Compiled, NIL, Some, type Value, VOID } from "../values/values.ts";
import { compileConversion, compileNegation } from "./arithmetic.ts";
import { compileAttach } from "./attachments.ts";
import { compileBuiltin } from "./builtins/compile.ts";
import { compileCall } from "./calls.ts";
import { compileRuntimeCast } from "./casts.ts";
import { compileArray, compileDictionary, compileIndexing } from "./collections.ts";
import type { Compiler } from "./compiler.ts";
import { compileConstruction, compileContract, compileDestroy } from "./composites.ts";
import { compileClosure } from "./functions.ts";
import { compileField, compileMethodUse } from "./members.ts";
import { compileBinary } from "./operators.ts";
import { compileBorrow, compileDereference } from "./references.ts";
import { compileUnknown } from "./unknown.ts";
import { compileRead } from "./variables.ts";
import { notingWrappers } from "./wrapping-casts.ts";

export function compileExpression(compiler: Compiler, node: Expression): Compiled {
  const { runtime } = compiler;
  switch (node.kind) {
    case "literal":
      if (wordsOf(node.value) > 0) runtime.hasLargeIntegers = true;
      if (!fits(node.numberType, node.value)) runtime.hasStrayLiterals = true;
      return constant(represent(node.value, node.numberType, node.type));
    case "constant": {
      if (typeof node.value === "boolean") return constant(node.value);
      const text = normalize(node.value, node);
      return constant(withoutOptionals(node.type) === CHARACTER ? { kind: "character", text } : text);
    }
    case "address":
      return constant({ kind: "address", value: node.value });
    case "path":
      return constant({ kind: "path", domain: node.domain, identifier: node.identifier });
    case "case":
      return constant({ kind: "case", type: node.type, index: node.index });
    case "nil":
      return constant(NIL);
    case "void":
      return constant(VOID);
    case "template":
      return compileTemplate(compiler, node);
    case "array":
      return compileArray(compiler, node);
    case "dictionary":
      return compileDictionary(compiler, node);
    case "variable":
      return compileRead(compiler, node.variable, node);
    case "contract":
      return compileContract(compiler, node);
    case "field":
      return compileField(compiler, node);
    case "method":
      return compileMethodUse(compiler, node);
    case "construction":
      return compileConstruction(compiler, node);
    case "attach":
      return compileAttach(compiler, node);
    case "borrow":
      return compileBorrow(compiler, node);
    case "dereference":
      return compileDereference(compiler, node, node.operand);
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
    case "destroy":
      return compileDestroy(compiler, node, node.operand);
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
      return notingWrappers(
        node,
        node.operator === "as" ? compiler.coerced(node.operand, node.target) : compileRuntimeCast(compiler, node),
      );
    case "conversion":
      return compileConversion(compiler, node);
    case "index":
      return compileIndexing(compiler, node);
    case "call":
      return compileCall(compiler, node);
    case "builtin":
      return compileBuiltin(compiler, node);
    case "unknown":
      return compileUnknown(node);
  }
}

function constant(value: Value): Compiled {
  return () => value;
}

function compileTemplate(compiler: Compiler, node: ExpressionOf<"template">): Compiled {
  const { runtime } = compiler;
  const values = node.values.map((value) => compiler.described(value));
  return (frame) => {
    const shown = values.map((value) => scalarText(runtime, value(frame), node));
    return joinText(
      runtime,
      node.texts.flatMap((text, index) => [text, shown[index] ?? ""]),
      "",
      node,
    );
  };
}

function compileForce(compiler: Compiler, node: Expression, operandNode: Expression): Compiled {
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

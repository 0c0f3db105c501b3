import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { impure } from "../../types/signatures.ts";
import type { FunctionType, Parameter } from "../../types/types.ts";
import { VOID } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { refuseLongType, resolveAnnotation } from "./annotations.ts";

export function parametersOf(context: Context, parameters: readonly ast.Parameter[]): Parameter[] {
  let labels: Set<string> | undefined;
  return parameters.map(({ label, name, annotation }) => {
    if (label && label.text !== "_") {
      labels ??= new Set();
      if (labels.has(label.text))
        context.report({ code: "redeclaration", span: label, message: `the label ${quote(label.text)} is used twice` });
      labels.add(label.text);
    }
    return { label: label?.text, name: name.text, type: resolveAnnotation(context, annotation) };
  });
}

export function signatureOf(context: Context, node: ast.FunctionExpression): FunctionType {
  const tooLong = refuseLongType(context, { start: node.start, end: node.body?.start ?? node.end });
  if (tooLong) return impure({}, tooLong);
  const parameters = parametersOf(context, node.parameters);
  const returns = node.returns ? resolveAnnotation(context, node.returns) : VOID;
  const type: FunctionType = { kind: "function", view: node.view, parameters, required: parameters.length, returns };
  return node.native ? { ...type, required: node.native.required, variadic: node.native.variadic } : type;
}

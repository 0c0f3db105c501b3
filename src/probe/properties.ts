import type { ExpressionOf } from "../checker/tree.ts";
import { walk } from "../checker/walk.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { quote } from "../diagnostics/wording.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import { fullAuthorization } from "../types/references.ts";
import { BOOL, isResource, optional, referenceTo, type Type, VOID } from "../types/types.ts";
import { ProbeError } from "./report.ts";
import type { Subject } from "./subjects.ts";

/**
 * What must be true after each call that returns, as a function of the subject's parameters, then its result, then its
 * receiver. Its `befores` are worked out as the call begins, and its span is that of its text.
 */
export type Property = ExpressionOf<"closure">;

/** Throws a `ProbeError` if the text is no Bool for this function. */
export function checkProperty(
  file: OpenedFile,
  { name, callee, parameters, signature }: Subject,
  text: string,
): Property {
  const variables = [
    ...parameters.map(({ name = "", type }) => ({ name, type: lookedAt(type) })),
    { name: "result", type: lookedAt(signature.returns) },
    callee.kind === "function"
      ? { name: "", type: VOID }
      : { name: "self", type: callee.kind === "value" ? lookedAt(callee.type) : callee.owner },
  ];
  const wrong = (why: string, help?: string): ProbeError =>
    new ProbeError(`the property does not check for ${quote(name)}: ${why}`, help);
  const checked = file.checkExpression(text, "--property", variables, BOOL);
  if ("code" in checked) throw wrong(checked.message, helpWith(checked, variables));
  walk(checked.befores, (node) => {
    if (node.kind === "variable" && node.variable === checked.parameters[parameters.length])
      throw wrong("there is no `result` before the call");
  });
  return checked;
}

/** As in a post-condition, a resource is seen through a reference. */
function lookedAt(type: Type): Type {
  if (!isResource(type)) return type;
  return type.kind === "optional" ? optional(lookedAt(type.inner)) : referenceTo(type, fullAuthorization(type));
}

function helpWith({ code, help }: Problem, variables: readonly { name: string }[]): string | undefined {
  const names = variables.flatMap(({ name }) => (name === "" ? [] : quote(name)));
  return help ?? (code === "not-declared" ? `it may use ${names.join(", ")}` : undefined);
}

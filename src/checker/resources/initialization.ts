import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Member } from "../../types/declared.ts";
import { isResource } from "../../types/types.ts";
import type { Context } from "../context.ts";

// In `init`, each field must be set before it is read, and all of them before `self` is used in any other way.

function unsetFields({ function: { initializes, mayHaveAborted }, flow }: Context): Member[] {
  return initializes && !mayHaveAborted ? initializes.fields.filter((field) => !flow.isSet(field)) : [];
}

export function checkSelfIsWhole(context: Context, span: Span): void {
  const [unset] = unsetFields(context);
  if (unset === undefined) return;
  context.report({
    code: "uninitialized-field",
    span,
    message: `\`self\` is used before its field ${quote(unset.name)} is set`,
    help: "set every field first",
  });
}

export function checkFieldIsSet(context: Context, field: Member, span: Span): void {
  const { initializes, mayHaveAborted } = context.function;
  if (initializes === field.owner && !mayHaveAborted && !context.flow.isSet(field))
    context.report({ code: "uninitialized-field", span, message: `${quote(field.name)} is read before it is set` });
}

export function initializeField(context: Context, field: Member, span: Span): void {
  const { flow } = context;
  // After a `return` that may have been taken, an assignment no longer counts.
  if (flow.mayHaveReturned) return;
  if (!flow.isSet(field)) flow.set(field);
  else if (field.keyword !== "var" || isResource(field.type)) {
    const reason = field.keyword === "var" ? "holds a resource" : "is a constant";
    context.report({ code: "invalid-assignment", span, message: `${quote(field.name)} ${reason}, and is set already` });
  }
}

export function checkAllFieldsSet(context: Context, initializer: Span): void {
  const isPrepare = context.function.initializes?.category === "transaction";
  for (const { name, span } of unsetFields(context)) {
    context.report({
      code: "uninitialized-field",
      span,
      message: `${isPrepare ? "`prepare`" : "`init`"} does not set ${quote(name)} on every path`,
      related: [{ span: initializer, text: isPrepare ? "in this `prepare`" : "in this initialiser" }],
    });
  }
}

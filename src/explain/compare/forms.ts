import type { ExpressionOf } from "../../checker/tree.ts";
import type { CastOperator } from "../../parser/ast.ts";
import { typeName } from "../../types/names.ts";
import { isSubtype, sameType } from "../../types/subtyping.ts";
import { ADDRESS, isNumeric, isResource, type Type, withoutOptionals } from "../../types/types.ts";
import { NIL, typeOf, withoutSome } from "../../values/values.ts";
import { joined, whyNotSubtype, whySubtype } from "../relation.ts";
import { queryFor } from "../shown.ts";
import { describeRun } from "../trace/run.ts";
import type { Form } from "./comparison.ts";
import { asWritten, oneAsWritten } from "./names.ts";
import type { Trial } from "./trial.ts";

// One row of the table for each form. `alone` is the trial of the expression by itself.

export function describeCast(kind: CastOperator, trial: Trial, alone: Trial): Form {
  const { tree } = trial;
  if (tree?.kind !== "cast") return form(kind, trial, sentence(fault(trial)));
  return form(kind, trial, kind === "as" ? staticReason(tree, trial, alone) : runtimeReason(tree, trial, alone));
}

export function describeConversion(trial: Trial, alone: Trial): Form {
  return form("conversion", trial, conversionReason(trial, alone));
}

export function noConversion(text: string, target: Type): Form {
  const inner = withoutOptionals(target);
  const hint = isNumeric(inner) ? ", and not their supertypes" : "";
  return {
    kind: "conversion",
    // A declared type's name would call its constructor, and most other types have no name to call.
    code: isNumeric(inner) || inner.kind === "simple" ? `${typeName(inner)}(${text})` : "no conversion",
    decided: "checker",
    outcome: "type-error",
    reason: `No conversion to ${asWritten(inner)} exists. Only Address and the number types themselves have one${hint}.`,
  };
}

function form(kind: Form["kind"], trial: Trial, reason: string): Form {
  const { code, outcome, shown, value, operands } = trial;
  const [error] = trial.diagnostics;
  const isStatic = outcome === "type-error" || outcome === "syntax-error" || (kind === "as" && outcome === "ok");
  return {
    kind,
    code,
    decided: isStatic ? "checker" : "run time",
    outcome,
    ...(shown && { result: shown }),
    ...(error && { error: { code: error.code, message: error.message } }),
    reason,
    ...(value !== undefined && queryFor(value, kind === "conversion" ? operands?.[0] : undefined)),
  };
}

function fault({ diagnostics }: Trial): string {
  return diagnostics[0]?.message ?? "";
}

function sentence(clause: string): string {
  return `${clause.replace(/^(?!cadnum)[a-z]/, (letter) => letter.toUpperCase())}.`;
}

function staticReason({ operand, target }: ExpressionOf<"cast">, trial: Trial, alone: Trial): string {
  const inner = withoutOptionals(target);
  const retyped = alone.tree === undefined || !sameType(alone.tree.type, operand.type);
  const typing =
    operand.kind === "literal"
      ? `\`as\` makes the literal ${oneAsWritten(inner)}`
      : `\`as\` passes the type ${asWritten(inner)} down into the expression`;
  if (trial.outcome === "ok") {
    if (operand.kind === "borrow" && !operand.implicit) return "`&` makes the reference, and `as` names its type.";
    if (retyped)
      return operand.kind === "literal" ? `${typing} from the start.` : `${typing}, so nothing is converted.`;
    if (sameType(operand.type, target)) return `It is ${oneAsWritten(target)} already.`;
    const effect = whySubtype(operand.type, target) ?? "Only the static type changes, never the value.";
    return `${asWritten(operand.type)} is a subtype of ${asWritten(target)}. ${effect}`;
  }
  if (trial.diagnostics[0]?.code === "type-mismatch" && !isSubtype(operand.type, target)) {
    if (operand.kind === "literal" && inner.kind === "number" && !operand.adopted) {
      const rule =
        inner.places > 0
          ? "An integer literal never becomes fixed-point"
          : "A literal with a point is never an integer";
      return `${rule}, and \`as\` never converts.`;
    }
    const proof =
      whyNotSubtype(operand.type, target) ??
      (isSubtype(target, operand.type) ? "The checker cannot know what it will hold." : "`as` never converts.");
    return `${asWritten(operand.type)} is not a subtype of ${asWritten(target)}. ${proof}`;
  }
  return retyped ? `${typing}, and then ${fault(trial)}.` : sentence(fault(trial));
}

function runtimeReason({ operator, target }: ExpressionOf<"cast">, trial: Trial, alone: Trial): string {
  const [given] = trial.operands ?? [];
  if (given === undefined) return reasonForEarlyFailure(`\`${operator}\``, trial, alone);
  const value = withoutSome(given);
  const passed = operator === "as?" ? trial.value !== NIL : trial.outcome === "ok";
  const is = value === NIL ? "nil" : oneAsWritten(typeOf(value));
  if (operator === "as!")
    return `\`as!\` ${isResource(target) ? "tests the resource's own type as it moves it" : "makes the same test"}, ${passed ? "and would abort if it failed" : "but aborts instead of giving nil"}.`;
  const test = `\`as?\` only tests the value's own type. This is ${is}`;
  const binding = isResource(target)
    ? "It must stand in `if let`, and moves the resource only if it succeeds."
    : undefined;
  if (!passed) return joined(`${test}, not ${oneAsWritten(target)}.`, binding);
  return joined(
    sameType(typeOf(value), target) ? `${test}.` : `${test}, and ${asWritten(target)} covers that.`,
    binding,
  );
}

/** For a form that fails before its own turn. */
function reasonForEarlyFailure(subject: string, trial: Trial, alone: Trial): string {
  if (alone.outcome === "ok") return sentence(fault(trial));
  return `${subject} passes no type to the expression, and by itself ${fault(trial)}.`;
}

function conversionReason(trial: Trial, alone: Trial): string {
  const { tree, operands, value, outcome } = trial;
  if (tree?.type === ADDRESS && outcome === "ok")
    return "A conversion makes an address of an integer that fits in 64 bits.";
  if (tree?.kind !== "conversion" || alone.outcome !== "ok") return reasonForEarlyFailure("A conversion", trial, alone);
  const { operand, type } = tree;
  if (outcome === "type-error") {
    if (operand.kind !== "literal") return `A conversion takes a number, and this is ${oneAsWritten(operand.type)}.`;
    const wraps = type.wraps ? " Only a value computed at run time wraps around." : "";
    return `A literal in a conversion must fit, and ${fault(trial)}.${wraps}`;
  }
  if (operands === undefined || value === undefined)
    return `A conversion makes a new value or aborts: ${fault(trial)}.`;
  const { loss } = describeRun(tree, operands, value);
  return `A conversion makes a new value. ${loss?.text ?? "Here it is the same number."}`;
}

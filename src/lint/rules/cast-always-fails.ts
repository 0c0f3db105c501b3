import { convertingInstead } from "../../checker/messages/advice.ts";
import type { ExpressionOf } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { NUMBER_TYPES } from "../../numbers/table.ts";
import { mentionOne } from "../../types/names.ts";
import { isSubtype, unknownBetween } from "../../types/subtyping.ts";
import { isNumeric, type Type, withoutOptionals } from "../../types/types.ts";
import type { Subject } from "../subject.ts";

type Cast = ExpressionOf<"cast">;

/** `n as? UInt8` for an `Int`: a test of the value's type, whose answer the static type already gives. */
export function castAlwaysFails(subject: Subject): Problem[] {
  return subject.visits.flatMap(({ node }) =>
    node.kind === "cast" && neverSucceeds(node) ? [warn(subject, node)] : [],
  );
}

export function neverSucceeds({ operator, operand, target }: Cast): boolean {
  return operator !== "as" && !overlap(operand.type, target);
}

/** Whether one value can be of both types. In doubt, it can. */
function overlap(first: Type, second: Type): boolean {
  if (first.kind === "optional" && second.kind === "optional") return true;
  const [a, b] = [withoutOptionals(first), withoutOptionals(second)];
  if (isSubtype(a, b) || isSubtype(b, a) || unknownBetween(a, b) || unknownBetween(b, a)) return true;
  if (a.kind === "reference" && b.kind === "reference") return overlap(a.target, b.target);
  if (a.kind === "dictionary" && b.kind === "dictionary") return overlap(a.key, b.key) && overlap(a.value, b.value);
  if (isNumeric(a) && isNumeric(b)) return NUMBER_TYPES.some((row) => isSubtype(row, a) && isSubtype(row, b));
  if (a.kind === "array" && b.kind === "array") return a.size === b.size && overlap(a.element, b.element);
  return a.kind === b.kind && (a.kind === "function" || a.kind === "intersection");
}

function warn(subject: Subject, node: Cast): Problem {
  const { operator, operand, target } = node;
  const outcome = operator === "as?" ? "gives nil" : "aborts";
  return {
    code: "cast-always-fails",
    span: node,
    message: `this cast always ${outcome}: ${mentionOne(operand.type)} is never ${mentionOne(target)}`,
    label: `${quote(operator)} tests the value's own type, and never converts`,
    remedies: () => convertingInstead(subject, node),
  };
}

import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { isExpression } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Subject } from "../subject.ts";
import { neverSucceeds } from "./cast-always-fails.ts";

/** `UInt8(255 + 1)` and `x / 0`: the checker accepts them, and every run that reaches them aborts. */
export function alwaysAborts(subject: Subject): Problem[] {
  const { visits, constants } = subject;
  const hopelessCasts = new Set<unknown>(subject.nodes.filter((node) => node.kind === "cast" && neverSucceeds(node)));
  return visits.flatMap(({ node, parent }) => {
    // Only whole constants are run, so that a part which `&&` or `? :` passes over raises no alarm.
    if (!isExpression(node) || (parent && constants.isWritten(parent))) return [];
    // A name cannot abort, and to follow a field would check the `init` of another file.
    if (node.kind === "variable" || node.kind === "field") return [];
    const abort =
      constants.evaluate(node).abort ?? (constants.isWritten(node) ? undefined : abortWhateverTheLeft(subject, node));
    return abort && !hopelessCasts.has(abort.span) && !subject.mayBeGuarded(node) ? [toWarning(abort)] : [];
  });
}

function abortWhateverTheLeft({ constants }: Subject, node: Expression): Problem | undefined {
  if (node.kind !== "arithmetic") return undefined;
  const { operator, right } = node;
  if (operator === "/" || operator === "%") {
    return constants.valueOf(right) === 0n ? blame(node, "division-by-zero", "the divisor is zero") : undefined;
  }
  const shiftsBack = (operator === "<<" || operator === ">>") && (constants.valueOf(right) ?? 0n) < 0n;
  return shiftsBack ? blame(node, "negative-shift", "the shift count is negative") : undefined;
}

function blame(span: ExpressionOf<"arithmetic">, code: Problem["code"], message: string): Problem {
  return { code, span, message };
}

/** The interpreter's own words, but not its fix, which would change the result. */
function toWarning({ code, span, message, label, notes = [], help }: Problem): Problem {
  return {
    code: "always-aborts",
    span,
    message: `this always aborts: ${message}`,
    label,
    notes: [...notes, `Cadence's checker accepts it, and a run that gets here ends with \`${code}\`.`],
    help,
  };
}

import { surpriseInComparing } from "../../checker/never-equal.ts";
import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import { isExpression } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { SURPRISES, type SurpriseId } from "../../diagnostics/surprises.ts";
import { showNumber } from "../../numbers/exact.ts";
import { literalWraps } from "../../numbers/literal.ts";
import { signsShiftByLeadingByte } from "../../numbers/shift.ts";
import { wrap } from "../../numbers/table.ts";
import { parseNumber, textWraps } from "../../numbers/text.ts";
import { regroupingComments } from "../../parser/regrouping.ts";
import { NEVER } from "../../types/types.ts";
import type { Arithmetic, Subject } from "../subject.ts";

/** The surprises that change a result without a word, wherever the source shows that a run may meet one. */
export function surprise(subject: Subject): Problem[] {
  const inTree = subject.nodes.flatMap((node) => (isExpression(node) ? (inExpression(subject, node) ?? []) : []));
  const comments = regroupingComments(subject.source).map(({ start, end }) => ({
    start: subject.offset + start,
    end: subject.offset + end,
  }));
  return [...inTree, ...comments.map((span) => warn("comment-line", span, "this ends a part of the expression above"))];
}

function warn(id: SurpriseId, span: Span, label: string): Problem {
  const { title, text } = SURPRISES[id];
  const message = title.replace(/^[A-Z](?=[a-z]* )/, (letter) => letter.toLowerCase());
  return { code: "surprise", span, message, label, notes: [text] };
}

function inExpression(subject: Subject, node: Expression): Problem | undefined {
  switch (node.kind) {
    case "literal": {
      const { numberType, written, value } = node;
      if (!literalWraps(numberType, written)) return undefined;
      return warn("literal-wraps", node, `this is ${showNumber(numberType, value)}`);
    }
    case "builtin":
      return inFromString(subject, node);
    case "arithmetic":
      return inShift(subject, node);
    case "conversion":
      return inConversion(subject, node);
    case "coalesce":
      if (!mayBeBare(node.left)) return undefined;
      return warn("conditional-not-optional", node.left, "`??` replaces this even where it is not nil");
    case "equality": {
      const id = surpriseInComparing(node.left.type, node.right.type);
      return id && warn(id, node, `${node.operator === "!="}, even for two of the same`);
    }
    default:
      return undefined;
  }
}

function inFromString({ constants }: Subject, node: ExpressionOf<"builtin">): Problem | undefined {
  const {
    id,
    self,
    arguments: [argument],
  } = node;
  if (id !== "Number.fromString" || self.kind !== "number" || argument === undefined) return undefined;
  const text = constants.definitions.origin(argument);
  if (text.kind !== "constant" || typeof text.value !== "string" || self.places === 0) return undefined;
  const value = parseNumber(self, text.value);
  if (value === undefined || !textWraps(self, text.value)) return undefined;
  return warn("literal-wraps", node, `this is ${showNumber(self, value)}`);
}

function inShift({ constants }: Subject, node: Arithmetic): Problem | undefined {
  const { type, operator, left, right } = node;
  if (operator !== "<<" || !signsShiftByLeadingByte(type)) return undefined;
  const [shifted, count, result] = [left, right, node].map((each) => constants.valueOf(each));
  if (shifted === undefined || count === undefined) return warn("shift-sign", node, "this is negative for some values");
  if (result === undefined || result === 0n || result === wrap(type, shifted << count)) return undefined;
  return warn("shift-sign", node, `this is ${showNumber(type, result)}`);
}

/** Only for a constant: of any other Fix128, rounding down may be just what is wanted. */
function inConversion({ constants }: Subject, node: ExpressionOf<"conversion">): Problem | undefined {
  const { type, operand, rounding } = node;
  const from = operand.type;
  if (rounding || from.kind !== "number" || from.family !== "Fix" || from.places <= type.places) return undefined;
  const [value, result] = [constants.valueOf(operand), constants.valueOf(node)];
  if (value === undefined || result === undefined || result === wrap(type, value / (from.scale / type.scale)))
    return undefined;
  return warn("fix128-rounds-down", node, `this is ${showNumber(type, result)}`);
}

/** Whether it is a `? :` that can give a value which is not wrapped in an optional. */
function mayBeBare(node: Expression): boolean {
  if (node.kind !== "conditional") return false;
  return [node.whenTrue, node.whenFalse].some(
    (branch) => mayBeBare(branch) || (branch.type.kind !== "optional" && branch.type !== NEVER),
  );
}

import { respellLiteral } from "../../checker/messages/advice.ts";
import type { ExpressionOf } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { defaultTypeOf, literalWraps } from "../../numbers/literal.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { FIXED_POINT, INTEGER, unknownIn, withoutOptionals } from "../../types/types.ts";
import { Placement } from "../placement.ts";
import type { Subject } from "../subject.ts";

type Conversion = ExpressionOf<"conversion">;

/** `UInt8(1)` makes an `Int` and converts it on every run, where `1 as UInt8` is a `UInt8` from the start. */
export function preferStaticCast(subject: Subject): Problem[] {
  let placement: Placement | undefined;
  return subject.visits.flatMap(({ node, parent }) => {
    if (node.kind !== "conversion") return [];
    const literal = equalLiteral(subject, node);
    if (literal === undefined) return [];
    const { start, end, type } = node;
    const form = keepsTypeWhenBare(node, literal, parent) ? "literal" : "cast";
    const code = form === "literal" ? literal : `${literal} as ${type.name}`;
    placement ??= new Placement(subject);
    const text = placement.fit({ form, code }, node, parent);
    return {
      code: "prefer-static-cast",
      span: node,
      message: `${quote(subject.text(node))} converts a literal at run time`,
      label: `a literal can have type ${type.name} from the start`,
      help: `write ${quote(text ?? code)}`,
      fix: text === undefined ? undefined : { title: `Write ${quote(text)}`, edits: [{ start, end, text }] },
    };
  });
}

/** The conversion's result as a literal, if its operand is one and it keeps that number whole. */
function equalLiteral(subject: Subject, { operand, rounding, type }: Conversion): string | undefined {
  if (operand.kind !== "literal" || rounding || literalWraps(operand.numberType, operand.written)) return undefined;
  // A folded minus sign may stand apart from its digits: `-(1)`.
  const text = subject.text(operand).replace(/[\s()]/g, "");
  return text.includes("/") ? undefined : respellLiteral(operand.written, text, type);
}

function keepsTypeWhenBare({ type, expected }: Conversion, literal: string, parent: Node | undefined): boolean {
  // A minus sign would fold into a bare literal, and a conversion would demand that it fit: `Word8(Int(300))`.
  if (parent?.kind === "negate" || parent?.kind === "conversion") return false;
  // A bare literal would take whichever type is wanted there.
  if (parent?.kind === "unknown" || (expected && unknownIn(expected))) return false;
  if (type !== defaultTypeOf({ places: type.places, negative: literal.startsWith("-") })) return false;
  const wanted = expected && withoutOptionals(expected);
  return wanted === undefined || wanted === type || !isSubtype(wanted, type.places === 0 ? INTEGER : FIXED_POINT);
}

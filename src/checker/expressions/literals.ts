import type { Problem } from "../../diagnostics/problem.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import { checkLiteral, literalValue } from "../../numbers/literal.ts";
import { FIX64, INT, type NumberType, UFIX64, UINT256, widerTypes } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { isSubtype } from "../../types/subtyping.ts";
import {
  FIXED_POINT,
  FIXED_SIZE_UNSIGNED_INTEGER,
  INTEGER,
  INVALID,
  isNumeric,
  SIGNED_FIXED_POINT,
  type Type,
  withoutOptionals,
} from "../../types/types.ts";
import { type Context, invalid } from "../context.ts";
import { type Advice, literalFits, suggest } from "../messages/advice.ts";
import { holding, reason } from "../messages/mismatch.ts";
import type { Expectation, Expression } from "../tree.ts";

export function checkNumberLiteral(
  context: Context,
  written: ast.NumberLiteral,
  expected: Expectation | undefined,
): Expression {
  const wanted = expected?.type && withoutOptionals(expected.type);
  if (wanted === INVALID) return invalid(written);
  const adopted =
    wanted !== undefined && isNumeric(wanted) && isSubtype(wanted, written.places > 0 ? FIXED_POINT : INTEGER);
  const numberType = valueType(written, adopted ? wanted : undefined);
  // Cadence checks no range under this one supertype, and makes a UInt256 that may be out of its own range.
  const unchecked = adopted && wanted === FIXED_SIZE_UNSIGNED_INTEGER;
  const fits = unchecked || checkLiteral(numberType, written) === "fits";
  if (!fits) context.report(misfit(context, written, numberType, expected, adopted));
  const value = fits ? literalValue(unchecked ? INT : numberType, written) : 0n;
  const { start, end } = written;
  return {
    kind: "literal",
    start,
    end,
    type: adopted ? wanted : numberType,
    written,
    numberType,
    value,
    expected,
    adopted,
  };
}

function valueType({ places, negative }: ast.NumberLiteral, adopted: Type | undefined): NumberType {
  if (adopted?.kind === "number") return adopted;
  if (places === 0) return adopted === FIXED_SIZE_UNSIGNED_INTEGER ? UINT256 : INT;
  return negative || adopted === SIGNED_FIXED_POINT ? FIX64 : UFIX64;
}

/** A conversion call demands that a literal fit its target, on top of the type that the literal has by itself. */
export function checkConvertedLiteral(context: Context, argument: Expression, target: NumberType): void {
  if (argument.kind !== "literal") return;
  const { written, numberType } = argument;
  if (checkLiteral(numberType, written) !== "fits" || checkLiteral(target, written) === "fits") return;
  const wraps = target.wraps ? ` Only a value computed at run time wraps around.` : "";
  context.report({
    ...misfit(context, written, target, undefined, true),
    notes: [`A literal in a conversion call must fit the target type.${wraps}`],
  });
}

function misfit(
  context: Context,
  written: ast.NumberLiteral,
  type: NumberType,
  expected: Expectation | undefined,
  adopted: boolean,
): Problem {
  const text = context.text(written);
  const tooPrecise = checkLiteral(type, written) === "too-precise";
  const notes = [];
  if (!adopted) {
    const inCall =
      expected?.origin === "conversion" ? "A conversion call does not pass its type to its argument. " : "";
    notes.push(`${inCall}With no fixed-point type expected, this literal is a ${type.name}.`);
  }
  if (tooPrecise && written.digits % 10n === 0n) notes.push("Every written decimal counts, zeros too.");
  return {
    code: tooPrecise ? "literal-too-precise" : "literal-out-of-range",
    span: written,
    message: tooPrecise
      ? `${quote(text)} has too many decimals for ${type.name}`
      : `${quote(text)} does not fit in ${type.name}`,
    label: tooPrecise ? `${plural(written.places, "decimal")}; ${type.name} keeps ${type.places}` : holding(type),
    related: adopted && expected ? reason(expected) : [],
    notes,
    ...advice(context, written, type, expected, adopted),
  };
}

function advice(
  context: Context,
  written: ast.NumberLiteral,
  type: NumberType,
  expected: Expectation | undefined,
  adopted: boolean,
): Advice {
  const text = context.text(written);
  const trimmed = text.length > 200 ? text : text.replace(/(?<=\.\d+)[0_]+$/, "");
  const places = written.places - text.slice(trimmed.length).replaceAll("_", "").length;
  if (places > 0 && places < written.places) {
    const digits = written.digits / powerOfTen(written.places - places);
    if (literalFits(type, { negative: written.negative, digits, places })) {
      return suggest(written, trimmed, (code) => `drop the trailing zeros: ${code}`);
    }
  }
  if (expected?.origin === "conversion" && expected.name !== undefined) {
    const target = context.top.types.find(expected.name);
    const isWholeCall = context.text(expected.span).replace(/\s/g, "") === `${expected.name}(${text})`;
    if (target?.kind === "number" && target.places > 0 && literalFits(target, written)) {
      const cast = `${text} as ${target.name}`;
      const help = (code: string): string => `give the literal its type directly: ${code}`;
      const standsAlone = /^[ \t]*($|[\r\n,;)\]])/.test(
        context.source.slice(expected.span.end, expected.span.end + 80),
      );
      return isWholeCall
        ? suggest(expected.span, standsAlone ? cast : `(${cast})`, help)
        : suggest(written, `(${cast})`, help);
    }
  }
  const wider = widerTypes(type).find((candidate) => literalFits(candidate, written));
  if (wider === undefined) return {};
  return {
    help: adopted ? `${wider.name} would hold it` : `${wider.name} would hold it: ${quote(`${text} as ${wider.name}`)}`,
  };
}

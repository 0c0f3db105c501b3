import { unsupported } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { checkLiteral, literalValue } from "../../numbers/literal.ts";
import { FIX64, INT, type NumberType, UFIX64, UINT256 } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { isSubtype } from "../../types/subtyping.ts";
import {
  ADDRESS,
  CHARACTER,
  FIXED_POINT,
  FIXED_SIZE_UNSIGNED_INTEGER,
  INTEGER,
  isNumeric,
  PATH_OF_DOMAIN,
  type PathDomain,
  SIGNED_FIXED_POINT,
  STRING,
  type Type,
  withoutOptionals,
} from "../../types/types.ts";
import { isOneCharacter } from "../../unicode/clusters.ts";
import type { Context } from "../context.ts";
import { suggest } from "../messages/advice.ts";
import { literalDoesNotFit } from "../messages/literal-errors.ts";
import type { Expectation, Expression } from "../tree.ts";

export function checkNumberLiteral(
  context: Context,
  written: ast.NumberLiteral,
  expected: Expectation | undefined,
): Expression {
  const wanted = expected?.type && withoutOptionals(expected.type);
  if (wanted?.kind === "unknown") {
    context.noteUnknown(wanted);
    return {
      kind: "unknown",
      start: written.start,
      end: written.end,
      type: wanted,
      cause: wanted.cause,
      written,
      parts: [],
    };
  }
  if (wanted === ADDRESS && written.places === 0) {
    checkAddressLiteral(context, written);
    return { kind: "address", start: written.start, end: written.end, type: ADDRESS, value: written.digits };
  }
  const adopted =
    wanted !== undefined && isNumeric(wanted) && isSubtype(wanted, written.places > 0 ? FIXED_POINT : INTEGER);
  const numberType = valueType(written, adopted ? wanted : undefined);
  // Cadence checks no range under this one supertype, and makes a UInt256 that may be out of its own range.
  const unchecked = adopted && wanted === FIXED_SIZE_UNSIGNED_INTEGER;
  const fits = unchecked || checkLiteral(numberType, written) === "fits";
  if (!fits && adopted && wanted.kind === "supertype" && written.places > 0)
    return uncheckedFixedPoint(context, written, wanted, numberType);
  if (!fits) context.report(literalDoesNotFit(context, written, numberType, expected, adopted));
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

function uncheckedFixedPoint(context: Context, written: ast.NumberLiteral, wanted: Type, type: NumberType): Expression {
  const fate =
    checkLiteral(type, written) === "too-precise"
      ? `drops the digits past ${type.places} places`
      : "wraps it around, or aborts";
  const note = `Cadence checks no literal under a supertype. It makes this one a ${type.name}, and so ${fate}.`;
  const problem = unsupported("literals that do not fit under a fixed-point supertype", written, note);
  return context.standIn(context.unknown(problem), written, [], wanted);
}

export function checkAddressLiteral(context: Context, written: ast.NumberLiteral): void {
  const { base, digits, negative } = written;
  const fits = digits < 2n ** 64n && (!negative || digits === 0n);
  if (!fits) {
    const message = `${quote(context.text(written))} does not fit in Address`;
    context.report({
      code: "literal-out-of-range",
      span: written,
      message,
      label: "an address has 16 hexadecimal digits",
    });
  } else if (base !== 16) {
    const advice = suggest(written, `0x${digits.toString(16)}`, (code) => `write ${code}`);
    context.report({
      code: "type-mismatch",
      span: written,
      message: "an address is written in hexadecimal",
      ...advice,
    });
  }
}

export function checkText(context: Context, node: ast.StringLiteral, expected: Expectation | undefined): Expression {
  const { start, end, value } = node;
  const type = expected?.type && withoutOptionals(expected.type) === CHARACTER ? CHARACTER : STRING;
  if (type === CHARACTER && !isOneCharacter(value)) {
    const message = `a Character is expected, but this text ${value === "" ? "is empty" : "has several"}`;
    context.report({ code: "type-mismatch", span: node, message });
  }
  return { kind: "constant", start, end, type, value };
}

function isDomain(word: string): word is PathDomain {
  return Object.hasOwn(PATH_OF_DOMAIN, word);
}

export function checkPath(context: Context, node: ast.PathLiteral): Expression {
  const domain = node.domain.text;
  if (isDomain(domain))
    return {
      kind: "path",
      start: node.start,
      end: node.end,
      type: PATH_OF_DOMAIN[domain],
      domain,
      identifier: node.identifier.text,
    };
  const help = "a path starts with `/storage/`, `/public/` or `/private/`";
  return context.fail(
    { code: "not-declared", span: node.domain, message: `there is no domain ${quote(domain)}`, help },
    node,
  );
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
    ...literalDoesNotFit(context, written, target, undefined, true),
    notes: [`A literal in a conversion call must fit the target type.${wraps}`],
  });
}

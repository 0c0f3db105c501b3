import { escapeCharacter } from "../../diagnostics/printable.ts";
import type { Edit } from "../../diagnostics/problem.ts";
import { magnitude } from "../../numbers/integers.ts";
import { parseType } from "../../parser/parse.ts";
import { annotationText } from "../../types/names.ts";
import type { Type } from "../../types/types.ts";
import { formatValue } from "../../values/format.ts";
import type { Described } from "../../values/values.ts";
import { isLiteralText, type TypeClaim, type ValueClaim, type Written } from "../reading/claims.ts";
import { entriesOf, itemsOf, plain } from "./meaning.ts";

/** About as many characters as a claim may grow to. Nobody reads a longer one. */
const MAX_LENGTH = 2_000;
const RADIX_OF_PREFIX: Record<string, number> = { "0b": 2, "0o": 8, "0x": 16 };

/** The edit that makes a value claim true, in the style in which it is written, if the value can be spelled. */
export function rewriteValue({ written, isAlone }: ValueClaim, wrapped: Described): Edit | undefined {
  const value = plain(wrapped);
  if (roomAfter(value, MAX_LENGTH) < 0) return undefined;
  const { start, end } = written;
  const raw = asRawText(value, written);
  if (raw !== undefined) return { start, end, text: raw };
  const text = inBaseOf(written, value) ?? fitForComment(formatValue(value));
  const isType = typeof value === "object" && value.kind === "type" && written.isBackticked;
  if (!isLiteralText(text) && !(isType && /^Type<[^:]*>\(\)$/.test(text))) return undefined;
  const spelled = isType ? `Type<${annotationText(value.type)}>()` : text;
  return { start, end, text: isAlone ? `is \`${spelled}\`` : spelled };
}

export function rewriteLog({ start, end }: Written, log: string): Edit | undefined {
  return log.length > MAX_LENGTH ? undefined : { start, end, text: fitForComment(log) };
}

/** Neither a backtick nor a comment's delimiters may come out of a string. */
function fitForComment(literal: string): string {
  return literal.replace(/`|(?<=\/)\*|\*(?=\/)/g, escapeCharacter);
}

export function rewriteType({ written }: TypeClaim, type: Type): Edit | undefined {
  const text = spellType(type);
  if (text.length > MAX_LENGTH || !parseType(text).ok) return undefined;
  const needsBackticks = !written.isBackticked && !/^(?:@?[A-Z]|\[)/.test(text);
  return { start: written.start, end: written.end, text: needsBackticks ? `\`${text}\`` : text };
}

/** As an annotation must be written: a function type names no parameters. */
export function spellType(type: Type): string {
  return annotationText(withoutParameterNames(type));
}

function withoutParameterNames(type: Type): Type {
  if (type.kind === "optional") return { ...type, inner: withoutParameterNames(type.inner) };
  if (type.kind === "array") return { ...type, element: withoutParameterNames(type.element) };
  if (type.kind === "dictionary") return { ...type, value: withoutParameterNames(type.value) };
  if (type.kind !== "function") return type;
  const parameters = type.parameters.map((each) => ({
    label: undefined,
    name: undefined,
    type: withoutParameterNames(each.type),
  }));
  return { ...type, parameters, returns: withoutParameterNames(type.returns) };
}

function asRawText(value: Described, { text, isBackticked }: Written): string | undefined {
  const isRaw = typeof value === "string" && isBackticked && !text.startsWith('"') && !isLiteralText(text);
  return isRaw && /^[\p{L}\p{N}][\p{L}\p{N} .,:=+!?-]*$/u.test(value) ? value : undefined;
}

/** `0b00011000` stays binary, and keeps its width. */
function inBaseOf({ text }: Written, value: Described): string | undefined {
  const [, prefix = "", digits = ""] = /^[-−]?(0[box])(\w+)$/.exec(text) ?? [];
  const radix = RADIX_OF_PREFIX[prefix];
  if (!radix || typeof value !== "object" || value.kind !== "number" || value.type.places > 0) return undefined;
  const isNegative = value.value < 0n;
  const spelled = magnitude(value.value).toString(radix);
  const padded = spelled.padStart(digits.replaceAll("_", "").length, "0");
  return `${isNegative ? "-" : ""}${prefix}${/[A-F]/.test(digits) ? padded.toUpperCase() : padded}`;
}

/** Negative as soon as the value is known not to fit. */
function roomAfter(wrapped: Described, room: number): number {
  const value = plain(wrapped);
  if (typeof value === "string") return room - value.length - 2;
  if (typeof value === "object" && value.kind === "number") {
    const isHuge = BigInt.asIntN(3 * MAX_LENGTH, value.value) !== value.value;
    return isHuge ? -1 : room - String(value.value).length - 2;
  }
  if (typeof value !== "object" || (value.kind !== "array" && value.kind !== "dictionary")) {
    return typeof value === "object" && value.kind === "composite" ? -1 : room - 6;
  }
  const parts =
    value.kind === "array"
      ? itemsOf(value.items.slice(0, MAX_LENGTH), value.type.element)
      : entriesOf(value).flatMap((entry) => [entry.key, entry.value]);
  return parts.reduce((left, part) => (left < 0 ? left : roomAfter(part, left)), room - 2);
}

import { magnitude } from "./integers.ts";
import { checkLiteral, type Literal, literalValue, literalWraps } from "./literal.ts";
import type { NumberType } from "./table.ts";

const DECIMAL = /^([+-]?)(\d+)(?:\.(\d+))?$/;

/** `toString`: a fixed-point number shows all of its places. */
export function formatNumber({ places }: NumberType, value: bigint): string {
  if (places === 0) return value.toString();
  const digits = String(magnitude(value)).padStart(places + 1, "0");
  return `${value < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** `fromString`. Fixed-point types need digits on both sides of a point, and integer types allow no point. */
export function parseNumber(type: NumberType, text: string): bigint | undefined {
  const literal = readLiteral(type, text);
  return literal && checkLiteral(type, literal) === "fits" ? literalValue(type, literal) : undefined;
}

/** The rule that a text breaks, if `fromString` gives nil for it. */
export function whyNoNumber(type: NumberType, text: string): string | undefined {
  if (parseNumber(type, text) !== undefined) return undefined;
  const [, sign, whole, point, fraction = ""] = /^([+-]?)(\d*)(\.?)(\d*)$/.exec(text) ?? [];
  if (whole === undefined)
    return "It may hold only digits, a sign before them and a point: no space, `_`, comma, exponent or prefix.";
  if (type.places === 0 && point) return `${type.name} is an integer type, so the text may have no point.`;
  if (type.places > 0 && !(whole && fraction)) return `${type.name} needs a point, with a digit on each side of it.`;
  if (whole === "") return "It needs a digit.";
  if (sign && !takesSign(type)) return `${type.name} takes no sign, not even \`+\`.`;
  if (fraction.length > type.places)
    return `It has ${fraction.length} decimals, and ${type.name} keeps ${type.places}. Zeros count too.`;
  return `${type.name} holds ${describeRange(type)}.`;
}

/** Whether `fromString` takes the text although it is out of range. */
export function textWraps(type: NumberType, text: string): boolean {
  const literal = readLiteral(type, text);
  return literal !== undefined && literalWraps(type, literal);
}

function readLiteral(type: NumberType, text: string): Literal | undefined {
  const [, sign, whole, fraction = ""] = DECIMAL.exec(text) ?? [];
  if (whole === undefined || (fraction === "") !== (type.places === 0)) return undefined;
  if (sign !== "" && !takesSign(type)) return undefined;
  const digits = (whole + fraction).replace(/^0+/, "");
  // Every digit adds a bit at least. This spares reading megabytes of digits only to refuse them.
  if (type.bits !== undefined && digits.length > type.bits) return undefined;
  return { negative: sign === "-", digits: BigInt(digits), places: fraction.length };
}

/** Only the unsigned integers of up to 64 bits refuse a sign outright. */
function takesSign({ signed, places, bits }: NumberType): boolean {
  return signed || places > 0 || bits === undefined || bits > 64;
}

/** A type's range in words, such as "0 to 255". */
export function describeRange(type: NumberType): string {
  if (type.min === undefined) return "any integer";
  const min = type.min === 0n && type.places > 0 ? "0.0" : formatNumber(type, type.min);
  return type.max === undefined ? `${min} and up` : `${min} to ${formatNumber(type, type.max)}`;
}

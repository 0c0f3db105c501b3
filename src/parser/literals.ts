import { limit, MAX_INTEGER_BITS } from "../diagnostics/limits.ts";
import { Halt } from "../diagnostics/problem.ts";
import { spanOf } from "../diagnostics/span.ts";
import type { Token, TokenList } from "../lexer/tokenize.ts";
import { TemplateHead, TemplateMiddle } from "../lexer/tokens.ts";
import type { Expression, NumberLiteral } from "./ast.ts";
import { invalidEscape, malformedNumber } from "./messages/literals.ts";

const BASES = new Map<string, NumberLiteral["base"]>([
  ["0b", 2],
  ["0o", 8],
  ["0x", 16],
]);

const PLAIN = /^\d{1,20}$/;

/** The lexer has already kept each base to its own digits. */
const MALFORMED = /^0[box](?:_|$)|^0[^\d_.box]|\.$|^[^.]*_$/;

/** A literal no longer than this is far below every limit. */
const SHORT = 1_000;

export function numberLiteral(token: Token, tokens: TokenList): NumberLiteral {
  const { image, start, end } = token;
  if (PLAIN.test(image))
    return { kind: "number", negative: false, digits: BigInt(image), places: 0, base: 10, start, end };
  if (MALFORMED.test(image)) throw new Halt(malformedNumber(token, tokens));
  const base = BASES.get(image.slice(0, 2)) ?? 10;
  let text = image.includes("_") ? image.replaceAll("_", "") : image;
  let places = 0;
  const point = text.indexOf(".");
  if (point >= 0) {
    // Cadence reads `1._` as `1.0`.
    const fraction = text.slice(point + 1) || "0";
    places = fraction.length;
    text = text.slice(0, point) + fraction;
  }
  const digits = text.length <= SHORT ? BigInt(text) : longDigits(text, base, places);
  if (digits === undefined) throw new Halt(limit("integer-size", spanOf(token)));
  return { kind: "number", negative: false, digits, places, base, start, end };
}

/** Counts digits before converting them, which takes more than linear time. */
function longDigits(text: string, base: number, places: number): bigint | undefined {
  const significant = text.replace(/^(?:0[box])?0*/, "").length;
  if ((Math.max(significant, places) - 1) * Math.log2(base) >= MAX_INTEGER_BITS) return undefined;
  const digits = BigInt(text);
  return digits >> BigInt(MAX_INTEGER_BITS) === 0n ? digits : undefined;
}

/** A minus sign becomes part of a positive integer, or of a fixed-point literal that has none yet. */
export function absorbsMinus(operand: Expression): operand is NumberLiteral {
  return operand.kind === "number" && !operand.negative && (operand.places > 0 || operand.digits > 0n);
}

const ESCAPES = new Map(Object.entries({ 0: "\0", n: "\n", r: "\r", t: "\t", '"': '"', "'": "'", "\\": "\\" }));

/** The text of a string, or of one stretch of a template, with its escapes decoded. */
export function stringText({ image, tokenType, start }: Token): string {
  const beforeInterpolation = tokenType === TemplateHead || tokenType === TemplateMiddle;
  const text = image.slice(1, beforeInterpolation ? -2 : -1);
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:u\{([\da-fA-F]{0,8})\}|(.))/gsu, (written, hex: string | undefined, letter, at) => {
    const decoded = hex === undefined ? ESCAPES.get(letter) : fromCodePoint(hex);
    if (decoded === undefined) throw new Halt(invalidEscape(written, start + 1 + at));
    return decoded;
  });
}

/** What is not a Unicode scalar value becomes the replacement character, as in Cadence. */
function fromCodePoint(hex: string): string {
  if (hex === "") return "";
  const code = Number.parseInt(hex, 16);
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? "\ufffd" : String.fromCodePoint(code);
}

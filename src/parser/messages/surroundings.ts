// What the tokens around a slip show of types. A fix must pass the checker too, and this is all that the parser knows.

import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import { literalFits } from "../../numbers/literal.ts";
import { NUMBER_TYPES, type NumberType } from "../../numbers/table.ts";

/** A longer numeral fits no sized type, and is not worth converting for a message. */
const LONGEST_NUMERAL = 300;
const NUMERAL = /^(-?)(0b[01]+|0o[0-7]+|0x[\da-fA-F]+|\d+)(?:\.(\d+))?$/;

export function numberTypeNamed(name: string | undefined): NumberType | undefined {
  return NUMBER_TYPES.find((type) => type.name === name);
}

/** Whether `Type(numeral)` passes the checker. */
export function converts(type: NumberType, numeral: string): boolean {
  const match = numeral.length <= LONGEST_NUMERAL && NUMERAL.exec(numeral.replaceAll("_", ""));
  if (!match) return false;
  const [, sign, whole = "", fraction = ""] = match;
  const literal = { negative: sign === "-", digits: BigInt(whole + fraction), places: fraction.length };
  return literalFits(type, literal);
}

/** Whether `numeral as Type` does. */
export function takes(type: NumberType, numeral: string): boolean {
  return numeral.includes(".") === type.places > 0 && converts(type, numeral);
}

/** The first of the types named that takes the numeral. */
export function firstTaking(names: readonly (string | undefined)[], numeral: string): NumberType | undefined {
  return names.map(numberTypeNamed).find((type) => type && takes(type, numeral));
}

export function endsValue(token: Token): boolean {
  return /[\w")\]!]$/.test(token.image) && !/^(?:return|in|if|while|case|switch)$/.test(token.image);
}

/** Whether the statement is over when `token` comes. */
export function endsStatement(token: Token): boolean {
  return token.tokenType === t.End || /^[;}]$/.test(token.image) || (token.onNewLine && /^[\w"]/.test(token.image));
}

/** The minus sign that belongs to a numeral, or else the numeral. */
export function withSign(numeral: Token, tokens: TokenList): Token {
  const sign = tokens.before(numeral);
  return sign.tokenType === t.Minus && !endsValue(tokens.before(sign)) ? sign : numeral;
}

/** The type that an `as` after the tokens from `first` up to `next`, or an annotation before them, gives them. */
export function visibleType(first: Token, next: Token, tokens: TokenList): NumberType | undefined {
  if (next.tokenType === t.As) return numberTypeNamed(tokens.after(next).image);
  // Arithmetic passes the annotation on to its operands.
  let before = tokens.before(first);
  while (/^[-+*/%]$/.test(before.image) && /^\w/.test(tokens.before(before).image)) before = tokens.before(before, 2);
  if (before.tokenType !== t.Assign) return undefined;
  const name = tokens.before(before, tokens.before(before).tokenType === t.Question ? 2 : 1);
  return tokens.before(name).tokenType === t.Colon ? numberTypeNamed(name.image) : undefined;
}

/** Whether nothing expects a type of those tokens: they are a whole source, or all the value of a plain `let`. */
export function standsAlone(first: Token, next: Token, tokens: TokenList): boolean {
  const initialises =
    tokens.before(first).tokenType === t.Assign && /^(?:let|var)$/.test(tokens.before(first, 3).image);
  return (first.index === 0 || initialises) && endsStatement(next);
}

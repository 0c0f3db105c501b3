// Exponents and suffixes, which Cadence's numbers do not have. What to write instead depends on the type.

import type { Problem, Remedy } from "../../diagnostics/problem.ts";
import { Harm } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import { across, fix, syntax } from "./compose.ts";
import { firstTaking, standsAlone, takes, visibleType, withSign } from "./surroundings.ts";

/** Beyond every sized type, so that writing the zeros out helps nobody. */
const LONGEST_EXPONENT = 80;
/** How much text after a number is looked at, to guess what was meant. */
export const HORIZON = 200;
/** The types that a literal has when nothing expects another. */
const DEFAULT_TYPES = ["Int", "UFix64", "Fix64"];

export function withExponent(numeral: Token, tokens: TokenList): Problem | undefined {
  const { start, end } = numeral;
  const match = /^([\d_]+)(?:\.([\d_]*))?e([+-]?\d+)\b/i.exec(tokens.text(start, end + HORIZON));
  if (!match) return undefined;
  const [written, whole = "", fraction, exponent] = match;
  const span = { start, end: start + written.length };
  const spellings = Math.abs(Number(exponent)) <= LONGEST_EXPONENT ? spell(whole, fraction, Number(exponent)) : [];
  let next = numeral;
  while (next.start < span.end) next = tokens.after(next);
  const chosen = choose(fraction === undefined ? spellings : spellings.toReversed(), numeral, next, tokens);
  return syntax(span, "Cadence numbers have no exponent", {
    label: "scientific notation",
    help: helpFor(spellings, numeral, next, tokens),
    fix: chosen === undefined ? undefined : fix(`Write ${quote(chosen)}`, span, chosen),
    // Which of two spellings suits the place, only a check can tell.
    remedies:
      chosen === undefined && spellings.length > 0 ? () => spellings.map((text) => spelledOut(span, text)) : undefined,
  });
}

function spelledOut(span: Span, text: string): Remedy {
  return {
    harm: Harm.none,
    help: `write every digit out: ${quote(text)}`,
    fix: fix(`Write ${quote(text)}`, span, text),
  };
}

/** Only the spellings that would pass the checker, each with a cast if it needs one. */
function helpFor(spellings: readonly string[], numeral: Token, next: Token, tokens: TokenList): string {
  const first = withSign(numeral, tokens);
  const sign = first === numeral ? "" : "-";
  const visible = visibleType(first, next, tokens);
  const [one, other] = spellings.flatMap((text) => {
    if (visible) return takes(visible, sign + text) ? [quote(text)] : [];
    if (firstTaking(DEFAULT_TYPES, sign + text)) return [quote(text)];
    const wide = firstTaking(["UFix128", "Fix128"], sign + text);
    return wide ? [quote(`${sign}${text} as ${wide.name}`)] : [];
  });
  if (other) return `write ${one} for an integer, or ${other} for a fixed-point number`;
  if (one) return `write every digit out: ${one}`;
  const [plain] = spellings;
  return visible && plain ? `that is ${sign}${plain}, and ${visible.name} cannot hold it` : "write every digit out";
}

/** The number as an integer literal, if it is whole, and then as a fixed-point one. */
function spell(whole: string, fraction: string | undefined, exponent: number): string[] {
  const point = whole.replaceAll("_", "").length + exponent;
  const digits = (whole + (fraction ?? "")).replaceAll("_", "").padEnd(point, "0");
  const before = digits.slice(0, Math.max(point, 0)).replace(/^0+/, "") || "0";
  const after = "0".repeat(Math.max(-point, 0)) + digits.slice(Math.max(point, 0));
  const places = after.search(/[1-9]0*$/) + 1;
  return places === 0 ? [before, `${before}.0`] : [`${before}.${after.slice(0, places)}`];
}

/** The first spelling that suits its place. Where the type is out of sight, a choice between two would be a guess. */
function choose(spellings: readonly string[], numeral: Token, next: Token, tokens: TokenList): string | undefined {
  const first = withSign(numeral, tokens);
  const sign = first === numeral ? "" : "-";
  const type = visibleType(first, next, tokens);
  if (type) return spellings.find((text) => takes(type, sign + text));
  if (spellings.length > 1 && !standsAlone(first, next, tokens)) return undefined;
  return spellings.find((text) => firstTaking(DEFAULT_TYPES, sign + text));
}

/** `10u8` or `1.0f`. */
export function withSuffix(numeral: Token, suffix: Token, tokens: TokenList): Problem {
  const first = withSign(numeral, tokens);
  const text = (first === numeral ? "" : "-") + numeral.image;
  const [, letter, bits] = /^([iu])(\d+)$/i.exec(suffix.image) ?? [];
  const named = letter && `${letter.toLowerCase() === "u" ? "U" : ""}Int${bits}`;
  const visible = visibleType(first, tokens.after(suffix), tokens)?.name;
  const type = firstTaking([visible, named, "Int64", "Int", "UFix64", "Fix64", "UFix128", "Fix128"], text);
  const cast = type && `; to choose a literal's type, cast it, as in ${quote(`${text} as ${type.name}`)}`;
  return syntax(across(numeral, suffix), `${quote(numeral.image + suffix.image)} is not a number`, {
    label: "a number takes no suffix, and a name cannot start with a digit",
    help: `leave out ${quote(suffix.image)}${cast ?? ""}`,
  });
}

import CAPITAL from "@unicode/unicode-15.0.0/Binary_Property/Changes_When_Lowercased/regex.mjs";
import { codePointOf } from "./classes.ts";

/**
 * One code point for one, with no regard to context, unlike `toLowerCase`. Unicode never changes a pair of cases, so the
 * host can be asked about any capital that 15.0 has.
 */
export function lowerCase(text: string): string {
  return text.replace(/[A-Z]|[^\0-\x7f]/gu, (character) =>
    CAPITAL.test(character) ? String.fromCodePoint(codePointOf(character.toLowerCase())) : character,
  );
}

import UNASSIGNED from "@unicode/unicode-15.0.0/General_Category/Unassigned/regex.mjs";
import { type BreakClass, breakClassOf, codePointOf, remembered } from "./classes.ts";

/** Why Cadence's normal form of a text cannot be given. */
export type Uncertainty = "old-host" | "long-run" | "stray-composition";

/** Cadence puts U+034F into any longer run of marks. */
const LONGEST_RUN = 30;
const MARKS: readonly BreakClass[] = ["extend", "spacing-mark", "V", "T"];

/** Nothing below U+0300 decomposes for good, or combines with what precedes it. */
export function isSurelyNfc(text: string): boolean {
  return !/[\u0300-\uffff]/.test(text);
}

/** The text as Cadence stores it: in NFC of Unicode 15.0, with U+FFFD for a lone surrogate. */
export function toNfc(text: string): string | { readonly uncertainty: Uncertainty } {
  if (isSurelyNfc(text)) return text;
  // U+1E08F is a mark that came with 15.0, and sorts after U+0323.
  if ("\u{1e08f}\u0323".normalize() !== "\u0323\u{1e08f}") return { uncertainty: "old-host" };
  if (hasLongRun(text)) return { uncertainty: "long-run" };
  const normal = compose(text.toWellFormed());
  return mayComposeFurther(normal) ? { uncertainty: "stray-composition" } : normal;
}

const isUnassigned = remembered((character) => Number(UNASSIGNED.test(character)));

/**
 * Unicode never changes the normal form of assigned characters, so any host from 15.0 on can give it. A character that
 * came later is inert for Cadence, and is kept from the host.
 */
function compose(text: string): string {
  let [done, pending] = ["", 0];
  let offset = 0;
  for (const character of text) {
    if (isUnassigned(codePointOf(character))) {
      done += text.slice(pending, offset).normalize() + character;
      pending = offset + character.length;
    }
    offset += character.length;
  }
  return done + text.slice(pending).normalize();
}

/** Cadence counts marks in the compatibility decomposition, where the vowel letter `ㅏ` is one and `ế` has two. */
function partsOf(character: string): boolean[] {
  const parts = UNASSIGNED.test(character) ? character : character.normalize("NFKD");
  return Array.from(parts, (part) => MARKS.includes(breakClassOf(codePointOf(part))));
}

const isMark = remembered((character) => Number(partsOf(character)[0]));
const trailingMarks = remembered((character) => {
  const parts = partsOf(character);
  return parts.length - 1 - parts.lastIndexOf(false);
});

function hasLongRun(text: string): boolean {
  let run = 0;
  for (const character of text) {
    const codePoint = codePointOf(character);
    run = (isMark(codePoint) ? run : 0) + trailingMarks(codePoint);
    if (run > LONGEST_RUN) return true;
  }
  return false;
}

/** Whether the combining class is 0. No other stays between U+0345 and U+0334, which have the highest and the lowest. */
const isStarter = remembered((character) => {
  const between = `\u0345${character}\u0334`;
  return Number(UNASSIGNED.test(character) || between.normalize("NFD").startsWith("\u0345"));
});

/**
 * Cadence composes two kinds of pair that Unicode does not. It tells letters apart by their low 16 bits only, so that
 * U+10041 U+0300 becomes `À`; and a mark can reach past a vowel sign to the letter before that.
 */
function mayComposeFurther(normal: string): boolean {
  const earlier: number[] = [];
  let lastStarter = -1;
  for (const character of normal) {
    const codePoint = codePointOf(character);
    if (!isMark(codePoint)) earlier.length = 0;
    for (const [index, base] of earlier.entries()) {
      const lookalikes = [base & 0xffff, (base & 0xffff) + 0x10000];
      if (lookalikes.some((letter) => !(letter === base && index === lastStarter) && composes(letter, character)))
        return true;
    }
    if (isStarter(codePoint)) lastStarter = earlier.length;
    // Even a mark is taken for a letter if its low bits are one's.
    if (isStarter(codePoint) || codePoint > 0xffff) earlier.push(codePoint);
  }
  return false;
}

function composes(letter: number, mark: string): boolean {
  if (isUnassigned(letter) || !isStarter(letter)) return false;
  const alone = String.fromCodePoint(letter).normalize();
  return codePointOf((alone + mark).normalize()) !== codePointOf(alone);
}

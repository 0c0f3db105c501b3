/** A way to start a claim. */
export interface Spelling {
  /**
   * What it claims, and so what follows its words: a value, a type, or for `success` perhaps a value,
   * and for `error` perhaps a code. The words of `nil` are themselves the value.
   */
  readonly claims: "value" | "type" | "nil" | "success" | "static-error" | "runtime-error" | "error";
  /** Matched as whole words, in any letter case. A variable's name may come before those of a value or a type. */
  readonly words: RegExp;
  /** Between two statements with no blank line, it speaks of the second. */
  readonly looksForward?: true;
}

/** The first that fits is taken. `END` stands for the end of a phrase, as in `PHRASE_END`. */
export const SPELLINGS: readonly Spelling[] = [
  { claims: "value", words: /is(?: now| still)?/ },
  { claims: "nil", words: /nil(?=END)/ },
  { claims: "success", words: /ok/ },
  { claims: "type", words: /(?:has|would have)(?: the)? type/ },
  { claims: "static-error", words: /invalid(?=END|(?: \w+){1,3}:)/, looksForward: true },
  { claims: "static-error", words: /this is invalid/, looksForward: true },
  { claims: "static-error", words: /static error/ },
  { claims: "runtime-error", words: /run-?time error/ },
  { claims: "runtime-error", words: /throws an error/ },
  { claims: "runtime-error", words: /the program aborts/ },
  { claims: "error", words: /error(?=:)/ },
];

/** Tells "nil, out of bounds" from "nil values are skipped". */
export const PHRASE_END = /\s*$|[,.;:!](?!\d)|\s+(?:[(–—]|-+\s+\D|(?:because|since|as|and|here)\b)/;

/** Joins two claims about one thing: "is `1` and has type `Int`". */
export const CONJUNCTION = /,?\s+and\s+/;

/** Anywhere in its paragraph, this makes an error claim conditional: "Invalid: it would be rejected if deployed". */
export const HYPOTHESIS = /\bwould(?:[\s/*]+\w+){1,3}[\s/*]+if\b/i;

/** Right after a claim, these make it conditional: "The program aborts if…", "is `nil` when…". */
export const CONDITION = /,?\s+(?:only\s+)?(?:if|unless|when|whenever|or|otherwise)\b/;

/** After a number, these make it something other than the value: "is 8 bits wide", "is 2 * n". */
export const MEASURE =
  /\s*%|\s*[-+*/^×]\s*\w+\s*(?:$|[-+*/=,.])|\s+(?:times|more|less|fewer|greater|larger|smaller|percent|to|(?:bit|byte|digit|character|element|item)s?)\b/;

/** In the paragraph before or after an example that has no claims, these say that it is meant to fail. */
export const COUNTEREXAMPLE = /\b(?:would\s+not|wouldn['’]t|invalid|rejected|not\s+(?:valid|allowed))\b/i;

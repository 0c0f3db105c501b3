/**
 * How a value is claimed. `stated` is by "is", "ok" or "nil"; the others may also give a string without its quotes.
 * `pointed` is by an arrow, and `shown` by other words. `printed` is about what a statement logs, and `assigned` looks
 * like code. `bare` is a value and no word at all.
 */
export type Manner = "stated" | "pointed" | "shown" | "printed" | "assigned" | "bare";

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
  readonly manner?: Manner;
}

/** "Prints", "this prints" and "this will print". A bare "return 3" is an order, or code that was commented out. */
function saying(verbs: string, rest = ""): string {
  return `(?:(?:this|it) )?(?:(?:will|should) (?:${verbs})|(?:${verbs})s)${rest}:?`;
}

const SHOWS = new RegExp(`${saying("return|equal")}|${saying("evaluate", " to")}|(?:(?:this|it) )?should be:?`);
const RESULT_IS = /result:|(?:the )?result (?:is|will be|should be):?/;
const PRINTS = new RegExp(`${saying("print|log|output", "(?: out)?")}|output:`);

/** The first that fits is taken. `END` stands for the end of a phrase, as in `PHRASE_END`. */
export const SPELLINGS: readonly Spelling[] = [
  { claims: "value", words: /is(?: now| still)?/ },
  { claims: "value", words: /={1,2}>|-{1,2}>|[→⇒]|==/, manner: "pointed" },
  { claims: "value", words: SHOWS, manner: "shown" },
  { claims: "value", words: RESULT_IS, manner: "shown" },
  { claims: "value", words: PRINTS, manner: "printed" },
  { claims: "value", words: /(?:result )?=/, manner: "assigned" },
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

/** A line that is only this has its values on the lines under it. */
export const ANNOUNCES_VALUES = [
  { words: /^(?:returns|result):$/i, manner: "shown" },
  { words: /^(?:prints|logs|(?:expected )?output):$/i, manner: "printed" },
] as const;

/** Tells "nil, out of bounds" from "nil values are skipped". */
export const PHRASE_END = /\s*$|[,.;:!](?!\d)|[，。；：！]|\s+(?:[(–—]|-+\s+\D|(?:because|since|as|and|here)\b)/;

/** Joins two claims about one thing: "is `1` and has type `Int`". */
export const CONJUNCTION = /,?\s+and\s+/;

/** Anywhere in its paragraph, this makes an error claim conditional: "Invalid: it would be rejected if deployed". */
export const HYPOTHESIS = /\bwould(?:[\s/*]+\w+){1,3}[\s/*]+if\b/i;

/** Anywhere in its paragraph, this shows that "invalid" is said of data: "Invalid: too long. Returns nil". */
export const GIVES_NIL = /\b(?:returns?|gives?|yields?) `?nil\b/i;

/** In the line of an error claim, this points past a blank line: "Invalid line below: …". */
export const POINTS_BELOW = /^[^:]*\b(?:below|following|next)\b/i;

/** Right after a claim, these make it conditional: "The program aborts if…", "is `nil` when…". */
export const CONDITION = /,?\s+(?:only\s+)?(?:if|unless|when|whenever|or|otherwise)\b/;

/** Joins the claims about two variables: "`a` is 1, `b` is 3". */
export const SEPARATOR = /(?:[,;]?\s+and|[,.;])\s+/;

export function anyOf(...patterns: RegExp[]): string {
  return `(?:${patterns.map(({ source }) => source).join("|")})`;
}

/** Starts a clause about something else: "`b` is 3", "has type `Int`". */
const CLAUSE = /(?:(?:`[^`]+`|\w+)\s+)?(?:is|was|has|would\s+have)\b/;

/** These start a remark on a value, and leave the value as it is: "255, the maximum", "42, as `a` is nil". */
const REMARK = anyOf(
  CLAUSE,
  /(?:the|this|that|which|its?|not?|but|so|because|since|(?:al)?though|even|due\s+to|out\s+of|of\s+course|i\.e)\b/,
  /an?\s+(?!half\b)\w/,
  /as\s+(?!an?\s+(?!is\b)|`?\w+\??`?\s*$)|as\s+(?:expected|before|above)\b/,
);

/**
 * What may follow a value that is meant as it stands. Units and operations are too many to list ("1 day",
 * "`a`, rounded down"), so this lists the ways in which a phrase ends instead.
 */
export const VALUE_END = new RegExp(
  anyOf(
    /(?:\s+(?:here|now|again|too))?(?:\s*[,)]?$|[.;:!](?:\s|$)|\s+\/\/)/,
    /\s+(?:because|since|but|so|which|due\s+to|as\s+(?:expected|before|above))\b/,
    new RegExp(String.raw`\s+as\s+${CLAUSE.source}`),
    new RegExp(String.raw`(?:,?\s+and\s|,|\s+(?:-+\s|[(–—]))\s*${REMARK}`),
  ),
);

/** Words that go on to change or hedge a value: "2.7, rounded down", "1, plus fees". */
const QUALIFIER =
  /\w+ed\b|(?:and|or|as|in|per|plus|minus|times|mod(?:ulo)?|more|less|give|about|roughly|approximately)\b/;

/** After a literal, a parenthesis, a long dash or a comma starts an aside. After an expression it may be an operation. */
export const ASIDE = new RegExp(
  anyOf(/\s+(?:\(|(?:[–—]|--+)\s*[a-z])/, new RegExp(`,\\s+(?!${QUALIFIER.source})[a-z]`)),
);

/** `nil`, `true` and `false` have no unit, so any words after a comma or a dash are a remark. */
export const KEYWORD_END = /(?:,|\s+-)\s+(?!`?(?:nil|true|false)\b)/;

/** Says that there may be a `nil`: "ok, returns nil", but not "ok, never nil". */
export const ADMITS_NIL = /\bnil\b(?<!(?:\bnot|\bnever|\bnon|n['’]t)[ -](?:be |return )?`?nil)/i;

/** After "invalid" or "error", these show that the word is about data: "invalid, so nil", "error: 0.00000001". */
export const RESULT = new RegExp(
  `${anyOf(
    /(?: \w+){0,3}\s*[,:;(–—-]\s*(?:(?:so|thus|hence|it|we|the result|is|get|returns|gives|yields) ){0,4}`?nil`?/,
    /(?: \w+){0,3}\s*[,:;(–—-]\s*(?:so|(?:so )?(?:it )?(?:returns|gives|yields)) `?(?:true|false|\d[\d.]*)`?/,
  )}(?:$|[.,;)!])`,
);
export const QUANTITY = /:\s*(?:[-−+±~≈<≤]\s?|about )?`?\d[\d_]*(?:\.\d+)?(?:e-?\d+)?`?(?: ?%| \w+)?(?:\.?$|[,;]| \()/;

const FAILS = anyOf(
  /(?:panics|aborts|fails|reverts|throws|crashes|traps|overflows|underflows)\b/,
  /(?:(?:does|will|would) not|doesn['’]t|won['’]t|wouldn['’]t|fails? to) (?:compile|type[- ]?check|parse|work)\b/,
);
const FAILURE = anyOf(
  /(?:(?:compile|run)[- ]?time |(?:compiler?|compilation|type|syntax|parse|static|fatal|\w+flow) )?(?:error|failure)/,
  /(?:arithmetic |integer )?(?:overflow|underflow)|panic|abort|fail|revert|throw|crash/,
  /type mismatch|division by zero|(?:index )?out of (?:range|bounds)/,
  /not (?:allowed|valid|permitted|ok)|invalid(?: \w+)?|illegal|disallowed|forbidden|rejected|wrong|bad|incorrect/,
);
const LEAD_IN =
  /(?:(?:hence|so|thus),?|this|that|it|line|call|also|will|would|should|is|be|an?|causes?|raises?|gives?|throws?|results? in) /;

/**
 * The looser ways to start a line that announces an error. Words of any other kind before them may turn their sense
 * ("no overflow", "avoids a panic"), and so may a noun after them ("error handling").
 */
export const LOOSE_ERROR = new RegExp(
  `[❌✗✘🚫⛔💥]|[^\\w\`]{0,8}(?:${LEAD_IN.source}){0,5}` +
    `(?:${FAILS}|${FAILURE}(?:${PHRASE_END.source}|\\s+(?:[^\\w\\s]|(?:at|with|on|in|if|when|due|expected)\\b)))`,
  "u",
);

/** In a body, a looser wording with these words tells what the body does when it runs, and excuses no static error. */
export const ABORT = /\b(?:panic|abort|revert|throw|fail)s?\b(?!\s+to\b)/i;

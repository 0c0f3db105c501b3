import { anyOf } from "../spellings.ts";

// What a comment seems to say, where it makes no claim. Nothing here can fail an example.

const words = (...patterns: RegExp[]): RegExp => new RegExp(String.raw`\b${anyOf(...patterns)}\b`, "i");

const STATIC_ERROR = words(
  /(?:compil\w+|compile[- ]time|type|syntax|static|parse) error|type mismatch|statically/,
  /(?:not|\w+n['’]t|fails? to) (?:compile|type[- ]?check|parse)/,
);
const ANY_ERROR = words(
  /errors?|panic(?:s|ked)?|abort(?:s|ed)?|revert(?:s|ed)?|fail(?:s|ed|ure)?|throws?|crash(?:es)?|traps?/,
  /(?:over|under)flow(?:s|ed)?|out[- ]of[- ](?:range|bounds)|divi(?:sion|des?) by zero|mismatch/,
  /(?:not|\w+n['’]t) (?:fit|compile|type[- ]?check|parse|work|allowed|permitted|valid|accessible)/,
  /invalid|illegal|rejected|forbidden|disallowed|denied|too (?:large|big|small|many|few|long|precise)/,
);
/** These explain an error, but are said as often of code that works. */
const MAY_EXPLAIN_ERROR = words(
  /can(?:not|['’]t| not)|exceeds?|missing|forg[eo]ts?|wrong|oops|boom|lost|loss|no such|no longer|unreachable/,
);
/** "Error" and "panic" in the languages that tutorials are most often translated into. */
const TRANSLATED_ERROR = /\bp[áâ]nico\b|\berr(?:o|eur|ore)\b|\bfehler|ошибк|паник|错误|錯誤|报错|エラー|오류/i;
/** Before a word for an error, these turn its sense: "no overflow", "avoids a panic", "checks for errors". */
const TURNS_SENSE = words(
  /no|not|never|without|\w+n['’]t|can(?:not)|avoid\w*|prevent\w*|instead of|rather than|safe\w*|guard\w*|protect\w*/,
  /handl\w+|check\w*|detect\w*|catch\w*|clear|descriptive|meaningful|helpful|custom/,
);
/** After one, these make it a thing: "error handling", "overflow protection". */
const NAMES_A_THING =
  /^[- ](?:handl|messag|code|check|protect|safe|case|margin|term|rate|bound|detect|test|type)|^:? *(?:of |is )?[~≈±<]? ?\d/i;
const CONDITION = words(/if|unless|when(?:ever)?|otherwise|would|could|may|might|in case|or/);

/** `certain` says that there is an error, `conditional` that there is one in some case, and `hinted` may explain one. */
export interface ErrorMention {
  readonly strength: "certain" | "conditional" | "hinted";
  readonly isStatic: boolean;
}

export function errorMentionIn(text: string): ErrorMention | undefined {
  const isStatic = STATIC_ERROR.test(text);
  for (const clause of text.split(/[.;:!,]\s|\s[-–—]+\s|\b(?:so|but|because|and)\b/i)) {
    const match = ANY_ERROR.exec(clause);
    // "Cannot divide by zero" explains an error, and "cannot overflow" denies one.
    if (!match || (TURNS_SENSE.test(clause.slice(0, match.index)) && !/can\S+ divide/i.test(clause))) continue;
    if (NAMES_A_THING.test(text.slice(text.indexOf(clause) + match.index + match[0].length))) continue;
    return { strength: CONDITION.test(text) ? "conditional" : "certain", isStatic };
  }
  const isHinted = TRANSLATED_ERROR.test(text) || (MAY_EXPLAIN_ERROR.test(text) && !ANY_ERROR.test(text));
  return isHinted ? { strength: "hinted", isStatic } : undefined;
}

/** A number that a comment gives, or a list of them. */
export interface Quantity {
  /** As written, without separators. */
  readonly numbers: readonly string[];
  /** `result` follows words such as "gives" or "is now", and `target` follows "to". */
  readonly role: "result" | "target" | "plain";
  readonly isApproximate: boolean;
  /** No unit or other word goes on from it. */
  readonly endsPhrase: boolean;
}

const NUMBER = /[-−]?(?:0x[\da-f_]+|0b[01_]+|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d[\d_]*(?:\.\d[\d_]*)?)/.source;
const QUANTITY = new RegExp(String.raw`(?<![\w.#^/\]-])(?:\[[^\[\]]*\d[^\[\]]*\]|${NUMBER}(?![\w^/]|\.\d|-\w))`, "gi");
const APPROXIMATION = /(?:[~≈]|\b(?:about|around|roughly|approx\w*\.?|nearly|almost|circa))\s*$/i;
const RESULT_BEFORE = new RegExp(
  String.raw`(?:[=:>→⇒]|\b(?:Optional|Some)\(|\b` +
    anyOf(
      /is|are|was|be|now|still|just|only|exactly|becomes?|equals?|expect(?:s|ed)?|results?(?: in)?|answer|value|total/,
      /(?:give|yield|produce|get|leave|make|return|print|log|output|show|display|hold|contain|remain|stay)s?|got|ha(?:s|ve)/,
    ) +
    String.raw`(?: (?:us|you|back))?)\s*$`,
  "i",
);
const TARGET_BEFORE = /\b(?:to|at)\s*$/i;
/** The number is then no result: it is denied, or is an operand, a bound or an ordinal. */
const OTHER_BEFORE = new RegExp(
  String.raw`(?:\s[-+*/×%^]|[<≤≥]=?|[>!]=|\s>|\b` +
    anyOf(
      /not|never|\w+n['’]t(?: \w+)?|instead of|than|vs\.?|from|by|per|between|over|under|above|below|least|most|every/,
      /add(?:s|ing)?|subtract\w*|plus|minus|times|mod(?:ulo)?|index|position|step|line|case|option|example|method|day|part|id/,
      /version|cadence|flip|base|first|last|top|account|address/,
    ) +
    String.raw`)\s*$`,
  "i",
);
const OTHER_AFTER = new RegExp(
  String.raw`^\s*(?:%|[-+*/×^<>]+\s*[\d(]|[+x]\B|` +
    anyOf(
      /percent|bps?|basis|thousand|[mb]illion|(?:second|sec|minute|min|hour|day|week|month|year|bit|byte|decimal|digit|place|time)s?/,
      /(?:to|or|through) \d+|is|are/,
    ) +
    String.raw`\b)`,
  "i",
);
/** A line with these gives an example, a rule or a case, and not what its statement computes. */
const NOT_A_RESULT = /\b(?:if|unless|when|e\.g|for example|must|default|todo|ensure|https?)\b/i;
const ENDS_PHRASE =
  /^(?:\s*(?:$|[,.;:!()…–—-])|\s+(?:and|but|so|because|since|as|due|here|now|after|again|exactly|instead)\b)/i;
const LIST_MARKER = /^\d+[.):]\s+\S/;

export function quantitiesIn(line: string): Quantity[] {
  if (NOT_A_RESULT.test(line)) return [];
  const text = line.replace(/[`*"$]/g, (mark) => (mark === "*" && /\s\*\s/.test(line) ? mark : ""));
  return [...text.matchAll(QUANTITY)].flatMap(({ 0: written, index }): Quantity | [] => {
    const [head, after] = [text.slice(Math.max(index - 40, 0), index), text.slice(index + written.length)];
    const before = head.replace(/\bwraps? around\s*$/i, "to").replace(APPROXIMATION, "");
    if (OTHER_BEFORE.test(before) || OTHER_AFTER.test(after) || (index === 0 && LIST_MARKER.test(text))) return [];
    const isApproximate = before.length < head.length || /^(?:\.\.\.|…)/.test(after);
    const endsPhrase = ENDS_PHRASE.test(after);
    // "200 fits a UInt8" starts with its subject, and "200 tokens" with a result.
    const isResult =
      before.trim() === ""
        ? ENDS_PHRASE.test(after.replace(/^(?: [a-z]+){1,2}?\b(?=$|[,.;])/i, ""))
        : RESULT_BEFORE.test(before);
    const role = isResult ? "result" : TARGET_BEFORE.test(before) ? "target" : "plain";
    return { numbers: numbersIn(written), role, isApproximate, endsPhrase };
  });
}

export function numbersIn(text: string): string[] {
  const numbers = text.match(new RegExp(String.raw`(?<![\w.])${NUMBER}`, "gi")) ?? [];
  return numbers.map((number) => number.replace(/[_,]/g, "").replace("−", "-"));
}

const WRONG = anyOf(
  /incorrect|wrong|bad|invalid|broken|buggy|faulty|problem(?:atic)?|mistake|anti-?pattern|vulnerable|insecure|unsafe/,
  /don['’]?t|do not|avoid|never|not this|instead of(?: this)?|old|outdated|obsolete|deprecated|legacy|previous(?:ly)?/,
);
const SUBJECT = anyOf(
  /code|program|example|way|version|usage|use|syntax|pattern|practice|approach|style|implementation|format|form|api|imports?|examples/,
  /(?:do|write|use) (?:this|that)|this|cadence|v?\d[\d.]*/,
);
const MARK = /^[^\p{L}\p{N}]*?[❌✗✘🚫⛔]/u;
/** A label stands alone, or before a colon, a dash or a bracket. "Before you start" and "Bad input is refused" are prose. */
const WRONG_LABEL = new RegExp(
  String.raw`^[^\p{L}]*(?:(?:an?|the) )?(?:${WRONG}|before|pre-(?:cadence )?1\.0)(?: ${SUBJECT}){0,3}\s*(?:$|[:!(❌]|\.$|\s[-–—])`,
  "iu",
);
const RIGHT_LABEL =
  /^[^\p{L}]*?[✅✓✔]|^[^\p{L}]*(?:correct|right|good|valid|better|best|after|new|now|fix(?:ed)?|solution|instead|prefer\w*|do|ok|safe|secure)\b/iu;
/** "Here is the old way of doing that:" is the label "old way", as a sentence. */
const LABEL_AS_SENTENCE = new RegExp(
  String.raw`^(?:here|this|below)(?: is|['’]s) (?:an?|the) (\w+ ${SUBJECT})(?: (?:of|to) [^.,;:]*)?[.:]?$`,
  "iu",
);

/** What a label, such as "Incorrect:" or "After", says of the code under it. */
export function labelIn(line: string): "wrong" | "right" | undefined {
  const plain = line.replace(/[*_`#]/g, "").trim();
  const text = LABEL_AS_SENTENCE.exec(plain)?.[1] ?? plain;
  if (MARK.test(text) || WRONG_LABEL.test(text)) return "wrong";
  return RIGHT_LABEL.test(text) ? "right" : undefined;
}

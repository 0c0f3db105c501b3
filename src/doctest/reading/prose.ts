import type { Example } from "../markdown/examples.ts";
import { anyOf } from "../spellings.ts";
import { labelIn } from "./loose-words.ts";

// Prose excuses an example that fails only if it speaks of the code. "An amount of zero is invalid" speaks of data.

const pattern = (source: string): RegExp => new RegExp(source.replaceAll(" ", "\\s+"), "i");

/** What could only be said of code. */
const DOES_NOT_COMPILE = anyOf(
  /(?:(?:does|do|will|would) not|(?:does|do|wo|would)n['’]t|fails? to) (?:compile|type[- ]?check|parse)/,
  /(?:fails? with|results? in|causes?|raises?|gives?|is|be) an? (?:type|syntax|static|compil\w+|compile-time) error/,
);
/** What may as well be said of a value. */
const IS_WRONG = anyOf(
  /(?:will|would) fail|would not|wouldn['’]t|invalid|rejected|illegal|(?:not|no longer) (?:valid|allowed|permitted)/,
  /(?:fails? with|results? in|causes?|raises?|gives?|is|be) an? (?:[\w-]+ )?error/,
  /(?:throws?|produces?) an? (?:[\w-]+ )?error(?! (?:if|when|unless)\b)/,
);
const CODE = /(?:code|example|program|snippet|script|line|statement|declaration|definition|expression|syntax)s?/.source;
const LEAD_IN = /(?:(?:but|so|while|whereas|however|thus|therefore|for (?:example|instance)|note that),? )?/.source;
const HEDGES = /(?:(?:is|are|was|be|will|would|also|now|still|considered|an?) ){0,4}/.source;

const CALLS_CODE_WRONG = [
  `\\b${DOES_NOT_COMPILE}\\b`,
  // "Invalid:", "That is invalid", "However, this would not pass".
  `^${LEAD_IN}(?:(?:this|that|it|these) ${HEDGES}${IS_WRONG}\\b|${IS_WRONG}\\W*$)`,
  // "Run-time error: …", and "will be rejected", whose subject is the fence above.
  `^(?:(?:run-?time|static|type|syntax) error:|(?:is|will|would) ${HEDGES}${IS_WRONG}\\b)`,
  // "The following call is rejected", "The code above, which…, is invalid".
  `\\b(?:the (?:following|above)|(?:this|these|the)(?: \\w+)? ${CODE})\\b[^;]{0,120}?\\b${IS_WRONG}\\b`,
  `\\b(?:invalid|illegal) ${CODE}\\b`,
  `\\b(?:cases?|code) like this\\b[^;]{0,40}?\\b${IS_WRONG}\\b`,
  `\\b(?:it|this(?: ${CODE})?) will always (?:panic|abort|revert|fail)\\b`,
  `\\b(?:cadence|compiler|checker|playground) will (?:also )?(?:complain|tell you\\b[^;]{0,40}\\b(?:mistake|error|wrong))`,
  `\\b(?:run|compile|deploy|try) (?:this|it)(?: ${CODE})?,? (?:you|we)(?:['’]ll| will)? (?:get|see) an? (?:[\\w-]+ )?error\\b`,
].map(pattern);

const POINTS_UP = /\b(?:above|previous|preceding)\b/i;
const POINTS_DOWN = /\b(?:below|following|next)\b|:$/i;

/** Whether its title, or the line above it, is a label such as "Incorrect" or "Before". */
export function isLabelledWrong({ title, prose: { before } }: Example): boolean {
  return [title, before?.slice(before.lastIndexOf("\n") + 1)].some((text) => text && labelIn(text) === "wrong");
}

/** Whether the paragraph before or after an example says that the example is wrong. */
export function isCalledWrong({ before = "", after = "" }: Example["prose"]): boolean {
  const sentences = [
    ...sentencesOf(before).filter((each) => POINTS_DOWN.test(each) || !POINTS_UP.test(each)),
    ...sentencesOf(after).filter((each) => POINTS_UP.test(each) || !POINTS_DOWN.test(each)),
  ];
  return sentences.some((sentence) => CALLS_CODE_WRONG.some((each) => each.test(sentence)));
}

function sentencesOf(paragraph: string): string[] {
  return paragraph
    .replace(/[*_>#]/g, "")
    .split(/(?<=[.!?])\s+/)
    .map((sentence) => sentence.replace(/^[^\p{L}]+/u, "").trimEnd());
}

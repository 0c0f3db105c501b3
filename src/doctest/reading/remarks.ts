import type { Span } from "../../diagnostics/span.ts";
import { POINTS_BELOW } from "../spellings.ts";
import { type Comment, type CommentLine, showsCode } from "./comments.ts";
import type { ExampleStatement, Sequence } from "./example-code.ts";
import { type ErrorMention, errorMentionIn, labelIn, type Quantity, quantitiesIn } from "./loose-words.ts";
import type { Neighbours } from "./neighbours.ts";
import { looksLikeCode } from "./shapes.ts";
import type { Token } from "./tokens.ts";

/** A line of a comment that gives a number, speaks of an error or labels code as wrong, be it a claim or not. */
export interface Remark extends CommentLine {
  /** `inside` a statement, `beside` or `under` it, or `above` it. */
  readonly place: "inside" | "beside" | "under" | "above";
  /** Those that it may speak of, the likeliest first. */
  readonly statements: readonly ExampleStatement[];
  /** The code that it stands by: all of those statements, or one line of a statement. */
  readonly code: readonly Token[];
  readonly error: ErrorMention | undefined;
  readonly quantities: readonly Quantity[];
  /** For a label such as "Incorrect": all that stands under it, up to a label such as "Correct". */
  readonly labelled: Span | undefined;
}

/** A longer line is no remark on a value. */
const MAX_LENGTH = 300;

export function remarksIn(comments: readonly Comment[], { statements }: Sequence, neighbours: Neighbours): Remark[] {
  // They are read from the last, since a label reaches as far as the next one that calls code right.
  let labelEnd = statements.at(-1)?.end ?? 0;
  const remarks: Remark[] = [];
  for (const comment of comments.toReversed()) {
    const isAboutShownCode = showsCode(comment.lines);
    for (const line of comment.lines.filter(({ text }) => text.length <= MAX_LENGTH).toReversed()) {
      const isLabel = comment.place !== "beside" && line.claims.every(({ isTentative }) => isTentative);
      const label = isLabel ? labelIn(line.text) : undefined;
      if (label === "right") labelEnd = line.start;
      const [mention, quantities] = [errorMentionIn(line.text), quantitiesIn(line.text)];
      const runEnd = isLabel && mention ? endOfRunNamedIn(line, comment, neighbours) : undefined;
      const ownEnd = comment.place === "inside" ? (comment.above?.end ?? 0) : labelEnd;
      const end = runEnd ?? (label === "wrong" ? Math.min(labelEnd, ownEnd) : undefined);
      if (end === undefined && ((!mention && quantities.length === 0) || isCommentedOut(line, comment))) continue;

      const place = placeOf(comment);
      const error = mention && isAboutShownCode ? { ...mention, strength: "conditional" as const } : mention;
      remarks.push({
        ...line,
        ...place,
        error: isAboutOtherCode(line, place.code) ? undefined : error,
        quantities,
        labelled: end === undefined ? undefined : { start: line.end, end },
      });
    }
  }
  return remarks.reverse();
}

/** "All the calls below are rejected" speaks of the statements up to the next blank line. */
function endOfRunNamedIn({ text }: CommentLine, comment: Comment, neighbours: Neighbours): number | undefined {
  const namesRun = comment.touchesBelow && /\b(?:all|each|these|both)\b/i.test(text) && POINTS_BELOW.test(text);
  return namesRun ? neighbours.runBelow(comment.next).at(-1)?.end : undefined;
}

/** "If `a` is nil, the program aborts" states a rule, which says nothing of code that has no `a`. */
function isAboutOtherCode({ text }: CommentLine, code: readonly Token[]): boolean {
  const [, name] = /^(?:if|when)\b[^`]*`(\w+)/i.exec(text) ?? [];
  return name !== undefined && !code.some((token) => token.text === name);
}

/** `Optional(2.5)` beside a statement is a value, though it parses as a call. */
function isCommentedOut({ text }: CommentLine, { place }: Comment): boolean {
  return place !== "beside" && looksLikeCode(text);
}

function placeOf(comment: Comment): Pick<Remark, "place" | "statements" | "code"> {
  const { place, above, below, touchesAbove, touchesBelow, looksForward } = comment;
  if (place === "inside" && above) return { place, statements: [above], code: lineNear(comment, above) };
  const isAbove = looksForward || (place === "apart" && touchesBelow);
  const chosen = isAbove ? [below, touchesAbove ? above : undefined] : [above];
  const statements = chosen.filter((each) => each !== undefined);
  const code = statements.length === 1 ? (statements[0]?.tokens ?? []) : statements.flatMap(({ tokens }) => tokens);
  return { place: place === "beside" ? place : isAbove ? "above" : "under", statements, code };
}

/** The line that a comment inside a statement stands on or, if it has that to itself, the next line of code. */
function lineNear({ comments: [comment] }: Comment, { tokens }: ExampleStatement): Token[] {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((tokens[middle]?.line ?? 0) < (comment?.line ?? 0)) low = middle + 1;
    else high = middle;
  }
  while (high < tokens.length && tokens[high]?.line === tokens[low]?.line) high++;
  return tokens.slice(low, high);
}

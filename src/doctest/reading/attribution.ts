import { spanOf } from "../../diagnostics/span.ts";
import { ABORT, GIVES_NIL, HYPOTHESIS } from "../spellings.ts";
import type { Claim, ErrorClaim, ValueClaim } from "./claims.ts";
import { type Comment, linesOf, listedValues, showsCode } from "./comments.ts";
import type { ExampleStatement, Sequence } from "./example-code.ts";
import { paragraphsOf } from "./layout.ts";
import { Neighbours } from "./neighbours.ts";
import { type Remark, remarksIn } from "./remarks.ts";
import { isEquation, isOnlyLiteral, loggedBy, runsNoCode } from "./shapes.ts";

/** A claim about a value, a type or success, and when to test it. */
export interface Observation {
  readonly claim: Exclude<Claim, ErrorClaim>;
  /** What it speaks of; nothing, in an example that is only comments. */
  readonly statement: ExampleStatement | undefined;
  readonly moment: "before" | "after";
  /** The statement under the comment, when that may be what makes the claim true. */
  readonly orAfter?: ExampleStatement | undefined;
}

/** A claim that at least one of these statements fails. */
export interface Expectation {
  readonly claim: ErrorClaim;
  readonly statements: readonly ExampleStatement[];
}

export interface Attributed {
  readonly observations: Observation[];
  readonly expectations: Expectation[];
  readonly remarks: Remark[];
}

/** Reads the claims in a sequence's comments, and decides what each speaks of. */
export function attribute(sequence: Sequence, isDeclared: (name: string) => boolean): Attributed {
  const paragraphs = paragraphsOf(sequence);
  const neighbours = new Neighbours(sequence.statements, paragraphs);
  const comments = paragraphs.map((paragraph): Comment => {
    const sides = neighbours.sidesOf(paragraph);
    const looksForward = sides.above === undefined || (sides.touchesBelow && !sides.touchesAbove);
    const lines = paragraph.comments.flatMap((comment) => linesOf(comment, isDeclared));
    return { ...paragraph, ...sides, lines, looksForward };
  });
  // Once a value has headed a statement, as `// 1` may, others that stand above one are taken to do so too.
  const firstHeading = comments.findIndex((each) => each.looksForward && claimsIn(each).some(isBareValue));
  const observations = comments.flatMap((comment, index) => {
    if (comment.place === "inside") return [];
    const isHeading = comment.looksForward || (comment.touchesBelow && firstHeading >= 0 && index >= firstHeading);
    return listedIn(comment, neighbours) ?? observationsIn(comment, isHeading, comments[index + 1], neighbours);
  });
  return {
    observations: [...observations, ...equationsIn(sequence, comments, neighbours)],
    expectations: comments.flatMap((comment, index) => expectationsIn(comment, comments[index - 1], neighbours)),
    remarks: remarksIn(comments, sequence, neighbours),
  };
}

function expectationsIn(comment: Comment, previous: Comment | undefined, neighbours: Neighbours): Expectation[] {
  const { lines, next, place, above, below, touchesBelow, looksForward } = comment;
  const claims = claimsIn(comment).filter((claim) => claim.kind === "error");
  if (claims.length === 0) return [];
  const words = comment.comments.map(({ text }) => text).join("\n");
  const isHypothesis = HYPOTHESIS.test(words) || GIVES_NIL.test(words) || showsCode(lines);
  const isAboutRunning = place === "inside" && ABORT.test(words);
  // A statement that is claimed to give a value is not the one that fails.
  const isAboveClaimed =
    previous?.next === next &&
    previous.touchesAbove &&
    claimsIn(previous).some(({ kind, isTentative }) => kind === "value" && !isTentative);
  const coveredBy = ({ looks, expected }: ErrorClaim): readonly ExampleStatement[] => {
    const pointsDown =
      (looks === "below" || (isAboveClaimed && !comment.touchesAbove)) && place === "apart" && below !== undefined;
    if (looksForward || pointsDown || (touchesBelow && looks === "forward")) return neighbours.runBelow(next);
    if (place === "beside") return neighbours.lineAbove(next);
    // People announce an abort over its statement as often as under it.
    const mayLookDown = looks === "both-ways" || expected === "runtime";
    return touchesBelow && mayLookDown ? neighbours.around(next) : neighbours.justAbove(next);
  };
  return claims.flatMap((claim) => {
    const statements = coveredBy(claim);
    const expected = isAboutRunning && claim.looks === "both-ways" ? "runtime" : claim.expected;
    // A function aborts when it is called, and not where it is declared.
    const isAboutCalls = place === "inside" && expected === "runtime" && above !== undefined && runsNoCode(above);
    const weighed = tentativeIf(isHypothesis || isAboutCalls, { ...claim, expected });
    return statements.length > 0 ? { claim: weighed, statements } : [];
  });
}

/** The lines under "Output:" are about as many `log`s above it, in order. A single line may be about any statement. */
function listedIn({ lines, next, looksForward }: Comment, neighbours: Neighbours): Observation[] | undefined {
  const values = listedValues(lines);
  if (values.length === 0 || looksForward) return undefined;
  const statements = neighbours.last(values.length, next);
  const isListed = ({ node }: ExampleStatement): boolean =>
    loggedBy(node) !== undefined || (values.length === 1 && (node?.kind === "expression" || node?.kind === "return"));
  if (statements.length < values.length || !statements.every(isListed)) return undefined;
  return values.map((claim, index) => ({ claim, statement: statements[index], moment: "after" }));
}

function observationsIn(
  comment: Comment,
  isHeading: boolean,
  following: Comment | undefined,
  neighbours: Neighbours,
): Observation[] {
  const { lines, next, place, touchesBelow } = comment;
  return lines.flatMap(({ claims }) =>
    claims.flatMap((claim) => {
      if (claim.kind === "error" || (claim.kind === "value" && !isMeant(claim, comment, isHeading, neighbours)))
        return [];
      const { name } = claim;
      if (name === undefined) {
        // One line of a longer text that is only a value may be an item of a list.
        const isItem = isBareValue(claim) && place === "apart" && lines.length > 1;
        return aboutStatement(tentativeIf(isItem, claim), comment, following);
      }
      // "`a` is 1, `b` is 2" may sum up all the statements under it.
      const isSummary = touchesBelow && name !== claims[0]?.name && neighbours.changedLater(next).has(name);
      return aboutVariable(tentativeIf(isSummary, claim), name, comment, neighbours);
    }),
  );
}

function aboutStatement(claim: Observation["claim"], comment: Comment, following: Comment | undefined): Observation {
  const { next, place, above, below, touchesBelow, looksForward } = comment;
  if (looksForward) return { claim, statement: below, moment: "after" };
  const manner = claim.kind === "value" && place === "apart" ? claim.manner : undefined;
  if (manner !== "printed" && manner !== "shown") return { claim, statement: above, moment: "after" };
  // People write "prints 3" over a statement as often as under it. One that has a claim after it needs no second.
  const isBelowClaimed = following?.next === next + 1 && following.place !== "inside" && !following.touchesBelow;
  const other = touchesBelow && !(isBelowClaimed && claimsIn(following).length > 0) ? below : undefined;
  const isOverLog = manner === "printed" && loggedBy(other?.node) && !loggedBy(above?.node);
  if (isOverLog) return { claim, statement: other, moment: "after" };
  // Over a function, "Returns true" is its documentation.
  const mayDocument = touchesBelow && below !== undefined && runsNoCode(below);
  // Under a declaration, what is printed may come from any statement before it.
  const isAboutEarlier =
    manner === "printed" && (above?.node?.kind === "variable" || above?.node?.kind === "assignment");
  return {
    claim: tentativeIf(mayDocument || isAboutEarlier, claim),
    statement: above,
    moment: "after",
    orAfter: other,
  };
}

function aboutVariable(
  claim: Observation["claim"],
  name: string,
  { above, below, touchesBelow, looksForward }: Comment,
  neighbours: Neighbours,
): Observation {
  const effectBelow = below && (looksForward || touchesBelow) ? neighbours.effectOn(name, below) : undefined;
  const orAfter = effectBelow && below;
  if (above && !looksForward && !(touchesBelow && neighbours.introduces(below, name)))
    return {
      claim,
      statement: above,
      moment: "after",
      orAfter: neighbours.effectOn(name, above) ? undefined : orAfter,
    };
  if (effectBelow === "sets") return { claim, statement: below, moment: "after" };
  return { claim, statement: below, moment: "before", orAfter };
}

function isMeant(claim: ValueClaim, { above, place }: Comment, isHeading: boolean, neighbours: Neighbours): boolean {
  // A value with no words is a label where it heads a statement, or where the statement already shows its value.
  if (claim.manner === "bare") return !isHeading && !isOnlyLiteral(above?.node);
  // Anywhere else, `// a = 1` is code that was commented out.
  if (claim.manner !== "assigned") return true;
  if (place !== "beside" || above === undefined) return false;
  const { name } = claim;
  if (name === undefined) return true;
  const effect = neighbours.effectOn(name, above);
  return effect === "sets" || (effect === "may-change" && above.tokens[0]?.text === name);
}

function equationsIn({ statements }: Sequence, comments: readonly Comment[], neighbours: Neighbours): Observation[] {
  const lists = comments.flatMap(({ next, looksForward, touchesBelow }) => [
    ...(looksForward ? [] : [neighbours.lineAbove(next)]),
    ...(looksForward || touchesBelow ? [neighbours.runBelow(next)] : []),
  ]);
  const commented = new Set([...new Set(lists)].flat());
  return statements
    .filter((statement) => isEquation(statement.node) && !commented.has(statement))
    .map((statement) => ({ claim: { kind: "equation", ...spanOf(statement) }, statement, moment: "after" }));
}

function claimsIn({ lines }: Comment): Claim[] {
  return lines.flatMap(({ claims }) => claims);
}

function isBareValue(claim: Claim): boolean {
  return claim.kind === "value" && claim.manner === "bare";
}

function tentativeIf<Kind extends Claim>(isTentative: boolean, claim: Kind): Kind {
  return isTentative ? { ...claim, isTentative } : claim;
}

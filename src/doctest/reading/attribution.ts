import { ABORT, GIVES_NIL, HYPOTHESIS } from "../spellings.ts";
import { readClaims } from "./claim-reader.ts";
import type { Claim, ErrorClaim } from "./claims.ts";
import { firstLine, lastLine, lineBefore, type Paragraph, paragraphsOf, runFrom } from "./layout.ts";
import { type Mention, mentionsIn } from "./names.ts";
import { isCode, isEquation, isOnlyLiteral, runsNoCode, variableOf } from "./shapes.ts";
import type { ExampleStatement, Sequence } from "./statements.ts";
import type { Token } from "./tokens.ts";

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
}

/** Reads the claims in a sequence's comments, and decides what each speaks of. */
export function attribute(sequence: Sequence, isDeclared: (name: string) => boolean): Attributed {
  const { statements } = sequence;
  const paragraphs = paragraphsOf(sequence);
  const interrupted = new Set(paragraphs.filter(({ place }) => place !== "inside").map(({ next }) => next));
  // However many claims speak of the same statements, those are gone through once.
  const runBelow = memoized((next: number) => runFrom(statements, next, interrupted));
  const lineAbove = memoized((next: number) => lineBefore(statements, next, interrupted));
  const justAbove = memoized((next: number) => statements.slice(next - 1, next));
  const around = memoized((next: number) => [...justAbove(next), ...runBelow(next).slice(0, 1)]);
  const mentionsOf = memoized(({ tokens }: ExampleStatement) => mentionsIn(tokens));
  const changedBelow = memoized(
    (next: number) =>
      new Set(
        runBelow(next)
          .slice(1)
          .flatMap((each) => changedBy(each, mentionsOf(each))),
      ),
  );
  const firstDeclarations = new Map<string | undefined, ExampleStatement>(
    statements.toReversed().flatMap((each) => each.declares.map((name) => [name, each])),
  );
  const attributed: Attributed = { observations: [], expectations: [] };

  const commented = new Set<ExampleStatement | undefined>();
  // Once a value has headed a statement, as `// 1` may, others that stand above one are taken to do so too.
  let hasHeadings = false;

  for (const paragraph of paragraphs) {
    const { comments, next, place } = paragraph;
    const [above, below] = [statements[next - 1], statements[next]];
    const touchesAbove = above !== undefined && (comments[0]?.line ?? 0) <= lastLine(above) + 1;
    const touchesBelow =
      below !== undefined && place === "apart" && firstLine(below) <= (comments.at(-1)?.endLine ?? 0) + 1;
    const looksForward = above === undefined || (touchesBelow && !touchesAbove);
    if (!looksForward) for (const each of lineAbove(next)) commented.add(each);
    if (looksForward || touchesBelow) for (const each of runBelow(next)) commented.add(each);

    const lines = comments.flatMap((comment) => linesOf(comment, isDeclared));
    const written = lines.flatMap((line) => line.claims);
    if (written.length === 0) continue;
    hasHeadings ||= looksForward && written.some((claim) => claim.kind === "value" && claim.manner === "bare");
    const isHeading = looksForward || (touchesBelow && hasHeadings);
    const claims = written.filter((claim) => isMeant(claim, above, paragraph, isHeading));
    const furtherNames = new Set(lines.flatMap(({ claims }) => claims.filter(({ name }) => name !== claims[0]?.name)));
    const words = comments.map(({ text }) => text).join("\n");
    const isHypothesis = HYPOTHESIS.test(words) || GIVES_NIL.test(words) || showsCode(lines);
    const isAboutRunning = place === "inside" && ABORT.test(words);

    for (const claim of claims) {
      if (claim.kind === "error") {
        const pointsDown = claim.looks === "below" && place === "apart" && below !== undefined;
        const isForward = looksForward || pointsDown || (touchesBelow && claim.looks === "forward");
        const near = touchesBelow && claim.looks === "both-ways" ? around : justAbove;
        const covered = (isForward ? runBelow : place === "beside" ? lineAbove : near)(next);
        const expected = isAboutRunning && claim.looks === "both-ways" ? "runtime" : claim.expected;
        // A function aborts when it is called, and not where it is declared.
        const isAboutCalls = place === "inside" && expected === "runtime" && above !== undefined && runsNoCode(above);
        const weighed = { ...claim, expected, ...((isHypothesis || isAboutCalls) && { isTentative: true }) };
        if (covered.length > 0) attributed.expectations.push({ claim: weighed, statements: covered });
      } else if (place !== "inside") {
        const isIntroduced = touchesBelow && firstDeclarations.get(claim.name) === below;
        const neighbours = { above, below: looksForward || touchesBelow ? below : undefined };
        // "`a` is 1, `b` is 2" may sum up all the statements under it.
        const isSummary = touchesBelow && furtherNames.has(claim) && changedBelow(next).has(claim.name ?? "");
        // One line of a longer text that is only a value may be an item of a list.
        const isItem = claim.kind === "value" && claim.manner === "bare" && place === "apart" && lines.length > 1;
        const weighed = isSummary || isItem ? { ...claim, isTentative: true } : claim;
        attributed.observations.push(observationOf(weighed, neighbours, looksForward || isIntroduced, mentionsOf));
      }
    }
  }
  for (const statement of statements) {
    if (!isEquation(statement.node) || commented.has(statement)) continue;
    const { start, end } = statement;
    attributed.observations.push({ claim: { kind: "equation", start, end }, statement, moment: "after" });
  }
  return attributed;
}

function observationOf(
  claim: Observation["claim"],
  { above, below }: Record<"above" | "below", ExampleStatement | undefined>,
  looksForward: boolean,
  mentionsOf: (statement: ExampleStatement) => ReadonlyMap<string, Mention>,
): Observation {
  const { name } = claim;
  if (name === undefined) return { claim, statement: looksForward ? below : above, moment: "after" };
  const effectBelow = below && effectOn(name, below, mentionsOf(below).get(name));
  if (looksForward && effectBelow === "sets") return { claim, statement: below, moment: "after" };
  if (looksForward) return { claim, statement: below, moment: "before", orAfter: effectBelow && below };
  const isOpen = effectBelow && above && !effectOn(name, above, mentionsOf(above).get(name));
  return { claim, statement: above, moment: "after", orAfter: isOpen ? below : undefined };
}

function effectOn(
  name: string,
  statement: ExampleStatement,
  mention: Mention | undefined,
): "sets" | "may-change" | undefined {
  const { declares, node, tokens } = statement;
  if (declares.includes(name)) return "sets";
  if (mention === undefined) return undefined;
  const isTarget = node?.kind === "assignment" ? tokens[0]?.text === name : node?.kind === "swap" && mention.assigned;
  if (isTarget) return "sets";
  return mention.assigned || mention.touched ? "may-change" : undefined;
}

function changedBy(statement: ExampleStatement, mentions: ReadonlyMap<string, Mention>): string[] {
  return [...mentions]
    .filter(([, { assigned, touched }]) => assigned || touched)
    .map(([name]) => name)
    .concat(statement.declares);
}

/** A value with no words is a label where it heads a statement, or where the statement already shows its value. */
function isMeant(claim: Claim, above: ExampleStatement | undefined, { place }: Paragraph, isHeading: boolean): boolean {
  if (claim.kind !== "value") return true;
  if (claim.manner === "bare") return !isHeading && !isOnlyLiteral(above?.node);
  // Anywhere else, `// a = 1` is code that was put out of use.
  if (claim.manner === "assigned" && claim.name !== undefined)
    return place === "beside" && above !== undefined && variableOf(above) === claim.name;
  return true;
}

/** Whether a comment goes on, after an error claim, to show the code that it speaks of. */
function showsCode(lines: readonly Line[]): boolean {
  const first = lines.findIndex(({ claims }) => claims.some(({ kind }) => kind === "error"));
  return first >= 0 && lines.slice(first + 1).some(({ text }) => isCode(text));
}

interface Line {
  readonly text: string;
  readonly claims: readonly Claim[];
}

function linesOf({ text, start }: Token, isDeclared: (name: string) => boolean): Line[] {
  const body = text.startsWith("/*") ? text.replace(/\*\/$/, "") : text;
  return Array.from(body.matchAll(/[^\s/*][^\r\n]*/g), ({ 0: line, index }) => ({
    text: line,
    claims: readClaims(line.trimEnd(), start + index, isDeclared),
  }));
}

function memoized<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const result = results.get(key) ?? compute(key);
    results.set(key, result);
    return result;
  };
}

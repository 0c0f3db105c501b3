import { ABORT, HYPOTHESIS } from "../spellings.ts";
import { type Claim, type ErrorClaim, readClaims } from "./claims.ts";
import { type Mention, mentionsIn } from "./names.ts";
import type { Sequence, Statement } from "./statements.ts";
import type { Token } from "./tokens.ts";

/** A claim about a value, a type or success, and when to test it. */
export interface Observation {
  readonly claim: Exclude<Claim, ErrorClaim>;
  /** What it speaks of; nothing, in an example that is only comments. */
  readonly statement: Statement | undefined;
  readonly moment: "before" | "after";
  /** The statement under the comment, when that may be what makes the claim true. */
  readonly orAfter?: Statement | undefined;
}

/** A claim that at least one of these statements fails. */
export interface Expectation {
  readonly claim: ErrorClaim;
  readonly statements: readonly Statement[];
}

export interface Attributed {
  readonly observations: Observation[];
  readonly expectations: Expectation[];
}

/** Comments on consecutive lines of their own, or one that shares a line with code. */
interface Paragraph {
  readonly comments: Token[];
  /** The index of the first statement that starts after it. */
  readonly next: number;
  readonly place: "inside" | "beside" | "apart";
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
  const mentionsOf = memoized(({ tokens }: Statement) => mentionsIn(tokens));
  const changedBelow = memoized(
    (next: number) =>
      new Set(
        runBelow(next)
          .slice(1)
          .flatMap((each) => changedBy(each, mentionsOf(each))),
      ),
  );
  const firstDeclarations = new Map<string | undefined, Statement>(
    statements.toReversed().flatMap((each) => each.declares.map((name) => [name, each])),
  );
  const attributed: Attributed = { observations: [], expectations: [] };

  for (const { comments, next, place } of paragraphs) {
    const lines = comments.flatMap((comment) => claimsIn(comment, isDeclared));
    const claims = lines.flat();
    if (claims.length === 0) continue;
    const furtherNames = new Set(lines.flatMap((line) => line.filter(({ name }) => name !== line[0]?.name)));
    const [above, below] = [statements[next - 1], statements[next]];
    const touchesAbove = above !== undefined && (comments[0]?.line ?? 0) <= lastLine(above) + 1;
    const touchesBelow =
      below !== undefined && place === "apart" && firstLine(below) <= (comments.at(-1)?.endLine ?? 0) + 1;
    const looksForward = above === undefined || (touchesBelow && !touchesAbove);
    const words = comments.map(({ text }) => text).join("\n");
    const isHypothesis = HYPOTHESIS.test(words);
    const isAboutRunning = place === "inside" && ABORT.test(words);

    for (const claim of claims) {
      if (claim.kind === "error") {
        const isForward = looksForward || (touchesBelow && claim.looks === "forward");
        const near = touchesBelow && claim.looks === "both-ways" ? around : justAbove;
        const covered = (isForward ? runBelow : place === "beside" ? lineAbove : near)(next);
        const expected = isAboutRunning && claim.looks === "both-ways" ? "runtime" : claim.expected;
        const weighed = { ...claim, expected, ...(isHypothesis && { isTentative: true }) };
        if (covered.length > 0) attributed.expectations.push({ claim: weighed, statements: covered });
      } else if (place !== "inside") {
        const isIntroduced = touchesBelow && firstDeclarations.get(claim.name) === below;
        const neighbours = { above, below: looksForward || touchesBelow ? below : undefined };
        // "`a` is 1, `b` is 2" may sum up all the statements under it.
        const isSummary = touchesBelow && furtherNames.has(claim) && changedBelow(next).has(claim.name ?? "");
        const weighed = isSummary ? { ...claim, isTentative: true } : claim;
        attributed.observations.push(observationOf(weighed, neighbours, looksForward || isIntroduced, mentionsOf));
      }
    }
  }
  return attributed;
}

function observationOf(
  claim: Observation["claim"],
  { above, below }: Record<"above" | "below", Statement | undefined>,
  looksForward: boolean,
  mentionsOf: (statement: Statement) => ReadonlyMap<string, Mention>,
): Observation {
  const { name } = claim;
  if (name === undefined) return { claim, statement: looksForward ? below : above, moment: "after" };
  const effectBelow = below && effectOn(name, below, mentionsOf(below).get(name));
  if (looksForward && effectBelow === "sets") return { claim, statement: below, moment: "after" };
  if (looksForward) return { claim, statement: below, moment: "before", orAfter: effectBelow && below };
  const isOpen = effectBelow && above && !effectOn(name, above, mentionsOf(above).get(name));
  return { claim, statement: above, moment: "after", orAfter: isOpen ? below : undefined };
}

function effectOn(name: string, statement: Statement, mention: Mention | undefined): "sets" | "may-change" | undefined {
  const { declares, node, tokens } = statement;
  if (declares.includes(name)) return "sets";
  if (mention === undefined) return undefined;
  const isTarget = node?.kind === "assignment" ? tokens[0]?.text === name : node?.kind === "swap" && mention.assigned;
  if (isTarget) return "sets";
  return mention.assigned || mention.touched ? "may-change" : undefined;
}

function changedBy(statement: Statement, mentions: ReadonlyMap<string, Mention>): string[] {
  return [...mentions]
    .filter(([, { assigned, touched }]) => assigned || touched)
    .map(([name]) => name)
    .concat(statement.declares);
}

function paragraphsOf({ statements, comments }: Sequence): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let next = 0;
  for (const comment of comments) {
    while ((statements[next]?.start ?? Number.POSITIVE_INFINITY) < comment.start) next++;
    const above = statements[next - 1];
    const isBeside = above !== undefined && lastLine(above) === comment.line;
    const place = above !== undefined && comment.start < above.end ? "inside" : isBeside ? "beside" : "apart";
    const last = paragraphs.at(-1);
    const adjoins = last?.next === next && comment.line <= (last.comments.at(-1)?.endLine ?? 0) + 1;
    if (adjoins && place === "apart" && last.place !== "inside" && !startsAnew(last, statements[next], comment)) {
      last.comments.push(comment);
    } else paragraphs.push({ comments: [comment], next, place });
  }
  return paragraphs;
}

/** Whether a line under a statement's own comment is a new paragraph rather than the rest of that comment. */
function startsAnew({ place }: Paragraph, below: Statement | undefined, comment: Token): boolean {
  return place === "beside" && comment.indent <= (below?.tokens[0]?.indent ?? 0);
}

/** The statements from `first` up to the next blank line or comment. */
function runFrom(statements: readonly Statement[], first: number, interrupted: ReadonlySet<number>): Statement[] {
  const run: Statement[] = [];
  for (let index = first, statement = statements[index]; statement; statement = statements[++index]) {
    const previous = run.at(-1);
    if (previous && (interrupted.has(index) || firstLine(statement) > lastLine(previous) + 1)) break;
    run.push(statement);
  }
  return run;
}

/** The statements that share a line with the one before `next`, back to any other comment. */
function lineBefore(statements: readonly Statement[], next: number, interrupted: ReadonlySet<number>): Statement[] {
  const run: Statement[] = [];
  for (let index = next - 1, statement = statements[index]; statement; statement = statements[--index]) {
    const following = run.at(-1);
    if (following && (interrupted.has(index + 1) || lastLine(statement) < firstLine(following))) break;
    run.push(statement);
  }
  return run.reverse();
}

/** Line by line. */
function claimsIn({ text, start }: Token, isDeclared: (name: string) => boolean): Claim[][] {
  const body = text.startsWith("/*") ? text.replace(/\*\/$/, "") : text;
  return Array.from(body.matchAll(/[^\s/*][^\r\n]*/g), ({ 0: line, index }) =>
    readClaims(line.trimEnd(), start + index, isDeclared),
  );
}

function firstLine({ tokens }: Statement): number {
  return tokens[0]?.line ?? 0;
}

function lastLine({ tokens }: Statement): number {
  return tokens.at(-1)?.endLine ?? 0;
}

function memoized<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const result = results.get(key) ?? compute(key);
    results.set(key, result);
    return result;
  };
}

import { abridge, quote } from "../../diagnostics/wording.ts";
import { parseExpression, parseType } from "../../parser/parse.ts";
import type { Observed } from "../../run/submission.ts";
import { sameType } from "../../types/subtyping.ts";
import { unknownIn } from "../../types/types.ts";
import { toNfc } from "../../unicode/nfc.ts";
import { COST } from "../../values/costs.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Described } from "../../values/values.ts";
import type { Observation } from "../reading/attribution.ts";
import { asCadence, isLiteralText, type TypeClaim, type ValueClaim, type Written } from "../reading/claims.ts";
import { hasJoinedLine, isLiteral, loggedBy, variableOf } from "../reading/shapes.ts";
import { phaseOf } from "./error-claims.ts";
import { hasLiteral, isData, isNil, meansLiteral, meanTheSame, sameLiteral, textOf } from "./meaning.ts";
import type { PageState } from "./page-state.ts";
import { type ClaimResult, foremost, type StatementResult } from "./results.ts";
import { rewriteLog, rewriteType, rewriteValue, spellType } from "./rewrite.ts";

const HOLDS: ClaimResult = { kind: "holds" };
const PROSE: ClaimResult = { kind: "prose" };

/**
 * Tests a claim against the present state. `result` is what became of its statement, once that has had its turn,
 * and `left` the left side of an equation.
 */
export function testClaim(
  observation: Observation,
  result: StatementResult | undefined,
  state: PageState,
  left?: string,
): ClaimResult {
  const verdict = judge(observation, result, state, left);
  const { claim, statement } = observation;
  const subject = claim.name ?? statement;
  if (verdict.kind !== "wrong" || !subject) return verdict;
  if (statement && hasJoinedLine(statement)) return { ...verdict, update: undefined };
  const { isStale, whyUnbuilt } = claim.kind === "type" ? {} : state.suspicionOf(subject);
  if (whyUnbuilt) return { kind: "unknown", why: whyUnbuilt };
  if (!isStale) return verdict;
  // The claim may be right, once the statement that failed is mended.
  return {
    ...verdict,
    update: undefined,
    note: "This uses a value that a statement above was to change, and that one failed or ran into the next line.",
  };
}

function judge(
  { claim, statement }: Observation,
  result: StatementResult | undefined,
  state: PageState,
  left: string | undefined,
): ClaimResult {
  if (claim.name === undefined && result?.kind !== "ran" && result?.kind !== "checked") {
    return { kind: "unknown", why: result?.kind === "skipped" ? result.why : {} };
  }
  const name = claim.name ?? (statement && variableOf(statement));
  const given = result && "result" in result ? result.result : undefined;
  const observed = name === undefined ? given : state.workspace.lookup(name);
  const ownWhy = claim.name === undefined && result?.kind === "checked" ? result.why : undefined;
  const why = ownWhy ?? (name === undefined ? undefined : state.whyUnknown(name));
  const subject = name === undefined ? "the result" : quote(name);

  if (claim.kind === "type" && observed && !unknownIn(observed.type)) return testType(claim, observed, subject, state);
  if (why) return { kind: "unknown", why };
  const value = observed?.value;
  switch (claim.kind) {
    case "type":
      return PROSE;
    case "equation": {
      const actual = left === undefined ? "is false" : `is false: the left side is ${left}`;
      const message = `an equation claims to be true, but this one ${actual}`;
      return value === false ? { kind: "wrong", message, actual: "is false", update: undefined } : HOLDS;
    }
    case "success":
      if (claim.admitsNil || loggedBy(statement?.node) || value === undefined || !isNil(value)) return HOLDS;
      return { kind: "wrong", message: `claimed ok, but ${subject} is nil`, actual: "is nil", update: undefined };
    case "value": {
      const isAboutLogs = claim.manner === "printed" && claim.name === undefined && !loggedBy(statement?.node);
      if (isAboutLogs && result?.kind === "ran" && result.logs.length > 0) return testLogs(claim, result.logs);
      return value !== undefined && isData(value) ? testValue(claim, value, subject, state) : PROSE;
    }
  }
}

function testValue(claim: ValueClaim, value: Described, subject: string, state: PageState): ClaimResult {
  const { manner, written } = claim;
  if ((manner !== "stated" || written.isBackticked) && toNfc(written.text) === textOf(value)) return HOLDS;
  // What is printed is text, so people quote it.
  if (manner === "printed" && written.text === `"${formatBriefly(value)}"`) return HOLDS;
  const verdict = compare(written, value, state);
  if (verdict !== "differs") return verdict;
  // Beside a struct or a range, a value with no word to it can only be about a part.
  if (manner === "bare" && !hasLiteral(value)) return PROSE;
  const actual = `is ${formatBriefly(value)}`;
  const message = `claimed ${abridge(written.text)}, but ${subject} ${actual}`;
  return { kind: "wrong", message, actual, update: rewriteValue(claim, value) };
}

function compare(written: Written, value: Described, state: PageState): ClaimResult | "differs" {
  const parsed = parseExpression(asCadence(written.text), { offset: written.start });
  if (parsed.ok && isLiteral(parsed.expression)) return meansLiteral(value, parsed.expression) ? HOLDS : "differs";
  // Text that is no expression can still be a string's contents.
  const notEvaluated = textOf(value) === undefined ? PROSE : "differs";
  if (!parsed.ok) return notEvaluated;

  let verdict: ClaimResult | "differs" = PROSE;
  const claimed = state.preview(parsed.expression, (result, runtime) => {
    if (!isData(result.value)) return;
    verdict = meanTheSame(value, result.value, () => runtime.charge(COST.builtin, written)) ? HOLDS : "differs";
  });
  if (claimed.kind === "skipped") return { kind: "unknown", why: claimed.why };
  return claimed.kind === "failed" && claimed.problems.some((each) => phaseOf(each) === "static")
    ? notEvaluated
    : verdict;
}

/** Of several lines, the claim may be about any. */
function testLogs({ written }: ValueClaim, logs: readonly string[]): ClaimResult {
  const claimed = parseExpression(asCadence(written.text));
  const isClaimed = (log: string): boolean => {
    const logged = parseExpression(log);
    if (log === written.text || log === `"${written.text}"` || written.text === `"${log}"`) return true;
    return claimed.ok && logged.ok && sameLiteral(claimed.expression, logged.expression);
  };
  if (logs.some(isClaimed)) return HOLDS;
  const [log = ""] = logs;
  if (logs.length > 1 || !isLiteralText(log) || !isLiteralText(written.text)) return PROSE;
  const actual = `logs ${abridge(log)}`;
  const update = rewriteLog(written, log);
  return { kind: "wrong", message: `claimed ${abridge(written.text)}, but it ${actual}`, actual, update };
}

function testType(claim: TypeClaim, { type }: Observed, subject: string, state: PageState): ClaimResult {
  const { text, start, isBackticked } = claim.written;
  const actual = spellType(type);
  const bare = (spelled: string): string => spelled.replace(/[\s@]/g, "");
  if (bare(text) === bare(actual)) return HOLDS;
  const parsed = parseType(text, { offset: start });
  const claimed = parsed.ok ? state.workspace.resolveType(parsed.annotation, state.source) : undefined;
  if (claimed && sameType(claimed, type)) return HOLDS;
  if (!claimed) {
    const why = foremost((text.match(/\w+/g) ?? []).map((word) => state.whyUnknown(word)));
    if (why) return { kind: "unknown", why };
    // A capital letter stands for any type, and `InclusiveRange` for any range.
    if (!isBackticked || /\b[A-Z]\b/.test(text) || actual.startsWith(`${text}<`)) return PROSE;
  }
  const has = `has type ${abridge(actual)}`;
  const message = `claimed type ${abridge(text)}, but ${subject} ${has}`;
  return { kind: "wrong", message, actual: has, update: rewriteType(claim, type) };
}

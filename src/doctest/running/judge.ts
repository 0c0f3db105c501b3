import type { Edit } from "../../diagnostics/problem.ts";
import { abridge, quote } from "../../diagnostics/wording.ts";
import { parseExpression, parseType } from "../../parser/parse.ts";
import type { Observed } from "../../project/workspace.ts";
import { sameType } from "../../types/subtyping.ts";
import { toNfc } from "../../unicode/nfc.ts";
import { COST } from "../../values/costs.ts";
import { formatBriefly } from "../../values/format.ts";
import { type Described, withoutSome } from "../../values/values.ts";
import type { Observation } from "../reading/attribution.ts";
import { asCadence, type TypeClaim, type ValueClaim, type Written } from "../reading/claims.ts";
import { isLiteral, loggedBy, variableOf } from "../reading/shapes.ts";
import type { Doubt } from "./ledger.ts";
import { isData, isNil, meansLiteral, meanTheSame } from "./meaning.ts";
import { rewriteType, rewriteValue, spellType } from "./rewrite.ts";
import type { Attempt, Runner } from "./runner.ts";

export type Verdict =
  | { readonly kind: "holds" }
  | { readonly kind: "prose" }
  | { readonly kind: "unknown"; readonly doubt: Doubt }
  | { readonly kind: "wrong"; readonly message: string; readonly actual: string; readonly update: Edit | undefined };

const HOLDS: Verdict = { kind: "holds" };
const PROSE: Verdict = { kind: "prose" };

/** Tests a claim against the present state. `attempt` is what became of its statement, once that has had its turn. */
export function judge({ claim, statement }: Observation, attempt: Attempt | undefined, runner: Runner): Verdict {
  if (claim.name === undefined && attempt?.kind !== "ran" && attempt?.kind !== "checked") {
    return { kind: "unknown", doubt: attempt?.kind === "skipped" ? attempt.doubt : {} };
  }
  const name = claim.name ?? (statement && variableOf(statement));
  const result = attempt && "result" in attempt ? attempt.result : undefined;
  const observed = name === undefined ? result : runner.workspace.lookup(name);
  const ownDoubt = claim.name === undefined && attempt?.kind === "checked" ? attempt.doubt : undefined;
  const doubt = ownDoubt ?? runner.ledger.doubtAbout(name === undefined ? [] : [name]);
  const subject = name === undefined ? "the result" : quote(name);

  if (claim.kind === "type" && observed) return judgeType(claim, observed, subject, runner);
  if (doubt) return { kind: "unknown", doubt };
  const value = observed?.value;
  if (claim.kind === "equation") {
    const message = "an equation claims to be true, but this one is false";
    return value === false ? { kind: "wrong", message, actual: "is false", update: undefined } : HOLDS;
  }
  if (claim.kind === "success") {
    if (claim.admitsNil || loggedBy(statement?.node) || value === undefined || !isNil(value)) return HOLDS;
    return { kind: "wrong", message: `claimed ok, but ${subject} is nil`, actual: "is nil", update: undefined };
  }
  return claim.kind === "value" && value !== undefined && isData(value)
    ? judgeValue(claim, value, subject, runner)
    : PROSE;
}

function judgeValue(claim: ValueClaim, value: Described, subject: string, runner: Runner): Verdict {
  if (claim.manner !== "stated" && toNfc(claim.written.text) === withoutSome(value)) return HOLDS;
  const verdict = compare(claim.written, value, runner);
  if (verdict !== "differs") return verdict;
  const actual = `is ${formatBriefly(value)}`;
  const message = `claimed ${abridge(claim.written.text)}, but ${subject} ${actual}`;
  return { kind: "wrong", message, actual, update: rewriteValue(claim, value) };
}

function compare(written: Written, value: Described, { source, workspace, ledger }: Runner): Verdict | "differs" {
  const inner = withoutSome(value);
  if (written.isBackticked && toNfc(written.text) === inner) return HOLDS;
  const parsed = parseExpression(asCadence(written.text), { offset: written.start });
  if (parsed.ok && isLiteral(parsed.expression)) return meansLiteral(value, parsed.expression) ? HOLDS : "differs";
  // Text that is no expression can still be a string's contents.
  const notEvaluated = typeof inner === "string" ? "differs" : PROSE;
  if (!parsed.ok) return notEvaluated;

  const doubt = ledger.doubtAbout(written.text.match(/\w+/g) ?? []);
  if (doubt) return { kind: "unknown", doubt };
  let verdict: Verdict | "differs" = PROSE;
  const { start, end } = written;
  const { outcome } = workspace.submit([{ kind: "expression", start, end, expression: parsed.expression }], {
    source,
    keep: false,
    onResult: ({ value: claimed }, runtime) => {
      if (!isData(claimed)) return;
      verdict = meanTheSame(value, claimed, () => runtime.charge(COST.builtin, written)) ? HOLDS : "differs";
    },
  });
  return outcome === "type-error" ? notEvaluated : verdict;
}

function judgeType(claim: TypeClaim, { type }: Observed, subject: string, runner: Runner): Verdict {
  const { text, start, isBackticked } = claim.written;
  const actual = spellType(type);
  const bare = (spelled: string): string => spelled.replace(/[\s@]/g, "");
  if (bare(text) === bare(actual)) return HOLDS;
  const parsed = parseType(text, { offset: start });
  const claimed = parsed.ok ? runner.workspace.resolveType(parsed.annotation, runner.source) : undefined;
  if (claimed && sameType(claimed, type)) return HOLDS;
  if (!claimed) {
    const doubt = runner.ledger.doubtAbout(text.match(/\w+/g) ?? []);
    if (doubt) return { kind: "unknown", doubt };
    // A capital letter stands for any type, and `InclusiveRange` for any range.
    if (!isBackticked || /\b[A-Z]\b/.test(text) || actual.startsWith(`${text}<`)) return PROSE;
  }
  const has = `has type ${abridge(actual)}`;
  const message = `claimed type ${abridge(text)}, but ${subject} ${has}`;
  return { kind: "wrong", message, actual: has, update: rewriteType(claim, type) };
}

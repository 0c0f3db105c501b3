import type { Code } from "../diagnostics/codes.ts";
import { MAX_CALL_DEPTH } from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";

// Tests search Cadence's own messages, whose words are not cadnum's.

export interface CadenceMessage {
  /** What follows `error: `. */
  readonly text: string;
  /** If not, `text` is only a likely part of the message, and what it lacks may be there all the same. */
  readonly isWhole: boolean;
}

/** For an abort that has no `phrase`. */
const WHOLE: Partial<Record<Code, string>> = {
  overflow: "overflow",
  underflow: "underflow",
  "division-by-zero": "division by zero",
  "negative-shift": "negative shift",
  "force-nil": "unexpectedly found nil while forcing an Optional value",
  "mutated-during-iteration": "resource container modified during iteration",
  "invalidated-reference": "referenced resource has been moved or destroyed after taking the reference",
};

/** One code of ours may cover several of Cadence's errors. This is what they share, or else the commonest. */
const PART: Partial<Record<Code, string>> = {
  "assertion-failed": "assertion failed",
  "invalid-range": "InclusiveRange construction failed",
  "invalid-borrow": "cannot create",
  "wrong-element": "invalid container update: expected a subtype of",
  "not-exportable": "cannot be exported",

  "type-mismatch": "mismatched types",
  "literal-out-of-range": "literal out of range",
  "literal-too-precise": "fixed-point literal scale out of range",
  "invalid-operand": "cannot apply",
  "not-declared": "cannot find variable in this scope",
  "unknown-member": "has no member",
  redeclaration: "cannot redeclare",
  "invalid-assignment": "cannot assign to",
  "argument-count": "arguments",
  "argument-label": "argument label",
  "missing-return": "missing return statement",
  unreachable: "unreachable statement",
  "impure-view": "impure operation performed in view context",
  "invalid-control-flow": "invalid control statement placement",
  "cannot-infer": "cannot infer type",
  "resource-moved": "use of previously",
  "resource-lost": "loss of resource",
  "access-denied": "cannot access",
  "invalid-conformance": "does not conform to",
  "uninitialized-field": "missing initializ",
  "invalid-reference": "invalid reference: referenced resource may have been moved or destroyed",
  "invalid-argument": "invalid argument at index",
  "missing-access": "missing access modifier",
};

/** What Cadence prints for a problem of ours. */
export function cadenceMessage(problem: Problem): CadenceMessage {
  const whole = wholeMessage(problem);
  return { text: whole ?? PART[problem.code] ?? "", isWhole: whole !== undefined && !problem.isPhrasePartial };
}

function wholeMessage({ code, phrase, stage, said, limit }: Problem): string | undefined {
  if (phrase !== undefined) return phrase;
  if (limit === "call-depth") return `call stack limit exceeded: ${MAX_CALL_DEPTH}`;
  if (said === undefined) return WHOLE[code];
  if (code === "panic") return `panic: ${said}`;
  return `${stage ? `${stage}-condition` : "assertion"} failed${said && `: ${said}`}`;
}

import type { Code } from "../../diagnostics/codes.ts";
import type { Span } from "../../diagnostics/span.ts";
import { parseExpression } from "../../parser/parse.ts";
import type { Manner } from "../spellings.ts";
import { isLiteral } from "./shapes.ts";

export type Claim = ValueClaim | TypeClaim | SuccessClaim | EquationClaim | ErrorClaim;

/** A value or a type as written. Its span leaves out any backticks. */
export interface Written extends Span {
  readonly text: string;
  readonly isBackticked: boolean;
}

interface Assertion extends Span {
  /** It has a condition, or may mean something else. So it counts when it holds, and is prose when it does not. */
  readonly isTentative?: boolean;
}

export interface ValueClaim extends Assertion {
  readonly kind: "value";
  readonly name: string | undefined;
  readonly written: Written;
  /** Whether the value is all there is to it, as in `// nil`. */
  readonly isAlone: boolean;
  readonly manner: Manner;
}

/** A statement that is only an `==`, and has no comment, claims to be true. Its span is the statement's. */
export interface EquationClaim extends Assertion {
  readonly kind: "equation";
  readonly name?: undefined;
}

export interface TypeClaim extends Assertion {
  readonly kind: "type";
  readonly name: string | undefined;
  readonly written: Written;
}

export interface SuccessClaim extends Assertion {
  readonly kind: "success";
  readonly admitsNil: boolean;
  readonly name?: undefined;
}

export interface ErrorClaim extends Assertion {
  readonly kind: "error";
  readonly name?: undefined;
  readonly expected: "static" | "runtime" | "any" | Code;
  /** Which statement it speaks of, between two with no blank line. `below` holds across a blank line too. */
  readonly looks: "back" | "forward" | "below" | "both-ways";
}

/** Spells `True`, and each typographic minus sign outside a string, as Cadence does. No offset changes. */
export function asCadence(text: string): string {
  if (/^(?:true|false|nil)$/i.test(text)) return text.toLowerCase();
  let isInString = false;
  return text.replace(/\\.|["−]/g, (match) => {
    if (match === '"') isInString = !isInString;
    return match === "−" && !isInString ? "-" : match;
  });
}

export function isLiteralText(text: string): boolean {
  const parsed = parseExpression(asCadence(text));
  return parsed.ok && isLiteral(parsed.expression);
}

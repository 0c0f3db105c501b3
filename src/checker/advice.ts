import type { Edit, Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { checkLiteral, type Literal, literalWraps } from "../numbers/literal.ts";
import { containsRange, type NumberType } from "../numbers/table.ts";
import type { Expression, ExpressionOf } from "./tree.ts";
import type { NumberSupertype } from "./types.ts";

// The pieces from which messages build a fix in the user's own code.

export type Advice = Pick<Problem, "help" | "fix">;

/** Advice to replace a span. `help` is given the new code, quoted. */
export function suggest({ start, end }: Span, text: string, help: (code: string) => string): Advice {
  return suggestEdits([{ start, end, text }], text, help);
}

export function suggestEdits(edits: readonly Edit[], shown: string, help: (code: string) => string): Advice {
  return { help: help(quote(shown)), fix: { title: `Write ${quote(shown)}`, edits } };
}

/** An expression's text, in parentheses unless `.`, `!` or `as` would apply to the whole of it anyway. */
export function asOperand(node: Expression, text: string): string {
  const tight = ["variable", "call", "builtin", "index", "conversion", "force", "array", "constant"];
  return tight.includes(node.kind) ? text : `(${text})`;
}

export function literalFits(type: NumberType, literal: Literal): boolean {
  return checkLiteral(type, literal) === "fits" && !literalWraps(type, literal);
}

/** The same number, spelled so that it can take this type: `7.0` for `7`. `undefined` if it cannot. */
export function respellLiteral(
  { written }: ExpressionOf<"literal">,
  text: string,
  type: NumberType,
): string | undefined {
  const { negative, digits, places, base } = written;
  if (places > 0 === type.places > 0) return literalFits(type, written) ? text : undefined;
  if (places === 0) {
    if (!literalFits(type, { negative, digits: digits * 10n, places: 1 })) return undefined;
    return base === 10 && /\d$/.test(text) ? `${text}.0` : `${negative ? "-" : ""}${digits}.0`;
  }
  const scale = 10n ** BigInt(places);
  if (digits % scale !== 0n || !literalFits(type, written)) return undefined;
  return `${negative && digits > 0n ? "-" : ""}${digits / scale}`;
}

/** What converting may do to a value, as a sentence. */
export function conversionRisk(from: NumberType | NumberSupertype, to: NumberType): string {
  const risks = [];
  if (from.kind === "supertype" || !containsRange(to, from)) {
    risks.push(`${to.wraps ? "wraps around" : "aborts"} if the value does not fit`);
  }
  if (from.kind === "number" && from.places > to.places) {
    risks.push(to.places === 0 ? "drops the fraction" : `drops the digits past ${to.places} places`);
  }
  return risks.length > 0 ? `That ${risks.join(", and ")}.` : "That loses nothing.";
}

import { applyEdits, type Edit, Harm, type Problem, type Remedy } from "../../diagnostics/problem.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote, quoteWhole } from "../../diagnostics/wording.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import { literalFits } from "../../numbers/literal.ts";
import { containsRange, NUMBER_TYPES, type NumberType, UFIX64 } from "../../numbers/table.ts";
import { describeRange } from "../../numbers/text.ts";
import type { NumberLiteral } from "../../parser/ast.ts";
import type { NumberSupertype } from "../../types/types.ts";
import { isNumeric, withoutOptionals } from "../../types/types.ts";
import type { Expression, ExpressionOf } from "../tree.ts";

// The pieces from which messages build a fix in the user's own code.

export type Advice = Pick<Problem, "help" | "remedies">;

/** Advice to replace a span, whose help holds even if the checker refuses the result. `help` is given the new code, quoted. */
export function suggest(span: Span, text: string, help: (code: string) => string): Advice {
  return suggestEdits([{ start: span.start, end: span.end, text }], text, help);
}

export function suggestEdits(edits: readonly Edit[], shown: string, help: (code: string) => string): Advice {
  const only = remedy(Harm.none, edits, shown, help);
  return { help: only.help, remedies: () => [only] };
}

export function remedy(harm: Harm, edits: readonly Edit[], shown: string, help: (code: string) => string): Remedy {
  return { harm, help: help(quoteWhole(shown)), fix: { title: `Write ${quote(shown)}`, edits } };
}

/** A remedy that puts `text` in the place of a span. */
export function replacing(harm: Harm, { start, end }: Span, text: string, help: (code: string) => string): Remedy {
  return remedy(harm, [{ start, end, text }], text, help);
}

/** An expression's text, in parentheses unless `.`, `!` or `as` would apply to the whole of it anyway. */
export function asOperand(node: Expression, text: string): string {
  const tight = [
    "variable",
    "call",
    "builtin",
    "index",
    "conversion",
    "force",
    "array",
    "constant",
    "field",
    "method",
    "construction",
    "case",
    "contract",
  ];
  return tight.includes(node.kind) ? text : `(${text})`;
}

/** The same number, spelled so that it can take this type: `7.0` for `7`. `undefined` if it cannot. */
export function respellLiteral(written: NumberLiteral, text: string, type: NumberType): string | undefined {
  const { negative, digits, places, base } = written;
  if (places > 0 === type.places > 0) return literalFits(type, written) ? text : undefined;
  if (places === 0) {
    if (!literalFits(type, { negative, digits: digits * 10n, places: 1 })) return undefined;
    return base === 10 && /\d$/.test(text) ? `${text}.0` : `${negative ? "-" : ""}${digits}.0`;
  }
  const scale = powerOfTen(places);
  if (digits % scale !== 0n || !literalFits(type, written)) return undefined;
  return `${negative && digits > 0n ? "-" : ""}${digits / scale}`;
}

/** Longer expressions are not taken apart. */
const LONGEST_REWRITE = 200;

/**
 * An expression, converted to `type`. Converting the result of an integer division would come too late for its
 * fraction, so there each operand is converted: `1.0 / 3.0` for `1 / 3`.
 */
export function convertedText(source: Pick<SourceMap, "slice">, node: Expression, type: NumberType): string {
  const text = source.slice(node.start, node.end);
  if (type.places === 0 || text.length > LONGEST_REWRITE || !dividesIntegers(node)) return `${type.name}(${text})`;
  const edits = termsOf(node).map((term, index) => {
    const written = source.slice(term.start, term.end);
    const literal = term.kind === "literal" ? respellLiteral(term.written, written, type) : undefined;
    const typed = literal && index === 0 && type !== UFIX64 ? `(${literal} as ${type.name})` : literal;
    return { start: term.start - node.start, end: term.end - node.start, text: typed ?? `${type.name}(${written})` };
  });
  return applyEdits(text, edits);
}

function isIntegerArithmetic(node: Expression): node is ExpressionOf<"arithmetic"> {
  return node.kind === "arithmetic" && node.type.places === 0 && "+-*/".includes(node.operator);
}

function dividesIntegers(node: Expression): boolean {
  return (
    isIntegerArithmetic(node) && (node.operator === "/" || dividesIntegers(node.left) || dividesIntegers(node.right))
  );
}

function termsOf(node: Expression): Expression[] {
  return isIntegerArithmetic(node) ? [...termsOf(node.left), ...termsOf(node.right)] : [node];
}

/** What converting may do to a value, as a sentence. It follows from the two ranges, and so holds for every value. */
export function conversionRisk(from: NumberType | NumberSupertype, to: NumberType, rounds = false): string {
  const risks = [];
  if (from.kind === "supertype" || !containsRange(to, from)) {
    risks.push(`${to.wraps ? "wraps around" : "aborts"} unless the value is ${describeRange(to)}`);
  }
  const sources = from.kind === "number" ? [from] : NUMBER_TYPES.filter(from.includes);
  if (sources.some(({ places }) => places > to.places)) {
    const lost = to.places === 0 ? "the fraction" : `the digits past ${to.places} places`;
    risks.push(`${rounds ? "rounds off" : "drops"} ${lost}`);
  }
  return risks.length > 0 ? `That ${risks.join(", and ")}.` : "That loses nothing.";
}

/** For a run-time cast from one number type to another, which tests and never converts. */
export function convertingInstead(sources: Pick<SourceMap, "text">, node: ExpressionOf<"cast">): Remedy[] {
  const { operand, target } = node;
  const to = withoutOptionals(target);
  if (to.kind !== "number" || !isNumeric(operand.type)) return [];
  const text = sources.text(operand);
  const literal = operand.kind === "literal" ? respellLiteral(operand.written, text, to) : undefined;
  if (literal !== undefined)
    return [
      replacing(
        Harm.none,
        node,
        `${literal} as ${to.name}`,
        (code) => `give the literal its type with \`as\`: ${code}`,
      ),
    ];
  const converting = replacing(Harm.mayAbort, node, `${to.name}(${text})`, (code) => `convert it: ${code}`);
  return [{ ...converting, risk: conversionRisk(operand.type, to) }];
}

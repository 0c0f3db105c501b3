// The ways to write a formula in Cadence, the plainest first. None is trusted: the gate runs each before it is offered.

import { type Edit, Harm, type Problem, type Remedy } from "../../diagnostics/problem.ts";
import { quote, quoteWhole } from "../../diagnostics/wording.ts";
import { scan } from "../../lexer/scan.ts";
import { holds } from "../../numbers/exact.ts";
import { INT, NUMBER_TYPES, type NumberType } from "../../numbers/table.ts";
import type { Outline } from "../outline.ts";
import { calledWith, enclosed, inputPiece, type Piece } from "./code.ts";
import { exactValueOf, type Formula, isComparisonTerm, termsIn } from "./formula.ts";
import { inIntegers } from "./in-integers.ts";
import { inOneType } from "./in-one-type.ts";
import type { KnownInputs } from "./known-inputs.ts";
import type { ResultType } from "./result-types.ts";
import { resultTypesFor } from "./result-types.ts";
import { storedIn } from "./samples.ts";
import { scaledInTwoParts } from "./scaling.ts";
import { INLINE_UNITS, type UnitConversions, UnitFunctions } from "./units.ts";
import { wantedType } from "./wanted.ts";

/** Code for a whole formula, and what to say before it. */
interface Draft {
  readonly piece: Piece | undefined;
  readonly lead: string;
  readonly functions?: UnitFunctions;
}

export function rewritesOf(outline: Outline, formula: Formula, knownInputs: KnownInputs, problem: Problem): Remedy[] {
  const { root, term, lossy } = formula;
  const written = outline.sources.text(root);
  const result = exactValueOf(term, knownInputs.certain);
  const isOfUse = ({ type }: ResultType): boolean =>
    result === undefined ||
    (holds(type, result) && (problem.code !== "truncates-to-zero" || storedIn(type, result) !== 0n));
  const drafts = isComparisonTerm(term)
    ? [{ harm: Harm.mayAbort, drafts: comparisons(outline, formula) }]
    : resultTypesFor(formula, knownInputs, !outline.isFaulty(root))
        .filter(isOfUse)
        .map(({ type, harm }) => ({ harm, drafts: computations(outline, formula, type) }));
  const name = lossy && quote(outline.sources.text(lossy));
  const because =
    lossy?.kind === "conversion"
      ? "drops digits, so leave that conversion out"
      : "has lost its fraction already, so start from its operands";
  const cause = name ? `${name} ${because}, and ` : "";
  const comments = commentsIn(written);
  const seen = new Set([written]);
  return drafts.flatMap(({ harm, drafts }) =>
    drafts.flatMap(({ piece, lead, functions }): Remedy[] => {
      const text = piece && (bindsTightly(outline, formula) ? enclosed(piece) : piece.text) + comments;
      if (text === undefined || seen.has(text)) return [];
      seen.add(text);
      const declared = functions?.declarations();
      const edits: Edit[] = [...(declared ? [declared.edit] : []), { start: root.start, end: root.end, text }];
      const help = `${cause}${lead}${quoteWhole(text)}`;
      return [
        {
          harm,
          help,
          replaces: root,
          postscript: declared?.shown,
          fix: { title: `Write ${quote(text)}`, edits },
          mustRun: true,
        },
      ];
    }),
  );
}

/**
 * The comments in some code, so that a rewrite loses none. Each becomes a block comment, since code may follow on the
 * line.
 */
function commentsIn(code: string): string {
  const comments = scan(code).flatMap(({ kind, start, end }) => (kind === "comment" ? code.slice(start, end) : []));
  return comments
    .map((comment) => (comment.startsWith("//") ? ` /*${comment.slice(2).trimEnd()} */` : ` ${comment}`))
    .join("");
}

function computations(outline: Outline, formula: Formula, type: NumberType): Draft[] {
  const { term, inputs } = formula;
  const places = Math.max(type.places, ...inputs.map((input) => input.type.places));
  const inResult = (piece: Piece | undefined, used: NumberType): Piece | undefined =>
    piece && (used === type ? piece : calledWith(type.name, piece));
  const hasFraction = termsIn(term).some((part) => part.kind === "number" && part.isFixed);
  const asFraction = (used: NumberType): Piece => inIntegers(term, 1n, used, inputPiece);
  const plain = (used: NumberType): Piece | undefined =>
    places === 0 && hasFraction ? asFraction(used) : inOneType(term, used, used === type && expectsType(formula));
  const write = places === 0 && hasFraction ? "keep to integers, and divide last: " : "write ";
  const wider = workingTypes(formula, type, places);
  const drafts: Draft[] = [
    { lead: write, piece: places === type.places ? plain(type) : undefined },
    { lead: "scale the whole part and the fraction apart: ", piece: scaledInTwoParts(formula, type) },
    ...wider.map((used) => ({ lead: `compute in ${used.name}: `, piece: inResult(plain(used), used) })),
  ];
  if (places === 0) return drafts;
  const inUnits = (units: UnitConversions): Piece | undefined => {
    const piece = inIntegers(term, type.scale, INT, (input) => units.toUnits(input.type, inputPiece(input)));
    return type.places > 0 ? units.fromUnits(type, piece) : inResult(piece, INT);
  };
  return [...drafts, ...draftsInUnits(outline, formula, inUnits)];
}

function comparisons(outline: Outline, formula: Formula): Draft[] {
  const { term, inputs } = formula;
  const places = Math.max(0, ...inputs.map(({ type }) => type.places));
  const own = inputs.map(({ type }) => type).filter((type) => type.places === places);
  const inUnits = (units: UnitConversions): Piece =>
    inIntegers(term, 1n, INT, (input) => units.toUnits(input.type, inputPiece(input)));
  const plain = [...new Set(own)].map((type) => ({ lead: "write ", piece: inOneType(term, type, false) }));
  return [...plain, ...draftsInUnits(outline, formula, inUnits)];
}

/** With small functions, and else with their bodies in line. */
function draftsInUnits(
  outline: Outline,
  { root }: Formula,
  write: (units: UnitConversions) => Piece | undefined,
): Draft[] {
  const lead = "compute in Int, on counts of the smallest unit: ";
  const functions = UnitFunctions.around(outline, root);
  return [...(functions ? [{ lead, piece: write(functions), functions }] : []), { lead, piece: write(INLINE_UNITS) }];
}

/** Other types to compute in: one with the inputs' own places, one twice as wide, and for integers `Int`. */
function workingTypes({ inputs }: Formula, result: NumberType, places: number): NumberType[] {
  const types = [result, ...inputs.map(({ type }) => type)];
  const isSigned = types.some(({ signed, bits }) => signed && (bits !== undefined || places === 0));
  const ofSign = NUMBER_TYPES.filter((type) => type.signed === isSigned && !type.wraps && type !== result);
  if (places > 0) return ofSign.filter((type) => type.places >= places);
  const bits = Math.max(...types.map((type) => type.bits ?? Infinity));
  return [...ofSign.filter((type) => type.places === 0 && type.bits === 2 * bits), INT];
}

/** Whether its place gives a literal its type, as an annotation does and the other operand of an operator may not. */
function expectsType({ root, parent }: Formula): boolean {
  return parent !== undefined && !("operator" in parent) && wantedType(root, parent) !== undefined;
}

/** Whether an operator beside it would take only a part of a sum. */
function bindsTightly({ sources }: Outline, { root, parent }: Formula): boolean {
  if (sources.slice(root.start - 1, root.start) === "(" && sources.slice(root.end, root.end + 1) === ")") return false;
  switch (parent?.kind) {
    case "builtin":
      return parent.receiver === root;
    case "unknown":
    case "arithmetic":
      return (
        /^[*/%]$/.test(parent.operator ?? "") || (/^[+-]$/.test(parent.operator ?? "") && parent.start < root.start)
      );
    case "negate":
    case "force":
    case "cast":
    case "borrow":
      return true;
    default:
      return false;
  }
}

import { Harm } from "../../diagnostics/problem.ts";
import { holds } from "../../numbers/exact.ts";
import { FIX64, INT, type NumberType, numberType, UFIX64, UINT256 } from "../../numbers/table.ts";
import { exactValueOf, type Formula, factorsOfTerm, type Term, termsIn } from "./formula.ts";
import type { KnownInputs } from "./known-inputs.ts";
import { coefficientOf } from "./scaling.ts";

/** A type for a formula's result, and how its rewrites rank among the other remedies before any is run. */
export interface ResultType {
  readonly type: NumberType;
  readonly harm: Harm;
}

const FIXED_POINT_TYPES = [UFIX64, FIX64, numberType("UFix128"), numberType("Fix128")];
/** How many result types are tried, where the place demands none. */
const MOST_TYPES = 3;
/** A factor from here on makes an integer of an amount, as 100 makes cents of it. */
const LEAST_SCALE = 100n;

/** The likeliest first. A formula that the checker accepts keeps its type. */
export function resultTypesFor(formula: Formula, knownInputs: KnownInputs, isWellTyped: boolean): ResultType[] {
  const { root, wanted, term } = formula;
  const places = Math.max(0, ...termsIn(term).map(placesOf));
  const rank = (type: NumberType, harm: Harm): ResultType[] => {
    if (type.places > 0 || places === 0) return [{ type, harm: type.places < places ? Harm.altersValue : harm }];
    if (staysWhole(term, type, knownInputs) && !(type === INT && accumulates(formula)))
      return [{ type, harm: Harm.none }];
    // A running total would lose its fraction on every turn, and end up anywhere.
    return accumulates(formula) ? [] : [{ type, harm: Harm.altersValue }];
  };
  const own = wanted ?? (root.type.kind === "number" ? root.type : undefined);
  const results = knownInputs.likely.flatMap((values) => exactValueOf(term, values) ?? []);
  const suits = (type: NumberType): boolean => results.every((result) => holds(type, result));
  if (own && (wanted || isWellTyped || suits(own))) return rank(own, Harm.mayAbort);
  const types = naturalTypes(formula, places, knownInputs).filter(suits).slice(0, MOST_TYPES);
  const ranked = types.flatMap((type) => rank(type, Harm.mayAbort));
  // A later type must not overtake an earlier one.
  return ranked.map((each, position) =>
    position > 0 && each.harm === Harm.none ? { ...each, harm: Harm.altersValue } : each,
  );
}

function naturalTypes({ inputs, term }: Formula, places: number, knownInputs: KnownInputs): NumberType[] {
  const integers = inputs.map(({ type }) => type).filter((type) => type.places === 0);
  const widest = integers.toSorted((a, b) => (b.bits ?? 0) - (a.bits ?? 0)).slice(0, 1);
  const amounts = widest.filter((type) => (type.bits ?? 0) >= 128 && staysWhole(term, type, knownInputs));
  const isSigned = inputs.some(({ type }) => type.signed && type.bits !== undefined);
  const hasFraction = places > 0 && holds(UFIX64, coefficientOf(term, knownInputs.settings));
  const fixed = FIXED_POINT_TYPES.filter((type) => hasFraction && type.places >= places && (type.signed || !isSigned));
  return [...new Set([...amounts, ...fixed, ...widest, ...(isSigned ? [] : [UINT256]), INT])];
}

function placesOf(term: Term): number {
  if (term.kind === "input") return term.input.type.places;
  if (term.kind !== "number" || !term.isFixed) return 0;
  return (term.value.numerator * UFIX64.scale) % term.value.denominator === 0n ? UFIX64.places : 24;
}

/** Whether the formula gives an amount in the smallest units of a token, where a fraction means nothing. */
function staysWhole(term: Term, type: NumberType, knownInputs: KnownInputs): boolean {
  if (termsIn(term).every((part) => placesOf(part) === 0)) return true;
  if (term.kind !== "operation") return false;
  if (term.operator === "+" || term.operator === "-")
    return staysWhole(term.left, type, knownInputs) && staysWhole(term.right, type, knownInputs);
  const { above, below } = factorsOfTerm(term);
  const { numerator, denominator } = coefficientOf(term, knownInputs.settings);
  const count = (factors: Term[]): number =>
    factors.filter((factor) => termsIn(factor).some((part) => part.kind === "input" && part.input.type === type))
      .length;
  const isScaledDown = numerator * 1_000_000n <= denominator;
  const isAmount = (type.bits ?? Infinity) >= 32 && count(above) > count(below) && !isScaledDown;
  return isAmount || numerator >= denominator * LEAST_SCALE;
}

function accumulates({ parent, inputs }: Formula): boolean {
  const target = parent?.kind === "assignment" ? parent.target : undefined;
  return inputs.some(
    ({ node }) => node.kind === "variable" && target?.kind === "variable" && node.variable === target.variable,
  );
}

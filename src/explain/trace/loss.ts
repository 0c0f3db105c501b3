import type { BuiltinId } from "../../checker/builtins/builtins.ts";
import type { Expression } from "../../checker/tree.ts";
import type { NumberOperator } from "../../numbers/arithmetic.ts";
import { type Exact, exactMultiplyDivide, exactResult, exactValue, formatExact } from "../../numbers/exact.ts";
import { magnitude, powerOfTen } from "../../numbers/integers.ts";
import { exp, ln, ONE } from "../../numbers/real.ts";
import { fits, type NumberType } from "../../numbers/table.ts";
import { type Described, Tagged, withoutSome } from "../../values/values.ts";
import type { Loss, LossKind } from "../explanation.ts";

/** An operation's result set beside the exact one. */
export interface Deviation {
  readonly kind: LossKind;
  readonly result: Tagged;
  /** `undefined` if it is too large to be worth building. */
  readonly exact: Exact | undefined;
  /** The exact result less the actual one, in steps of the result's type, times `exact.denominator`. */
  readonly gap: bigint;
}

/** Gives `undefined` for a run whose result is exact. */
export type LossMeter = (operands: readonly Described[], result: Described) => Deviation | undefined;

type Numbers = readonly [Tagged, Tagged, Tagged];

/** How many digits past its type's last are shown of an exact result. Twice as many are worked out of a power. */
const EXTRA_PLACES = 8;
/** A shift by more leaves nothing of any sized type. */
const MAX_EXACT_SHIFT = 256n;

const SATURATING = new Map<BuiltinId, NumberOperator>([
  ["number.saturatingAdd", "+"],
  ["number.saturatingSubtract", "-"],
  ["number.saturatingMultiply", "*"],
  ["number.saturatingDivide", "/"],
]);

/** `undefined` for an operation that is always exact, so that a loop pays nothing for it. */
export function lossMeterFor(node: Expression): LossMeter | undefined {
  if (node.kind === "conversion") return lossMeter(([from]) => exactValue(from.type, from.value), 1);
  if (node.kind === "arithmetic") {
    const { type, operator } = node;
    if (operator === "<<") return type.bits === undefined ? undefined : shiftLoss;
    const divides = operator === "/" || (operator === "*" && type.places > 0);
    const wraps = type.wraps && "+-*".includes(operator);
    return divides || wraps ? lossMeter(([a, b]) => exactResult(type, operator, a.value, b.value)) : undefined;
  }
  if (node.kind !== "builtin") return undefined;
  if (node.id === "number.pow") return lossMeter(([base, exponent]) => finePower(base, exponent), "nearest");
  if (node.id === "number.multiplyDivide")
    return lossMeter(([a, b, c]) => exactMultiplyDivide(a.type, a.value, b.value, c.value), 3);
  const operator = SATURATING.get(node.id);
  return operator && lossMeter(([a, b]) => exactResult(a.type, operator, a.value, b.value));
}

/** `rule` is the index of the operand that may name a rounding rule, or says that the operation always rounds. */
function lossMeter(exactOf: (numbers: Numbers) => Exact | undefined, rule?: number | "nearest"): LossMeter {
  return (operands, given) => {
    // With `?.`, the receiver and the result come in optionals, or as nil.
    const result = withoutSome(given);
    if (!(result instanceof Tagged)) return undefined;
    const exact = exactOf((given === result ? operands : operands.map(withoutSome)) as Numbers);
    if (exact === undefined) return undefined;
    const { type, value } = result;
    const gap = exact.numerator * type.scale - value * exact.denominator;
    if (gap === 0n) return undefined;
    if (magnitude(gap) >= exact.denominator) return { kind: type.wraps ? "wrapped" : "saturated", result, exact, gap };
    const grew = gap < 0n !== exact.numerator < 0n;
    const rounds = grew || rule === "nearest" || (rule !== undefined && namesRounding(operands[rule]));
    return { kind: rounds ? "rounded" : "truncated", result, exact, gap };
  };
}

function namesRounding(operand: Described | undefined): boolean {
  return typeof operand === "object" && operand.kind === "rule" && operand.rule !== "towardZero";
}

function shiftLoss(operands: readonly Described[], given: Described): Deviation | undefined {
  const [{ value }, { value: count }] = operands as Numbers;
  const result = given as Tagged;
  const shifted = count <= MAX_EXACT_SHIFT ? value << count : undefined;
  if (value === 0n || shifted === result.value) return undefined;
  return {
    kind: "shifted-out",
    result,
    exact: shifted === undefined ? undefined : exactValue(result.type, shifted),
    gap: 0n,
  };
}

/** Most powers are irrational, so this is the power to well past the digits that are shown. */
function finePower({ type, value: base }: Tagged, { value: exponent }: Tagged): Exact | undefined {
  if (base === 0n) return undefined;
  const denominator = powerOfTen(type.places + 2 * EXTRA_PLACES);
  const logarithm = (ln(base, type.scale) * exponent) / type.scale;
  const numerator = logarithm < -100n * ONE ? 0n : (exp(logarithm) * denominator + ONE / 2n) / ONE;
  // However small, the power is not zero.
  return { numerator: numerator === 0n ? 1n : numerator, denominator };
}

export function dropsDigits({ kind }: Deviation): boolean {
  return kind === "truncated" || kind === "rounded";
}

export function showExact(exact: Exact, type: NumberType, extraPlaces = EXTRA_PLACES): string {
  return formatExact(exact, type.places + extraPlaces);
}

export function describeLoss(deviation: Deviation, from: NumberType | undefined): Loss {
  const { kind, exact, gap, result } = deviation;
  const { type } = result;
  const bits = `${type.name} keeps only the low ${type.bits} bits`;
  if (exact === undefined) return { kind, text: `Every bit is shifted out: ${bits}.` };
  // A conversion's operand has an end, so all of it is shown.
  const extraPlaces = Math.max(EXTRA_PLACES, (from?.places ?? 0) - type.places);
  const shown = showExact(exact, type, extraPlaces);
  const opening = `The exact result is ${shown}`;
  if (dropsDigits(deviation)) {
    const lost = showExact({ numerator: gap, denominator: exact.denominator * type.scale }, type, extraPlaces);
    const size = lost.replace("-", "");
    const keeps = type.places === 0 ? "no fraction" : `${type.places} places`;
    const fate =
      kind === "truncated" ? `${size} is dropped` : `${size} is ${gap > 0n ? "taken off" : "added"} to round it`;
    return { kind, exact: shown, lost, text: `${opening}, but ${type.name} keeps ${keeps}, so ${fate}.` };
  }
  if (kind === "saturated")
    return { kind, exact: shown, text: `${opening}, so it stops at ${type.name}.${gap > 0n ? "max" : "min"}.` };
  if (kind === "wrapped") return { kind, exact: shown, text: `${opening}, which wraps around: ${bits}.` };
  const cause = fits(type, exact.numerator)
    ? "its leading bit is taken for a sign"
    : `${bits}${type.signed ? ", the first as its sign" : ""}`;
  return { kind, exact: shown, text: `${opening}, but ${cause}.` };
}

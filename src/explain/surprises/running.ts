import { surpriseInComparing } from "../../checker/never-equal.ts";
import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import type { SurpriseId } from "../../diagnostics/surprises.ts";
import { exactValue, holds } from "../../numbers/exact.ts";
import { magnitude } from "../../numbers/integers.ts";
import { divideRounded } from "../../numbers/rounding.ts";
import { MAX_SHIFT_COUNT, signsShiftByLeadingByte } from "../../numbers/shift.ts";
import { FIX64, fits, type NumberType, wrap } from "../../numbers/table.ts";
import {
  type ArrayValue,
  type Described,
  NIL,
  type RangeValue,
  Some,
  Tagged,
  withoutSome,
} from "../../values/values.ts";

/** Looks at one run of an operation. `result` is `undefined` if it aborted. */
export type Watch = (operands: readonly Described[], result: Described | undefined) => SurpriseId | undefined;

/** `undefined` for an operation that holds no surprise, so that a loop pays nothing for it. */
export function watchFor(node: Expression): Watch | undefined {
  switch (node.kind) {
    case "conversion":
      return ([from, rule], result) =>
        from instanceof Tagged ? inConversion(from, node.type, rule, result) : undefined;
    case "arithmetic":
      return watchArithmetic(node);
    case "negate":
      return ([operand], result) =>
        result === undefined && operand instanceof Tagged && isFix128(operand.type) ? "negation-underflow" : undefined;
    case "coalesce":
      return ([left]) => (left === NIL || left instanceof Some ? undefined : "conditional-not-optional");
    case "equality": {
      const id = surpriseInComparing(node.left.type, node.right.type);
      return id && (() => id);
    }
    case "builtin":
      return watchBuiltin(node);
    default:
      return undefined;
  }
}

function isFix128({ family, bits }: NumberType): boolean {
  return family === "Fix" && bits === 128;
}

function inConversion(
  { type: from, value }: Tagged,
  to: NumberType,
  rule: Described | undefined,
  result: Described | undefined,
): SurpriseId | undefined {
  if (from.places <= to.places) {
    const isFarTooLow = result === undefined && to === FIX64 && from.places === 0 && value < -(2n ** 63n);
    return isFarTooLow ? "negative-overflow" : undefined;
  }
  if (result !== undefined && value >= 0n) return undefined;
  const step = from.scale / to.scale;
  if (typeof rule === "object" && rule.kind === "rule")
    return result === undefined && divideRounded(value, step, rule.rule) === 0n ? "rounds-to-zero" : undefined;
  const fitsIfTruncated = to.wraps || fits(to, value / step);
  if (result === undefined && to.places > 0) return fitsIfTruncated ? "range-before-digits" : undefined;
  return isFix128(from) && value < 0n && value % step !== 0n && fitsIfTruncated ? "fix128-rounds-down" : undefined;
}

function watchArithmetic({ type, operator }: ExpressionOf<"arithmetic">): Watch | undefined {
  if (operator === "%" && type.places > 0)
    return ([, divisor], result) =>
      result === undefined && divisor instanceof Tagged && divisor.value !== 0n ? "remainder-overflow" : undefined;
  if ((operator !== "<<" && operator !== ">>") || (type.bits ?? Number.POSITIVE_INFINITY) <= 64) return undefined;
  const mayFlip = operator === "<<" && signsShiftByLeadingByte(type);
  return ([shifted, count], result) => {
    if (!(shifted instanceof Tagged && count instanceof Tagged)) return undefined;
    if (count.value > MAX_SHIFT_COUNT) return "huge-shift";
    if (!mayFlip || !(result instanceof Tagged) || result.value === 0n) return undefined;
    return result.value === wrap(type, shifted.value << count.value) ? undefined : "shift-sign";
  };
}

function watchBuiltin({ id, self }: ExpressionOf<"builtin">): Watch | undefined {
  if (id === "range.contains") return inContains;
  if (id === "global.InclusiveRange")
    return (_, range) => (range && wouldWrap(range as RangeValue) ? "range-loop-overflow" : undefined);
  if (self.kind !== "number") return undefined;
  if (id === "Number.fromString")
    return ([, text], result) => (typeof text === "string" && result ? inFromString(self, text, result) : undefined);
  if (id !== "Number.fromBigEndianBytes") return undefined;
  return ([, bytes], result) => {
    if (!(result instanceof Some)) return undefined;
    const { items } = bytes as ArrayValue;
    const isShort = self.bits === undefined || items.length * 8 < self.bits;
    // Both ways of padding agree unless the first bit is set and the type has a sign.
    return isShort && self.signed && Number(items[0]) >= 128 ? "short-bytes" : undefined;
  };
}

function wouldWrap({ type: { element }, start, end, step }: RangeValue): boolean {
  return element.wraps && !fits(element, end - ((end - start) % step) + step);
}

function inFromString(type: NumberType, text: string, result: Described): SurpriseId | undefined {
  const number = withoutSome(result);
  if (number instanceof Tagged && type.places > 0) {
    // Wrapping changes the whole part, which reading otherwise keeps.
    const whole = /[1-9]\d*(?=\.)/.exec(text)?.[0] ?? "0";
    const flipped = number.value !== 0n && number.value < 0n !== text.startsWith("-");
    if (flipped || BigInt(whole) !== magnitude(number.value) / type.scale) return "literal-wraps";
  }
  if (type.signed) return undefined;
  const signMatters = number === NIL ? type.places === 0 && /^(\+\d+|-0+)$/.test(text) : /^[+-]/.test(text);
  return signMatters ? "from-string-sign" : undefined;
}

function inContains([receiver, sought]: readonly Described[], result: Described | undefined): SurpriseId | undefined {
  if (receiver === undefined || !(sought instanceof Tagged)) return undefined;
  const { start, end, step } = withoutSome(receiver) as RangeValue;
  const { type, value } = sought;
  if (result === undefined) return holds(type, exactValue(type, value - start)) ? undefined : "range-contains-overflow";
  return value === end && (end - start) % step !== 0n ? "range-contains-end" : undefined;
}

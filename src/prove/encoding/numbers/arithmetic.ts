import type { NumberOperator } from "../../../numbers/arithmetic.ts";
import type { Fail } from "../../../numbers/fault.ts";
import { usesLongDivision } from "../../../numbers/long-division.ts";
import { power } from "../../../numbers/pow.ts";
import type { SaturatingOperator } from "../../../numbers/saturating.ts";
import type { NumberType } from "../../../numbers/table.ts";
import {
  add,
  bitwise,
  constantOf,
  equal,
  integer,
  isNegative,
  multiply,
  negate,
  subtract,
  ZERO,
} from "../../terms/integers.ts";
import { TRUE } from "../../terms/logic.ts";
import type { Int } from "../../terms/terms.ts";
import type { Checks } from "./checks.ts";
import { checked, clamped, intervalOf, wrapped } from "./checks.ts";
import { division, quotientIn, rounded, withSign } from "./division.ts";
import { shiftedLeft, shiftedRight } from "./shifts.ts";

// The operations of `numbers/`, on terms. Each is written once against a row of the number table.

export function operate(checks: Checks, type: NumberType, operator: NumberOperator, a: Int, b: Int): Int {
  switch (operator) {
    case "+":
    case "-":
    case "*":
    case "/": {
      const result = unchecked(checks, type, operator, a, b);
      return type.wraps ? wrapped(type, result) : checked(checks, result, intervalOf(type));
    }
    case "%":
      // On the 64-bit fixed-point types, `%` aborts whenever `/` would.
      if (type.places > 0 && !usesLongDivision(type)) operate(checks, type, "/", a, b);
      else checks.abortIf(equal(b, ZERO), "division-by-zero");
      return withSign(isNegative(a), division(a, b).remainder);
    case "&":
    case "|":
    case "^":
      return bitwise(operator, a, b);
    case "<<":
      return shiftedLeft(checks, type, a, b);
    case ">>":
      return shiftedRight(checks, type, a, b);
  }
}

export function saturate(checks: Checks, type: NumberType, operator: SaturatingOperator, a: Int, b: Int): Int {
  return clamped(type, unchecked(checks, type, operator, a, b));
}

export function negated(checks: Checks, type: NumberType, value: Int): Int {
  return checked(checks, negate(value), intervalOf(type));
}

export function multipliedAndDivided(checks: Checks, type: NumberType, a: Int, b: Int, c: Int, rule: Int): Int {
  return checked(checks, quotientIn(checks, type, multiply(a, b), c, rule), intervalOf(type));
}

/** Cadence approximates a power, so only one of constants is known. */
export function raised(checks: Checks, type: NumberType, base: Int, exponent: Int): Int {
  const [knownBase, knownExponent] = [constantOf(base), constantOf(exponent)];
  if (knownBase === undefined || knownExponent === undefined) {
    checks.giveUpIf(TRUE, "`pow` of a number that varies");
    return ZERO;
  }
  const fail: Fail = (fault) => {
    if (fault === "undecidable" || fault === "too-large") checks.giveUpIf(TRUE, "a power that lies near a tie");
    else checks.abortIf(TRUE, fault);
    throw new Error("A check that always fails must not return");
  };
  return integer(power(type, fail)(knownBase, knownExponent));
}

function unchecked(checks: Checks, type: NumberType, operator: SaturatingOperator, a: Int, b: Int): Int {
  const scale = integer(type.scale);
  switch (operator) {
    case "+":
      return add(a, b);
    case "-":
      return subtract(a, b);
    case "*":
      return type.places === 0 ? multiply(a, b) : rounded(division(multiply(a, b), scale));
    case "/":
      return quotientIn(checks, type, multiply(a, scale), b);
  }
}

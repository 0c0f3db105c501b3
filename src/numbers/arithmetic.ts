import { type Fail, rangeFault } from "./fault.ts";
import { droppingPlaces } from "./integers.ts";
import { longDivisionErrs, usesLongDivision } from "./long-division.ts";
import { shiftLeft, shiftRight } from "./shift.ts";
import { boundsOf, type NumberType } from "./table.ts";
import { shiftingWordRight } from "./words.ts";

export type NumberOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";

export type Operation = (a: bigint, b: bigint) => bigint;

/**
 * An operator on two values of `type`. Programs spend their time in these closures, so all that the type decides is
 * decided here, and each closure tests only the bounds that its result can cross. `knownRight` is the right operand,
 * where that never varies.
 */
export function operation(type: NumberType, operator: NumberOperator, fail: Fail, knownRight?: bigint): Operation {
  const native = type.bits === 64 && !type.signed ? onMachineWords(type, operator, knownRight) : undefined;
  if (native) return native;
  switch (operator) {
    case "+":
      return addition(type, fail);
    case "-":
      return subtraction(type, fail);
    case "*":
      return type.places === 0 ? integerMultiplication(type, fail) : fixedPointMultiplication(type, fail);
    case "/":
      return type.places === 0 ? integerDivision(type, fail) : fixedPointDivision(type, fail);
    case "%":
      return remainder(type, fail);
    case "&":
      return (a, b) => a & b;
    case "|":
      return (a, b) => a | b;
    case "^":
      return (a, b) => a ^ b;
    case "<<":
      return shiftLeft(type, fail);
    case ">>":
      return shiftRight(type, fail);
  }
}

/**
 * The operations on unsigned 64-bit types that cannot fail. Written as `asUintN(64, …)` with a literal 64, each
 * compiles to machine instructions, which is three times as fast as the general form.
 */
function onMachineWords({ wraps }: NumberType, operator: NumberOperator, knownRight?: bigint): Operation | undefined {
  switch (operator) {
    case "+":
      return wraps ? (a, b) => BigInt.asUintN(64, a + b) : undefined;
    case "-":
      return wraps ? (a, b) => BigInt.asUintN(64, a - b) : undefined;
    case "*":
      return wraps ? (a, b) => BigInt.asUintN(64, a * b) : undefined;
    case "&":
      return (a, b) => BigInt.asUintN(64, a & b);
    case "|":
      return (a, b) => BigInt.asUintN(64, a | b);
    case "^":
      return (a, b) => BigInt.asUintN(64, a ^ b);
    case "<<": {
      if (knownRight === undefined || knownRight >= 64n) return undefined;
      const factor = 1n << knownRight;
      return (a) => BigInt.asUintN(64, a * factor);
    }
    case ">>":
      return knownRight && knownRight < 64n ? shiftingWordRight(Number(knownRight)) : undefined;
    default:
      return undefined;
  }
}

/** Unary minus, which only signed types have. */
export function negation({ min, places, bits }: NumberType, fail: Fail): (a: bigint) => bigint {
  if (min === undefined) return (a) => -a;
  // The result is too high in every type, but Fix128 calls that an underflow.
  const fault = places > 0 && bits === 128 ? "underflow" : "overflow";
  return (a) => (a === min ? fail(fault, a) : -a);
}

function addition({ min, max, signed, wraps }: NumberType, fail: Fail): Operation {
  if (min === undefined || max === undefined) return (a, b) => a + b;
  if (wraps) return (a, b) => (a + b) & max;
  if (!signed) {
    return (a, b) => {
      const sum = a + b;
      return sum > max ? fail("overflow", a, b) : sum;
    };
  }
  return (a, b) => {
    const sum = a + b;
    return sum > max || sum < min ? fail(rangeFault(sum), a, b) : sum;
  };
}

function subtraction({ min, max, signed, wraps }: NumberType, fail: Fail): Operation {
  if (wraps && max !== undefined) return (a, b) => (a - b) & max;
  if (!signed) return (a, b) => (a < b ? fail("underflow", a, b) : a - b);
  if (min === undefined || max === undefined) return (a, b) => a - b;
  return (a, b) => {
    const difference = a - b;
    return difference > max || difference < min ? fail(rangeFault(difference), a, b) : difference;
  };
}

function integerMultiplication({ min, max, signed, wraps }: NumberType, fail: Fail): Operation {
  if (min === undefined || max === undefined) return (a, b) => a * b;
  if (wraps) return (a, b) => (a * b) & max;
  if (!signed) {
    return (a, b) => {
      const product = a * b;
      return product > max ? fail("overflow", a, b) : product;
    };
  }
  return (a, b) => {
    const product = a * b;
    return product > max || product < min ? fail(rangeFault(product), a, b) : product;
  };
}

function fixedPointMultiplication(type: NumberType, fail: Fail): Operation {
  const { min, max } = boundsOf(type);
  const rescale = droppingPlaces(type.places);
  if (!type.signed) {
    return (a, b) => {
      const product = rescale(a * b);
      return product > max ? fail("overflow", a, b) : product;
    };
  }
  return (a, b) => {
    const product = rescale(a * b);
    return product > max || product < min ? fail(rangeFault(product), a, b) : product;
  };
}

function integerDivision({ min, signed }: NumberType, fail: Fail): Operation {
  if (!signed || min === undefined) return (a, b) => (b === 0n ? fail("division-by-zero", a, b) : a / b);
  return (a, b) => {
    if (b === 0n) return fail("division-by-zero", a, b);
    return b === -1n && a === min ? fail("overflow", a, b) : a / b;
  };
}

function fixedPointDivision(type: NumberType, fail: Fail): Operation {
  const { min, max } = boundsOf(type);
  const { scale } = type;
  if (usesLongDivision(type)) {
    return (a, b) => {
      if (b === 0n) return fail("division-by-zero", a, b);
      const dividend = a * scale;
      const quotient = dividend / b;
      if (longDivisionErrs(dividend, b, quotient)) return fail("undecidable", a, b);
      return quotient > max || quotient < min ? fail(rangeFault(quotient), a, b) : quotient;
    };
  }
  if (!type.signed) {
    return (a, b) => {
      if (b === 0n) return fail("division-by-zero", a, b);
      const quotient = (a * scale) / b;
      return quotient > max ? fail("overflow", a, b) : quotient;
    };
  }
  return (a, b) => {
    if (b === 0n) return fail("division-by-zero", a, b);
    const quotient = (a * scale) / b;
    return quotient > max || quotient < min ? fail(rangeFault(quotient), a, b) : quotient;
  };
}

function remainder(type: NumberType, fail: Fail): Operation {
  if (type.places === 0 || usesLongDivision(type)) return (a, b) => (b === 0n ? fail("division-by-zero", a, b) : a % b);
  // On the 64-bit fixed-point types, `%` aborts whenever `/` would.
  const divide = fixedPointDivision(type, fail);
  return (a, b) => {
    divide(a, b);
    return a % b;
  };
}

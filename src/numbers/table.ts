/**
 * A number type. Its values are stored as bigints: the number times `scale`, so that 1.5 as a UFix64 is 150000000n.
 * There is one row for each type, so rows compare by identity.
 */
export interface NumberType {
  readonly kind: "number";
  readonly name: string;
  readonly family: "Int" | "UInt" | "Word" | "Fix" | "UFix";
  /** Undefined for `Int` and `UInt`, which grow as needed. */
  readonly bits: number | undefined;
  readonly signed: boolean;
  /** Whether a result out of range wraps around instead of aborting. */
  readonly wraps: boolean;
  /** Decimal places; 0 for an integer type. */
  readonly places: number;
  /** The stored form of 1: ten to the power of `places`. */
  readonly scale: bigint;
  /** Stored values, undefined where there is no bound. */
  readonly min: bigint | undefined;
  readonly max: bigint | undefined;
}

function row(family: NumberType["family"], bits?: number, places = 0): NumberType {
  const signed = family === "Int" || family === "Fix";
  const max = bits === undefined ? undefined : (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  const signedMin = max === undefined ? undefined : -max - 1n;
  return {
    kind: "number",
    name: `${family}${bits ?? ""}`,
    family,
    bits,
    signed,
    wraps: family === "Word",
    places,
    scale: 10n ** BigInt(places),
    min: signed ? signedMin : 0n,
    max,
  };
}

export const NUMBER_TYPES: readonly NumberType[] = [
  row("Int"),
  row("Int", 8),
  row("Int", 16),
  row("Int", 32),
  row("Int", 64),
  row("Int", 128),
  row("Int", 256),
  row("UInt"),
  row("UInt", 8),
  row("UInt", 16),
  row("UInt", 32),
  row("UInt", 64),
  row("UInt", 128),
  row("UInt", 256),
  row("Word", 8),
  row("Word", 16),
  row("Word", 32),
  row("Word", 64),
  row("Word", 128),
  row("Word", 256),
  row("Fix", 64, 8),
  row("Fix", 128, 24),
  row("UFix", 64, 8),
  row("UFix", 128, 24),
];

const TYPES_BY_NAME = new Map(NUMBER_TYPES.map((type) => [type.name, type]));

/** For names that the caller knows to be in the table. */
export function numberType(name: string): NumberType {
  const type = TYPES_BY_NAME.get(name);
  if (type === undefined) throw new RangeError(`${name} is not a number type`);
  return type;
}

export const INT = numberType("Int");
export const UINT8 = numberType("UInt8");
export const UINT64 = numberType("UInt64");
export const UINT256 = numberType("UInt256");
export const FIX64 = numberType("Fix64");
export const UFIX64 = numberType("UFix64");

export function fits({ min, max }: NumberType, value: bigint): boolean {
  return (min === undefined || value >= min) && (max === undefined || value <= max);
}

/** For operations that only types with both bounds have. */
export function boundsOf({ name, min, max }: NumberType): { min: bigint; max: bigint } {
  if (min === undefined || max === undefined) throw new RangeError(`${name} is unbounded`);
  return { min, max };
}

/** The value of `type` that has the same low bits as `value`. A type with no width keeps them all. */
export function wrap({ bits, signed }: NumberType, value: bigint): bigint {
  if (bits === undefined) return value;
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/**
 * The types to suggest when `type` is too small: those that hold all of its range, and its signed counterpart.
 * The same signedness comes first, then the narrowest.
 */
export function widerTypes(type: NumberType): NumberType[] {
  const isSameSort = (other: NumberType): boolean => (other.places === 0) === (type.places === 0);
  const isSignedCounterpart = (other: NumberType): boolean => other.signed && other.bits === type.bits;
  const changesSign = (other: NumberType): number => Number(other.signed !== type.signed);
  const width = (other: NumberType): number => other.bits ?? Number.MAX_SAFE_INTEGER;
  return NUMBER_TYPES.filter((other) => other !== type && !other.wraps && isSameSort(other))
    .filter((other) => containsRange(other, type) || isSignedCounterpart(other))
    .sort((a, b) => changesSign(a) - changesSign(b) || width(a) - width(b));
}

/** Whether every number between the bounds of `inner` is between those of `outer`. */
export function containsRange(outer: NumberType, inner: NumberType): boolean {
  return (
    (outer.min === undefined || (inner.min !== undefined && outer.min * inner.scale <= inner.min * outer.scale)) &&
    (outer.max === undefined || (inner.max !== undefined && outer.max * inner.scale >= inner.max * outer.scale))
  );
}

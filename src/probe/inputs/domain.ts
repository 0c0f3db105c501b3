import { showNumber } from "../../numbers/exact.ts";
import { ROUNDING_RULES } from "../../numbers/rounding.ts";
import { FIX64, INT, type NumberType, numberType } from "../../numbers/table.ts";
import { type ArrayType, BOOL, ROUNDING_RULE, type Type } from "../../types/types.ts";
import type { Described } from "../../values/values.ts";

/** The values that a probe may give a parameter. */
export type Domain = NumberDomain | ChoiceDomain | OptionalDomain | ArrayDomain;

export interface NumberDomain {
  readonly kind: "number";
  readonly type: NumberType;
  /** Stored values. Both are included. */
  readonly low: bigint;
  readonly high: bigint;
  /** The user gave the range, and so vouches that every amount in it is one that people use. */
  readonly isGiven: boolean;
  /** The parameter's own type is a supertype, under which a literal would get another type than this. */
  readonly needsCast: boolean;
}

/** A Bool or an enum. */
interface ChoiceDomain {
  readonly kind: "choice";
  readonly options: readonly { readonly text: string; readonly value: Described }[];
}

interface OptionalDomain {
  readonly kind: "optional";
  readonly inner: Domain;
}

export interface ArrayDomain {
  readonly kind: "array";
  readonly type: ArrayType;
  readonly element: Domain;
}

/** A value of a domain: a stored number, a choice's index, nil, or an array. Nothing changes one once it is made. */
export type Datum = bigint | number | null | readonly Datum[];

/** One datum for each parameter. */
export type Input = readonly Datum[];

/** `Int` and `UInt` have no end of their own. This one lies past every sized type's. */
export const END_OF_UNBOUNDED = 2n ** 256n;
/** A longer constant-sized array makes a call too slow to search with, and its literal too long to read. */
const MAX_ARRAY_SIZE = 256n;
/** What stands in for a supertype such as `Integer`: the first of these that it includes. */
const REPRESENTATIVES = [INT, FIX64, numberType("UInt64")];

/** The whole type; `undefined` if a probe cannot make its values. */
export function domainOf(type: Type): Domain | undefined {
  switch (type.kind) {
    case "number":
      return wholeType(type, false);
    case "supertype": {
      const representative = REPRESENTATIVES.find(type.includes);
      return representative && wholeType(representative, true);
    }
    case "optional": {
      const inner = domainOf(type.inner);
      return inner && { kind: "optional", inner };
    }
    case "array": {
      const element = (type.size ?? 0n) <= MAX_ARRAY_SIZE ? domainOf(type.element) : undefined;
      return element && { kind: "array", type, element };
    }
    case "composite":
      if (type.cases.length === 0) return undefined;
      return choice(type.cases, `${type.qualifiedName}.`, (_, index) => ({ kind: "case", type, index }));
    default:
      if (type === ROUNDING_RULE) return choice(ROUNDING_RULES, "RoundingRule.", (rule) => ({ kind: "rule", rule }));
      return type === BOOL ? choice(["false", "true"], "", (name) => name === "true") : undefined;
  }
}

function wholeType(type: NumberType, needsCast: boolean): NumberDomain {
  const [low, high] = [type.min ?? -END_OF_UNBOUNDED, type.max ?? END_OF_UNBOUNDED];
  return { kind: "number", type, low, high, isGiven: false, needsCast };
}

function choice<Name extends string>(
  names: readonly Name[],
  prefix: string,
  make: (name: Name, index: number) => Described,
): ChoiceDomain {
  return { kind: "choice", options: names.map((name, index) => ({ text: prefix + name, value: make(name, index) })) };
}

/** The numbers that it is, or holds. */
export function numbersOf(domain: Domain): NumberDomain | undefined {
  if (domain.kind === "optional") return numbersOf(domain.inner);
  if (domain.kind === "array") return numbersOf(domain.element);
  return domain.kind === "number" ? domain : undefined;
}

export function withNumbers(domain: Domain, numbers: NumberDomain): Domain {
  if (domain.kind === "optional") return { ...domain, inner: withNumbers(domain.inner, numbers) };
  if (domain.kind === "array") return { ...domain, element: withNumbers(domain.element, numbers) };
  return domain.kind === "number" ? numbers : domain;
}

export function contains({ low, high }: NumberDomain, value: bigint): boolean {
  return value >= low && value <= high;
}

export function clamp({ low, high }: NumberDomain, value: bigint): bigint {
  if (value < low) return low;
  return value > high ? high : value;
}

/** As a literal, where a value of the parameter's type is expected. */
export function showDatum(domain: Domain, datum: Datum): string {
  switch (domain.kind) {
    case "number": {
      const text = showNumber(domain.type, datum as bigint);
      return domain.needsCast && domain.type !== INT ? `${text} as ${domain.type.name}` : text;
    }
    case "choice":
      return domain.options[datum as number]?.text ?? "";
    case "optional":
      return datum === null ? "nil" : showDatum(domain.inner, datum);
    case "array":
      return `[${(datum as Input).map((item) => showDatum(domain.element, item)).join(", ")}]`;
  }
}

/** How many inputs there are; `Infinity` if an array may have any length. */
export function countInputs(domains: readonly Domain[]): number {
  return domains.reduce((product, domain) => product * countData(domain), 1);
}

function countData(domain: Domain): number {
  switch (domain.kind) {
    case "number":
      return Number(domain.high - domain.low + 1n);
    case "choice":
      return domain.options.length;
    case "optional":
      return 1 + countData(domain.inner);
    case "array":
      return domain.type.size === undefined ? Number.POSITIVE_INFINITY : countInputs(elementsOf(domain));
  }
}

/** One of the `countInputs` inputs, by its number. */
export function inputAt(domains: readonly Domain[], number: number): Input {
  let rest = number;
  return domains.map((domain) => {
    const count = countData(domain);
    const index = rest % count;
    rest = (rest - index) / count;
    return datumAt(domain, index);
  });
}

function datumAt(domain: Domain, index: number): Datum {
  switch (domain.kind) {
    case "number":
      return domain.low + BigInt(index);
    case "choice":
      return index;
    case "optional":
      return index === 0 ? null : datumAt(domain.inner, index - 1);
    case "array":
      return inputAt(elementsOf(domain), index);
  }
}

function elementsOf({ type, element }: ArrayDomain): Domain[] {
  return new Array(Number(type.size)).fill(element);
}

import { showNumber } from "../../numbers/exact.ts";
import { ROUNDING_RULES } from "../../numbers/rounding.ts";
import { FIX64, INT, type NumberType, numberType } from "../../numbers/table.ts";
import { type ArrayType, BOOL, ROUNDING_RULE, type Type, withoutOptionals } from "../../types/types.ts";
import type { Described } from "../../values/values.ts";
import type { Recipe } from "../building/recipes.ts";

/** The values that a probe may give a parameter. */
export type Domain =
  NumberDomain | ChoiceDomain | OptionalDomain | ArrayDomain | RecipeDomain | UnionDomain | ListDomain;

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

/** A Bool or an enum; or a few of the values of a type that has many, such as `Address`. */
export interface ChoiceDomain {
  readonly kind: "choice";
  /** Its options are not all that there are. The likeliest come first. */
  readonly isSample?: boolean;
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

/** One way to build a value. Its datum has one for each part. */
export interface RecipeDomain {
  readonly kind: "recipe";
  readonly recipe: Recipe;
  readonly parts: readonly Domain[];
}

/** Several ways. Its datum is the index of one, and a datum of that. */
export interface UnionDomain {
  readonly kind: "union";
  readonly options: readonly Domain[];
  /** The likeliest come first. */
  readonly isRanked: boolean;
}

/** The entries of a dictionary, or the calls that a value has had. */
export interface ListDomain {
  readonly kind: "list";
  readonly element: Domain;
  /** About how many a new one gets. */
  readonly usual: number;
}

/** A value of a domain: a stored number, a choice's index, nil, or a list of data. Nothing changes one once it is made. */
export type Datum = bigint | number | null | readonly Datum[];

/** One datum for each parameter. */
export type Input = readonly Datum[];

/** `Int` and `UInt` have no end of their own. This one lies past every sized type's. */
export const END_OF_UNBOUNDED = 2n ** 256n;
/** A longer constant-sized array makes a call too slow to search with, and its literal too long to read. */
const MAX_ARRAY_SIZE = 256n;
/** The sizes of nested arrays multiply. */
const MAX_NESTED_ELEMENTS = 4_096n;
/** What stands in for a supertype such as `Integer`: the first of these that it includes. */
const REPRESENTATIVES = [INT, FIX64, numberType("UInt64")];

/** The whole type; `undefined` unless it is a number, a Bool or an enum, or an optional or an array of those. */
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
      const element = isSmallEnough(type) ? domainOf(type.element) : undefined;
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

export function isSmallEnough(type: ArrayType): boolean {
  return (type.size ?? 0n) <= MAX_ARRAY_SIZE && fixedElementsOf(type) <= MAX_NESTED_ELEMENTS;
}

/** The product of the constant sizes in a nest of arrays. */
function fixedElementsOf(outer: Type): bigint {
  const type = withoutOptionals(outer);
  return type.kind === "array" ? (type.size ?? 1n) * fixedElementsOf(type.element) : 1n;
}

export function wholeType(type: NumberType, needsCast: boolean): NumberDomain {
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

/** The option that a datum takes, if its domain has several, and its datum there. */
export function chosen(domain: Domain, datum: Datum): [Domain, Datum] {
  if (domain.kind !== "union") return [domain, datum];
  const [index, inner] = datum as [number, Datum];
  return [domain.options[index] as Domain, inner];
}

/** The domains of the data in a datum that is a list, each with its index there. */
export function partsOf(domain: Domain, datum: Datum): [index: number, Domain][] {
  if (domain.kind === "recipe") return [...domain.parts.entries()];
  if (domain.kind === "union") return [[1, chosen(domain, datum)[0]]];
  return domain.kind === "array" || domain.kind === "list"
    ? (datum as Input).map((_, index) => [index, domain.element])
    : [];
}

/** Whether all its values are literals of numbers, Bools or enums, so that nothing must be built or sampled. */
export function isPlain(domain: Domain): boolean {
  if (domain.kind === "optional") return isPlain(domain.inner);
  if (domain.kind === "array") return isPlain(domain.element);
  return domain.kind === "number" || (domain.kind === "choice" && !domain.isSample);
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
    default:
      throw new Error("A value that is built has no literal");
  }
}

/** How many inputs there are; `Infinity` if an array may have any length, or a value is built. */
export function countInputs(domains: readonly Domain[]): number {
  return domains.reduce((product, domain) => product * countData(domain), 1);
}

function countData(domain: Domain): number {
  switch (domain.kind) {
    case "number":
      return Number(domain.high - domain.low + 1n);
    case "choice":
      return domain.isSample ? Number.POSITIVE_INFINITY : domain.options.length;
    case "optional":
      return 1 + countData(domain.inner);
    case "array":
      return domain.type.size === undefined ? Number.POSITIVE_INFINITY : countInputs(elementsOf(domain));
    default:
      return Number.POSITIVE_INFINITY;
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
    default:
      return inputAt(elementsOf(domain as ArrayDomain), index);
  }
}

function elementsOf({ type, element }: ArrayDomain): Domain[] {
  return new Array(Number(type.size)).fill(element);
}

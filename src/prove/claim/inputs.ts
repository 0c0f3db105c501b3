import { quote } from "../../diagnostics/wording.ts";
import { ROUNDING_RULES } from "../../numbers/rounding.ts";
import { UINT64 } from "../../numbers/table.ts";
import type { Datum, Domain, NumberDomain } from "../../probe/inputs/domain.ts";
import { domainOf, END_OF_UNBOUNDED } from "../../probe/inputs/domain.ts";
import { typeName } from "../../types/names.ts";
import type { ArrayType, Type } from "../../types/types.ts";
import { ADDRESS, BOOL, ROUNDING_RULE, STRING } from "../../types/types.ts";
import { intervalOf } from "../encoding/numbers/checks.ts";
import type { Symbolic } from "../encoding/values.ts";
import { bool, isEncodable, numberValue, opaque, some, TEXT } from "../encoding/values.ts";
import type { Model } from "../terms/evaluate.ts";
import { valueIn } from "../terms/evaluate.ts";
import { equal, newUnknown, ONE } from "../terms/integers.ts";
import type { Interval } from "../terms/intervals.ts";
import type { Int } from "../terms/terms.ts";

/** A value that stands for all those of an input. */
export interface Arbitrary {
  readonly value: Symbolic;
  /** The one that a model chooses, as a probe holds it. Missing where a probe has no such form for it. */
  readonly datumIn?: (model: Model) => Datum;
}

/** The elements of an array that get unknowns, and those of an array inside one. */
const MOST_ELEMENTS = 64;
const MOST_INNER_ELEMENTS = 8;
/** An example with a longer array is of no use, and is cut short. */
const LONGEST_EXAMPLE = 1_000;
/** A struct may hold arrays or optionals of its own type. */
const DEEPEST_NESTING = 4;

/** Makes the unknowns for inputs. */
export class Inputs {
  private readonly elements: number;

  constructor(unroll: number) {
    this.elements = Math.min(unroll, MOST_ELEMENTS);
  }

  /** Every value of the type, with its numbers in the range of `domain` if there is one. */
  arbitrary(type: Type, domain: Domain | undefined = domainOf(type), depth = 0): Arbitrary {
    if (depth > DEEPEST_NESTING) return { value: opaque("an input that is nested so deeply") };
    // A probe has only a few examples of such a type, and other data for them.
    if (domain?.kind === "choice" && domain.isSample)
      return { value: this.arbitrary(type, domainOf(type), depth).value };
    if (type.kind === "number") {
      const term = newUnknown(domain?.kind === "number" ? rangeOf(domain) : intervalOf(type));
      return { value: numberValue(type, term), datumIn: (model) => valueIn(model, term) };
    }
    if (type.kind === "optional" && type.inner.kind !== "optional")
      return optionalOf(this.arbitrary(type.inner, domain?.kind === "optional" ? domain.inner : undefined, depth + 1));
    if (type.kind === "array") return this.array(type, domain?.kind === "array" ? domain.element : undefined, depth);
    if (type === BOOL) return choice(2, (term) => bool(equal(term, ONE)));
    if (type === ROUNDING_RULE) return choice(ROUNDING_RULES.length, (term) => ({ kind: "case", term }));
    if (type === ADDRESS) return { value: { kind: "address", term: newUnknown(intervalOf(UINT64)) } };
    if (type === STRING) return { value: TEXT };
    if (type.kind === "composite" && type.cases.length > 0)
      return choice(type.cases.length, (term) => ({ kind: "case", term }));
    if (type.kind === "composite" && type.category === "struct" && isEncodable(type)) {
      const fields = type.fields.map((field) => this.arbitrary(field.type, undefined, depth + 1).value);
      return { value: { kind: "struct", type, fields } };
    }
    return { value: opaque(`an input of the type ${quote(typeName(type))}`) };
  }

  private array(type: ArrayType, element: Domain | undefined, depth: number): Arbitrary {
    const room = depth === 0 ? this.elements : Math.min(this.elements, MOST_INNER_ELEMENTS);
    const count = type.size === undefined ? room : Math.min(Number(type.size), room);
    const items = Array.from({ length: count }, () => this.arbitrary(type.element, element, depth + 1));
    const length = newUnknown({ low: type.size ?? 0n, high: type.size ?? Infinity });
    const known = length.high > count ? count : Infinity;
    const values = items.map((item) => item.value);
    const value: Symbolic = { kind: "array", length, items: values, known, mayBeWidened: hasSubtypes(type.element) };
    const readers = items.flatMap((item) => item.datumIn ?? []);
    const [first] = readers;
    if (first === undefined) return { value };
    const datumIn = (model: Model): Datum =>
      Array.from({ length: Math.min(Number(valueIn(model, length)), LONGEST_EXAMPLE) }, (_, index) =>
        (readers[index] ?? first)(model),
      );
    return { value, datumIn };
  }
}

/** A probe ends `Int` and `UInt` somewhere, and a proof does not, unless the range does. */
export function rangeOf({ type, low, high }: NumberDomain): Interval {
  return {
    low: type.min === undefined && low === -END_OF_UNBOUNDED ? -Infinity : low,
    high: type.max === undefined && high === END_OF_UNBOUNDED ? Infinity : high,
  };
}

/** Other than `Never`, which has no values. */
function hasSubtypes(type: Type): boolean {
  if (type.kind === "array") return hasSubtypes(type.element);
  if (type.kind === "simple") return ![BOOL, STRING, ADDRESS, ROUNDING_RULE].includes(type);
  return type.kind !== "number" && type.kind !== "composite";
}

function choice(count: number, make: (term: Int) => Symbolic): Arbitrary {
  const term = newUnknown({ low: 0n, high: BigInt(count - 1) });
  return { value: make(term), datumIn: (model) => Number(valueIn(model, term)) };
}

function optionalOf({ value, datumIn }: Arbitrary): Arbitrary {
  const flag = newUnknown({ low: 0n, high: 1n });
  return {
    value: some(value, equal(flag, ONE)),
    ...(datumIn && { datumIn: (model: Model) => (valueIn(model, flag) === 1n ? datumIn(model) : null) }),
  };
}

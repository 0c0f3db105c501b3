import { BOOL, optionalDepth, type Type } from "../types/types.ts";
import type { Value } from "./values.ts";

// What work costs, in steps. A step stands for at most about 50 ns, or about two bytes that may be kept, so that
// one allowance bounds both time and memory. A statement or an operation costs one step each time it runs.

export const COST = {
  call: 4,
  /** Multiplying, dividing or shifting, on top of the step that any operation takes. */
  product: 2,
  shift: 4,
  builtin: 8,
  closure: 64,
  capture: 32,
  array: 96,
  instance: 56,
  field: 5,
  dictionary: 160,
  /** A new key in a dictionary. */
  entry: 64,
  lookup: 4,
  reference: 16,
  /** Copying a reference to an element. */
  element: 8,
  /** Writing or reading one short piece of text. */
  text: 48,
  character: 2,
  /** Finding grapheme boundaries outside ASCII is slow. */
  segmentedCharacter: 48,
  normalizedCharacter: 16,
  logLine: 400,
  loggedCharacter: 16,
  /** Each slot of a frame that is large enough for deep recursion to exhaust memory. */
  largeFrameSlot: 32,
  power: 600,
  hash: 400,
  observation: 16,
  /** The first use of an account, with its tables. */
  account: 2_000,
  /** A controller, a key or an offer, with its record in the journal. */
  record: 200,
  /** Reading and checking one character of a contract that a transaction deploys. */
  deployedCharacter: 200,
  signature: 60_000,
} as const;

export const LARGE_FRAME_SLOTS = 256;

/** Keeping one more value of this type in a container. */
export function storageCost(type: Type): number {
  if (type.kind === "number") return type.bits === undefined || type.bits > 64 ? 48 : 24;
  if (type.kind === "optional") return 64 + 16 * optionalDepth(type);
  return type === BOOL ? COST.element : 64;
}

/** Comparing a type with another. */
export function typeCost(type: Type): number {
  switch (type.kind) {
    case "optional":
      return 1 + typeCost(type.inner);
    case "array":
      return 1 + typeCost(type.element);
    case "dictionary":
      return typeCost(type.key) + typeCost(type.value);
    case "reference":
      return 1 + type.authorization.entitlements.length + typeCost(type.target);
    case "function":
      return type.parameters.reduce((sum, parameter) => sum + typeCost(parameter.type), 1 + typeCost(type.returns));
    case "intersection":
      // Each interface of one side is looked for among those of the other.
      return 2 + type.interfaces.length ** 2;
    default:
      return 2;
  }
}

/** Integers of up to this many 64-bit words all cost the same. */
const SMALL_WORDS = 8;
const LARGE = 1n << BigInt(SMALL_WORDS * 64);
const LARGE_NEGATIVE = -LARGE;

const bounds: { words: number; above: bigint; below: bigint }[] = [];

/** An integer's size in 64-bit words, rounded up to a power of two; 0 if small. It takes constant time. */
export function wordsOf(value: bigint): number {
  if (value < LARGE && value > LARGE_NEGATIVE) return 0;
  for (let index = 0; ; index++) {
    let bound = bounds[index];
    if (bound === undefined) {
      const words = SMALL_WORDS * 2 ** (index + 1);
      const above = 1n << BigInt(words * 64);
      bound = { words, above, below: -above };
      bounds.push(bound);
    }
    if (value < bound.above && value > bound.below) return bound.words;
  }
}

/** Multiplying or dividing; also printing or parsing, with both operands the same. */
export function productCost(a: bigint, b: bigint): number {
  const [first, second] = [wordsOf(a), wordsOf(b)];
  return Math.ceil(Math.max(first, second) * Math.sqrt(Math.min(first, second) + 1));
}

/** Comparing a value with another, its elements aside. */
export function comparisonCost(value: Value): number {
  if (typeof value !== "object")
    return 1 + ((typeof value === "bigint" ? wordsOf(value) : typeof value === "string" ? value.length : 0) >> 3);
  switch (value.kind) {
    case "type":
      return 4 * typeCost(value.type);
    case "array":
    case "reference":
      return typeCost(value.type);
    case "dictionary":
      return typeCost(value.type) + value.size;
    default:
      return 1;
  }
}

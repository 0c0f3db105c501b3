// Well-typed random expressions.

import { ROUNDING_RULES } from "../../src/numbers/rounding.ts";
import { hasSaturating, SATURATING_OPERATORS } from "../../src/numbers/saturating.ts";
import { fits, type NumberType } from "../../src/numbers/table.ts";
import { formatNumber } from "../../src/numbers/text.ts";
import type { Random } from "../../src/probe/inputs/random.ts";

/** What code may use at a point. Each list holds the texts of places or calls of one type. */
export interface Scope {
  readonly random: Random;
  /** The first is that of `Pair`'s fields, the table's elements and the optionals. */
  readonly types: readonly [NumberType, ...NumberType[]];
  readonly numbers: readonly { text: string; type: NumberType; isVariable?: boolean }[];
  readonly bools: readonly string[];
  readonly optionals: readonly string[];
  readonly arrays: readonly string[];
  readonly pairs: readonly string[];
  readonly modes: readonly string[];
  /** Functions from a number of the first type to another. */
  readonly functions: readonly string[];
  /** In a condition, nothing may change. */
  readonly isView: boolean;
}

const SATURATING_NAMES = { "+": "Add", "-": "Subtract", "*": "Multiply", "/": "Divide" };

/** A stored value: mostly small, and else at an edge. */
export function storedValue(random: Random, type: NumberType): bigint {
  const { scale, min = -(2n ** 70n), max = 2n ** 70n } = type;
  const near = (value: bigint): bigint => value + BigInt(random.between(-2, 2));
  const small = BigInt(random.between(type.signed ? -4 : 0, 9));
  const value = random.oneIn(4)
    ? random.pick([
        near(min),
        near(max),
        near(max / 2n),
        near(1n << BigInt(random.below(type.bits ?? 70))),
        random.within(min, max),
      ])
    : random.pick([small * scale, small * scale, (small * scale) / 4n, small, near(scale)]);
  return fits(type, value) ? value : scale;
}

export function literal(random: Random, type: NumberType): string {
  return `(${formatNumber(type, storedValue(random, type))} as ${type.name})`;
}

function either(random: Random, choices: readonly (false | (() => string))[]): string {
  return random.pick(choices.filter((choice) => choice !== false))();
}

export function number(scope: Scope, type: NumberType, depth: number): string {
  const { random, types, optionals, arrays, pairs, modes, functions, isView } = scope;
  const places = scope.numbers.filter((each) => each.type === type);
  if (depth <= 0) return places.length > 0 && !random.oneIn(4) ? random.pick(places).text : literal(random, type);
  const part = (): string => number(scope, type, depth - random.between(1, 2));
  const binary = (operators: readonly string[]) => () => `(${part()} ${random.pick(operators)} ${part()})`;
  const small = (): string => `(${formatNumber(type, BigInt(random.between(1, 9)) * type.scale)} as ${type.name})`;
  const saturating = SATURATING_OPERATORS.filter((operator) => hasSaturating(type, operator));
  const isFirst = type === types[0];
  const converted = (): string => {
    const from = random.pick(types);
    const rounding = type.places === 8 && from.places > 0 && random.oneIn(2) ? `, rounding: ${rule(scope)}` : "";
    return `${type.name}(${number(scope, from, depth - 1)}${rounding})`;
  };
  return either(random, [
    binary(["+", "-", "*"]),
    binary(["+", "-", "*", "/", "%"]),
    () => `(${part()} ${random.pick(["/", "%", "*", "+"])} ${small()})`,
    () => `(${part()} ${random.pick(["/", "%"])} ${small()})`,
    type.places === 0 && binary(["&", "|", "^", ">>", "<<"]),
    type.places === 0 && (() => `(${part()} ${random.pick([">>", "<<", "&"])} ${small()})`),
    saturating.length > 0 && (() => `${part()}.saturating${SATURATING_NAMES[random.pick(saturating)]}(${part()})`),
    type.places > 0 && (() => `${part()}.multiplyDivide(${part()}, ${part()}, rounding: ${rule(scope)})`),
    type.signed && (() => `(-${part()})`),
    converted,
    converted,
    () => `(${bool(scope, depth - 1)} ? ${part()} : ${part()})`,
    modes.length > 0 && (() => `${type.name}(${random.pick(modes)}.rawValue)`),
    isFirst && (() => `(${optional(scope, depth - 1)} ?? ${part()})`),
    isFirst && optionals.length > 0 && random.oneIn(3) && (() => `${random.pick(optionals)}!`),
    isFirst && arrays.length > 0 && (() => `${random.pick(arrays)}[${index(scope)}]`),
    isFirst && pairs.length > 0 && (() => `${random.pick(pairs)}.${random.pick(["low", "high", "mix()"])}`),
    isFirst && pairs.length > 0 && !isView && (() => `${pair(scope, 0)}.bump(${part()})`),
    isFirst && functions.length > 0 && !isView && (() => `${random.pick(functions)}(${part()})`),
  ]);
}

export function index(scope: Scope): string {
  const { random } = scope;
  const whole = scope.numbers.filter(({ type }) => type.places === 0);
  return whole.length > 0 && random.oneIn(2)
    ? `${random.pick(whole).text} % ${random.between(2, 4)}`
    : String(random.below(2));
}

function rule({ random, bools }: Scope): string {
  const one = (): string => `RoundingRule.${random.pick(ROUNDING_RULES)}`;
  return bools.length > 0 && random.oneIn(3) ? `${random.pick(bools)} ? ${one()} : ${one()}` : one();
}

export function bool(scope: Scope, depth: number): string {
  const { random, bools, optionals, modes, arrays } = scope;
  const type = random.pick(scope.numbers)?.type ?? scope.types[0];
  const comparison = (): string => {
    const left = number(scope, type, depth - 1);
    const operator = random.pick(["<", "<=", ">", ">=", "==", "!="]);
    const right = number(scope, type, depth - 1);
    // Cadence may read a `<` and a later `>` as type arguments.
    return operator === "<" && right.includes(">") ? `(${right} > ${left})` : `(${left} ${operator} ${right})`;
  };
  // An optional may hold a condition in turn, and Cadence limits how deeply expressions nest.
  const otherOptional = (): string => (depth < 0 || random.oneIn(2) ? "nil" : optional(scope, 0));
  return either(random, [
    comparison,
    comparison,
    comparison,
    depth > 0 &&
      (() => `(${bool(scope, depth - 1)} ${random.pick(["&&", "||", "==", "!="])} ${bool(scope, depth - 1)})`),
    depth > 0 && (() => `(!${bool(scope, depth - 1)})`),
    bools.length > 0 && (() => random.pick(bools)),
    optionals.length > 0 && (() => `(${random.pick(optionals)} == ${otherOptional()})`),
    modes.length > 0 && (() => `(${random.pick(modes)} ${random.pick(["==", "!="])} ${mode(scope)})`),
    arrays.length > 0 && (() => `${random.pick(arrays)}.contains(${number(scope, scope.types[0], 0)})`),
    arrays.length > 0 && (() => `(${random.pick(arrays)}.length > ${random.below(4)})`),
  ]);
}

export function optional(scope: Scope, depth: number): string {
  const { random, optionals, types, pairs } = scope;
  const value = (): string => number(scope, types[0], depth - 1);
  return either(random, [
    optionals.length > 0 && (() => random.pick(optionals)),
    () => `(${bool(scope, depth - 1)} ? ${value()} : nil)`,
    () => `((${bool(scope, depth - 1)} ? nil : ${value()}) as ${types[0].name}?)`,
    optionals.length > 0 && (() => `(${bool(scope, depth - 1)} ? ${random.pick(optionals)} : ${value()})`),
    pairs.length > 0 && (() => `((${bool(scope, 0)} ? ${random.pick(pairs)} : nil) as Subject.Pair?)?.high`),
  ]);
}

export function mode(scope: Scope): string {
  const { random, modes } = scope;
  return modes.length > 0 && random.oneIn(3)
    ? random.pick(modes)
    : `Subject.Mode.${random.pick(["down", "up", "even"])}`;
}

/** Some of these are the very struct in a variable, and some are copies. */
export function pair(scope: Scope, depth: number): string {
  const { random, pairs, types } = scope;
  return either(random, [
    pairs.length > 0 && (() => random.pick(pairs)),
    pairs.length > 0 && (() => random.pick(pairs)),
    pairs.length > 0 &&
      random.oneIn(4) &&
      (() => `(${bool(scope, 0)} ? ${random.pick(pairs)} : ${random.pick(pairs)})`),
    () => `Subject.Pair(${number(scope, types[0], depth)}, ${number(scope, types[0], depth)})`,
  ]);
}

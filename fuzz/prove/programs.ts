// Random contracts, each with a function `f` and ranges for it.

import { NUMBER_TYPES, type NumberType } from "../../src/numbers/table.ts";
import { formatNumber } from "../../src/numbers/text.ts";
import { Random } from "../../src/probe/inputs/random.ts";
import { bool, index, literal, mode, number, optional, pair, type Scope, storedValue } from "./expressions.ts";

export interface Generated {
  readonly source: string;
  readonly ranges: Record<string, string>;
  /** The values that `Subject.level` may have, which is a field that can change. */
  readonly levels: readonly string[];
  readonly returns: NumberType;
}

const SMALL_TYPES = NUMBER_TYPES.filter(({ bits }) => bits === 8);
const FIXED_POINT_TYPES = NUMBER_TYPES.filter(({ places }) => places > 0);

class Writer {
  private names = 0;
  private readonly returns: NumberType;

  constructor(returns: NumberType) {
    this.returns = returns;
  }

  /** Statements, and then what `end` makes of the scope that they leave. */
  block(outer: Scope, depth: number, isInLoop: boolean, end: (scope: Scope) => string = () => ""): string {
    let scope = outer;
    const lines: string[] = [];
    for (let count = scope.random.between(depth > 1 ? 0 : 1, depth + 2); count > 0; count--) {
      const [text, next] = scope.random.oneIn(2)
        ? this.declaration(scope)
        : [this.statement(scope, depth, isInLoop), scope];
      lines.push(text);
      scope = next;
    }
    return [...lines, end(scope)].join(";\n").replace(/;\n$/, "");
  }

  private declaration(scope: Scope): [string, Scope] {
    const { random, types } = scope;
    const name = `v${this.names++}`;
    const [first] = types;
    const value = (): string => number(scope, first, 1);
    switch (random.below(10)) {
      case 0:
        return [
          `var ${name}: ${first.name}? = ${optional(scope, 2)}`,
          { ...scope, optionals: [...scope.optionals, name] },
        ];
      case 1:
        return [`var ${name} = ${pair(scope, 1)}`, { ...scope, pairs: [...scope.pairs, name] }];
      case 2: {
        const items = random.oneIn(2) ? random.pick(scope.arrays) : `[${value()}, ${value()}]`;
        return [`var ${name}: [${first.name}] = ${items}`, { ...scope, arrays: [...scope.arrays, name] }];
      }
      case 3: {
        const inner = { ...scope, numbers: [...scope.numbers, { text: `${name}x`, type: first }] };
        const body = `${this.assignment(inner)}; return ${number(inner, first, 1)}`;
        const text = `let ${name} = fun (${name}x: ${first.name}): ${first.name} { ${body} }`;
        return [text, { ...scope, functions: [...scope.functions, name] }];
      }
      default: {
        const type = random.pick(types);
        const numbers = [...scope.numbers, { text: name, type, isVariable: true }];
        return [`var ${name} = ${number(scope, type, 2)}`, { ...scope, numbers }];
      }
    }
  }

  private assignment(scope: Scope): string {
    const { random, types } = scope;
    const own = (names: readonly string[]): string[] => names.filter((name) => /^v\d+$/.test(name));
    const [optionals, arrays, pairs] = [own(scope.optionals), own(scope.arrays), own(scope.pairs)];
    const variables = scope.numbers.filter(({ isVariable }) => isVariable);
    const { text, type } = random.pick(variables);
    const value = (): string => number(scope, types[0], 1);
    const choices = [
      () => `${text} = ${number(scope, type, 2)}`,
      () => `${text} = ${number(scope, type, 1)}`,
      ...(random.oneIn(3)
        ? [() => `${text} <-> ${random.pick(variables.filter((each) => each.type === type)).text}`]
        : []),
      ...optionals.map((name) => () => `${name} = ${optional(scope, 1)}`),
      ...arrays.flatMap((name) => [() => `${name}[${index(scope)}] = ${value()}`, () => `${name}.append(${value()})`]),
      ...pairs.flatMap((name) => [() => `${name} = ${pair(scope, 0)}`, () => `${name}.bump(${value()})`]),
    ];
    return random.pick(choices)();
  }

  private statement(scope: Scope, depth: number, isInLoop: boolean): string {
    const { random, types } = scope;
    const [first] = types;
    const name = `v${this.names++}`;
    const exit = (inner: Scope): string =>
      random.pick(["", "", `return ${number(inner, this.returns, 1)}`, ...(isInLoop ? ["break", "continue"] : [])]);
    const arm = (inner = scope): string => `{\n${this.block(inner, depth - 1, isInLoop, exit)}\n}`;
    const body = (type: NumberType): string =>
      this.block({ ...scope, numbers: [...scope.numbers, { text: name, type }] }, depth - 1, true);
    const whole = random.pick(types.filter(({ places }) => places === 0));
    switch (depth <= 0 ? random.between(8, 14) : random.below(13)) {
      case 0:
      case 1:
        return `if ${bool(scope, 2)} ${arm()}`;
      case 2:
        return `if ${bool(scope, 1)} ${arm()} else if ${bool(scope, 1)} ${arm()} else { ${this.assignment(scope)} }`;
      case 3:
        return `if let ${name} = ${optional(scope, 1)} ${arm({ ...scope, numbers: [...scope.numbers, { text: name, type: first }] })}`;
      case 4: {
        const [subject, label] = random.oneIn(2)
          ? [mode(scope), () => mode(scope)]
          : [number(scope, first, 1), () => number(scope, first, 0)];
        const cases = [`case ${label()}:`, `case ${label()}:`, "default:"].slice(0, random.between(1, 3));
        return `switch ${subject} {\n${cases.map((each) => `${each} if ${bool(scope, 0)} ${arm()}; ${this.assignment(scope)}`).join("\n")}\n}`;
      }
      case 5:
        return `var ${name}n = 0; while ${name}n < ${random.between(1, 12)} && ${bool(scope, 1)} { ${name}n = ${name}n + 1; let ${name} = ${first.name}(${name}n);\n${body(first)}\n}`;
      case 6:
        return `for ${name} in ${random.pick(scope.arrays)} {\n${body(first)}\n}`;
      case 7: {
        if (whole === undefined) return this.assignment(scope);
        const end = (): string => `${number(scope, whole, 0)} % ${random.between(2, 5)}`;
        return `for ${name} in InclusiveRange<${whole.name}>(${random.oneIn(2) ? "0" : end()}, ${end()}) {\n${body(whole)}\n}`;
      }
      case 8:
        return random.oneIn(2)
          ? `assert(${bool(scope, 1)})`
          : `if ${bool(scope, 1)} { panic("at \\(${number(scope, first, 1)})") }`;
      default:
        return this.assignment(scope);
    }
  }
}

/** Mostly a few values, so that every input can be tried. */
function rangeOf(random: Random, type: NumberType, isWide: boolean): string {
  const ends = [storedValue(random, type), storedValue(random, type)];
  const [first = 0n, second = 0n] = ends;
  const near = first - BigInt(random.below(24));
  const other = isWide ? second : type.min !== undefined && near < type.min ? first + (first - near) : near;
  const [low, high] = first < other ? [first, other] : [other, first];
  return `${formatNumber(type, low)}..${formatNumber(type, high)}`;
}

export function generate(seed: number): Generated {
  const random = new Random(`prove ${seed}`);
  const pickType = (): NumberType =>
    random.pick(random.pick([NUMBER_TYPES, NUMBER_TYPES, SMALL_TYPES, FIXED_POINT_TYPES]));
  const [first, second] = [pickType(), pickType()];
  const returns = random.pick([first, second]);
  const T = first.name;
  const empty: Scope = {
    random,
    types: [first, second],
    numbers: [],
    bools: [],
    optionals: [],
    arrays: [],
    pairs: [],
    modes: [],
    functions: [],
    isView: true,
  };
  const having = (...texts: string[]): Scope => ({ ...empty, numbers: texts.map((text) => ({ text, type: first })) });
  const extra = random.pick(["flag: Bool", `maybe: ${T}?`, "mode: Mode", `items: [${T}]`, `items: [${T}; 2]`, "", ""]);
  const has = (name: string): string[] => (extra.startsWith(name) && !extra.includes(";") ? [name] : []);
  const scope: Scope = {
    ...empty,
    numbers: [
      ...["a", "a", "a", "self.constant", ...(extra.includes(";") ? ["items[0]", "items[1]"] : [])].map((text) => ({
        text,
        type: first,
      })),
      ...["b", "b", "b"].map((text) => ({ text, type: second })),
      { text: "self.level", type: first, isVariable: true },
    ],
    bools: has("flag"),
    optionals: has("maybe"),
    modes: has("mode"),
    arrays: ["self.table", ...has("items")],
  };
  const sometimes = (times: number, text: () => string): string => (random.oneIn(times) ? text() : "");
  const conditions = (inner: Scope, type: NumberType, times: number, before = ""): string => {
    const after = {
      ...inner,
      numbers: [...inner.numbers, ...["result", before || "result"].map((text) => ({ text, type }))],
    };
    return `${sometimes(times, () => `pre { ${bool(inner, 1)} }`)} ${sometimes(3 * times, () => `post { ${bool(after, 1)} }`)}`;
  };
  const withLength =
    extra === `items: [${T}]` ? "pre { items.length >= 2 && items.length <= 3 }" : conditions(scope, returns, 2);
  const body = new Writer(returns).block(
    { ...scope, functions: ["self.helper", "self.steps"], isView: false },
    random.pick([0, 1, 1, 2]),
    false,
    (inner) => `return ${number(inner, returns, 2)}`,
  );
  const lowest = storedValue(random, first);
  const levels = [lowest, lowest === first.max ? lowest - 1n : lowest + 1n]
    .sort((x, y) => Number(x - y))
    .map((value) => formatNumber(first, value));
  const source = `access(all) contract Subject {
access(all) enum Mode: UInt8 { access(all) case down; access(all) case up; access(all) case even }
access(all) struct interface Bumping {
  access(all) var high: ${T}
  access(all) fun bump(_ x: ${T}): ${T} { ${conditions(having("x", "self.high"), first, 6, "before(self.high)").trim() || "pre { true }"} }
}
access(all) struct Pair: Bumping {
  access(all) let low: ${T}
  access(all) var high: ${T}
  access(all) view init(_ low: ${T}, _ high: ${T}) { self.low = low; self.high = high }
  access(all) view fun mix(): ${T} { return ${number(having("self.low", "self.high"), first, 1)} }
  access(all) fun bump(_ x: ${T}): ${T} { let old = self.high; self.high = ${number(having("x", "self.low", "old"), first, 1)}; return old }
}
access(all) let constant: ${T}
access(all) let table: [${T}]
access(all) var level: ${T}
access(all) fun helper(_ x: ${T}): ${T} {
  ${conditions(having("x", "self.level"), first, 5)}
  ${sometimes(3, () => "self.level = x")}
  return ${number(having("x", "self.constant", "self.level"), first, 1)}
}
access(all) fun steps(_ x: ${T}): ${T} { if x < ${T}(2) || x > ${T}(50) { return x }; return self.steps(x / ${T}(2)) + ${T}(1) }
access(all) fun f(${[`a: ${T}`, `b: ${second.name}`, extra].filter(Boolean).join(", ")}): ${returns.name} {
${withLength}
${body}
}
init() {
  self.constant = ${literal(random, first)}
  self.table = [${[0, 1, 2].map(() => literal(random, first)).join(", ")}]
  self.level = ${levels[0]}
}
}`;
  const isWide = random.oneIn(4);
  const ranges: Record<string, string> = { a: rangeOf(random, first, isWide), b: rangeOf(random, second, isWide) };
  const [, ranged] = /^(maybe|items)/.exec(extra) ?? [];
  if (ranged) ranges[ranged] = levels.join("..");
  return { source, ranges, levels, returns };
}

import { BYTES } from "../../checker/builtins/members.ts";
import { limit, MAX_INTEGER_BITS } from "../../diagnostics/limits.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { abridge } from "../../diagnostics/wording.ts";
import { fromBigEndianBytes, toBigEndianBytes } from "../../numbers/bytes.ts";
import { exactMultiplyDivide, showNumber, showOperation } from "../../numbers/exact.ts";
import { exponentTypeOf, power } from "../../numbers/pow.ts";
import { multiplyDivide, ROUNDING_RULES, type RoundingRule } from "../../numbers/rounding.ts";
import { saturating } from "../../numbers/saturating.ts";
import { type NumberType, UINT8 } from "../../numbers/table.ts";
import { formatNumber, parseNumber } from "../../numbers/text.ts";
import { COST, productCost, storageCost, wordsOf } from "../../values/costs.ts";
import { formatNumberMetered } from "../../values/format.ts";
import type { Runtime } from "../../values/runtime.ts";
import {
  type ArrayValue,
  describe,
  NIL,
  type RuleValue,
  rawValueOf,
  Some,
  Tagged,
  type Value,
} from "../../values/values.ts";
import { converter } from "../arithmetic.ts";
import { failWith } from "../number-errors.ts";
import type { Globals, Implementation, Implementations, Site } from "./implementation.ts";

export function byteArray(runtime: Runtime, bytes: ArrayLike<number>, span: Span): ArrayValue {
  runtime.charge(storageCost(UINT8) * bytes.length, span);
  return runtime.newArray(
    BYTES,
    Array.from(bytes, (byte) => BigInt(byte)),
    span,
  );
}

export function bytesOf({ items }: ArrayValue): number[] {
  return items.map(Number);
}

/** The concrete type that the checker found the member on. */
function ownType({ node }: Site): NumberType {
  return node.self as NumberType;
}

/** Members of the supertypes too, whose receiver may come tagged. */
function ofAnyNumber(apply: (site: Site, number: Tagged) => Value): Implementation {
  return (site) => (self: bigint | Tagged) => apply(site, describe(self, site.node.self) as Tagged);
}

function saturate(operator: "+" | "-" | "*" | "/"): Implementation {
  return (site) => {
    const type = ownType(site);
    const operate = saturating(type, operator, (fault, a = 0n, b = 0n) =>
      failWith(fault, { span: site.node, type, written: showOperation(type, operator, a, b) }),
    );
    return type.bits === undefined
      ? (a: bigint, b: bigint) => site.runtime.admit(operate(site.runtime.admit(a, site.node), b), site.node)
      : operate;
  };
}

function optionalNumber({ runtime, node }: Site, type: NumberType, value: bigint | undefined): Value {
  return value === undefined ? NIL : new Some(new Tagged(type, runtime.admit(value, node)));
}

function rule(name: RoundingRule): Implementation {
  const value: RuleValue = { kind: "rule", rule: name };
  return () => () => value;
}

export const NUMBER_BUILTINS: Implementations<"number" | "Number" | "rule" | "Rule"> &
  Globals<"convert" | "RoundingRule"> = {
  "number.toString": ofAnyNumber(({ runtime, node }, { type, value }) => {
    runtime.charge(COST.text + 20 * wordsOf(value), node);
    return formatNumberMetered(runtime, type, value, node);
  }),
  "number.toBigEndianBytes": ofAnyNumber(({ runtime, node }, number) => {
    runtime.requireInRange(number, node);
    return byteArray(runtime, toBigEndianBytes(number.type, number.value), node);
  }),
  "number.saturatingAdd": saturate("+"),
  "number.saturatingSubtract": saturate("-"),
  "number.saturatingMultiply": saturate("*"),
  "number.saturatingDivide": saturate("/"),

  "number.multiplyDivide": (site) => {
    const type = ownType(site);
    const fused = multiplyDivide(type, (fault, a = 0n, b = 0n, c = 0n) => {
      const written = `${showNumber(type, a)} * ${showNumber(type, b)} / ${showNumber(type, c)}`;
      return failWith(fault, { span: site.node, type, written, exact: exactMultiplyDivide(type, a, b, c) });
    });
    return (a: bigint, b: bigint, c: bigint, rounding?: RuleValue) => fused(a, b, c, rounding?.rule ?? "towardZero");
  },

  "number.pow": (site) => {
    const type = ownType(site);
    site.compiler.cost += COST.power;
    return power(type, (fault, base = 0n, exponent = 0n, lowest = 0n, highest = 0n) => {
      const written = `${showNumber(type, base)} to the power of ${showNumber(exponentTypeOf(type) ?? type, exponent)}`;
      const [low, high] = [lowest, highest].map((value) => formatNumber(type, value));
      const choice = highest - lowest === 1n ? `${low} or ${high}` : `something from ${low} to ${high}`;
      const details = fault === "undecidable" ? { notes: [`It gives ${choice}.`] } : undefined;
      return failWith(fault, { span: site.node, type, written, details });
    });
  },

  "Number.min": (site) => () => ownType(site).min as bigint,
  "Number.max": (site) => () => ownType(site).max as bigint,

  "Number.fromString": (site) => (_: Value, text: string) => {
    const { runtime, node } = site;
    const type = ownType(site);
    runtime.charge(COST.text + text.length * 4, node);
    // A decimal digit is worth more than three bits, so this refuses nothing that would fit.
    if (type.bits === undefined && text.length * 3 > MAX_INTEGER_BITS && /^[+-]?[1-9]\d*$/.test(text))
      throw new Halt(limit("integer-size", node));
    if (type.bits === undefined && !type.signed && /^-0*[1-9]\d*$/.test(text)) {
      const note = `Cadence gives a UInt that holds ${abridge(text)}, against its own type. Refuse a minus sign before you read a UInt.`;
      throw new Halt(unsupported("`UInt.fromString` on a negative number", node, note));
    }
    const value = parseNumber(type, text);
    runtime.charge(productCost(value ?? 0n, value ?? 0n), node);
    return optionalNumber(site, type, value);
  },

  "Number.fromBigEndianBytes": (site) => (_: Value, bytes: ArrayValue) => {
    site.runtime.charge(COST.element * (bytes.items.length + 1), site.node);
    return optionalNumber(site, ownType(site), fromBigEndianBytes(ownType(site), bytesOf(bytes)));
  },

  "global.convert": (site) => {
    const convert = converter(site.compiler, ownType(site), site.node);
    return (number: Tagged, rounding?: RuleValue) => convert(number, rounding?.rule);
  },

  "global.RoundingRule": () => (rawValue: bigint) => {
    const name = ROUNDING_RULES[Number(rawValue)];
    return name === undefined ? NIL : new Some({ kind: "rule", rule: name });
  },
  "rule.rawValue": () => rawValueOf,
  "Rule.towardZero": rule("towardZero"),
  "Rule.awayFromZero": rule("awayFromZero"),
  "Rule.nearestHalfAway": rule("nearestHalfAway"),
  "Rule.nearestHalfEven": rule("nearestHalfEven"),
};

import { escapeCharacter } from "../diagnostics/printable.ts";
import type { Span } from "../diagnostics/span.ts";
import { abridge } from "../diagnostics/wording.ts";
import { showNumber } from "../numbers/exact.ts";
import type { NumberType } from "../numbers/table.ts";
import { formatNumber } from "../numbers/text.ts";
import { runtimeTypeName, typeName } from "../types/names.ts";
import { COST, productCost, wordsOf } from "./costs.ts";
import type { Runtime } from "./runtime.ts";
import { type Described, describe, rawValueOf } from "./values.ts";

/** How much of a value to write, and at what cost. */
interface Style {
  number(type: NumberType, value: bigint): string;
  string(text: string): string;
  /** The text of a type. */
  name(text: string): string;
  /** Hears of each element as it is written; false leaves out the rest of its array. */
  more(written: string): boolean;
}

const WHOLE: Style = { number: formatNumber, string: quoteString, name: (text) => text, more: () => true };

/** As Cadence's `log` prints it. */
export function formatValue(value: Described): string {
  return format(value, WHOLE);
}

/** As `formatValue`, paid for as it goes: a small array can hold one huge string many times. */
export function formatMetered(runtime: Runtime, value: Described, span: Span, perCharacter: number): string {
  const paid = (text: string): string => {
    runtime.charge(text.length * perCharacter, span);
    return text;
  };
  return format(value, {
    number: (type, number) => paid(formatNumberMetered(runtime, type, number, span)),
    // Escapes can make a string eight times as long, so it is paid for before as well as after.
    string: (text) => paid(quoteString(paid(text))),
    name: paid,
    more: () => {
      runtime.charge(COST.text, span);
      return true;
    },
  });
}

export function formatNumberMetered(runtime: Runtime, type: NumberType, value: bigint, span: Span): string {
  runtime.charge(COST.builtin + 2 * productCost(value, value), span);
  return formatNumber(type, value);
}

const BRIEF_LENGTH = 400;

/** As `formatValue` if that is short; else with parts left out. Its cost is bounded. */
export function formatBriefly(value: Described): string {
  let room = BRIEF_LENGTH;
  return format(value, {
    number: (type, number) => (wordsOf(number) <= 64 ? formatNumber(type, number) : showNumber(type, number)),
    string: (text) =>
      text.length <= BRIEF_LENGTH ? quoteString(text) : abridge(quoteString(abridge(text, BRIEF_LENGTH)), BRIEF_LENGTH),
    name: (text) => abridge(text, BRIEF_LENGTH),
    more: (written) => {
      room -= written.startsWith("[") ? 4 : written.length + 2;
      return room > 0;
    },
  });
}

function format(value: Described, style: Style): string {
  if (typeof value === "boolean") return String(value);
  if (typeof value === "string") return style.string(value);
  switch (value.kind) {
    case "number":
      return style.number(value.type, value.value);
    case "some":
      return format(value.value, style);
    case "nil":
      return "nil";
    case "void":
      return "()";
    case "array": {
      const parts: string[] = [];
      for (const item of value.items) {
        const part = format(describe(item, value.type.element), style);
        parts.push(part);
        if (!style.more(part)) break;
      }
      if (parts.length < value.items.length) parts.push(`… ${value.items.length - parts.length} more`);
      return `[${parts.join(", ")}]`;
    }
    case "function":
      return style.name(typeName(value.type));
    case "range": {
      const [start, step, end] = [value.start, value.step, value.end].map((part) =>
        style.number(value.type.element, part),
      );
      return `${typeName(value.type)}(start: ${start}, step: ${step}, end: ${end})`;
    }
    case "type":
      return `Type<${style.name(runtimeTypeName(value.type))}>()`;
    case "rule":
      return `RoundingRule(rawValue: ${rawValueOf(value)})`;
    case "composite":
      // Cadence would show a resource's `uuid`, which its host assigns.
      return `${style.name(value.type.name)}(${value.type.resource ? "…" : ""})`;
  }
}

const ESCAPES = new Map(
  Object.entries({ "\0": "\\0", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", '"': '\\"' }),
);

function quoteString(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/gu, (char) => ESCAPES.get(char) ?? escapeCharacter(char))}"`;
}

import { quote, withArticle } from "../../diagnostics/wording.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import { fits, type NumberType } from "../../numbers/table.ts";
import { describeRange } from "../../numbers/text.ts";
import { ProbeError } from "../report.ts";
import { type Datum, type Domain, type NumberDomain, numbersOf, withNumbers } from "./domain.ts";

const DECIMAL = /^(-?)(\d[\d_]*)(?:\.(\d[\d_]*))?(?:e(-?\d{1,3}))?$/i;
const HEXADECIMAL = /^0x[\da-f][\da-f_]*$/i;

/** Narrows the numbers of a parameter to `low..high`. An end that is left out stays, and one number is both ends. */
export function narrowed(name: string, domain: Domain, range: string): Domain {
  const wrong = (why: string, help?: string): ProbeError =>
    new ProbeError(`the range ${quote(`${name}=${range}`)} is wrong: ${why}`, help);
  const numbers = numbersOf(domain);
  if (numbers === undefined) throw wrong(`${quote(name)} holds no numbers`);
  const ends = range.split("..").map((end) => end.trim());
  if (ends.length > 2 || ends.every((end) => end === "") || range.includes("...")) {
    throw wrong("it needs two ends", "write it as `name=low..high`, such as `amount=0.01..1000.0`");
  }
  const read = (text: string | undefined, otherwise: bigint): bigint => {
    const value = text ? readNumber(numbers.type, text) : otherwise;
    if (typeof value === "string") throw wrong(value);
    return value;
  };
  const [low, high] = [read(ends[0], numbers.low), read(ends.at(-1), numbers.high)];
  if (low > high) throw wrong("its low end is above its high end");
  return withNumbers(domain, { ...numbers, low, high, isGiven: true });
}

/** The stored value, or why there is none. It takes `5` and `1e6` for any type, which Cadence's literals do not. */
function readNumber(type: NumberType, text: string): bigint | string {
  const [, sign, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole === undefined && !HEXADECIMAL.test(text)) return `${quote(text)} is not a number`;
  const digits = BigInt((whole === undefined ? text : sign + whole + fraction).replaceAll("_", ""));
  const shift = type.places + Number(exponent) - fraction.replaceAll("_", "").length;
  if (shift < 0 && digits % powerOfTen(-shift) !== 0n) {
    const room = type.places === 0 ? "is a whole number" : `has ${type.places} decimal places`;
    return `${withArticle(type.name)} ${room}, and cannot be ${quote(text)}`;
  }
  const value = shift < 0 ? digits / powerOfTen(-shift) : digits * powerOfTen(shift);
  return fits(type, value) ? value : `${withArticle(type.name)} holds ${describeRange(type)}, and not ${quote(text)}`;
}

/** Reads what `showDatum` writes. */
export function readDatum(name: string, domain: Domain, text: string): Datum {
  const wrong = (why: string): ProbeError => new ProbeError(`the argument for ${quote(name)} is wrong: ${why}`);
  const written = text.trim();
  switch (domain.kind) {
    case "number": {
      const value = readNumber(domain.type, withoutCast(domain, written));
      if (typeof value === "string") throw wrong(value);
      return value;
    }
    case "choice": {
      const index = domain.options.findIndex((option) => `.${option.text}`.endsWith(`.${written}`));
      if (index < 0) throw wrong(`it must be one of ${domain.options.map((option) => option.text).join(", ")}`);
      return index;
    }
    case "optional":
      return written === "nil" ? null : readDatum(name, domain.inner, written);
    case "array": {
      if (!written.startsWith("[") || !written.endsWith("]")) throw wrong(`${quote(written)} is not an array`);
      const items = splitItems(written.slice(1, -1));
      const { size = BigInt(items.length) } = domain.type;
      if (size !== BigInt(items.length)) throw wrong(`the array's length must be ${size}`);
      return items.map((item) => readDatum(name, domain.element, item));
    }
    default:
      throw wrong("no literal spells it");
  }
}

function withoutCast({ type }: NumberDomain, text: string): string {
  return text.replace(` as ${type.name}`, "");
}

function splitItems(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === "[") - Number(character === "]");
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return text.trim() === "" ? [] : items;
}

import { plural, quote } from "../../diagnostics/wording.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import { fits, type NumberType } from "../../numbers/table.ts";
import { describeRange, formatNumber, parseNumber } from "../../numbers/text.ts";
import { Refusal } from "./refusal.ts";

/** Also what JavaScript prints for a number. The bounds keep the advice cheap. */
const ANY_NUMERAL = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i;

/** The "value" of a JSON-Cadence number. */
export function decodeNumber(type: NumberType, value: unknown): bigint {
  if (typeof value !== "string")
    throw new Refusal("JSON-Cadence writes numbers as strings", advice(type, String(value)));
  const number = parseNumber(type, value);
  if (number !== undefined) return number;
  throw new Refusal(fault(type, value), advice(type, value));
}

function fault(type: NumberType, text: string): string {
  const match = /^[+-]?\d+(?:\.(\d+))?$/.exec(text);
  const places = match?.[1]?.length ?? 0;
  if (match === null) return `${quote(text)} is not a decimal number`;
  if (places === 0 && type.places > 0) return `${quote(text)} has no decimal point`;
  if (places > type.places)
    return `${quote(text)} has ${plural(places, "decimal")}, and ${type.name} keeps ${type.places}`;
  if (/^[+-]/.test(text) && parseNumber(type, text.slice(1)) !== undefined && (text[0] === "+" || !/[1-9]/.test(text)))
    return `${type.name} takes no sign`;
  return `${quote(text)} does not fit in ${type.name}, which holds ${describeRange(type)}`;
}

/** The same number as it must be written or, if the type lacks it, the nearest that it has. */
function advice(type: NumberType, text: string): string | undefined {
  const spelled = (value: bigint): string =>
    quote(`"value": "${formatNumber(type, value).replace(/(?<=\.\d+?)0+$/, "")}"`);
  const [, sign, whole, fraction = "", exponent = "0"] = ANY_NUMERAL.exec(text.trim().replace(/(?<=\d)_/g, "")) ?? [];
  if (whole === undefined) return `write digits, as in ${spelled(type.scale)}`;
  const shift = type.places - fraction.length + Number(exponent);
  const digits = BigInt(whole + fraction) * powerOfTen(Math.max(shift, 0));
  const divisor = powerOfTen(Math.max(-shift, 0));
  const magnitudes = digits % divisor === 0n ? [digits / divisor] : [digits / divisor, digits / divisor + 1n];
  const nearest = magnitudes.map((each) => (sign === "-" ? -each : each)).filter((each) => fits(type, each));
  if (nearest.length === 0) return undefined;
  return `write ${magnitudes.length > 1 ? "the nearest that fits: " : ""}${nearest.map(spelled).join(" or ")}`;
}

import { toBigEndianBytes } from "../numbers/bytes.ts";
import { exactEquals, exactValue } from "../numbers/exact.ts";
import { magnitude } from "../numbers/integers.ts";
import { NUMBER_TYPES, type NumberType } from "../numbers/table.ts";
import { formatNumber, parseNumber } from "../numbers/text.ts";
import { wordsOf } from "../values/costs.ts";
import type { NumberQuery, Shown } from "./explanation.ts";

/** What there is to draw of a number. All numbers are text, since few fit a JavaScript number. */
export interface Picture extends Shown {
  /** Each is absent where the type has no such bound. */
  min?: string;
  max?: string;
  /** From 0 at `min` to 1 at `max`; absent unless the type has both. */
  position?: number;
  /** Decimal places. `stored` is the number times ten to this power. */
  places: number;
  stored: string;
  /** As `toBigEndianBytes` gives them. */
  bytes: number[];
  conversion?: ConversionPicture;
}

export interface ConversionPicture {
  from: Picture;
  /** `kept + dropped` is `from.text`: the digits that the new type has places for, and those that it has not. */
  kept: string;
  dropped: string;
  /** The zeros that the new type writes after `kept`, with the point if they need one. */
  added: string;
  /** `rounded` if the last digit kept then moved by one; `wrapped` if high bits were dropped as well. */
  effect: "exact" | "truncated" | "rounded" | "wrapped";
}

/** Longer than any number that `wordsOf` counts as small, so that nothing huge is parsed. */
const MAX_TEXT_LENGTH = 200;
const POSITION_STEPS = 2n ** 53n;

interface Read {
  readonly type: NumberType;
  readonly value: bigint;
}

/** Takes the `number` of a decision or a run. `undefined` unless it names a number type and a value of it. */
export function pictureNumber(query: NumberQuery): Picture | undefined {
  const number = read(query);
  const from = query.from && read(query.from);
  return number && { ...picture(number), ...(from && { conversion: pictureConversion(from, number) }) };
}

function read({ type: name, text }: Shown): Read | undefined {
  const type = NUMBER_TYPES.find((row) => row.name === name);
  const value = type && text.length <= MAX_TEXT_LENGTH ? parseNumber(type, text) : undefined;
  return type && value !== undefined && wordsOf(value) === 0 ? { type, value } : undefined;
}

function picture({ type, value }: Read): Picture {
  const { name, min, max, places } = type;
  const isBounded = min !== undefined && max !== undefined;
  return {
    type: name,
    text: formatNumber(type, value),
    ...(min !== undefined && { min: formatNumber(type, min) }),
    ...(max !== undefined && { max: formatNumber(type, max) }),
    ...(isBounded && { position: Number(((value - min) * POSITION_STEPS) / (max - min)) / Number(POSITION_STEPS) }),
    places,
    stored: String(value),
    bytes: toBigEndianBytes(type, value),
  };
}

function pictureConversion(from: Read, to: Read): ConversionPicture {
  const text = formatNumber(from.type, from.value);
  const fewer = from.type.places - to.type.places;
  const cut = fewer <= 0 ? text.length : text.length - fewer - (to.type.places === 0 ? 1 : 0);
  return {
    from: picture(from),
    kept: text.slice(0, cut),
    dropped: text.slice(cut),
    added: fewer >= 0 ? "" : `${from.type.places === 0 ? "." : ""}${"0".repeat(-fewer)}`,
    effect: effectOf(from, to),
  };
}

function effectOf(from: Read, to: Read): ConversionPicture["effect"] {
  if (exactEquals(exactValue(from.type, from.value), exactValue(to.type, to.value))) return "exact";
  const scaled = from.value * to.type.scale;
  if (scaled / from.type.scale === to.value) return "truncated";
  return magnitude(scaled - to.value * from.type.scale) < from.type.scale ? "rounded" : "wrapped";
}

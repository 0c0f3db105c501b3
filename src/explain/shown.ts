import { abridge } from "../diagnostics/wording.ts";
import { showNumber } from "../numbers/exact.ts";
import { fits } from "../numbers/table.ts";
import { typeName } from "../types/names.ts";
import { wordsOf } from "../values/costs.ts";
import { formatBriefly } from "../values/format.ts";
import { type Described, Tagged, typeOf, withoutSome } from "../values/values.ts";
import type { NumberQuery, Shown } from "./explanation.ts";

/** Room for the longest sized integer, or for its bytes. */
const MAX_VALUE_LENGTH = 170;

/** With its run-time type. */
export function show(value: Described): Shown {
  return { type: abridge(typeName(typeOf(value))), text: abridge(formatBriefly(value), MAX_VALUE_LENGTH) };
}

/** As a programmer would write it: 1.5 rather than 1.50000000. */
export function spell(value: Described): string {
  const inner = withoutSome(value);
  if (inner instanceof Tagged) return showNumber(inner.type, inner.value);
  return typeof inner === "object" && inner.kind === "rule" ? `RoundingRule.${inner.rule}` : show(inner).text;
}

/** What to ask `pictureNumber` for, if the value is a number of a size that can be drawn. */
export function queryFor(value: Described, from?: Described): { number?: NumberQuery } {
  const number = withoutSome(value);
  if (!isDrawable(number)) return {};
  return { number: { ...show(number), ...(isDrawable(from) && { from: show(from) }) } };
}

function isDrawable(value: Described | undefined): value is Tagged {
  return value instanceof Tagged && wordsOf(value.value) === 0 && fits(value.type, value.value);
}

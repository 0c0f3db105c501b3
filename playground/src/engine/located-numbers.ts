import { abridge } from "../../../src/diagnostics/wording.ts";
import {
  type Decision,
  type NumberQuery,
  type OutOfRange,
  type Output,
  type Picture,
  pictureNumber,
  type Span,
} from "../../../src/index.ts";
import type { TracedStep } from "./protocol.ts";

/** A stretch of the source that gave a number, or would have but for its range, with that number's picture. */
export interface LocatedNumber {
  readonly span: Span;
  readonly line: number;
  readonly code: string;
  readonly picture: Picture | OutOfRange;
  /** Why a literal has its type, or what an operation lost. */
  readonly reason?: string | undefined;
  /** Which run is pictured, of an operation that ran more than once. */
  readonly run?: ({ readonly which: "first" | "last" } & Pick<TracedStep, "count" | "isCutShort">) | undefined;
  /** For a line of a contract: the last transaction or script that ran it. */
  readonly part?: string | undefined;
}

/** In the order of their ends, so that operands come before their operation. */
export function locateNumbers(
  source: string,
  literals: readonly Decision[],
  steps: readonly TracedStep[],
  outputs: readonly Output[],
): LocatedNumber[] {
  const numbers = new Map<string, LocatedNumber>();
  const ends = new Set<number>();
  const add = (number: NumberQuery | OutOfRange | undefined, located: Omit<LocatedNumber, "picture">): void => {
    const picture = number === undefined || "side" in number ? number : pictureNumber(number);
    if (picture === undefined) return;
    numbers.set(`${located.span.start}-${located.span.end}`, { ...located, picture });
    ends.add(located.span.end);
  };

  for (const { span, line, code, number, reason } of literals) add(number, { span, line, code, reason });
  for (const { span, line, code, count, first, last, isCutShort, part } of steps) {
    const shown = last?.number || last?.outOfRange ? last : first;
    const run = count > 1 ? ({ which: shown === last ? "last" : "first", count, isCutShort } as const) : undefined;
    add(shown.number ?? shown.outOfRange, { span, line, code, run, part, reason: shown.loss?.text ?? shown.note });
  }
  // A line's value may come from no traced operation, as that of a variable or a call does.
  for (const output of outputs) {
    if (output.kind !== "value" || ends.has(output.span.end)) continue;
    const { span, line, name, type, text } = output;
    const code = name ?? abridge(source.slice(span.start, span.end)).replace(/\s+/g, " ");
    add({ type: type.replace(/\?+$/, ""), text }, { span, line, code });
  }
  return [...numbers.values()].sort((a, b) => a.span.end - b.span.end || b.span.start - a.span.start);
}

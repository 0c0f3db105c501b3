import type { Span } from "../diagnostics/span.ts";
import type { Surprise } from "../diagnostics/surprises.ts";
import type { Evaluation } from "../run/evaluate.ts";

// What `explain` gives: plain data, the same in the library and in `--json`. Sentences quote code in backticks.

export interface Explanation extends Evaluation {
  /** What the checker decided, statement by statement, operands before their operation. */
  decisions: Decision[];
  /** What ran: one step for each operation in the source, in the order in which they first finished. */
  steps: Step[];
  /** Each surprise once, where the program first meets it. */
  surprises: (Surprise & CodeLocation)[];
  /** How many more there were than `maxEntries`. */
  omitted: { decisions: number; steps: number };
}

export interface CodeLocation {
  /** An imported file, in which `span` and `line` then lie. */
  file?: string;
  span: Span;
  line: number;
  /** The source at `span`, on one line and abridged. */
  code: string;
}

export interface Decision extends CodeLocation {
  kind: "literal" | "cast" | "conversion" | "operator" | "common-type" | "widening" | "declaration";
  /** The static type. */
  type: string;
  /** Why it has that type. */
  reason: string;
  /** Set where anyone would have guessed as much. */
  routine?: true;
  /** What the checker verified here, or found to be wrong. */
  check?: { passed: boolean; text: string };
  /** A literal's value, for `pictureNumber`. */
  number?: NumberQuery;
}

export interface Step extends CodeLocation {
  /** How often it ran. */
  count: number;
  first: Run;
  /** Absent if it ran once, or worked on containers, of which no copies are kept. Always there if a later run aborted. */
  last?: Run;
  /** Present if it ran more than once and any result was not exact. */
  losses?: {
    count: number;
    /** The earliest such run. */
    first: Run;
    /** The sum of the exact results less the sum of the actual ones, where digits were dropped. */
    total?: string;
  };
}

/** One run of an operation. */
export interface Run {
  /** With its operands' values: "200 + 100". */
  operation: string;
  operands: Shown[];
  /** Absent if the program stopped here. */
  result?: Shown;
  loss?: Loss;
  /** Why a run-time cast came out as it did. */
  note?: string;
  /** The result, for `pictureNumber`. */
  number?: NumberQuery;
  /** In place of a result that does not fit its type. */
  outOfRange?: OutOfRange;
}

export interface OutOfRange {
  type: string;
  exact: string;
  side: "below" | "above";
  min: string;
  /** Absent for `UInt`. */
  max?: string;
}

export interface Shown {
  type: string;
  text: string;
}

export type LossKind = "truncated" | "rounded" | "wrapped" | "saturated" | "shifted-out";

/** How a result differs from that of mathematics. A number that ends in "…" has more digits. */
export interface Loss {
  kind: LossKind;
  /** Absent if it is too large to work out. */
  exact?: string;
  /** `exact` less the result, if truncated or rounded. */
  lost?: string;
  /** The same as a sentence. */
  text: string;
}

/** A number by its type's name and its text, and for the result of a conversion the number that it came `from`. */
export interface NumberQuery extends Shown {
  from?: Shown;
}

import { abridge } from "../../../src/diagnostics/wording.ts";
import type { Assumption, Diagnostic } from "../../../src/index.ts";
import { MISSING_IMPORTS } from "../../../src/program/messages.ts";

// The library words its advice for the command line. The page has no flags, no commands and no files.

/** Of each kind of thing that the page draws. A program can make millions, and the page must stay quick. */
export const MAX_ITEMS = 1_000;
const MAX_TEXT_LENGTH = 2_000;

const COMMAND_LINE = /(^|[\s`(])--[a-z]{3}|`(cadnum|flow) [a-z]|flow\.json/;

/** Leaves out each sentence, clause or aside that speaks of the command line. `undefined` if nothing else is left. */
export function withoutCommandLine(text: string | undefined): string | undefined {
  if (text === undefined || !COMMAND_LINE.test(text)) return text;
  const clauses = text
    .replace(/ \([^()]*\)|, as `[^`]*` does/g, (aside) => (COMMAND_LINE.test(aside) ? "" : aside))
    .split(/(?<=[.;]) /)
    .filter((clause) => !COMMAND_LINE.test(clause));
  return clauses.join(" ").replace(/;$/, "") || undefined;
}

export function diagnosticForPage(diagnostic: Diagnostic): Diagnostic {
  const { message, notes = [], help, feature, limit } = diagnostic;
  // A button is applied only when it is asked for, so it may be one that changes the result.
  const fix = diagnostic.fix ?? diagnostic.suggestion;
  const shown = { ...diagnostic, ...(fix && { fix }), message: abridge(message, MAX_TEXT_LENGTH) };
  if (feature === MISSING_IMPORTS)
    return {
      ...shown,
      notes: [],
      help: "this page has no files, so paste the contract above the code that imports it",
    };
  return {
    ...shown,
    notes: notes.flatMap((note) => withoutCommandLine(note) ?? []),
    help: limit === "steps" ? "look for a loop that never ends" : withoutCommandLine(help),
  };
}

export function assumptionsForPage(assumptions: readonly Assumption[]): string[] {
  return [...new Set(assumptions.flatMap(({ message }) => withoutCommandLine(message) ?? []))];
}

export function abridged<Shown extends { text: string }>(shown: Shown): Shown {
  return { ...shown, text: abridge(shown.text, MAX_TEXT_LENGTH) };
}

/** As many of these lines as the page shows. */
export interface Listing {
  readonly lines: readonly string[];
  readonly omitted: number;
}

export function listingOf<Item>(
  items: readonly Item[],
  show: (item: Item) => string = String,
  room = MAX_ITEMS,
): Listing {
  const lines = items.slice(0, room).map((item) => abridge(show(item), MAX_TEXT_LENGTH));
  return { lines, omitted: items.length - lines.length };
}

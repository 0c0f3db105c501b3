import { didYouMean } from "../checker/messages/spelling.ts";
import { quote } from "../diagnostics/wording.ts";
import type { ProbeOptions } from "./options.ts";

const MOST_NAMES_LISTED = 12;

/** The functions that were asked for. An empty list means all. */
export function namesIn(options: ProbeOptions): string[] {
  return [...(options.functions ?? []), ...(options.function === undefined ? [] : [options.function])];
}

/** The help for a name that is none of `all`. */
export function helpWithName(wanted: string, all: readonly string[], what: string): string | undefined {
  const names = [...new Set(all)];
  const isListed = names.length > 0 && names.length <= MOST_NAMES_LISTED;
  return didYouMean(wanted, names) ?? (isListed ? `the ${what} are ${names.map(quote).join(", ")}` : undefined);
}

import type { ListedFunction, ListedParameter } from "../../src/index.ts";

/** The choice that searches a test file's actions. Links hold it. */
export const SEQUENCES = "Sequences of actions";

/** The functions that a probe with this choice would call. A name that none has chooses them all. */
export function chosenFunctions(functions: readonly ListedFunction[], name: string): ListedFunction[] {
  const callable = functions.filter(({ skipped }) => skipped === undefined);
  const named = callable.filter((each) => each.name === name);
  return named.length > 0 ? named : callable;
}

/**
 * The parameters that have a range in the form, by name. Only these ranges apply, so that none is in force unseen. Where
 * functions give one name different types, its default range is not known.
 */
export function rangedParameters(chosen: readonly ListedFunction[]): Map<string, ListedParameter["range"]> {
  const numbers = chosen.flatMap(({ parameters }) => parameters.filter(({ range }) => range));
  const isShared = ({ name, range }: ListedParameter): boolean =>
    numbers.every((other) => other.name !== name || JSON.stringify(other.range) === JSON.stringify(range));
  return new Map(numbers.map((each) => [each.name, isShared(each) ? each.range : undefined]));
}

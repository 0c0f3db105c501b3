import type { FunctionType, Type } from "./types.ts";

/** A built-in function with one type parameter, which is written out or taken from the first argument. */
export interface Generic {
  readonly kind: "generic";
  /** What the type argument must be, for messages: "an integer type". */
  readonly wants: string;
  /** The signature for a type argument; `undefined` if that is not what it `wants`. */
  readonly instantiate: (argument: Type) => FunctionType | undefined;
  /** Absent where the type argument must be written. */
  readonly infer?: (firstArgument: Type) => Type | undefined;
}

/** Keys are spelled as in Cadence: `"_ other"`, `"from"`, `"of old"`. */
type Parameters = Record<string, Type>;

export function impure(spellings: Parameters, returns: Type, optionalCount = 0): FunctionType {
  const parameters = Object.entries(spellings).map(([spelling, type]) => {
    const words = spelling.split(" ");
    return { label: words.at(-2), name: words.at(-1), type };
  });
  return { kind: "function", view: false, parameters, required: parameters.length - optionalCount, returns };
}

export function view(spellings: Parameters, returns: Type, optionalCount = 0): FunctionType {
  return { ...impure(spellings, returns, optionalCount), view: true };
}

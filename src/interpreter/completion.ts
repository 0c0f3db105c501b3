import type { Compiled, Value } from "../values/values.ts";

export const BREAK = Symbol("break");

export const CONTINUE = Symbol("continue");

/** How a statement ends: normally, with a jump, or with the value to return. */
export type Completion = undefined | typeof BREAK | typeof CONTINUE | Value;

export type CompiledStatement = Compiled<Completion>;

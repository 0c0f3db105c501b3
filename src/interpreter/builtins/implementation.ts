import type { BuiltinId } from "../../checker/builtins/builtins.ts";
import type { ExpressionOf } from "../../checker/tree.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { Value } from "../../values/values.ts";
import type { ComparisonRecorder } from "../comparison-recorder.ts";
import type { Compiler } from "../compiler.ts";

/** One use of a built-in in a program. */
export interface Site {
  readonly compiler: Compiler;
  readonly runtime: Runtime;
  readonly node: ExpressionOf<"builtin">;
  /** For an assertion: it watches the first argument. */
  readonly recorder: ComparisonRecorder | undefined;
}

/**
 * Builds the routine for one site. That takes the receiver, if there is one, and then the arguments, each represented
 * as its type in the signature demands. `never` lets each routine declare the parameters that its signature promises.
 */
export type Implementation = (site: Site) => (...operands: never[]) => Value;

/** An implementation for every built-in of these groups. */
export type Implementations<Group extends string> = Record<Extract<BuiltinId, `${Group}.${string}`>, Implementation>;

/** An implementation for each of these global functions. */
export type Globals<Name extends string> = Record<Extract<BuiltinId, `global.${Name}`>, Implementation>;

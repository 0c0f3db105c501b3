import { Driver } from "./driver.ts";
import type { Evaluation } from "./evaluation.ts";
import type { EvaluateOptions } from "./options.ts";

export type { Evaluation, Output, Result } from "./evaluation.ts";
export type { EvaluateOptions } from "./options.ts";

/** Checks a program and runs it. A wrong program is a result, never an exception. */
export function evaluate(source: string, options: EvaluateOptions = {}): Evaluation {
  return new Driver(options).evaluate(source, options);
}

import type { Program } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { ExampleStatement } from "../reading/example-code.ts";
import type { Suspicion } from "./known-values.ts";
import type { WhyUnknown } from "./results.ts";

/** What is known of statements and problems, in whichever scope they were met. */
export class Notes {
  /** The checker brings up the cause of an unknown type wherever that goes. These are the ones that were no fault. */
  readonly excused = new WeakMap<Problem, WhyUnknown>();
  readonly namesUsed = new WeakMap<ExampleStatement, Map<string, ExampleStatement>>();
  /** The types of which a part is unknown or not shown. */
  readonly partlyKnown = new WeakMap<ExampleStatement, WhyUnknown>();
  /** The types whose code is not to run. */
  readonly unusable = new WeakMap<ExampleStatement, WhyUnknown>();
  readonly suspicions = new WeakMap<ExampleStatement, Suspicion>();
  readonly programs = new WeakMap<ExampleStatement, Program>();
  readonly hoisted = new WeakSet<ExampleStatement>();
}

import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Member } from "../../types/declared.ts";
import type { AssumptionKind } from "../../values/host.ts";

/** A statement of `init` that did not run. */
export interface Skip {
  readonly statement: Span;
  /** What it lacked, to follow "it needs". */
  readonly need: string;
  /** Set where it is no statement but a whole contract of Flow's that is not set up: the feature that this would take. */
  readonly feature?: string;
  /** Set where the statement is not one of `init`: what a run that needs the field stops with. */
  readonly problem?: Problem;
}

/** What is known of a contract that was deployed on demand. */
export interface DeploymentRecord {
  /** An `init` that does not import it may change its fields all the same, by way of the chain. */
  readonly isExposed: boolean;
  readonly hasSettings: boolean;
  /** Why a field has no value, for as long as it has none. */
  readonly unknown: ReadonlyMap<Member, Skip>;
  /** What reading any of its fields takes for granted, and where that came about. */
  readonly assumptions: ReadonlyMap<AssumptionKind, Assumed>;
}

/** Where something was taken for granted, and whether the user gave its value. */
export type Assumed = Span & { readonly isGiven?: boolean };

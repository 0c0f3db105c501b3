import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { CompositeType, Member } from "../types/declared.ts";
import type { Described, Instance } from "./values.ts";

/** A choice that Cadence leaves to its host, and that could change what a program computes. */
export type AssumptionKind = "dictionary-order" | "location" | "partial-init";

/** What `Test.deployContract` is given. */
export interface TestDeployment {
  readonly name: string;
  readonly path: string;
  readonly values: readonly Described[];
  readonly span: Span;
}

/** All that a run asks of its surroundings, or tells them. */
export interface Host {
  log(text: string): void;
  /** As `log` would print it. */
  event(text: string): void;
  assume(kind: AssumptionKind, span: Span): void;
  /** A UFix64. */
  readonly blockTime: bigint | undefined;
  readonly blockHeight: bigint | undefined;
  /** The run needs a contract that the runtime lacks. It must add that, or throw a `Halt`. */
  deploy(contract: CompositeType, span: Span): void;
  /** Comes before each read of a field of a contract that is `watched`, and throws a `Halt` if the field is unknown. */
  read(contract: Instance, field: Member, span: Span): void;
  /** Only in a test file. Gives the reason if the contract is refused. */
  readonly deployForTest?: (deployment: TestDeployment) => string | undefined;
}

export const SILENT_HOST: Host = {
  log: () => {},
  event: () => {},
  assume: () => {},
  blockTime: undefined,
  blockHeight: undefined,
  deploy: (_, span) => {
    throw new Halt(unsupported("contracts here", span));
  },
  read: () => {},
};

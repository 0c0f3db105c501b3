import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { CompositeType, Member, NamedType } from "../types/declared.ts";
import type { Instance } from "./values.ts";

/** A choice that Cadence leaves to its host, and that could change what a program computes. */
export type AssumptionKind = "dictionary-order" | "location" | "partial-init" | "clock" | "random" | "uuid";

/** All that the language itself asks of a run's surroundings, or tells them. Natives ask for more. */
export interface Host {
  log(text: string): void;
  event(event: Instance, span: Span): void;
  assume(kind: AssumptionKind, span: Span): void;
  /** For a resource that is being made. */
  uuid(): number;
  /** The run needs a contract that the heap lacks. It must add that, or throw a `Halt`. */
  deploy(contract: CompositeType, span: Span): void;
  /** Comes before each read of a field of an instance that is `watched`, and throws a `Halt` if the field is unknown. */
  read(instance: Instance, field: Member, span: Span): void;
  /** A type on the chain, by an identifier that starts with `A.` or `flow.`. Throws a `Halt` if it cannot tell. */
  findType(identifier: string, span: Span): NamedType | undefined;
}

/** For arithmetic that stands alone. */
export const NO_HOST: Host = {
  log: () => {},
  event: () => {},
  assume: () => {},
  uuid: () => 0,
  deploy: (_, span) => refuse(span),
  read: () => {},
  findType: (_, span) => refuse(span),
};

function refuse(span: Span): never {
  throw new Halt(unsupported("contracts here", span));
}

import type { ImportRequest } from "../checker/importer.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type { Unit } from "./unit.ts";

/** Decides what imports mean. A project's files are one such; a chain, on which contracts come and change, is another. */
export interface Resolver {
  /** `folder` is where the importing source lies. */
  find(request: ImportRequest, folder: string): Unit | Problem;
  /** While this is one and the same object, so is what each import leads to. */
  readonly version: object;
}

/** An import by name alone, as if a source had it at `span`. */
export function requestFor(name: string, { start, end }: Span = NOWHERE): ImportRequest {
  return { name, location: { kind: "identifier", text: name, start, end }, span: { start, end } };
}

export function requestAt(address: bigint, name: string, { start, end }: Span = NOWHERE): ImportRequest {
  return { name, location: { kind: "address", value: address, start, end }, span: { start, end } };
}

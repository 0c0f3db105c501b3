import { type Datum, type Domain, type Input, type NumberDomain, partsOf } from "./domain.ts";

/** One number in an input. `path` is the parameter's index, and then the indices into what that is made of. */
export interface Leaf {
  readonly domain: NumberDomain;
  readonly path: readonly number[];
  readonly value: bigint;
}

/** A part of an input whose shape can change, such as an array, an optional or a choice. */
export interface Reshapable {
  readonly domain: Domain;
  readonly path: readonly number[];
  readonly datum: Datum;
}

export function leavesOf(domains: readonly Domain[], input: Input): Leaf[] {
  const leaves: Leaf[] = [];
  forEachPart(domains, input, (domain, datum, path) => {
    if (domain.kind === "number") leaves.push({ domain, path, value: datum as bigint });
  });
  return leaves;
}

export function reshapablesOf(domains: readonly Domain[], input: Input): Reshapable[] {
  const found: Reshapable[] = [];
  forEachPart(domains, input, (domain, datum, path) => {
    const isFixed =
      domain.kind === "number" || domain.kind === "recipe" || (domain.kind === "list" && domain.usual === 0);
    if (!isFixed) found.push({ domain, path, datum });
  });
  return found;
}

type Visitor = (domain: Domain, datum: Datum, path: readonly number[]) => void;

/** Visits each part before the parts inside it. */
function forEachPart(domains: readonly Domain[], input: Input, visit: Visitor): void {
  const descend: Visitor = (domain, datum, path) => {
    visit(domain, datum, path);
    if (domain.kind === "optional" && datum !== null) descend(domain.inner, datum, path);
    else if (domain.kind !== "number")
      for (const [index, part] of partsOf(domain, datum))
        descend(part, (datum as Input)[index] as Datum, [...path, index]);
  };
  for (let index = 0; index < domains.length; index++)
    descend(domains[index] as Domain, input[index] as Datum, [index]);
}

export function withDatum(input: Input, path: readonly number[], datum: Datum, depth = 0): Input {
  const index = path[depth] as number;
  return input.with(
    index,
    depth + 1 === path.length ? datum : withDatum(input[index] as Input, path, datum, depth + 1),
  );
}

import { type Datum, type Domain, type Input, type NumberDomain, partsOf } from "./domain.ts";

/** One number in an input. `path` is the parameter's index, and then the indices into what that is made of. */
export interface Leaf {
  readonly domain: NumberDomain;
  readonly path: readonly number[];
  readonly value: bigint;
}

/** A part of an input that is no number. */
export interface Branch {
  readonly domain: Domain;
  readonly path: readonly number[];
  readonly datum: Datum;
}

export function leavesOf(domains: readonly Domain[], input: Input): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (domain: Domain, datum: Datum, path: readonly number[]): void => {
    if (domain.kind === "number") leaves.push({ domain, path, value: datum as bigint });
    else if (domain.kind === "optional" && datum !== null) visit(domain.inner, datum, path);
    else
      for (const [index, part] of partsOf(domain, datum))
        visit(part, (datum as Input)[index] as Datum, [...path, index]);
  };
  for (let index = 0; index < domains.length; index++) visit(domains[index] as Domain, input[index] as Datum, [index]);
  return leaves;
}

/** Those that can take another shape. */
export function branchesOf(domains: readonly Domain[], input: Input): Branch[] {
  const branches: Branch[] = [];
  const visit = (domain: Domain, datum: Datum, path: readonly number[]): void => {
    const isFixed =
      domain.kind === "number" || domain.kind === "recipe" || (domain.kind === "list" && domain.usual === 0);
    if (!isFixed) branches.push({ domain, path, datum });
    if (domain.kind === "optional" && datum !== null) visit(domain.inner, datum, path);
    else
      for (const [index, part] of partsOf(domain, datum))
        visit(part, (datum as Input)[index] as Datum, [...path, index]);
  };
  for (const [index, domain] of domains.entries()) visit(domain, input[index] as Datum, [index]);
  return branches;
}

export function withDatum(input: Input, path: readonly number[], datum: Datum, depth = 0): Input {
  const index = path[depth] as number;
  return input.with(
    index,
    depth + 1 === path.length ? datum : withDatum(input[index] as Input, path, datum, depth + 1),
  );
}

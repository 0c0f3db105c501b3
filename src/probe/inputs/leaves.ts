import type { Datum, Domain, Input, NumberDomain } from "./domain.ts";

/** One number in an input. `path` is the parameter's index, and then the indices into its arrays. */
export interface Leaf {
  readonly domain: NumberDomain;
  readonly path: readonly number[];
  readonly value: bigint;
}

export function leavesOf(domains: readonly Domain[], input: Input): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (domain: Domain, datum: Datum, path: readonly number[]): void => {
    if (domain.kind === "number") leaves.push({ domain, path, value: datum as bigint });
    else if (domain.kind === "optional" && datum !== null) visit(domain.inner, datum, path);
    else if (domain.kind === "array") {
      for (const [index, item] of (datum as Input).entries()) visit(domain.element, item, [...path, index]);
    }
  };
  for (let index = 0; index < domains.length; index++) visit(domains[index] as Domain, input[index] as Datum, [index]);
  return leaves;
}

export function withDatum(input: Input, path: readonly number[], datum: Datum, depth = 0): Input {
  const index = path[depth] as number;
  return input.with(
    index,
    depth + 1 === path.length ? datum : withDatum(input[index] as Input, path, datum, depth + 1),
  );
}

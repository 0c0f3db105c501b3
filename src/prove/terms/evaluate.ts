import { BIT_OPERATIONS } from "./integers.ts";
import { floorDivide, floorModulo, greatest, type Interval, least } from "./intervals.ts";
import { inOrder, operandsOf, type Term, type Unknown } from "./terms.ts";

/** Values for the unknowns. One that is left out takes the value nearest to zero that it can have. */
export type Model = ReadonlyMap<Unknown, bigint>;

export function nearestIn({ low, high }: Interval, value: bigint): bigint {
  return value >= low && value <= high ? value : (least(high, greatest(low, value)) as bigint);
}

export function valueIn(model: Model, unknown: Unknown): bigint {
  return nearestIn(unknown, model.get(unknown) ?? 0n);
}

/** Gives the value of each root in a model. True is 1 and false is 0. */
export function evaluator(roots: readonly Term[]): (model: Model) => bigint[] {
  const terms = inOrder(roots);
  const indexes = new Map(terms.map((term, index) => [term, index]));
  const indexOf = (term: Term): number => indexes.get(term) as number;
  const steps = terms.map((term) => {
    const [a = 0, b = 0, c = 0] = operandsOf(term).map(indexOf);
    return { term, a, b, c };
  });
  const wanted = roots.map(indexOf);
  const values = terms.map(() => 0n);
  return (model) => {
    let index = 0;
    for (const { term, a, b, c } of steps)
      values[index++] = apply(term, values[a] as bigint, values[b] as bigint, values[c] as bigint, model);
    return wanted.map((at) => values[at] as bigint);
  };
}

function apply(term: Term, a: bigint, b: bigint, c: bigint, model: Model): bigint {
  switch (term.kind) {
    case "integer":
      return term.value;
    case "unknown":
      return valueIn(model, term);
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "div":
      return floorDivide(a, b);
    case "mod":
      return floorModulo(a, b);
    case "&":
    case "|":
    case "^":
      return BIT_OPERATIONS[term.kind](a, b);
    case "if":
      return a ? b : c;
    case "within":
      return nearestIn(term, a);
    case "truth":
      return term.value ? 1n : 0n;
    case "<=":
      return a <= b ? 1n : 0n;
    case "=":
      return a === b ? 1n : 0n;
    case "and":
      return a && b;
    case "or":
      return a || b;
    case "not":
      return a ? 0n : 1n;
  }
}

import { magnitude, powerOfTen } from "../numbers/integers.ts";
import type { NumberDomain } from "../probe/inputs/domain.ts";
import type { Claim, Formula } from "./claim/formula.ts";
import { formulaOf } from "./claim/formula.ts";
import { rangeOf } from "./claim/inputs.ts";
import { decide } from "./decide.ts";
import type { Limits } from "./encoding/encoder.ts";
import { TooMuchWork } from "./encoding/encoder.ts";
import { search } from "./solver/search.ts";
import type { Solver } from "./solver/solver.ts";
import { constantOf } from "./terms/integers.ts";
import { inOrder } from "./terms/terms.ts";
import { formatLiteral } from "./wording.ts";

// Finds round bounds on a function's inputs under which its claim is proved.

/** A number that a pre-condition can name. */
interface Amount {
  /** As a pre-condition writes it, and as a range does. */
  readonly text: string;
  readonly name: string;
  readonly domain: NumberDomain;
}

/** One comparison of a pre-condition. */
interface Limit {
  readonly amount: Amount;
  readonly operator: "<=" | ">=";
  readonly value: bigint;
}

const MOST_MS_PER_TRIAL = 600;
/** That is a hundredfold. */
const SIZES_WORTH_A_LOWER_BOUND = 6;
const TURNS_TO_FIND_FIELDS = 4;

export async function findPrecondition(claim: Claim, solver: Solver, limits: Limits): Promise<string | undefined> {
  const formula = formulaOf(claim, { ...limits, unroll: Math.min(limits.unroll, TURNS_TO_FIND_FIELDS) });
  if (formula instanceof TooMuchWork || formula.mayAbortEarly) return undefined;
  const amounts = amountsOf(claim, formula);
  const trial = async (bounds: readonly Limit[]): Promise<"proved" | "too-narrow" | "too-wide"> => {
    const narrow = restricted(claim, bounds);
    if (narrow === undefined) return "too-narrow";
    if (performance.now() >= limits.deadline) return "too-wide";
    const deadline = Math.min(limits.deadline, performance.now() + MOST_MS_PER_TRIAL);
    const decision = await decide(narrow, solver, { ...limits, deadline });
    if (decision.kind !== "holds") return "too-wide";
    return (await search(solver, [decision.formula.returns], deadline)).status === "some" ? "proved" : "too-narrow";
  };

  const sizes = roundSizes(amounts);
  const widest = async (isFromOne: boolean, first: number): Promise<{ index: number; bounds: Limit[] } | undefined> => {
    let best: { index: number; bounds: Limit[] } | undefined;
    for (let [low, high] = [first, sizes.length - 1]; low <= high; ) {
      const index = (low + high) >> 1;
      const bounds = amounts.flatMap((amount) => limitsOn(amount, sizes[index] as bigint, isFromOne));
      const outcome = await trial(bounds);
      if (outcome === "proved") best = { index, bounds };
      if (outcome === "too-wide") high = index - 1;
      else low = index + 1;
    }
    return best;
  };
  const plain = await widest(false, 0);
  // A small divisor overflows as a large factor does, so keeping numbers from 1 up may allow far larger ones.
  const fromOne = hasVaryingDivisor(formula)
    ? await widest(true, plain ? plain.index + SIZES_WORTH_A_LOWER_BOUND : 0)
    : undefined;
  let needed = (fromOne ?? plain)?.bounds ?? [];
  for (const limit of needed) {
    const fewer = needed.filter((each) => each !== limit);
    if (fewer.length > 0 && (await trial(fewer)) === "proved") needed = fewer;
  }
  const comparisons = needed.map(
    ({ amount, operator, value }) => `${amount.text} ${operator} ${formatLiteral(amount.domain.type, value)}`,
  );
  return comparisons.join(" && ") || undefined;
}

function hasVaryingDivisor({ endings }: Formula): boolean {
  return inOrder(endings.map(({ when }) => when)).some(
    (term) => term.kind === "div" && constantOf(term.right) === undefined,
  );
}

/** The parameters of a struct's `init` are out of a method's sight, and so may be the fields of other contracts. */
function amountsOf({ task }: Claim, { fields }: Formula): Amount[] {
  const { callee, parameters, signature, domains } = task;
  const own = parameters
    .map(({ name = "", type }, index) => ({ text: name, name, type, domain: domains[index] }))
    .slice(parameters.length - signature.parameters.length);
  const ofContract = fields.flatMap(({ name, field, domain }) =>
    callee.kind === "contract" && field.owner === callee.owner
      ? { text: `self.${field.name}`, name, type: field.type, domain }
      : [],
  );
  return [...own, ...ofContract].flatMap(({ text, name, type, domain }) =>
    type.kind === "number" && domain?.kind === "number" ? { text, name, domain } : [],
  );
}

/** 1, 2, 5, 10, 20 and so on, to the first that no amount passes. */
function roundSizes(amounts: readonly Amount[]): bigint[] {
  const digits = amounts.flatMap(({ domain: { type, low, high } }) =>
    [low, high].map((end) => String(magnitude(end) / type.scale).length),
  );
  const powers = Array.from({ length: Math.max(0, ...digits) + 1 }, (_, exponent) => powerOfTen(exponent));
  return powers.flatMap((power) => [power, 2n * power, 5n * power]);
}

/** Those that its range does not see to already. */
function limitsOn(amount: Amount, size: bigint, isFromOne: boolean): Limit[] {
  const { type } = amount.domain;
  const { low, high } = rangeOf(amount.domain);
  const most = size * type.scale;
  const least = isFromOne && high > type.scale ? type.scale : -most;
  return [
    ...(least > low ? [{ amount, operator: ">=" as const, value: least }] : []),
    ...(most < high ? [{ amount, operator: "<=" as const, value: most }] : []),
  ];
}

/** `undefined` if no input is left. */
function restricted(claim: Claim, bounds: readonly Limit[]): Claim | undefined {
  const narrow = new Map<Amount, NumberDomain>();
  for (const { amount, operator, value } of bounds)
    narrow.set(amount, { ...(narrow.get(amount) ?? amount.domain), [operator === "<=" ? "high" : "low"]: value });
  if ([...narrow.values()].some(({ low, high }) => low > high)) return undefined;
  const { task } = claim;
  const ofInit = task.parameters.length - task.signature.parameters.length;
  const byName = new Map([...narrow].map(([{ name }, domain]) => [name, domain]));
  const domains = task.domains.map(
    (domain, index) => (index >= ofInit && byName.get(task.parameters[index]?.name ?? "")) || domain,
  );
  return { ...claim, task: { ...task, domains }, fieldDomains: new Map([...claim.fieldDomains, ...byName]) };
}

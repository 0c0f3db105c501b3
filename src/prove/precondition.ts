import { magnitude, powerOfTen } from "../numbers/integers.ts";
import type { NumberDomain } from "../probe/inputs/domain.ts";
import type { Comparison } from "./claim/added-precondition.ts";
import type { Claim, Formula } from "./claim/formula.ts";
import { formulaOf, initParameterCount } from "./claim/formula.ts";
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
  /** As a pre-condition writes it: `self.rate`. */
  readonly text: string;
  readonly operand: Comparison["operand"];
  /** As a range writes it: `Fees.rate`. */
  readonly name: string;
  readonly domain: NumberDomain;
}

interface AmountBound extends Comparison {
  readonly amount: Amount;
}

const MOST_MS_PER_TRIAL = 600;
/** A lower bound is suggested only if it lets the upper one grow by this many round sizes, which is a hundredfold. */
const SIZES_WORTH_A_LOWER_BOUND = 6;
/** The first formula only shows which fields the function reads, so its loops are kept short. */
const TURNS_TO_FIND_FIELDS = 4;

export async function findPrecondition(claim: Claim, solver: Solver, limits: Limits): Promise<string | undefined> {
  const formula = formulaOf(claim, { ...limits, unroll: Math.min(limits.unroll, TURNS_TO_FIND_FIELDS) });
  if (formula instanceof TooMuchWork || formula.mayAbortEarly) return undefined;
  const amounts = amountsOf(claim, formula);
  const trial = async (bounds: readonly AmountBound[]): Promise<"proved" | "too-narrow" | "too-wide"> => {
    const narrow = restricted(claim, bounds);
    if (narrow === undefined) return "too-narrow";
    if (performance.now() >= limits.deadline) return "too-wide";
    const deadline = Math.min(limits.deadline, performance.now() + MOST_MS_PER_TRIAL);
    const decision = await decide(narrow, solver, { ...limits, deadline });
    if (decision.kind !== "holds") return "too-wide";
    return (await search(solver, [decision.formula.returns], deadline)).status === "some" ? "proved" : "too-narrow";
  };

  const sizes = roundSizes(amounts);
  const widest = async (
    isFromOne: boolean,
    first: number,
  ): Promise<{ index: number; bounds: AmountBound[] } | undefined> => {
    let best: { index: number; bounds: AmountBound[] } | undefined;
    for (let [low, high] = [first, sizes.length - 1]; low <= high; ) {
      const index = (low + high) >> 1;
      const bounds = amounts.flatMap((amount) => boundsOn(amount, sizes[index] as bigint, isFromOne));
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
  for (const bound of needed) {
    const fewer = needed.filter((each) => each !== bound);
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

/**
 * The parameters of a struct's `init` are out of a method's sight, and so may be the fields of other contracts. Nor can a
 * pre-condition bound what a field held when an argument was made.
 */
function amountsOf({ task }: Claim, { fields, usedEarlier }: Formula): Amount[] {
  const { callee, parameters, domains } = task;
  const ofInit = initParameterCount(task);
  const own = parameters
    .slice(ofInit)
    .map(({ name = "", type }, index) => ({ text: name, operand: index, name, type, domain: domains[ofInit + index] }));
  const ofContract = fields.flatMap(({ name, field, domain }) =>
    callee.kind === "contract" && field.owner === callee.owner && !usedEarlier.has(field)
      ? { text: `self.${field.name}`, operand: { contract: callee.owner, field }, name, type: field.type, domain }
      : [],
  );
  return [...own, ...ofContract].flatMap(({ type, domain, ...amount }) =>
    type.kind === "number" && domain?.kind === "number" ? { ...amount, domain } : [],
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

/** Keeps an amount within `size` of zero, or from 1 to `size`. A bound that its range implies is left out. */
function boundsOn(amount: Amount, size: bigint, isFromOne: boolean): AmountBound[] {
  const { operand, domain } = amount;
  const { type } = domain;
  const { low, high } = rangeOf(domain);
  const most = size * type.scale;
  const least = isFromOne && high > type.scale ? type.scale : -most;
  return [
    ...(least > low ? [{ amount, operand, operator: ">=" as const, value: least }] : []),
    ...(most < high ? [{ amount, operand, operator: "<=" as const, value: most }] : []),
  ];
}

/** `undefined` if no input is left. */
function restricted(claim: Claim, bounds: readonly AmountBound[]): Claim | undefined {
  const narrow = new Map<Amount, NumberDomain>();
  for (const { amount, operator, value } of bounds)
    narrow.set(amount, { ...(narrow.get(amount) ?? amount.domain), [operator === "<=" ? "high" : "low"]: value });
  if ([...narrow.values()].some(({ low, high }) => low > high)) return undefined;
  const { task } = claim;
  const ofInit = initParameterCount(task);
  const byName = new Map([...narrow].map(([{ name }, domain]) => [name, domain]));
  const domains = task.domains.map(
    (domain, index) => (index >= ofInit && byName.get(task.parameters[index]?.name ?? "")) || domain,
  );
  const fieldDomains = new Map([...claim.fieldDomains, ...byName]);
  return { ...claim, task: { ...task, domains }, fieldDomains, precondition: bounds };
}

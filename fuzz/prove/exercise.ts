// Holds what `prove` says of a generated function against ordinary runs of it.

import { probe } from "../../src/index.ts";
import { formatNumber } from "../../src/numbers/text.ts";
import { countInputs, type Input, inputAt, showDatum } from "../../src/probe/inputs/domain.ts";
import { Generator } from "../../src/probe/inputs/generator.ts";
import { Random } from "../../src/probe/inputs/random.ts";
import { readDatum } from "../../src/probe/inputs/ranges.ts";
import { proveWith } from "../../src/prove/prove.ts";
import type { Solver } from "../../src/prove/solver/solver.ts";
import { Agreement, claimOf, Oracle } from "./agreement.ts";
import { type Generated, generate } from "./programs.ts";

const MOST_INPUTS = 4_000;
const SAMPLED_INPUTS = 1_000;
const PROBE_CALLS = 2_000;
const TIMEOUT = 1.5;
/** To compare a formula with ordinary runs takes no solver, so each case brings this many more functions for that alone. */
const QUICK_CASES = 5;

/** Gives how the case came out, for a tally, and throws if two views of it disagree. */
export async function exercise(seed: number, solver: Solver): Promise<string> {
  for (let count = 1; count <= QUICK_CASES; count++) compareOnly(-(seed * QUICK_CASES + count));
  const generated = generate(seed);
  const { source, levels } = generated;
  const random = new Random(`exercise ${seed}`);
  const isFixed = random.oneIn(2);
  const state = isFixed ? { set: { "Subject.level": levels[0] as string } } : {};
  const ranges = { ...generated.ranges, ...(!isFixed && { "Subject.level": levels.join("..") }) };
  const states = (isFixed ? levels.slice(0, 1) : levels).map((level) => ({ "Subject.level": level }));

  const plain = claimOf(source, { function: "f", ranges, ...state });
  const { domains } = plain.claim.task;
  const count = countInputs(domains);
  const generator = new Generator(domains, random);
  const isExhaustive = count <= MOST_INPUTS;
  const inputs = Array.from({ length: isExhaustive ? count : SAMPLED_INPUTS }, (_, index) =>
    isExhaustive ? inputAt(domains, index) : generator.fresh(),
  );
  const first = new Oracle(plain).outcomes(states, inputs);
  if (first.some(({ ending }) => ending === "invalid")) throw new Error("the function does not check");

  const property = tightProperty(
    generated,
    first.flatMap(({ result }) => result ?? []),
    random,
  );
  const options = { function: "f", ranges, property, ...state };
  const opened = claimOf(source, options);
  await new Agreement(opened, random).check(solver);

  const [report] = (await proveWith(solver, source, { ...options, timeout: TIMEOUT })).functions;
  if (report === undefined) throw new Error("there is no verdict");
  const oracle = new Oracle(opened);
  const outcomes = oracle.outcomes(states, inputs);
  const complain = (what: string, input?: Input): never => {
    const shown = input?.map((datum, index) => showDatum(domains[index] as never, datum)).join(", ");
    throw new Error(`${what}${shown ? ` (${shown})` : ""}\n${JSON.stringify({ options, report })}`);
  };
  const broken = outcomes.find(({ ending }) => ending === "fault");
  const returning = outcomes.find(({ ending }) => ending === "returns");

  if (report.verdict === "proved") {
    if (broken) complain("it is proved, but a run breaks it", broken.input);
    if (isExhaustive && !returning) complain("it is proved, but no input returns");
    if (report.refuses === "none" && outcomes.some(({ ending }) => ending === "refusal")) complain("it does refuse");
    for (const set of states) {
      const failOn = ["division-by-zero", "out-of-range"] as const;
      const [found] = probe(source, {
        ...options,
        ranges: generated.ranges,
        set,
        failOn,
        calls: PROBE_CALLS,
      }).functions;
      const finding = found?.findings.find(({ kind }) => kind !== "precision-loss");
      if (finding) complain(`it is proved, but a probe breaks it with ${finding.call}`);
    }
  }
  if (report.cause === "vacuous" && returning) complain("it is said never to return", returning.input);
  if (report.verdict === "refuted") {
    const input = (report.args ?? []).map((text, index) => readDatum("", domains[index] as never, text));
    const [replayed] = oracle.outcomes([{ ...states[0], ...report.set }], [input]);
    if (replayed?.ending !== "fault") complain("it is refuted with an input that runs well");
  }
  if (report.precondition) {
    const guarded = source.replace(
      /(fun f\(.*\{\n)\s*(?:pre \{ (.*?) \})?/,
      (_, head, rest = "true") => `${head}pre { ${report.precondition}; ${rest} }`,
    );
    const still = new Oracle(claimOf(guarded, options))
      .outcomes(states, inputs)
      .find(({ ending }) => ending === "fault" || ending === "invalid");
    if (still) complain("its pre-condition does not mend it", still.input);
  }
  return report.verdict === "unknown" ? `unknown (${report.cause})` : report.verdict;
}

export function compareOnly(seed: number): number {
  const { source, ranges, levels } = generate(seed);
  try {
    const opened = claimOf(source, { function: "f", ranges, set: { "Subject.level": levels[0] as string } });
    return new Agreement(opened, new Random(`compare ${seed}`)).compareRuns(40).compared;
  } catch (error) {
    throw new Error(`${error}\n${source}\nIt came with this function:`);
  }
}

/** One that the results just meet, or that few of them miss. */
function tightProperty({ returns }: Generated, results: readonly bigint[], random: Random): string | undefined {
  if (results.length === 0 || random.oneIn(5)) return undefined;
  const sorted = results.toSorted((a, b) => (a < b ? -1 : Number(a > b)));
  const show = (value = 0n): string => formatNumber(returns, value);
  const [least, most] = [show(sorted[0]), show(sorted.at(-1))];
  return random.pick([
    `result >= ${least} && result <= ${most}`,
    `result >= ${least} && result <= ${most} && before(a) == a`,
    `result < ${most} || self.level != before(self.level)`,
    `result > ${least}`,
  ]);
}

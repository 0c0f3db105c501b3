import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { quote } from "../diagnostics/wording.ts";
import { OpenedFile } from "../run/opened-file.ts";
import { typeName } from "../types/names.ts";
import { type Described, Tagged } from "../values/values.ts";
import { type Examination, Examiner, type Rules } from "./examiner.ts";
import { exampleOf } from "./examples.ts";
import { countInputs, type Input, numbersOf, withNumbers } from "./inputs/domain.ts";
import { Random } from "./inputs/random.ts";
import { plan } from "./plan.ts";
import { ProbeError } from "./report.ts";
import { canonicalText } from "./runs/canonical.ts";
import type { Version } from "./runs/other-version.ts";
import { Runner } from "./runs/runner.ts";
import { UnlimitedRun } from "./runs/unlimited-run.ts";
import { ALLOWANCE, Search } from "./search/search.ts";
import { shrink } from "./search/shrink.ts";
import { showValue } from "./showing.ts";
import type { Subject } from "./subjects.ts";

export interface DifferenceOptions {
  readonly function: string;
  /** By the names of the reference's parameters. */
  readonly ranges?: Readonly<Record<string, string>> | undefined;
  /** How many units in the last place two numbers may lie apart. By default none. */
  readonly steps?: number | undefined;
  /** Only a wrong result is a difference, and no abort is. */
  readonly mayAbort?: boolean | undefined;
}

/** How one call ended: with a value, or with the message of an abort or of a limit. */
export interface CallResult {
  readonly kind: "value" | "abort" | "undecided";
  readonly text: string;
}

export interface DifferenceReport {
  readonly calls: number;
  /** Whether the calls covered every input in range. */
  readonly exhaustive: boolean;
  /** The roundest that was found. */
  readonly difference?: { readonly call: string; readonly actual: CallResult; readonly expected: CallResult };
}

/** Most wrong functions are wrong nearly everywhere, so a short search comes first. */
const CALLS_AT_FIRST = 200;
const CALLS = 4_000;
/** Enough for every pair of bytes. */
const MOST_CALLS_IF_EXHAUSTIVE = 2 ** 16;
const SHRINKING_CALLS = 2_000;
const SHRINKING_STEPS = 10_000_000;

/** An examiner with these rules finds nothing of its own. */
const NO_RULES: Rules = { tolerance: 0, exactIntegers: false, properties: [], failOn: [], allows: () => true };

/**
 * Searches for an input on which a function differs from the one of that name in `reference`. Where the reference
 * overflows on the way to a result that fits, the function may abort too, or give that result. Throws a `ProbeError` if
 * either cannot be called, or their types differ.
 */
export function findDifference(source: string, reference: string, options: DifferenceOptions): DifferenceReport {
  const expected = open(reference, options.function, options.ranges);
  const actual = withInputsOf(expected.subject, open(source, options.function));
  const pair = new Pair(actual, expected, options);
  const { domains } = expected.subject;
  const count = countInputs(domains);
  // The branches, constants and limits of each version lead to inputs that the other's do not.
  const rounds: [Version, number][] = [[actual, CALLS_AT_FIRST]];
  if (count <= MOST_CALLS_IF_EXHAUSTIVE) rounds.push([actual, count]);
  else rounds.push([actual, CALLS], [expected, CALLS]);

  let calls = 0;
  for (const [round, [guide, budget]] of rounds.entries()) {
    const examiner = new DifferenceExaminer(guide, pair);
    const search = new Search(examiner, domains, new Random(`difference ${round}`), budget, () => {});
    search.run();
    calls += search.calls;
    const [suspect] = search.suspects;
    if (suspect) return { calls, exhaustive: false, difference: pair.roundestDifference(suspect.input) };
    if (search.isExhaustive) return { calls: search.calls, exhaustive: true };
  }
  return { calls, exhaustive: false };
}

function open(source: string, name: string, ranges?: DifferenceOptions["ranges"]): Version {
  const file = new OpenedFile(source, {});
  const found = plan([file], { function: name, ranges })[0]?.functions.find((each) => each.name === name);
  if (found === undefined) throw new ProbeError(file.problems[0]?.message ?? `there is no function ${quote(name)}`);
  if ("skipped" in found) throw new ProbeError(`${quote(name)} cannot be called: ${found.skipped}`);
  return { file, subject: found };
}

function withInputsOf(reference: Subject, { file, subject }: Version): Version {
  const typesOf = ({ parameters, signature }: Subject): string =>
    `fun(${parameters.map(({ type }) => typeName(type)).join(", ")}): ${typeName(signature.returns)}`;
  if (typesOf(subject) !== typesOf(reference))
    throw new ProbeError(`${quote(subject.name)} must keep the type ${quote(typesOf(reference))}`);
  const domains = subject.domains.map((domain, index) => {
    const numbers = numbersOf(reference.domains[index] ?? domain);
    return numbers ? withNumbers(domain, numbers) : domain;
  });
  return { file, subject: { ...subject, domains } };
}

/** Calls both versions with one input. */
class Pair {
  private readonly actual: Runner;
  private readonly expected: Runner;
  private readonly unlimited: UnlimitedRun;
  private readonly subject: Subject;
  private readonly options: DifferenceOptions;

  constructor(actual: Version, expected: Version, options: DifferenceOptions) {
    this.actual = new Runner(actual.file, actual.subject);
    this.expected = new Runner(expected.file, expected.subject);
    this.unlimited = new UnlimitedRun(expected.file, expected.subject);
    this.subject = expected.subject;
    this.options = options;
  }

  differs(input: Input): boolean {
    const { actual, expected } = this;
    const problem = actual.call(input, ALLOWANCE);
    if (problem && isAbort(problem)) return !this.options.mayAbort && !expected.call(input, ALLOWANCE);
    const wanted = this.wanted(input);
    // Where the reference has no verdict, nothing can differ from it.
    if ("problem" in wanted) return isAbort(wanted.problem);
    return problem !== undefined || !this.isNear(actual.product, wanted.value);
  }

  roundestDifference(start: Input): NonNullable<DifferenceReport["difference"]> {
    const { actual, subject } = this;
    const end = actual.work + SHRINKING_STEPS;
    const test = (input: Input): 0 | undefined => (actual.work <= end && this.differs(input) ? 0 : undefined);
    const input = shrink(subject.domains, start, SHRINKING_CALLS, test);
    const problem = actual.call(input, ALLOWANCE);
    return {
      call: exampleOf(subject, input).call,
      actual: toCallResult(problem ? { problem } : { value: actual.product }),
      expected: toCallResult(this.wanted(input)),
    };
  }

  private wanted(input: Input): { value: Described } | { problem: Problem } {
    const { expected, unlimited } = this;
    const problem = expected.call(input, ALLOWANCE);
    if (problem === undefined) return { value: expected.product };
    const isAvoidable = ["overflow", "underflow"].includes(problem.code) && unlimited.fit(input, ALLOWANCE) >= 1;
    return isAvoidable ? { value: unlimited.runner.product } : { problem };
  }

  private isNear(a: Described, b: Described): boolean {
    if (!(a instanceof Tagged && b instanceof Tagged)) return canonicalText(a) === canonicalText(b);
    return a.type === b.type && Math.abs(Number(a.value - b.value)) <= (this.options.steps ?? 0);
  }
}

/** Leads the search through one version's code. Its only fault is a difference. */
class DifferenceExaminer extends Examiner {
  private readonly guide: Version;
  private readonly pair: Pair;

  constructor(guide: Version, pair: Pair) {
    super(guide.file, guide.subject, NO_RULES);
    this.guide = guide;
    this.pair = pair;
  }

  override examine(input: Input, allowance: number): Examination {
    const outcome = super.examine(input, allowance, false);
    const { score, steps } = outcome;
    if (!this.pair.differs(input)) return outcome;
    return { ending: "returned", fault: { kind: "property", span: this.guide.subject.span }, score, steps };
  }
}

function isAbort({ code }: Problem): boolean {
  return OUTCOME_OF_CODE[code] === "runtime-error";
}

function toCallResult(ending: { value: Described } | { problem: Problem }): CallResult {
  if ("value" in ending) return { kind: "value", text: showValue(ending.value) };
  return { kind: isAbort(ending.problem) ? "abort" : "undecided", text: ending.problem.message };
}

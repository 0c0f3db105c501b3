import type { Problem } from "../diagnostics/problem.ts";
import { isInconclusive, unsupported } from "../diagnostics/problem.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type { SuiteOptions, TestResult } from "./suite.ts";

// `flow test` has a clock that runs by itself, and random numbers of its own. A verdict that turns on either is none.

/** One of the host's choices, made in another way. */
interface Alternative {
  readonly options: Partial<SuiteOptions>;
  /** Whether a result may be an accident of the first choice. */
  readonly doubts: (result: TestResult) => boolean;
  /** Why there is no verdict, given the failure in one of the two runs. */
  readonly explain: (failure: Problem) => Problem;
}

const ALTERNATIVES: readonly Alternative[] = [
  {
    options: { secondsPerBlock: 1n },
    doubts: (result) => result.assumed?.includes("clock") === true && failureIn(result) !== undefined,
    explain: ({ span, calls, message }) => ({
      ...unsupported("a clock that runs by itself", span),
      message: `it passes if a second goes by with each block, and otherwise fails: ${message}`,
      help: "let the time pass with `Test.moveTime`",
      calls,
    }),
  },
  {
    options: { seed: "second run" },
    doubts: ({ assumed, problems }) => assumed?.includes("random") === true && problems.length === 0,
    explain: ({ message }) => ({
      ...unsupported("a verdict that turns on chance", NOWHERE),
      message: `it passes with some random numbers, and with others fails: ${message}`,
      help: "mend that failure, which `flow test` will meet too",
    }),
  },
];

/** Runs the file again where a result is in doubt, and takes back each verdict that then comes out otherwise. */
export function withoutAccidents<Result extends TestResult>(
  results: readonly Result[],
  runAgain: (options: Partial<SuiteOptions>) => Iterable<TestResult>,
): readonly Result[] {
  return ALTERNATIVES.reduce((current, { options, doubts, explain }) => {
    const doubted = new Map(current.filter(doubts).map((result) => [result.name, result]));
    const accidents = new Map<TestResult, Problem>();
    for (const again of doubted.size > 0 ? runAgain(options) : []) {
      const first = doubted.get(again.name);
      const [passed, failed] = first?.problems.length === 0 ? [first, again] : [again, first];
      const failure = failed && passed.problems.length === 0 ? failureIn(failed) : undefined;
      if (first && failure) accidents.set(first, explain(failure));
      doubted.delete(again.name);
      if (doubted.size === 0) break;
    }
    return current.map((result) => {
      const accident = accidents.get(result);
      return accident ? { ...result, problems: [accident] } : result;
    });
  }, results);
}

/** In the words of the abort that the test failed for, if there was one. */
function failureIn({ problems }: TestResult): Problem | undefined {
  const [first, cause] = problems;
  return first === undefined || isInconclusive(first) ? undefined : { ...first, message: (cause ?? first).message };
}

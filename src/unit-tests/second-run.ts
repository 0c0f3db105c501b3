import { isInconclusive, type Problem, unsupported } from "../diagnostics/problem.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type { SuiteOptions, TestResult } from "./suite.ts";

// `flow test` has a clock that runs by itself, and random numbers of its own. A test whose result depends on either is skipped.

/** One of the host's choices, made in another way. */
interface Alternative {
  readonly options: Partial<SuiteOptions>;
  /** Whether a result may be an accident of the first choice. */
  readonly mayBeAccident: (result: TestResult) => boolean;
  /** Why there is no verdict, given the failure in one of the two runs. */
  readonly explain: (failure: Problem) => Problem;
}

const ALTERNATIVES: readonly Alternative[] = [
  {
    options: { secondsPerBlock: 1n },
    mayBeAccident: (result) => result.assumed?.includes("clock") === true && failureIn(result) !== undefined,
    explain: ({ span, calls, message }) => ({
      ...unsupported("a clock that runs by itself", span),
      message: `it passes if a second goes by with each block, and otherwise fails: ${message}`,
      help: "let the time pass with `Test.moveTime`",
      calls,
    }),
  },
  {
    options: { seed: "second run" },
    mayBeAccident: ({ assumed, problems }) => assumed?.includes("random") === true && problems.length === 0,
    explain: ({ message }) => ({
      ...unsupported("a verdict that turns on chance", NOWHERE),
      message: `it passes with some random numbers, and with others fails: ${message}`,
      help: "mend that failure, which `flow test` will meet too",
    }),
  },
];

/** Runs the file again where a result may be an accident, and takes back each verdict that then comes out otherwise. */
export function withoutAccidents<Result extends TestResult>(
  results: readonly Result[],
  runAgain: (options: Partial<SuiteOptions>) => Iterable<TestResult>,
): readonly Result[] {
  return ALTERNATIVES.reduce((current, { options, mayBeAccident, explain }) => {
    const suspects = new Map(current.filter(mayBeAccident).map((result) => [result.name, result]));
    const accidents = new Map<TestResult, Problem>();
    for (const again of suspects.size > 0 ? runAgain(options) : []) {
      const first = suspects.get(again.name);
      const [passed, failed] = first?.problems.length === 0 ? [first, again] : [again, first];
      const failure = failed && passed.problems.length === 0 ? failureIn(failed) : undefined;
      if (first && failure) accidents.set(first, explain(failure));
      suspects.delete(again.name);
      if (suspects.size === 0) break;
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

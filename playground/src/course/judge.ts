import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../../src/diagnostics/limits.ts";
import { abridge, quote } from "../../../src/diagnostics/wording.ts";
import { type Evaluation, listFunctions, ProbeError, probe, Session } from "../../../src/index.ts";
import type { ProbeSettings } from "../state.ts";
import { asksForType, type Guess, type Line, type Mending, type Prediction } from "./exercise.ts";

export type Attempt =
  | { readonly exercise: Prediction; readonly guesses: readonly Guess[] }
  | { readonly exercise: Mending; readonly source: string };

/** The verdict on one question or goal. Sentences quote code in backticks. */
export interface Mark {
  readonly isRight: boolean;
  readonly remark?: string;
}

export interface Verdict {
  readonly isRight: boolean;
  readonly marks: readonly Mark[];
  /** Why no goal could be tried. */
  readonly obstacle?: string;
}

/** Judges by running. The claims in a lesson are for `cadnum test`, and are no answer key. */
export function judge(attempt: Attempt): Verdict {
  return "guesses" in attempt
    ? judgePrediction(attempt.exercise, attempt.guesses)
    : judgeMending(attempt.exercise, attempt.source);
}

const verdictOf = (marks: readonly Mark[]): Verdict => ({ isRight: marks.every(({ isRight }) => isRight), marks });
const wrong = (remark: string): Mark => ({ isRight: false, remark });
const newSession = (): Session => new Session({ maxSteps: DEFAULT_EXAMPLE_MAX_STEPS });

function endingOf({ outcome }: Evaluation): Guess["ending"] | undefined {
  if (outcome === "unsupported" || outcome === "limit") return undefined;
  return outcome === "ok" ? "gives" : outcome === "runtime-error" ? "aborts" : "is rejected";
}

function judgePrediction({ lines }: Prediction, guesses: readonly Guess[]): Verdict {
  const session = newSession();
  const runs = lines.map((line) => ({ line, evaluation: session.evaluate(line.code) }));
  const questions = runs.filter(({ line }) => line.claim !== undefined);
  return verdictOf(questions.map(({ line, evaluation }, index) => markGuess(line, evaluation, guesses[index])));
}

const AGAINST = {
  gives: "This line gives no value.",
  aborts: "This line does not abort.",
  "is rejected": "The checker accepts this line.",
};

/** A wrong guess is told what is wrong with it, and not the answer. */
function markGuess(line: Line, evaluation: Evaluation, guess: Guess | undefined): Mark {
  const said = guess?.text.replace(/[\s`]/g, "") ?? "";
  if (guess === undefined || (guess.ending === "gives" && said === "")) return wrong("This one has no answer yet.");
  if (guess.ending !== endingOf(evaluation)) return wrong(AGAINST[guess.ending]);
  const { result, diagnostics } = evaluation;
  if (result === undefined) return { isRight: true, remark: diagnostics[0]?.message };
  if (asksForType(line)) {
    if (said === result.type) return { isRight: true };
    return wrong(said.toLowerCase() === result.type.toLowerCase() ? "Mind the capitals." : "It has another type.");
  }
  return plain(said) === plain(result.text) ? { isRight: true } : wrong("It gives a value, but not that one.");
}

/** `1_000.50` and `1000.5` are one answer. */
function plain(value: string): string {
  const text = value.toLowerCase().replace(/[\s_]/g, "").replace("−", "-");
  const [, sign, whole, fraction = ""] = /^(-?)(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  return whole === undefined ? text : `${sign}${whole || "0"}.${fraction}`;
}

function judgeMending({ solution, goals, search }: Mending, source: string): Verdict {
  const [learner, teacher] = [newSession(), newSession()];
  const program = learner.evaluate(source);
  if (program.outcome !== "ok") {
    const obstacle = `Your program ${describe(program)} (line ${program.diagnostics[0]?.line}).`;
    return { isRight: false, marks: [], obstacle };
  }
  teacher.evaluate(solution);
  const marks = goals.map(({ code }) => markGoal(learner.evaluate(code), teacher.evaluate(code)));
  return verdictOf(search ? [...marks, markSearch(source, solution, search)] : marks);
}

/** Of the solution's functions only: a helper that the learner adds is judged by what they do with it. */
function markSearch(source: string, solution: string, { ranges }: ProbeSettings): Mark {
  const functions = listFunctions(solution).functions.map(({ name }) => name);
  try {
    const reports = probe(source, { functions, ranges }).functions;
    const [finding] = reports.flatMap(({ findings }) => findings);
    if (finding) return wrong(`It finds one, at ${quote(finding.call)}: ${finding.message}.`);
    const unfinished = reports.find(({ calls, returned }) => calls === 0 || returned < calls);
    return unfinished
      ? wrong(`${quote(unfinished.name)} must give a result for every input in range.`)
      : { isRight: true };
  } catch (thrown) {
    if (!(thrown instanceof ProbeError)) throw thrown;
    return wrong(`It cannot run: ${thrown.message}.`);
  }
}

function markGoal(actual: Evaluation, wanted: Evaluation): Mark {
  if (actual.outcome !== wanted.outcome || actual.result?.text !== wanted.result?.text) {
    return wrong(`Yours ${describe(actual)}.`);
  }
  const [type, wantedType] = [actual.result?.type ?? "", wanted.result?.type ?? ""];
  return type === wantedType ? { isRight: true } : wrong(`Yours has type ${quote(type)}, not ${quote(wantedType)}.`);
}

function describe(evaluation: Evaluation): string {
  const { result, diagnostics } = evaluation;
  if (evaluation.outcome === "ok") return `gives ${result ? quote(abridge(result.text)) : "nothing"}`;
  return `${endingOf(evaluation) ?? "gets no verdict"}: ${diagnostics[0]?.message}`;
}

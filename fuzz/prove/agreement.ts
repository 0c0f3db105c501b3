// Compares a formula with the interpreter, and each way of asking the solver with the formula.

import { OUTCOME_OF_CODE } from "../../src/diagnostics/codes.ts";
import type { Problem } from "../../src/diagnostics/problem.ts";
import { encloses, type Span } from "../../src/diagnostics/span.ts";
import type * as ast from "../../src/parser/ast.ts";
import { spannedParts } from "../../src/parser/syntax-walk.ts";
import { type Datum, type Input, showDatum } from "../../src/probe/inputs/domain.ts";
import type { Random } from "../../src/probe/inputs/random.ts";
import { Runner } from "../../src/probe/runs/runner.ts";
import { type Claim, type Formula, formulaOf } from "../../src/prove/claim/formula.ts";
import { TooMuchWork } from "../../src/prove/encoding/encoder.ts";
import type { Symbolic } from "../../src/prove/encoding/values.ts";
import type { ProveOptions } from "../../src/prove/options.ts";
import { planProofs } from "../../src/prove/prove.ts";
import { Methods } from "../../src/prove/solver/methods.ts";
import { sample } from "../../src/prove/solver/samples.ts";
import type { Solver } from "../../src/prove/solver/solver.ts";
import { evaluator, type Model } from "../../src/prove/terms/evaluate.ts";
import { equal, integer, ZERO } from "../../src/prove/terms/integers.ts";
import { and } from "../../src/prove/terms/logic.ts";
import { type Bool, inOrder, type Term, unknownsIn } from "../../src/prove/terms/terms.ts";
import { OpenedFile } from "../../src/run/opened-file.ts";
import { Tagged } from "../../src/values/values.ts";

export interface Opened {
  readonly file: OpenedFile;
  readonly claim: Claim;
}

type Settings = Readonly<Record<string, string>>;

export interface Outcome {
  readonly input: Input;
  /** `invalid` is a program that does not check. */
  readonly ending: "returns" | "refusal" | "fault" | "unsupported" | "invalid";
  readonly result?: bigint;
}

const STEPS = 2_000_000;

export function claimOf(source: string, options: ProveOptions): Opened {
  const file = new OpenedFile(source, options);
  const claim = planProofs([file], options)[0]?.functions[0];
  if (claim === undefined || !("task" in claim)) throw new Error(claim?.skipped ?? file.problems[0]?.message);
  return { file, claim };
}

/** Says how ordinary runs end. */
export class Oracle {
  private readonly file: OpenedFile;
  private readonly runner: Runner;
  /** Taken from the syntax and not from the formula, which is what is being tested. */
  private readonly messages: { readonly pre: readonly Span[]; readonly post: readonly Span[] };

  constructor({ file, claim: { task } }: Opened) {
    this.file = file;
    this.runner = new Runner(file, task, undefined, task.rules.properties);
    const functions = [...spannedParts(file.units().map(({ statements }) => statements))].filter(isFunction);
    this.messages = {
      pre: functions.flatMap(({ preconditions }) => messagesOf(preconditions)),
      post: functions.flatMap(({ postconditions = [] }) => messagesOf(postconditions)),
    };
  }

  outcomes(states: readonly Settings[], inputs: readonly Input[]): Outcome[] {
    const { file } = this;
    const { state } = file;
    const outcomes = states.flatMap((set) => {
      if (Object.keys(set).length > 0) file.state = { ...state, set: { ...state.set, ...set } };
      return inputs.map((input) => this.outcome(input));
    });
    file.state = state;
    return outcomes;
  }

  private outcome(input: Input): Outcome {
    const { runner } = this;
    const problem = runner.call(input, STEPS);
    const breach = problem ? undefined : runner.breach();
    const stop = problem ?? breach?.problem;
    const kind = stop && OUTCOME_OF_CODE[stop.code];
    if (kind && kind !== "runtime-error")
      return { input, ending: kind === "type-error" || kind === "syntax-error" ? "invalid" : "unsupported" };
    if (problem) return { input, ending: this.isRefusal(problem) ? "refusal" : "fault" };
    if (breach) return { input, ending: "fault" };
    return { input, ending: "returns", ...(runner.result instanceof Tagged && { result: runner.result.value }) };
  }

  /** A message runs only once its condition is false, and only the function's own pre-conditions may be. */
  private isRefusal({ code, stage, span, calls = [] }: Problem): boolean {
    if (stage === "pre") return calls.length === 0;
    const { pre, post } = this.messages;
    const places = [span, ...calls];
    const liesIn = (messages: readonly Span[]) => (place: Span) => messages.some((each) => encloses(each, place));
    // The last place is the one in the function itself.
    const followsFault = places.some(liesIn(post)) || places.slice(0, -1).some(liesIn(pre));
    return (code === "panic" || code === "assertion-failed") && !followsFault;
  }
}

function isFunction(part: Span): part is ast.FunctionExpression {
  return "preconditions" in part && "parameters" in part && "body" in part;
}

function messagesOf(conditions: readonly ast.Condition[]): Span[] {
  return conditions.flatMap((condition) => (condition.kind === "test" && condition.message) || []);
}

const SAMPLES = 120;
const MS_PER_QUESTION = 150;

export class Agreement {
  private readonly opened: Opened;
  private readonly random: Random;

  constructor(opened: Opened, random: Random) {
    this.opened = opened;
    this.random = random;
  }

  /** Throws at the first disagreement. Gives how many inputs the formula had an answer for. */
  compareRuns(samples = SAMPLES): { compared: number; goals: Bool[] } {
    const formula = formulaOf(this.opened.claim, { unroll: 14, deadline: performance.now() + 5_000 });
    if (formula instanceof TooMuchWork) return { compared: 0, goals: [] };
    const { returns, endings, result, inexact, parameters, fields } = formula;
    const resultTerm = result.kind === "number" ? result.term : ZERO;
    const conditions = [returns, ...endings.map(({ when }) => when)];
    const evaluate = evaluator([resultTerm, ...conditions]);
    const evaluateInexact = evaluator(inexact.map(({ when }) => when));
    const unknowns = unknownsIn(inOrder([...parameters, ...fields].flatMap(({ value }) => termsIn(value))));
    const lengths = [...parameters, ...fields].flatMap(({ value }) =>
      value.kind === "array" ? unknownsIn([value.length]) : [],
    );
    const oracle = new Oracle(this.opened);
    const goals: Bool[] = [];
    for (let count = 0; count < samples; count++) {
      const model = new Map([
        ...sample(unknowns, this.random),
        ...lengths.map((each) => [each, BigInt(this.random.below(5))] as const),
      ]);
      const [value = 0n, ...truths] = evaluate(model);
      const index = truths.indexOf(1n);
      const { input, set } = exampleIn(formula, model);
      const about = (): string =>
        JSON.stringify({ input, set }, (_, each) => (typeof each === "bigint" ? String(each) : each));
      if (index < 0 || truths.lastIndexOf(1n) !== index)
        throw new Error(`the formula does not end in one way for ${about()}`);
      const said = endings[index - 1]?.kind ?? "returns";
      if (said === "gap" || said === "cutoff" || evaluateInexact(model).includes(1n)) continue;
      const [outcome] = oracle.outcomes([set], [input]);
      // The interpreter has no answer for a quotient that is both doubtful and too large.
      if (outcome?.ending === "unsupported" && said === "fault") continue;
      if (outcome?.ending !== said || (outcome.result ?? value) !== value)
        throw new Error(
          `the formula ${said} (${value}), and a run ${outcome?.ending} (${outcome?.result}), for ${about()}`,
        );
      const condition = conditions[index] as Bool;
      goals.push(said === "returns" ? and(condition, equal(resultTerm, integer(value))) : condition);
    }
    return { compared: goals.length, goals };
  }

  /** No method may prove that no input does what one was seen to do. */
  async check(solver: Solver): Promise<void> {
    const { goals } = this.compareRuns();
    if (goals.length === 0) return;
    const methods = new Methods(this.random.pick(goals));
    for (const { script, tactics, name } of methods.inTurn(this.random)) {
      if (name === "pinned") continue;
      const question = { script: script.text, tactics, seed: 0, milliseconds: MS_PER_QUESTION };
      const { status } = await solver.ask(question, performance.now() + 10_000);
      if (status === "unsat") throw new Error(`the solver rules out what a run did:\n${script.text}`);
    }
  }
}

function exampleIn({ parameters, fields }: Formula, model: Model): { input: Input; set: Settings } {
  const settings = fields.flatMap(({ name, domain, datumIn }) =>
    domain && datumIn ? [[name, showDatum(domain, datumIn(model))]] : [],
  );
  return { input: parameters.map(({ datumIn }) => datumIn?.(model) as Datum), set: Object.fromEntries(settings) };
}

function termsIn(value: Symbolic | undefined): Term[] {
  if (value?.kind === "optional") return [value.isPresent, ...termsIn(value.value)];
  if (value?.kind === "array") return [value.length, ...value.items.flatMap(termsIn)];
  return value && "term" in value ? [value.term] : [];
}

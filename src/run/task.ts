import type { AccountNames } from "../chain/account-names.ts";
import type { Recipient } from "../chain/arguments/arguments.ts";
import { readArguments } from "../chain/arguments/arguments.ts";
import type { Change } from "../chain/commit/changes.ts";
import type { Engine } from "../chain/engine.ts";
import type { Execution } from "../chain/execution.ts";
import type { StartOptions } from "../chain/stage.ts";
import { Transcript } from "../chain/transcript.ts";
import type { Program } from "../checker/tree.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { Halt } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import { echoingVariables } from "../interpreter/echoing.ts";
import type { Typed } from "../interpreter/execute.ts";
import type { Variant } from "../interpreter/variant.ts";
import type { CheckedSource } from "../program/codebase.ts";
import { VOID as VOID_TYPE } from "../types/types.ts";
import type { Observer } from "../values/runtime.ts";
import type { Value } from "../values/values.ts";
import type { Evaluation, Result } from "./evaluation.ts";
import { echoTo, linesOf, toEvaluation, toResult } from "./evaluation.ts";
import type { RunOptions } from "./options.ts";
import { sendTransaction } from "./sending.ts";

/** Something to run: a program, or one function. */
export interface Task extends Pick<CheckedSource, "sources" | "imports" | "declared"> {
  readonly advise?: CheckedSource["advise"];
  /** The call that starts it, which an error does not list. */
  readonly call: Span | undefined;
  /** Its own code is compiled in this way, and for it alone. */
  readonly variant?: Variant | undefined;
  readonly isTransaction?: boolean;
  /** Gives what it came to, or throws a `Halt`. */
  perform(execution: Execution, names: AccountNames, options: RunOptions): TaskEnding;
}

export interface TaskEnding {
  readonly result?: Result | undefined;
  readonly changes?: Change[];
  /** Each argument that is wrong. */
  readonly problems?: readonly Problem[];
}

/** Reads the arguments, calls a function with them, and prints what that gives. */
export function calling(
  recipient: Recipient | undefined,
  span: Span,
  call: (execution: Execution, values: readonly Value[]) => Typed | undefined,
  isSnippet = false,
): Task["perform"] {
  return (execution, _, options) => {
    if (options.signers?.length && !options.setup?.length && !options.areSignersDefault)
      throw new Halt({
        code: "invalid-argument",
        span,
        message: "signers are given, but there is no transaction to sign",
      });
    const { values, problems } = readArguments(execution, recipient, options);
    const typed = problems.length === 0 ? call(execution, values) : undefined;
    return { problems, result: typed && toResult(execution.runtime, typed, span, isSnippet) };
  };
}

/** The task of running a source that has no problems. */
export function taskOf(entry: CheckedSource, program: Program, options: RunOptions): Task {
  const { sources, imports, declared, advise } = entry;
  const { main, transaction } = program;
  if (transaction) {
    const perform: Task["perform"] = (execution, names, given) => ({
      changes: sendTransaction(execution, names, { sources, program, transaction }, given),
    });
    return { sources, imports, declared, advise, call: transaction.span, isTransaction: true, perform };
  }
  const echo = echoTo(main ? options.onVariable : options.onOutput, linesOf(sources.entry, 0, 1));
  const perform = calling(
    main && { name: "main", span: main.variable.span, parameters: main.value.parameters },
    main?.variable.span ?? program.statements.at(-1) ?? NOWHERE,
    ({ interpreter }, values) =>
      main
        ? interpreter.runScript(sources, program, values)
        : interpreter.runSnippet(sources, program, VOID_TYPE, echo).result,
    main === undefined,
  );
  return {
    sources,
    imports,
    declared,
    advise,
    call: main,
    variant: main && echo && echoingVariables(program, echo),
    perform,
  };
}

/** Runs a task in the execution that `begin` makes, and says what came of it. */
export function perform(
  engine: Engine,
  names: AccountNames,
  task: Task,
  options: RunOptions,
  begin: (options: StartOptions) => Execution,
  observer?: Observer,
): Evaluation {
  const { set, maxSteps, onOutput } = options;
  const recorder = new Transcript(onOutput);
  const varied = task.variant ? engine.interpreter.varied(task.variant) : engine.interpreter;
  const interpreter = observer ? varied.tracedBy(observer) : varied;
  let ending: TaskEnding = {};
  const problem = engine.runtime.attempt(() => {
    const addressOf = (who: string): bigint => names.addressOf(who);
    const execution = begin({ set, maxSteps, declared: task.declared, recorder, interpreter, addressOf });
    if (options.includeInit) execution.initRecorder = recorder;
    if (task.isTransaction) execution.block = execution.chain.blocks.pending;
    ending = task.perform(execution, names, options);
  }, task.call);
  const problems = problem ? (task.advise?.([problem]) ?? [problem]) : (ending.problems ?? []);
  return toEvaluation(task.sources, problems, recorder, ending.result, ending.changes);
}

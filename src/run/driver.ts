import { type Recipient, readArguments } from "../chain/arguments/arguments.ts";
import type { Reader } from "../chain/arguments/reader.ts";
import { Engine } from "../chain/engine.ts";
import { Transcript } from "../chain/transcript.ts";
import type { Files } from "../diagnostics/files.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { echoingVariables } from "../interpreter/echoing.ts";
import type { Typed } from "../interpreter/execute.ts";
import type { Variant } from "../interpreter/variant.ts";
import type { CheckedSource } from "../program/codebase.ts";
import { Codebase } from "../program/codebase.ts";
import { VOID } from "../types/types.ts";
import type { Observer } from "../values/runtime.ts";
import type { Value } from "../values/values.ts";
import { type Evaluation, echoTo, linesOf, type Result, toEvaluation, toResult } from "./evaluation.ts";
import type { RunOptions } from "./options.ts";

/** Something to run: a program, or one function. */
export interface Job extends Pick<CheckedSource, "sources" | "imports" | "declared"> {
  readonly advise?: CheckedSource["advise"];
  /** Who takes the arguments. */
  readonly recipient: Recipient | undefined;
  /** Where the result comes from. */
  readonly span: Span;
  /** The call that starts it, which an error does not list. */
  readonly call: Span | undefined;
  /** Its result is printed as `log` would, and not as Cadence exports a script's. */
  readonly isSnippet?: boolean;
  /** Its code is compiled in this way, and for it alone. */
  readonly variant?: Variant | undefined;
  perform(reader: Reader, values: readonly Value[]): Typed | undefined;
}

/** Takes sources through the phases. It keeps what it has compiled of their imports. */
export class Driver {
  readonly codebase: Codebase;
  private engine: Engine | undefined;

  constructor(files?: Files) {
    this.codebase = new Codebase(files);
  }

  /** Gives the entry's problems, if it has any. The observer hears of imported functions, but not of their deployment. */
  run(entry: CheckedSource, options: RunOptions = {}, observer?: Observer): Evaluation {
    const { sources, program, problems } = entry;
    if (program === undefined || problems.length > 0) return toEvaluation(sources, problems);
    const { main } = program;
    const echo = echoTo(main ? options.onVariable : options.onOutput, linesOf(sources.entry, 0, 1));
    const job: Job = {
      ...entry,
      recipient: main && { name: "main", span: main.variable.span, parameters: main.value.parameters },
      span: main?.variable.span ?? program.statements.at(-1) ?? NOWHERE,
      call: main,
      isSnippet: main === undefined,
      variant: main && echo && echoingVariables(program, echo),
      perform: ({ interpreter }, values) =>
        main
          ? interpreter.runScript(sources, program, values)
          : interpreter.runSnippet(sources, program, VOID, echo).result,
    };
    return this.perform(job, options, observer);
  }

  /** Each job starts from the freshly deployed state. */
  perform(job: Job, options: RunOptions, observer?: Observer): Evaluation {
    // A listener may start another job, which must leave this one's state alone.
    const engine = job.variant ? new Engine(job.variant) : (this.engine ?? new Engine());
    this.engine = undefined;
    const { runtime } = engine;
    const { set, blockTime, blockHeight, maxSteps } = options;
    const { declared } = job;
    const transcript = new Transcript(options.onOutput);
    let problems: readonly Problem[] = [];
    let result: Result | undefined;
    const problem = runtime.attempt(() => {
      const reader = engine.start(job.imports, {
        set,
        blockTime,
        blockHeight,
        maxSteps,
        declared,
        observer,
        transcript,
      });
      const given = readArguments(reader, job.recipient, options);
      problems = given.problems;
      const typed = problems.length === 0 ? job.perform(reader, given.values) : undefined;
      result = typed && toResult(runtime, typed, job.span, job.isSnippet);
    }, job.call);
    if (!job.variant) this.engine = engine;
    if (problem) problems = job.advise?.([problem]) ?? [problem];
    return toEvaluation(job.sources, problems, transcript, result);
  }
}

import type { Program } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type * as ast from "../../parser/ast.ts";
import type { Checking, SubmitOptions } from "../../run/submission.ts";
import type { Workspace } from "../../run/workspace.ts";
import type { ExampleStatement } from "../reading/example-code.ts";
import { contains } from "../reading/outline.ts";
import { runsNoCode } from "../reading/shapes.ts";
import { StoryTranscript } from "../story/built-state.ts";
import type { Story } from "../story/story.ts";
import { phaseOf } from "./error-claims.ts";
import type { KnownValues, Taken } from "./known-values.ts";
import type { Notes } from "./notes.ts";
import { foremost, hostChoiceIn, type StatementResult, type WhyUnknown } from "./results.ts";
import { whyForgotten } from "./unknown-values.ts";

/** What is known of the statement in which a problem came up. */
export interface Circumstances {
  readonly program: Program | undefined;
  /** Set for a run-time error that rests on a state which the page never built, or on a choice of the host's. */
  readonly whyUnfounded?: WhyUnknown | undefined;
  /** Set where a run found a path taken by what an earlier example left. */
  readonly clash?: string | undefined;
}

export interface TakeOptions extends Pick<SubmitOptions, "returns" | "phase" | "sending">, Pick<Taken, "signers"> {
  readonly rebind: boolean;
  /** A reason to check the statement and not run it. */
  readonly whyNotRun?: WhyUnknown | undefined;
  /** Whether its author knows that it may fail, and so expects it to change nothing. */
  readonly isMeantToFail?: boolean;
  /** Whether an error is no fault of the statement's, and why. */
  readonly excuse?: ((problem: Problem, circumstances: Circumstances) => WhyUnknown | undefined) | undefined;
}

/** What a statement's run needs of the `PageState` that takes it. */
export interface StatementScope {
  readonly story: Story;
  readonly source: string;
  readonly workspace: Workspace;
  readonly values: KnownValues;
  readonly notes: Notes;
  declarationOf(name: string): ExampleStatement | undefined;
  whyNoFault(problem: Problem): WhyUnknown | undefined;
}

/** Checks one statement and, if all that it needs is known, runs it. Each problem is either a fault, or a reason to give no verdict. */
export class StatementRun {
  private readonly state: StatementScope;
  private readonly statement: ExampleStatement;
  private readonly options: TakeOptions;
  private readonly transcript: StoryTranscript;
  private readonly faults: Problem[] = [];
  /** The foremost of the problems that are no fault. */
  private whyNoVerdict: WhyUnknown | undefined;
  private whyNotRun: WhyUnknown | undefined;
  private hasRun = false;
  private program: Program | undefined;

  constructor(state: StatementScope, statement: ExampleStatement, options: TakeOptions) {
    this.state = state;
    this.statement = statement;
    this.options = options;
    this.whyNotRun = options.whyNotRun;
    this.transcript = new StoryTranscript(state.story.built);
  }

  /** `node` is the statement's own, or stands in for it. */
  submit(node: ast.Statement): StatementResult {
    const { statement, transcript, faults } = this;
    const { workspace, notes, values, source } = this.state;
    const { rebind, returns, phase, sending, signers, isMeantToFail } = this.options;
    const { program, uses, result, logs, returned, assumptions } = workspace.submit([node], {
      source,
      rebind,
      returns,
      phase,
      sending,
      transcript,
      wantsChanges: false,
      decide: (checking) => this.decide(checking),
      mayKeep: (problem) => this.mayKeep(problem),
    });
    const taken: Taken = { statement, program, uses, signers };
    if (program) notes.programs.set(statement, program);
    if (faults.length > 0) {
      if (!isMeantToFail) values.noteMistake(taken);
      return { kind: "failed", problems: faults };
    }

    if (program) values.effects.note(program);
    const why = this.hasRun ? hostChoiceIn(assumptions) : foremost([this.whyNoVerdict, this.whyNotRun]);
    if (why) {
      values.skip(taken, why);
      if (node.kind === "type") notes.unusable.set(statement, why);
    } else if (program && !runsNoCode(statement)) {
      const suspicion = values.suspicionOf(program, transcript);
      notes.suspicions.set(statement, suspicion);
      values.spread(taken, suspicion, transcript);
    }
    if (this.whyNoVerdict) return { kind: "skipped", why: this.whyNoVerdict };
    return why ? { kind: "checked", result, why } : { kind: "ran", result, logs, returned };
  }

  private decide({ program, problems, uses }: Checking): "run" | "keep" | "drop" {
    const { state, statement } = this;
    this.program = program;
    for (const problem of problems) this.classify(problem, { program });
    const used = new Map<string, ExampleStatement>();
    for (const name of uses) {
      const declaration = state.declarationOf(name);
      if (declaration) used.set(name, declaration);
    }
    state.notes.namesUsed.set(statement, used);
    if (this.faults.length > 0) return "drop";
    if (!runsNoCode(statement))
      this.whyNotRun ??= foremost(Array.from(used.values(), (each) => state.notes.unusable.get(each)));
    // A function with an unknown part is good until a call gets there, as it is in an import.
    const mayRun = problems.length === 0 || (runsNoCode(statement) && problems.every(leavesUnknownNode));
    this.hasRun = mayRun && !this.whyNotRun;
    return this.hasRun ? "run" : "keep";
  }

  /** For the problem that has stopped its run. */
  private mayKeep(problem: Problem): boolean {
    const { program, transcript } = this;
    this.hasRun = false;
    this.whyNotRun = whyForgotten(problem) ?? (this.isReportedElsewhere(problem) ? {} : undefined);
    if (this.whyNotRun) return true;
    const whyUnbuilt = program && this.state.values.suspicionOf(program, transcript).whyUnbuilt;
    const whyUnfounded = whyUnbuilt ?? hostChoiceIn(transcript.assumptions);
    this.classify(problem, { program, whyUnfounded, clash: transcript.clash });
    return this.faults.length === 0;
  }

  private classify(problem: Problem, circumstances: Circumstances): void {
    const why = this.state.whyNoFault(problem) ?? this.options.excuse?.(problem, circumstances);
    if (why) this.state.notes.excused.set(problem, why);
    else this.faults.push(problem);
    this.whyNoVerdict = foremost([this.whyNoVerdict, why]);
  }

  /** Whether the run stopped at an error in another of the page's declarations, which is reported at its own turn. */
  private isReportedElsewhere(problem: Problem): boolean {
    const { state, statement } = this;
    const { start } = problem.span;
    const isStatic = phaseOf(problem) === "static" && problem.code !== "invalid-argument";
    const isElsewhereOnPage = start > 0 && start < state.source.length && !contains(statement, problem.span);
    return isStatic && isElsewhereOnPage && !state.whyNoFault(problem);
  }
}

function leavesUnknownNode({ code }: Problem): boolean {
  return code === "unsupported" || code === "not-declared";
}

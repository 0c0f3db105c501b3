import { missingModifier } from "../chain/contracts.ts";
import { below, seeded } from "../chain/crypto/random.ts";
import { readGenesis } from "../chain/deployment/settings.ts";
import type { TestExecution } from "../chain/emulator/test-execution.ts";
import { causeOf, TestFile } from "../chain/emulator/test-file.ts";
import type { Engine } from "../chain/engine.ts";
import type { StateOptions } from "../chain/options.ts";
import { projectChain } from "../chain/project-rules.ts";
import { Transcript } from "../chain/transcript.ts";
import type { FunctionDeclaration, Program, Statement, Variable } from "../checker/tree.ts";
import { problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { abridge, quote } from "../diagnostics/wording.ts";
import type * as ast from "../parser/ast.ts";
import type { Codebase } from "../program/codebase.ts";
import type { Library } from "../program/library.ts";
import type { SourceOptions } from "../program/options.ts";
import type { AssumptionKind } from "../values/host.ts";
import { LONGEST_MESSAGE } from "../values/runtime.ts";
import { forgetEffects } from "./skipped.ts";

/** What came of a test function; or of a hook or a top-level variable, if that did not run to its end. */
export interface TestResult {
  readonly name: string;
  readonly span: Span;
  /** What stopped it and then, if that was about a transaction or a script that failed, what stopped that. */
  readonly problems: readonly Problem[];
  /** What it used of the things that the host decides. */
  readonly assumed?: readonly AssumptionKind[];
}

export interface SuiteOptions extends StateOptions, Pick<SourceOptions, "path"> {
  readonly maxSteps?: number | undefined;
  /** Only the test of this name runs. */
  readonly name?: string | undefined;
  /** The seed of an order to run the tests in. By default it is that of the file. */
  readonly shuffle?: number | undefined;
  /** What `flow test` refuses is an error, and not only noted. */
  readonly flowRules?: boolean | undefined;
  /** It is meant for a fork of a network, as `#test_fork` says of one file. */
  readonly fork?: boolean | undefined;
  /** How far the clock runs by itself. By default it stands still. */
  readonly secondsPerBlock?: bigint | undefined;
}

/** Runs a test file as `flow test` does, on a chain of its own. */
export class Suite {
  readonly file: TestFile;
  /** What `flow test` would refuse, and cadnum has let pass. */
  readonly refusals = new Map<string, Span>();
  private readonly library: Library;
  private readonly options: SuiteOptions;
  private readonly skippedHooks = new Set<string>();

  constructor(engine: Engine, codebase: Codebase, text: string, options: SuiteOptions) {
    const { path, set, maxSteps, secondsPerBlock } = options;
    this.options = options;
    this.library = codebase.library;
    this.file = new TestFile(engine, codebase, text, {
      path,
      set,
      maxSteps,
      secondsPerBlock,
      excuse: (reason, span) => this.excuse(reason, span),
    });
  }

  /** The errors that keep all of it from running. */
  errors(): readonly Problem[] {
    const { syntax, problems } = this.file.entry;
    const statements = syntax?.statements ?? [];
    if (this.fork()) return problems.filter(({ code }) => code === "syntax");
    const errors = this.file.errors();
    if (errors.length > 0) return errors;
    const badSignatures = statements.flatMap((node) =>
      node.kind === "function" && isTestName(node.name.text) ? signatureProblems(node) : [],
    );
    try {
      if (badSignatures.length === 0) this.noteRefusals(statements);
      return badSignatures;
    } catch (thrown) {
      return [problemFromThrown(thrown, NOWHERE)];
    }
  }

  /** In the order in which they run. */
  tests(): FunctionDeclaration[] {
    const { name, shuffle } = this.options;
    const all = (this.file.entry.program?.statements ?? []).filter(
      (each): each is FunctionDeclaration =>
        each.kind === "function" &&
        isTestName(each.variable.name) &&
        (name ?? each.variable.name) === each.variable.name,
    );
    return shuffle === undefined ? all : shuffled(all, shuffle);
  }

  /** For a file with no errors. It ends early if a hook fails. `onTest` hears as each test begins and ends. */
  *run(onTest?: (execution: TestExecution | undefined) => void): Generator<TestResult> {
    const { program } = this.file.entry;
    const tests = this.tests();
    if (program === undefined || (tests.length === 0 && this.options.name !== undefined)) return;
    const fork = this.fork();
    if (fork) {
      for (const test of tests) yield { name: test.variable.name, span: test, problems: [fork] };
      return;
    }
    let execution: TestExecution;
    try {
      execution = this.file.start(projectChain(readGenesis(this.options), this.library, ""));
    } catch (thrown) {
      yield { name: "setup", span: NOWHERE, problems: [problemFromThrown(thrown, NOWHERE)] };
      return;
    }
    const run = { execution, program };
    if (!(yield* this.declare(run)) || !(yield* this.hook(run, "setup"))) return;
    for (const test of tests) {
      if (!(yield* this.hook(run, "beforeEach"))) return;
      onTest?.(execution);
      const result = this.call(run, test.variable);
      onTest?.(undefined);
      yield result;
      if (!(yield* this.hook(run, "afterEach"))) return;
    }
    yield* this.hook(run, "tearDown");
  }

  private fork(): Problem | undefined {
    const { syntax, sources } = this.file.entry;
    const pragma = syntax?.statements.find(
      (node) => node.kind === "pragma" && /^#\s*test_fork\b/.test(sources.text(node)),
    );
    if (pragma === undefined && !this.options.fork) return undefined;
    const problem = unsupported("forks of a network", pragma ?? NOWHERE, "cadnum never uses a network.");
    return { ...problem, help: "run these with `flow test`" };
  }

  private excuse(reason: string, span: Span): void {
    if (this.options.flowRules)
      throw new Halt({
        code: "chain-refused",
        span,
        message: reason,
        notes: ["`flow test` refuses this, and so does cadnum with --flow-rules."],
      });
    if (!this.refusals.has(reason)) this.refusals.set(reason, span);
  }

  private noteRefusals(statements: readonly ast.Statement[]): void {
    const helpers = this.file.helpers();
    const modifier = missingModifier([statements, ...helpers.map((unit) => unit.statements)].flat());
    if (modifier) this.excuse(modifier.message, modifier.span);
    for (const { request } of this.file.entry.imports.links) {
      const reason = this.file.refusalOf(request, false);
      if (reason) this.excuse(reason, request.span);
    }
    for (const { request } of helpers.flatMap(({ links }) => links)) {
      const reason = this.file.refusalOf(request, true);
      if (reason) this.excuse(reason, request.span);
    }
  }

  /** A variable that cadnum cannot work out stays unknown, and stops only the tests that read it. */
  private *declare(run: Run): Generator<TestResult, boolean> {
    for (const { variable, code, run: step } of this.file.topLevel(run.program)) {
      const result = this.attempt(run, variable, code, step);
      const [problem] = result.problems;
      if (problem === undefined) continue;
      if (problem.code === "unsupported") run.execution.runtime.cellOf(variable).unknown = problem;
      else {
        yield result;
        return false;
      }
    }
    return true;
  }

  /** Says whether the tests may go on. One that is skipped each time is reported once. */
  private *hook(run: Run, name: string): Generator<TestResult, boolean> {
    const variable = this.file.find(run.program, name);
    const result = variable && this.call(run, variable);
    const [problem] = result?.problems ?? [];
    if (result === undefined || problem === undefined) return true;
    const isSkipped = problem.code === "unsupported";
    if (!isSkipped || !this.skippedHooks.has(name)) yield result;
    this.skippedHooks.add(name);
    return isSkipped;
  }

  private call(run: Run, variable: Variable): TestResult {
    const own = run.program.statements.find((each) => "variable" in each && each.variable === variable);
    return this.attempt(run, variable, own ?? variable.define?.(), () => this.file.call(variable));
  }

  private attempt(
    { execution, program }: Run,
    { name, span }: Variable,
    code: Statement | undefined,
    step: () => void,
  ): TestResult {
    const transcript = new Transcript();
    const thrown = this.file.attempt(execution, transcript, step, span);
    const assumed = transcript.assumptions.map(({ kind }) => kind);
    const result = { name, span: code ?? span, assumed };
    if (thrown === undefined) return { ...result, problems: [] };
    const problem = unlessUncertain(execution, thrown);
    if (problem.code === "unsupported") {
      if (code) forgetEffects(execution, program, { name, problem }, [code.kind === "function" ? code.value : code]);
      return { ...result, problems: [problem] };
    }
    const cause = causeOf(execution, problem);
    const notes = assumed.flatMap((kind) => NOTES[kind] ?? []);
    const own = {
      ...(cause ? withoutQuotation(problem, execution) : problem),
      notes: [...(problem.notes ?? []), ...notes],
    };
    return { ...result, problems: cause ? [own, cause] : [own] };
  }
}

/** For a failed test, of what its host decided. */
const NOTES: Partial<Record<AssumptionKind, string>> = {
  "dictionary-order":
    "The test went through a dictionary in the order of insertion, and `flow test` has another order.",
  random: "The test drew random numbers, and `flow test` draws others.",
  "partial-init": "The test used a contract whose `init` was partly skipped.",
};

interface Run {
  readonly execution: TestExecution;
  readonly program: Program;
}

function isTestName(name: string): boolean {
  return name.startsWith("test");
}

function signatureProblems({ name, definition }: ast.FunctionDeclaration): Problem[] {
  if (definition.parameters.length === 0 && definition.returns === undefined) return [];
  const message = `${quote(name.text)} is run by the framework, so it can have no parameters and no result`;
  return [
    {
      code: "invalid-declaration",
      span: name,
      message,
      help: "if it is no test, give it a name that does not start with `test`",
    },
  ];
}

function shuffled<Item>(items: readonly Item[], seed: number): Item[] {
  const rest = [...items];
  let random = seeded(seed);
  return items.map(() => {
    const { value, next } = below(random, BigInt(rest.length));
    random = next;
    return rest.splice(Number(value), 1)[0] as Item;
  });
}

/** A test may have failed only for want of words that cadnum does not know. One that merely passes the message on has not. */
function unlessUncertain({ failures }: TestExecution, problem: Problem): Problem {
  const last = failures.at(-1);
  const { said, phrase } = problem;
  if (last === undefined || last.isWhole || said === undefined || said === last.text || phrase !== undefined)
    return problem;
  const note = `It fails after a ${last.kind} that failed with: ${last.problem.message}`;
  return { ...unsupported("searching Cadence's own words for this failure", problem.span, note), calls: problem.calls };
}

/** The report shows that failure in cadnum's words, so it leaves out the message in Cadence's. */
function withoutQuotation(problem: Problem, { failures }: TestExecution): Problem {
  const { said = "", phrase, code } = problem;
  const failure = failures.findLast(({ text }) => said.includes(text));
  if (failure === undefined || phrase !== undefined) return problem;
  const words = abridge(
    said.replace(failure.text, () => `the ${failure.kind} failed`),
    LONGEST_MESSAGE,
  );
  return { ...problem, message: code === "panic" ? words : `assertion failed: ${words}` };
}

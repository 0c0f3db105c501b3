import type { AccountNames } from "../chain/account-names.ts";
import type { Blockchain } from "../chain/blockchain.ts";
import { keepChanges } from "../chain/commit/commit.ts";
import { readSettings } from "../chain/deployment/settings.ts";
import { Engine } from "../chain/engine.ts";
import type { Execution, ExecutionOptions } from "../chain/execution.ts";
import { Transcript } from "../chain/transcript.ts";
import { type Binding, resolved } from "../checker/bindings.ts";
import { newTopLevel } from "../checker/builtins/prelude.ts";
import { Context, FunctionState } from "../checker/context.ts";
import { resolveAnnotation } from "../checker/declarations/annotations.ts";
import type { ImportRequest } from "../checker/importer.ts";
import { declareVariable } from "../checker/names.ts";
import { checkSnippet, conclude, declareAhead } from "../checker/program.ts";
import type { Scope } from "../checker/scope.ts";
import type { TopLevel } from "../checker/top-level.ts";
import type { Program, Transaction, Variable } from "../checker/tree.ts";
import { DEFAULT_MAX_STEPS, problemFromThrown } from "../diagnostics/limits.ts";
import { Halt, outcomeOf, type Problem } from "../diagnostics/problem.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import type { Ending } from "../interpreter/execute.ts";
import type * as ast from "../parser/ast.ts";
import { Codebase } from "../program/codebase.ts";
import { typesIn } from "../program/declared-types.ts";
import { Imports } from "../program/imports.ts";
import type { Earlier } from "../program/library.ts";
import type { SourceOptions } from "../program/options.ts";
import { folderOfEntry } from "../program/paths.ts";
import { Unit } from "../program/unit.ts";
import { type Type, unknown, unknownIn } from "../types/types.ts";
import type { Snapshot } from "../values/journal.ts";
import type { Runtime } from "../values/runtime.ts";
import { describe } from "../values/values.ts";
import type { ChainStateOptions } from "./options.ts";
import { sendTransaction } from "./sending.ts";
import { type NamedChain, setUpChain } from "./set-up.ts";
import type { Observed, Submission, SubmitOptions } from "./submission.ts";

export interface WorkspaceOptions extends SourceOptions, ChainStateOptions {
  /** A submission's observer also hears from the functions of earlier ones, at a price for each call. */
  readonly traceable?: boolean | undefined;
  /** Contracts that an import finds before any file. */
  readonly earlier?: Earlier | undefined;
}

export interface BranchOptions extends Pick<WorkspaceOptions, "path" | "autoImport"> {
  /** Whether it starts with all that has been declared so far, or with nothing. */
  readonly keepsNames?: boolean;
  /** Which of the imports so far it deploys. By default those whose names it keeps. */
  readonly keepsImport?: (request: ImportRequest) => boolean;
}

/** What a workspace has in common with its branches. */
interface SharedChain extends NamedChain {
  readonly engine: Engine;
  readonly setUpProblem: Problem | undefined;
}

/** The checker and the interpreter, kept alive between statements. A submission is all or nothing. */
export class Workspace {
  readonly top: TopLevel;
  readonly imports: Imports;
  /** Why the chain could not be prepared. Every run then stops with it. */
  readonly setUpProblem: Problem | undefined;
  readonly chain: Blockchain;
  readonly names: AccountNames;
  private readonly shared: SharedChain;
  /** The state after the last submission that was kept. */
  private committed: Snapshot;
  private readonly options: WorkspaceOptions;
  private readonly engine: Engine;
  private readonly runtime: Runtime;
  private readonly hoisted = new WeakMap<ast.Statement, readonly Problem[]>();
  private steps = DEFAULT_MAX_STEPS;
  /** Of these imports, any that was kept without a run is deployed only if it is used. */
  private keptRoots = 0;
  private undoImports: () => void;

  /** `shared` is for `branch`. */
  constructor(options: WorkspaceOptions = {}, shared = newChain(options)) {
    this.shared = shared;
    ({ engine: this.engine, chain: this.chain, names: this.names, setUpProblem: this.setUpProblem } = shared);
    this.runtime = this.engine.runtime;
    this.runtime.heap = this.chain.heap;
    this.committed = this.chain.journal.snapshot();
    this.options = options;
    const { library } = this.chain.rules;
    this.imports = new Imports(library, library.sources, folderOfEntry(options), options.autoImport ?? false);
    this.imports.resolver = this.chain.rules;
    this.top = newTopLevel(this.imports);
    this.undoImports = this.imports.savepoint();
    if (options.traceable) this.runtime.observerSlot = { observer: undefined };
  }

  /** The chain and the values of all variables, as the last submission that was kept left them. */
  get state(): Snapshot {
    return this.committed;
  }

  /** Goes on from the state of another branch. */
  set state(state: Snapshot) {
    this.committed = state;
    this.rollBack();
  }

  /** A workspace on the same chain. Neither sees what the other does from now on, unless it takes the other's `state`. */
  branch({ keepsNames = false, keepsImport, ...options }: BranchOptions): Workspace {
    this.rollBack();
    const branch = new Workspace({ ...this.options, ...options }, this.shared);
    branch.steps = this.steps;
    const lastOfEachName = new Map(this.imports.links.map((link) => [link.request.name ?? link, link]));
    for (const link of lastOfEachName.values()) {
      if (!(keepsImport?.(link.request) ?? keepsNames)) continue;
      branch.imports.links.push(link);
      if (link.target instanceof Unit) branch.imports.include(link.target, link.request);
    }
    if (keepsNames) {
      if (!keepsImport) for (const { unit } of this.imports.roots) branch.imports.include(unit);
      const { top } = branch;
      copyScope(this.top.types, top.types);
      copyScope(this.top.outer, top.outer);
      copyScope(this.top.inner, top.inner);
      top.flow.adoptMoves(this.top.flow);
      top.undeclaredNames = this.top.undeclaredNames;
    }
    branch.commit();
    return branch;
  }

  /** For all submissions until the next allowance. */
  allow(steps: number): void {
    this.steps = steps;
  }

  /** The text that submissions index, with the files that they have imported. */
  sourcesOf(source: string): SourceMap {
    return new SourceMap(source, this.imports.library.sources);
  }

  /**
   * Declares imports, types and function signatures ahead of their submission, so that order is free. What is wrong with
   * one is reported when it is submitted.
   */
  hoist(statements: readonly ast.Statement[], source: string, rebind: boolean): void {
    const isFunction = ({ kind }: ast.Statement): number => Number(kind === "function");
    for (const statement of statements.toSorted((a, b) => isFunction(a) - isFunction(b))) {
      const context = this.begin(source);
      context.rebind = rebind;
      this.hoisted.set(
        statement,
        problemsIn(context, () => declareAhead(context, [statement])),
      );
      this.commit();
    }
  }

  submit(statements: readonly ast.Statement[], options: SubmitOptions): Submission {
    const { source, returns, run = true, keep = true } = options;
    const context = this.begin(source);
    context.rebind = options.rebind ?? false;
    if (returns) context.function = new FunctionState(undefined, resolveAnnotation(context, returns), returns);
    for (const problem of statements.flatMap((each) => this.hoisted.get(each) ?? [])) context.report(problem);
    options.phase?.enter(context);
    const checked = conclude(context, () => checkSnippet(context, statements));
    options.phase?.leave(context);
    const { program } = checked;
    const { transcript = new Transcript(options.onOutput) } = options;
    let problems = this.imports.blame(checked.problems);
    const usual = problems.length > 0 ? "drop" : run ? "run" : "keep";
    let decision = options.decide?.({ program, problems, uses: context.uses }) ?? usual;
    let ending: (Ending & Pick<Submission, "changes">) | undefined;
    if (program && decision === "run") {
      const problem = this.runtime.attempt(() => {
        ending = this.run(context, program, options, transcript);
      });
      this.steps = this.runtime.steps;
      if (problem) {
        problems = [problem];
        this.chain.journal.restore(this.committed);
        decision = options.mayKeep?.(problem) ? "keep" : "drop";
      }
    }
    if (decision !== "drop" && keep) {
      this.top.flow.adoptMoves(context.flow);
      this.commit();
    }
    this.rollBack();
    const type = decision === "keep" ? program?.resultType : undefined;
    const result = decision === "run" ? ending?.result : type && { type, value: undefined };
    return {
      outcome: outcomeOf(problems),
      problems,
      logs: transcript.logs,
      events: transcript.events,
      changes: ending?.changes,
      assumptions: transcript.assumptions,
      result,
      program,
      uses: context.uses,
      returned: ending?.returned ?? false,
    };
  }

  /** Declares a variable that has a type and no value, unless there are problems. */
  assume({ name, annotation }: ast.Parameter, source: string): readonly Problem[] {
    const context = this.begin(source);
    context.rebind = true;
    declareVariable(context, name, resolveAnnotation(context, annotation), "parameter");
    if (context.problems.length === 0) this.commit();
    return context.problems;
  }

  /** Declares a variable that was made elsewhere, such as a transaction's parameter. */
  declare(variable: Variable): void {
    this.rollBack();
    this.top.inner.set(variable.name, variable);
    this.commit();
  }

  /** Works on the chain, or on the values of variables, without any source. It keeps all of that or, after a problem, none. */
  perform(maxSteps: number, act: (execution: Execution) => void): Problem | undefined {
    this.rollBack();
    const problem = this.runtime.attempt(() => {
      const execution = this.execute({ maxSteps });
      const start = this.chain.journal.snapshot();
      act(execution);
      keepChanges(execution, start);
    });
    if (problem === undefined) this.commit();
    this.rollBack();
    return problem;
  }

  lookup(name: string): Observed | undefined {
    this.rollBack();
    const binding = this.top.inner.find(name);
    if (binding?.kind !== "variable") return undefined;
    const { value } = this.runtime.cellOf(binding);
    return { type: binding.type, value: value === undefined ? undefined : describe(value, binding.type) };
  }

  /** What a submission has declared this name to be. */
  bindingOf(name: string): Binding | undefined {
    return resolved(this.top.inner.own(name) ?? this.top.outer.own(name));
  }

  /** Gives a name the unknown type, as a value and as a type. */
  declareUnknown(name: string, cause: Problem): void {
    this.forget(name);
    const type = unknown(cause);
    this.top.inner.set(name, { kind: "unknown name", name, type });
    this.top.types.set(name, type);
    this.commit();
  }

  forget(name: string): void {
    this.rollBack();
    for (const scope of this.scopes) scope.set(name, undefined);
    this.commit();
  }

  resolveType(annotation: ast.TypeAnnotation, source: string): Type | undefined {
    const type = resolveAnnotation(this.begin(source), annotation);
    return unknownIn(type) ? undefined : type;
  }

  /** Takes back whatever was not committed. Every entry point does so, since a run may have been cut off from outside. */
  rollBack(): void {
    for (const scope of this.scopes) scope.undo();
    this.chain.journal.restore(this.committed);
    this.undoImports();
    this.commit();
  }

  private get scopes(): readonly (TopLevel["types"] | TopLevel["inner"])[] {
    return [this.top.types, this.top.outer, this.top.inner];
  }

  private begin(source: string): Context {
    this.rollBack();
    this.imports.sources = this.sourcesOf(source);
    return new Context(this.imports.sources, this.top);
  }

  private run(
    context: Context,
    program: Program,
    options: SubmitOptions,
    recorder: Transcript,
  ): Ending & Pick<Submission, "changes"> {
    const { runtime, engine, chain, imports, names } = this;
    const { observer, phase } = options;
    const { sources } = context;
    const { transaction } = program;
    if (runtime.observerSlot) runtime.observerSlot.observer = observer;
    const execution = this.execute({
      recorder,
      interpreter: observer && engine.interpreter.tracedBy(observer),
      block: (transaction ?? phase) && chain.blocks.pending,
    });
    execution.deployer.prepare(imports.roots.slice(this.keptRoots));
    if (transaction) {
      for (const type of execution.declared())
        if (type.kind === "composite" && type.category === "contract") execution.interpreter.contract(type, type.span);
      const given = options.sending ?? { signers: this.signersFor(transaction) };
      const changes = sendTransaction(execution, names, { sources, program, transaction }, given, options.wantsChanges);
      chain.blocks.commit();
      return { result: undefined, returned: false, changes };
    }
    const start = chain.journal.snapshot();
    const ending = execution.interpreter.runSnippet(sources, program, context.function.returns, options.echo);
    if (ending.result) options.onResult?.(ending.result, runtime);
    keepChanges(execution, start);
    return ending;
  }

  private execute(options: ExecutionOptions): Execution {
    const { imports, names, steps: maxSteps } = this;
    this.runtime.steps = maxSteps;
    if (this.setUpProblem) throw new Halt(this.setUpProblem);
    const declared = () => typesIn(this.top);
    const settings = readSettings(this.options.set, imports, declared, false);
    const addressOf = (who: string): bigint => names.addressOf(who);
    return this.engine.begin(this.chain, imports, { maxSteps, declared, settings, addressOf, ...options });
  }

  /** Transactions differ in how many they take, so the first of those given serve. */
  private signersFor({ prepare }: Transaction): readonly string[] | undefined {
    return this.options.signers?.slice(0, prepare?.parameters.length ?? 0);
  }

  private commit(): void {
    for (const scope of this.scopes) scope.checkpoint();
    this.committed = this.chain.journal.snapshot();
    this.runtime.reset();
    this.keptRoots = this.imports.roots.length;
    this.undoImports = this.imports.savepoint();
  }
}

function newChain(options: WorkspaceOptions): SharedChain {
  const [engine, codebase, folder] = [new Engine(), new Codebase(options, options.earlier), folderOfEntry(options)];
  let named: NamedChain | undefined;
  const setUpProblem = engine.runtime.attempt(() => {
    named = setUpChain(engine, codebase, folder, options);
  });
  return { engine, setUpProblem, ...(named ?? setUpChain(engine, codebase, folder, {})) };
}

function copyScope<Entry>(from: Scope<Entry>, to: Scope<Entry>): void {
  for (const name of from.names()) to.set(name, from.own(name));
}

function problemsIn(context: Context, check: () => void): readonly Problem[] {
  try {
    check();
    return context.problems;
  } catch (thrown) {
    return [problemFromThrown(thrown, NOWHERE)];
  }
}

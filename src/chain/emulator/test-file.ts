import { resolved } from "../../checker/bindings.ts";
import type { ImportRequest } from "../../checker/importer.ts";
import type { Program, Statement, Variable } from "../../checker/tree.ts";
import { DEFAULT_MAX_STEPS } from "../../diagnostics/limits.ts";
import { Halt, isInconclusive, type Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { CheckedSource, Codebase } from "../../program/codebase.ts";
import type { SourceOptions } from "../../program/options.ts";
import { folderOfEntry } from "../../program/paths.ts";
import { systemContractAt } from "../../program/system-contracts.ts";
import type { Unit } from "../../program/unit.ts";
import type { Blockchain } from "../blockchain.ts";
import { readSettings } from "../deployment/settings.ts";
import type { Engine } from "../engine.ts";
import type { StateOptions } from "../options.ts";
import { type Recorder, SILENCE } from "../transcript.ts";
import { Emulator } from "./emulator.ts";
import { Gateway } from "./gateway.ts";
import { asKeptLog } from "./messages.ts";
import { HELPER, type Leniency, TestFileResolver, TestProject } from "./rules.ts";
import { TestExecution, translationTo } from "./test-execution.ts";

export interface TestFileOptions extends Pick<SourceOptions, "path">, Pick<StateOptions, "set"> {
  /** For each function of the test file, and for each transaction and script. */
  readonly maxSteps?: number | undefined;
  /** How far the clock runs by itself. By default it stands still. */
  readonly secondsPerBlock?: bigint | undefined;
  readonly excuse: Leniency;
}

/** A test file that has been checked, and the chain that it works on. */
export class TestFile {
  readonly entry: CheckedSource;
  private readonly engine: Engine;
  private readonly codebase: Codebase;
  private readonly project: TestProject;
  private readonly options: TestFileOptions;

  constructor(engine: Engine, codebase: Codebase, text: string, options: TestFileOptions) {
    const { path, excuse } = options;
    this.engine = engine;
    this.codebase = codebase;
    this.options = options;
    const { library } = codebase;
    this.project = new TestProject(library, folderOfEntry({ path, cwd: library.store.cwd }), excuse);
    this.entry = codebase.check(text, { path, autoImport: false }, new TestFileResolver(this.project));
  }

  /** The files that it imports and that are no contracts, each after those that it imports itself. */
  helpers(): Unit[] {
    const { library } = this.project;
    return this.entry.imports.nodes.flatMap(({ unit, name }) =>
      library.isBuiltIn(unit) || (name !== undefined && declaresContract(unit)) ? [] : unit,
    );
  }

  /** What keeps all of it from running: errors in it, or in what it imports from the project. */
  errors(): readonly Problem[] {
    const { problems, imports } = this.entry;
    if (problems.some((problem) => !isInconclusive(problem) || problem.code === "limit")) return problems;
    for (const { unit, name = "" } of imports.nodes) {
      if (this.project.library.isBuiltIn(unit) || systemContractAt(unit.addressOf(name), name)) continue;
      const module = unit.module();
      const errors = "code" in module ? [module] : module.problems().filter((problem) => !isInconclusive(problem));
      if (errors.length > 0) return errors;
    }
    return [];
  }

  /** Why `flow test` would not follow an import that cadnum does. */
  refusalOf({ name, location }: ImportRequest, isInHelper: boolean): string | undefined {
    if (location.kind === "address" || location.text === "Test") return undefined;
    const { text } = location;
    if (text === "BlockchainHelpers" || text.includes(HELPER))
      return isInHelper
        ? `a helper imports ${quote(text)}, though it may import only \`Test\` and contracts`
        : undefined;
    if (name === undefined)
      return `${quote(text)} is imported, though only a path with \`${HELPER}\` in it is taken for a helper`;
    return this.project.addressOf(name) === undefined
      ? `${quote(name)} has no \`testing\` alias in \`flow.json\``
      : undefined;
  }

  /** Begins the run of its own code. From then on `chain` follows the rules of `flow test`. */
  start(chain: Blockchain): TestExecution {
    const { engine, codebase, entry, project, options } = this;
    const toTest = translationTo(entry.imports);
    const emulator = new Emulator(new Gateway(engine, codebase, project, chain, options.maxSteps), toTest);
    const settings = readSettings(options.set, entry.imports, entry.declared, true);
    emulator.settings = settings;
    emulator.secondsPerBlock = options.secondsPerBlock ?? 0n;
    return new TestExecution(engine, entry, emulator, toTest);
  }

  /** The steps that give the top-level variables their values: the helpers' first. */
  topLevel(program: Program): { readonly variable: Variable; readonly code: Statement; readonly run: () => void }[] {
    const { interpreter, runtime } = this.engine;
    const { sources } = this.entry;
    const ofHelpers = this.helpers().flatMap((unit) => {
      const module = unit.module();
      const statements = ("code" in module ? undefined : module.checked().program?.statements) ?? [];
      return statements.filter((each) => each.kind === "declaration");
    });
    return [
      ...ofHelpers.map((code) => {
        const { variable } = code;
        const run = (): void => {
          if (runtime.cellOf(variable).value === undefined) interpreter.initializerOf(variable, sources)?.();
        };
        return { variable, code, run };
      }),
      ...interpreter.topLevelOf(sources, program).map(([code, run]) => ({ variable: code.variable, code, run })),
    ];
  }

  /** A function of its own or of a helper, or a variable that holds one. */
  find(program: Program, name: string): Variable | undefined {
    const own = program.statements.flatMap((each) =>
      each.kind === "function" || each.kind === "declaration" ? each.variable : [],
    );
    const imported = this.entry.imports.roots.flatMap(({ unit, name: wanted }) => {
      const module = wanted === undefined || wanted === name ? unit.module() : undefined;
      const binding =
        module && !("code" in module) && module.names.includes(name) ? resolved(module.top.outer.own(name)) : undefined;
      return binding?.kind === "variable" ? binding : [];
    });
    return [...own, ...imported].find((variable) => variable.name === name);
  }

  /** Runs some of its own code, with a fresh allowance. `call` is the call that an error does not list. */
  attempt(execution: TestExecution, recorder: Recorder, run: () => void, call?: Span): Problem | undefined {
    const { engine } = this;
    const { emulator } = execution;
    engine.runtime.reset();
    engine.enter(execution);
    engine.runtime.steps = this.options.maxSteps ?? DEFAULT_MAX_STEPS;
    execution.failures = [];
    execution.recorder = {
      ...SILENCE,
      log: (text) => emulator.gateway.logs.push(asKeptLog(text)),
      assume: (...given) => recorder.assume(...given),
    };
    emulator.gateway.recorder = recorder;
    return engine.runtime.attempt(run, call);
  }

  call(variable: Variable): void {
    const { type, name, span } = variable;
    if (type.kind !== "function" || type.parameters.length > 0)
      throw new Halt({
        code: "invalid-declaration",
        span,
        message: `${quote(name)} is called by the framework, so it must be a function with no parameters`,
      });
    this.engine.interpreter.callFunction(variable, [], this.entry.sources);
  }
}

function declaresContract({ statements }: Unit): boolean {
  return statements.some((node) => node.kind === "type" && node.category === "contract");
}

/** The failure on the chain that a test's own failure is about, if it quotes one. */
export function causeOf({ failures, emulator }: TestExecution, { said }: Problem): Problem | undefined {
  const failure = said === undefined ? undefined : failures.findLast(({ text }) => said.includes(text));
  return failure && emulator.gateway.located(failure.problem, failure.sources, failure.kind);
}

import { isDeclaration } from "../../checker/statements/blocks.ts";
import { Halt, isInconclusive, type Problem } from "../../diagnostics/problem.ts";
import { relocate } from "../../diagnostics/relocate.ts";
import type { SourceFile, SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { CheckedSource, Codebase } from "../../program/codebase.ts";
import { Imports } from "../../program/imports.ts";
import type { Blockchain } from "../blockchain.ts";
import { missingModifier } from "../contracts.ts";
import type { EngineServices, Execution } from "../execution.ts";
import { type Recorder, SILENCE } from "../transcript.ts";
import { asKeptLog, type ChainFailure } from "./messages.ts";
import { EmulatorRules, type TestProject } from "./rules.ts";

/** For each transaction and script. `flow test` allows far less. */
const MOST_STEPS = 40_000_000;

/** A test pays this for each, and a share of what that took, so that a test which sends them for ever ends too. */
const STEPS_PER_SENDING = 4_000;

const SHARE_OF_STEPS = 32;

const SENT = { autoImport: false };

/** The way from a test's own code onto its chain, and back. */
export class Gateway {
  logs: string[] = [];
  /** Hears what the chain's runs assume. */
  recorder: Recorder = SILENCE;
  /** The script or the transaction that is running. */
  running: CheckedSource | undefined;
  /** The steps that all transactions and scripts have taken. */
  work = 0;
  readonly engine: EngineServices;
  readonly chain: Blockchain;
  readonly project: TestProject;
  readonly rules: EmulatorRules;
  private readonly codebase: Codebase;
  private readonly maxSteps: number;

  constructor(
    engine: EngineServices,
    codebase: Codebase,
    project: TestProject,
    chain: Blockchain,
    maxSteps = MOST_STEPS,
  ) {
    this.engine = engine;
    this.codebase = codebase;
    this.project = project;
    this.chain = chain;
    this.rules = new EmulatorRules(chain, project);
    this.maxSteps = maxSteps;
  }

  check(code: string): CheckedSource {
    return this.codebase.recall(code, SENT, this.rules);
  }

  /** Runs `act` on the chain, in the midst of a test. Returns its error, but throws one that leaves cadnum with no verdict. */
  run(
    entry: CheckedSource | undefined,
    span: Span,
    act: (execution: Execution) => void,
    call?: Span,
  ): Problem | undefined {
    const { engine, chain, project, maxSteps } = this;
    const { runtime } = engine;
    const { host, heap, steps } = runtime;
    const imports = entry?.imports ?? new Imports(project.library, project.library.sources, project.folder, false);
    const recorder: Recorder = {
      log: (text) => this.logs.push(asKeptLog(text)),
      event: () => {},
      assume: (...given) => this.recorder.assume(...given),
    };
    this.running = entry;
    const problem =
      (entry && faultOfSent(entry)) ??
      runtime.attempt(() => act(engine.begin(chain, imports, { recorder, maxSteps, declared: entry?.declared })), call);
    this.running = undefined;
    const used = runtime.heap === heap ? 0 : maxSteps - Math.max(runtime.steps, 0);
    this.work += used;
    Object.assign(runtime, { host, heap, steps });
    runtime.charge(STEPS_PER_SENDING + Math.floor(used / SHARE_OF_STEPS), span);
    if (
      problem === undefined ||
      !isInconclusive(problem) ||
      problem.limit === "steps" ||
      problem.limit === "call-depth"
    )
      return problem;
    throw new Halt(
      entry ? this.located(problem, entry.sources, entry.program?.transaction ? "transaction" : "script") : problem,
    );
  }

  /** A problem in a text that a test has sent, for the report on the test. */
  located(problem: Problem, sources: SourceMap, kind: ChainFailure["kind"]): Problem {
    return kind === "deployment" ? problem : relocate(problem, this.fileOf(sources, kind));
  }

  /** The file that a text was read from, or else one that is made up for it. */
  fileOf({ entry }: SourceMap, kind: ChainFailure["kind"]): SourceFile {
    const { store } = this.project.library;
    return store.fileWith(entry) ?? store.sources.add(`(${kind})`, entry);
  }
}

const sentFaults = new WeakMap<CheckedSource, Problem | null>();

/** Why a chain would not run it, or why cadnum cannot tell. */
function faultOfSent(entry: CheckedSource): Problem | undefined {
  if (!sentFaults.has(entry)) {
    const { problems, syntax } = entry;
    const statements = syntax?.statements ?? [];
    const loose = statements.find((node) => !isDeclaration(node));
    const stray: Problem | undefined = loose && {
      code: "syntax",
      span: loose,
      message: "only declarations can stand at the top level",
    };
    sentFaults.set(
      entry,
      problems.find((each) => !isInconclusive(each)) ?? stray ?? missingModifier(statements) ?? problems[0] ?? null,
    );
  }
  return sentFaults.get(entry) ?? undefined;
}

import { isGap } from "../../checker/context.ts";
import { isDeclaration } from "../../checker/statements/statements.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { relocate } from "../../diagnostics/relocate.ts";
import type { SourceFile } from "../../diagnostics/source-map.ts";
import { SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import { NOWHERE } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { FIX64, fits, UFIX64 } from "../../numbers/table.ts";
import type { CheckedSource, Codebase } from "../../program/codebase.ts";
import { Imports } from "../../program/imports.ts";
import { SERVICE_ADDRESS, systemContractAt } from "../../program/system-contracts.ts";
import { Unit } from "../../program/unit.ts";
import type { CompositeType } from "../../types/declared.ts";
import { addressDigits, declaredIdentifier } from "../../types/names.ts";
import type { Type } from "../../types/types.ts";
import { NEVER } from "../../types/types.ts";
import type { Snapshot } from "../../values/journal.ts";
import { formatAddress } from "../../values/printer.ts";
import { abort } from "../../values/runtime.ts";
import type { Described, Value } from "../../values/values.ts";
import { Instance, Reference, typeOf, VOID } from "../../values/values.ts";
import { HOST_KEY } from "../accounts.ts";
import { readSetting } from "../arguments/arguments.ts";
import { ANY_ACCOUNT, type Blockchain, FIRST_NEW_ADDRESS, LAST_SYSTEM_ADDRESS } from "../blockchain.ts";
import { addContract, missingModifier, updateContract } from "../contracts.ts";
import type { Translation } from "../crossing.ts";
import { typeIn } from "../crossing.ts";
import type { Setting } from "../deployment/settings.ts";
import type { Engine } from "../engine.ts";
import type { Execution } from "../execution.ts";
import { contractAt } from "../lookup.ts";
import { flowBalance, standInVault } from "../system/flow-token.ts";
import { atomically, keywordOf, transact } from "../transactions.ts";
import type { Recorder } from "../transcript.ts";
import { SILENCE } from "../transcript.ts";
import { counterpartOn } from "../updates/relink.ts";
import type { Logged } from "./event-log.ts";
import { accountOpened, EventLog, hostAccountOpened } from "./event-log.ts";
import { Importing, importArguments } from "./importing.ts";
import type { ChainFailure } from "./messages.ts";
import { asKeptLog } from "./messages.ts";
import { EmulatorRules, type TestProject } from "./rules.ts";

/** A transaction as a test gives it. Its arguments are the test's values. */
export interface Submitted {
  readonly code: string;
  readonly authorizers: readonly bigint[];
  readonly signers: readonly bigint[];
  readonly values: readonly Described[];
}

/** For each transaction and script. `flow test` allows far less. */
const MOST_STEPS = 40_000_000;

/** A test pays this for each, and a share of what that took, so that a test which sends them for ever ends too. */
const STEPS_PER_SENDING = 4_000;
const SHARE_OF_STEPS = 32;
/** A real chain's are large, so tests take a small id for one that nothing has. */
const FIRST_UUID = 2 ** 40;

/** The chain of one test file, with its pending block, its events and its history. */
export class Emulator {
  readonly chain: Blockchain;
  readonly project: TestProject;
  readonly logs: string[] = [];
  readonly events: EventLog;
  /** Hears what the chain's runs assume. */
  recorder: Recorder = SILENCE;
  /** Values for fields, which each contract is given as it is deployed. */
  settings: readonly Setting[] = [];
  secondsPerBlock = 0n;
  /** The script or the transaction that is running. */
  running: CheckedSource | undefined;
  /** Hears how each transaction has ended. */
  onTransaction: ((failure: ChainFailure | undefined) => void) | undefined;
  /** The steps that all transactions and scripts have taken. */
  work = 0;
  private readonly engine: Engine;
  private readonly codebase: Codebase;
  private readonly rules: EmulatorRules;
  private readonly toTest: Translation;
  private readonly maxSteps: number;
  private readonly queue: Submitted[] = [];
  /** How many transactions of the pending block have run. */
  private executed = 0;
  /** The accounts that the framework has keys for. */
  private readonly made = new Set<bigint>();
  /** The state at the end of each block. */
  private history: Block;
  private readonly named = new Map<string, Block>();

  constructor(
    engine: Engine,
    codebase: Codebase,
    project: TestProject,
    chain: Blockchain,
    toTest: Translation,
    maxSteps = MOST_STEPS,
  ) {
    this.engine = engine;
    this.codebase = codebase;
    this.project = project;
    this.chain = chain;
    this.rules = new EmulatorRules(chain, project);
    chain.rules = this.rules;
    chain.nextUuid.value += FIRST_UUID;
    this.toTest = toTest;
    this.maxSteps = maxSteps;
    this.events = new EventLog(chain.journal);
    this.history = { height: chain.blocks.latest.height, snapshot: chain.journal.snapshot(), earlier: undefined };
  }

  knows(at: bigint): boolean {
    return at === SERVICE_ADDRESS || (at > LAST_SYSTEM_ADDRESS && at < FIRST_NEW_ADDRESS) || this.made.has(at);
  }

  createAccount(span: Span): bigint {
    const { chain, engine } = this;
    this.requireIdle(span);
    let at = 0n;
    this.onChain(undefined, span, (execution) => {
      at = chain.createAccount([HOST_KEY]).address;
      const balance = flowBalance(execution, SERVICE_ADDRESS, span);
      this.events.add(hostAccountOpened(engine.runtime, at, balance, () => this.vaultType()));
    });
    this.made.add(at);
    this.commitBlock(span);
    this.commitBlock(span);
    return at;
  }

  /** As the test sees it. */
  vaultType(): Type {
    const unit = this.project.systemUnit("FlowToken", NOWHERE);
    const vault =
      unit instanceof Unit ? typeIn(unit, ["FlowToken", "Vault"]) : standInVault(this.project.library, unit);
    return vault?.kind === "composite" ? vault : NEVER;
  }

  addTransaction(transaction: Submitted, span: Span): void {
    const { code, authorizers, signers } = transaction;
    this.requireKnown(span);
    const syntax = this.check(code).problems.find((problem) => problem.code === "syntax");
    if (syntax)
      refuse(
        span,
        `the transaction does not parse: ${syntax.message}`,
        `Parsing failed:\nerror: ${syntax.message}`,
        true,
      );
    const signing = signers.filter((at) => at !== SERVICE_ADDRESS && authorizers.includes(at));
    if (new Set(signing).size < signing.length)
      refuse(span, "an account cannot sign a transaction twice", "duplicated signature for key", true);
    const unsigned = authorizers.find((at) => at !== SERVICE_ADDRESS && !signing.includes(at));
    if (unsigned !== undefined)
      refuse(
        span,
        `${formatAddress(unsigned)} authorises the transaction, but is none of its signers`,
        "authorizer signature on either payload or envelope is missing",
        true,
      );
    this.requireIdle(span, true);
    this.queue.push(transaction);
  }

  /** `null` if none is waiting. */
  executeNext(span: Span): ChainFailure | undefined | null {
    const next = this.queue.shift();
    if (next === undefined) return null;
    const entry = this.check(next.code);
    const { sources, program } = entry;
    const failure = this.send(entry, "transaction", span, (execution) => {
      for (const at of next.authorizers) this.requireKey(at);
      const transaction = program?.transaction;
      if (program === undefined || transaction === undefined)
        throw new Halt({
          code: "invalid-declaration",
          span: NOWHERE,
          message: "the code declares no transaction",
          phrase: "no transaction declared: expected 1, got 0",
        });
      const recipient = { name: "transaction", span: keywordOf(transaction), parameters: transaction.parameters };
      const values = (): Value[] => importArguments(this.importing(span), recipient, next.values);
      transact(execution, { program, transaction, sources, signers: next.authorizers, values, wantsChanges: false });
    });
    this.onTransaction?.(failure);
    return failure;
  }

  /** A failed one leaves its block open, as in `flow test`. */
  deployContract(name: string, path: string, given: readonly Described[], span: Span): ChainFailure | undefined {
    const { project, rules } = this;
    const code = project.read(path, span) ?? refuseMissingFile(path, span);
    const sources = new SourceMap("", project.library.sources);
    const turnedDown = (message: string, phrase: string): ChainFailure => ({
      kind: "deployment",
      sources,
      problem: {
        code: "invalid-deployment",
        span: { start: code.file.start, end: code.file.start },
        message,
        phrase,
        isOutsideCadence: true,
        isPhrasePartial: true,
      },
    });
    let at = project.addressOf(name);
    if (at === undefined) {
      if (project.isUnlisted(name))
        return turnedDown(
          `\`flow.json\` does not list ${quote(name)}`,
          `could not resolve address of contract ${name}: contract ${name} not found`,
        );
      project.excuse(`${quote(name)} has no \`testing\` alias in \`flow.json\``, span);
      at = project.fallbackAddress(name);
    } else if (!this.knows(at))
      return turnedDown(
        `the \`testing\` alias of ${quote(name)} is ${formatAddress(at)}, and a test has no such account`,
        `account with address ${addressDigits(at)} not found`,
      );
    const address = at;
    this.requireKnown(span);
    if (this.executed > 0)
      return turnedDown("an earlier deployment has failed, and its block is still open", BLOCK_IS_OPEN);
    rules.isLenient = true;
    try {
      const failure = this.send(undefined, "deployment", span, (execution) => {
        const importing = this.importing(span);
        atomically(execution, span, false, () => {
          if (contractAt(execution, address, name, span)) updateContract(execution, address, name, code, span);
          else
            addContract(
              execution,
              address,
              name,
              code,
              given.map((value) => importing.imported(value, importing.type(typeOf(value)))),
              span,
            );
          this.applySettings(execution, address, name);
        });
      });
      if (failure === undefined) this.commitBlock(span);
      return failure && { ...failure, problem: withoutCallFrom(failure.problem, span) };
    } finally {
      rules.isLenient = false;
    }
  }

  executeScript(code: string, given: readonly Described[], span: Span): ChainFailure | { readonly value: Described } {
    const { chain, engine } = this;
    this.requireKnown(span);
    const run = (): ChainFailure | { readonly value: Described } => {
      const entry = this.check(code);
      const { sources, program } = entry;
      let value: Described = VOID;
      const failure = this.onChain(
        entry,
        span,
        (execution) => {
          const main = program?.main;
          if (program === undefined || main === undefined)
            throw new Halt({
              code: "invalid-declaration",
              span: NOWHERE,
              message: "the script has no `main`",
              phrase: "missing entry point: expected 'main'",
            });
          execution.deployer.deployAll();
          const start = chain.journal.snapshot();
          try {
            const recipient = { name: "main", span: main.variable.span, parameters: main.value.parameters };
            const values = importArguments(this.importing(span), recipient, given);
            const result = engine.interpreter.runScript(sources, program, values)?.value ?? VOID;
            const importing = new Importing(engine.runtime, this.toTest, main.variable.span);
            value = importing.imported(
              result,
              importing.type(typeOf(result instanceof Reference ? result.target : result)),
            );
          } finally {
            chain.journal.restore(start);
          }
        },
        program?.main,
      );
      if (failure?.code === "not-exportable") throw new Halt(this.located(failure, sources, "script"));
      return failure ? { kind: "script", sources, problem: failure } : { value };
    };
    // A script does not see the transactions of a block that is still open.
    return this.executed > 0 ? chain.visit(this.history.snapshot, run) : run();
  }

  commitBlock(span: Span): void {
    const { chain } = this;
    if (this.queue.length > 0)
      refuse(
        span,
        "the block has a transaction that has not been executed",
        this.executed > 0 ? BLOCK_IS_OPEN : "pending block cannot be committed before execution",
        true,
      );
    chain.blocks.commit();
    if (this.secondsPerBlock > 0n) chain.blocks.time.value += this.secondsPerBlock * UFIX64.scale;
    this.events.commit();
    this.executed = 0;
    this.history = { height: chain.blocks.latest.height, snapshot: chain.journal.snapshot(), earlier: this.history };
  }

  /** `seconds` is a Fix64, whose fraction is dropped. */
  moveTime(seconds: bigint, span: Span): void {
    const { time } = this.chain.blocks;
    const moved = time.value + (seconds / FIX64.scale) * UFIX64.scale;
    if (!fits(UFIX64, moved)) throw new Halt(unsupported("a time that no UFix64 holds", span));
    time.value = moved;
    this.commitBlock(span);
  }

  reset(height: bigint, span: Span): void {
    let block: Block | undefined = this.history;
    if (height > block.height)
      refuse(span, `block ${height} is yet to come`, "rollback height should be less then current height", true);
    while (block && block.height > height) block = block.earlier;
    if (block === undefined)
      throw new Halt(unsupported("going back before the chain's first accounts were made", span));
    this.returnTo(block);
  }

  createSnapshot(name: string, span: Span): void {
    this.requireKnown(span);
    this.named.set(name, this.history);
  }

  loadSnapshot(name: string, span: Span): void {
    this.returnTo(
      this.named.get(name) ??
        refuse(span, `there is no snapshot ${quote(name)}`, `panic: snapshot ${name} does not exist`),
    );
  }

  /** Gives the way back to the present, in the midst of a block too. Unlike `reset`, it leaves no trace of what came after. */
  checkpoint(): () => void {
    const { chain, history, executed } = this;
    const snapshot = chain.journal.snapshot();
    const [queue, logs, made, named] = [[...this.queue], [...this.logs], [...this.made], [...this.named]];
    return () => {
      chain.journal.restore(snapshot);
      Object.assign(this, {
        history,
        executed,
        queue: [...queue],
        logs: [...logs],
        made: new Set(made),
        named: new Map(named),
      });
    };
  }

  /** The contract that a test file's import stands for. One of Flow's own is set up if it has not been. */
  contractFor(unit: Unit, type: CompositeType, span: Span): Instance {
    const { chain, project } = this;
    const { name, address = 0n } = type;
    this.requireKnown(span);
    if (!chain.deployment(address, name)) {
      if (!systemContractAt(address, name)) project.excuse(`${quote(name)} is used, but was never deployed`, span);
      const problem = this.onChain(undefined, span, (execution) => {
        execution.deployUnit(unit);
        this.applySettings(execution, address, name);
      });
      if (problem) throw new Halt(problem);
    }
    const deployed = chain.deployment(address, name)?.unit.contractsSoFar.find((each) => each.name === name);
    const contract = deployed && chain.heap.cellOf(deployed).value;
    return contract instanceof Instance
      ? contract
      : refuse(span, `${quote(name)} is not deployed as a contract`, "failed to load contract", true);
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

  /** A test that was skipped may have changed the chain. */
  requireKnown(span: Span): void {
    const doubt = this.chain.doubts.get(ANY_ACCOUNT);
    if (doubt) throw new Halt(doubt.problem(span));
  }

  private applySettings(execution: Execution, at: bigint, name: string): void {
    const unit = execution.contractChanges.at(-1)?.unit ?? this.chain.deployment(at, name)?.unit;
    const type = unit?.contractsSoFar.find((each) => each.name === name);
    const contract = type && execution.runtime.contract(type);
    for (const { contract: wanted, field, text } of this.settings) {
      const own = wanted.name === name && wanted.address === at ? contract?.type.members.get(field.name) : undefined;
      if (contract && own) execution.runtime.setField(contract, own.index, readSetting(execution, own, text));
    }
  }

  private returnTo(block: Block): void {
    this.chain.journal.restore(block.snapshot);
    this.history = block;
    this.queue.length = 0;
    this.executed = 0;
  }

  private requireIdle(span: Span, mayQueue = false): void {
    this.requireKnown(span);
    if (this.executed > 0 || (!mayQueue && this.queue.length > 0))
      refuse(
        span,
        "a block is still open, as after a failed deployment; `Test.commitBlock()` ends it",
        BLOCK_IS_OPEN,
        true,
      );
  }

  private requireKey(at: bigint): void {
    if (at === SERVICE_ADDRESS || !this.chain.account(at).keys.value[0]?.isRevoked) return;
    const phrase = `[Error Code: 1008] invalid payload key: public key 0 on account ${addressDigits(at)} does not have a valid signature: account key has been revoked`;
    throw new Halt({
      code: "chain-refused",
      span: NOWHERE,
      message: `the key of ${formatAddress(at)} has been revoked`,
      phrase,
      isOutsideCadence: true,
      isPhrasePartial: true,
    });
  }

  private check(code: string): CheckedSource {
    return this.codebase.recall(code, SENT, this.rules);
  }

  private importing(span: Span): Importing {
    return new Importing(this.engine.runtime, (declared) => counterpartOn(this.chain, declared), span);
  }

  /** Runs something as the next transaction of the pending block. */
  private send(
    entry: CheckedSource | undefined,
    kind: "transaction" | "deployment",
    span: Span,
    run: (execution: Execution) => void,
  ): ChainFailure | undefined {
    const emitted: Logged[] = [];
    const transactionIndex = BigInt(this.executed++);
    const problem = this.onChain(
      entry,
      span,
      (execution) => {
        Object.assign(execution, { block: this.chain.blocks.pending, transactionIndex });
        execution.recorder = this.keeping(emitted, execution);
        run(execution);
      },
      entry?.program?.transaction?.span,
    );
    if (problem) return { kind, problem, sources: entry?.sources ?? new SourceMap("", this.project.library.sources) };
    this.events.add(emitted);
    return undefined;
  }

  private keeping(emitted: Logged[], execution: Execution): Recorder {
    return {
      ...execution.recorder,
      event: (event, runtime, span) => {
        let content: Logged["content"] = event;
        const problem = runtime.attempt(() => {
          content = new Importing(runtime, this.toTest, span).imported(event, undefined) as Instance;
        });
        if (problem?.code === "limit") throw new Halt(problem);
        emitted.push({ identifier: declaredIdentifier(event.type), content: problem ?? content });
      },
      accountCreated: (at, payer, span) =>
        emitted.push(...accountOpened(at, payer, flowBalance(execution, payer, span), () => this.vaultType())),
    };
  }

  /** Leaves the test for the chain, and comes back. Gives an error; what cadnum has no verdict on stops the test too. */
  private onChain(
    entry: CheckedSource | undefined,
    span: Span,
    run: (execution: Execution) => void,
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
      runtime.attempt(() => run(engine.begin(chain, imports, { recorder, maxSteps, declared: entry?.declared })), call);
    this.running = undefined;
    const used = runtime.heap === heap ? 0 : maxSteps - Math.max(runtime.steps, 0);
    this.work += used;
    Object.assign(runtime, { host, heap, steps });
    runtime.charge(STEPS_PER_SENDING + Math.floor(used / SHARE_OF_STEPS), span);
    if (problem === undefined || !isGap(problem) || problem.limit === "steps" || problem.limit === "call-depth")
      return problem;
    throw new Halt(
      entry ? this.located(problem, entry.sources, entry.program?.transaction ? "transaction" : "script") : problem,
    );
  }
}

interface Block {
  readonly height: bigint;
  readonly snapshot: Snapshot;
  readonly earlier: Block | undefined;
}

const SENT = { autoImport: false };

const BLOCK_IS_OPEN = "pending block is currently being executed";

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
      problems.find((each) => !isGap(each)) ?? stray ?? missingModifier(statements) ?? problems[0] ?? null,
    );
  }
  return sentFaults.get(entry) ?? undefined;
}

/** The call of `init` is the test's own, which the report shows anyway. */
function withoutCallFrom(problem: Problem, span: Span): Problem {
  return { ...problem, calls: problem.calls?.filter((call) => call !== span) };
}

function refuse(span: Span, message: string, phrase: string, isPhrasePartial = false): never {
  return abort("chain-refused", span, message, { phrase, isPhrasePartial });
}

export function refuseMissingFile(path: string, span: Span): never {
  return abort("chain-refused", span, `there is no file ${quote(path)}`, {
    notes: ["It was looked for beside the test file, and in the project's root."],
    phrase: "no such file or directory",
    isPhrasePartial: true,
  });
}

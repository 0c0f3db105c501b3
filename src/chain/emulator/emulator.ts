import { Halt, type Problem, unsupported } from "../../diagnostics/problem.ts";
import { SourceMap } from "../../diagnostics/source-map.ts";
import { NOWHERE, type Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { FIX64, fits, UFIX64 } from "../../numbers/table.ts";
import type { CheckedSource } from "../../program/codebase.ts";
import { SERVICE_ADDRESS, systemContractAt } from "../../program/system-contracts.ts";
import { Unit } from "../../program/unit.ts";
import type { CompositeType } from "../../types/declared.ts";
import { addressDigits, declaredIdentifier } from "../../types/names.ts";
import { NEVER, type Type } from "../../types/types.ts";
import { formatAddress } from "../../values/printer.ts";
import { type Described, Instance, Reference, typeOf, type Value, VOID } from "../../values/values.ts";
import { HOST_KEY } from "../accounts.ts";
import { readSetting } from "../arguments/arguments.ts";
import { ANY_ACCOUNT, type Blockchain, FIRST_NEW_ADDRESS, LAST_SYSTEM_ADDRESS } from "../blockchain.ts";
import { addContract, updateContract } from "../contracts.ts";
import { type Translation, typeIn } from "../crossing.ts";
import type { Setting } from "../deployment/settings.ts";
import type { Execution } from "../execution.ts";
import { contractAt } from "../lookup.ts";
import { flowBalance, standInVault } from "../system/flow-token.ts";
import { atomically, keywordOf, transact } from "../transactions.ts";
import type { Recorder } from "../transcript.ts";
import { counterpartOn } from "../updates/relink.ts";
import { accountOpened, EventLog, hostAccountOpened, type LoggedEvent } from "./event-log.ts";
import type { Gateway } from "./gateway.ts";
import { BlockHistory } from "./history.ts";
import type { ChainFailure } from "./messages.ts";
import { BLOCK_IS_OPEN, refuseMissingFile, refuseTest } from "./refusals.ts";
import type { TestProject } from "./rules.ts";
import { requireKey, requireSigned } from "./signing.ts";
import { importArguments, ValueImporter } from "./value-importer.ts";

/** A transaction as a test gives it. Its arguments are the test's values. */
export interface TestTransaction {
  readonly code: string;
  readonly authorizers: readonly bigint[];
  readonly signers: readonly bigint[];
  readonly values: readonly Described[];
}

/** A real chain's uuids are large, so tests rely on a small one belonging to no resource. */
const FIRST_UUID = 2 ** 40;

/** The chain of one test file, with its pending block, its events and its history. */
export class Emulator {
  readonly gateway: Gateway;
  readonly chain: Blockchain;
  readonly project: TestProject;
  readonly events: EventLog;
  /** Values for fields, which each contract is given as it is deployed. */
  settings: readonly Setting[] = [];
  secondsPerBlock = 0n;
  /** Hears how each transaction has ended. */
  onTransaction: ((failure: ChainFailure | undefined) => void) | undefined;
  private readonly toTest: Translation;
  private readonly queue: TestTransaction[] = [];
  /** How many transactions of the pending block have run. */
  private executed = 0;
  /** The accounts that `Test.createAccount` has made. The framework has their keys. */
  private readonly made = new Set<bigint>();
  private readonly history: BlockHistory;

  constructor(gateway: Gateway, toTest: Translation) {
    const { chain } = gateway;
    this.gateway = gateway;
    this.project = gateway.project;
    this.chain = chain;
    this.toTest = toTest;
    chain.rules = gateway.rules;
    chain.nextUuid.value += FIRST_UUID;
    this.events = new EventLog(chain.journal);
    this.history = new BlockHistory(chain);
  }

  hasKeyFor(at: bigint): boolean {
    return at === SERVICE_ADDRESS || (at > LAST_SYSTEM_ADDRESS && at < FIRST_NEW_ADDRESS) || this.made.has(at);
  }

  createAccount(span: Span): bigint {
    const { chain, engine } = this.gateway;
    this.requireIdle(span);
    let at = 0n;
    this.gateway.run(undefined, span, (execution) => {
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

  addTransaction(transaction: TestTransaction, span: Span): void {
    const { code, authorizers, signers } = transaction;
    this.requireKnown(span);
    const syntax = this.gateway.check(code).problems.find((problem) => problem.code === "syntax");
    if (syntax)
      refuseTest(
        span,
        `the transaction does not parse: ${syntax.message}`,
        `Parsing failed:\nerror: ${syntax.message}`,
        true,
      );
    requireSigned(authorizers, signers, span);
    this.requireIdle(span, true);
    this.queue.push(transaction);
  }

  /** `null` if none is waiting. */
  executeNext(span: Span): ChainFailure | undefined | null {
    const next = this.queue.shift();
    if (next === undefined) return null;
    const entry = this.gateway.check(next.code);
    const { sources, program } = entry;
    const failure = this.send(entry, "transaction", span, (execution) => {
      for (const at of next.authorizers) requireKey(this.chain, at);
      const transaction = program?.transaction;
      if (program === undefined || transaction === undefined)
        throw new Halt({
          code: "invalid-declaration",
          span: NOWHERE,
          message: "the code declares no transaction",
          phrase: "no transaction declared: expected 1, got 0",
        });
      const recipient = { name: "transaction", span: keywordOf(transaction), parameters: transaction.parameters };
      const values = (): Value[] => importArguments(this.importer(span), recipient, next.values);
      transact(execution, { program, transaction, sources, signers: next.authorizers, values, wantsChanges: false });
    });
    this.onTransaction?.(failure);
    return failure;
  }

  /** A failed one leaves its block open, as in `flow test`. */
  deployContract(name: string, path: string, given: readonly Described[], span: Span): ChainFailure | undefined {
    const { project, rules } = this.gateway;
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
    } else if (!this.hasKeyFor(at))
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
        const importer = this.importer(span);
        atomically(execution, span, false, () => {
          if (contractAt(execution, address, name, span)) updateContract(execution, address, name, code, span);
          else
            addContract(
              execution,
              address,
              name,
              code,
              given.map((value) => importer.imported(value, importer.type(typeOf(value)))),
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
    const { chain, engine } = this.gateway;
    this.requireKnown(span);
    const run = (): ChainFailure | { readonly value: Described } => {
      const entry = this.gateway.check(code);
      const { sources, program } = entry;
      let value: Described = VOID;
      const failure = this.gateway.run(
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
            const values = importArguments(this.importer(span), recipient, given);
            const result = engine.interpreter.runScript(sources, program, values)?.value ?? VOID;
            const importer = new ValueImporter(engine.runtime, this.toTest, main.variable.span);
            value = importer.imported(
              result,
              importer.type(typeOf(result instanceof Reference ? result.target : result)),
            );
          } finally {
            chain.journal.restore(start);
          }
        },
        program?.main,
      );
      if (failure?.code === "not-exportable") throw new Halt(this.gateway.located(failure, sources, "script"));
      return failure ? { kind: "script", sources, problem: failure } : { value };
    };
    // A script does not see the transactions of a block that is still open.
    return this.executed > 0 ? chain.visit(this.history.committed, run) : run();
  }

  commitBlock(span: Span): void {
    const { chain } = this;
    if (this.queue.length > 0)
      refuseTest(
        span,
        "the block has a transaction that has not been executed",
        this.executed > 0 ? BLOCK_IS_OPEN : "pending block cannot be committed before execution",
        true,
      );
    chain.blocks.commit();
    if (this.secondsPerBlock > 0n) chain.blocks.time.value += this.secondsPerBlock * UFIX64.scale;
    this.events.commit();
    this.executed = 0;
    this.history.add();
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
    this.history.returnToHeight(height, span);
    this.dropPending();
  }

  createSnapshot(name: string, span: Span): void {
    this.requireKnown(span);
    this.history.name(name);
  }

  loadSnapshot(name: string, span: Span): void {
    this.history.returnToName(name, span);
    this.dropPending();
  }

  /** The contract that a test file's import stands for. One of Flow's own is set up if it has not been. */
  contractFor(unit: Unit, type: CompositeType, span: Span): Instance {
    const { chain, project } = this;
    const { name, address = 0n } = type;
    this.requireKnown(span);
    if (!chain.deployment(address, name)) {
      if (!systemContractAt(address, name)) project.excuse(`${quote(name)} is used, but was never deployed`, span);
      const problem = this.gateway.run(undefined, span, (execution) => {
        execution.deployUnit(unit);
        this.applySettings(execution, address, name);
      });
      if (problem) throw new Halt(problem);
    }
    const deployed = chain.deployment(address, name)?.unit.contractsSoFar.find((each) => each.name === name);
    const contract = deployed && chain.heap.cellOf(deployed).value;
    return contract instanceof Instance
      ? contract
      : refuseTest(span, `${quote(name)} is not deployed as a contract`, "failed to load contract", true);
  }

  /** The steps that all transactions and scripts have taken. */
  get work(): number {
    return this.gateway.work;
  }

  /** Gives the way back to the present, in the midst of a block too. Unlike `reset`, it leaves no trace of what came after. */
  checkpoint(): () => void {
    const { chain, gateway, executed } = this;
    const [snapshot, restoreHistory] = [chain.journal.snapshot(), this.history.checkpoint()];
    const [queue, logs, made] = [[...this.queue], [...gateway.logs], [...this.made]];
    return () => {
      chain.journal.restore(snapshot);
      restoreHistory();
      gateway.logs = [...logs];
      Object.assign(this, { executed, queue: [...queue], made: new Set(made) });
    };
  }

  /** A test that was skipped may have changed the chain. */
  requireKnown(span: Span): void {
    const cause = this.chain.unknownAccounts.get(ANY_ACCOUNT);
    if (cause) throw new Halt(cause.problem(span));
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

  private dropPending(): void {
    this.queue.length = 0;
    this.executed = 0;
  }

  private requireIdle(span: Span, mayQueue = false): void {
    this.requireKnown(span);
    if (this.executed > 0 || (!mayQueue && this.queue.length > 0))
      refuseTest(
        span,
        "a block is still open, as after a failed deployment; `Test.commitBlock()` ends it",
        BLOCK_IS_OPEN,
        true,
      );
  }

  private importer(span: Span): ValueImporter {
    return new ValueImporter(this.gateway.engine.runtime, (declared) => counterpartOn(this.chain, declared), span);
  }

  /** Runs something as the next transaction of the pending block. */
  private send(
    entry: CheckedSource | undefined,
    kind: "transaction" | "deployment",
    span: Span,
    run: (execution: Execution) => void,
  ): ChainFailure | undefined {
    const emitted: LoggedEvent[] = [];
    const transactionIndex = BigInt(this.executed++);
    const problem = this.gateway.run(
      entry,
      span,
      (execution) => {
        Object.assign(execution, { block: this.chain.blocks.pending, transactionIndex });
        execution.recorder = this.recorderFor(emitted, execution);
        run(execution);
      },
      entry?.program?.transaction?.span,
    );
    if (problem) return { kind, problem, sources: entry?.sources ?? new SourceMap("", this.project.library.sources) };
    this.events.add(emitted);
    return undefined;
  }

  private recorderFor(emitted: LoggedEvent[], execution: Execution): Recorder {
    return {
      ...execution.recorder,
      event: (event, runtime, span) => {
        let content: LoggedEvent["content"] = event;
        const problem = runtime.attempt(() => {
          content = new ValueImporter(runtime, this.toTest, span).imported(event, undefined) as Instance;
        });
        if (problem?.code === "limit") throw new Halt(problem);
        emitted.push({ identifier: declaredIdentifier(event.type), content: problem ?? content });
      },
      accountCreated: (at, payer, span) =>
        emitted.push(...accountOpened(at, payer, flowBalance(execution, payer, span), () => this.vaultType())),
    };
  }
}

/** The call of `init` is the test's own, which the report shows anyway. */
function withoutCallFrom(problem: Problem, span: Span): Problem {
  return { ...problem, calls: problem.calls?.filter((call) => call !== span) };
}

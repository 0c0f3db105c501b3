import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { Site } from "../interpreter/builtins/implementation.ts";
import type { Interpreter } from "../interpreter/interpreter.ts";
import { type ImportNode, Imports } from "../program/imports.ts";
import { Unit } from "../program/unit.ts";
import type { Entitlement } from "../types/authorization.ts";
import type { CompositeType, DeclaredType, Member, NamedType } from "../types/declared.ts";
import { COST } from "../values/costs.ts";
import type { AssumptionKind, Host } from "../values/host.ts";
import type { Revision } from "../values/journal.ts";
import type { Runtime } from "../values/runtime.ts";
import type { BlockValue, Instance } from "../values/values.ts";
import type { Account } from "./accounts.ts";
import type { Reader } from "./arguments/reader.ts";
import { ANY_ACCOUNT, type Blockchain } from "./blockchain.ts";
import { recordArrivals, requireAllStorable } from "./commit/arrivals.ts";
import { CapabilityLog } from "./commit/capability-log.ts";
import { writesOf } from "./commit/writes.ts";
import type { Setting } from "./deployment/settings.ts";
import { type Recorder, SILENCE } from "./transcript.ts";

export interface ExecutionOptions {
  readonly recorder?: Recorder | undefined;
  /** For the run, and as many again for all the deployments that it leads to. */
  readonly maxSteps?: number | undefined;
  /** The types that the entry declares at its top level. */
  readonly declared?: (() => readonly DeclaredType[]) | undefined;
  readonly settings?: readonly Setting[] | undefined;
  /** For the entry's own code, if that is watched or varied. */
  readonly interpreter?: Interpreter | undefined;
  readonly addressOf?: Reader["addressOf"];
  /** By default the latest. */
  readonly block?: BlockValue | undefined;
}

/** A contract that a transaction has added or updated, or with no unit removed. It takes effect as that ends. */
export interface ContractChange {
  readonly address: bigint;
  readonly name: string;
  readonly unit: Unit | undefined;
}

/** Deploys the contracts that a run imports, when it needs them. */
export interface LazyDeployment {
  /** The files that were deployed after `prepare`, unless one failed. */
  readonly deployedLate: readonly ImportNode[];
  /** Deploys these files, and gives the fields their settings. */
  prepare(nodes: readonly ImportNode[]): void;
  deployAll(): void;
  /** Before an account is used. A file that cannot be deployed makes what accounts hold unknown, and fails nothing else. */
  deployEarlier(): void;
  deploy(type: CompositeType): void;
  /** Before a contract's field is read. Throws a `Halt` if that is unknown. */
  read(contract: Instance, field: Member, span: Span): void;
}

/** What a run needs of the engine. */
export interface EngineServices {
  readonly runtime: Runtime;
  readonly interpreter: Interpreter;
  /** Makes an execution the runtime's host, with a fresh allowance. */
  begin(chain: Blockchain, imports: Imports, options?: ExecutionOptions): Execution;
  isDeployed(chain: Blockchain, imports: Imports): boolean;
  noteDeployed(chain: Blockchain, imports: Imports): void;
  deployerOf(execution: Execution, imports: Imports): LazyDeployment;
  findType(execution: Execution, identifier: string, span: Span): NamedType | undefined;
}

export const NO_TYPES = (): DeclaredType[] => [];

/** One run on a chain. It is the run's host, and keeps what matters only until the run ends. */
export class Execution implements Host, Reader {
  readonly engine: EngineServices;
  readonly runtime: Runtime;
  readonly interpreter: Interpreter;
  readonly chain: Blockchain;
  readonly imports: Imports;
  readonly declared: () => readonly DeclaredType[];
  readonly settings: readonly Setting[];
  readonly addressOf: Reader["addressOf"];
  recorder: Recorder;
  /** Hears the logs and events of the `init`s of the entry's own contracts. */
  initRecorder = SILENCE;
  block: BlockValue;
  isTransaction = false;
  /** Its place in its block. */
  transactionIndex = 0n;
  readonly contractChanges: ContractChange[] = [];
  /** The contracts that were made and whose contents are yet to be given their homes. */
  readonly newContracts: Instance[] = [];
  readonly capabilities = new CapabilityLog();
  /** The names under which it has put something into an inbox. */
  readonly offered: { readonly address: bigint; readonly name: string }[] = [];
  /** How often a path was filled or emptied. */
  pathChanges = 0;
  /** How often an account's contents were reached for. */
  accountUses = 0;
  /** What deployments on demand have changed in the midst of the run, which is not the run's doing. */
  setUpRevisions: Set<Revision> | undefined;
  private deploymentSteps: number;
  private isSettingUp = false;
  private ownDeployer: LazyDeployment | undefined;

  constructor(engine: EngineServices, chain: Blockchain, imports: Imports, options: ExecutionOptions) {
    this.engine = engine;
    this.runtime = engine.runtime;
    this.interpreter = options.interpreter ?? engine.interpreter;
    this.chain = chain;
    this.imports = imports;
    this.declared = options.declared ?? NO_TYPES;
    this.settings = options.settings ?? [];
    this.addressOf = options.addressOf;
    this.recorder = options.recorder ?? SILENCE;
    this.block = options.block ?? chain.blocks.latest;
    this.deploymentSteps = options.maxSteps ?? DEFAULT_MAX_STEPS;
  }

  /** Whether it is as it began: it has reached for no account, and has had nothing to deploy. */
  get isUnused(): boolean {
    return this.accountUses === 0 && this.ownDeployer === undefined && this.setUpRevisions === undefined;
  }

  get deployer(): LazyDeployment {
    this.ownDeployer ??= this.engine.deployerOf(this, this.imports);
    return this.ownDeployer;
  }

  log(text: string): void {
    this.recorder.log(text);
  }

  event(event: Instance, span: Span): void {
    this.recorder.event(event, this.runtime, span);
  }

  assume(kind: AssumptionKind, span: Span, isGiven = false): void {
    if (kind !== "location" || !this.chain.rules.isEmulated)
      this.recorder.assume(kind, span, this.imports.sources, isGiven);
  }

  uuid(): number {
    return this.chain.nextUuid.value++;
  }

  deploy(contract: CompositeType, _span: Span): void {
    this.deployer.deploy(contract);
  }

  read(instance: Instance, field: Member, span: Span): void {
    if (instance.type.category === "contract") this.deployer.read(instance, field, span);
    else if (instance.fields[field.index] === undefined) {
      const name = quote(`${instance.type.qualifiedName}.${field.name}`);
      throw new Halt(unsupported(`reading ${name}`, span, "Only a real chain knows its value."));
    }
  }

  findType(identifier: string, span: Span): NamedType | undefined {
    return this.engine.findType(this, identifier, span);
  }

  findDeclared(name: string): DeclaredType | Entitlement | undefined {
    return this.imports.typeNamed(name, this.declared());
  }

  /** For a native that reads or changes what an account holds, which any `init` so far may have had a hand in. */
  account(address: bigint, span: Span): Account {
    const { chain } = this;
    this.accountUses++;
    if (!this.engine.isDeployed(chain, this.imports)) this.deployer.deployEarlier();
    const cause =
      chain.unknownAccounts.size > 0
        ? (chain.unknownAccounts.get(address) ?? chain.unknownAccounts.get(ANY_ACCOUNT))
        : undefined;
    if (cause) throw new Halt(cause.problem(span));
    this.recorder.looked?.(address);
    const known = chain.findAccount(address);
    if (known === undefined) this.runtime.charge(COST.account, span);
    return known ?? chain.account(address);
  }

  /** Deploys a unit that the entry need not import, with all that it imports. */
  deployUnit(unit: Unit): void {
    if (this.chain.complete.get(unit)) return;
    const { library, sources, folder } = this.imports;
    const imports = new Imports(library, sources, folder, false);
    const problem = imports.include(unit);
    if (problem) throw new Halt(problem);
    this.engine.deployerOf(this, imports).deployAll();
  }

  deployImportsOf({ links }: Unit): void {
    for (const { target } of links) if (target instanceof Unit) this.deployUnit(target);
  }

  /** Does what the chain would have done beforehand. Its logs, events, work, trace and changes are not the run's. */
  asSetUp(setUp: () => void): void {
    if (this.isSettingUp) {
      setUp();
      return;
    }
    const { runtime, recorder, pathChanges } = this;
    const { steps, observerSlot, journal } = runtime;
    const observer = observerSlot?.observer;
    const [start, made] = [journal.snapshot(), this.newContracts.length];
    Object.assign(this, { isSettingUp: true, recorder: SILENCE });
    runtime.steps = this.deploymentSteps;
    if (observerSlot) observerSlot.observer = undefined;
    try {
      this.capabilities.unlogged(setUp);
      const revisions = journal.since(start);
      requireAllStorable(
        recordArrivals(runtime, writesOf(revisions), this.newContracts.splice(made), NOWHERE),
        NOWHERE,
      );
      this.setUpRevisions ??= new Set();
      for (const revision of journal.since(start)) this.setUpRevisions.add(revision);
      journal.snapshot();
    } finally {
      this.deploymentSteps = runtime.steps;
      Object.assign(this, { isSettingUp: false, recorder, pathChanges });
      runtime.steps = steps;
      if (observerSlot) observerSlot.observer = observer;
    }
  }
}

/** The execution under way, for a native. */
export function executionOf({ runtime, node }: Site): Execution {
  if (runtime.host instanceof Execution) return runtime.host;
  throw new Halt(unsupported("the chain here", node));
}

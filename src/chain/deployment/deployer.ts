import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { ImportNode, Imports } from "../../program/imports.ts";
import { systemContractAt } from "../../program/system-contracts.ts";
import type { CompositeType, DeclaredType, Member } from "../../types/declared.ts";
import type { AssumptionKind } from "../../values/host.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { Described, Instance } from "../../values/values.ts";
import { readSetting } from "../arguments/arguments.ts";
import { ANY_ACCOUNT, type Blockchain } from "../blockchain.ts";
import type { Execution, LazyDeployment } from "../execution.ts";
import { setUpSystemContract } from "../system/set-up.ts";
import { SILENCE } from "../transcript.ts";
import { type InitSite, initialize } from "./initializer.ts";
import { listedArguments } from "./listed-arguments.ts";
import { undeployable, unknownAccount, unknownField } from "./messages.ts";
import { isConstant } from "./places.ts";
import type { Assumed } from "./record.ts";
import { amend, assume, expose, forgetField, recordOf } from "./record-keeping.ts";
import { Schedule } from "./schedule.ts";

/** The turn of the run, and of the contracts that the entry declares. */
const LAST = Number.POSITIVE_INFINITY;

/** Past this many `init`s that wait on each other, the last one's imports are all deployed first, which takes no stack. */
const DEEPEST_WAIT = 16;

/**
 * Deploys contracts as one run needs them, to the same effect as deploying all in turn beforehand. An `init` can change
 * only the contracts that it imports, what those lead to, and accounts. So before anyone uses a contract that can change,
 * all that import it and whose turn comes earlier are deployed too; and before anyone uses an account, all that come earlier.
 */
export class Deployer implements LazyDeployment {
  private readonly late: ImportNode[] = [];
  private readonly execution: Execution;
  private readonly runtime: Runtime;
  private readonly chain: Blockchain;
  private readonly imports: Imports;
  private readonly schedule = new Schedule();
  /** Of the contract whose `init` is running. */
  private turn = LAST;
  /** How many deployments are under way, one inside the other. */
  private depth = 0;
  private hasFailed = false;
  private hasScheduledAll = false;
  /** All files before this turn have been deployed, or tried. */
  private caughtUpTo = 0;

  constructor(execution: Execution, imports: Imports) {
    this.execution = execution;
    this.runtime = execution.runtime;
    this.chain = execution.chain;
    this.imports = imports;
  }

  get deployedLate(): readonly ImportNode[] {
    return this.hasFailed ? [] : this.late;
  }

  prepare(nodes: readonly ImportNode[]): void {
    const { imports, runtime } = this;
    const { settings } = this.execution;
    if (imports.nodes.length === 0 && settings.length === 0) return;
    this.asSetUp(() => {
      // On a chain that has been used, a new import may be one more that imports what is deployed already.
      for (const node of imports.nodes)
        if (this.hasImportersScheduled(node)) this.schedule.addImporters(node, () => false);
      for (const node of [...nodes, ...settings.flatMap(({ contract }) => imports.nodeOf(contract) ?? [])])
        this.schedule.add(node);
      this.catchUp();
      // A setting comes after every `init` that could change its field.
      for (const { contract, field } of settings) {
        const deployed = runtime.contract(contract);
        if (deployed) this.deployAllThatReach(deployed, field);
      }
      for (const { contract } of settings) this.applySettings(contract);
    });
    this.late.length = 0;
  }

  deployAll(): void {
    const { imports, chain, execution } = this;
    if (execution.engine.isDeployed(chain, imports)) return;
    if (execution.settings.length > 0 || !imports.roots.every(({ unit }) => chain.complete.get(unit))) {
      this.prepare(imports.nodes);
      for (const { unit } of imports.nodes) if (!chain.complete.get(unit)) chain.complete.set(unit, true);
    }
    execution.engine.noteDeployed(chain, imports);
  }

  deployEarlier(): void {
    const { imports, chain, runtime } = this;
    const end = Math.min(this.turn, imports.nodes.length);
    while (this.caughtUpTo < end) {
      const node = imports.nodes[this.caughtUpTo++] as ImportNode;
      if (this.isDeployed(node)) continue;
      const [before, made] = [chain.journal.snapshot(), this.execution.newContracts.length];
      const problem = runtime.attempt(() => this.asSetUp(() => this.deployFile(node)));
      if (problem === undefined) continue;
      if (problem.code === "limit") throw new Halt(problem);
      chain.journal.restore(before);
      this.execution.newContracts.length = made;
      this.hasFailed = false;
      chain.unknownAccounts.set(ANY_ACCOUNT, { problem: (span) => undeployable(node.unit, problem, span) });
    }
  }

  deploy(type: CompositeType): void {
    const node = this.imports.nodeOf(type);
    this.asSetUp(() => {
      if (node) this.schedule.add(node);
      if (node && this.depth > DEEPEST_WAIT) for (const each of importsOf(node.imports)) this.schedule.add(each);
      this.catchUp();
      // It is the entry's, or it stands in the same file as the contract whose `init` wants it.
      this.deployContract(type, node);
      if (node === undefined) this.applySettings(type);
    });
  }

  read(contract: Instance, field: Member, span: Span): void {
    this.deployAllThatReach(contract, field);
    const { unknown, assumptions } = recordOf(this.chain, contract);
    const skip = contract.fields[field.index] === undefined ? unknown.get(field) : undefined;
    if (skip) throw new Halt(unknownField(field, skip, span));
    for (const [kind, at] of assumptions) this.execution.assume(kind, at, at.isGiven);
  }

  /** By way of the chain, any later `init` may change an exposed contract's field, though it does not import it. */
  private deployAllThatReach(contract: Instance, field: Member): void {
    const { imports, chain } = this;
    if (this.hasScheduledAll || !recordOf(chain, contract).isExposed || isConstant(field)) return;
    this.hasScheduledAll = true;
    if (this.execution.engine.isDeployed(chain, imports)) return;
    this.asSetUp(() => {
      for (const node of imports.nodes.slice(imports.nodeOf(contract.type)?.turn ?? LAST)) this.schedule.add(node);
      this.catchUp();
    });
  }

  private asSetUp(deploy: () => void): void {
    this.depth++;
    try {
      this.execution.asSetUp(deploy);
    } catch (thrown) {
      this.hasFailed = true;
      throw thrown;
    } finally {
      this.depth--;
    }
  }

  private catchUp(): void {
    for (let node = this.schedule.takeBefore(this.turn); node; node = this.schedule.takeBefore(this.turn))
      this.deployFile(node);
  }

  private isDeployed({ unit }: ImportNode): boolean {
    const contracts = unit.contractsSoFar;
    return contracts.length > 0 && contracts.every((type) => this.runtime.contract(type));
  }

  private deployFile(node: ImportNode): void {
    const { unit } = node;
    for (const { name, address } of unit.deployables) {
      if (address !== undefined && !this.chain.deployment(address, name))
        this.chain.setDeployment(address, name, { unit, isPlaced: this.chain.rules.isEmulated });
    }
    const contracts = unit.contractsSoFar;
    if (contracts.every((type) => this.runtime.contract(type))) return;
    for (const type of contracts) this.deployContract(type, node);
    this.late.push(node);
  }

  private deployContract(type: CompositeType, node: ImportNode | undefined): void {
    const { runtime, execution, chain } = this;
    if (runtime.contract(type)) return;
    if (node && this.canChange(type)) this.schedule.addImporters(node, (other) => this.hasImportersScheduled(other));
    const contract = runtime.addContract(type);
    execution.newContracts.push(contract);
    const { recorder, accountUses } = execution;
    const { turn } = this;
    const assumed = new Map<AssumptionKind, Assumed>();
    const listener = node ? SILENCE : execution.initRecorder;
    execution.recorder = {
      log: (text) => listener.log(text),
      event: (...event) => listener.event(...event),
      assume: (kind, { start, end }, _, isGiven) => {
        if (assumed.get(kind)?.isGiven !== false) assumed.set(kind, { start, end, isGiven });
      },
    };
    this.turn = node?.turn ?? LAST;
    let isWhole = true;
    const problem = runtime.attempt(() => {
      const deploy = (values: readonly Described[]): void => {
        isWhole = initialize(contract, this.siteFor(type, node), values);
      };
      if (!setUpSystemContract(execution, contract, deploy)) deploy(node ? listedArguments(execution, type, node) : []);
    });
    this.turn = turn;
    execution.recorder = recorder;
    if (problem) throw new Halt(whileDeploying(type, problem));
    if (!isWhole) assume(chain, contract, [["partial-init", type.span]]);
    // It may have put into an account something of its own, or of any contract that it imports.
    if (node && (!isWhole || execution.accountUses > accountUses)) this.exposeWithImports(node);
    // A contract can be borrowed from its account by an interface alone.
    if ((node && chain.exposed.get(node.unit)) || type.inherited.size > 0 || type.unknownInterface)
      expose(chain, contract);
    if (assumed.size > 0) this.passOn([...assumed], contract, node);
  }

  private canChange(type: CompositeType): boolean {
    return !type.fields.every(isConstant) || this.execution.settings.some(({ contract }) => contract === type);
  }

  /** Whether it is deployed and can change, in which case all that import it are deployed, or scheduled. */
  private hasImportersScheduled({ unit }: ImportNode): boolean {
    return unit.contractsSoFar.some((type) => this.runtime.contract(type) && this.canChange(type));
  }

  private exposeWithImports(node: ImportNode): void {
    const { chain, runtime } = this;
    const reached = [node];
    for (const { unit, imports } of reached) {
      if (chain.exposed.get(unit)) continue;
      chain.exposed.set(unit, true);
      for (const next of imports) reached.push(next);
      for (const deployed of unit.contractsSoFar.flatMap((type) => runtime.contract(type) ?? []))
        expose(chain, deployed);
    }
  }

  /** What an `init` has assumed holds for a run that reads any field which it could have set. */
  private passOn(
    assumed: readonly [AssumptionKind, Assumed][],
    contract: Instance,
    node: ImportNode | undefined,
  ): void {
    const others = importsOf(node ? node.imports : this.imports.roots).flatMap(({ unit }) =>
      unit.contractsSoFar.filter((type) => !type.fields.every(isConstant)),
    );
    for (const instance of [contract, ...others.flatMap((type) => this.runtime.contract(type) ?? [])])
      assume(this.chain, instance, assumed);
  }

  private applySettings(type: CompositeType): void {
    const { runtime, execution, chain } = this;
    const contract = runtime.contract(type);
    const settings = execution.settings.filter((setting) => setting.contract === type);
    if (contract === undefined || settings.length === 0 || recordOf(chain, contract).hasSettings) return;
    for (const { field, text } of settings)
      runtime.setField(contract, field.index, readSetting(execution, field, text));
    amend(chain, contract, { hasSettings: true });
  }

  private siteFor(type: CompositeType, node: ImportNode | undefined): InitSite {
    const { runtime, execution, imports, chain } = this;
    const { interpreter } = execution.engine;
    let types: readonly DeclaredType[] | undefined;
    return {
      execution,
      interpreter: node ? interpreter : execution.interpreter,
      sources: imports.sources,
      types: () => {
        types ??= imports.typesUpTo(node, node ? [] : [...execution.declared(), type]);
        return types;
      },
      isIncomplete: () => imports.isIncomplete,
      hasFailed: () => this.hasFailed,
      forget: (place, skip) => {
        if (place.kind === "account") {
          // What a chain has set up for one of Flow's own is guarded by its type, and says nothing of the account's other paths.
          if (!systemContractAt(type.address, type.name))
            chain.unknownAccounts.set(place.address, { problem: (span) => unknownAccount(place.address, skip, span) });
        } else if (place.owner.kind === "composite") {
          const contract = runtime.contract(place.owner) ?? interpreter.contract(place.owner, skip.statement);
          forgetField(runtime, chain, contract, place, skip);
        }
      },
    };
  }
}

/** These files, and all that they import. */
function importsOf(nodes: readonly ImportNode[]): ImportNode[] {
  const reached = new Set(nodes);
  for (const { imports } of reached) for (const next of imports) reached.add(next);
  return [...reached];
}

function whileDeploying({ name }: CompositeType, problem: Problem): Problem {
  const { notes = [], whileDeploying: inner } = problem;
  // Only the innermost deployment is named, however long the chain of imports that led to it.
  if (inner !== undefined) return problem;
  return {
    ...problem,
    whileDeploying: name,
    notes: [...notes, `This came up while ${quote(name)} was being deployed.`],
  };
}

import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import type { Imports, Node } from "../../program/imports.ts";
import type { CompositeType, DeclaredType, Member } from "../../types/declared.ts";
import { type Host, SILENT_HOST } from "../../values/host.ts";
import type { Described, Instance } from "../../values/values.ts";
import { readSetting } from "../arguments/arguments.ts";
import type { Reader } from "../arguments/reader.ts";
import { initialize, type Site } from "./initializer.ts";
import { isConstant } from "./places.ts";
import { expose, recordOf, unknownField } from "./record.ts";
import { Schedule } from "./schedule.ts";
import type { Block, Setting } from "./settings.ts";

/** The turn of the run, and of the contracts that the entry declares. */
const LAST = Number.POSITIVE_INFINITY;

/** Past this many `init`s that wait on each other, the last one's imports are all deployed first, which takes no stack. */
const DEEPEST_WAIT = 16;

/** What one run's deployments go by. */
export interface Plan extends Reader {
  /** For the entry's own contracts. */
  readonly entryInterpreter: Interpreter;
  readonly imports: Imports;
  /** The entry's own types. */
  readonly declared: () => readonly DeclaredType[];
  readonly block: Block;
  readonly settings: readonly Setting[];
  /** For all deployments together. The run has its own. */
  readonly maxSteps: number;
  /** Set where the run itself says what is deployed, and when. Anything else is deployed only as it is used. */
  readonly isStaged: boolean;
}

/**
 * Deploys contracts as one run needs them, to the same effect as deploying all in turn beforehand. An `init` can change
 * only what it imports, or what that leads to. So before anyone uses a contract that can change, all that import it and
 * whose turn comes earlier are deployed too.
 */
export class Deployer {
  private readonly late: Node[] = [];
  private readonly plan: Plan;
  private readonly schedule = new Schedule();
  private readonly given = new Map<CompositeType, readonly Described[]>();
  private steps: number;
  /** Of the contract whose `init` is running. */
  private turn = LAST;
  /** How many deployments are under way, one inside the other. */
  private depth = 0;
  private hasFailed = false;
  private hasScheduledAll = false;

  constructor(plan: Plan) {
    this.plan = plan;
    this.steps = plan.maxSteps;
  }

  /** The files that were deployed after `prepare`, unless one failed. */
  get deployedLate(): readonly Node[] {
    return this.hasFailed ? [] : this.late;
  }

  /** Deploys these files, and gives the fields their settings. */
  prepare(nodes: readonly Node[]): void {
    const { imports, settings, runtime } = this.plan;
    this.apart(() => {
      // In a session, a new import may be one more that imports what is deployed already.
      for (const node of imports.nodes) if (this.isSettled(node)) this.schedule.addImporters(node, () => false);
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

  /** For `Host.deploy`. */
  deploy(type: CompositeType): void {
    const node = this.plan.imports.nodeOf(type);
    this.apart(() => {
      if (node) this.schedule.add(node);
      if (node && this.depth > DEEPEST_WAIT) for (const each of importsOf(node.imports)) this.schedule.add(each);
      this.catchUp();
      // It is the entry's, or it stands in the same file as the contract whose `init` wants it.
      this.deployContract(type, node);
      if (node === undefined || this.plan.isStaged) this.applySettings(type);
    });
  }

  /** Deploys with arguments for `init`. If that fails, it leaves no trace. */
  deployWith(type: CompositeType, values: readonly Described[]): Problem | undefined {
    const { runtime } = this.plan;
    const savepoint = runtime.savepoint();
    this.given.set(type, values);
    const problem = runtime.attempt(() => this.deploy(type));
    this.given.delete(type);
    this.hasFailed = false;
    if (problem) runtime.rollBack(savepoint);
    return problem;
  }

  /** For `Host.read`. */
  read(contract: Instance, field: Member, span: Span): void {
    const record = recordOf(contract);
    this.deployAllThatReach(contract, field);
    const skip = contract.fields[field.index] === undefined ? record.unknown.get(field) : undefined;
    if (skip) throw new Halt(unknownField(field, skip, span));
    for (const [kind, at] of record.assumptions) this.plan.runtime.host.assume(kind, at);
  }

  /** By way of the chain, any later `init` may change an exposed contract's field, though it does not import it. */
  private deployAllThatReach(contract: Instance, field: Member): void {
    const { imports, isStaged } = this.plan;
    if (this.hasScheduledAll || isStaged || !recordOf(contract).isExposed || isConstant(field)) return;
    this.hasScheduledAll = true;
    this.apart(() => {
      for (const node of imports.nodes.slice(imports.nodeOf(contract.type)?.turn ?? LAST)) this.schedule.add(node);
      this.catchUp();
    });
  }

  /** Keeps a deployment's logs, events, work and trace out of the run's. */
  private apart(deploy: () => void): void {
    const { runtime, block } = this.plan;
    const { host, steps, audience } = runtime;
    const isDeploying = this.depth++ > 0;
    const observer = audience?.observer;
    if (!isDeploying) {
      runtime.host = { ...SILENT_HOST, ...block, deploy: host.deploy, read: host.read };
      runtime.steps = this.steps;
      if (audience) audience.observer = undefined;
    }
    try {
      deploy();
    } catch (thrown) {
      this.hasFailed = true;
      throw thrown;
    } finally {
      this.depth--;
      if (!isDeploying) {
        this.steps = runtime.steps;
        Object.assign(runtime, { host, steps });
        if (audience) audience.observer = observer;
      }
    }
  }

  private catchUp(): void {
    for (let node = this.schedule.takeBefore(this.turn); node; node = this.schedule.takeBefore(this.turn)) {
      const module = node.unit.module();
      if ("code" in module) throw new Halt(module);
      if (module.contracts.every((type) => this.plan.runtime.contract(type))) continue;
      for (const type of module.contracts) this.deployContract(type, node);
      this.late.push(node);
    }
  }

  private deployContract(type: CompositeType, node: Node | undefined): void {
    const { runtime } = this.plan;
    if (runtime.contract(type)) return;
    if (node && !this.plan.isStaged && this.canChange(type))
      this.schedule.addImporters(node, (other) => this.isSettled(other));
    const contract = runtime.addContract(type);
    const { host } = runtime;
    const { turn } = this;
    const assumed: Parameters<Host["assume"]>[] = [];
    runtime.host = {
      ...host,
      assume: (kind, span) => assumed.some(([met]) => met === kind) || assumed.push([kind, span]),
    };
    this.turn = node?.turn ?? LAST;
    const problem = runtime.attempt(() => {
      if (!initialize(contract, this.siteFor(type, node), this.given.get(type))) this.markPartial(contract, node);
    });
    this.turn = turn;
    runtime.host = host;
    if (problem) throw new Halt(whileDeploying(type, problem));
    // A contract can be borrowed from its account by an interface alone.
    if (node?.unit.isWithinReachOfChain || type.inherited.size > 0 || type.unknownInterface) expose(contract);
    if (assumed.length > 0) this.passOn(assumed, contract, node);
  }

  private canChange(type: CompositeType): boolean {
    return !type.fields.every(isConstant) || this.plan.settings.some(({ contract }) => contract === type);
  }

  /** Whether it is deployed and can change, in which case all that import it are deployed, or scheduled. */
  private isSettled({ unit }: Node): boolean {
    return unit.contractsSoFar.some((type) => this.plan.runtime.contract(type) && this.canChange(type));
  }

  /** What was skipped may have put into storage something of its own, or of any contract that it imports. */
  private markPartial(contract: Instance, node: Node | undefined): void {
    recordOf(contract).assumptions.set("partial-init", contract.type.span);
    contract.watched = true;
    const reached = node ? [node] : [];
    for (const { unit, imports } of reached) {
      if (unit.isWithinReachOfChain) continue;
      unit.isWithinReachOfChain = true;
      for (const next of imports) reached.push(next);
      for (const deployed of unit.contractsSoFar.flatMap((type) => this.plan.runtime.contract(type) ?? []))
        expose(deployed);
    }
  }

  /** What an `init` has assumed holds for a run that reads any field which it could have set. */
  private passOn(assumed: readonly Parameters<Host["assume"]>[], contract: Instance, node: Node | undefined): void {
    const others = importsOf(node ? node.imports : this.plan.imports.roots).flatMap(({ unit }) =>
      unit.contractsSoFar.filter((type) => !type.fields.every(isConstant)),
    );
    for (const instance of [contract, ...others.flatMap((type) => this.plan.runtime.contract(type) ?? [])]) {
      instance.watched = true;
      const { assumptions } = recordOf(instance);
      for (const [kind, span] of assumed) if (!assumptions.has(kind)) assumptions.set(kind, span);
    }
  }

  private applySettings(type: CompositeType): void {
    const { runtime, settings } = this.plan;
    const contract = runtime.contract(type);
    if (contract === undefined || recordOf(contract).hasSettings) return;
    for (const { field, text } of settings.filter((setting) => setting.contract === type))
      runtime.setField(contract, field.index, readSetting(this.plan, field, text));
    recordOf(contract).hasSettings = true;
  }

  private siteFor(type: CompositeType, node: Node | undefined): Site {
    const { runtime, interpreter, entryInterpreter, imports, declared } = this.plan;
    let types: readonly DeclaredType[] | undefined;
    return {
      runtime,
      interpreter: node ? interpreter : entryInterpreter,
      sources: imports.sources,
      types: () => {
        types ??= imports.typesUpTo(node, node ? [] : [...declared(), type]);
        return types;
      },
      isIncomplete: () => imports.isIncomplete,
      hasFailed: () => this.hasFailed,
      forget: (field, skip) => {
        if (field.owner.kind !== "composite") return;
        const contract = runtime.contract(field.owner) ?? interpreter.contract(field.owner, skip.statement);
        if (contract.fields[field.index] !== undefined || !recordOf(contract).unknown.has(field))
          recordOf(contract).unknown.set(field, skip);
        runtime.setField(contract, field.index, undefined);
        contract.watched = true;
      },
    };
  }
}

/** These files, and all that they import. */
function importsOf(nodes: readonly Node[]): Node[] {
  const reached = new Set(nodes);
  for (const { imports } of reached) for (const next of imports) reached.add(next);
  return [...reached];
}

function whileDeploying({ name }: CompositeType, problem: Problem): Problem {
  const { notes = [] } = problem;
  // Only the innermost deployment is named, however long the chain of imports that led to it.
  const isNamed = notes.some((note) => note.startsWith("This came up while"));
  return isNamed ? problem : { ...problem, notes: [...notes, `This came up while ${quote(name)} was being deployed.`] };
}

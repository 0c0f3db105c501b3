import type { ImportNode, Imports } from "../program/imports.ts";
import type { Snapshot } from "../values/journal.ts";
import type { Blockchain } from "./blockchain.ts";
import { readSettings } from "./deployment/settings.ts";
import type { Engine } from "./engine.ts";
import { type Execution, type ExecutionOptions, NO_TYPES } from "./execution.ts";
import type { StateOptions } from "./options.ts";

export interface StartOptions extends Omit<ExecutionOptions, "settings">, Pick<StateOptions, "set"> {}

/** The freshly deployed state that the last run began with. */
interface Deployed {
  readonly imports: Imports;
  /** All else that decided it. */
  readonly key: string;
  readonly snapshot: Snapshot;
}

/**
 * A chain on which every run starts alike: from the state that the chain was given in, with the run's imports deployed.
 * Starting can throw, as running does, so it belongs inside `runtime.attempt`.
 */
export class Stage {
  readonly engine: Engine;
  readonly chain: Blockchain;
  private readonly base: Snapshot;
  private deployed: Deployed | undefined;
  private last: Execution | undefined;
  /** The allowance that it began with. */
  private steps = 0;

  constructor(engine: Engine, chain: Blockchain) {
    this.engine = engine;
    this.chain = chain;
    this.base = chain.journal.snapshot();
  }

  /** Takes back all that runs have done. */
  rewind(): void {
    this.chain.journal.restore(this.base);
  }

  /** Begins a run just like the last at less cost, if that one used only values. Says whether it could. */
  repeat(): boolean {
    const { deployed, last, chain } = this;
    const { runtime } = this.engine;
    if (deployed === undefined || !last?.isUnused || runtime.host !== last) return false;
    chain.journal.restore(deployed.snapshot);
    runtime.reset();
    runtime.steps = this.steps;
    return true;
  }

  /** Begins a run. The state with its imports deployed is kept, for the next run with the same imports and options. */
  start(imports: Imports, options: StartOptions = {}): Execution {
    const { engine, chain, deployed } = this;
    const key = keyOf(options);
    // Which account `@who` stands for is decided anew in each run.
    const namesAccount = options.addressOf && Object.values(options.set ?? {}).some((text) => /@/.test(text));
    const isAlike = !namesAccount && deployed?.key === key && haveSameRoots(deployed.imports, imports);
    // What the last run had to deploy on its way is from now on deployed beforehand.
    const needed = isAlike ? (this.last?.deployer.deployedLate ?? []) : [];
    this.deployed = undefined;
    chain.journal.restore(isAlike ? deployed.snapshot : this.base);
    engine.runtime.reset();
    const settings = readSettings(options.set, imports, options.declared ?? NO_TYPES, true);
    const execution = engine.begin(chain, imports, { ...options, settings });
    this.last = execution;
    this.steps = engine.runtime.steps;
    if (!isAlike || needed.length > 0) execution.deployer.prepare(isAlike ? sameNodes(imports, needed) : imports.roots);
    this.deployed = { imports, key, snapshot: chain.journal.snapshot() };
    engine.runtime.start = this.deployed.snapshot;
    return execution;
  }
}

function keyOf({ set, maxSteps, block, declared = NO_TYPES }: StartOptions): string {
  if ((set ?? maxSteps ?? block) === undefined) return "";
  // One of the entry's own contracts takes a setting from an imported one of the same name.
  const parts = [...Object.entries(set ?? {}).flat(), maxSteps, block?.height, ...declared().map(({ name }) => name)];
  return JSON.stringify(parts.map(String));
}

function haveSameRoots(a: Imports, b: Imports): boolean {
  return a === b || (a.roots.length === b.roots.length && a.roots.every(({ unit }, i) => unit === b.roots[i]?.unit));
}

/** The same roots give the same graph. */
function sameNodes(imports: Imports, nodes: readonly ImportNode[]): ImportNode[] {
  return nodes.flatMap(({ turn }) => imports.nodes[turn] ?? []);
}

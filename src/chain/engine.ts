import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import { Interpreter } from "../interpreter/interpreter.ts";
import type { Variant } from "../interpreter/variant.ts";
import type { Imports, Node } from "../program/imports.ts";
import type { DeclaredType } from "../types/declared.ts";
import type { Host } from "../values/host.ts";
import { type Observer, Runtime } from "../values/runtime.ts";
import type { Reader } from "./arguments/reader.ts";
import { Deployer } from "./deployment/deployer.ts";
import { readBlock, readSettings } from "./deployment/settings.ts";
import type { StateOptions } from "./options.ts";
import { Transcript } from "./transcript.ts";

export interface StartOptions extends StateOptions {
  readonly maxSteps?: number | undefined;
  /** The types that the entry declares at its top level. */
  readonly declared?: (() => readonly DeclaredType[]) | undefined;
  readonly observer?: Observer | undefined;
  /** Hears what the run tells. */
  readonly transcript?: Transcript | undefined;
}

/** The freshly deployed state that the last run began with. */
interface Deployed {
  readonly imports: Imports;
  /** All else that decided it. */
  readonly key: string;
  readonly savepoint: number;
}

/**
 * A runtime with the code compiled for it, and the contracts deployed in it. Starting a run can throw, as running does, so it
 * belongs inside `runtime.attempt`.
 */
export class Engine {
  readonly runtime = new Runtime(DEFAULT_MAX_STEPS);
  readonly interpreter: Interpreter;
  private deployed: Deployed | undefined;
  private deployer: Deployer | undefined;

  constructor(variant?: Variant) {
    this.interpreter = new Interpreter(this.runtime, variant);
  }

  /** Begins a run from the state in which its imports have just been deployed. It keeps that state for a like run. */
  start(imports: Imports, options: StartOptions = {}): Reader {
    const { runtime, deployed } = this;
    const key = keyOf(options);
    const isAlike = deployed?.key === key && haveSameRoots(deployed.imports, imports);
    // What the last run had to deploy on its way is from now on deployed beforehand.
    const needed = isAlike ? (this.deployer?.deployedLate ?? []) : [];
    this.deployed = undefined;
    if (isAlike) runtime.rollBack(deployed.savepoint);
    else runtime.undo();
    const reader = this.connect(imports, options, true);
    if (!isAlike || needed.length > 0) this.deployer?.prepare(isAlike ? sameNodes(imports, needed) : imports.roots);
    this.deployed = { imports, key, savepoint: runtime.savepoint() };
    return reader;
  }

  /** Begins a run from the state as it is, as a session's next input does. `fresh` are the imports that it adds. */
  resume(imports: Imports, options: StartOptions, fresh: readonly Node[] = imports.roots): Reader {
    const reader = this.connect(imports, options, false);
    this.deployer?.prepare(fresh);
    return reader;
  }

  /** Begins a run that deploys contracts itself, as a test file does, with the deployer that this gives. */
  startStaged(imports: Imports, options: StartOptions): Deployer {
    return this.connect(imports, options, false, true).deployer;
  }

  private connect(
    imports: Imports,
    options: StartOptions,
    isLastInput: boolean,
    isStaged = false,
  ): Reader & { deployer: Deployer } {
    const { runtime } = this;
    const { maxSteps = DEFAULT_MAX_STEPS, declared = NO_TYPES, observer, transcript = new Transcript() } = options;
    const interpreter = observer ? this.interpreter.tracedBy(observer) : this.interpreter;
    const block = readBlock(options);
    const settings = readSettings(options.set, imports, declared, isLastInput);
    const findType: Reader["findType"] = (name) => imports.typeNamed(name, declared());
    const deployer = new Deployer({
      runtime,
      interpreter: this.interpreter,
      entryInterpreter: interpreter,
      findType,
      imports,
      declared,
      block,
      settings,
      maxSteps,
      isStaged,
    });
    const host: Host = {
      blockTime: block.blockTime,
      blockHeight: block.blockHeight,
      log: (text) => transcript.log(text),
      event: (text) => transcript.events.push(text),
      assume: (kind, span) => transcript.assume(kind, span, imports.sources),
      deploy: (contract) => deployer.deploy(contract),
      read: (contract, field, span) => deployer.read(contract, field, span),
    };
    this.deployer = deployer;
    runtime.host = host;
    runtime.steps = maxSteps;
    return { runtime, interpreter, deployer, findType };
  }
}

const NO_TYPES = (): DeclaredType[] => [];

function keyOf({ set, blockTime, blockHeight, maxSteps, declared = NO_TYPES }: StartOptions): string {
  if ((set ?? blockTime ?? blockHeight ?? maxSteps) === undefined) return "";
  // One of the entry's own contracts takes a setting from an imported one of the same name.
  const parts = [
    ...Object.entries(set ?? {}).flat(),
    blockTime,
    blockHeight,
    maxSteps,
    ...declared().map(({ name }) => name),
  ];
  return JSON.stringify(parts.map(String));
}

function haveSameRoots(a: Imports, b: Imports): boolean {
  return a === b || (a.roots.length === b.roots.length && a.roots.every(({ unit }, i) => unit === b.roots[i]?.unit));
}

/** The same roots give the same graph. */
function sameNodes(imports: Imports, nodes: readonly Node[]): Node[] {
  return nodes.flatMap(({ turn }) => imports.nodes[turn] ?? []);
}

import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import type { Span } from "../diagnostics/span.ts";
import { Interpreter } from "../interpreter/interpreter.ts";
import type { Variant } from "../interpreter/variant.ts";
import type { Imports } from "../program/imports.ts";
import type { NamedType } from "../types/declared.ts";
import { Runtime } from "../values/runtime.ts";
import type { Blockchain } from "./blockchain.ts";
import { Deployer } from "./deployment/deployer.ts";
import { type EngineServices, Execution, type ExecutionOptions, type LazyDeployment } from "./execution.ts";
import { findOnChain } from "./lookup.ts";
import { findNative } from "./natives/natives.ts";
import { catchUpBeacon } from "./system/beacon.ts";

/** A runtime, with the code that has been compiled for it. It holds no state, and serves any number of chains in turn. */
export class Engine implements EngineServices {
  readonly runtime = new Runtime(DEFAULT_MAX_STEPS);
  readonly interpreter: Interpreter;
  /** The version of some chain's code in which all of these imports were last seen to be deployed. */
  private readonly deployedIn = new WeakMap<Imports, { readonly version: object; readonly count: number }>();

  constructor(variant?: Variant) {
    this.interpreter = new Interpreter(this.runtime, variant, findNative);
  }

  begin(chain: Blockchain, imports: Imports, options: ExecutionOptions = {}): Execution {
    const execution = new Execution(this, chain, imports, options);
    this.enter(execution);
    this.runtime.steps = options.maxSteps ?? DEFAULT_MAX_STEPS;
    if (chain.beacon.value) catchUpBeacon(execution);
    return execution;
  }

  enter(execution: Execution): void {
    this.runtime.heap = execution.chain.heap;
    this.runtime.host = execution;
  }

  deployerOf(execution: Execution, imports: Imports): LazyDeployment {
    return new Deployer(execution, imports);
  }

  findType(execution: Execution, identifier: string, span: Span): NamedType | undefined {
    return findOnChain(execution, identifier, span);
  }

  isDeployed({ codeVersion }: Blockchain, imports: Imports): boolean {
    const { length } = imports.nodes;
    const seen = length === 0 ? undefined : this.deployedIn.get(imports);
    return length === 0 || (seen?.version === codeVersion.value && seen.count === length);
  }

  noteDeployed({ codeVersion }: Blockchain, imports: Imports): void {
    this.deployedIn.set(imports, { version: codeVersion.value, count: imports.nodes.length });
  }
}

import { Engine } from "../../chain/engine.ts";
import type { Execution } from "../../chain/execution.ts";
import { Halt, type Problem, unsupported } from "../../diagnostics/problem.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import type { Variant } from "../../interpreter/variant.ts";
import { fits, UFIX64 } from "../../numbers/table.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import { VOID as VOID_TYPE } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import type { Runtime } from "../../values/runtime.ts";
import { copy } from "../../values/transfer.ts";
import { type Described, type Instance, type Value, VOID } from "../../values/values.ts";
import { Builder } from "../building/builder.ts";
import type { Datum, Domain, Input, ListDomain } from "../inputs/domain.ts";
import type { Property } from "../properties.ts";
import { countInitParameters, type Subject, secondsIn } from "../subjects.ts";
import { PropertyCheck } from "./property-check.ts";

/** A property that is false or, with a `problem`, that aborts. */
export interface Breach {
  readonly property: Property;
  readonly problem?: Problem;
}

/** Calls one function in one variant of the interpreter, each time from the state that deployment and the set-ups left. */
export class Runner {
  readonly runtime: Runtime;
  readonly builder: Builder;
  /** Of the latest call that returned. */
  result: Described = VOID;
  /** The contract, or the value that was made for the latest call. */
  receiver: Instance | undefined;
  /** Whether the latest call is still making its values, or was stopped at that. A struct's own `init` is part of the call. */
  isBuilding = false;
  /** Called once the values are made, just before the function is entered. */
  onEnter: (() => void) | undefined;
  /** The steps of the latest call, and of all so far. */
  steps = 0;
  work = 0;
  private readonly engine: Engine;
  private readonly interpreter: Interpreter;
  private readonly file: OpenedFile;
  private readonly subject: Subject;
  private readonly properties: readonly Property[];
  private checks: readonly PropertyCheck[] | undefined;

  constructor(file: OpenedFile, subject: Subject, variant?: Variant, properties: readonly Property[] = []) {
    this.properties = properties;
    this.engine = new Engine(variant);
    this.interpreter = this.engine.interpreter;
    this.runtime = this.interpreter.runtime;
    this.builder = new Builder(this.interpreter, file.sources, subject.span);
    this.file = file;
    this.subject = subject;
  }

  /**
   * Takes back what the last call changed, and gives what stopped this one, if anything did. `onStart` comes after any
   * deployment, before the values are made.
   */
  call(input: Input, steps: number, onStart?: () => void): Problem | undefined {
    const { runtime } = this;
    const problem = runtime.attempt(() => {
      this.isBuilding = false;
      this.file.start(this.engine, this.subject.extras?.outside);
      onStart?.();
      runtime.steps = steps;
      this.result = this.invoke(this.prepare(input));
    }, this.subject.span);
    this.steps = steps - Math.min(Math.max(runtime.steps, 0), steps);
    this.work += this.steps;
    return problem;
  }

  /** After a call that returned: the first property that is false, or else the first that aborts. */
  breach(): Breach | undefined {
    let aborted: Breach | undefined;
    for (const check of this.checks ?? []) {
      const holds = check.holds(heldAs(this.result, this.subject.signature.returns));
      if (holds === false) return { property: check.property };
      if (holds !== true) aborted ??= { property: check.property, problem: holds };
    }
    return aborted;
  }

  /** What the latest call computed: its result or, if it has none, its receiver as it left it. */
  get product(): Described {
    return this.subject.signature.returns === VOID_TYPE ? (this.receiver ?? VOID) : this.result;
  }

  /** Makes the receiver, and gives the function's own arguments. */
  private prepare(input: Input): Value[] {
    const { builder, interpreter, subject } = this;
    const { callee, span, signature, parameters, domains, extras } = subject;
    const ofInit = countInitParameters(subject);
    let given: Value[] = [];
    if (callee.kind === "contract") this.receiver = interpreter.contract(callee.owner, span);
    builder.reset();
    this.isBuilding = true;
    if (callee.kind === "struct") {
      const values = builder.arguments(parameters.slice(0, ofInit), domains, input);
      // A property sees the arguments of `init` as they were given.
      given = this.properties.length > 0 ? values.map((value) => copy(this.runtime, value, span)) : values;
      this.isBuilding = false;
      this.receiver = interpreter.construct(callee.owner, values, span);
      this.isBuilding = true;
      if (extras?.history !== undefined)
        builder.history(this.receiver, domains[extras.history] as ListDomain, input[extras.history] as Input);
    }
    if (extras?.receiver !== undefined)
      this.receiver = builder.value(domains[extras.receiver] as Domain, input[extras.receiver] as Datum) as Instance;
    const own = builder.arguments(signature.parameters, domains, input, ofInit);
    if (extras?.clock !== undefined) this.wait(secondsIn(subject, input) ?? 0);
    this.isBuilding = false;
    this.checks ??= this.properties.map((each) => new PropertyCheck(interpreter, this.file.sources, each));
    for (const check of this.checks) check.begin([...given, ...own], this.receiver ?? VOID);
    return own;
  }

  private wait(seconds: number): void {
    if (seconds === 0) return;
    const execution = this.runtime.host as Execution;
    const { blocks } = execution.chain;
    // A contract that is deployed only when it is first used must not see the later time.
    execution.deployer.deployEarlier();
    const later = blocks.time.value + BigInt(seconds) * UFIX64.scale;
    if (!fits(UFIX64, later)) throw new Halt(unsupported("a time that no UFix64 holds", this.subject.span));
    blocks.time.value = later;
    blocks.commit();
    execution.block = blocks.latest;
  }

  private invoke(values: Value[]): Described {
    const { interpreter } = this;
    const { callee, span } = this.subject;
    this.onEnter?.();
    const result =
      callee.kind === "function"
        ? interpreter.callFunction(callee.variable, values, this.file.sources)
        : interpreter.callMethod(this.receiver as Instance, callee.name, values, span);
    return result?.value ?? VOID;
  }
}

import { Engine } from "../../chain/engine.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import type { Variant } from "../../interpreter/variant.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import { VOID as VOID_TYPE } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import type { Runtime } from "../../values/runtime.ts";
import { copy } from "../../values/transfer.ts";
import { type Described, type Instance, type Value, VOID } from "../../values/values.ts";
import type { Input } from "../inputs/domain.ts";
import type { Property } from "../properties.ts";
import type { Subject } from "../subjects.ts";
import { Builder } from "./builder.ts";
import { PropertyCheck } from "./property-check.ts";

/** A property that is false or, with a `problem`, that aborts. */
export interface Breach {
  readonly property: Property;
  readonly problem?: Problem;
}

/** Calls one function in one variant of the interpreter, each time from the state that deployment left. */
export class Runner {
  readonly runtime: Runtime;
  /** Of the latest call that returned. */
  result: Described = VOID;
  /** The contract, or the struct that was made for the latest call. */
  receiver: Instance | undefined;
  /** The steps of the latest call, and of all so far. */
  steps = 0;
  work = 0;
  private readonly engine: Engine;
  private readonly interpreter: Interpreter;
  private readonly builder: Builder;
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
   * deployment, just before the function is entered.
   */
  call(input: Input, steps: number, onStart?: () => void): Problem | undefined {
    const { runtime } = this;
    const problem = runtime.attempt(() => {
      this.file.start(this.engine);
      onStart?.();
      runtime.steps = steps;
      this.result = this.invoke(this.builder.arguments(this.subject.parameters, this.subject.domains, input));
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

  /** What the latest call computed: its result or, if it has none, the struct or contract as it left it. */
  get product(): Described {
    return this.subject.signature.returns === VOID_TYPE ? (this.receiver ?? VOID) : this.result;
  }

  private invoke(values: Value[]): Described {
    const { interpreter } = this;
    const { callee, span, signature } = this.subject;
    const ofInit = values.length - signature.parameters.length;
    // A property sees the arguments of `init` as they were given.
    const given = this.properties.length > 0 ? values.map((value) => copy(this.runtime, value, span)) : values;
    if (callee.kind === "contract") this.receiver = interpreter.contract(callee.owner, span);
    if (callee.kind === "struct") this.receiver = interpreter.construct(callee.owner, values.splice(0, ofInit), span);
    this.checks ??= this.properties.map((each) => new PropertyCheck(interpreter, this.file.sources, each));
    for (const check of this.checks) check.begin(given, this.receiver ?? VOID);
    const result =
      callee.kind === "function"
        ? interpreter.callFunction(callee.variable, values, this.file.sources)
        : interpreter.callMethod(this.receiver as Instance, callee.name, values, span);
    return result?.value ?? VOID;
  }
}

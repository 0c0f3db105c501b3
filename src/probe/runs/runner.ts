import { Engine } from "../../chain/engine.ts";
import type { ExpressionOf } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { callFunction } from "../../interpreter/calls.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import type { Variant } from "../../interpreter/variant.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import { type Type, VOID as VOID_TYPE } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import type { Runtime } from "../../values/runtime.ts";
import {
  type Described,
  type FunctionValue,
  type Instance,
  NIL,
  Tagged,
  type Value,
  VOID,
} from "../../values/values.ts";
import type { Datum, Domain, Input } from "../inputs/domain.ts";
import type { Subject } from "../subjects.ts";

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
  private readonly file: OpenedFile;
  private readonly subject: Subject;
  private property: FunctionValue | undefined;

  constructor(file: OpenedFile, subject: Subject, variant?: Variant) {
    this.engine = new Engine(variant);
    this.interpreter = this.engine.interpreter;
    this.runtime = this.interpreter.runtime;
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
      this.result = this.invoke(this.valuesOf(input));
    }, this.subject.span);
    this.steps = steps - Math.min(Math.max(runtime.steps, 0), steps);
    this.work += this.steps;
    return problem;
  }

  /** After a call that returned, in the state that it left. */
  holds(property: ExpressionOf<"closure">, input: Input): boolean | Problem {
    const { runtime, subject } = this;
    let holds = false;
    const problem = runtime.attempt(() => {
      this.property ??= this.interpreter.evaluate(this.file.sources, property) as FunctionValue;
      const values = [...this.valuesOf(input), heldAs(this.result, subject.signature.returns), this.receiver ?? VOID];
      holds = callFunction(runtime, this.property, values, property.type, subject.span) === true;
    });
    return problem ?? holds;
  }

  /** What the latest call computed: its result or, if it has none, the struct or contract as it left it. */
  get product(): Described {
    return this.subject.signature.returns === VOID_TYPE ? (this.receiver ?? VOID) : this.result;
  }

  private invoke(values: Value[]): Described {
    const { interpreter } = this;
    const { callee, span, signature } = this.subject;
    if (callee.kind === "function")
      return interpreter.callFunction(callee.variable, values, this.file.sources)?.value ?? VOID;
    this.receiver =
      callee.kind === "contract"
        ? interpreter.contract(callee.owner, span)
        : interpreter.construct(callee.owner, values.splice(0, values.length - signature.parameters.length), span);
    return interpreter.callMethod(this.receiver, callee.name, values, span)?.value ?? VOID;
  }

  private valuesOf(input: Input): Value[] {
    const { domains, parameters } = this.subject;
    return parameters.map(({ type }, index) => this.held(domains[index] as Domain, input[index] as Datum, type));
  }

  private held(domain: Domain, datum: Datum, type: Type): Value {
    return type.kind === "number" ? (datum as bigint) : heldAs(this.described(domain, datum), type);
  }

  private described(domain: Domain, datum: Datum): Described {
    switch (domain.kind) {
      case "number":
        return new Tagged(domain.type, datum as bigint);
      case "choice":
        return domain.options[datum as number]?.value ?? NIL;
      case "optional":
        return datum === null ? NIL : this.described(domain.inner, datum);
      case "array": {
        const items = (datum as Input).map((item) => this.held(domain.element, item, domain.type.element));
        return this.runtime.newArray(domain.type, items, this.subject.span);
      }
    }
  }
}

import { bodyOf } from "../checker/declarations/bodies.ts";
import type { Expression, ExpressionOf, Program, Transaction, Variable } from "../checker/tree.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { DESTROY_EVENT } from "../lexer/keywords.ts";
import type { CompositeType } from "../types/declared.ts";
import type { Type } from "../types/types.ts";
import type { Observer, Runtime } from "../values/runtime.ts";
import type { Callable, FunctionValue, Instance, Value } from "../values/values.ts";
import { Activation } from "./activation.ts";
import { callFunction, frameOf } from "./calls.ts";
import type { CodeStore, NativeFinder } from "./compiler.ts";
import { type CompileRules, Compiler } from "./compiler.ts";
import { instantiate } from "./composites.ts";
import type { TopLevelSteps } from "./execute.ts";
import {
  compileInitializer,
  compileTopLevel,
  type Echo,
  type Ending,
  resultOf,
  runSnippet,
  type Typed,
} from "./execute.ts";
import { compileExpression } from "./expressions.ts";
import { compileMember, compileMethod, invokeMethod, requireKnownInterfaces } from "./methods.ts";
import { compileLongChain } from "./operator-chains.ts";
import { guardReference } from "./references.ts";
import { compileStatement } from "./statements.ts";
import { tracing } from "./tracing.ts";
import type { CompiledTransaction } from "./transactions.ts";
import { compileTransaction } from "./transactions.ts";
import { compileRead } from "./variables.ts";
import type { Variant } from "./variant.ts";

const RULES: CompileRules = {
  operand: (compiler, node) =>
    compileLongChain(compiler, node) ?? guardReference(compiler, node, compiler.detached(node)),
  expression: compileExpression,
  statement: compileStatement,
};

/**
 * Runs typed trees, and keeps the code of each declared function from its first call on. All state lies in a heap, so
 * interpreters of several variants can share one. Whatever stops a run is thrown, for `Runtime.attempt` to catch.
 */
export class Interpreter implements CodeStore {
  readonly rules = RULES;
  readonly runtime: Runtime;
  readonly variant: Variant | undefined;
  readonly findNative: NativeFinder;
  readonly initializers = new WeakMap<Variable, () => void>();
  private readonly methods = new WeakMap<CompositeType, Map<string, Callable>>();
  private readonly destructors = new WeakMap<CompositeType, readonly Callable[]>();
  private readonly imported = new WeakMap<Variable, FunctionValue>();
  private readonly topLevels = new WeakMap<Program, TopLevelSteps>();
  private readonly transactions = new WeakMap<Transaction, CompiledTransaction>();
  private readonly traced = new WeakMap<Observer, Interpreter>();

  constructor(runtime: Runtime, variant?: Variant, findNative: NativeFinder = () => undefined) {
    this.findNative = findNative;
    this.runtime = runtime;
    this.variant = variant;
  }

  /** `returns` is the type of a top-level `return`. */
  runSnippet(sources: SourceMap, program: Program, returns: Type, echo?: Echo): Ending {
    return runSnippet(new Compiler(this, sources, program.frame), program, returns, echo);
  }

  runScript(sources: SourceMap, program: Program, values: readonly Value[]): Typed | undefined {
    const { runtime } = this;
    const { main } = program;
    this.runTopLevel(sources, program);
    if (main === undefined) return undefined;
    const { type } = main.value;
    const target = runtime.cellOf(main.variable).value as FunctionValue;
    return resultOf(type.returns, callFunction(runtime, target, values, type, main));
  }

  /** `signers` are references to accounts. */
  runTransaction(
    sources: SourceMap,
    program: Program,
    transaction: Transaction,
    values: readonly Value[],
    signers: readonly Value[],
  ): void {
    const { runtime } = this;
    const compiled = remembered(this.transactions, transaction, () => compileTransaction(this, transaction));
    // The last run of it has left its variables behind.
    for (const [{ variable }] of this.topLevelOf(sources, program)) runtime.assign(runtime.cellOf(variable), undefined);
    this.runTopLevel(sources, program);
    compiled(values, signers);
  }

  /** The steps that set up a file of declarations: its functions, then its variables in order. */
  topLevelOf(sources: SourceMap, program: Program): TopLevelSteps {
    return remembered(this.topLevels, program, () =>
      compileTopLevel(new Compiler(this, sources, program.frame), program),
    );
  }

  private runTopLevel(sources: SourceMap, program: Program): void {
    for (const [, step] of this.topLevelOf(sources, program)) step();
  }

  /** An expression that uses no local variable, as a place of type `to` holds it. */
  evaluate(sources: SourceMap, node: Expression, to: Type = node.type): Value {
    const compiler = new Compiler(this, sources, { slots: 0, captures: new Map() });
    const [code, cost] = compiler.measure(() => compiler.transferred(node, to));
    this.runtime.charge(cost, node);
    return code([undefined]);
  }

  /** Calls a top-level function. */
  callFunction(variable: Variable, values: readonly Value[], sources: SourceMap): Typed | undefined {
    const { span } = variable;
    const target = compileRead(new Compiler(this, sources, variable.frame), variable, span)([]) as FunctionValue;
    return resultOf(target.type.returns, callFunction(this.runtime, target, values, target.type, span));
  }

  /** Calls a method, whatever its access modifier. */
  callMethod(receiver: Instance, name: string, values: readonly Value[], span: Span): Typed | undefined {
    const method = this.method(receiver.type, name);
    const result = invokeMethod(this.runtime, method, receiver, frameOf(values, method.frameSize), span);
    return resultOf(method.type.returns, result);
  }

  construct(type: CompositeType, values: readonly Value[], span: Span): Instance {
    const initializer = this.method(type, "init");
    return instantiate(this.runtime, type, initializer, frameOf(values, initializer.frameSize), span);
  }

  initialize(instance: Instance, values: readonly Value[], span: Span): void {
    this.callMethod(instance, "init", values, span);
  }

  /** Begins a call that its caller takes a statement at a time. */
  enter(sources: SourceMap, closure: ExpressionOf<"closure">, self?: Instance): Activation {
    return new Activation(new Compiler(this, sources, closure.frame), closure, self);
  }

  contract(type: CompositeType, span: Span): Instance {
    const { runtime } = this;
    if (runtime.contract(type) === undefined) runtime.host.deploy(type, span);
    const contract = runtime.contract(type);
    if (contract === undefined) throw new Halt(unsupported("contracts that are not deployed", span));
    return contract;
  }

  method(type: CompositeType, name: string): Callable {
    const table = remembered(this.methods, type, () => new Map());
    return table.get(name) ?? remembered(table, name, () => compileMethod(this, type, name));
  }

  destroyEvents(type: CompositeType): readonly Callable[] {
    return this.destructors.get(type) ?? remembered(this.destructors, type, () => this.compileDestroyEvents(type));
  }

  importedFunction(variable: Variable, sources: SourceMap): FunctionValue {
    return remembered(this.imported, variable, () => {
      const declaration = variable.define?.();
      if (declaration?.kind !== "function") throw new Error("Only a function declaration defines a function");
      return this.evaluate(sources, declaration.value) as FunctionValue;
    });
  }

  initializerOf(variable: Variable, sources: SourceMap): (() => void) | undefined {
    const { define } = variable;
    if (define === undefined) return this.initializers.get(variable);
    return remembered(this.initializers, variable, () =>
      compileInitializer(new Compiler(this, sources, variable.frame), define()),
    );
  }

  /** An interpreter that shares this one's runtime, and compiles with a variant. */
  varied(variant: Variant): Interpreter {
    return new Interpreter(this.runtime, variant, this.findNative);
  }

  tracedBy(observer: Observer): Interpreter {
    return remembered(this.traced, observer, () => this.varied(tracing(observer)));
  }

  private compileDestroyEvents(type: CompositeType): Callable[] {
    requireKnownInterfaces(type);
    return [...type.inherited, type].flatMap((owner) => {
      const closure = owner.nested.has(DESTROY_EVENT) ? bodyOf(owner, DESTROY_EVENT) : undefined;
      return closure ? [compileMember(this, owner, closure)] : [];
    });
  }
}

function remembered<Key, Made>(
  memory: { get(key: Key): Made | undefined; set(key: Key, made: Made): unknown },
  key: Key,
  make: () => Made,
): Made {
  const known = memory.get(key);
  if (known !== undefined) return known;
  const made = make();
  memory.set(key, made);
  return made;
}

import { bodyOf } from "../checker/declarations/bodies.ts";
import { declarationOf } from "../checker/declarations/declaration.ts";
import type { ExpressionOf } from "../checker/tree.ts";
import { walk } from "../checker/walk.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { CompositeType, DeclaredType } from "../types/declared.ts";
import { typeName } from "../types/names.ts";
import { type FunctionType, optionalDepth, VOID as VOID_TYPE } from "../types/types.ts";
import type { Runtime } from "../values/runtime.ts";
import { type Callable, type Frame, type Instance, type Value, VOID } from "../values/values.ts";
import { adapt } from "./calls.ts";
import type { CodeStore } from "./compiler.ts";
import { Compiler } from "./compiler.ts";
import { callCost, compileBody, compileEntry, compileExit } from "./functions.ts";

// Puts a type's function together from its own body, or an interface's default, and the conditions that it inherits.
// A call's frame holds the arguments, then `self`, and last the time at which it began.

type Closure = ExpressionOf<"closure">;

export function invokeMethod(runtime: Runtime, method: Callable, self: Instance, frame: Frame, span: Span): Value {
  frame[method.frameSize - 1] = runtime.clock;
  frame[method.type.parameters.length] = self;
  runtime.enterCall(method.cost, span);
  const result = method.run(frame) ?? VOID;
  runtime.leaveCall();
  return result;
}

/** An interface that cadnum does not know could add a condition to any function, or an event to a destruction. */
export function requireKnownInterfaces({ unknownInterface, span }: CompositeType): void {
  if (unknownInterface) throw new Halt(unknownInterface.cause ?? unsupported("this type's interfaces", span));
}

/** As a value, a function has its interface's signature in Cadence's interpreter if that adds conditions, but not in the VM. */
export function requireOneSignature({ inherited }: CompositeType, name: string, own: FunctionType, span: Span): void {
  for (const { members } of inherited) {
    const declared = members.get(name);
    if (!declared?.hasConditions || typeName(declared.type) === typeName(own)) continue;
    const note =
      "Cadence's interpreter and its VM give it different types. Call it from a function expression instead.";
    throw new Halt(unsupported("taking as a value a function that its interface spells otherwise", span, note));
  }
}

/** A function as some type or interface declares it. */
interface Part {
  readonly owner: DeclaredType;
  readonly closure: Closure;
}

/** The body that a call runs, and the conditions around it, outermost first. An `init` may have no body. */
export function partsOfMethod(type: CompositeType, name: string): { core: Part | undefined; wrappers: Part[] } {
  requireKnownInterfaces(type);
  const declaring = [...type.inherited].filter((each) => name === "init" || each.members.has(name));
  const owner =
    name === "init" || type.members.has(name)
      ? type
      : declaring.findLast(({ members }) => members.get(name)?.hasStatements);
  const closure = owner && bodyOf(owner, name);
  if (closure === undefined && name !== "init")
    throw new Halt(declarationOf(type).shape.error ?? unsupported("a function that has no body", type.span));
  // A default function's conditions take their turn among those of the other interfaces.
  const bare = closure && owner !== type ? { ...closure, befores: [], preconditions: [], postconditions: [] } : closure;
  const wrappers = declaring.flatMap((each) => {
    const conditions = name === "init" || each.members.get(name)?.hasConditions ? bodyOf(each, name) : undefined;
    return conditions ? { owner: each, closure: conditions } : [];
  });
  return { core: bare && owner && { owner, closure: bare }, wrappers };
}

/** `name` may be `init`. */
export function compileMethod(interpreter: CodeStore, type: CompositeType, name: string): Callable {
  const { core, wrappers } = partsOfMethod(type, name);
  return wrappers.reduceRight(
    (inner, { owner, closure }) => withConditions(interpreter, owner, closure, inner),
    core ? compileMember(interpreter, core.owner, core.closure) : emptyInitializer(type),
  );
}

function emptyInitializer({ constructorType }: CompositeType): Callable {
  const type = { ...constructorType, returns: VOID_TYPE };
  return { type, frameSize: type.parameters.length + 1, cost: 1, run: () => undefined };
}

function compilerFor(interpreter: CodeStore, owner: DeclaredType, { frame }: Closure): Compiler {
  const compiler = new Compiler(interpreter, declarationOf(owner).inside.sources, frame);
  if (owner.category !== "contract") compiler.memberLayout = frame;
  return compiler;
}

export function compileMember(interpreter: CodeStore, owner: DeclaredType, closure: Closure): Callable {
  const compiler = compilerFor(interpreter, owner, closure);
  const [run, cost] = compiler.measure(() => compileBody(compiler, closure));
  return { type: closure.type, frameSize: closure.frame.slots + 1, cost: cost + callCost(closure.frame), run };
}

/** The conditions have a frame of their own, with the same arguments. */
function withConditions(interpreter: CodeStore, owner: DeclaredType, closure: Closure, inner: Callable): Callable {
  const { runtime } = interpreter;
  const compiler = compilerFor(interpreter, owner, closure);
  const [[enter, leave], cost] = compiler.measure(
    () => [compileEntry(compiler, closure), compileExit(compiler, closure)] as const,
  );
  if (enter === undefined && leave === undefined) return inner;
  const { slots } = closure.frame;
  const selfAt = closure.parameters.length;
  const { type, frameSize } = inner;
  const isResultInDoubt = optionalDepth(type.returns) < optionalDepth(closure.type.returns) && mentionsResult(closure);
  const run = (frame: Frame): Value => {
    const own: Frame = new Array(slots + 1);
    for (let index = 0; index <= selfAt; index++) own[index] = frame[index];
    own[slots] = runtime.clock;
    enter?.(own);
    const result = inner.run(frame) ?? VOID;
    if (isResultInDoubt) {
      const note = "Cadence's VM wraps it in the interface's optional, and its interpreter does not.";
      throw new Halt(
        unsupported("an optional `result` for a function that returns none", closure.result?.span ?? closure, note),
      );
    }
    leave?.(own, adapt(runtime, result, type.returns, closure.type.returns, closure));
    return result;
  };
  return { type, frameSize, cost: inner.cost + cost + callCost(closure.frame), run };
}

function mentionsResult(closure: Closure): boolean {
  let found = false;
  walk([closure], (node) => {
    found ||= node.kind === "variable" && node.variable === closure.result;
  });
  return found;
}

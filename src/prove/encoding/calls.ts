import type { Condition, ExpressionOf, Variable } from "../../checker/tree.ts";
import { MAX_CALL_DEPTH } from "../../diagnostics/limits.ts";
import type { Span } from "../../diagnostics/span.ts";
import { counted } from "../../diagnostics/wording.ts";
import { partsOfMethod } from "../../interpreter/methods.ts";
import type { CompositeType } from "../../types/declared.ts";
import { sameType } from "../../types/subtyping.ts";
import type { FunctionType, Type } from "../../types/types.ts";
import { NEVER, partsOf } from "../../types/types.ts";
import { atMost, integer, within, ZERO } from "../terms/integers.ts";
import { and, not, truth } from "../terms/logic.ts";
import type { Int } from "../terms/terms.ts";
import type { Activation } from "./encoder.ts";
import { describeType, type Encoder } from "./encoder.ts";
import type { Place } from "./places.ts";
import { chained, holding, placeOf, readPlace } from "./places.ts";
import { encodeEmit } from "./statements.ts";
import type { Symbolic, SymbolicFunction } from "./values.ts";
import { ABSENT, isEncodable, NOTHING, some, UNSET } from "./values.ts";

// Calls are inlined.

type Closure = ExpressionOf<"closure">;

/** What a call is given. An interface's conditions share the arguments with the body that they wrap. */
interface Call {
  readonly parameters: readonly Place[];
  readonly self?: Place;
  readonly captures?: ReadonlyMap<Variable, Place>;
  readonly span: Span;
  /** The claim is about this call, so its pre-conditions are refusals. */
  readonly isSubject: boolean;
}

export function encodeClosure(encoder: Encoder, closure: Closure): Symbolic {
  const captures = new Map<Variable, Place>();
  for (const variable of closure.frame.captures.keys()) {
    const place = encoder.activation.variables.get(variable);
    // A parameter may share its slot with others, but only `self` lies in a place that can be replaced.
    if (place === undefined || variable.role === "self") encoder.giveUp(closure, "a function that captures `self`");
    captures.set(variable, place);
  }
  return { kind: "function", closure, captures };
}

export function encodeCall(encoder: Encoder, node: ExpressionOf<"call">): Symbolic {
  if (node.chained) encoder.giveUp(node, "a call of a field through `?.`");
  const target = encoder.operand("function", node.callee);
  if (!sameSignature(target.closure.type, node.signature)) encoder.giveUp(node, "a function under a wider type");
  return callFunction(encoder, target, argumentsOf(encoder, node), node);
}

export function encodeMethodCall(encoder: Encoder, node: ExpressionOf<"method">): Symbolic {
  if (node.use === "reference") encoder.giveUp(node, "a member that is used as a function value");
  const call = (self: Place): Symbolic =>
    holding(encoder, self, () =>
      callMethod(encoder, self, node.member.name, argumentsOf(encoder, node), node, { signature: node.signature }),
    );
  return node.chained
    ? chained(encoder, node.receiver, node.signature.returns, call)
    : call(placeOf(encoder, node.receiver));
}

export function encodeConstruction(encoder: Encoder, node: ExpressionOf<"construction">): Symbolic {
  const { composite } = node;
  if (node.use === "reference") encoder.giveUp(node, "a type's name that is used as a function value");
  if (!isEncodable(composite)) encoder.giveUp(node, describeType(composite));
  const values = argumentsOf(encoder, node);
  if (composite.category !== "enum") return construct(encoder, composite, values, node);
  return caseOf(encoder.expect("number", values[0] ?? UNSET, node).term, composite.cases.length);
}

export function caseOf(rawValue: Int, count: number): Symbolic {
  const last = BigInt(count - 1);
  const exists = and(atMost(ZERO, rawValue), atMost(rawValue, integer(last)));
  return count === 0 ? ABSENT : some({ kind: "case", term: within(rawValue, { low: 0n, high: last }) }, exists);
}

export function argumentsOf(
  encoder: Encoder,
  node: ExpressionOf<"call" | "method" | "construction" | "builtin">,
): Symbolic[] {
  return node.arguments.map((each, index) => encoder.coerced(each, node.signature.parameters[index]?.type ?? NEVER));
}

export function callFunction(
  encoder: Encoder,
  { closure, captures }: SymbolicFunction,
  values: readonly Symbolic[],
  span: Span,
  isSubject = false,
): Symbolic {
  const call = { parameters: placesFor(encoder, values), captures, span, isSubject };
  return enter(encoder, closure, call, () => runBody(encoder, closure));
}

export function construct(
  encoder: Encoder,
  type: CompositeType,
  values: readonly Symbolic[],
  span: Span,
  isSubject = false,
): Symbolic {
  const slot = encoder.paths.newSlot({ kind: "struct", type, fields: type.fields.map(() => UNSET) });
  callMethod(encoder, { slot, steps: [] }, "init", values, span, { isSubject });
  const made = encoder.paths.read(slot);
  encoder.paths.forget(slot);
  return made;
}

/** Puts the function together as `compileMethod` does: its own body or a default, inside its interfaces' conditions. */
export function callMethod(
  encoder: Encoder,
  self: Place,
  name: string,
  values: readonly Symbolic[],
  span: Span,
  { signature, isSubject = false }: { readonly signature?: FunctionType; readonly isSubject?: boolean },
): Symbolic {
  const receiver = readPlace(encoder, self, span);
  const { type } = receiver.kind === "contract" ? receiver : encoder.expect("struct", receiver, span);
  const { core, wrappers } = encoder.orGiveUp(span, () => partsOfMethod(type, name));
  const parts = [...wrappers.map(({ closure }) => closure), ...(core ? [core.closure] : [])];
  const wanted = signature ?? parts[0]?.type;
  if (wanted && !parts.every((part) => sameSignature(part.type, wanted)))
    encoder.giveUp(span, "a function whose interface gives it another type");
  const call = { parameters: placesFor(encoder, values), self, span, isSubject };
  const runCore = (): Symbolic =>
    core ? enter(encoder, core.closure, call, () => runBody(encoder, core.closure)) : NOTHING;
  return wrappers.reduceRight(
    (inner, { closure }) =>
      () =>
        enter(encoder, closure, call, inner),
    runCore,
  )();
}

function sameSignature(a: FunctionType, b: FunctionType): boolean {
  const [first, second] = [partsOf(a), partsOf(b)];
  return first.length === second.length && first.every((type, index) => sameType(type, second[index] as Type));
}

function placesFor({ paths }: Encoder, values: readonly Symbolic[]): Place[] {
  return values.map((value) => ({ slot: paths.newSlot(value), steps: [] }));
}

function runBody(encoder: Encoder, { body }: Closure): Symbolic {
  return encoder.paths.join((returns) => {
    encoder.activation.returns = returns;
    encoder.statements(body);
    return NOTHING;
  });
}

/** Runs `body` between the closure's conditions. */
function enter(encoder: Encoder, closure: Closure, call: Call, body: () => Symbolic): Symbolic {
  const { paths, stack, limits, activation: caller } = encoder;
  const depth = stack.filter(({ frame }) => frame === closure.frame).length;
  encoder.cutOffIf(
    truth(depth > limits.unroll),
    call.span,
    `a function may call itself more than ${counted(limits.unroll, "time")}`,
  );
  if (stack.length >= MAX_CALL_DEPTH) encoder.giveUp(call.span, "calls that nest as deep as Cadence allows");
  const variables = new Map(call.captures);
  for (const [index, parameter] of closure.parameters.entries())
    variables.set(parameter, call.parameters[index] as Place);
  if (closure.self && call.self) variables.set(closure.self, call.self);
  const activation: Activation = { variables, slots: [], returns: [], breaks: [], continues: [] };
  encoder.activation = activation;
  stack.push(closure);
  try {
    return paths.inCall(() => {
      encoder.statements(closure.befores);
      if (call.isSubject) {
        encoder.endingsBeforeEntry = paths.endings.length;
        encoder.hasPostconditions ||= closure.postconditions.some(({ kind }) => kind === "test");
      } else
        encoder.onInnerCall?.(
          closure,
          call.parameters.map(({ slot }) => paths.read(slot)),
        );
      for (const condition of closure.preconditions) check(encoder, condition, "pre", call.isSubject);
      const result = body();
      if (closure.result) encoder.declare(closure.result, result);
      for (const condition of closure.postconditions) check(encoder, condition, "post", false);
      for (const slot of activation.slots) paths.forget(slot);
      return result;
    });
  } finally {
    stack.pop();
    encoder.activation = caller;
  }
}

function check(encoder: Encoder, condition: Condition, stage: "pre" | "post", isRefusal: boolean): void {
  if (condition.kind === "emit") {
    encodeEmit(encoder, condition.event);
    return;
  }
  const { test, message } = condition;
  const { paths } = encoder;
  const fails = not(encoder.operand("bool", test).term);
  const ending = { span: test, what: "condition-failed", message: message && { span: message, stage } };
  paths.fork(fails, () => {
    // An abort in a refusal's message is a fault, but a `panic` in a fault's message does not make that a refusal.
    if (isRefusal && message) encoder.expression(message);
    return paths.end({ ...ending, kind: isRefusal ? "refusal" : "fault" });
  });
}

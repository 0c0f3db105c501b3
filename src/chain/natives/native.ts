import { Halt, type Problem, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Implementation, Site } from "../../interpreter/builtins/implementation.ts";
import { callFunction } from "../../interpreter/calls.ts";
import { type FunctionType, NEVER, type ReferenceType, type Type } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import { type Described, type FunctionValue, NIL, Some, type Value } from "../../values/values.ts";
import { type Execution, executionOf } from "../execution.ts";
import { flowEventType } from "../flow-events.ts";

export type Natives = Readonly<Record<string, Implementation>>;

/** A native that needs the chain. It takes the receiver, if there is one, and the arguments after the first two. */
export function onChain(run: (execution: Execution, site: Site, ...operands: never[]) => Value): Implementation {
  return (site) =>
    (...operands) =>
      run(executionOf(site), site, ...operands);
}

/** A native past the edge of what cadnum runs. */
export function beyond(feature: string, note?: string): Implementation {
  return ({ node }) =>
    () => {
      throw new Halt(unsupported(feature, node, note));
    };
}

export function typeArgumentOf({ node }: Site): Type {
  return node.typeArgument ?? NEVER;
}

/** The type argument of a function that takes a reference type. Only `Never` could stand for anything else. */
export function borrowTypeOf(site: Site): ReferenceType {
  const type = typeArgumentOf(site);
  if (type.kind === "reference") return type;
  throw new Halt(unsupported("borrowing as a type that is no reference", site.node));
}

export function someOrNil(value: Described | undefined): Described {
  return value === undefined ? NIL : new Some(value);
}

/** Calls a function of one or two parameters that says whether to go on. */
export function visit({ runtime, node }: Site, action: FunctionValue, values: readonly Value[]): boolean {
  const signature = node.signature.parameters.at(-1)?.type as FunctionType;
  runtime.charge(COST.builtin, node);
  return callFunction(runtime, action, values, signature, node) === true;
}

export function refuseUse(span: Span, message: string, phrase: string, details?: Partial<Problem>): never {
  return abort("chain-refused", span, message, { phrase, ...details });
}

/** `fields` are in the order of the event's declaration. */
export function emitFlowEvent(execution: Execution, name: string, fields: Value[], span: Span): void {
  const { runtime } = execution;
  const type = flowEventType(name);
  if (type === undefined) throw new Error(`the chain has no event ${name}`);
  runtime.charge(COST.logLine, span);
  execution.event(runtime.newInstance(type, fields, span), span);
}

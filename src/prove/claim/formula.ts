import { problemFromThrown } from "../../diagnostics/limits.ts";
import type { Domain } from "../../probe/inputs/domain.ts";
import type { Task } from "../../probe/plan.ts";
import type { Member } from "../../types/declared.ts";
import { callFunction, callMethod } from "../encoding/calls.ts";
import type { Limits } from "../encoding/encoder.ts";
import { Encoder, TooMuchWork } from "../encoding/encoder.ts";
import type { Ending } from "../encoding/paths.ts";
import type { Symbolic } from "../encoding/values.ts";
import { NOTHING } from "../encoding/values.ts";
import type { Bool } from "../terms/terms.ts";
import type { Comparison } from "./added-precondition.ts";
import { checkOnInnerCalls } from "./added-precondition.ts";
import type { Quantified } from "./arguments.ts";
import { Arguments } from "./arguments.ts";
import type { Deployment } from "./deployment.ts";
import type { Arbitrary } from "./inputs.ts";
import { Inputs } from "./inputs.ts";
import { beginProperty } from "./properties.ts";
import type { FieldInput } from "./state.ts";
import { State } from "./state.ts";

/** What a call does on every input at once. */
export interface Formula {
  /** It returns, and its post-conditions and the properties hold. */
  readonly returns: Bool;
  /** All the other ways in which it ends. */
  readonly endings: readonly Ending[];
  /** What it returns, where it does. */
  readonly result: Symbolic;
  readonly parameters: readonly Arbitrary[];
  readonly fields: readonly FieldInput[];
  /** The fields that the `init` of a struct among the inputs has used. */
  readonly usedEarlier: ReadonlySet<Member>;
  /** The parameters, the fields that can change, and whatever else it ranges over. */
  readonly quantified: readonly Quantified[];
  /** It may abort, or meet a gap or a cutoff, before its own pre-conditions are checked. */
  readonly mayAbortEarly: boolean;
  readonly hasPostconditions: boolean;
  readonly given: ReadonlyMap<string, string>;
  readonly inexact: Encoder["inexact"];
}

/** A function with the ranges and properties of its claim. */
export interface Claim {
  readonly task: Task;
  readonly deployment: Deployment;
  /** The ranges of contracts' fields, by names such as `Pool.reserve`. */
  readonly fieldDomains: ReadonlyMap<string, Domain>;
  /** A pre-condition that is being tried. The ranges are narrowed to it already. */
  readonly precondition?: readonly Comparison[];
}

/** The task of a struct's method has the parameters of its `init` before its own. */
export function initParameterCount({ parameters, signature }: Task): number {
  return parameters.length - signature.parameters.length;
}

export function formulaOf(claim: Claim, limits: Limits): Formula | TooMuchWork {
  try {
    return encodeClaim(claim, limits);
  } catch (thrown) {
    if (thrown instanceof TooMuchWork) return thrown;
    if (problemFromThrown(thrown, claim.task.span).limit === "host-stack") return new TooMuchWork(false);
    throw thrown;
  }
}

function encodeClaim({ task, deployment, fieldDomains, precondition }: Claim, limits: Limits): Formula {
  const { callee, span, rules } = task;
  const inputs = new Inputs(limits.unroll);
  const state = new State(deployment, inputs, fieldDomains);
  const encoder = new Encoder(limits, state);
  const { paths } = encoder;
  const args = new Arguments(encoder, inputs, state, span);
  const ofInit = initParameterCount(task);

  const receiverOf = (values: readonly Symbolic[]): Symbolic => {
    if (callee.kind === "function") return NOTHING;
    if (callee.kind === "contract") return { kind: "contract", type: callee.owner };
    if (callee.kind === "struct") return args.receiver(callee.owner, values);
    return encoder.giveUp(
      span,
      callee.owner.kind === "interface" ? "a default function of an interface" : "a resource",
    );
  };

  const parameters: Arbitrary[] = [];
  const take = (end: number, owner?: string): Symbolic[] => {
    for (const each of task.parameters.slice(parameters.length, end))
      parameters.push(args.parameter(each, task.domains[parameters.length], owner));
    return parameters.map(({ value }) => value);
  };
  let result = NOTHING;
  const returns = paths.reachAfter(() => {
    if (precondition) checkOnInnerCalls(encoder, task, precondition);
    const self = { slot: paths.newSlot(receiverOf(take(ofInit, "self"))), steps: [] };
    const values = take(task.parameters.length);
    state.beginCall(callee.kind === "struct" ? self.slot : undefined);
    const checks = rules.properties.map((property) => beginProperty(encoder, property, values, self));
    if (callee.kind === "function") {
      const target = encoder.orGiveUp(span, () => state.variable(callee.variable, span));
      result = callFunction(encoder, encoder.expect("function", target, span), values, span, true);
    } else result = callMethod(encoder, self, callee.name, values.slice(ofInit), span, { isSubject: true });
    for (const check of checks) check(result);
  });
  const { given, fields, usedEarlier } = state;
  const mayAbortEarly = paths.endings.slice(0, encoder.endingsBeforeEntry).some(({ kind }) => kind !== "refusal");
  return {
    returns,
    mayAbortEarly,
    hasPostconditions: encoder.hasPostconditions,
    endings: paths.endings,
    result,
    parameters,
    fields: [...fields.values()],
    usedEarlier,
    quantified: [
      ...args.quantified,
      ...[...fields.values()].map(({ name, field, domain }) => ({ name, type: field.type, domain })),
    ],
    given,
    inexact: encoder.inexact,
  };
}

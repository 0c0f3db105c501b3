import { problemFromThrown } from "../../diagnostics/limits.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Domain } from "../../probe/inputs/domain.ts";
import type { Task } from "../../probe/plan.ts";
import type { CompositeType, DeclaredType } from "../../types/declared.ts";
import { callFunction, callMethod, construct } from "../encoding/calls.ts";
import type { Limits } from "../encoding/encoder.ts";
import { describeType, Encoder, TooMuchWork } from "../encoding/encoder.ts";
import type { Ending } from "../encoding/paths.ts";
import type { Symbolic } from "../encoding/values.ts";
import { isEncodable, NOTHING, UNSET } from "../encoding/values.ts";
import { equal } from "../terms/integers.ts";
import { differ, not, TRUE } from "../terms/logic.ts";
import type { Bool } from "../terms/terms.ts";
import { isImmutable } from "./constancy.ts";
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
  /** The fields that can change, of the struct that it is called on. */
  readonly ownFields: readonly string[];
  /** It may abort before its own pre-conditions have their turn. */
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

function encodeClaim({ task, deployment, fieldDomains }: Claim, limits: Limits): Formula {
  const { callee, span, signature, rules } = task;
  const inputs = new Inputs(limits.unroll);
  const state = new State(deployment, inputs, fieldDomains);
  const encoder = new Encoder(limits, state);
  const { paths } = encoder;
  const parameters = task.parameters.map(({ type }, index) => inputs.arbitrary(type, task.domains[index]));
  const values = parameters.map(({ value }) => value);
  const ofInit = values.length - signature.parameters.length;
  const ownFields: string[] = [];

  /** A struct that its `init` has made, at any later time. */
  const agedStruct = (type: CompositeType): Symbolic => {
    const fresh = encoder.expect("struct", construct(encoder, type, values.slice(0, ofInit), span, true), span);
    state.passTime();
    const fields = type.fields.map((field) => {
      const first = fresh.fields[field.index] ?? UNSET;
      if (field.keyword === "let" && isImmutable(field.type)) return first;
      const name = `self.${field.name}`;
      const { value } = inputs.arbitrary(field.type);
      ownFields.push(name);
      const why = `only once ${quote(name)} has changed, perhaps to a value that it cannot have`;
      encoder.inexact.push({ when: not(isSurelySame(first, value)), why });
      return value;
    });
    return { ...fresh, fields };
  };

  const receiverOf = (owner: DeclaredType): Symbolic => {
    if (owner.kind === "interface") return encoder.giveUp(span, "a default function of an interface");
    if (!isEncodable(owner)) encoder.giveUp(span, describeType(owner));
    return owner.category === "contract" ? { kind: "contract", type: owner } : agedStruct(owner);
  };

  let result = NOTHING;
  const returns = paths.complete(() => {
    const self = { slot: paths.newSlot(callee.kind === "function" ? NOTHING : receiverOf(callee.owner)), steps: [] };
    const checks = rules.properties.map((property) => beginProperty(encoder, property, values, self));
    if (callee.kind === "function") {
      const target = encoder.orGiveUp(span, () => state.variable(callee.variable, span));
      result = callFunction(encoder, encoder.expect("function", target, span), values, span, true);
    } else result = callMethod(encoder, self, callee.name, values.slice(ofInit), span, { isSubject: true });
    for (const check of checks) check(result);
  });
  const { given, fields } = state;
  const mayAbortEarly = paths.endings.slice(0, encoder.endingsBeforeEntry).some(({ kind }) => kind === "fault");
  return {
    returns,
    mayAbortEarly,
    hasPostconditions: encoder.hasPostconditions,
    endings: paths.endings,
    result,
    parameters,
    fields: [...fields.values()],
    ownFields,
    given,
    inexact: encoder.inexact,
  };
}

function isSurelySame(a: Symbolic, b: Symbolic): Bool {
  if (a.kind === "bool" && b.kind === "bool") return not(differ(a.term, b.term));
  return (a.kind === "number" || a.kind === "case") && b.kind === a.kind ? equal(a.term, b.term) : TRUE;
}

import type { Variable } from "../../checker/tree.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { fits } from "../../numbers/table.ts";
import type { Domain } from "../../probe/inputs/domain.ts";
import { domainOf } from "../../probe/inputs/domain.ts";
import { showValue } from "../../probe/showing.ts";
import type { CompositeType, Member } from "../../types/declared.ts";
import { sameType } from "../../types/subtyping.ts";
import type { Type } from "../../types/types.ts";
import { partsOf, withoutOptionals } from "../../types/types.ts";
import type { Described, Value } from "../../values/values.ts";
import { describe, rawValueOf, typeOf } from "../../values/values.ts";
import type { Environment } from "../encoding/encoder.ts";
import { describeType } from "../encoding/encoder.ts";
import type { Slot } from "../encoding/paths.ts";
import type { Symbolic } from "../encoding/values.ts";
import { ABSENT, array, bool, numberValue, opaque, some, TEXT, UNSET, WIDENED_ARRAY } from "../encoding/values.ts";
import { integer } from "../terms/integers.ts";
import { truth } from "../terms/logic.ts";
import { isSetInSteps } from "./constancy.ts";
import type { Deployment } from "./deployment.ts";
import type { Arbitrary, Inputs } from "./inputs.ts";
import { Overlap } from "./overlap.ts";

/** A contract's field that can change, and so is one more input. */
export interface FieldInput extends Arbitrary {
  /** As `--set` and `--range` call it. */
  readonly name: string;
  readonly field: Member;
  readonly domain: Domain | undefined;
}

/** The state in which a function is called: the constants as deployment left them, and unknowns for the rest. */
export class State implements Environment {
  /** The values that were read and cannot change, by name, as text. */
  readonly given = new Map<string, string>();
  readonly fields = new Map<string, FieldInput>();
  /** The fields that the `init` of an input has used, which it did before the call. */
  readonly usedEarlier = new Set<Member>();
  /** The structs among the inputs have been made. */
  private hasCallBegun = false;
  private overlap: Overlap | undefined;
  private readonly slots = new Map<Member, Slot>();
  private readonly functions = new Map<Variable, Symbolic>();
  private readonly deployment: Deployment;
  private readonly inputs: Inputs;
  private readonly ranges: ReadonlyMap<string, Domain>;

  constructor(deployment: Deployment, inputs: Inputs, ranges: ReadonlyMap<string, Domain>) {
    this.deployment = deployment;
    this.inputs = inputs;
    this.ranges = ranges;
  }

  requireDeployed(contract: CompositeType, span: Span): void {
    this.deployment.contract(contract, span);
  }

  field(contract: CompositeType, field: Member, span: Span): Slot {
    if (!this.hasCallBegun && this.deployment.isConstant(field) && isSetInSteps(field))
      throw new Halt(unsupported(`the values that ${quote(nameOf(contract, field))} had during deployment`, span));
    const slot = this.slots.get(field) ?? { id: -1, initial: this.initialValue(contract, field, span) };
    this.slots.set(field, slot);
    if (mayHoldStruct(field.type) && !this.deployment.isConstant(field))
      this.overlap?.use(slot, nameOf(contract, field), span);
    return slot;
  }

  change(slot: Slot, span: Span): void {
    this.overlap?.change(slot, span);
  }

  /** `self` is given if the claim is about a struct's method. */
  beginCall(self: Slot | undefined): void {
    this.hasCallBegun = true;
    this.overlap = self && new Overlap(self);
  }

  variable(variable: Variable, span: Span): Symbolic {
    const declaration = variable.role === "function" ? variable.define?.() : undefined;
    if (declaration?.kind === "function") {
      const value = this.functions.get(variable) ?? {
        kind: "function",
        closure: declaration.value,
        captures: new Map(),
      };
      this.functions.set(variable, value);
      return value;
    }
    if (!this.deployment.isConstant(variable))
      return opaque(`the variable ${quote(variable.name)}, which can change between calls,`);
    if (this.deployment.isAmbiguous("variable", variable.name))
      throw new Halt(unsupported(`one of several constants that are named ${quote(variable.name)}`, span));
    return this.takeAsGiven(variable.name, this.deployment.variable(variable, span), variable.type);
  }

  /** Anything may happen between a struct's `init` and its use, so each field gets a new unknown, or its given value again. */
  resetFieldInputs(): void {
    for (const field of this.slots.keys()) this.usedEarlier.add(field);
    this.slots.clear();
  }

  private initialValue(contract: CompositeType, field: Member, span: Span): Symbolic {
    const { deployment, ranges } = this;
    const name = nameOf(contract, field);
    if (deployment.isAmbiguous("type", contract.name))
      throw new Halt(unsupported(`a field of one of several contracts that are named ${quote(contract.name)}`, span));
    if (deployment.isSet(name) || deployment.isConstant(field))
      return this.takeAsGiven(name, deployment.field(contract, field, span), field.type);
    const domain = ranges.get(name) ?? domainOf(field.type);
    const input = { ...this.inputs.arbitrary(field.type, domain), name, field, domain };
    this.fields.set(name, input);
    return input.value;
  }

  private takeAsGiven(name: string, value: Described, type: Type): Symbolic {
    const known = symbolicOf(value, type);
    if (known.kind !== "opaque") this.given.set(name, showValue(value));
    return known;
  }
}

function nameOf(contract: CompositeType, field: Member): string {
  return `${contract.name}.${field.name}`;
}

/** Any struct will do, since it may have an attachment that holds another. */
function mayHoldStruct(type: Type): boolean {
  if (type.kind === "composite") return type.category === "struct";
  return type.kind === "intersection" || partsOf(type).some(mayHoldStruct);
}

function symbolicOf(value: Described, staticType: Type): Symbolic {
  if (typeof value !== "object") return typeof value === "boolean" ? bool(truth(value)) : TEXT;
  const part = (held: Value | undefined, type: Type): Symbolic =>
    held === undefined ? UNSET : symbolicOf(describe(held, type), type);
  switch (value.kind) {
    case "number":
      return fits(value.type, value.value)
        ? numberValue(value.type, integer(value.value))
        : opaque("a number that lies outside its type");
    case "nil":
      return ABSENT;
    case "some":
      return some(symbolicOf(value.value, staticType));
    case "case":
    case "rule":
      return { kind: "case", term: integer(rawValueOf(value)) };
    case "address":
      return { kind: "address", term: integer(value.value) };
    case "array":
      if (!sameType(value.type, withoutOptionals(staticType))) return opaque(WIDENED_ARRAY);
      return array(value.items.map((item) => part(item, value.type.element)));
    case "composite":
      if (value.type.category !== "struct") break;
      return {
        kind: "struct",
        type: value.type,
        fields: value.type.fields.map(({ index, type }) => part(value.fields[index], type)),
      };
    default:
      break;
  }
  return opaque(describeType(typeOf(value)));
}

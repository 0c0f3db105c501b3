import type { Expression, ExpressionOf, Statement, Variable } from "../../checker/tree.ts";
import type { Code } from "../../diagnostics/codes.ts";
import { Halt } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { CompositeType, Member } from "../../types/declared.ts";
import { typeName } from "../../types/names.ts";
import { sameType } from "../../types/subtyping.ts";
import type { Type } from "../../types/types.ts";
import { unknownIn, withoutOptionals } from "../../types/types.ts";
import { and, FALSE } from "../terms/logic.ts";
import type { Bool } from "../terms/terms.ts";
import { encodeExpression } from "./expressions.ts";
import type { Checks } from "./numbers/checks.ts";
import type { Arrival, Slot } from "./paths.ts";
import { Paths } from "./paths.ts";
import type { Hold, Place } from "./places.ts";
import { encodeStatement } from "./statements.ts";
import type { Symbolic, SymbolicOf } from "./values.ts";
import { isEncodable, some, WIDENED_ARRAY } from "./values.ts";

/** The call that is being encoded. */
export interface Activation {
  readonly variables: Map<Variable, Place>;
  /** Those of its variables that no closure captures. They are dropped as it returns. */
  readonly slots: Slot[];
  returns: Arrival[];
  breaks: Arrival[];
  continues: Arrival[];
}

/** Where the values come from that a function does not compute itself. Each throws a `Halt` if it has none. */
export interface Environment {
  requireDeployed(contract: CompositeType, span: Span): void;
  field(contract: CompositeType, field: Member, span: Span): Slot;
  variable(variable: Variable, span: Span): Symbolic;
  /** Called before any part of a slot changes. Throws a `Halt` if that might change another slot too. */
  change(slot: Slot, span: Span): void;
}

export interface Limits {
  /** The most turns of a loop, calls of a function within itself, and elements of an array that is an input. */
  readonly unroll: number;
  /** By `performance.now()`. */
  readonly deadline: number;
}

/** Ends an encoding altogether. */
export class TooMuchWork extends Error {
  /** The time ran out. Otherwise the formula grew too large. */
  readonly isLate: boolean;

  constructor(isLate: boolean) {
    super(isLate ? "the timeout ran out before its formula was built" : "its loops and calls make too large a formula");
    this.isLate = isLate;
  }
}

/** The solver would take minutes just to read a larger formula. */
const MOST_STEPS = 400_000;

/** The state of turning one call into a formula. The rules recurse through it. */
export class Encoder {
  readonly paths = new Paths();
  readonly limits: Limits;
  readonly environment: Environment;
  /** The conditions under which an ordinary run might not follow the formula, each with the reason. */
  readonly inexact: { readonly when: Bool; readonly why: string }[] = [];
  /** The places that a method, a loop or an index is using. */
  readonly holds: Hold[] = [];
  /** The functions that are being inlined, outermost first. */
  readonly stack: ExpressionOf<"closure">[] = [];
  activation: Activation = { variables: new Map(), slots: [], returns: [], breaks: [], continues: [] };
  /** In a property, nothing is a refusal. */
  allowsRefusals = true;
  /** How many endings come before the function's own pre-conditions, which cannot prevent those. */
  endingsBeforeEntry = 0;
  /** Whether the function that the claim is about has any. */
  hasPostconditions = false;
  /** Called for each call but the one that the claim is about, just before its pre-conditions. */
  onInnerCall: ((closure: ExpressionOf<"closure">, values: readonly Symbolic[]) => void) | undefined;
  private steps = 0;

  constructor(limits: Limits, environment: Environment) {
    this.limits = limits;
    this.environment = environment;
  }

  expression(node: Expression): Symbolic {
    this.step();
    const value = this.paths.narrow(encodeExpression(this, node));
    this.requireEncodable(node);
    return value;
  }

  /** The node's value, as a place of type `to` holds it. */
  coerced(node: Expression, to: Type): Symbolic {
    return this.coerce(this.expression(node), node.type, to, node);
  }

  coerce(value: Symbolic, from: Type, to: Type, span: Span): Symbolic {
    if (!isEncodable(to)) this.giveUp(span, describeType(to));
    this.requireSameArrays(from, to, span);
    if (to.kind !== "optional") return value;
    return value.kind === "optional" ? { ...value, isUnwrapped: FALSE } : this.wrap(value, from);
  }

  /** The node's value, which the checker says is of this kind. */
  operand<Kind extends Symbolic["kind"]>(kind: Kind, node: Expression): SymbolicOf<Kind> {
    return this.expect(kind, this.expression(node), node);
  }

  expect<Kind extends Symbolic["kind"]>(kind: Kind, value: Symbolic, span: Span): SymbolicOf<Kind> {
    if (value.kind === kind) return value as SymbolicOf<Kind>;
    return this.giveUp(span, value.kind === "opaque" ? value.what : `this use of a value of the kind ${value.kind}`);
  }

  statements(nodes: readonly Statement[]): void {
    for (const node of nodes) {
      this.step();
      encodeStatement(this, node);
    }
  }

  declare(variable: Variable, value: Symbolic): Slot {
    const slot = this.paths.newSlot(value);
    if (!variable.captured) this.activation.slots.push(slot);
    this.activation.variables.set(variable, { slot, steps: [] });
    return slot;
  }

  abortIf(condition: Bool, span: Span, code: Code): void {
    this.paths.endIf(condition, { kind: "fault", span, what: code });
  }

  refuseIf(condition: Bool, span: Span, code: Code): void {
    this.paths.endIf(condition, { kind: this.allowsRefusals ? "refusal" : "fault", span, what: code });
  }

  cutOffIf(condition: Bool, span: Span, what: string): void {
    this.paths.endIf(condition, { kind: "cutoff", span, what });
  }

  giveUp(span: Span, what: string): never {
    return this.paths.end({ kind: "gap", span, what });
  }

  /** Turns a `Halt` into a gap. The checker and the interpreter throw one if they cannot work something out on demand. */
  orGiveUp<Found>(span: Span, find: () => Found): Found {
    try {
      return find();
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      return this.paths.end({ kind: "gap", span, what: thrown.problem.message, problem: thrown.problem });
    }
  }

  checksAt(span: Span): Checks {
    return {
      abortIf: (condition, code) => this.abortIf(condition, span, code),
      giveUpIf: (condition, what) => this.paths.endIf(condition, { kind: "gap", span, what }),
      noteInexact: (condition, why) => void this.inexact.push({ when: and(this.paths.reach, condition), why }),
    };
  }

  requireEncodable(node: Expression): void {
    if (!isEncodable(node.type)) this.giveUp(node, describeType(node.type));
  }

  /** A widened array keeps its own type, and checks against that whatever is put into it. */
  requireSameArrays(from: Type, to: Type, span: Span): void {
    const [source, target] = [withoutOptionals(from), withoutOptionals(to)];
    if (source.kind === "array" && !sameType(source, target)) this.giveUp(span, WIDENED_ARRAY);
  }

  step(): void {
    if (++this.steps > MOST_STEPS) throw new TooMuchWork(false);
    if (this.steps % 16 === 0 && performance.now() > this.limits.deadline) throw new TooMuchWork(true);
  }

  /** An opaque value of an optional type may be nil, so it must not be wrapped as one that is present. */
  private wrap(value: Symbolic, from: Type): Symbolic {
    return value.kind === "opaque" && from.kind === "optional" ? value : some(value);
  }
}

export function describeType(type: Type): string {
  return unknownIn(type) ? "a type that cadnum does not know" : `a value of the type ${quote(typeName(type))}`;
}

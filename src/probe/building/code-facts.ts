import { bodyOf } from "../../checker/declarations/bodies.ts";
import type { Expression, ExpressionOf, Variable } from "../../checker/tree.ts";
import { type Node, walk } from "../../checker/walk.ts";
import type { CompositeType, DeclaredType, Interface, Member } from "../../types/declared.ts";
import { withoutOptionals } from "../../types/types.ts";
import { unlessFaulty } from "../unless-faulty.ts";

export type Body = ExpressionOf<"closure">;

/** What a function may do. */
export type Trait =
  | "arithmetic"
  /** A conversion, a loop or a post-condition: all else in which a probe can find a fault. */
  | "other-fault"
  | "write"
  | "clock";

interface Facts {
  readonly traits: ReadonlySet<Trait>;
  readonly callees: () => readonly Body[];
  /** The `init`s that it calls. They write only to the new value, so they do not count for `write`. */
  readonly initializers: () => readonly Body[];
}

/** Tells from the code alone what functions may do, themselves or through those that they call. */
export class CodeFacts {
  private readonly conformersOf: (declared: Interface) => readonly CompositeType[];
  private readonly known = new Map<Body, Facts>();

  constructor(conformersOf: CodeFacts["conformersOf"]) {
    this.conformersOf = conformersOf;
  }

  does(body: Body, trait: Trait): boolean {
    return this.of(body).traits.has(trait);
  }

  may(bodies: readonly Body[], trait: Trait): boolean {
    const reached = new Set(bodies);
    for (const body of reached) {
      const { traits, callees, initializers } = this.of(body);
      if (traits.has(trait)) return true;
      for (const next of trait === "write" ? callees() : [...callees(), ...initializers()]) reached.add(next);
    }
    return false;
  }

  private of(body: Body): Facts {
    const known = this.known.get(body);
    if (known) return known;
    const traits = new Set<Trait>();
    const [members, functions, made] = [new Set<Member>(), new Set<Variable>(), new Set<CompositeType>()];
    // A message is worked out only once the call has failed.
    const silent = (conditions: Body["preconditions"]) =>
      conditions.map((each) => (each.kind === "test" ? { ...each, message: undefined } : each));
    walk(
      [{ ...body, preconditions: silent(body.preconditions), postconditions: silent(body.postconditions) }],
      (node) => {
        const trait = traitOf(node);
        if (trait) traits.add(trait);
        if (node.kind === "method") members.add(node.member);
        if (node.kind === "construction") made.add(node.composite);
        if (node.kind === "variable" && node.variable.define) functions.add(node.variable);
      },
    );
    let callees: readonly Body[] | undefined;
    const facts: Facts = {
      traits,
      callees: () =>
        (callees ??= [
          ...[...members].flatMap((member) => this.implementations(member)),
          ...[...functions].flatMap(bodyOfFunction),
        ]),
      initializers: () => [...made].flatMap((type) => bodiesOf(type, "init")),
    };
    this.known.set(body, facts);
    return facts;
  }

  private implementations({ owner, name }: Member): Body[] {
    if (owner.isBuiltIn) return [];
    return (owner.kind === "interface" ? [owner, ...this.conformersOf(owner)] : [owner]).flatMap((type) =>
      bodiesOf(type, name),
    );
  }
}

function traitOf(node: Node): Trait | undefined {
  switch (node.kind) {
    case "arithmetic":
      return "arithmetic";
    case "negate":
    case "conversion":
    case "while":
      return "other-fault";
    case "closure":
      return node.postconditions.length > 0 ? "other-fault" : undefined;
    case "assignment":
      return outlivesCall(node.target) ? "write" : undefined;
    case "swap":
      return outlivesCall(node.left) || outlivesCall(node.right) ? "write" : undefined;
    case "declaration":
      return node.replacement && outlivesCall(node.value) ? "write" : undefined;
    case "builtin":
      if (node.id === "global.getCurrentBlock") return "clock";
      if (isArithmeticBuiltin(node)) return "arithmetic";
      return node.use === "call" && !node.signature.view && node.receiver && outlivesCall(node.receiver)
        ? "write"
        : undefined;
    default:
      return undefined;
  }
}

export function isArithmeticBuiltin({ id }: ExpressionOf<"builtin">): boolean {
  return /^number\.(saturating|multiplyDivide|pow)/.test(id);
}

/** Whether a place lies outside the function's own variables. */
function outlivesCall(place: Expression): boolean {
  if (withoutOptionals(place.type).kind === "reference") return true;
  if (place.kind === "variable") return place.variable.role === "self" || place.variable.slot === undefined;
  if (place.kind === "force") return outlivesCall(place.operand);
  return place.kind === "field" || place.kind === "index" ? outlivesCall(place.receiver) : true;
}

/** A type's own body for a function, then those of its interfaces. One that has an error is left out. */
export function bodiesOf(type: DeclaredType, name: string): Body[] {
  if (type.isBuiltIn || type.category === "event" || type.category === "enum") return [];
  return [type, ...type.inherited].flatMap((each) =>
    name === "init" || each.members.has(name) ? (unlessFaulty(() => bodyOf(each, name)) ?? []) : [],
  );
}

export function bodyOfFunction({ define }: Variable): Body[] {
  const declaration = unlessFaulty(() => define?.());
  return declaration?.kind === "function" ? [declaration.value] : [];
}

import { declarationOf, initializerOf } from "../../checker/declarations/declaration.ts";
import type { Expression } from "../../checker/tree.ts";
import { walk } from "../../checker/walk.ts";
import { showNumber } from "../../numbers/exact.ts";
import { UFIX64 } from "../../numbers/table.ts";
import { type CompositeType, contractOf, type Member } from "../../types/declared.ts";
import { isSubtype } from "../../types/subtyping.ts";
import {
  ADDRESS,
  ANY_RESOURCE,
  ANY_STRUCT,
  BOOL,
  type FunctionType,
  HASHABLE_STRUCT,
  isResource,
  type ReferenceType,
  STRING,
  type Type,
  unknownIn,
  withoutOptionals,
} from "../../types/types.ts";
import { NIL, Tagged } from "../../values/values.ts";
import { type Domain, domainOf, isSmallEnough, type ListDomain, wholeType } from "../inputs/domain.ts";
import { unlessFaulty } from "../unless-faulty.ts";
import { type Catalogue, methodsOf, type Routine } from "./catalogue.ts";
import { bodiesOf } from "./code-facts.ts";
import { type Call, isAtHand, type Recipe } from "./recipes.ts";

/** How many calls may lie inside each other in the making of one value. */
const DEEPEST = 5;
const MOST_HOLDINGS = 6;
const USUAL_ENTRIES = 2;

/** How a value is wanted: to be given away, to be used where it lies, or only to have the probed method called on it. */
type Use = "value" | "place" | "receiver";

/** Finds the ways to come by a value of a type: only those that some sequence of calls could take. */
export class Domains {
  private readonly catalogue: Catalogue;
  private readonly made = new Map<CompositeType, Map<string, Domain | undefined>>();

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
  }

  /** `undefined` if there is none. */
  of(type: Type, depth = DEEPEST, use: Use = "value"): Domain | undefined {
    const plain = domainOf(type);
    if (plain || unknownIn(type)) return plain;
    switch (type.kind) {
      case "optional": {
        const inner = this.of(type.inner, depth);
        return inner
          ? { kind: "optional", inner }
          : { kind: "choice", isSample: true, options: [{ text: "nil", value: NIL }] };
      }
      case "array": {
        const element = isSmallEnough(type) ? this.of(type.element, depth) : undefined;
        return element && { kind: "array", type, element };
      }
      case "dictionary": {
        const entry = recipe({ kind: "entry" }, [this.of(type.key, depth), this.of(type.value, depth)]);
        return recipe({ kind: "dictionary", type }, [entry && { kind: "list", element: entry, usual: USUAL_ENTRIES }]);
      }
      case "reference":
        return this.reference(type, depth);
      case "capability":
        if (type.borrow?.kind !== "reference" || isAccount(type.borrow.target)) return undefined;
        return recipe({ kind: "capability", type: type.borrow }, [this.of(type.borrow.target, depth, "place")]);
      case "function": {
        const isPlain = [type.returns, ...type.parameters.map((each) => each.type)].every((each) => !isResource(each));
        return isPlain ? recipe({ kind: "closure", type }, [domainOf(type.returns)]) : undefined;
      }
      case "composite":
        return this.composite(type, depth, use);
      case "intersection": {
        const [first] = type.interfaces;
        return this.anyOf(
          (first ? this.catalogue.conformersOf(first) : []).filter((each) => isSubtype(each, type)),
          depth,
          use,
        );
      }
      case "simple":
        if (type === ANY_RESOURCE) return this.anyOf(this.catalogue.ownTypes().filter(isResource), depth, use);
        if (type === ANY_STRUCT || type === HASHABLE_STRUCT)
          return union([wholeType(UFIX64, true), this.of(STRING), domainOf(BOOL)]);
        return this.catalogue.samples.of(type);
      default:
        return undefined;
    }
  }

  receiver(types: readonly CompositeType[]): Domain | undefined {
    return this.anyOf(types, DEEPEST, "receiver");
  }

  /** The calls of a type's own public methods that may change it; `undefined` if it has none. */
  history(type: CompositeType, depth = DEEPEST): ListDomain | undefined {
    const mutators = methodsOf(type).flatMap((member) => {
      const { name, span, type: signature } = member;
      if (signature.kind !== "function" || signature.view || !isOpen(member)) return [];
      return this.catalogue.facts.may(bodiesOf(type, name), "write")
        ? [this.call({ kind: "mutator", name, span, signature }, depth)]
        : [];
    });
    const element = union(mutators);
    return element && { kind: "list", element, usual: depth === DEEPEST ? 2 : 0.5 };
  }

  private anyOf(types: readonly CompositeType[], depth: number, use: Use): Domain | undefined {
    const ordered = types.length > 1 ? this.catalogue.samples.inOrder(types) : types;
    return union(
      ordered.map((type) => this.composite(type, depth, use)),
      true,
    );
  }

  private reference(type: ReferenceType, depth: number): Domain | undefined {
    if (isAccount(type.target)) return recipe({ kind: "account", type }, [this.of(ADDRESS)]);
    return recipe({ kind: "reference", type }, [this.of(type.target, depth, "place")]);
  }

  private composite(type: CompositeType, depth: number, use: Use): Domain | undefined {
    if (depth <= 0 || type.isBuiltIn || (type.category !== "struct" && type.category !== "resource")) return undefined;
    const known = this.made.get(type) ?? new Map<string, Domain | undefined>();
    this.made.set(type, known);
    const key = `${depth} ${use}`;
    if (!known.has(key))
      known.set(
        key,
        unlessFaulty(() => this.compose(type, depth, use)),
      );
    return known.get(key);
  }

  private compose(type: CompositeType, depth: number, use: Use): Domain | undefined {
    const holdings = use === "value" ? [] : this.catalogue.holdingsOf(type).slice(-MOST_HOLDINGS);
    const held = (atHand: boolean) =>
      holdings.filter((each) => isAtHand(each) === atHand).map((holding) => recipe({ kind: "held", holding }, []));
    const origin = union([...held(true), ...this.makers(type, depth, holdings.length > 0)]);
    const history = (origin && this.history(type, depth)) ?? { kind: "list", element: NO_MUTATORS, usual: 0 };
    const used = recipe({ kind: "used", type, unit: this.catalogue.outsideUnitOf(type) }, [origin, history]);
    return union([used, ...(use === "receiver" ? held(false) : [])]);
  }

  /**
   * Anyone can call a struct's `init`. Only its contract can `create` a resource, so that comes from the functions that hand
   * one out. Its `init` stands in for the code that creates one and keeps it, unless the state already has the result.
   */
  private makers(type: CompositeType, depth: number, isInState: boolean): (Domain | undefined)[] {
    const init: Call = {
      kind: "construct",
      makes: type,
      name: "init",
      span: initializerOf(declarationOf(type))?.name ?? type.span,
      signature: type.constructorType,
    };
    const direct = type.category === "struct" || contractOf(type) === undefined ? this.call(init, depth) : undefined;
    if (direct) return [direct];
    const routines = this.catalogue
      .routinesAround(type)
      .map((routine) => ({ routine, sites: creationsIn(routine, type) }));
    const factories = routines.map(({ routine, sites }) => this.factory(routine, type, sites.length > 0, depth));
    const kept = routines.flatMap(({ routine, sites }) => (handsOut(routine, type, true) ? [] : [{ routine, sites }]));
    // A contract's `init` runs once, so what it has made is in the state.
    const sites = kept.flatMap(({ routine, sites }) =>
      routine.kind === "init" && routine.owner.category === "contract" && this.catalogue.holdingsOf(type).length > 0
        ? []
        : sites,
    );
    const isNeverMade = routines.every((each) => each.sites.length === 0);
    const standsIn = type.category === "resource" && (isNeverMade || (sites.length > 0 && !isInState));
    return [...factories, standsIn ? this.call(init, depth, [], sites) : undefined];
  }

  private factory(routine: Routine, makes: CompositeType, creates: boolean, depth: number): Domain | undefined {
    const signature = signatureOf(routine);
    if (signature === undefined || routine.kind === "init" || !handsOut(routine, makes, creates)) return undefined;
    if (routine.kind === "function") {
      const { variable } = routine;
      return this.call(
        { kind: "function", makes, variable, name: variable.name, span: variable.span, signature },
        depth,
      );
    }
    const {
      owner,
      member: { name, span },
    } = routine;
    if (owner.category === "contract")
      return this.call({ kind: "contract", makes, owner, name, span, signature }, depth);
    return this.call({ kind: "method", makes, name, span, signature }, depth, [
      this.composite(owner, depth - 1, "place"),
    ]);
  }

  /** A parameter to which all of `sites` give a literal takes only those. */
  private call(
    call: Call,
    depth: number,
    receiver: readonly (Domain | undefined)[] = [],
    sites: readonly (readonly Expression[])[] = [],
  ): Domain | undefined {
    const args = call.signature.parameters.map(
      ({ type }, index) =>
        literalsOnly(
          sites.map((site) => site[index]),
          type,
        ) ?? this.of(type, depth - 1),
    );
    return recipe(call, [...args, ...receiver]);
  }
}

/** For a list that stays empty. */
const NO_MUTATORS: Domain = { kind: "union", options: [], isRanked: false };

function recipe(made: Recipe, parts: readonly (Domain | undefined)[]): Domain | undefined {
  return parts.every((part) => part !== undefined) ? { kind: "recipe", recipe: made, parts } : undefined;
}

function union(all: readonly (Domain | undefined)[], isRanked = false): Domain | undefined {
  const options = all.filter((option) => option !== undefined);
  return options.length > 1 ? { kind: "union", options, isRanked } : options[0];
}

function isAccount(type: Type): boolean {
  return type.kind === "composite" && type.isInPrelude && type.qualifiedName === "Account";
}

/** Whether the owner of a value can call it. */
function isOpen({ access }: Member): boolean {
  return access.level === "all" || access.level === "entitled";
}

function signatureOf(routine: Routine): FunctionType | undefined {
  const type =
    routine.kind === "init" ? undefined : routine.kind === "function" ? routine.variable.type : routine.member.type;
  return type?.kind === "function" ? type : undefined;
}

/** A function whose result has a wider type is taken to give one only if it `creates` one itself. */
function handsOut(routine: Routine, type: CompositeType, creates: boolean): boolean {
  const signature = signatureOf(routine);
  if (signature === undefined || (routine.kind === "member" && !isOpen(routine.member))) return false;
  const returns = withoutOptionals(signature.returns);
  return returns === type || (creates && isSubtype(type, returns));
}

/** The arguments of each `create` of a type. */
function creationsIn({ bodies }: Routine, type: CompositeType): (readonly Expression[])[] {
  const sites: (readonly Expression[])[] = [];
  walk(bodies, (node) => {
    if (node.kind === "construction" && node.composite === type) sites.push(node.arguments);
  });
  return sites;
}

function literalsOnly(given: readonly (Expression | undefined)[], type: Type): Domain | undefined {
  if (given.length === 0 || type.kind !== "number") return undefined;
  const values = given.map((each) => (each?.kind === "literal" ? each.value : undefined));
  if (!values.every((value) => value !== undefined)) return undefined;
  const options = [...new Set(values)].map((value) => ({
    text: showNumber(type, value),
    value: new Tagged(type, value),
  }));
  return { kind: "choice", isSample: true, options };
}

import type { Declared } from "./declared.ts";
import type { UnknownType } from "./types.ts";

export interface Entitlement extends Declared {
  readonly kind: "entitlement";
}

/** Says which entitlements a field comes out with, for those of the reference that it is read through. */
export interface Mapping extends Declared {
  readonly kind: "mapping";
  readonly rules: MappingRules;
}

/** A mapping's own rules, and those of all that it includes. */
export interface MappingRules {
  readonly pairs: readonly (readonly [from: Entitlement, to: Entitlement])[];
  /** Each entitlement also gives itself. */
  readonly includesIdentity: boolean;
  /** Set if a rule names something unknown. */
  readonly unknown: UnknownType | undefined;
}

/** What a reference has, or what a member asks of one: all of these entitlements, or with `anyOf` one of them. */
export interface Authorization {
  readonly anyOf: boolean;
  readonly entitlements: readonly Entitlement[];
}

export const UNAUTHORIZED: Authorization = { anyOf: false, entitlements: [] };

function builtinEntitlement(name: string): Entitlement {
  return { kind: "entitlement", name, qualifiedName: name, address: undefined };
}

export const MUTATE = builtinEntitlement("Mutate");
export const INSERT = builtinEntitlement("Insert");
export const REMOVE = builtinEntitlement("Remove");

export const IDENTITY: Mapping = {
  ...builtinEntitlement("Identity"),
  kind: "mapping",
  rules: { pairs: [], includesIdentity: true, unknown: undefined },
};

export function allOf(entitlements: Iterable<Entitlement>): Authorization {
  return { anyOf: false, entitlements: [...new Set(entitlements)] };
}

export function anyOf(entitlements: Iterable<Entitlement>): Authorization {
  return { anyOf: true, entitlements: [...new Set(entitlements)] };
}

/** Whether a reference that has `held` is sure to meet `wanted`. */
export function grants(held: Authorization, wanted: Authorization): boolean {
  if (wanted.entitlements.length === 0) return true;
  const meets = (has: (entitlement: Entitlement) => boolean): boolean =>
    wanted.anyOf ? wanted.entitlements.some(has) : wanted.entitlements.every(has);
  return held.anyOf
    ? held.entitlements.every((only) => meets((entitlement) => entitlement === only))
    : meets((entitlement) => held.entitlements.includes(entitlement));
}

export function sameAuthorization(a: Authorization, b: Authorization): boolean {
  return a === b || (a.anyOf === b.anyOf && grants(a, b) && grants(b, a));
}

function shared(a: Authorization, b: Authorization): Entitlement[] {
  return a.entitlements.filter((entitlement) => b.entitlements.includes(entitlement));
}

/** What is left of a reference's entitlements when it is reached through another reference. */
export function narrowed(inner: Authorization, outer: Authorization): Authorization {
  if (!inner.anyOf && !outer.anyOf) return allOf(shared(outer, inner));
  const [choice, certain] = inner.anyOf ? [inner, outer] : [outer, inner];
  return !certain.anyOf && shared(choice, certain).length === choice.entitlements.length ? choice : UNAUTHORIZED;
}

/** What Cadence infers for a mix of references with these two. */
export function commonAuthorization(a: Authorization, b: Authorization): Authorization {
  if (a.entitlements.length === 0 || b.entitlements.length === 0) return UNAUTHORIZED;
  if (!a.anyOf && !b.anyOf && shared(a, b).length > 0) return allOf(shared(a, b));
  if (a.anyOf === b.anyOf) return anyOf([...a.entitlements, ...b.entitlements]);
  const [choice, certain] = a.anyOf ? [a, b] : [b, a];
  return grants(certain, choice) ? choice : anyOf([...certain.entitlements, ...choice.entitlements]);
}

/** `undefined` where one of a choice of entitlements gives several, which no type can say. */
export function mapped({ rules }: Mapping, held: Authorization): Authorization | undefined {
  const images = held.entitlements.map((entitlement) => {
    const given = rules.pairs.flatMap(([from, to]) => (from === entitlement ? [to] : []));
    return [...new Set(rules.includesIdentity ? [...given, entitlement] : given)];
  });
  if (held.anyOf && images.some((image) => image.length > 1)) return undefined;
  const entitlements = images.flat();
  return entitlements.length === 0 ? UNAUTHORIZED : (held.anyOf ? anyOf : allOf)(entitlements);
}

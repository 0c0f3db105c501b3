import { type Authorization, grants } from "../types/authorization.ts";
import { authorizationText, mention } from "../types/names.ts";
import { isSubtype } from "../types/subtyping.ts";
import { isResource, type ReferenceType, type Type, withoutOptionals } from "../types/types.ts";

// Why one type is or is not a subtype of another, where there is more to say than for two numbers.

/** What an upcast rests on, or gives up. `sub` is a subtype of `type`. */
export function whySubtype(sub: Type, type: Type): string | undefined {
  const [from, to] = [withoutOptionals(sub), withoutOptionals(type)];
  if (from.kind === "reference") {
    const lost = entitlementsLost(from, to);
    const ofTarget = to.kind === "reference" ? whySubtype(from.target, to.target) : undefined;
    return joined(ofTarget, lost) || undefined;
  }
  if (from.kind !== "composite" || to.kind !== "intersection") return undefined;
  const names = to.interfaces.map(({ qualifiedName }) => qualifiedName).join(" and ");
  return `${mention(from)} conforms to ${names}, and its other members are hidden until a downcast.`;
}

function entitlementsLost({ authorization }: ReferenceType, to: Type): string | undefined {
  const kept = to.kind === "reference" ? to.authorization.entitlements : [];
  const lost = authorization.entitlements.filter((each) => !kept.includes(each));
  if (lost.length === 0) return undefined;
  const them = lost.length > 1 ? "them" : "it";
  return `The reference gives up ${listed({ ...authorization, entitlements: lost })}, and no later cast gets ${them} back.`;
}

/** The rule that keeps a `sub` from being a `type`. */
export function whyNotSubtype(sub: Type, type: Type): string | undefined {
  const [from, to] = [withoutOptionals(sub), withoutOptionals(type)];
  if (from.kind === "reference" && to.kind === "reference") {
    if (!grants(from.authorization, to.authorization)) return entitlementsLacked(from.authorization, to.authorization);
    return isSubtype(to.target, from.target) ? undefined : whyNotSubtype(from.target, to.target);
  }
  if (isSubtype(to, from)) return undefined;
  if (from.kind === "reference") return "A reference is not the value that it points to.";
  if (to.kind === "reference") return "No cast makes a reference of a value: only `&` does.";
  if (isResource(from) !== isResource(to))
    return "No cast turns a resource into anything else, or the other way round.";
  if (from.kind !== "composite") return undefined;
  if (to.kind === "composite") return "Two declared types are unrelated, however alike their fields are.";
  const lacking = to.kind === "intersection" ? to.interfaces.find((each) => !from.inherited.has(each)) : undefined;
  return lacking && `${mention(from)} does not conform to ${lacking.qualifiedName}.`;
}

function entitlementsLacked(held: Authorization, wanted: Authorization): string {
  const lacked = held.anyOf
    ? wanted.entitlements
    : wanted.entitlements.filter((each) => !held.entitlements.includes(each));
  const lacks = held.anyOf ? "is not sure to have" : "lacks";
  return `A cast can drop an entitlement but never add one, and this reference ${lacks} ${listed({ ...wanted, entitlements: lacked })}.`;
}

function listed(authorization: Authorization): string {
  return `\`${authorizationText(authorization)}\``;
}

/** Sentences, of which some may be missing, as one text. */
export function joined(...sentences: (string | undefined)[]): string {
  return sentences.filter((each) => each !== undefined).join(" ");
}

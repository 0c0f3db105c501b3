import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import {
  type Authorization,
  type Entitlement,
  type Mapping,
  type MappingRules,
  mapped,
  UNAUTHORIZED,
} from "../../types/authorization.ts";
import type { Declared } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { ANY_STRUCT, type ReferenceType, type Type, type UnknownType, withoutOptionals } from "../../types/types.ts";
import type { Context, Surroundings } from "../context.ts";
import { OnDemand } from "../on-demand.ts";
import { notA } from "./access.ts";
import { checkNamedBefore } from "./order.ts";
import { resolveTypeName } from "./type-names.ts";

export class DeclaredMapping implements Mapping {
  readonly kind = "mapping";
  readonly name: string;
  readonly qualifiedName: string;
  readonly address: bigint | undefined;
  readonly resolution: OnDemand<MappingRules>;

  constructor({ name, qualifiedName, address }: Declared, syntax: ast.MappingDeclaration, around: Surroundings) {
    this.name = name;
    this.qualifiedName = qualifiedName;
    this.address = address;
    this.resolution = new OnDemand(around, (context) => resolveRules(context, syntax));
  }

  get rules(): MappingRules {
    return this.resolution.value;
  }
}

function resolveRules(context: Context, syntax: ast.MappingDeclaration): MappingRules {
  const pairs: (readonly [Entitlement, Entitlement])[] = [];
  const included = new Set<Mapping>();
  let unknown: UnknownType | undefined;
  const entitlement = (name: ast.NamedType): Entitlement | undefined => {
    const found = resolveTypeName(context, name);
    if (found.kind === "entitlement") {
      checkNamedBefore(context, syntax, name);
      return found;
    }
    unknown = found.kind === "unknown" ? found : notA(context, name, "an entitlement");
    return undefined;
  };
  const include = (name: ast.NamedType): void => {
    const found = resolveTypeName(context, name);
    const refuse = (fault: string): UnknownType =>
      context.unknown({ code: "invalid-declaration", span: name, message: `${quote(context.text(name))} ${fault}` });
    if (found.kind !== "mapping")
      unknown = found.kind === "unknown" ? found : notA(context, name, "an entitlement mapping");
    else if (included.has(found)) unknown = refuse("is included twice");
    else if (found instanceof DeclaredMapping && found.resolution.isPending) unknown = refuse("includes itself");
    else included.add(found);
  };
  for (const rule of syntax.rules) {
    if (rule.to === undefined) include(rule.from);
    else {
      const [from, to] = [entitlement(rule.from), entitlement(rule.to)];
      if (from && to) pairs.push([from, to]);
    }
  }
  const others = Array.from(included, ({ rules }) => rules);
  return {
    pairs: [...new Set([...pairs, ...others.flatMap((rules) => rules.pairs)])],
    includesIdentity: others.some((rules) => rules.includesIdentity),
    unknown: unknown ?? others.find((rules) => rules.unknown)?.unknown,
  };
}

export function refuseMapping(context: Context, access: ast.Access | undefined): void {
  if (access?.level === "mapped")
    context.report({ code: "invalid-declaration", span: access, message: "only a field can have a mapping" });
}

export function checkMappedField(context: Context, access: Span, type: Type): void {
  const inner = withoutOptionals(type);
  if (inner.kind !== "reference" && inner !== ANY_STRUCT) return;
  context.report({
    code: "invalid-declaration",
    span: access,
    message: `a field with a mapping cannot hold a reference, as ${mentionOne(type)} ${inner === ANY_STRUCT ? "may" : "does"}`,
  });
}

/** What a field with this mapping comes out with. */
export function authorizationThrough(
  context: Context,
  mapping: Mapping,
  via: ReferenceType,
  span: Span,
): Authorization {
  const granted = mapped(mapping, via.authorization);
  if (granted) return granted;
  context.report({
    code: "access-denied",
    span,
    message: `no type can say what ${quote(mapping.qualifiedName)} gives to ${mentionOne(via)}`,
    notes: ["The reference has one of several entitlements, and the mapping turns one of those into several."],
  });
  return UNAUTHORIZED;
}

import { MAX_OPTIONAL_DEPTH, MAX_TYPE_LENGTH } from "../../diagnostics/limits.ts";
import { unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { UNAUTHORIZED } from "../../types/authorization.ts";
import type { Category, Interface } from "../../types/declared.ts";
import { mention } from "../../types/names.ts";
import { isSubtype } from "../../types/subtyping.ts";
import {
  arrayOf,
  capabilityOf,
  dictionaryOf,
  HASHABLE_STRUCT,
  isResource,
  NEVER,
  optional,
  optionalDepth,
  referenceTo,
  type Type,
  type UnknownType,
  VOID,
} from "../../types/types.ts";
import type { Context } from "../context.ts";
import { type Advice, suggest } from "../messages/advice.ts";
import { isCopied } from "../resources/moves.ts";
import { resolveAuthorization } from "./access.ts";
import type { InterfaceList } from "./declaration.ts";
import { checkIntersection } from "./intersections.ts";
import { resolveTypeName } from "./type-names.ts";

const LARGEST_ARRAY_SIZE = 2n ** 63n - 1n;

/** The type that an annotation names. A part of it that is faulty is unknown, and has been reported. */
export function resolveAnnotation(context: Context, annotation: ast.TypeAnnotation): Type {
  const type = refuseLongType(context, annotation) ?? resolveType(context, annotation.type);
  if (!context.inReferenceType && (annotation.resource ? isCopied(type) : isResource(type))) {
    const text = context.text(annotation).replace(/^@\s*/, "");
    context.report({
      code: "resource-misuse",
      span: annotation,
      message: annotation.resource
        ? `${mention(type)} is not a resource, so it takes no \`@\``
        : `${mention(type)} is a resource, so it needs \`@\``,
      ...suggest(annotation, annotation.resource ? text : `@${text}`, (code) => `write ${code}`),
    });
  }
  return type;
}

/** Every comparison of types takes as long as they are large. */
export function refuseLongType(context: Context, span: Span): UnknownType | undefined {
  return span.end - span.start > MAX_TYPE_LENGTH ? context.limit("type-size", span) : undefined;
}

export function resolveType(context: Context, syntax: ast.TypeSyntax): Type {
  switch (syntax.kind) {
    case "named": {
      const type = resolveTypeName(context, syntax);
      if (type.kind === "entitlement")
        return reject(context, syntax, `the entitlement ${quote(type.name)} is not a type`, {
          help: `it belongs in \`access(…)\`, or in a reference's type: ${quote(`auth(${context.text(syntax)}) &T`)}`,
        });
      if (type.kind === "mapping")
        return reject(context, syntax, `the mapping ${quote(type.name)} is not a type`, {
          help: `it belongs before a field: ${quote(`access(mapping ${context.text(syntax)})`)}`,
        });
      if (type.kind === "composite" && type.category === "attachment" && !context.inReferenceType)
        return reject(context, syntax, `the attachment ${quote(type.name)} exists only on its base`, {
          help: `use a reference to it: ${quote(`&${context.text(syntax)}`)}`,
        });
      if (type.kind !== "interface") return type;
      const advice = suggest(syntax, `{${context.text(syntax)}}`, (code) => `write ${code}`);
      return reject(context, syntax, `the interface ${quote(type.name)} is not a type by itself`, advice);
    }
    case "optional": {
      const inner = resolveType(context, syntax.inner);
      return optionalDepth(inner) === MAX_OPTIONAL_DEPTH ? context.limit("nesting", syntax) : optional(inner);
    }
    case "array": {
      const element = resolveType(context, syntax.element);
      const { size } = syntax;
      if (size && (size.base !== 10 || size.digits > LARGEST_ARRAY_SIZE))
        return reject(context, size, "an array's size must be a decimal number that fits in Int64");
      return arrayOf(element, size?.digits);
    }
    case "dictionary": {
      const key = requireKey(context, resolveType(context, syntax.key), syntax.key);
      return dictionaryOf(key, resolveType(context, syntax.value));
    }
    case "reference":
      return resolveReference(context, syntax);
    case "function": {
      const parameters = syntax.parameters.map((each) => ({
        label: undefined,
        name: undefined,
        type: resolveAnnotation(context, each),
      }));
      const returns = syntax.returns ? resolveAnnotation(context, syntax.returns) : VOID;
      return { kind: "function", view: syntax.view, parameters, required: parameters.length, returns };
    }
    case "intersection": {
      if (syntax.interfaces.length === 0)
        return reject(context, syntax, "an intersection type needs at least one interface");
      const { interfaces, unknown } = resolveInterfaces(context, syntax.interfaces, undefined);
      return unknown ?? checkIntersection(context, interfaces, syntax);
    }
    case "instantiated":
      return resolveInstantiation(context, syntax);
  }
}

/** The type itself, if a dictionary's keys may have it. */
export function requireKey(context: Context, type: Type, span: Span): Type {
  if (type.kind === "unknown" || isSubtype(type, HASHABLE_STRUCT)) return type;
  return reject(context, span, `${mention(type)} cannot be a dictionary's key`, {
    help: "a key is a number, Bool, String, Character, Address, path, Type or enum; for a mix of enums, write `HashableStruct`",
  });
}

function resolveReference(context: Context, syntax: ast.ReferenceType): Type {
  const { authorization: written } = syntax;
  const authorization = written ? resolveAuthorization(context, written) : UNAUTHORIZED;
  const { inReferenceType } = context;
  context.inReferenceType = true;
  const target = resolveType(context, syntax.target);
  context.inReferenceType = inReferenceType;
  if (target.kind === "optional")
    return reject(context, syntax, "there are no references to optionals", {
      help: "write an optional reference, `&T?`",
    });
  if (target.kind === "unknown") return target;
  return "cause" in authorization ? authorization : referenceTo(target, authorization);
}

function resolveInstantiation(context: Context, syntax: ast.InstantiatedType): Type {
  const generic = context.text(syntax.generic) === "InclusiveRange" ? undefined : resolveType(context, syntax.generic);
  const [element, ...extra] = syntax.arguments.map((argument) => resolveAnnotation(context, argument));
  if (generic?.kind === "unknown") return generic;
  if (generic?.kind === "capability") {
    const isReference = element?.kind === "reference" || element?.kind === "unknown" || element === NEVER;
    if (isReference && extra.length === 0) return capabilityOf(element);
    return reject(context, syntax, "Capability takes one reference type, as in `Capability<&Vault>`");
  }
  if (generic) return reject(context, syntax, `${mention(generic)} takes no type arguments`);
  if (element?.kind === "number" && element.places === 0 && extra.length === 0) return { kind: "range", element };
  if (element === NEVER) return context.unknown(unsupported("ranges of Never", syntax));
  if (element?.kind === "unknown") return element;
  return reject(context, syntax, "InclusiveRange takes one concrete integer type");
}

/** All must be of one category. `category` says which, if that is known. */
export function resolveInterfaces(
  context: Context,
  names: readonly ast.NamedType[],
  category: Category | undefined,
): InterfaceList {
  const interfaces = new Set<Interface>();
  let wanted = category;
  let unknown: UnknownType | undefined;
  for (const name of names) {
    const found = resolveTypeName(context, name);
    const refuse = (fault: string): UnknownType => reject(context, name, `${quote(context.text(name))} ${fault}`);
    let fault: UnknownType | undefined;
    if (found.kind === "unknown") fault = found;
    else if (found.kind !== "interface") fault = refuse("is not an interface");
    else if (found.category !== (wanted ?? found.category)) fault = refuse(`is not a ${wanted} interface`);
    else if (interfaces.has(found)) fault = refuse("is listed twice");
    else {
      interfaces.add(found);
      wanted = found.category;
    }
    unknown ??= fault;
  }
  return { interfaces: [...interfaces], unknown };
}

function reject(context: Context, span: Span, message: string, advice?: Advice): UnknownType {
  return context.unknown({ code: "type-mismatch", span, message, ...advice });
}

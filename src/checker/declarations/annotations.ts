import { MAX_INHERITED_INTERFACES, MAX_OPTIONAL_DEPTH, MAX_TYPE_LENGTH } from "../../diagnostics/limits.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { mention } from "../../types/names.ts";
import {
  arrayOf,
  INVALID,
  type Interface,
  isResource,
  NEVER,
  optional,
  optionalDepth,
  type Type,
  VOID,
  withInherited,
} from "../../types/types.ts";
import { UNSUPPORTED_TYPES } from "../builtins/chain.ts";
import type { Context } from "../context.ts";
import { type Advice, suggest } from "../messages/advice.ts";
import { habitualType } from "../messages/habits.ts";
import { respell } from "../messages/spelling.ts";
import { featureOf } from "../outside.ts";

const LARGEST_ARRAY_SIZE = 2n ** 63n - 1n;

/** The type that an annotation names. One with any faulty part is `INVALID` as a whole. */
export function resolveAnnotation(context: Context, annotation: ast.TypeAnnotation): Type {
  if (refuseLongType(context, annotation)) return INVALID;
  const type = resolveType(context, annotation.type);
  if (type !== INVALID && isResource(type) !== annotation.resource) {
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

/** Every comparison of types takes as long as they are large. Says whether it refused. */
export function refuseLongType(context: Context, span: Span): boolean {
  const isLong = span.end - span.start > MAX_TYPE_LENGTH;
  if (isLong) context.unsupported(`types and signatures of more than ${MAX_TYPE_LENGTH} characters`, span);
  return isLong;
}

function resolveType(context: Context, syntax: ast.TypeSyntax): Type {
  switch (syntax.kind) {
    case "named": {
      const type = resolveName(context, syntax);
      if (type.kind !== "interface") return type;
      const advice = suggest(syntax, `{${type.name}}`, (code) => `write ${code}`);
      return reject(context, syntax, `the interface ${quote(type.name)} is not a type by itself`, advice);
    }
    case "optional": {
      const inner = resolveType(context, syntax.inner);
      if (optionalDepth(inner) === MAX_OPTIONAL_DEPTH)
        return context.unsupported(`optionals nested more than ${MAX_OPTIONAL_DEPTH} deep`, syntax).type;
      return inner === INVALID ? INVALID : optional(inner);
    }
    case "array":
      return resolveArray(context, syntax);
    case "function": {
      const parameters = syntax.parameters.map((each) => ({
        label: undefined,
        name: undefined,
        type: resolveAnnotation(context, each),
      }));
      const returns = syntax.returns ? resolveAnnotation(context, syntax.returns) : VOID;
      if (returns === INVALID || parameters.some(({ type }) => type === INVALID)) return INVALID;
      return { kind: "function", view: syntax.view, parameters, required: parameters.length, returns };
    }
    case "intersection": {
      if (syntax.interfaces.length === 0)
        return reject(context, syntax, "an intersection type needs at least one interface");
      const interfaces = resolveInterfaces(context, syntax.interfaces, undefined);
      refuseManyInterfaces(context, withInherited(interfaces), syntax);
      return interfaces.length < syntax.interfaces.length ? INVALID : { kind: "intersection", interfaces };
    }
    case "instantiated":
      return resolveInstantiation(context, syntax);
    case "dictionary":
    case "reference":
      return context.unsupported(featureOf(syntax) ?? "", syntax).type;
  }
}

function resolveArray(context: Context, syntax: ast.ArrayType): Type {
  const element = resolveType(context, syntax.element);
  const { size } = syntax;
  if (size && (size.base !== 10 || size.digits > LARGEST_ARRAY_SIZE)) {
    return reject(context, size, "an array's size must be a decimal number that fits in Int64");
  }
  if (isResource(element)) return context.unsupported("arrays of resources", syntax).type;
  return element === INVALID ? INVALID : arrayOf(element, size?.digits);
}

function resolveInstantiation(context: Context, syntax: ast.InstantiatedType): Type {
  const [element, ...extra] = syntax.arguments.map((argument) => resolveAnnotation(context, argument));
  if (context.text(syntax.generic) !== "InclusiveRange") {
    const generic = resolveType(context, syntax.generic);
    return generic === INVALID ? INVALID : reject(context, syntax, `${mention(generic)} takes no type arguments`);
  }
  if (element?.kind === "number" && element.places === 0 && extra.length === 0) return { kind: "range", element };
  if (element === NEVER) return context.unsupported("ranges of Never", syntax).type;
  return element === INVALID ? INVALID : reject(context, syntax, "InclusiveRange takes one concrete integer type");
}

function resolveName(context: Context, { name, nested }: ast.NamedType): Type | Interface {
  context.uses.add(name.text);
  const feature = UNSUPPORTED_TYPES.get(name.text);
  if (feature) return context.unsupported(feature, name).type;
  if (name.text === "InclusiveRange") {
    return context.fail({
      code: "cannot-infer",
      span: name,
      message: "InclusiveRange needs its element type, as in `InclusiveRange<Int>`",
    }).type;
  }
  const type = context.top.types.find(name.text);
  const [inner] = nested;
  if (type && !inner) return type;
  const problem: Problem =
    inner && type
      ? { code: "not-declared", span: inner, message: `${quote(name.text)} has no nested types` }
      : {
          code: "not-declared",
          span: name,
          message: `there is no type ${quote(name.text)}`,
          ...unknownTypeAdvice(context, name),
        };
  return context.fail(problem).type;
}

function unknownTypeAdvice(context: Context, name: ast.Name): Advice | undefined {
  if (/^(float|double|decimal)\d*$/i.test(name.text))
    return { help: "Cadence has fixed-point numbers only, such as UFix64 and Fix64" };
  return respell(context, name, context.top.types.names(), habitualType(name.text));
}

/** The valid ones among a list of interfaces. All must be for resources, or all for structs; `resource` says which, if known. */
export function resolveInterfaces(
  context: Context,
  names: readonly ast.NamedType[],
  resource: boolean | undefined,
): Interface[] {
  const interfaces = new Set<Interface>();
  let forResources = resource;
  for (const name of names) {
    const found = resolveName(context, name);
    if (found.kind !== "interface") {
      if (found !== INVALID) reject(context, name, `${mention(found)} is not an interface`);
      continue;
    }
    forResources ??= found.resource;
    if (found.resource !== forResources)
      reject(context, name, `${quote(found.name)} is not a ${forResources ? "resource" : "struct"} interface`);
    else if (interfaces.has(found)) reject(context, name, `${quote(found.name)} is listed twice`);
    else interfaces.add(found);
  }
  return [...interfaces];
}

export function refuseManyInterfaces(context: Context, inherited: ReadonlySet<Interface>, span: Span): void {
  if (inherited.size > MAX_INHERITED_INTERFACES)
    context.unsupported(`types with more than ${MAX_INHERITED_INTERFACES} interfaces`, span);
}

function reject(context: Context, span: Span, message: string, advice?: Advice): Type {
  return context.fail({ code: "type-mismatch", span, message, ...advice }).type;
}

import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { DeclaredType } from "../../types/declared.ts";
import { typeName } from "../../types/names.ts";
import type { Generic } from "../../types/signatures.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { ANY, type FunctionType, NEVER, partsOf, STORABLE, type Type } from "../../types/types.ts";
import type { TypeScope } from "../bindings.ts";
import { Context, type Surroundings } from "../context.ts";
import { Scope } from "../scope.ts";
import { resolveAnnotation } from "./annotations.ts";
import { declarationOf, initializerOf } from "./declaration.ts";
import { signatureOf } from "./signatures.ts";

// A built-in module's functions that have no body, and the structs that only the chain can make.

/** A built-in struct with no `init` stands for something on the chain, from which its fields are read. */
export function hasNativeFields(type: DeclaredType): boolean {
  const isStruct = type.isBuiltIn && type.kind === "composite" && type.category === "struct";
  return isStruct && initializerOf(declarationOf(type)) === undefined;
}

export function hasConstructor(type: DeclaredType): boolean {
  return !type.isBuiltIn || (!hasNativeFields(type) && initializerOf(declarationOf(type))?.access?.level !== "self");
}

/** The signature of a native function. A generic one is resolved again for each type argument. */
export function nativeSignature(context: Context, node: ast.FunctionExpression): FunctionType | Generic {
  const typeParameter = node.native?.typeParameter;
  if (typeParameter === undefined) return signatureOf(context, node);
  const { sources, top, scope, types, container } = context;
  // The `@` that a resource would need is missing from these annotations, so what they report is dropped.
  const naming = (name: string, type: Type): Context => {
    const inner: TypeScope = new Scope(types);
    inner.set(name, type);
    const around: Surroundings = { sources, top, scope, types: inner, container };
    return new Context(sources, top, around);
  };
  const bounds = naming(ANY.name, ANY);
  bounds.types.set(STORABLE.name, STORABLE);
  const bound = resolveAnnotation(bounds, typeParameter.bound);
  const signatureFor = (argument: Type): FunctionType => signatureOf(naming(typeParameter.name.text, argument), node);
  const marker = { ...bound };
  const path = pathTo(marker, signatureFor(marker).parameters[0]?.type);
  return {
    kind: "generic",
    wants: describe(bound),
    instantiate: (argument) => (meetsBound(argument, bound) ? signatureFor(argument) : undefined),
    ...(path && { infer: (first) => path.reduce<Type | undefined>((type, at) => type && partsOf(type)[at], first) }),
  };
}

/** A number's type must be a concrete one. */
function meetsBound(argument: Type, bound: Type): boolean {
  return isSubtype(argument, bound) && (bound.kind !== "supertype" || argument.kind === "number");
}

function describe(bound: Type): string {
  if (bound === STORABLE) return "a type that can be stored";
  if (bound.kind === "reference")
    return bound.target === ANY ? "a reference" : `a reference to ${typeName(bound.target)}`;
  return bound.kind === "supertype" ? `a concrete ${bound.name} type` : `a subtype of ${quote(typeName(bound))}`;
}

/** The way down through `partsOf` to where a type mentions another. */
function pathTo(wanted: Type, type: Type = NEVER): number[] | undefined {
  if (type === wanted) return [];
  for (const [index, part] of partsOf(type).entries()) {
    const rest = pathTo(wanted, part);
    if (rest) return [index, ...rest];
  }
  return undefined;
}

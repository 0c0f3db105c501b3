import type * as ast from "../../parser/ast.ts";
import type { CompositeType, Declared, NamedType } from "../../types/declared.ts";
import type { Binding } from "../bindings.ts";
import type { Context, Surroundings } from "../context.ts";
import { declare, declareType } from "../names.ts";
import { refuseLongType } from "./annotations.ts";
import type { DeclaredSyntax } from "./declaration.ts";
import { type Declaration, membersOf } from "./declaration.ts";
import { newDeclaration } from "./declared-types.ts";
import { DeclaredMapping } from "./mappings.ts";
import { hasConstructor } from "./natives.ts";
import { namingRank } from "./order.ts";

export function declaresType(node: ast.Statement | ast.MemberDeclaration): node is DeclaredSyntax {
  return node.kind === "type" || node.kind === "event" || node.kind === "entitlement" || node.kind === "mapping";
}

/** The type declarations among these, in Cadence's order. That decides whether a nested name may hide another. */
function inNamingOrder(nodes: readonly (ast.Statement | ast.MemberDeclaration)[]): DeclaredSyntax[] {
  return nodes.filter(declaresType).sort((a, b) => namingRank(a) - namingRank(b));
}

/** Names a file's types, and those nested in them. Nothing else about them is resolved. Returns its contracts. */
export function declareTypes(context: Context, nodes: readonly ast.Statement[]): CompositeType[] {
  const { sources, top } = context;
  const around: Surroundings = { sources, top, scope: top.inner, types: top.types, container: undefined };
  const contracts: CompositeType[] = [];
  for (const node of inNamingOrder(nodes)) {
    if (!top.hoistedTypes.has(node)) {
      const { declaration, value } = nameType(context, node, around);
      top.hoistedTypes.set(node, declaration);
      if (value) declare(context, top.outer, value, node.name);
    }
    const declaration = top.hoistedTypes.get(node);
    if (declaration?.kind === "composite" && declaration.category === "contract") contracts.push(declaration);
  }
  return contracts;
}

interface Named {
  readonly type: NamedType;
  readonly declaration?: Declaration;
  /** What its name stands for in an expression. */
  readonly value?: Binding | undefined;
}

function nameType(context: Context, node: DeclaredSyntax, around: Surroundings): Named {
  refuseLongType(context, node.name);
  const named = newType(node, around);
  const { rebind } = context;
  // Inside a type there is no earlier input to replace.
  context.rebind &&= around.container === undefined;
  // `Account.Storage` must not hide the entitlement `Storage`.
  const isFree = !around.container?.isInPrelude && declareType(context, around.types, node.name, named.type);
  context.rebind = rebind;
  if (named.declaration) nameNestedTypes(context, named.declaration);
  return isFree ? named : { ...named, value: undefined };
}

function newType(node: DeclaredSyntax, around: Surroundings): Named {
  const name = node.name.text;
  const { container, top } = around;
  const isContract = node.kind === "type" && node.category === "contract";
  const names: Declared = {
    name,
    qualifiedName: container ? `${container.qualifiedName}.${name}` : name,
    address: container
      ? container.address
      : isContract && !top.importer.isPrelude
        ? top.importer.addressOf(name)
        : undefined,
  };
  if (node.kind === "entitlement") return { type: { kind: "entitlement", ...names } };
  if (node.kind === "mapping") {
    const mapping = new DeclaredMapping(names, node, around);
    top.mappings.set(node, mapping);
    return { type: mapping };
  }
  const category = node.kind === "event" ? "event" : node.category;
  const declaration = newDeclaration(category, names, node, around);
  return declaration.kind === "interface" || !hasConstructor(declaration)
    ? { type: declaration, declaration }
    : { type: declaration, declaration, value: { kind: "type name", name, declared: declaration, imported: false } };
}

function nameNestedTypes(context: Context, declaration: Declaration): void {
  const { inside, nested, syntax } = declaration;
  for (const node of inNamingOrder(membersOf(syntax))) {
    const { type, value } = nameType(context, node, inside);
    if (!nested.has(node.name.text)) nested.set(node.name.text, type);
    if (value) inside.scope.set(value.name, value);
  }
}

import { MAX_INHERITED_INTERFACES } from "../../diagnostics/limits.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import type {
  Access,
  Category,
  CompositeType,
  Declared,
  DeclaredType,
  Interface,
  Member,
  NamedType,
} from "../../types/declared.ts";
import type { FunctionType, Type, UnknownType } from "../../types/types.ts";
import type { Context, Surroundings } from "../context.ts";
import { OnDemand } from "../on-demand.ts";
import { Scope } from "../scope.ts";
import type { ExpressionOf } from "../tree.ts";
import { resolveBase } from "./attachments.ts";
import { resolveConformances } from "./conformance.ts";
import type { Declaration, DeclarationState, DeclarationSyntax, DeclaredMember, InterfaceList } from "./declaration.ts";
import { declarationOf, membersOf } from "./declaration.ts";
import { collectMembers, resolveConstructor } from "./members.ts";
import { checkShape } from "./shape.ts";

interface Ancestry {
  readonly inherited: ReadonlySet<Interface>;
  readonly unknownInterface: UnknownType | undefined;
}

/** A declared type. Each part of it is checked when it is first read. */
class LazyDeclaration<Kind extends DeclaredType["kind"]> implements DeclarationState {
  readonly kind: Kind;
  readonly category: Category;
  readonly name: string;
  readonly qualifiedName: string;
  readonly address: bigint | undefined;
  readonly span: Span;
  readonly container: DeclaredType | undefined;
  readonly isBuiltIn: boolean;
  readonly isInPrelude: boolean;
  readonly nested = new Map<string, NamedType>();
  readonly cases: readonly string[];

  readonly syntax: DeclarationSyntax;
  readonly inside: Surroundings;
  readonly listed: OnDemand<InterfaceList>;
  readonly construction: OnDemand<{ readonly type: FunctionType; readonly access: Access }>;
  readonly writtenBase: OnDemand<Type> | undefined;
  readonly shape: OnDemand<void>;
  readonly bodies = new Map<string, OnDemand<ExpressionOf<"closure"> | undefined>>();
  private ownMembers: ReadonlyMap<string, DeclaredMember> | undefined;
  private ownFields: readonly Member[] | undefined;
  private readonly ancestry: OnDemand<Ancestry>;

  constructor(kind: Kind, category: Category, names: Declared, syntax: DeclarationSyntax, around: Surroundings) {
    // TypeScript cannot see that each of the two kinds is one of the union.
    const self = this as LazyDeclaration<DeclaredType["kind"]> as Declaration;
    const { sources, top, scope, types, container } = around;
    this.kind = kind;
    this.category = category;
    this.name = names.name;
    this.qualifiedName = names.qualifiedName;
    this.address = names.address;
    this.span = syntax.name;
    this.container = container;
    this.isBuiltIn = top.importer.isBuiltIn ?? false;
    this.isInPrelude = top.importer.isPrelude ?? false;
    this.syntax = syntax;
    this.cases = membersOf(syntax).flatMap((member) => (member.kind === "case" ? [member.name.text] : []));
    this.inside = { sources, top, scope: new Scope(scope), types: new Scope(types), container: self };
    const outside = { sources, top, scope, types, container };
    this.listed = new OnDemand(outside, (context) => resolveConformances(context, self));
    const base = syntax.kind === "type" ? syntax.base : undefined;
    this.writtenBase = base && new OnDemand(outside, (context) => resolveBase(context, self, base));
    this.ancestry = new OnDemand(this.inside, (context) => traceAncestry(context, self));
    this.construction = new OnDemand(this.inside, (context) => resolveConstructor(context, self));
    this.shape = new OnDemand(this.inside, (context) => checkShape(context, self));
  }

  get members(): ReadonlyMap<string, DeclaredMember> {
    this.ownMembers ??= collectMembers(this.inside.container as Declaration);
    return this.ownMembers;
  }

  get fields(): readonly Member[] {
    this.ownFields ??= [...this.members.values()].filter(({ kind }) => kind === "field");
    return this.ownFields;
  }

  get base(): Type | undefined {
    return this.writtenBase?.value;
  }

  get conformances(): readonly Interface[] {
    return this.listed.value.interfaces;
  }

  get inherited(): ReadonlySet<Interface> {
    return this.ancestry.value.inherited;
  }

  get unknownInterface(): UnknownType | undefined {
    return this.ancestry.value.unknownInterface;
  }

  get constructorType(): FunctionType {
    return this.construction.value.type;
  }
}

export function newDeclaration(
  category: Category,
  names: Declared,
  syntax: DeclarationSyntax,
  around: Surroundings,
): Declaration {
  return syntax.kind === "type" && syntax.isInterface
    ? new LazyDeclaration("interface", category, names, syntax, around)
    : new LazyDeclaration("composite", category, names, syntax, around);
}

/** The type of a transaction's `self`. It reads as a struct whose `init` is `prepare`. */
export function transactionType(
  node: ast.Transaction,
  name: ast.Name,
  around: Surroundings,
): CompositeType & DeclarationState {
  const { start, end, fields } = node;
  const head = { access: undefined, isInterface: false, base: undefined, conformances: [] };
  const init = node.prepare ? [{ ...node.prepare, name: { ...node.prepare.name, text: "init" } }] : [];
  const syntax = {
    kind: "type",
    category: "struct",
    start,
    end,
    name,
    ...head,
    members: [...fields, ...init],
  } as const;
  const names = { name: "transaction", qualifiedName: "transaction", address: undefined };
  return new LazyDeclaration("composite", "transaction", names, syntax, around);
}

function traceAncestry(context: Context, type: Declaration): Ancestry {
  const inherited = new Set<Interface>();
  let unknownInterface = type.listed.value.unknown;
  const pending = type.conformances.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (inherited.has(next)) continue;
    if (inherited.size === MAX_INHERITED_INTERFACES)
      return { inherited, unknownInterface: context.limit("interfaces", type.span) };
    inherited.add(next);
    unknownInterface ??= declarationOf(next).listed.value.unknown;
    for (const each of next.conformances.toReversed()) pending.push(each);
  }
  return { inherited, unknownInterface };
}

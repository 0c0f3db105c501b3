import type * as ast from "../../parser/ast.ts";
import type { Access, DeclaredType, Interface, Member, NamedType } from "../../types/declared.ts";
import type { Generic } from "../../types/signatures.ts";
import type { FunctionType, Type, UnknownType } from "../../types/types.ts";
import type { Surroundings } from "../context.ts";
import type { OnDemand } from "../on-demand.ts";
import type { ExpressionOf } from "../tree.ts";

export type DeclarationSyntax = ast.TypeDeclaration | ast.EventDeclaration;

/** What the checker keeps of a declared type, besides what the type itself tells. */
export interface DeclarationState {
  readonly syntax: DeclarationSyntax;
  readonly cases: readonly string[];
  readonly constructorType: FunctionType;
  /** What an attachment is for. */
  readonly base: Type | undefined;
  readonly nested: Map<string, NamedType>;
  readonly members: ReadonlyMap<string, DeclaredMember>;
  /** What its members see. */
  readonly inside: Surroundings;
  readonly listed: OnDemand<InterfaceList>;
  readonly construction: OnDemand<{ readonly type: FunctionType; readonly access: Access }>;
  readonly writtenBase: OnDemand<Type> | undefined;
  /** Everything about it but its functions and nested types. */
  readonly shape: OnDemand<void>;
  readonly bodies: Map<string, OnDemand<ExpressionOf<"closure"> | undefined>>;
}

export type Declaration = DeclarationState & DeclaredType;

export interface DeclaredMember extends Member {
  readonly owner: Declaration;
  /** Set if it is a function. */
  readonly definition: ast.FunctionExpression | undefined;
  readonly signature: OnDemand<Signature>;
}

/** Every declared type is made by the checker. */
export function declarationOf(type: DeclaredType): Declaration {
  return type as Declaration;
}

export function membersOf(syntax: DeclarationSyntax): readonly ast.MemberDeclaration[] {
  return syntax.kind === "type" ? syntax.members : [];
}

export function initializerOf({ syntax }: Declaration): ast.SpecialFunction | undefined {
  return membersOf(syntax).find(
    (member): member is ast.SpecialFunction => member.kind === "special" && member.name.text === "init",
  );
}

export interface InterfaceList {
  readonly interfaces: readonly Interface[];
  /** The first that is unknown or faulty. */
  readonly unknown: UnknownType | undefined;
}

export type DeclaredSyntax =
  ast.TypeDeclaration | ast.EventDeclaration | ast.EntitlementDeclaration | ast.MappingDeclaration;

export interface Signature {
  readonly type: Type;
  readonly access: Access;
  /** Set on a native with a type parameter, and used in place of `type`. */
  readonly generic?: Generic;
}

export function hasStatements({ body }: ast.FunctionExpression): boolean {
  return body !== undefined && body.statements.length > 0;
}

export function hasConditions({ preconditions, postconditions }: ast.FunctionExpression): boolean {
  return preconditions.length + (postconditions?.length ?? 0) > 0;
}

/** What makes a function a member. */
export interface Membership {
  readonly owner: DeclaredType;
  /** Absent for `init` and the destroy event. */
  readonly member?: Member | undefined;
  /** It is the type's `init`. */
  readonly initializes?: boolean;
}

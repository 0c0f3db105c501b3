import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { Authorization, Entitlement, Mapping } from "./authorization.ts";
import type { FunctionType, Type, UnknownType } from "./types.ts";

// The types that programs declare. A run needs little of what it imports, so whatever takes other names to work out is
// computed when it is first read.

export interface Declared {
  readonly name: string;
  /** With the contract around it: `Math.Mode`. */
  readonly qualifiedName: string;
  /** Of the contract that it is, or lies in; `undefined` outside contracts. */
  readonly address: bigint | undefined;
}

export type Category = "struct" | "resource" | "contract" | "enum" | "event" | "attachment" | "transaction";

interface WithMembers extends Declared {
  readonly category: Category;
  /** Its name, where it is declared. */
  readonly span: Span;
  readonly container: DeclaredType | undefined;
  /** One of cadnum's own modules declares it: the prelude, or a contract such as `Test`. */
  readonly isBuiltIn: boolean;
  /** It is part of the language, as `Account` is, and so lies in no file and on no account. */
  readonly isInPrelude: boolean;
  readonly nested: ReadonlyMap<string, NamedType>;
  /** Its own fields and functions, in order of declaration. */
  readonly members: ReadonlyMap<string, Member>;
  /** An enum has the one field `rawValue`, and an event its parameters. */
  readonly fields: readonly Member[];
  /** The interfaces that it lists. */
  readonly conformances: readonly Interface[];
  /** Those and all that they inherit, depth first. */
  readonly inherited: ReadonlySet<Interface>;
  /** Set if it inherits from something unknown too, which may add members, conditions and events. */
  readonly unknownInterface: UnknownType | undefined;
}

export interface CompositeType extends WithMembers {
  readonly kind: "composite";
  /** The type of its name as a function: `fun(amount: UFix64): Vault`, or for an enum `fun(rawValue: UInt8): Mode?`. */
  readonly constructorType: FunctionType;
  /** An enum's cases. Each one's raw value is its index. */
  readonly cases: readonly string[];
  /** What an attachment is for. An interface stands here as an intersection. */
  readonly base: Type | undefined;
}

export interface Interface extends WithMembers {
  readonly kind: "interface";
}

export type DeclaredType = CompositeType | Interface;

/** What a name can stand for where a type is written. */
export type NamedType = Type | Interface | Entitlement | Mapping;

export type Access =
  | { readonly level: "all" | "self" | "contract" | "account" }
  | { readonly level: "entitled"; readonly authorization: Authorization }
  | { readonly level: "mapped"; readonly mapping: Mapping }
  | { readonly level: "unknown"; readonly cause: Problem | undefined };

export interface Member {
  readonly kind: "field" | "function";
  readonly name: string;
  readonly span: Span;
  readonly owner: DeclaredType;
  /** A field's place among `owner.fields`. */
  readonly index: number;
  /** An interface may leave it open. */
  readonly keyword: "let" | "var" | undefined;
  /** A function with statements. In an interface, that makes it a default. */
  readonly hasStatements: boolean;
  readonly hasConditions: boolean;
  readonly access: Access;
  readonly type: Type;
}

/** A member of its own, or else the first that it inherits. */
export function findMember(type: DeclaredType, name: string): Member | undefined {
  const own = type.members.get(name);
  if (own) return own;
  for (const inherited of type.inherited) {
    const member = inherited.members.get(name);
    if (member) return member;
  }
  return undefined;
}

/** The contract, or contract interface, that it is or lies in. */
export function contractOf(type: DeclaredType | undefined): DeclaredType | undefined {
  return type === undefined || type.category === "contract" ? type : contractOf(type.container);
}

/** The declarations that give a value of this type its members. */
export function declarationsOf(type: Type): readonly DeclaredType[] {
  if (type.kind === "composite") return [type];
  return type.kind === "intersection" ? type.interfaces : [];
}

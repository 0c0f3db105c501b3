import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import type { NumberOperator } from "../numbers/arithmetic.ts";
import type { NumberType } from "../numbers/table.ts";
import type { BinaryOperator, CastOperator, NumberLiteral, OrderOperator, VariableDeclaration } from "../parser/ast.ts";
import type { CompositeType, DeclaredType, Member } from "../types/declared.ts";
import type { ArrayType, DictionaryType, FunctionType, PathDomain, Type } from "../types/types.ts";
import type { BuiltinId } from "./builtins/builtins.ts";

// The typed tree. Every name is resolved and every expression has its type, so no later phase looks anything up.

export interface Program {
  readonly kind: "script" | "transaction" | "snippet";
  readonly statements: readonly Statement[];
  /** For the variables of top-level blocks. */
  readonly frame: FrameLayout;
  readonly main: FunctionDeclaration | undefined;
  /** Set where the kind is `transaction`. */
  readonly transaction: Transaction | undefined;
  /** `undefined` if it has no result. */
  readonly resultType: Type | undefined;
  /** The contracts that it declares itself, in order. */
  readonly contracts: readonly CompositeType[];
}

export interface Transaction {
  readonly span: Span;
  /** That of `self`, which has the transaction's fields. */
  readonly type: CompositeType;
  /** They have no slot, and are set before the run as top-level variables are. */
  readonly parameters: readonly Variable[];
  /** A member of `type`, whose parameters are the signers. */
  readonly prepare: ExpressionOf<"closure"> | undefined;
  /** A member of `type`, with the transaction's conditions. Its body is empty if none is written. */
  readonly execute: ExpressionOf<"closure">;
}

/** What one call of a function needs room for. */
export interface FrameLayout {
  slots: number;
  /** Variables of enclosing functions that it uses, each with its index among a closure's cells. */
  readonly captures: Map<Variable, number>;
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly type: Type;
  readonly role: "let" | "var" | "parameter" | "function" | "loop variable" | "result" | "self" | "base";
  readonly span: Span;
  readonly frame: FrameLayout;
  /** `undefined` at the top level, where a variable outlives every frame. */
  readonly slot: number | undefined;
  /** Used by an inner function, so that it must live in a cell. */
  captured: boolean;
  /** Of a `let` or `var`, for advice that would change it. */
  readonly declaration?: VariableDeclaration | undefined;
  /** At the top level of an imported file: checks its declaration, which must run before it is read. Throws a `Halt`. */
  readonly define?: () => Statement;
}

/** What the surroundings want of an expression, and why. */
export interface Expectation {
  /** `undefined` where the surroundings keep any expectation out. */
  readonly type: Type | undefined;
  readonly origin: Origin;
  /** What set it: the annotation, the cast, the left operand… */
  readonly span: Span;
  /** The variable or parameter concerned. */
  readonly name?: string | undefined;
}

export type Origin =
  | "annotation"
  | "cast"
  | "parameter"
  | "return"
  | "assignment"
  | "element"
  | "left-operand"
  | "optional-operand"
  | "case"
  | "index"
  | "condition"
  | "message"
  | "key"
  | "referent"
  // These three carry no type.
  | "conversion"
  | "runtime-cast"
  | "negation";

export type Expression = Span & { readonly type: Type } & (
    | Literal
    /** A Bool, a String or a Character. */
    | { readonly kind: "constant"; readonly value: boolean | string }
    | { readonly kind: "address"; readonly value: bigint }
    | { readonly kind: "path"; readonly domain: PathDomain; readonly identifier: string }
    | { readonly kind: "nil" | "void" }
    | { readonly kind: "template"; readonly texts: readonly string[]; readonly values: readonly Expression[] }
    | { readonly kind: "array"; readonly type: ArrayType; readonly elements: readonly Expression[] }
    | { readonly kind: "dictionary"; readonly type: DictionaryType; readonly entries: readonly KeyValuePair[] }
    /** `moved` is set where this use takes a resource out of the variable. */
    | { readonly kind: "variable"; readonly variable: Variable; moved: boolean }
    /** A contract's name, or `self` inside it. Where it is imported, `type` is a reference to it. */
    | { readonly kind: "contract"; readonly contract: CompositeType }
    | { readonly kind: "case"; readonly type: CompositeType; readonly index: number }
    | Field
    | Method
    | Construction
    | Attach
    | Borrow
    | Closure
    | { readonly kind: "negate" | "not" | "force" | "destroy" | "dereference"; readonly operand: Expression }
    | Binary
    | {
        readonly kind: "conditional";
        readonly test: Expression;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    | { readonly kind: "cast"; readonly operator: CastOperator; readonly operand: Expression; readonly target: Type }
    | Conversion
    /** Into an array, a dictionary or a string, or a reference to one. */
    | { readonly kind: "index"; readonly receiver: Expression; readonly index: Expression }
    | {
        readonly kind: "call";
        readonly callee: Expression;
        /** The callee is a field that is reached with `?.`, and so an optional. */
        readonly chained?: boolean;
        readonly signature: FunctionType;
        readonly arguments: readonly Expression[];
      }
    | BuiltinUse
    | Unknown
  );

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

interface Literal {
  readonly kind: "literal";
  readonly written: NumberLiteral;
  /** The value's own type. It differs from the static `type` where a supertype was expected. */
  readonly numberType: NumberType;
  readonly value: bigint;
  /** Why it has its type: `expected.type` if `adopted`, else the default for its spelling. */
  readonly expected: Expectation | undefined;
  readonly adopted: boolean;
}

export interface KeyValuePair {
  readonly key: Expression;
  readonly value: Expression;
}

/**
 * Stands for what cannot run: something faulty, or something that cadnum does not know. Every expression of an unknown
 * type is one, and it may be the operand of anything.
 */
interface Unknown {
  readonly kind: "unknown";
  /** Why a run that gets here stops. An error's node has none, since its function never runs. */
  readonly cause: Problem | undefined;
  /** Set if it is a binary operation, whose operands are its two parts. Advice reads the arithmetic from that. */
  readonly operator?: BinaryOperator;
  /** Set if it is a number literal, which has no type because what expects one has none. */
  readonly written?: NumberLiteral;
  /** What could be checked inside it. */
  readonly parts: readonly Expression[];
}

/** The receiver is a composite or an intersection, or a reference to one; with `chained`, an optional of those. */
interface MemberUse {
  readonly receiver: Expression;
  /** Reached with `?.`. */
  readonly chained: boolean;
  /** An interface's member stands for the one of that name in the value's own type. */
  readonly member: Member;
}

interface Field extends MemberUse {
  readonly kind: "field";
}

interface Invocation {
  /** A `reference` is a function that is mentioned and not called. */
  readonly use: "call" | "reference";
  readonly signature: FunctionType;
  readonly arguments: readonly Expression[];
}

interface Method extends MemberUse, Invocation {
  readonly kind: "method";
}

/** Makes a struct, a resource, an attachment or an event, or finds an enum's case by its raw value. */
interface Construction extends Invocation {
  readonly kind: "construction";
  readonly composite: CompositeType;
}

/** `attach A() to base`, which gives the base. That is evaluated first. */
interface Attach {
  readonly kind: "attach";
  readonly base: Expression;
  readonly attachment: ExpressionOf<"construction">;
}

/** A reference to the operand's value. An optional gives an optional reference, and a reference keeps its target. */
interface Borrow {
  readonly kind: "borrow";
  readonly operand: Expression;
  /** Not written as `&x`: the operand is a field or an element that is read through a reference. */
  readonly implicit: boolean;
}

export interface Closure {
  readonly kind: "closure";
  readonly type: FunctionType;
  readonly frame: FrameLayout;
  readonly parameters: readonly Variable[];
  /** In a member of any type but a contract. In an attachment it is a reference. Its slot follows the parameters'. */
  readonly self: Variable | undefined;
  /** One for each `before(…)`, whose place in a postcondition its variable takes, after an attachment's `base`. They run first of all. */
  readonly befores: readonly StatementOf<"declaration">[];
  readonly preconditions: readonly Condition[];
  readonly postconditions: readonly Condition[];
  /** A reference, if the function returns a resource. */
  readonly result: Variable | undefined;
  readonly body: readonly Statement[];
}

export type Condition = Test | StatementOf<"emit">;

export interface Test {
  readonly kind: "test";
  readonly test: Expression;
  readonly message: Expression | undefined;
}

/** A flat chain nests to the left without bound: walk it with a loop. */
type Binary = { readonly left: Expression; readonly right: Expression } & (
  | { readonly kind: "arithmetic"; readonly operator: NumberOperator; readonly type: NumberType }
  | { readonly kind: "order"; readonly operator: OrderOperator }
  | { readonly kind: "equality"; readonly operator: "==" | "!=" }
  | { readonly kind: "logic"; readonly operator: "&&" | "||" }
  | { readonly kind: "coalesce"; readonly operator: "??" }
);

export type BinaryExpression = ExpressionOf<Binary["kind"]>;

/** `UInt8(x)`, or `UFix64(x, rounding: r)`. */
interface Conversion {
  readonly kind: "conversion";
  readonly type: NumberType;
  readonly operand: Expression;
  readonly rounding: Expression | undefined;
  /** What a literal in the conversion's place would be expected to be. */
  readonly expected: Type | undefined;
}

interface BuiltinUse {
  readonly kind: "builtin";
  readonly id: BuiltinId;
  /** With the id `native`: its qualified name. One that belongs to a contract has no receiver. */
  readonly native?: string | undefined;
  /** A generic function's, whether it is written or inferred. */
  readonly typeArgument?: Type | undefined;
  /** A `reference` is a function that is mentioned and not called. */
  readonly use: "field" | "call" | "reference";
  readonly receiver: Expression | undefined;
  /** Reached with `?.`. */
  readonly chained: boolean;
  /** The type that it belongs to, even if the receiver is a reference to that; or a generic function's type argument. */
  readonly self: Type;
  /** For this use: instantiated, and with a parameter for each argument of a variadic call. A field has none. */
  readonly signature: FunctionType;
  readonly arguments: readonly Expression[];
}

export type Statement = Span &
  (
    | Declaration
    | FunctionDeclaration
    | { readonly kind: "expression"; readonly expression: Expression }
    | ({ readonly kind: "assignment"; readonly target: Expression } & Replacement)
    /** `event` is a construction, unless it is unknown. */
    | { readonly kind: "emit"; readonly event: Expression }
    /** It does nothing where it stands. `functions` are the bodies in it, nested types' too, for those who look at code. */
    | { readonly kind: "type"; readonly declared: DeclaredType | undefined; readonly functions: readonly Expression[] }
    | { readonly kind: "swap"; readonly left: Expression; readonly right: Expression }
    /** `guard` and `else if` come down to this too. */
    | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise: readonly Statement[] }
    | { readonly kind: "while"; readonly test: Expression; readonly body: readonly Statement[] }
    | For
    | { readonly kind: "switch"; readonly subject: Expression; readonly cases: readonly Case[] }
    | { readonly kind: "return"; readonly value: Expression | undefined; readonly type: Type }
    | { readonly kind: "break" | "continue" }
  );

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

/** What is put into a variable, a field or an element. */
export interface Replacement {
  readonly value: Expression;
  /** Written with `<-!`, which demands that the place hold nil. */
  readonly forced: boolean;
}

interface Declaration {
  readonly kind: "declaration";
  readonly variable: Variable;
  readonly value: Expression;
  /** The `<- new` of `let old <- place <- new`, where `value` is the place. */
  readonly replacement: Replacement | undefined;
}

export interface FunctionDeclaration extends Span {
  readonly kind: "function";
  readonly variable: Variable;
  readonly value: ExpressionOf<"closure">;
}

export interface Branch {
  /** A Bool, or with `binding` an optional. */
  readonly test: Expression;
  readonly binding: Variable | undefined;
  /** As in a declaration. */
  readonly replacement: Replacement | undefined;
  readonly body: readonly Statement[];
}

interface For {
  readonly kind: "for";
  readonly index: Variable | undefined;
  /** Over a reference, its type is the element's as seen through that. */
  readonly element: Variable;
  /** An array, a dictionary, a range or a string, or a reference to one. */
  readonly iterable: Expression;
  readonly body: readonly Statement[];
}

export interface Case {
  readonly value: Expression | undefined;
  readonly body: readonly Statement[];
}

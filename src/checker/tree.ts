import type { Span } from "../diagnostics/span.ts";
import type { NumberOperator } from "../numbers/arithmetic.ts";
import type { NumberType } from "../numbers/table.ts";
import type { CastOperator, NumberLiteral, OrderOperator } from "../parser/ast.ts";
import type { ArrayType, FunctionType, Type } from "../types/types.ts";
import type { BuiltinId } from "./builtins/builtins.ts";

// The typed tree. Every name is resolved and every expression has its type, so no later phase looks anything up.

export interface Program {
  readonly kind: "script" | "snippet";
  readonly statements: readonly Statement[];
  /** For the variables of top-level blocks. */
  readonly frame: FrameLayout;
  readonly main: FunctionDeclaration | undefined;
  /** `undefined` if it has no result. */
  readonly resultType: Type | undefined;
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
  readonly role: "let" | "var" | "parameter" | "function" | "loop variable" | "result";
  readonly span: Span;
  readonly frame: FrameLayout;
  /** `undefined` at the top level, where a variable outlives every frame. */
  readonly slot: number | undefined;
  /** Used by an inner function, so that it must live in a cell. */
  captured: boolean;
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
  // These three carry no type.
  | "conversion"
  | "runtime-cast"
  | "negation";

export type Expression = Span & { readonly type: Type } & (
    | Literal
    | { readonly kind: "constant"; readonly value: boolean | string }
    | { readonly kind: "nil" | "void" }
    | { readonly kind: "template"; readonly texts: readonly string[]; readonly values: readonly Expression[] }
    | { readonly kind: "array"; readonly type: ArrayType; readonly elements: readonly Expression[] }
    | { readonly kind: "variable"; readonly variable: Variable }
    | Closure
    | { readonly kind: "negate" | "not" | "force" | "destroy"; readonly operand: Expression }
    | Binary
    | {
        readonly kind: "conditional";
        readonly test: Expression;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    | { readonly kind: "cast"; readonly operator: CastOperator; readonly operand: Expression; readonly target: Type }
    | Conversion
    | { readonly kind: "index"; readonly receiver: Expression; readonly index: Expression }
    | {
        readonly kind: "call";
        readonly callee: Expression;
        readonly signature: FunctionType;
        readonly arguments: readonly Expression[];
      }
    | BuiltinUse
    /** Stands for something reported, and keeps the parts that could be checked. */
    | { readonly kind: "invalid"; readonly parts: readonly Expression[] }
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

interface Closure {
  readonly kind: "closure";
  readonly type: FunctionType;
  readonly frame: FrameLayout;
  readonly parameters: readonly Variable[];
  readonly preconditions: readonly Condition[];
  readonly postconditions: readonly Condition[];
  readonly result: Variable | undefined;
  readonly body: readonly Statement[];
}

export interface Condition {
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
  /** A `reference` is a function that is mentioned and not called. */
  readonly use: "field" | "call" | "reference";
  readonly receiver: Expression | undefined;
  /** Reached with `?.`. */
  readonly chained: boolean;
  /** The type that it belongs to, or a generic function's type argument. */
  readonly self: Type;
  /** A field has no parameters. */
  readonly signature: FunctionType;
  readonly arguments: readonly Expression[];
}

export type Statement = Span &
  (
    | Declaration
    | FunctionDeclaration
    | { readonly kind: "expression"; readonly expression: Expression }
    | { readonly kind: "assignment"; readonly target: Expression; readonly value: Expression }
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

interface Declaration {
  readonly kind: "declaration";
  readonly variable: Variable;
  readonly value: Expression;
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
  readonly body: readonly Statement[];
}

interface For {
  readonly kind: "for";
  readonly index: Variable | undefined;
  readonly element: Variable;
  readonly iterable: Expression;
  readonly body: readonly Statement[];
}

export interface Case {
  readonly value: Expression | undefined;
  readonly body: readonly Statement[];
}

import type { Span } from "../diagnostics/span.ts";

// Parentheses leave no node. A node's span leaves out those around it and includes those around its operands.

export interface Program {
  /** A script declares `fun main` at its top level. */
  readonly kind: "script" | "snippet";
  readonly statements: readonly Statement[];
}

export interface Name extends Span {
  readonly text: string;
}

/** Valid Cadence outside the subset. The parser reads past it, and the checker reports it. */
export interface Unsupported extends Span {
  readonly kind: "unsupported";
  /** Completes "cadnum does not support …": "dictionaries". */
  readonly feature: string;
}

export type Statement =
  | VariableDeclaration
  | FunctionDeclaration
  | TypeDeclaration
  | ImportDeclaration
  | UnsupportedStatement
  | ExpressionStatement
  | Assignment
  | Swap
  | If
  | Guard
  | While
  | For
  | Switch
  | Return
  | Jump;

export interface Block extends Span {
  readonly statements: readonly Statement[];
}

export interface Access extends Span {
  readonly level: "all" | "self" | "contract" | "account";
}

export interface Transfer extends Span {
  readonly operator: "=" | "<-" | "<-!";
}

export interface VariableDeclaration extends Span {
  readonly kind: "variable";
  readonly access: Access | undefined;
  readonly constant: boolean;
  readonly name: Name;
  readonly annotation: TypeAnnotation | undefined;
  readonly transfer: Transfer;
  readonly value: Expression;
  /** The `<- new` of `let old <- place <- new`. */
  readonly secondValue: Expression | undefined;
}

export interface FunctionDeclaration extends Span {
  readonly kind: "function";
  readonly access: Access | undefined;
  readonly name: Name;
  readonly definition: FunctionExpression;
}

/** A struct, a resource or an interface of either, without members. */
export interface TypeDeclaration extends Span {
  readonly kind: "type";
  readonly access: Access | undefined;
  readonly isResource: boolean;
  readonly isInterface: boolean;
  readonly name: Name;
  readonly conformances: readonly NamedType[];
}

/** `import Comparison`, the one import in the subset. */
export interface ImportDeclaration extends Span {
  readonly kind: "import";
}

export interface UnsupportedStatement extends Unsupported {
  /** The names that it declares or imports. */
  readonly declares: readonly Name[];
}

export interface ExpressionStatement extends Span {
  readonly kind: "expression";
  readonly expression: Expression;
}

export interface Assignment extends Span {
  readonly kind: "assignment";
  readonly target: Expression;
  readonly transfer: Transfer;
  readonly value: Expression;
}

export interface Swap extends Span {
  readonly kind: "swap";
  readonly left: Expression;
  readonly right: Expression;
}

/** A Bool, or an optional binding. */
export type Test = Expression | VariableDeclaration;

/** A whole `else if` chain, flat, so that its length costs no stack. */
export interface If extends Span {
  readonly kind: "if";
  readonly branches: readonly { readonly test: Test; readonly body: Block }[];
  readonly otherwise: Block | undefined;
}

export interface Guard extends Span {
  readonly kind: "guard";
  readonly test: Test;
  readonly otherwise: Block;
}

export interface While extends Span {
  readonly kind: "while";
  readonly test: Expression;
  readonly body: Block;
}

export interface For extends Span {
  readonly kind: "for";
  readonly index: Name | undefined;
  readonly element: Name;
  readonly iterable: Expression;
  readonly body: Block;
}

export interface Switch extends Span {
  readonly kind: "switch";
  readonly subject: Expression;
  readonly cases: readonly SwitchCase[];
}

export interface SwitchCase extends Block {
  /** `undefined` for `default`. */
  readonly value: Expression | undefined;
}

export interface Return extends Span {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

export interface Jump extends Span {
  readonly kind: "break" | "continue";
}

export type Expression =
  | NumberLiteral
  | StringLiteral
  | Template
  | BoolLiteral
  | EmptyLiteral
  | ArrayLiteral
  | Identifier
  | FunctionExpression
  | Unary
  | Dereference
  | Binary
  | Conditional
  | Cast
  | Force
  | Member
  | Index
  | Call
  | Create
  | Destroy
  | Unsupported;

/** `-1.50` is negative, with digits 150 and 2 places. A minus sign that the parser folded in is part of it. */
export interface NumberLiteral extends Span {
  readonly kind: "number";
  readonly negative: boolean;
  readonly digits: bigint;
  /** Written decimals, zeros too; 0 for an integer literal. */
  readonly places: number;
  readonly base: 2 | 8 | 10 | 16;
}

export interface StringLiteral extends Span {
  readonly kind: "string";
  /** Escapes are decoded; it is not yet normalised. */
  readonly value: string;
}

export interface Template extends Span {
  readonly kind: "template";
  /** One more than `values`. */
  readonly texts: readonly string[];
  readonly values: readonly Expression[];
}

export interface BoolLiteral extends Span {
  readonly kind: "bool";
  readonly value: boolean;
}

export interface EmptyLiteral extends Span {
  readonly kind: "nil" | "void";
}

export interface ArrayLiteral extends Span {
  readonly kind: "array";
  readonly elements: readonly Expression[];
}

export interface Identifier extends Name {
  readonly kind: "identifier";
}

export interface FunctionExpression extends Span {
  readonly kind: "closure";
  readonly view: boolean;
  readonly parameters: readonly Parameter[];
  readonly returns: TypeAnnotation | undefined;
  readonly preconditions: readonly Condition[];
  /** `undefined` without a `post` block, which differs from an empty one: that declares `result`. */
  readonly postconditions: readonly Condition[] | undefined;
  /** Its span runs from brace to brace. */
  readonly body: Block;
}

export interface Parameter {
  /** As written, so `_` too. */
  readonly label: Name | undefined;
  readonly name: Name;
  readonly annotation: TypeAnnotation;
}

export interface Condition {
  readonly test: Expression;
  readonly message: Expression | undefined;
}

export interface Unary extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "!" | "<-";
  readonly operand: Expression;
}

/** `*x`. No type in the subset is a reference, so the checker refuses it. */
export interface Dereference extends Span {
  readonly kind: "dereference";
  readonly operand: Expression;
  /** What the writer probably meant instead: `2 ** 3` multiplies by a dereference. */
  readonly note: string | undefined;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BitwiseOperator = "&" | "|" | "^" | "<<" | ">>";
export type OrderOperator = "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | BitwiseOperator | OrderOperator | "==" | "!=" | "&&" | "||" | "??";

/** A flat chain nests to the left without bound: walk it with a loop. */
export interface Binary extends Span {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Span {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export type CastOperator = "as" | "as?" | "as!";

export interface Cast extends Span {
  readonly kind: "cast";
  readonly operator: CastOperator;
  readonly operand: Expression;
  readonly target: TypeAnnotation;
}

export interface Force extends Span {
  readonly kind: "force";
  readonly operand: Expression;
}

export interface Member extends Span {
  readonly kind: "member";
  readonly receiver: Expression;
  /** Written with `?.`. */
  readonly chained: boolean;
  readonly name: Name;
}

export interface Index extends Span {
  readonly kind: "index";
  readonly receiver: Expression;
  readonly index: Expression;
}

export interface Call extends Span {
  readonly kind: "call";
  readonly callee: Expression;
  readonly typeArguments: readonly TypeAnnotation[];
  readonly arguments: readonly Argument[];
}

/** Its span runs from the label, if any, to the end of the value with its parentheses. */
export interface Argument extends Span {
  readonly label: Name | undefined;
  readonly value: Expression;
}

export interface Create extends Span {
  readonly kind: "create";
  readonly call: Call;
}

export interface Destroy extends Span {
  readonly kind: "destroy";
  readonly operand: Expression;
}

export interface TypeAnnotation extends Span {
  /** Written with `@`. */
  readonly resource: boolean;
  readonly type: TypeSyntax;
}

export type TypeSyntax =
  NamedType | OptionalType | ArrayType | FunctionType | IntersectionType | InstantiatedType | Unsupported;

export interface NamedType extends Span {
  readonly kind: "named";
  readonly name: Name;
  /** The `B` and `C` of `A.B.C`. */
  readonly nested: readonly Name[];
}

export interface OptionalType extends Span {
  readonly kind: "optional";
  readonly inner: TypeSyntax;
}

export interface ArrayType extends Span {
  readonly kind: "array";
  readonly element: TypeSyntax;
  readonly size: NumberLiteral | undefined;
}

export interface FunctionType extends Span {
  readonly kind: "function";
  readonly view: boolean;
  readonly parameters: readonly TypeAnnotation[];
  readonly returns: TypeAnnotation | undefined;
}

export interface IntersectionType extends Span {
  readonly kind: "intersection";
  readonly interfaces: readonly NamedType[];
}

export interface InstantiatedType extends Span {
  readonly kind: "instantiated";
  readonly generic: TypeSyntax;
  readonly arguments: readonly TypeAnnotation[];
}

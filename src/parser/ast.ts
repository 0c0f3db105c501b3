import type { Problem } from "../diagnostics/problem.ts";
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

/** A statement or member that does not parse. The parser goes on at the next one. */
export interface Unparsed extends Span {
  readonly kind: "unparsed";
  readonly problem: Problem;
  /** The names that it seems to declare or import, so that their uses raise no further errors. */
  readonly declares: readonly Name[];
}

export type Statement =
  | VariableDeclaration
  | FunctionDeclaration
  | TypeDeclaration
  | ImportDeclaration
  | EventDeclaration
  | EntitlementDeclaration
  | MappingDeclaration
  | Transaction
  | Pragma
  | Unparsed
  | Emit
  | Remove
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

export type Access = Span & ({ readonly level: "all" | "self" | "contract" | "account" } | Authorization);

/** What stands in `access(…)` or `auth(…)`. */
export type Authorization =
  /** `E, F`, or with `anyOf` `E | F`. */
  | { readonly level: "entitled"; readonly anyOf: boolean; readonly entitlements: readonly NamedType[] }
  | { readonly level: "mapped"; readonly mapping: NamedType };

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
  readonly second: { readonly transfer: Transfer; readonly value: Expression } | undefined;
}

export interface FunctionDeclaration extends Span {
  readonly kind: "function";
  readonly access: Access | undefined;
  readonly name: Name;
  readonly definition: FunctionExpression;
}

export interface TypeDeclaration extends Span {
  readonly kind: "type";
  readonly access: Access | undefined;
  readonly category: "struct" | "resource" | "contract" | "enum" | "attachment";
  readonly isInterface: boolean;
  readonly name: Name;
  /** The `R` of `attachment A for R`. */
  readonly base: NamedType | undefined;
  /** An enum's raw type stands here too. */
  readonly conformances: readonly NamedType[];
  readonly members: readonly MemberDeclaration[];
}

export type MemberDeclaration =
  | FieldDeclaration
  | FunctionDeclaration
  | SpecialFunction
  | EnumCase
  | TypeDeclaration
  | EventDeclaration
  | EntitlementDeclaration
  | MappingDeclaration
  | Pragma
  | Unparsed;

export interface FieldDeclaration extends Span {
  readonly kind: "field";
  readonly access: Access | undefined;
  /** The grammar lets it be left out, and the checker does not. */
  readonly keyword: "let" | "var" | undefined;
  readonly name: Name;
  readonly annotation: TypeAnnotation;
}

/** A function without `fun`: `init`, a transaction's `prepare` and `execute`, or any other name, which the checker refuses. */
export interface SpecialFunction extends Span {
  readonly kind: "special";
  readonly access: Access | undefined;
  readonly name: Name;
  readonly definition: FunctionExpression;
}

export interface EnumCase extends Span {
  readonly kind: "case";
  readonly access: Access | undefined;
  readonly name: Name;
}

export interface EventDeclaration extends Span {
  readonly kind: "event";
  readonly access: Access | undefined;
  readonly name: Name;
  readonly parameters: readonly Parameter[];
}

export interface EntitlementDeclaration extends Span {
  readonly kind: "entitlement";
  readonly access: Access | undefined;
  readonly name: Name;
}

export interface MappingDeclaration extends Span {
  readonly kind: "mapping";
  readonly access: Access | undefined;
  readonly name: Name;
  /** `from -> to`, or without `to`, `include from`. */
  readonly rules: readonly { readonly from: NamedType; readonly to: NamedType | undefined }[];
}

export interface Transaction extends Span {
  readonly kind: "transaction";
  readonly parameters: readonly Parameter[];
  readonly fields: readonly FieldDeclaration[];
  readonly prepare: SpecialFunction | undefined;
  readonly preconditions: readonly Condition[];
  readonly execute: SpecialFunction | undefined;
  readonly postconditions: readonly Condition[] | undefined;
}

export interface Pragma extends Span {
  readonly kind: "pragma";
  readonly expression: Expression;
}

export interface ImportDeclaration extends Span {
  readonly kind: "import";
  /** What stands before `from`. Empty in `import "Name"`, `import Name` and `import 0x1`. */
  readonly names: readonly { readonly name: Name; readonly alias: Name | undefined }[];
  readonly location: ImportLocation;
}

export type ImportLocation = Span &
  (
    | { readonly kind: "string" | "identifier"; readonly text: string }
    | { readonly kind: "address"; readonly value: bigint }
  );

export interface Emit extends Span {
  readonly kind: "emit";
  readonly call: Call;
}

/** `remove A from value`. */
export interface Remove extends Span {
  readonly kind: "remove";
  readonly attachment: NamedType;
  readonly value: Expression;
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
  | DictionaryLiteral
  | PathLiteral
  | Reference
  | Attach;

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

export interface DictionaryLiteral extends Span {
  readonly kind: "dictionary";
  readonly entries: readonly { readonly key: Expression; readonly value: Expression }[];
}

/** `/storage/vault`. The checker judges the domain. */
export interface PathLiteral extends Span {
  readonly kind: "path";
  readonly domain: Name;
  readonly identifier: Name;
}

/** `&x`. In `&x as &T` it is the operand of the cast. */
export interface Reference extends Span {
  readonly kind: "reference";
  readonly operand: Expression;
}

/** `attach A() to base`. */
export interface Attach extends Span {
  readonly kind: "attach";
  readonly call: Call;
  readonly base: Expression;
}

export interface Identifier extends Name {
  readonly kind: "identifier";
}

export interface FunctionExpression extends Span {
  readonly kind: "closure";
  readonly view: boolean;
  readonly parameters: readonly Parameter[];
  /** Set on a function of a built-in module that has no body. */
  readonly native?: NativeHead;
  readonly returns: TypeAnnotation | undefined;
  readonly preconditions: readonly Condition[];
  /** `undefined` without a `post` block, which differs from an empty one: that declares `result`. */
  readonly postconditions: readonly Condition[] | undefined;
  /** Its span runs from brace to brace. Only a member of a type may have none. */
  readonly body: Block | undefined;
}

/** What only a native function may have. */
export interface NativeHead {
  /** `<T: Bound>`. */
  readonly typeParameter: { readonly name: Name; readonly bound: TypeAnnotation } | undefined;
  /** How many parameters come before the first that is written `name?: Type`. */
  readonly required: number;
  /** The list ends in `...`, and takes any further arguments. */
  readonly variadic: boolean;
}

export interface Parameter {
  /** As written, so `_` too. */
  readonly label: Name | undefined;
  readonly name: Name;
  readonly annotation: TypeAnnotation;
  /** Only the parameters of a `ResourceDestroyed` event have one. */
  readonly defaultValue: Expression | undefined;
}

export type Condition = TestCondition | Emit;

export interface TestCondition {
  readonly kind: "test";
  readonly test: Expression;
  readonly message: Expression | undefined;
}

export interface Unary extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "!" | "<-";
  readonly operand: Expression;
}

/** `*x`. */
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
  | NamedType
  | OptionalType
  | ArrayType
  | FunctionType
  | IntersectionType
  | InstantiatedType
  | DictionaryType
  | ReferenceType;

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

export interface DictionaryType extends Span {
  readonly kind: "dictionary";
  readonly key: TypeSyntax;
  readonly value: TypeSyntax;
}

export interface ReferenceType extends Span {
  readonly kind: "reference";
  readonly authorization: (Span & Authorization) | undefined;
  readonly target: TypeSyntax;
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

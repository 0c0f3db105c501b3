import { bodyOf } from "../../checker/declarations/bodies.ts";
import type { FrameLayout, Variable } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import { isExpression, walk } from "../../checker/walk.ts";
import { Halt } from "../../diagnostics/problem.ts";
import { encloses } from "../../diagnostics/span.ts";
import { partsOfMethod } from "../../interpreter/methods.ts";
import type * as ast from "../../parser/ast.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import type { CompositeType, DeclaredType, Member } from "../../types/declared.ts";
import { isContainerType } from "../../types/properties.ts";
import type { Type } from "../../types/types.ts";

// `let` fixes which array or struct a field holds, but not what is in that.

/** Whether no code can change any part of a value of this type. A function can change the variables that it captures. */
export function isImmutable(type: Type, around: readonly Type[] = []): boolean {
  if (type.kind === "optional") return isImmutable(type.inner, around);
  if (type.kind !== "composite" || type.category !== "struct")
    return !isContainerType(type) && type.kind !== "reference" && type.kind !== "function";
  if (around.includes(type)) return true;
  return type.fields.every((field) => field.keyword === "let" && isImmutable(field.type, [...around, type]));
}

/** Whether a contract's field, or a top-level variable, has at every call the value that cadnum's deployment gives it. */
export function isConstant(file: OpenedFile, held: Member | Variable): boolean {
  try {
    return new Origins(file).isFixed(held);
  } catch (thrown) {
    // Code that does not check, or that cadnum does not know, might do anything.
    if (thrown instanceof Halt) return false;
    throw thrown;
  }
}

/** Whether a contract's `init` may make a struct while this field has a value that it does not keep. */
export function isSetInSteps(field: Member): boolean {
  const init = bodyOf(field.owner, "init");
  if (init === undefined) return false;
  let mayMakeStruct = false;
  walk([init], (node) => {
    mayMakeStruct ||= node.kind === "construction" ? node.composite.category !== "event" : isCall(node);
  });
  // Cadence lets an `init` assign a `let` again if the first assignment lies in a branch.
  return mayMakeStruct && changesIn([init], (node) => node.kind === "field" && node.member === field).length > 1;
}

function isCall({ kind }: Node): boolean {
  return kind === "call" || kind === "method";
}

/**
 * Follows the code that gives constants their values. An opened file sets a top-level variable only once that is read, and
 * runs none of its other statements. So a value that comes from anything that can change may differ in a run of the file.
 */
class Origins {
  private readonly file: OpenedFile;
  private readonly seen = new Set<Member | Variable | FrameLayout>();

  constructor(file: OpenedFile) {
    this.file = file;
  }

  isFixed(held: Member | Variable): boolean {
    const { file, seen } = this;
    if (seen.has(held)) return true;
    seen.add(held);
    if (held.kind === "variable")
      return (held.role === "function" || keepsFirstValue(file, held)) && this.readsOnlyFixed(held.define?.());
    const { owner } = held;
    if (!keepsInitialValue(file, held)) return false;
    return !statementsBeside(file, owner).some(mayRunFirst) || this.readsOnlyFixed(bodyOf(owner, "init"), owner);
  }

  /** The fields of a contract that is `deploying` hold only what its `init` has put there. */
  private readsOnlyFixed(code: Node | undefined, deploying?: DeclaredType): boolean {
    if (code === undefined) return true;
    const nodes: Node[] = [];
    walk([code], (node) => nodes.push(node));
    return nodes.every((node) => {
      switch (node.kind) {
        case "variable":
          return node.variable.slot !== undefined || this.isFixed(node.variable);
        case "field": {
          const { owner } = node.member;
          if (owner.category !== "contract" || owner === deploying) return true;
          return owner.kind === "composite" && this.isFixed(node.member);
        }
        case "method":
          return (
            node.member.owner.kind === "composite" && this.callsFixed(node.member.owner, node.member.name, deploying)
          );
        case "construction":
          return (
            ["enum", "event"].includes(node.composite.category) || this.callsFixed(node.composite, "init", deploying)
          );
        case "builtin":
          return node.id !== "native" && node.id !== "global.getCurrentBlock";
        default:
          return true;
      }
    });
  }

  private callsFixed(type: CompositeType, name: string, deploying: DeclaredType | undefined): boolean {
    // Conditions can only abort, and so have no say in a value.
    const code = partsOfMethod(type, name).core?.closure;
    if (code === undefined || this.seen.has(code.frame)) return true;
    this.seen.add(code.frame);
    return this.readsOnlyFixed(code, deploying);
  }
}

const DECLARATIONS_THAT_DO_NOT_RUN = new Set<ast.Statement["kind"]>([
  "function",
  "type",
  "import",
  "event",
  "entitlement",
  "mapping",
  "pragma",
  "transaction",
]);

function mayRunFirst({ kind }: ast.Statement): boolean {
  return !DECLARATIONS_THAT_DO_NOT_RUN.has(kind);
}

/** The other top-level statements of the file that declares it. */
function statementsBeside(file: OpenedFile, { span }: DeclaredType): ast.Statement[] {
  const unit = file.units().find(({ statements }) => statements.some((node) => encloses(node, span)));
  return unit?.statements.filter((node) => !encloses(node, span)) ?? [];
}

/** Whether a contract's field keeps the value that `init` gave it. */
function keepsInitialValue(file: OpenedFile, field: Member): boolean {
  const { owner: contract } = field;
  if (field.keyword !== "let") return false;
  if (isImmutable(field.type)) return true;
  // Other contracts see it only through references that grant nothing, unless a mapping or an interface has a say.
  const isShared =
    field.access.level === "mapped" || [...contract.inherited].some(({ members }) => members.has(field.name));
  if (isShared || contract.unknownInterface || !isTable(field.type)) return false;
  if (isNamedByOtherStatement(file, field.name)) return false;
  const isOwn = file.holds(contract.span);
  // What stands beside an imported contract has the field itself and not a reference, and is not searched.
  if (!isOwn && statementsBeside(file, contract).some((node) => mentions(file, node, field.name))) return false;
  return isOnlyRead(
    isOwn ? codeOfFile(file) : codeIn(contract),
    (node) => node.kind === "field" && node.member === field,
  );
}

/** Whether a top-level variable keeps its first value. */
function keepsFirstValue(file: OpenedFile, variable: Variable): boolean {
  if (variable.role !== "let") return false;
  if (isImmutable(variable.type)) return true;
  if (!isTable(variable.type) || !file.holds(variable.span) || isNamedByOtherStatement(file, variable.name))
    return false;
  return isOnlyRead(codeOfFile(file), (node) => node.kind === "variable" && node.variable === variable);
}

/** An array of immutable values, or of such arrays. */
function isTable(type: Type): boolean {
  return type.kind === "array" && (isImmutable(type.element) || isTable(type.element));
}

/** An opened file's transactions and top-level statements are never checked, so one may change whatever it names. */
function isNamedByOtherStatement(file: OpenedFile, name: string): boolean {
  return file
    .units()
    .flatMap(({ statements }) => statements)
    .some(
      (node) => !["function", "variable", "type"].includes(node.kind) && file.holds(node) && mentions(file, node, name),
    );
}

function mentions(file: OpenedFile, node: ast.Statement, name: string): boolean {
  return new RegExp(`\\b${name}\\b`).test(file.sources.text(node));
}

/** The code of a type, and of those in it, that can run after deployment. */
function codeIn(type: DeclaredType): Node[] {
  const names = [...type.members.values()].flatMap(({ kind, name }) => (kind === "function" ? name : []));
  const own =
    type.category === "struct" || type.category === "resource" || type.category === "attachment"
      ? [...names, "init"]
      : names;
  const nested = [...type.nested.values()].flatMap((each) =>
    each.kind === "composite" || each.kind === "interface" ? codeIn(each) : [],
  );
  const ofInit = type.kind === "composite" && type.category === "contract" ? outliving(bodyOf(type, "init")) : [];
  return [...own.flatMap((name) => bodyOf(type, name) ?? []), ...ofInit, ...nested];
}

/** A contract's `init` has run, but the functions and references that it made may still be in use. */
function outliving(init: Node | undefined): Node[] {
  const found: Node[] = [];
  walk(init ? [init] : [], (node) => {
    const isFunction = node.kind === "closure" || (node.kind === "builtin" && node.use === "reference");
    if (node !== init && (isFunction || node.kind === "borrow")) found.push(node);
  });
  return found;
}

function codeOfFile(file: OpenedFile): Node[] {
  return [...file.definitions(), ...file.types().flatMap(codeIn)];
}

function isOnlyRead(code: readonly Node[], isUse: (node: Node) => boolean): boolean {
  return changesIn(code, isUse).length === 0;
}

/** The uses that may do more than read. */
function changesIn(code: readonly Node[], isUse: (node: Node) => boolean): Node[] {
  const parents = new Map<Node, Node | undefined>();
  walk(code, (node, parent) => parents.set(node, parent));
  const isRead = (node: Node): boolean => {
    const parent = parents.get(node);
    if (parent?.kind === "swap" || (parent?.kind === "assignment" && parent.target === node)) return false;
    if (isExpression(node) && isImmutable(node.type)) return true;
    switch (parent?.kind) {
      case "index":
        return isRead(parent);
      case "builtin":
        return parent.receiver !== node || parent.use === "field" || (parent.use === "call" && parent.signature.view);
      // Each of these takes a copy.
      case "declaration":
      case "assignment":
      case "return":
      case "for":
      case "array":
      case "call":
      case "method":
      case "construction":
        return true;
      default:
        return false;
    }
  };
  return [...parents.keys()].filter((node) => isUse(node) && !isRead(node));
}

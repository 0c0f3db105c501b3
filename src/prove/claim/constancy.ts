import { bodyOf } from "../../checker/declarations/bodies.ts";
import type { Variable } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import { isExpression, walk } from "../../checker/walk.ts";
import { Halt } from "../../diagnostics/problem.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import type { DeclaredType, Member } from "../../types/declared.ts";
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

/** Whether a contract's field keeps the value that `init` gave it. */
export function isConstantField(file: OpenedFile, field: Member): boolean {
  const { owner: contract } = field;
  if (field.keyword !== "let") return false;
  if (isImmutable(field.type)) return true;
  // Other contracts see it only through references that grant nothing, unless a mapping or an interface has a say.
  const isShared =
    field.access.level === "mapped" || [...contract.inherited].some(({ members }) => members.has(field.name));
  if (isShared || contract.unknownInterface || !isTable(field.type)) return false;
  if (isNamedByOtherStatement(file, field.name)) return false;
  const code = () => [...codeIn(contract), ...(file.holds(contract.span) ? codeOfFile(file) : [])];
  return isOnlyRead(code, (node) => node.kind === "field" && node.member === field);
}

/** Whether a top-level variable keeps its first value. */
export function isConstantVariable(file: OpenedFile, variable: Variable): boolean {
  if (variable.role !== "let") return false;
  if (isImmutable(variable.type)) return true;
  if (!isTable(variable.type) || !file.holds(variable.span) || isNamedByOtherStatement(file, variable.name))
    return false;
  return isOnlyRead(
    () => codeOfFile(file),
    (node) => node.kind === "variable" && node.variable === variable,
  );
}

/** An array of immutable values, or of such arrays. */
function isTable(type: Type): boolean {
  return type.kind === "array" && (isImmutable(type.element) || isTable(type.element));
}

/** An opened file's transactions and top-level statements are never checked, so one may change whatever it names. */
function isNamedByOtherStatement(file: OpenedFile, name: string): boolean {
  const word = new RegExp(`\\b${name}\\b`);
  return file
    .units()
    .flatMap(({ statements }) => statements)
    .some(
      (node) =>
        !["function", "variable", "type"].includes(node.kind) && file.holds(node) && word.test(file.sources.text(node)),
    );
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

/** Code that does not check, or that cadnum does not know, might do anything. */
function isOnlyRead(code: () => readonly Node[], isUse: (node: Node) => boolean): boolean {
  const parents = new Map<Node, Node | undefined>();
  try {
    walk(code(), (node, parent) => parents.set(node, parent));
  } catch (thrown) {
    if (thrown instanceof Halt) return false;
    throw thrown;
  }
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
  return [...parents.keys()].every((node) => !isUse(node) || isRead(node));
}

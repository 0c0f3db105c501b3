import type { Expression, Statement, Variable } from "../../checker/tree.ts";
import { type Node, walk } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { DeclaredType } from "../../types/declared.ts";
import { ANY_RESOURCE, ANY_STRUCT, partsOf, STRING_BUILDER, type Type } from "../../types/types.ts";

/** Imported contracts may call one another, so their state counts as one. */
export const IMPORTS = { kind: "imports" } as const;

/**
 * What a page's statements leave behind for later ones: a top-level variable or function; a type, with its functions and
 * a contract's fields; or a declaration that was not checked, which is known by the problem that stands in for it.
 */
export type Holder = Variable | DeclaredType | typeof IMPORTS | Problem;

export interface Use {
  /** It may be given a new value. */
  isAssigned: boolean;
  /** What it holds or leads to may be changed in place, or its code run. */
  isAltered: boolean;
  /** A function or a reference that is made here may go on using it. */
  isRetained: boolean;
}

/** All that a statement may touch, read off its typed tree. */
export interface Footprint {
  readonly uses: Map<Holder, Use>;
  readonly declares: Holder[];
  /** Whether a call is given a function or a reference, which it could keep. */
  handsOver: boolean;
}

export const ANY_USE: Use = { isAssigned: true, isAltered: true, isRetained: true };

/** `isImported` tells the types of other files. */
export function footprintOf(statements: readonly Statement[], isImported: (type: DeclaredType) => boolean): Footprint {
  const footprint: Footprint = { uses: new Map(), declares: [], handsOver: false };
  const holderOf = (type: DeclaredType): Holder =>
    isImported(type) ? IMPORTS : type.container ? holderOf(type.container) : type;
  const inFunctions = new Set<Node | undefined>();
  const [assigned, altered, borrowed] = [new Set<Node>(), new Set<Node>(), new Set<Node>()];

  walk(statements, (node, parent) => {
    const isInFunction = inFunctions.has(parent);
    if (isInFunction || node.kind === "closure") inFunctions.add(node);
    for (const place of placesSetBy(node)) assigned.add(place);
    for (const place of placesAlteredBy(node)) altered.add(place);
    for (const place of placesBorrowedBy(node)) borrowed.add(place);
    for (const whole of wholesOf(node)) {
      if (assigned.has(node) || altered.has(node)) altered.add(whole);
      if (borrowed.has(node)) borrowed.add(whole);
    }
    const note = (holder: Holder, isAltered: boolean, leadsOn: boolean): void => {
      const use = footprint.uses.get(holder) ?? { isAssigned: false, isAltered: false, isRetained: false };
      use.isAssigned ||= assigned.has(node);
      use.isAltered ||= isAltered || altered.has(node) || borrowed.has(node);
      use.isRetained ||= leadsOn || isInFunction || borrowed.has(node);
      footprint.uses.set(holder, use);
    };

    if (node.kind === "variable" && node.variable.slot === undefined) {
      const { variable } = node;
      const leadsOn = mayLeadElsewhere(variable.type);
      const isViewCall = parent?.kind === "call" && parent.callee === node && parent.signature.view;
      note(variable.define ? IMPORTS : variable, node.moved || (leadsOn && !isViewCall), leadsOn);
    }
    if (node.kind === "contract")
      note(holderOf(node.contract), parent?.kind !== "field" && parent?.kind !== "method", true);
    if (node.kind === "method") note(holderOf(node.member.owner), !node.signature.view, true);
    if (node.kind === "construction") note(holderOf(node.composite), !node.signature.view, true);
    if (node.kind === "unknown" && node.cause) note(node.cause, true, true);
    if ("arguments" in node) footprint.handsOver ||= node.arguments.some(({ type }) => mayLeadElsewhere(type));
    if (!isInFunction) footprint.declares.push(...declaredBy(node));
  });
  return footprint;
}

function declaredBy(node: Node): Holder[] {
  if (node.kind === "type") return node.declared ? [node.declared] : [];
  const variables = node.kind === "if" ? node.branches.map(({ binding }) => binding) : [];
  if (node.kind === "declaration" || node.kind === "function") variables.push(node.variable);
  return variables.flatMap((variable) => (variable && variable.slot === undefined ? variable : []));
}

function placesSetBy(node: Node): Expression[] {
  switch (node.kind) {
    case "assignment":
      return [node.target];
    case "swap":
      return [node.left, node.right];
    case "declaration":
      return node.replacement ? [node.value] : [];
    case "if":
      return node.branches.flatMap(({ test, replacement }) => (replacement ? test : []));
    default:
      return [];
  }
}

function placesAlteredBy(node: Node): readonly Expression[] {
  // Arguments are copied. Only the first part can be what a function belongs to, or a reference is made of.
  if (node.kind === "unknown") return node.parts.slice(0, 1);
  const isInvoked = node.kind === "method" || (node.kind === "builtin" && node.use !== "field");
  return isInvoked && node.receiver && !node.signature.view ? [node.receiver] : [];
}

function placesBorrowedBy(node: Node): Expression[] {
  if (node.kind === "borrow") return node.implicit ? [] : [node.operand];
  const isBound = (node.kind === "method" || node.kind === "builtin") && node.use === "reference";
  return isBound && node.receiver ? [node.receiver] : [];
}

/** The expressions whose value this one is, or is a part of, with no copy made. */
function wholesOf(node: Node): readonly Expression[] {
  switch (node.kind) {
    case "field":
    case "index":
      return [node.receiver];
    case "force":
    case "cast":
    case "borrow":
      return [node.operand];
    case "conditional":
      return [node.whenTrue, node.whenFalse];
    case "coalesce":
      return [node.left, node.right];
    case "unknown":
      return node.parts.slice(0, 1);
    default:
      return [];
  }
}

/** Whether a value of this type may be or hold a function or a reference, and so share state with others. */
export function mayLeadElsewhere(root: Type): boolean {
  const types = new Set([root]);
  for (const type of types) {
    if (["function", "reference", "intersection", "unknown"].includes(type.kind)) return true;
    if (type === ANY_STRUCT || type === ANY_RESOURCE || type === STRING_BUILDER) return true;
    for (const part of type.kind === "composite" ? type.fields.map((field) => field.type) : partsOf(type))
      types.add(part);
  }
  return false;
}

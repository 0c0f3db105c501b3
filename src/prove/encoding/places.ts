import type { Expression, ExpressionOf } from "../../checker/tree.ts";
import type { Span } from "../../diagnostics/span.ts";
import { counted } from "../../diagnostics/wording.ts";
import { fieldIn } from "../../interpreter/members.ts";
import { sameType } from "../../types/subtyping.ts";
import type { Type } from "../../types/types.ts";
import { atMost, equal, integer, isNegative, within } from "../terms/integers.ts";
import { FALSE, not, or } from "../terms/logic.ts";
import type { Bool, Int } from "../terms/terms.ts";
import type { Encoder } from "./encoder.ts";
import type { Slot } from "./paths.ts";
import type { Symbolic, SymbolicArray } from "./values.ts";
import { ABSENT, merge, NOTHING, numberValue, some, UNSET, WIDENED_ARRAY } from "./values.ts";

// Structs and arrays are values here, and objects in the interpreter. The two differ only if one is replaced while other
// code still uses it: in `a[g()]`, the interpreter reads the old array even if `g` assigns to `a`. So a place is held
// while it is in use, and replacing a held place has no encoding.

/** A slot, or a part of the value in it. */
export interface Place {
  readonly slot: Slot;
  readonly steps: readonly Step[];
  /** The slot has a copy of what may be some other place's value, as `flag ? a : b` gives. */
  readonly isAlias?: boolean;
}

type Step =
  | { readonly kind: "field"; readonly index: number }
  /** It has been checked to be in bounds. */
  | { readonly kind: "element"; readonly index: Int }
  | { readonly kind: "content" };

/** A place that is in use. If it is an alias, which could stand for anything, nothing older than it may change. */
export interface Hold {
  readonly place: Place;
  /** Not even its parts may change. */
  readonly isLocked: boolean;
}

/** These give a value that no other code can change. A variable that has no place is a constant of the file. */
const UNSHARED = new Set<Expression["kind"]>(["array", "call", "method", "construction", "builtin", "variable"]);

function mayBeShared(node: Expression): boolean {
  return node.kind === "cast"
    ? node.operand.kind === "variable" || mayBeShared(node.operand)
    : !UNSHARED.has(node.kind);
}

/** A value that lies in no variable or field gets a temporary place. */
export function placeOf(encoder: Encoder, node: Expression): Place {
  const place = existingPlace(encoder, node);
  if (place === undefined) {
    const value = encoder.expression(node);
    const isShared =
      mayBeShared(node) && (value.kind === "struct" || value.kind === "array" || value.kind === "optional");
    return { slot: encoder.paths.newSlot(value), steps: [], isAlias: isShared };
  }
  encoder.requireEncodable(node);
  return place;
}

/** `undefined`, with nothing evaluated, if the node names no place. */
export function existingPlace(encoder: Encoder, node: Expression): Place | undefined {
  switch (node.kind) {
    case "variable":
      return encoder.activation.variables.get(node.variable);
    case "field":
      return node.chained ? undefined : fieldPlace(encoder, placeOf(encoder, node.receiver), node);
    case "index": {
      const owner = placeOf(encoder, node.receiver);
      const index = holding(encoder, owner, () => encoder.operand("number", node.index));
      return elementPlace(encoder, owner, index.term, node);
    }
    case "force": {
      const place = placeOf(encoder, node.operand);
      if (node.operand.type.kind !== "optional") return place;
      const { isPresent } = encoder.expect("optional", readPlace(encoder, place, node), node);
      encoder.abortIf(not(isPresent), node, "force-nil");
      return contentOf(place);
    }
    default:
      return undefined;
  }
}

export function fieldPlace(encoder: Encoder, owner: Place, node: ExpressionOf<"field">): Place {
  const value = readPlace(encoder, owner, node);
  const { member } = node;
  if (value.kind === "case" && member.type.kind === "number")
    return { slot: encoder.paths.newSlot(numberValue(member.type, value.term)), steps: [] };
  const { type } = value.kind === "contract" ? value : encoder.expect("struct", value, node);
  const field = encoder.orGiveUp(node, () => fieldIn(type, member));
  if (!sameType(field.type, member.type)) encoder.giveUp(node, "a field whose interface gives it another type");
  if (value.kind !== "contract") return inside(owner, { kind: "field", index: field.index });
  return { slot: encoder.orGiveUp(node, () => encoder.environment.field(type, field, node)), steps: [] };
}

export function elementPlace(encoder: Encoder, owner: Place, index: Int, span: Span): Place {
  const { length, items, known } = encoder.expect("array", readPlace(encoder, owner, span), span);
  encoder.abortIf(or(isNegative(index), atMost(length, index)), span, "index-out-of-bounds");
  if (known < Infinity) encoder.cutOffIf(atMost(integer(BigInt(known)), index), span, longArray(known));
  if (items.length === 0) encoder.paths.assume(FALSE);
  return inside(owner, { kind: "element", index: within(index, { low: 0n, high: BigInt(items.length - 1) }) });
}

export function longArray(known: number): string {
  return `an array may have more than ${counted(known, "element")}`;
}

/** For an array that is given an element, to hold or to search for. Cadence converts that to the array's own type. */
export function requireOwnType(encoder: Encoder, { mayBeWidened }: SymbolicArray, span: Span): void {
  if (mayBeWidened) encoder.giveUp(span, `giving an element to an input that may be ${WIDENED_ARRAY}`);
}

/** Of an optional that has been checked not to be nil. */
export function contentOf(place: Place): Place {
  return inside(place, { kind: "content" });
}

function inside(place: Place, step: Step): Place {
  return { ...place, steps: [...place.steps, step] };
}

export function readPlace(encoder: Encoder, { slot, steps }: Place, span: Span): Symbolic {
  const value = steps.reduce((whole, step) => partOf(encoder, whole, step, span), encoder.paths.read(slot));
  return value === UNSET ? encoder.expect("struct", value, span) : encoder.paths.narrow(value);
}

function partOf(encoder: Encoder, whole: Symbolic, step: Step, span: Span): Symbolic {
  switch (step.kind) {
    case "field":
      return encoder.expect("struct", whole, span).fields[step.index] ?? UNSET;
    case "content":
      return encoder.expect("optional", whole, span).value ?? UNSET;
    case "element": {
      const first = Number(step.index.low);
      const candidates = encoder.expect("array", whole, span).items.slice(first, Number(step.index.high) + 1);
      return candidates.reduceRight(
        (later, item, at) => merge(isAt(step.index, first + at), item, later),
        candidates.at(-1) ?? UNSET,
      );
    }
  }
}

function isAt(index: Int, position: number): Bool {
  return equal(index, integer(BigInt(position)));
}

/** Puts another value in the place of the old one. */
export function assign(encoder: Encoder, place: Place, value: Symbolic, span: Span): void {
  if (encoder.holds.some((hold) => mayContain(place, hold.place)))
    encoder.giveUp(span, "replacing a struct or an array while it is in use");
  update(encoder, place, value, span);
}

/** Changes the value in a place, as `append` does. */
export function update(encoder: Encoder, place: Place, value: Symbolic, span: Span): void {
  const { paths, holds } = encoder;
  const isInTheWay = ({ place: held, isLocked }: Hold): boolean =>
    held.isAlias
      ? place.slot.id < held.slot.id
      : (isLocked && mayContain(held, place)) || (held.steps.length > place.steps.length && mayContain(place, held));
  if (place.isAlias || holds.some(isInTheWay)) encoder.giveUp(span, "changing a struct or an array while it is in use");
  encoder.orGiveUp(span, () => encoder.environment.change(place.slot, span));
  paths.write(place.slot, withPart(encoder, paths.read(place.slot), place.steps, value, span));
}

function withPart(encoder: Encoder, whole: Symbolic, steps: readonly Step[], part: Symbolic, span: Span): Symbolic {
  const [step, ...rest] = steps;
  if (step === undefined) return part;
  const changed = (old: Symbolic | undefined): Symbolic => withPart(encoder, old ?? UNSET, rest, part, span);
  switch (step.kind) {
    case "field": {
      const struct = encoder.expect("struct", whole, span);
      return { ...struct, fields: struct.fields.with(step.index, changed(struct.fields[step.index])) };
    }
    case "content": {
      const optional = encoder.expect("optional", whole, span);
      return { ...optional, value: changed(optional.value) };
    }
    case "element": {
      const list = encoder.expect("array", whole, span);
      if (rest.length === 0) requireOwnType(encoder, list, span);
      const items = list.items.map((item, at) => {
        const isChosen = isAt(step.index, at);
        return isChosen === FALSE ? item : merge(isChosen, changed(item), item);
      });
      return { ...list, items };
    }
  }
}

/** Whether `inner` may be `outer`, or a part of it. */
export function mayContain(outer: Place, inner: Place): boolean {
  const mayBeSame = (a: Step, b: Step | undefined): boolean =>
    b !== undefined && !(a.kind === "field" && b.kind === "field" && a.index !== b.index);
  return outer.slot === inner.slot && outer.steps.every((step, index) => mayBeSame(step, inner.steps[index]));
}

export function holding<Result>(encoder: Encoder, place: Place, use: () => Result, isLocked = false): Result {
  encoder.holds.push({ place, isLocked });
  try {
    return use();
  } finally {
    encoder.holds.pop();
  }
}

/** Any change that `use` makes to what existed before it has no encoding. */
export function withoutChanges(encoder: Encoder, use: () => void): void {
  holding(encoder, { slot: encoder.paths.newSlot(NOTHING), steps: [], isAlias: true }, use);
}

/** `receiver?.member`, where `use` gives a value of this type. It is wrapped, unless it is an optional already. */
export function chained(encoder: Encoder, receiver: Expression, type: Type, use: (place: Place) => Symbolic): Symbolic {
  const place = placeOf(encoder, receiver);
  const { isPresent, isUnwrapped } = encoder.expect("optional", readPlace(encoder, place, receiver), receiver);
  encoder.checksAt(receiver).giveUpIf(isUnwrapped, "`?.` on an optional that comes straight from `? :`");
  const whenPresent = (): Symbolic => {
    const value = use(contentOf(place));
    return type.kind === "optional" ? value : some(value);
  };
  return encoder.paths.branch(isPresent, whenPresent, () => ABSENT);
}

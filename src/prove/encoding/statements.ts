import type { Expression, FunctionDeclaration, Statement, StatementOf } from "../../checker/tree.ts";
import { isContainerType } from "../../types/properties.ts";
import { optional } from "../../types/types.ts";
import { TRUE } from "../terms/logic.ts";
import type { Encoder } from "./encoder.ts";
import { breakable, encodeFor, encodeWhile } from "./loops.ts";
import { areEqual } from "./operators.ts";
import type { Place } from "./places.ts";
import {
  assign,
  elementPlace,
  existingPlace,
  fieldPlace,
  holding,
  mayContain,
  placeOf,
  readPlace,
  withoutChanges,
} from "./places.ts";
import type { Symbolic } from "./values.ts";
import { hasUnsetField, NOTHING, UNSET } from "./values.ts";

/** The result is unused. Returning one from each case makes `tsc` report a kind of statement that is missing. */
export function encodeStatement(encoder: Encoder, node: Statement): unknown {
  const { paths, activation } = encoder;
  switch (node.kind) {
    case "declaration":
      if (node.replacement) encoder.giveUp(node, "a resource");
      return encoder.declare(node.variable, encoder.coerced(node.value, node.variable.type));
    case "function":
      return encodeFunction(encoder, node);
    case "expression":
      return encoder.expression(node.expression);
    case "assignment":
      return encodeAssignment(encoder, node);
    case "swap":
      return encodeSwap(encoder, node);
    case "emit":
      return encodeEmit(encoder, node.event);
    case "type":
      return encoder.giveUp(node, "a type that a function declares");
    case "if":
      return encodeIf(encoder, node);
    case "switch":
      return encodeSwitch(encoder, node);
    case "while":
      return encodeWhile(encoder, node);
    case "for":
      return encodeFor(encoder, node);
    case "return":
      return paths.jump(activation.returns, node.value ? encoder.coerced(node.value, node.type) : NOTHING);
    case "break":
      return paths.jump(activation.breaks);
    case "continue":
      return paths.jump(activation.continues);
  }
}

/** The variable comes first, so that the function can capture itself. */
function encodeFunction(encoder: Encoder, { variable, value }: FunctionDeclaration): void {
  const slot = encoder.declare(variable, UNSET);
  encoder.paths.write(slot, encoder.expression(value));
}

function encodeSwap(encoder: Encoder, node: StatementOf<"swap">): void {
  const left = targetOf(encoder, node.left);
  const right = holding(encoder, left, () => targetOf(encoder, node.right));
  if (isContainerType(node.left.type)) encoder.giveUp(node, "a swap of structs or arrays");
  const [a, b] = [readPlace(encoder, left, node.left), readPlace(encoder, right, node.right)];
  // Cadence takes a field out as it reads it, so the second read of the same one fails.
  if (node.left.kind === "field" && mayContain(left, right)) encoder.giveUp(node, "a swap of a field with itself");
  assign(encoder, left, b, node);
  assign(encoder, right, a, node);
}

/** An event changes nothing that a program can see, but its arguments may abort. */
export function encodeEmit(encoder: Encoder, event: Expression): void {
  encodeEventArguments(encoder, event.kind === "construction" ? event.arguments : [event]);
}

function encodeEventArguments(encoder: Encoder, [first, ...rest]: readonly Expression[]): void {
  if (first === undefined) return;
  if (hasUnsetField(encoder.expression(first))) encoder.giveUp(first, "an event with a field that has no value");
  // Cadence copies no argument of an event, so a later one could empty a struct or an array by replacing it.
  if (isContainerType(first.type)) withoutChanges(encoder, () => encodeEventArguments(encoder, rest));
  else encodeEventArguments(encoder, rest);
}

function targetOf(encoder: Encoder, node: Expression): Place {
  encoder.requireEncodable(node);
  return existingPlace(encoder, node) ?? encoder.giveUp(node, "a change to a variable outside the function");
}

/** The owner and the index are found before the value, but the index is checked after it. */
function encodeAssignment(encoder: Encoder, node: StatementOf<"assignment">): void {
  const { target } = node;
  const evaluate = (): Symbolic => encoder.coerced(node.value, target.type);
  if (target.kind !== "field" && target.kind !== "index") {
    const place = targetOf(encoder, target);
    assign(encoder, place, evaluate(), target);
    return;
  }
  const owner = placeOf(encoder, target.receiver);
  const [place, value] = holding(encoder, owner, (): [Place, Symbolic] => {
    if (target.kind === "field") return [fieldPlace(encoder, owner, target), evaluate()];
    const [index, item] = [encoder.operand("number", target.index), evaluate()];
    return [elementPlace(encoder, owner, index.term, target), item];
  });
  assign(encoder, place, value, target);
}

function encodeIf(encoder: Encoder, { branches, otherwise }: StatementOf<"if">): void {
  const { paths } = encoder;
  paths.join((done) => {
    for (const { test, binding, replacement, body } of branches) {
      if (replacement) encoder.giveUp(test, "a resource");
      const found = binding && encoder.expect("optional", encoder.coerced(test, optional(binding.type)), test);
      paths.fork(found ? found.isPresent : encoder.operand("bool", test).term, () => {
        if (binding) encoder.declare(binding, found?.value ?? UNSET);
        encoder.statements(body);
        return paths.jump(done);
      });
    }
    encoder.statements(otherwise);
    return NOTHING;
  });
}

function encodeSwitch(encoder: Encoder, node: StatementOf<"switch">): void {
  const { paths } = encoder;
  const subject = encoder.expression(node.subject);
  breakable(encoder, (done) => {
    for (const { value, body } of node.cases) {
      paths.fork(value ? areEqual(encoder, subject, node.subject.type, value) : TRUE, () => {
        encoder.statements(body);
        return paths.jump(done);
      });
    }
  });
}

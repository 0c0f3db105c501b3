import type { BuiltinId } from "../checker/builtins/builtins.ts";
import type { Expression, ExpressionOf } from "../checker/tree.ts";
import { walk } from "../checker/walk.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { UNAUTHORIZED } from "../types/authorization.ts";
import { impure } from "../types/signatures.ts";
import { isResource, type ReferenceType, referenceTo, type Type, VOID as VOID_TYPE } from "../types/types.ts";
import { COST } from "../values/costs.ts";
import { requireNotEmptied } from "../values/emptying.ts";
import { borrow } from "../values/references.ts";
import { abort, type Runtime } from "../values/runtime.ts";
import { copy, move, requireUnmoved, takeOut } from "../values/transfer.ts";
import {
  attachmentsOf,
  type Compiled,
  type FunctionValue,
  Instance,
  NIL,
  Reference,
  type Value,
  VOID,
} from "../values/values.ts";
import type { Implementation, Implementations } from "./builtins/implementation.ts";
import { callFunction, compileArguments, frameBuilder } from "./calls.ts";
import type { Compiler } from "./compiler.ts";
import { destroy } from "./composites.ts";
import { invokeMethod } from "./methods.ts";

// An attachment lies after the declared fields of its base, and so is copied, moved, stored and destroyed as they are.

/** The value through which each attachment was last reached. A struct does not know where it lies. */
const bases = new WeakMap<Instance, Instance>();

/** The values whose attachments are being visited. */
const visited = new WeakSet<Instance>();

/** Only an intersection with `StructStringer` can hold anything else. */
function asBase(value: Value, span: Span): Instance {
  if (!(value instanceof Instance)) throw new Halt(unsupported("attachments on a value of a built-in type", span));
  requireNotEmptied(value, span);
  return value;
}

function indexOf(base: Instance, attachment: Type): number {
  const declared = base.type.fields.length;
  return base.fields.findIndex(
    (field, index) => index >= declared && (field as Instance | undefined)?.type === attachment,
  );
}

function requireUnvisited(base: Instance, span: Span): void {
  if (!visited.has(base)) return;
  abort("mutated-during-iteration", span, "these attachments are changed while `forEachAttachment` goes through them", {
    phrase: `cannot modify ${base.type.qualifiedName}'s attachments while iterating over them`,
  });
}

export function compileAttach(compiler: Compiler, node: ExpressionOf<"attach">): Compiled {
  const { interpreter, runtime } = compiler;
  const { attachment: call } = node;
  const { composite: type } = call;
  const findBase = compiler.described(node.base);
  const evaluate = frameBuilder(compileArguments(compiler, call.arguments, call.signature));
  const moves = isResource(type);
  return (frame) => {
    const original = asBase(findBase(frame), node);
    if (moves) move(runtime, original, undefined, node);
    requireUnvisited(original, node);
    const initializer = interpreter.method(type, "init");
    const inner = evaluate(frame, initializer.frameSize);
    const fields = type.fields.map(() => undefined);
    const made = runtime.newInstance(type, fields, call);
    bases.set(made, original);
    invokeMethod(runtime, initializer, made, inner, call);
    // What `init` saw as `base` is left behind, as by any other transfer.
    const base = moves ? move(runtime, original, undefined, node) : (copy(runtime, original, node) as Instance);
    add(runtime, base, moves ? move(runtime, made, base, node) : (copy(runtime, made, node) as Instance), node);
    return base;
  };
}

function add(runtime: Runtime, base: Instance, attachment: Instance, span: Span): void {
  const [name, baseName] = [attachment.type.qualifiedName, base.type.qualifiedName];
  if (indexOf(base, attachment.type) >= 0) {
    abort("duplicate-attachment", span, `this ${baseName} has the attachment ${quote(name)} already`, {
      help: `test ${quote(`value[${name}] == nil`)} first, or \`remove\` the old one`,
      phrase: `cannot attach ${name} to ${baseName}, as it already exists on that value`,
    });
  }
  let free = base.type.fields.length;
  while (base.fields[free] !== undefined) free++;
  runtime.setField(base, free, attachment);
}

const ADDS_TO_SEQUENCE = new Set<BuiltinId>(["string.concat", "builder.append", "array.append", "global.log"]);

/** Whether the code writes down the order in which it is called. */
function recordsOrder(code: readonly Expression[]): boolean {
  let found = false;
  walk(code, (node) => {
    found ||= node.kind === "emit" || (node.kind === "builtin" && ADDS_TO_SEQUENCE.has(node.id));
  });
  return found;
}

const forEachAttachment: Implementation = ({ runtime, node }) => {
  const showsOrder = recordsOrder(node.arguments);
  return (value: Value, visit: FunctionValue) => {
    const base = asBase(value, node);
    const attachments = attachmentsOf(base);
    if (attachments.length > 1 && showsOrder)
      throw new Halt(unsupported("recording the order of attachments", node, "Cadence leaves that order undefined."));
    if (attachments.length > 1) runtime.host.assume("dictionary-order", node);
    const { clock } = runtime;
    const isNested = visited.has(base);
    visited.add(base);
    try {
      for (const attachment of attachments) {
        runtime.charge(COST.builtin + COST.reference, node);
        bases.set(attachment, base);
        const type = referenceTo(attachment.type, UNAUTHORIZED);
        const reference = new Reference(type, attachment, runtime.clock);
        callFunction(runtime, visit, [reference], impure({ attachment: type }, VOID_TYPE), node);
        requireUnmoved(runtime, base, clock, node);
      }
    } finally {
      if (!isNested) visited.delete(base);
    }
    return VOID;
  };
};

export const ATTACHMENT_BUILTINS: Implementations<"attachment" | "struct"> &
  Record<"resource.forEachAttachment", Implementation> = {
  "struct.forEachAttachment": forEachAttachment,
  "resource.forEachAttachment": forEachAttachment,

  "attachment.base":
    ({ runtime, node }) =>
    (attachment: Instance) => {
      const base = (attachment.holder as Instance | undefined) ?? (bases.get(attachment) as Instance);
      return new Reference(node.type as ReferenceType, base, runtime.clock);
    },

  "attachment.find": ({ compiler, runtime, node }) => {
    compiler.cost += COST.lookup + COST.reference;
    return (value: Value) => {
      const base = asBase(value, node);
      const attachment = base.fields[indexOf(base, node.self)];
      if (!(attachment instanceof Instance)) return NIL;
      bases.set(attachment, base);
      return borrow(runtime, attachment, node.type, false, node);
    };
  },

  "attachment.remove":
    ({ compiler: { interpreter }, runtime, node }) =>
    (value: Value) => {
      const base = asBase(value, node);
      requireUnvisited(base, node);
      const index = indexOf(base, node.self);
      const attachment = base.fields[index];
      if (!(attachment instanceof Instance)) return VOID;
      runtime.setField(base, index, undefined);
      bases.set(attachment, base);
      const moves = isResource(attachment.type);
      takeOut(runtime, attachment, moves, node);
      if (moves) destroy(interpreter, attachment, node);
      return VOID;
    },
};

import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { contractOf } from "../../types/declared.ts";
import { mention, mentionOne } from "../../types/names.ts";
import type { Generic } from "../../types/signatures.ts";
import {
  type FunctionType,
  INVALID,
  isResource,
  NEVER,
  optional,
  type Type,
  type UnknownType,
  unknownIn,
} from "../../types/types.ts";
import type { Context } from "../context.ts";
import { isInside, isInThisFile } from "../declarations/access.ts";
import { resolveAnnotation } from "../declarations/annotations.ts";
import { checkNotMoved, misuse } from "../resources/moves.ts";
import type { Expectation, Expression } from "../tree.ts";
import { checkArguments, checkLabels, rejectTypeArguments } from "./arguments.ts";
import { checkBefore } from "./before.ts";
import type { BuiltinCallee, Callee } from "./callee.ts";
import { calleeAsValue } from "./callee.ts";
import { inferExpression, standInIfUnknown } from "./checking.ts";
import { resolveIdentifier } from "./identifiers.ts";
import { resolveMember } from "./members.ts";

export function checkCreate(context: Context, node: ast.Create): Expression {
  const created = checkCall(context, node.call, undefined, "create");
  const { type } = created;
  if (type.kind === "composite" && type.category === "resource") {
    const contract = contractOf(type);
    const isAllowed = contract ? isInside(context, contract) : isInThisFile(context, type, node);
    if (!isAllowed && !context.ignoresAccess) {
      const message = `${mentionOne(type)} can be created only inside ${contract ? quote(contract.name) : "its own file"}`;
      context.report({ code: "access-denied", span: node, message, help: "call a function there that creates it" });
    }
  } else if (type.kind !== "unknown")
    misuse(context, node, `${mention(type)} is not a resource, so it needs no \`create\``);
  return { ...created, start: node.start };
}

/** `keyword` is what stands before the call, if anything does. */
export function checkCall(
  context: Context,
  node: ast.Call,
  expected: Type | undefined,
  keyword: "call" | "create" | "emit" | "attach",
): Expression {
  const before = context.condition && checkBefore(context, node);
  if (before) return before;
  context.calling = node;
  const callee = resolveCallee(context, node.callee);
  const isChained = node.callee.kind === "member" && node.callee.chained;
  const call = isChained
    ? context.optionalBranch(() => invoke(context, node, callee, expected))
    : invoke(context, node, callee, expected);
  if (!("signature" in call)) return call;
  const { constructs, returns } = call.signature;
  if (constructs?.kind === "composite" && constructs.category === "resource" && keyword !== "create")
    misuse(context, node, "a resource must be made with `create`");
  const made = returns.kind === "optional" ? returns.inner : returns;
  if (made.kind === "composite" && made.category === "event" && keyword !== "emit")
    context.report({
      code: "invalid-operand",
      span: node,
      message: "an event can only be emitted",
      help: "write `emit` before it",
    });
  if (made.kind === "composite" && made.category === "attachment" && keyword !== "attach") {
    const help = `write ${quote(`attach ${context.text(node)} to …`)}`;
    const message = "an attachment is made only as it is attached";
    return context.fail({ code: "invalid-operand", span: node, message, help }, node, [call]);
  }
  // The arguments may have taken the receiver away.
  const receiver = "receiver" in call ? call.receiver : undefined;
  if (receiver?.kind === "variable" && isResource(receiver.type) && node.arguments.length > 0 && !receiver.moved)
    checkNotMoved(context, receiver.variable, receiver);
  if (returns === NEVER) context.flow.abort();
  return call;
}

function resolveCallee(context: Context, node: ast.Expression): Callee | Expression {
  if (node.kind === "member") return resolveMember(context, node, false);
  return node.kind === "identifier" ? resolveIdentifier(context, node, false) : inferExpression(context, node);
}

function invoke(context: Context, node: ast.Call, callee: Callee | Expression, expected: Type | undefined): Expression {
  if ("kind" in callee) return callValue(context, node, standInIfUnknown(context, callee));
  if (callee.target === "builtin") return callBuiltin(context, node, callee, expected);
  const { start, end } = node;
  const signature = callee.target === "method" ? callee.signature : callee.composite.constructorType;
  rejectTypeArguments(context, node, 0);
  checkLabels(context, node, signature);
  const call = {
    start,
    end,
    use: "call",
    signature,
    arguments: checkArguments(context, node, signature, undefined),
  } as const;
  const { returns } = signature;
  if (callee.target === "construction")
    return { kind: "construction", ...call, type: returns, composite: callee.composite };
  const { receiver, chained, member } = callee;
  return { kind: "method", ...call, type: chained ? optional(returns) : returns, receiver, chained, member };
}

function callValue(context: Context, node: ast.Call, callee: Expression): Expression {
  const chained = node.callee.kind === "member" && node.callee.chained;
  const signature = chained && callee.type.kind === "optional" ? callee.type.inner : callee.type;
  if (signature.kind === "unknown") return abandon(context, node, signature, [callee]);
  if (signature.kind !== "function") {
    context.report({
      code: "invalid-operand",
      span: callee,
      message: `${mentionOne(signature)} cannot be called`,
      help:
        node.callee.kind === "member" && node.arguments.length === 0
          ? "it is a field, so leave out the `()`"
          : undefined,
    });
    return abandon(context, node, INVALID, [callee]);
  }
  rejectTypeArguments(context, node, 0);
  // Labels belong to a declaration, not to its type: a function held in a variable takes any.
  if (callee.kind === "variable" && callee.variable.role === "function") checkLabels(context, node, signature);
  const values = checkArguments(context, node, signature, undefined);
  return {
    kind: "call",
    start: node.start,
    end: node.end,
    type: chained ? optional(signature.returns) : signature.returns,
    callee,
    chained,
    signature,
    arguments: values,
  };
}

/** Cadence checks no labels on imported built-ins, or on the constructors of its own enums. */
const UNLABELLED = /^(comparison\.|global\.(RoundingRule|HashAlgorithm|SignatureAlgorithm)$)/;

function callBuiltin(context: Context, node: ast.Call, callee: BuiltinCallee, expected: Type | undefined): Expression {
  const { start, end } = node;
  const { builtin, receiver, chained } = callee;
  const { id, type } = builtin;
  if (type.kind !== "function" && type.kind !== "generic")
    return callValue(context, node, calleeAsValue(context, node.callee, callee));
  rejectTypeArguments(context, node, type.kind === "generic" ? 1 : 0);
  const instance = type.kind === "generic" ? instantiate(context, node, builtin.name, type) : { signature: type };
  if ("kind" in instance)
    return instance.kind === "unknown" && receiver ? { ...instance, parts: [receiver, ...instance.parts] } : instance;
  const { signature, argument, first } = instance;
  if (!UNLABELLED.test(id)) checkLabels(context, node, signature);
  const values = checkArguments(context, node, signature, first);
  const [operand, rounding] = values;
  const { returns } = signature;
  if (id === "global.convert" && returns.kind === "number" && operand)
    return { kind: "conversion", start, end, type: returns, operand, rounding, expected };
  if (argument === NEVER && builtin.native === "Account.Capabilities.get")
    context.report({ code: "type-mismatch", span: node, message: "`get` needs a reference, not Never" });
  const self = receiver || builtin.native ? builtin.self : (argument ?? builtin.self);
  if (id.startsWith("comparison.") && self.kind === "array")
    return context.unsupported("ordering arrays", node, values);
  const result = chained ? optional(returns) : returns;
  const call: Expression = {
    kind: "builtin",
    start,
    end,
    type: result,
    id,
    native: builtin.native,
    typeArgument: argument,
    use: "call",
    receiver,
    chained,
    self,
    signature: signature.variadic ? withParametersFor(signature, values) : signature,
    arguments: values,
  };
  const unknown = argument && (id === "global.Type" || id === "native") ? unknownIn(argument) : undefined;
  return unknown ? context.standIn(unknown, node, [...(receiver ? [receiver] : []), ...values], result) : call;
}

function withParametersFor(signature: FunctionType, values: readonly Expression[]): FunctionType {
  const extra = values
    .slice(signature.parameters.length)
    .map(({ type }) => ({ label: undefined, name: undefined, type }));
  return { ...signature, parameters: [...signature.parameters, ...extra] };
}

interface Instance {
  readonly signature: FunctionType;
  readonly argument?: Type;
  /** The first argument, if the type argument was inferred from it. */
  readonly first?: Expression | undefined;
}

function instantiate(context: Context, node: ast.Call, name: string, generic: Generic): Instance | Expression {
  const [written] = node.typeArguments;
  const [firstSyntax] = node.arguments;
  const first = !written && generic.infer && firstSyntax ? inferExpression(context, firstSyntax.value) : undefined;
  const argument = written ? resolveAnnotation(context, written) : first && generic.infer?.(first.type);
  const unknownPart = [first?.type, argument].find((type) => type?.kind === "unknown");
  const signature = argument && !unknownPart ? generic.instantiate(argument) : undefined;
  if (signature && argument) return { signature, argument, first };
  const rest = { ...node, typeArguments: [], arguments: node.arguments.slice(first ? 1 : 0) };
  const unknown = unknownPart ?? (argument && unknownIn(argument));
  if (unknown) return abandon(context, rest, unknown, first ? [first] : []);
  if (argument === undefined) {
    const isBare = generic.infer && !first;
    const message = isBare
      ? `${quote(name)} is given no arguments`
      : `${quote(name)} needs a type argument: ${quote(`${name}<…>()`)}`;
    context.report({ code: isBare ? "argument-count" : "cannot-infer", span: node, message });
  } else {
    const message = `${quote(name)} needs ${generic.wants}, not ${mention(argument)}`;
    context.report({ code: "type-mismatch", span: written ?? first ?? node, message });
  }
  return abandon(context, rest, INVALID, first ? [first] : []);
}

/** Gives up on a call, but still finds the errors inside its arguments. */
function abandon(context: Context, node: ast.Call, type: UnknownType, checked: readonly Expression[]): Expression {
  for (const annotation of node.typeArguments) resolveAnnotation(context, annotation);
  const expected: Expectation = { type, origin: "parameter", span: node };
  const values = node.arguments.map(({ value }) => inferExpression(context, value, expected));
  context.function.mayHaveAborted = true;
  return context.standIn(type, node, [...checked, ...values]);
}

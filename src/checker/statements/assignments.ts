import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { allOf, grants, INSERT, MUTATE, REMOVE } from "../../types/authorization.ts";
import { mentionOne } from "../../types/names.ts";
import { yieldsReference } from "../../types/properties.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { isResource } from "../../types/types.ts";
import { type Context, invalid } from "../context.ts";
import { isInside } from "../declarations/access.ts";
import { inferExpression, requireType } from "../expressions/checking.ts";
import { checkIndex } from "../expressions/collections.ts";
import { isOwnField, resolveMember } from "../expressions/members.ts";
import { resolveName } from "../names.ts";
import { noteChange } from "../purity.ts";
import { initializeField } from "../resources/initialization.ts";
import { checkTransfer, misuse, recordMove, rootOf } from "../resources/moves.ts";
import { recordReferents } from "../resources/referents.ts";
import type { Expectation, Expression, Replacement, Statement } from "../tree.ts";

export function checkAssignment(context: Context, node: ast.Assignment): Statement {
  const target = checkTarget(context, node.target);
  const replacement = checkReplacement(context, target, node);
  const initializes = context.function.initializes && target.kind === "field" && isOwnField(context, target);
  if (isResource(target.type) && !replacement.forced && !initializes) {
    const help = "swap it with `<->`, take the old one with `let old <- place <- new`, or fill an optional with `<-!`";
    misuse(context, target, "assigning would lose the resource that is already there", help);
  }
  if (replacement.forced && target.kind === "variable" && context.flow.moveOf(target.variable)) {
    const note = "Cadence allows it once, and loses the new resource.";
    const value = context.unsupported("`<-!` onto a variable that has been moved", node, [replacement.value], note);
    return { kind: "assignment", start: node.start, end: node.end, target, value, forced: true };
  }
  return { kind: "assignment", start: node.start, end: node.end, target, ...replacement };
}

/** The value that goes into a place that has been checked as a target. */
export function checkReplacement(
  context: Context,
  target: Expression,
  { transfer, value: syntax }: Pick<ast.Assignment, "transfer" | "value">,
): Replacement {
  const expected = expectationOf(target);
  // So that a reference never gains entitlements from a type that is written far away.
  const infers = !yieldsReference(target.type) || (target.kind === "field" && isOwnField(context, target));
  const value = inferExpression(context, syntax, infers ? expected : undefined);
  requireType(context, value, expected);
  checkTransfer(context, transfer, target.type);
  const forced = transfer.operator === "<-!";
  if (forced && isResource(target.type) && target.type.kind !== "optional")
    misuse(context, transfer, `\`<-!\` fills an optional, but this is ${mentionOne(target.type)}`);
  recordMove(context, value);
  if (target.kind === "variable") recordReferents(context, target.variable, syntax);
  return { value, forced };
}

export function checkSwap(context: Context, node: ast.Swap): Statement {
  const errors = context.problems.length;
  const left = checkTarget(context, node.left);
  const right = checkTarget(context, node.right);
  // Each side is read as well: a variable must still hold its resource, and an element comes out as it would alone.
  const read = (syntax: ast.Expression, target: Expression): Expression =>
    syntax.kind === "member" || context.problems.length > errors ? target : inferExpression(context, syntax);
  const [leftValue, rightValue] = [read(node.left, left), read(node.right, right)];
  if (isSubtype(rightValue.type, left.type)) requireType(context, leftValue, expectationOf(right));
  else requireType(context, rightValue, expectationOf(left));
  return { kind: "swap", start: node.start, end: node.end, left, right };
}

function expectationOf(target: Expression): Expectation {
  const name =
    target.kind === "variable" ? target.variable.name : target.kind === "field" ? target.member.name : undefined;
  return { type: target.type, origin: "assignment", span: target, name };
}

export function checkTarget(context: Context, node: ast.Expression): Expression {
  const root = rootOf(node);
  const target = root.kind === "identifier" ? resolveTarget(context, node) : undefined;
  if (target === undefined) {
    const message = "only a variable, or a field or an element of one, can be assigned to";
    const help = root.kind === "identifier" ? undefined : "put a reference to it in a variable first";
    context.report({ code: "invalid-assignment", span: node, message, help: root === node ? undefined : help });
    return invalid(node, root.kind === "identifier" ? [] : [inferExpression(context, node)]);
  }
  if (target.type.kind === "unknown")
    return target.kind === "unknown" ? target : context.standIn(target.type, node, [target]);
  noteChange(context, node, target);
  return target;
}

/** `undefined` if it is no place at all. */
function resolveTarget(context: Context, node: ast.Expression): Expression | undefined {
  if (node.kind === "identifier") return variableTarget(context, node);
  if (node.kind === "index") return elementTarget(context, node);
  return node.kind === "member" ? fieldTarget(context, node) : undefined;
}

function variableTarget(context: Context, node: ast.Identifier): Expression | undefined {
  const variable = resolveName(context, node);
  if (variable.kind === "unknown name") return context.standIn(variable.type, node);
  if (variable.kind !== "variable" || variable.role === "self" || variable.role === "base") return undefined;
  const { name, role, span, type } = variable;
  if (role === "var" && context.sources.fileAt(span.start) !== context.sources.fileAt(node.start) && variable.define) {
    const message = `${quote(name)} is imported, and only its own file can assign to it`;
    context.report({ code: "invalid-assignment", span: node, message });
  } else if (role !== "var") {
    context.report({
      code: "invalid-assignment",
      span: node,
      message: `${quote(name)} is a ${role === "let" ? "constant" : role}, and cannot be assigned to`,
      related: [{ span, text: "declared here" }],
      help: role === "let" ? "declare it with `var`" : "copy it into a `var` first",
    });
  }
  return { kind: "variable", start: node.start, end: node.end, type, variable, moved: false };
}

function elementTarget(context: Context, node: ast.Index): Expression {
  const target = checkIndex(context, node, true);
  const through = target.kind === "index" ? target.receiver.type : undefined;
  if (through?.kind !== "reference") return target;
  if (![allOf([MUTATE]), allOf([INSERT, REMOVE])].some((wanted) => grants(through.authorization, wanted))) {
    context.report({
      code: "access-denied",
      span: node,
      message: `an element cannot be assigned through ${mentionOne(through)}`,
      notes: ["That takes a reference with `auth(Mutate)` or `auth(Insert, Remove)`."],
    });
  }
  return target;
}

function fieldTarget(context: Context, node: ast.Member): Expression | undefined {
  const target = resolveMember(context, node, true);
  if (!("kind" in target) || (target.kind !== "field" && target.kind !== "unknown")) return undefined;
  if (target.kind === "unknown") return target;
  const { member } = target;
  const related = [{ span: member.span, text: "declared here" }];
  if (node.chained) {
    context.report({ code: "invalid-assignment", span: node, message: "`?.` cannot be assigned through" });
  } else if (!isInside(context, member.owner)) {
    context.report({
      code: "access-denied",
      span: node,
      message: `${quote(member.name)} can be assigned only inside ${quote(member.owner.qualifiedName)}`,
      notes: ["An access modifier says who may read a field. Only the type that declares it may write it."],
      help: "give the type a function that sets it",
    });
  } else if (context.function.initializes && isOwnField(context, target)) initializeField(context, member, node);
  else if (member.keyword !== "var") {
    const message = `${quote(member.name)} is a constant, and is set only in \`init\``;
    context.report({ code: "invalid-assignment", span: node, message, related, help: "declare it with `var`" });
  }
  return target;
}

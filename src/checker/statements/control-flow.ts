import type { Span } from "../../diagnostics/span.ts";
import { INT } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { isEquatable } from "../../types/properties.ts";
import { seenThrough } from "../../types/references.ts";
import {
  ANY_STRUCT,
  arrayOf,
  CHARACTER,
  isResource,
  STRING,
  type Type,
  VOID,
  withoutReference,
} from "../../types/types.ts";
import { FAILS_INTERNALLY, isUnequalToItself } from "../builtins/special-members.ts";
import type { Context } from "../context.ts";
import { bindVariable, checkInitializer } from "../declarations/variables.ts";
import { checkCondition, checkExpression, inferExpression } from "../expressions/checking.ts";
import { declareVariable } from "../names.ts";
import { Flow } from "../resources/flow.ts";
import { checkHeld, checkLosses, checkMoveWritten, misuse, recordMove } from "../resources/moves.ts";
import type { Branch, Case, Expression, Statement } from "../tree.ts";
import { checkBlock, inBlock } from "./blocks.ts";

/** Checks a row of alternatives, each of which is tried only if those before it were not taken. */
class Alternatives {
  private readonly context: Context;
  private readonly forks: { before: Flow; taken: Flow }[] = [];

  constructor(context: Context) {
    this.context = context;
  }

  /** Checks one alternative, and leaves the context on the path where it was not taken. */
  add<Result>(check: () => Result): Result {
    const before = this.context.flow;
    const [result, taken] = this.context.branch(check);
    this.forks.push({ before, taken });
    this.context.flow = new Flow(before);
    return result;
  }

  join(): void {
    for (const { before, taken } of this.forks.toReversed()) {
      before.join(taken, this.context.flow);
      this.context.flow = before;
    }
  }
}

/** Checks a test. The function that it returns declares an optional binding's variable, on the path where that passed. */
function checkTest(context: Context, node: ast.Test): () => Omit<Branch, "body"> {
  if (node.kind !== "variable") {
    const test = checkCondition(context, node);
    return () => ({ test, binding: undefined, replacement: undefined });
  }
  const { value, type, replacement } = checkInitializer(context, node, true);
  return () => {
    // A failed `as?` leaves a resource where it was.
    const operand = value.kind === "cast" ? value.operand : value.kind === "unknown" ? value.parts[0] : undefined;
    if (operand && node.value.kind === "cast" && node.value.operator === "as?") recordMove(context, operand);
    return { test: value, binding: bindVariable(context, node, type), replacement };
  };
}

export function checkIf(context: Context, node: ast.If): Statement {
  const alternatives = new Alternatives(context);
  const branches = node.branches.map((branch): Branch => {
    const pass = checkTest(context, branch.test);
    return alternatives.add(() => inBlock(context, () => ({ ...pass(), body: checkBlock(context, branch.body) })));
  });
  const otherwise = node.otherwise ? checkBlock(context, node.otherwise) : [];
  alternatives.join();
  return { kind: "if", start: node.start, end: node.end, branches, otherwise };
}

export function checkGuard(context: Context, node: ast.Guard): Statement {
  const pass = checkTest(context, node.test);
  const [otherwise, path] = context.branch(() => checkBlock(context, node.otherwise));
  if (!path.ended && !context.function.mayHaveAborted)
    misplaced(context, node.otherwise, "the `else` of a guard must return, jump or abort");
  context.flow.joinOptional(path);
  return { kind: "if", start: node.start, end: node.end, branches: [{ ...pass(), body: [] }], otherwise };
}

function within<Result>(context: Context, control: "loop" | "switch", check: () => Result): Result {
  context.function.controls.push(control);
  const result = context.flow.around(control, check);
  context.function.controls.pop();
  return result;
}

function checkLoopBody(context: Context, body: ast.Block): Statement[] {
  return context.optionalBranch(() => within(context, "loop", () => checkBlock(context, body)));
}

export function checkWhile(context: Context, node: ast.While): Statement {
  const test = checkCondition(context, node.test);
  return { kind: "while", start: node.start, end: node.end, test, body: checkLoopBody(context, node.body) };
}

export function checkFor(context: Context, node: ast.For): Statement {
  const isEmpty = node.iterable.kind === "array" && node.iterable.elements.length === 0;
  const iterable = inferExpression(
    context,
    node.iterable,
    isEmpty ? { type: arrayOf(ANY_STRUCT), origin: "element", span: node } : undefined,
  );
  checkHeld(context, node.iterable, iterable.type);
  if (node.index && iterable.type.kind === "dictionary")
    misplaced(context, node.index, "a loop over a dictionary gives its keys, with no index");
  return inBlock(context, () => {
    const element = declareVariable(context, node.element, elementType(context, iterable), "loop variable");
    context.excusedFromLoss.add(element);
    const index = node.index && declareVariable(context, node.index, INT, "loop variable");
    const body = checkLoopBody(context, node.body);
    return { kind: "for", start: node.start, end: node.end, index, element, iterable, body };
  });
}

function elementType(context: Context, iterable: Expression): Type {
  const via = iterable.type.kind === "reference" ? iterable.type : undefined;
  const type = withoutReference(iterable.type);
  if (type.kind === "array" && !via && isResource(type))
    misuse(context, iterable, "a loop cannot go through resources", "loop over a reference to the array");
  if (type.kind === "array" || type.kind === "range") return seenThrough(via, type.element);
  if (type.kind === "dictionary") return type.key;
  if (type === STRING) return CHARACTER;
  if (type.kind === "unknown") return type;
  return context.unknown({
    code: "type-mismatch",
    span: iterable,
    message: `\`for\` needs an array, a dictionary, a range or a string, but this is ${mentionOne(iterable.type)}`,
    help: "to count, loop over `InclusiveRange(first, last)`",
  });
}

function checkSubject(context: Context, node: ast.Expression): Expression {
  const subject = inferExpression(context, node);
  const { type } = subject;
  if (isUnequalToItself(type))
    return context.unsupported(`\`switch\` on ${mentionOne(type)}`, subject, [subject], FAILS_INTERNALLY);
  if (!isEquatable(type)) {
    const message = `\`switch\` needs \`==\`, which ${mentionOne(type)} does not have`;
    context.report({ code: "invalid-operand", span: subject, message });
  }
  return subject;
}

export function checkSwitch(context: Context, node: ast.Switch): Statement {
  const subject = checkSubject(context, node.subject);
  const cases = within(context, "switch", () => {
    const alternatives = new Alternatives(context);
    const checked = node.cases.map((each, index): Case => {
      const isFallback = each.value === undefined && index === node.cases.length - 1;
      if (each.value === undefined && !isFallback) misplaced(context, each, "`default` must be the last case");
      if (each.statements.length === 0)
        misplaced(context, each, "a case needs at least one statement, such as `break`");
      const value =
        each.value && checkExpression(context, each.value, { type: subject.type, origin: "case", span: subject });
      return {
        value,
        body: isFallback ? checkBlock(context, each) : alternatives.add(() => checkBlock(context, each)),
      };
    });
    alternatives.join();
    return checked;
  });
  return { kind: "switch", start: node.start, end: node.end, subject, cases };
}

export function checkReturn(context: Context, node: ast.Return): Statement {
  const { returns: type, returnsAt, resources } = context.function;
  const value = node.value && checkExpression(context, node.value, { type, origin: "return", span: returnsAt });
  if (node.value && value) checkMoveWritten(context, node.value, value);
  else if (type !== VOID && type.kind !== "unknown") {
    const help = "the value must start on the same line as `return`";
    context.report({ code: "missing-return", span: node, message: `this must return ${mentionOne(type)}`, help });
  }
  checkLosses(context, resources);
  context.flow.return();
  return { kind: "return", start: node.start, end: node.end, value, type };
}

export function checkJump(context: Context, node: ast.Jump): Statement {
  const target = context.function.controls.findLast((control) => control === "loop" || node.kind === "break");
  if (target) context.flow.jump(target, node);
  else misplaced(context, node, `\`${node.kind}\` belongs inside a loop${node.kind === "break" ? " or a switch" : ""}`);
  return { kind: node.kind, start: node.start, end: node.end };
}

function misplaced(context: Context, span: Span, message: string): void {
  context.report({ code: "invalid-control-flow", span, message });
}

import type { Span } from "../../diagnostics/span.ts";
import { INT } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import {
  ANY_STRUCT,
  arrayOf,
  INVALID,
  isEquatable,
  ROUNDING_RULE,
  STRING,
  type Type,
  VOID,
} from "../../types/types.ts";
import { FAILS_INTERNALLY } from "../builtins/chain.ts";
import type { Context, Control } from "../context.ts";
import { checkInitializer } from "../declarations/variables.ts";
import { checkCondition, checkExpression, inferExpression } from "../expressions/expressions.ts";
import { declareVariable } from "../names.ts";
import { Flow } from "../resources/flow.ts";
import { checkLosses, checkMoveWritten, recordMove } from "../resources/moves.ts";
import type { Branch, Case, Expression, Statement, Variable } from "../tree.ts";
import { checkBlock, inBlock } from "./statements.ts";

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

/** `bind` declares an optional binding's variable, on the path where the test has passed. */
function checkTest(context: Context, node: ast.Test): { test: Expression; bind: () => Variable | undefined } {
  if (node.kind !== "variable") return { test: checkCondition(context, node), bind: () => undefined };
  const { value, type } = checkInitializer(context, node, true);
  const bind = (): Variable => {
    // A failed `as?` leaves a resource where it was.
    if (value.kind === "cast" && value.operator === "as?") recordMove(context, value.operand);
    return declareVariable(context, node.name, type, node.constant ? "let" : "var");
  };
  return { test: value, bind };
}

export function checkIf(context: Context, node: ast.If): Statement {
  const alternatives = new Alternatives(context);
  const branches = node.branches.map((branch): Branch => {
    const { test, bind } = checkTest(context, branch.test);
    return alternatives.add(() =>
      inBlock(context, () => ({ test, binding: bind(), body: checkBlock(context, branch.body) })),
    );
  });
  const otherwise = node.otherwise ? checkBlock(context, node.otherwise) : [];
  alternatives.join();
  return { kind: "if", start: node.start, end: node.end, branches, otherwise };
}

export function checkGuard(context: Context, node: ast.Guard): Statement {
  const { test, bind } = checkTest(context, node.test);
  const [otherwise, path] = context.branch(() => checkBlock(context, node.otherwise));
  if (!path.ended) misplaced(context, node.otherwise, "the `else` of a guard must return, jump or abort");
  context.flow.join(path, new Flow());
  return { kind: "if", start: node.start, end: node.end, branches: [{ test, binding: bind(), body: [] }], otherwise };
}

function within<Result>(context: Context, control: Control, check: () => Result): Result {
  context.function.controls.push(control);
  const result = check();
  context.function.controls.pop();
  return result;
}

export function checkWhile(context: Context, node: ast.While): Statement {
  return within(context, { kind: "loop", span: node, broken: false }, () => {
    const test = checkCondition(context, node.test);
    return {
      kind: "while",
      start: node.start,
      end: node.end,
      test,
      body: context.perhaps(() => checkBlock(context, node.body)),
    };
  });
}

export function checkFor(context: Context, node: ast.For): Statement {
  const isEmpty = node.iterable.kind === "array" && node.iterable.elements.length === 0;
  const iterable = inferExpression(
    context,
    node.iterable,
    isEmpty ? { type: arrayOf(ANY_STRUCT), origin: "element", span: node } : undefined,
  );
  return inBlock(context, () => {
    const element = declareVariable(context, node.element, elementType(context, iterable), "loop variable");
    const index = node.index && declareVariable(context, node.index, INT, "loop variable");
    const body = within(context, { kind: "loop", span: node, broken: false }, () =>
      context.perhaps(() => checkBlock(context, node.body)),
    );
    return { kind: "for", start: node.start, end: node.end, index, element, iterable, body };
  });
}

function elementType(context: Context, iterable: Expression): Type {
  const { type } = iterable;
  if (type.kind === "array" || type.kind === "range") return type.element;
  if (type === STRING) return context.unsupported("iterating over a string", iterable).type;
  if (type === INVALID) return type;
  const message = `\`for\` needs an array or a range, but this is ${mentionOne(type)}`;
  return context.fail({
    code: "type-mismatch",
    span: iterable,
    message,
    help: "to count, loop over `InclusiveRange(first, last)`",
  }).type;
}

export function checkSwitch(context: Context, node: ast.Switch): Statement {
  const subject = inferExpression(context, node.subject);
  const { type } = subject;
  if (type !== INVALID && !isEquatable(type)) {
    context.report({
      code: "invalid-operand",
      span: subject,
      message: `\`switch\` needs \`==\`, which ${mentionOne(type)} does not have`,
    });
  }
  if (type === ROUNDING_RULE) context.unsupported("`switch` on a RoundingRule", subject, FAILS_INTERNALLY);
  const control: Control = { kind: "switch", span: node, broken: false };
  const { ended, returned, aborted } = context.flow;
  const alternatives = new Alternatives(context);
  const cases = within(context, control, () =>
    node.cases.map((each, index): Case => {
      const isFallback = each.value === undefined && index === node.cases.length - 1;
      if (each.value === undefined && !isFallback) misplaced(context, each, "`default` must be the last case");
      if (each.statements.length === 0)
        misplaced(context, each, "a case needs at least one statement, such as `break`");
      const value = each.value && checkExpression(context, each.value, { type, origin: "case", span: subject });
      return {
        value,
        body: isFallback ? checkBlock(context, each) : alternatives.add(() => checkBlock(context, each)),
      };
    }),
  );
  alternatives.join();
  if (control.broken) Object.assign(context.flow, { ended, returned, aborted });
  return { kind: "switch", start: node.start, end: node.end, subject, cases };
}

export function checkReturn(context: Context, node: ast.Return): Statement {
  const { returns: type, returnsAt, resources } = context.function;
  const value = node.value && checkExpression(context, node.value, { type, origin: "return", span: returnsAt });
  if (node.value && value) checkMoveWritten(context, node.value, value);
  else if (type !== VOID && type !== INVALID) {
    const help = "the value must start on the same line as `return`";
    context.report({ code: "missing-return", span: node, message: `this must return ${mentionOne(type)}`, help });
  }
  checkLosses(context, resources);
  context.flow.ended = true;
  context.flow.returned = true;
  return { kind: "return", start: node.start, end: node.end, value, type };
}

export function checkJump(context: Context, node: ast.Jump): Statement {
  const { controls, resources } = context.function;
  const target = controls.findLast(({ kind }) => kind === "loop" || node.kind === "break");
  if (target) {
    // Resources from outside a loop never move inside it, so a jump cannot affect those.
    const innermost = resources.at(-1);
    if (innermost && (target.kind === "switch" || innermost.span.start > target.span.start)) {
      context.unsupported(`\`${node.kind}\` among resources`, node);
    }
    target.broken = true;
    context.flow.ended = true;
  } else {
    misplaced(context, node, `\`${node.kind}\` belongs inside a loop${node.kind === "break" ? " or a switch" : ""}`);
  }
  return { kind: node.kind, start: node.start, end: node.end };
}

function misplaced(context: Context, span: Span, message: string): void {
  context.report({ code: "invalid-control-flow", span, message });
}

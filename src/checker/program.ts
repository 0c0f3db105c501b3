import { problemFromThrown } from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type * as ast from "../parser/ast.ts";
import { parse } from "../parser/parse.ts";
import { type Type, VOID } from "../types/types.ts";
import { comparisonFunctions } from "./builtins/builtins.ts";
import { Context, TopLevel } from "./context.ts";
import { declareFunction, declareTypes } from "./declarations/variables.ts";
import { declare } from "./names.ts";
import { featureOf } from "./outside.ts";
import { checkStatement, checkStatements } from "./statements/statements.ts";
import type { FunctionDeclaration, Program } from "./tree.ts";

export interface Checked {
  /** Present unless the source does not parse. It may run only if there are no `problems`. */
  readonly program: Program | undefined;
  readonly problems: readonly Problem[];
}

export function checkSource(source: string): Checked {
  const parsed = parse(source);
  if (!parsed.ok) return { program: undefined, problems: [parsed.problem] };
  const context = new Context(source, new TopLevel());
  const { kind, statements } = parsed.program;
  return conclude(context, () =>
    kind === "script" ? checkScript(context, statements) : checkSnippet(context, statements),
  );
}

/** Runs a check, and sifts what it found. */
export function conclude(context: Context, check: () => Program): Checked {
  try {
    const program = check();
    // Type errors beside an unsupported feature may only echo it, and valid Cadence must never be called wrong.
    const firstOfEach = new Map<string, Problem>();
    for (const problem of context.problems) {
      if (problem.feature !== undefined && !firstOfEach.has(problem.feature)) firstOfEach.set(problem.feature, problem);
    }
    return { program, problems: firstOfEach.size > 0 ? [...firstOfEach.values()] : context.problems };
  } catch (thrown) {
    return { program: undefined, problems: [problemFromThrown(thrown, { start: 0, end: 0 })] };
  }
}

/** Declares the imports and types, which hold throughout a source, and returns the other statements. */
function hoistTypes(context: Context, nodes: readonly ast.Statement[]): ast.Statement[] {
  const known = nodes.filter((node) => !featureOf(node));
  for (const node of known) {
    if (node.kind !== "import") continue;
    for (const builtin of comparisonFunctions()) declare(context, context.top.outer, builtin, node);
  }
  declareTypes(
    context,
    known.filter((node) => node.kind === "type"),
  );
  return nodes.filter((node) => featureOf(node) || (node.kind !== "import" && node.kind !== "type"));
}

export function checkSnippet(context: Context, nodes: readonly ast.Statement[]): Program {
  const statements = checkStatements(context, hoistTypes(context, nodes));
  const last = nodes.at(-1)?.kind === "expression" ? statements.at(-1) : undefined;
  const type = last?.kind === "expression" ? last.expression.type : VOID;
  return { kind: "snippet", statements, frame: context.function.frame, main: undefined, resultType: resultType(type) };
}

function checkScript(context: Context, all: readonly ast.Statement[]): Program {
  context.scope = context.top.outer;
  const nodes = hoistTypes(context, all);
  for (const node of nodes) {
    if (node.kind === "function") context.top.hoistedFunctions.set(node, declareFunction(context, node));
  }
  const statements = nodes.flatMap((node) => checkStatement(context, node) ?? []);
  const main = statements.find(
    (each): each is FunctionDeclaration => each.kind === "function" && each.variable.name === "main",
  );
  return {
    kind: "script",
    statements,
    frame: context.function.frame,
    main,
    resultType: resultType(main?.value.type.returns ?? VOID),
  };
}

function resultType(type: Type): Type | undefined {
  return type === VOID ? undefined : type;
}

import { problemFromThrown } from "../diagnostics/limits.ts";
import { isInconclusive, type Problem, unsupported } from "../diagnostics/problem.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import type * as ast from "../parser/ast.ts";
import type { ParsedProgram } from "../parser/parse.ts";
import type { CompositeType } from "../types/declared.ts";
import { mentionOne } from "../types/names.ts";
import { isExportable, isImportable } from "../types/properties.ts";
import { type Type, VOID } from "../types/types.ts";
import type { Context, FunctionReport } from "./context.ts";
import { declareImports } from "./declarations/imports.ts";
import { ARGUMENTS_ARE_DATA } from "./declarations/transactions.ts";
import { declareTypes } from "./declarations/types.ts";
import { declareFunction } from "./declarations/variables.ts";
import { withoutFollowOnErrors } from "./follow-on-errors.ts";
import { checkStatements, isDeclaration } from "./statements/blocks.ts";
import { checkStatement } from "./statements/statements.ts";
import type { FunctionDeclaration, Program } from "./tree.ts";

export interface Checked {
  /** Absent only after a limit. It may run only if there are no `problems`. */
  readonly program: Program | undefined;
  /** The errors. If there are none, the first mention of each thing that is unknown. */
  readonly problems: readonly Problem[];
  readonly functions: readonly FunctionReport[];
}

/** The verdict on the entry. Its syntax errors come first, and then the errors in the declarations that have none. */
export function checkParsed(context: Context, parsed: ParsedProgram): Checked {
  if (parsed.ok) return checkProgram(context, parsed.program);
  const { program, problems } = parsed;
  if (program === undefined) return { program, problems, functions: [] };
  const rest = checkProgram(context, program);
  return {
    ...rest,
    problems: [...problems, ...withoutFollowOnErrors(rest.problems, problems, program, context.sources)],
  };
}

export function checkProgram(context: Context, { kind, statements }: ast.Program): Checked {
  return conclude(context, () => {
    if (kind === "script") return checkScript(context, statements);
    if (statements.every(isDeclaration) && statements.some(isTransaction)) context.scope = context.top.outer;
    return checkSnippet(context, statements);
  });
}

/** Runs a check, and keeps its errors. If there are none, it keeps the first mention of each unknown. */
export function conclude(context: Context, check: () => Program): Checked {
  try {
    const program = check();
    const { problems, functions } = context;
    const errors = problems.filter((problem) => !isInconclusive(problem));
    return { program, problems: errors.length > 0 ? errors : firstOfEach(problems), functions };
  } catch (thrown) {
    return { program: undefined, problems: [problemFromThrown(thrown, NOWHERE)], functions: [] };
  }
}

function firstOfEach(inconclusive: readonly Problem[]): Problem[] {
  const first = new Map<string, Problem>();
  for (const problem of inconclusive) if (!first.has(problem.message)) first.set(problem.message, problem);
  return [...first.values()];
}

/** Imports and types hold throughout a source. */
function hoistTypes(context: Context, nodes: readonly ast.Statement[]): CompositeType[] {
  declareImports(context, nodes);
  return declareTypes(context, nodes);
}

function hoistFunctions(context: Context, nodes: readonly ast.Statement[]): void {
  const { hoistedFunctions } = context.top;
  for (const node of nodes) {
    if (node.kind === "function" && !hoistedFunctions.has(node))
      hoistedFunctions.set(node, declareFunction(context, node));
  }
}

/** Declares imports, types and function signatures, so that later checks of these statements may come in any order. */
export function declareAhead(context: Context, nodes: readonly ast.Statement[]): void {
  hoistTypes(context, nodes);
  hoistFunctions(context, nodes);
}

/** A contract, a transaction or a test has no `main`, but is a file of declarations all the same. */
function isFile(nodes: readonly ast.Statement[]): boolean {
  const isFileOnly = (node: ast.Statement): boolean =>
    node.kind === "function" || node.kind === "variable" ? node.access !== undefined : node.kind !== "import";
  return nodes.every(isDeclaration) && nodes.some(isFileOnly);
}

function isTransaction({ kind }: ast.Statement): boolean {
  return kind === "transaction";
}

/** Whether they are sent to a chain to change it: a transaction, or a file that holds only contracts. */
export function changesChain(nodes: readonly ast.Statement[]): boolean {
  const isContract = (node: ast.Statement): boolean => node.kind === "type" && node.category === "contract";
  const isDeployed = (node: ast.Statement): boolean =>
    isContract(node) || node.kind === "import" || node.kind === "pragma";
  return nodes.some(isTransaction) || (nodes.some(isContract) && nodes.every(isDeployed));
}

export function checkSnippet(context: Context, nodes: readonly ast.Statement[]): Program {
  context.top.isScript = !changesChain(nodes);
  const contracts = hoistTypes(context, nodes);
  const hoists = isFile(nodes);
  if (hoists) hoistFunctions(context, nodes);
  const checked = checkStatements(context, nodes);
  const statements = hoists
    ? checked.toSorted((a, b) => Number(b.kind === "function") - Number(a.kind === "function"))
    : checked;
  const last = nodes.at(-1)?.kind === "expression" ? statements.at(-1) : undefined;
  const type = last?.kind === "expression" ? last.expression.type : VOID;
  const { frame } = context.function;
  const [transaction, another] = context.transactions.splice(0);
  if (another)
    context.report(unsupported("several transactions at once", another.type.span, "A chain takes one at a time."));
  const kind = transaction ? "transaction" : "snippet";
  return { kind, statements, frame, main: undefined, transaction, resultType: resultType(type), contracts };
}

function checkScript(context: Context, nodes: readonly ast.Statement[]): Program {
  context.scope = context.top.outer;
  const contracts = hoistTypes(context, nodes);
  hoistFunctions(context, nodes);
  const statements = nodes.flatMap((node) => checkStatement(context, node) ?? []);
  const main = statements.find(
    (each): each is FunctionDeclaration => each.kind === "function" && each.variable.name === "main",
  );
  if (main) checkEntryPoint(context, main);
  const { frame } = context.function;
  return {
    kind: "script",
    statements,
    frame,
    main,
    transaction: undefined,
    resultType: resultType(main?.value.type.returns ?? VOID),
    contracts,
  };
}

function checkEntryPoint(context: Context, { variable, value }: FunctionDeclaration): void {
  const refuse = (span: Span, message: string, note: string): void =>
    context.report({ code: "invalid-declaration", span, message, notes: [note] });
  if (context.top.imported.some(({ contracts }) => contracts[0]?.isBuiltIn && contracts[0].name === "Test"))
    context.report(unsupported("`import Test` in a script", variable.span, "Only a test file can import it."));
  for (const { type, span } of value.parameters) {
    if (isImportable(type)) continue;
    refuse(span, `a script cannot take ${mentionOne(type)}`, ARGUMENTS_ARE_DATA);
  }
  const { returns } = value.type;
  if (!isExportable(returns))
    refuse(variable.span, `a script cannot return ${mentionOne(returns)}`, "A result must have a JSON-Cadence form.");
}

function resultType(type: Type): Type | undefined {
  return type === VOID ? undefined : type;
}

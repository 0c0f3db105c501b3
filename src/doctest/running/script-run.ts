import { readArguments } from "../../chain/arguments/arguments.ts";
import type { Variable } from "../../checker/tree.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { ExampleStatement, ScriptCode } from "../reading/example-code.ts";
import { BlockRun } from "./block-run.ts";
import { phaseOf } from "./error-claims.ts";
import type { ExampleRun } from "./example-run.ts";
import type { PageState } from "./page-state.ts";
import { foremost, fragment, type StatementResult, type WhyUnknown } from "./results.ts";

/** Takes the body of a script's `main` a statement at a time, after all of the script has been declared. */
export function runMain(run: ExampleRun, { statement, body }: ScriptCode, whyNotRun: WhyUnknown | undefined): void {
  const { state } = run;
  const { statements } = body;
  const definition = statement.recovered.kind === "function" ? statement.recovered.definition : undefined;
  const bodyStart = statements[0]?.start ?? statement.end;
  if (!definition) {
    const head = statement.tokens.filter(({ start }) => start < bodyStart);
    const parameters = head.filter((_, i) => head[i + 1]?.text === ":").map(({ text }) => text);
    state.hide(parameters, {});
  }
  const parameters = (definition?.parameters ?? []).map((parameter) => declareParameter(state, parameter));
  const variables = parameters.filter((each) => each !== undefined);
  const args = definition && variables.length === parameters.length ? run.options.example.args : undefined;
  const name = statement.tokens.find(({ text }) => text === "main") ?? statement;
  const refusal = giveArguments(state, { name: "main", span: name }, variables, args);
  new BlockRun(run, state, statements, {
    body: { returns: definition?.returns, isKnown: definition !== undefined },
    whyNotRun,
  }).run();

  const whole = run.statements.get(statement);
  if (whole?.kind === "failed")
    run.statements.set(
      statement,
      apportion(run, whole.problems, statements, ({ start }) => start < bodyStart) ?? whole,
    );
  else if (refusal) run.statements.set(statement, { kind: "failed", problems: [refusal] });
}

function declareParameter(state: PageState, parameter: ast.Parameter): Variable | undefined {
  const { text } = parameter.name;
  const problems = state.workspace.assume(parameter, state.source);
  if (problems.length > 0) state.hide([text], foremost(problems.map((each) => state.whyNoFault(each))) ?? {});
  const binding = state.workspace.bindingOf(text);
  return binding?.kind === "variable" ? binding : undefined;
}

/** Without `args`, the parameters have types and no values. Gives the problem with arguments that do not fit. */
export function giveArguments(
  state: PageState,
  recipient: { readonly name: string; readonly span: Span },
  parameters: readonly Variable[],
  args: readonly string[] | undefined,
): Problem | undefined {
  const problem =
    args &&
    state.workspace.perform(state.story.options.maxSteps, (execution) => {
      const { runtime } = execution;
      const { values, problems } = readArguments(execution, { ...recipient, parameters }, { args });
      if (problems[0]) throw new Halt(problems[0]);
      for (const [index, parameter] of parameters.entries()) runtime.assign(runtime.cellOf(parameter), values[index]);
    });
  if (args && !problem) return undefined;
  const excuse = problem && state.whyNoFault(problem);
  for (const parameter of parameters) {
    const unset = fragment(
      `${quote(parameter.name)} is a parameter, and has no value; args="…" on the fence gives it one`,
    );
    state.forget([parameter], problem ? (excuse ?? {}) : unset);
  }
  return excuse ? undefined : problem;
}

/**
 * A body is checked twice: whole, and a statement at a time. What only the whole shows, such as a lost resource, goes to its
 * statement. Gives what becomes of the whole, or `undefined` if its errors are still its own.
 */
export function apportion(
  run: ExampleRun,
  problems: readonly Problem[],
  body: readonly ExampleStatement[],
  isInHead: (span: Span) => boolean,
): StatementResult | undefined {
  const inHead = problems.filter(({ span }) => isInHead(span));
  if (inHead.length > 0) return { kind: "failed", problems: inHead };
  const isExplained = body.some((statement) => {
    const result = run.statements.get(statement);
    return result?.kind === "failed" && result.problems.some((problem) => phaseOf(problem) === "static");
  });
  const at = problems[0]?.span.start ?? 0;
  const guilty = body.find(({ start, end }) => start <= at && at < end);
  if (!isExplained && guilty && run.statements.get(guilty)?.kind !== "skipped")
    run.statements.set(guilty, { kind: "failed", problems });
  return isExplained || guilty ? { kind: "checked", result: undefined, why: {} } : undefined;
}

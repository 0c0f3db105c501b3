import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { ExampleStatement } from "../reading/example-code.ts";
import { phaseOf } from "./error-claims.ts";
import type { ExampleRun } from "./example-run.ts";
import type { PageState } from "./page-state.ts";
import { fragment, type StatementResult } from "./results.ts";
import type { TakeOptions } from "./statement-run.ts";

/**
 * An unrelated example may happen to have left a name that this one has from a context of its own. A statement that has
 * failed, claims nothing, and is sound but for such names, is a fragment. `undefined` if it is not.
 */
export function withoutLeftovers(
  run: ExampleRun,
  state: PageState,
  statement: ExampleStatement,
  problems: readonly Problem[],
  taking: TakeOptions,
): StatementResult | undefined {
  const phases = problems.map(phaseOf);
  const hasClaims =
    run.errorClaimsOn(statement).length > 0 || run.observationsOn(statement).some(({ claim }) => !claim.isTentative);
  if (!run.options.isExcerpt || hasClaims || phases.includes(undefined)) return undefined;
  const names = [...state.namesUsedBy(statement)].flatMap(([name, declaration]) => {
    const { kind } = declaration.recovered;
    if (phases.includes("runtime")) return kind === "variable" && isLeftover(declaration, statement, run) ? name : [];
    // One of the example's own variables may have got its type from a leftover.
    const isOwnVariable = kind === "variable" && declaration.start >= run.options.example.start;
    const sources = isOwnVariable ? [...state.namesUsedBy(declaration).values()] : [];
    const isInherited = sources.some((each) => each.recovered.kind === "type" && isLeftover(each, declaration, run));
    return isInherited || isLeftover(declaration, statement, run) ? name : [];
  });
  if (names.length === 0) return undefined;

  const why = fragment(
    `it fails with ${names.map(quote).join(", ")} as an earlier example has it, and may mean another`,
  );
  const trial = state.branch({ keepsNames: true });
  trial.hide(names, why);
  if (trial.take(statement, { ...taking, whyNotRun: why }).kind === "failed") return undefined;
  for (const problem of problems) run.excused.push([problem, statement]);
  return state.pass(statement, why);
}

/**
 * There are two signs: a heading has closed the declaration's section, or the example uses other names that the page lacks.
 * A function, or a contract that is used as one, is seldom named alike by chance, and takes both.
 */
function isLeftover(declaration: ExampleStatement, { tokens }: ExampleStatement, run: ExampleRun): boolean {
  const { start, recovered: node } = declaration;
  if (start >= run.options.example.start || node.kind === "import") return false;
  const isFar = run.options.isInOtherSection(declaration);
  const hasOwnContext = run.assumedAccounts.length > 0 || run.excused.some(([{ code }]) => code === "not-declared");
  const isUsedAsContract =
    node.kind === "type" &&
    node.category === "contract" &&
    tokens.some(({ text }, index) => text === node.name.text && tokens[index + 1]?.text === ".");
  return node.kind === "function" || isUsedAsContract ? isFar && hasOwnContext : isFar || hasOwnContext;
}

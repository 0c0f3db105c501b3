import { abridge, counted, quote } from "../../../src/diagnostics/wording.ts";
import { check, type Evaluation, listFunctions, ProbeError, probe } from "../../../src/index.ts";
import { parse } from "../../../src/parser/parse.ts";
import { type CallResult, type DifferenceOptions, findDifference } from "../../../src/probe/difference.ts";
import { keepOnly } from "../engine/program-parts.ts";
import type { ProbeSettings } from "../state.ts";
import type { Goal, Line, Mark, Mending } from "./exercise.ts";
import { endingOf, newSession, wrong } from "./marks.ts";

/** The learner's program, and the lesson's. */
interface Programs {
  readonly source: string;
  readonly solution: string;
}

/** A mark for each goal, or why none could be tried. */
export function markGoals({ solution, goals }: Mending, source: string): Mark[] | string {
  const checked = check(source);
  const errors = checked.diagnostics.filter(({ severity }) => severity === "error");
  const program =
    errors.length > 0 ? { ...checked, diagnostics: errors } : newSession().evaluate(declarationsOf(source));
  if (program.outcome !== "ok") return `Your program ${describe(program)} (line ${program.diagnostics[0]?.line}).`;
  const declared = listFunctions(source).functions.map(({ name }) => name);
  const missing = listFunctions(solution).functions.find(({ name }) => !declared.includes(name));
  if (missing) return `Your program must declare ${quote(missing.name)}. “Restore the original” brings it back.`;
  return goals.map((goal) => markGoal(goal, { source, solution }));
}

/** Without the calls with which the learner has tried it out. One of those may well abort, and rightly. */
function declarationsOf(source: string): string {
  const statements = parse(source).program?.statements ?? [];
  return keepOnly(
    source,
    statements.filter(({ kind }) => kind !== "expression"),
  );
}

function markGoal(goal: Goal, programs: Programs): Mark {
  try {
    switch (goal.kind) {
      case "example":
        return markExample([], goal.line, programs);
      case "unseen":
        return markUnseen(goal.lines, programs);
      case "agreement":
        return markAgreement(goal.options, programs);
      case "probe":
        return markProbe(goal.settings, programs);
    }
  } catch (thrown) {
    if (!(thrown instanceof ProbeError)) throw thrown;
    return wrong(`This cannot be tried: ${thrown.message}.`);
  }
}

/** Each starts afresh, so that a program cannot tell them apart by counting its calls. */
function markExample(declarations: readonly Line[], line: Line, { source, solution }: Programs): Mark {
  const runAfter = (program: string): Evaluation => {
    const session = newSession();
    session.evaluate(declarationsOf(program));
    const failure = declarations.map(({ code }) => session.evaluate(code)).find(({ outcome }) => outcome !== "ok");
    return failure ?? session.evaluate(line.code);
  };
  const [actual, wanted] = [runAfter(source), runAfter(solution)];
  if (actual.outcome !== wanted.outcome || actual.result?.text !== wanted.result?.text)
    return wrong(`Yours ${describe(actual)}.`);
  const [type, wantedType] = [actual.result?.type ?? "", wanted.result?.type ?? ""];
  return type === wantedType ? { isRight: true } : wrong(`Yours has type ${quote(type)}, not ${quote(wantedType)}.`);
}

function markUnseen(lines: readonly Line[], programs: Programs): Mark {
  for (const [index, line] of lines.entries()) {
    if (line.claim === undefined) continue;
    const declarations = lines.slice(0, index).filter(({ claim }) => claim === undefined);
    const { isRight, remark } = markExample(declarations, line, programs);
    const latest = declarations.at(-1);
    if (!isRight)
      return wrong(`${latest ? `Declare ${quote(latest.code)}, and try` : "Try"} ${quote(line.code)}. ${remark}`);
  }
  return { isRight: true };
}

function markAgreement(options: DifferenceOptions, { source, solution }: Programs): Mark {
  const { calls, exhaustive, difference } = findDifference(source, solution, options);
  if (difference === undefined)
    return {
      isRight: true,
      remark: `No difference in ${exhaustive ? `all ${counted(calls, "input")}` : counted(calls, "call")}.`,
    };
  const { call, actual, expected } = difference;
  const wanted = expected.kind === "value" ? `give ${quote(expected.text)}` : "abort";
  return wrong(`\`${call}\` should ${wanted}. Yours ${describeCall(actual)}.`);
}

/** Of the solution's functions only: a helper that the learner adds is judged by what they do with it. */
function markProbe({ ranges }: ProbeSettings, { source, solution }: Programs): Mark {
  const functions = listFunctions(solution).functions.map(({ name }) => name);
  const reports = probe(source, { functions, ranges }).functions;
  const [finding] = reports.flatMap(({ findings }) => findings);
  if (finding) return wrong(`It finds one, at ${quote(finding.call)}: ${finding.message}.`);
  const unfinished = reports.find(({ calls, returned }) => calls === 0 || returned < calls);
  return unfinished
    ? wrong(`${quote(unfinished.name)} must give a result for every input in range.`)
    : { isRight: true };
}

function describe({ outcome, result, diagnostics }: Pick<Evaluation, "outcome" | "result" | "diagnostics">): string {
  if (outcome === "ok") return `gives ${result ? quote(abridge(result.text)) : "nothing"}`;
  return `${endingOf(outcome) ?? "gets no verdict"}: ${diagnostics[0]?.message}`;
}

function describeCall({ kind, text }: CallResult): string {
  return kind === "value" ? `gives ${quote(text)}` : `${kind === "abort" ? "aborts" : "gets no verdict"}: ${text}`;
}

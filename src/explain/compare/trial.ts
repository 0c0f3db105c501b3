import type { Expression, Statement } from "../../checker/tree.ts";
import { childrenOf, isExpression } from "../../checker/walk.ts";
import type { SurpriseId } from "../../diagnostics/surprises.ts";
import { abridge } from "../../diagnostics/wording.ts";
import type { Evaluation } from "../../run/evaluate.ts";
import type { Session } from "../../run/session.ts";
import { annotationText } from "../../types/names.ts";
import { isResource } from "../../types/types.ts";
import type { Observer } from "../../values/runtime.ts";
import type { Described } from "../../values/values.ts";
import type { Shown } from "../explanation.ts";
import { show } from "../shown.ts";
import { surprisesMet } from "../surprises/written.ts";
import { Trace } from "../trace/trace.ts";

/** One expression, checked, run and taken back. */
export interface Trial extends Evaluation {
  readonly code: string;
  /** What the positions index. */
  readonly source: string;
  readonly tree: Expression | undefined;
  readonly value: Described | undefined;
  readonly shown: Shown | undefined;
  /** What the outermost operation was given, if the run got that far. */
  readonly operands: readonly Described[] | undefined;
  readonly surprises: readonly SurpriseId[];
}

export type Attempt = (code: string) => Trial;

export function attemptIn(session: Session, code: string): Trial {
  const trial = submit(session, code, {
    code,
    find: (statement) => (statement.kind === "expression" ? statement.expression : undefined),
  });
  const { tree } = trial;
  if (tree === undefined || !isResource(tree.type)) return trial;
  // A resource may not be left lying, so the expression is given the statement that it would need in a program.
  if (tree.kind === "cast" && tree.operator === "as?") {
    return submit(session, `if let held <- ${code} { destroy held }`, {
      code,
      find: (statement) => (statement.kind === "if" ? statement.branches[0]?.test : undefined),
    });
  }
  const faults = trial.diagnostics.filter((diagnostic) => diagnostic.code !== "resource-lost");
  if (faults.length > 0) return { ...trial, diagnostics: faults };
  return submit(session, `destroy ((${code}) as @AnyResource)`, {
    code,
    find: (statement) => childrenOf(statement).flatMap(childrenOf).flatMap(childrenOf).find(isExpression),
  });
}

interface Subject {
  readonly code: string;
  /** Finds `code` in the statement that holds it. */
  readonly find: (statement: Statement) => Expression | undefined;
}

function submit(session: Session, input: string, { code, find }: Subject): Trial {
  const trace = new Trace();
  const latest = new Map<Expression, { operands: readonly Described[]; result: Described | undefined }>();
  const observer: Observer = (node, operands, result) => {
    if (node.kind === "cast" || node.kind === "conversion") latest.set(node, { operands, result });
    trace.observer(node, operands, result);
  };
  const { evaluation, submission, source } = session.aside(() => ({
    // The value is only looked at, so it need not be one that a program could give as its result.
    ...session.submit(input, { keep: false, observer, onResult: () => {} }),
    source: session.source,
  }));
  const program = submission?.program;
  const [statement] = program?.statements ?? [];
  const tree = statement && find(statement);
  const own = tree && latest.get(tree);
  const around = [...latest].find(([node]) => node.kind === "cast" && node.operand === tree)?.[1];
  const value =
    evaluation.outcome === "ok" ? (submission?.result?.value ?? own?.result ?? around?.operands[0]) : undefined;
  return {
    ...evaluation,
    code,
    source,
    tree,
    value,
    shown:
      tree && value !== undefined ? { type: abridge(annotationText(tree.type)), text: show(value).text } : undefined,
    operands: own?.operands,
    surprises: program ? [...surprisesMet(program, trace.surprises, evaluation.diagnostics[0]).keys()] : [],
  };
}

export function hasNoVerdict({ outcome }: Trial): boolean {
  return outcome === "unsupported" || outcome === "limit";
}

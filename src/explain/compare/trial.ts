import type { Expression } from "../../checker/tree.ts";
import type { Evaluation } from "../../interpreter/evaluate.ts";
import type { Session } from "../../interpreter/session.ts";
import type { Described } from "../../interpreter/values.ts";
import type { Shown } from "../explanation.ts";
import { show } from "../shown.ts";
import type { SurpriseId } from "../surprises/list.ts";
import { surprisesInTree } from "../surprises/written.ts";
import { Trace } from "../trace/trace.ts";

/** One expression, checked, run and taken back. */
export interface Trial extends Evaluation {
  readonly code: string;
  /** What the positions index. `code` starts at `offset` in it. */
  readonly source: string;
  readonly offset: number;
  readonly tree: Expression | undefined;
  readonly value: Described | undefined;
  readonly shown: Shown | undefined;
  /** What the outermost operation was given, if the run got that far. */
  readonly operands: readonly Described[] | undefined;
  readonly surprises: readonly SurpriseId[];
}

export type Attempt = (code: string) => Trial;

export function attemptIn(session: Session, code: string): Trial {
  const offset = session.source.length;
  const trace = new Trace();
  let latest: { node: Expression; operands: readonly Described[] } | undefined;
  const { evaluation, submission } = session.submit(code, {
    keep: false,
    observer: (node, operands, result) => {
      latest = { node, operands };
      trace.observer(node, operands, result);
    },
  });
  const program = submission?.program;
  const statement = program?.statements[0];
  const tree = statement?.kind === "expression" ? statement.expression : undefined;
  const value = submission?.result?.value;
  const { result, diagnostics } = evaluation;
  return {
    ...evaluation,
    code,
    source: session.source,
    offset,
    tree,
    value,
    shown: result && value !== undefined ? { type: result.type, text: show(value).text } : undefined,
    operands: latest?.node === tree ? latest?.operands : undefined,
    surprises: [...trace.surprises.keys(), ...(program ? surprisesInTree(program, diagnostics[0]).keys() : [])],
  };
}

export function hasNoVerdict({ outcome }: Trial): boolean {
  return outcome === "unsupported" || outcome === "limit";
}

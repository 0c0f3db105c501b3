import type { Program } from "../checker/tree.ts";
import { walk } from "../checker/walk.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { describeSurprise, type SurpriseId } from "../diagnostics/surprises.ts";
import { regroupingComments } from "../parser/regrouping.ts";
import type { CheckedSource } from "../program/codebase.ts";
import { Codebase } from "../program/codebase.ts";
import type { SourceOptions } from "../program/options.ts";
import type { Resolver } from "../program/resolver.ts";
import type { Chain, TransactOptions } from "../run/chain.ts";
import { Driver } from "../run/driver.ts";
import type { EvaluateOptions, Evaluation } from "../run/evaluate.ts";
import type { Session } from "../run/session.ts";
import { decisionsOf } from "./checker/decisions.ts";
import { explainLiteral } from "./checker/literals.ts";
import type { Decision, Explanation } from "./explanation.ts";
import { Source } from "./source.ts";
import { surprisesMet } from "./surprises/written.ts";
import { Trace } from "./trace/trace.ts";
import { warningsReached } from "./warnings.ts";

export interface ExplainOptions extends EvaluateOptions {
  /**
   * Code to run in the source's place, such as a call of one of its functions, private or not. The source is then read as an
   * import is, and positions with no `file` are in this text.
   */
  readonly call?: string | undefined;
  /** The most decisions to give, and the most steps. */
  readonly maxEntries?: number | undefined;
}

/** Several pages: past that, a reader is better served by explaining a part of the program. */
const DEFAULT_MAX_ENTRIES = 200;

/** What the checker decided and why, then what ran. A wrong program is explained as far as it got. */
export function explain(source: string, options: ExplainOptions = {}): Explanation {
  const driver = new Driver(options);
  const { codebase } = driver;
  const { call } = options;
  const input = call ?? source;
  const check = (resolver: Resolver | undefined): CheckedSource =>
    call === undefined
      ? codebase.check(source, options, resolver)
      : codebase.checkInside(source, call, options, resolver);
  const trace = new Trace();
  const { entry, evaluation } = driver.run(check, input, options, trace.observer);
  const sources = entry?.sources ?? new SourceMap(input);
  const explanation = assemble(
    { source: new Source(sources), input, offset: 0, program: entry?.program, trace, evaluation },
    options,
  );
  const { warnings, steps } = explanation;
  if (warnings === undefined || call === undefined) return explanation;
  const { file } = codebase.library.adopt(options.path ?? "", source, "snippet");
  const inFile = warningsReached(codebase.check(source, options), steps, file.path);
  return { ...explanation, warnings: [...warnings, ...inFile] };
}

/** Explains an input that may use a session's declarations, and changes none. Positions index `session.source`. */
export function explainIn(
  session: Session,
  input: string,
  options: Pick<ExplainOptions, "maxEntries"> = {},
): Explanation {
  const offset = session.source.length;
  const trace = new Trace();
  const { evaluation, submission } = session.submit(input, { keep: false, observer: trace.observer });
  const source = new Source(session.sources);
  return assemble({ source, input, offset, program: submission?.program, trace, evaluation }, options);
}

/** @internal Explains what a script or a transaction would do on a chain, and changes nothing there. */
export function explainOn(
  chain: Chain,
  input: string,
  options: TransactOptions & Pick<ExplainOptions, "maxEntries"> = {},
): Explanation {
  const trace = new Trace();
  const { entry, evaluation } = chain.observe(input, options, trace.observer);
  const source = new Source(entry.sources);
  return assemble({ source, input, offset: 0, program: entry.program, trace, evaluation }, options);
}

/** Every number literal with its type and the reason, in source order. Nothing runs, and type errors do not stop it. */
export function explainLiterals(source: string, options: SourceOptions = {}): Decision[] {
  const { sources, program } = new Codebase(options).check(source, options);
  const located = new Source(sources);
  const literals: Decision[] = [];
  walk(program?.statements ?? [], (node, parent) => {
    if (node.kind === "literal") literals.push(explainLiteral(located, node, parent));
  });
  return literals;
}

interface Findings {
  readonly source: Source;
  /** The program's own text, which starts at `offset` in `source`. */
  readonly input: string;
  readonly offset: number;
  readonly program: Program | undefined;
  readonly trace: Trace;
  readonly evaluation: Evaluation;
}

export function assemble(findings: Findings, { maxEntries = DEFAULT_MAX_ENTRIES }: ExplainOptions): Explanation {
  const { source, program, trace, evaluation } = findings;
  const deferred = program ? decisionsOf(source, program) : [];
  const given = deferred.slice(0, maxEntries).map((decide) => decide());
  // Beside an unsupported feature a failed check may only echo it, and valid Cadence must never be called wrong.
  const decisions = given.filter(({ check }) => check?.passed !== false || evaluation.outcome !== "unsupported");
  const { steps, omitted } = trace.steps(source, maxEntries);
  const surprises = [...allSurprises(findings)]
    .sort(([, a], [, b]) => a.start - b.start)
    .map(([id, span]) => ({ ...describeSurprise(id), ...source.place(span) }));
  return {
    ...evaluation,
    // An explanation has a section of its own for these.
    ...(evaluation.warnings && { warnings: evaluation.warnings.filter(({ code }) => code !== "surprise") }),
    decisions,
    steps,
    surprises,
    omitted: { decisions: deferred.length - given.length, steps: omitted },
  };
}

function allSurprises({ input, offset, program, trace, evaluation }: Findings): Map<SurpriseId, Span> {
  if (program === undefined) return new Map();
  const met = surprisesMet(program, trace.surprises, evaluation.diagnostics[0]);
  const [comment] = regroupingComments(input);
  if (comment) met.set("comment-line", { start: offset + comment.start, end: offset + comment.end });
  return met;
}

// The REPL's jobs. They work on the session in a thread's state.
import { compareIn, type Evaluation, explainIn, Session } from "../../index.ts";
import { scan } from "../../lexer/scan.ts";
import type { ScriptOptions } from "../shared/flags.ts";
import type { Hooks, Job, ReplState } from "../shared/threads/job.ts";

/** Code that was typed, or loaded from the file at `path`. */
export interface ReplInput {
  readonly text: string;
  readonly path?: string;
}

/** Starts the session, as it was after these inputs. */
export const START: Job<{ inputs: readonly ReplInput[]; options: ScriptOptions }, void> = {
  name: "start",
  run({ inputs, options }, { files }, state) {
    const loaded = new Map<string, string>();
    const session = new Session({ ...options, files: (path) => loaded.get(path) ?? files?.(path) });
    state.repl = { session, loaded };
    for (const input of inputs) evaluateIn(state.repl, input);
  },
};

export const SET_UP_ERRORS = inSession("setUpErrors", ({ session }, _nothing: null) => session.setUpErrors);

export const ENTER = inSession("enter", (repl, input: ReplInput, { onOutput }) => {
  const { outcome, diagnostics, warnings = [], events, changes, assumptions } = evaluateIn(repl, input, onOutput);
  return withSource(
    { outcome, diagnostics: [...warnings, ...diagnostics], events, changes, assumptions },
    repl.session,
  );
});

function evaluateIn(
  { session, loaded }: ReplState,
  { text, path }: ReplInput,
  onOutput?: Hooks["onOutput"],
): Evaluation {
  const evaluation = session.evaluate(text, { onOutput, path });
  if (path !== undefined && evaluation.outcome === "ok") loaded.set(path, text);
  return evaluation;
}

export const TYPE_OF = inSession("typeOf", ({ session }, expression: string) =>
  withSource(session.typeOf(expression), session),
);

export const EXPLAIN_IN = inSession("explainIn", ({ session }, input: string) => ({
  explanation: explainIn(session, input),
  source: session.source,
}));

export const COMPARE_IN = inSession(
  "compareIn",
  ({ session }, { expression, type }: { expression: string; type: string }) => compareIn(session, expression, type),
);

export const VARIABLES = inSession("variables", ({ session }, _nothing: null) => session.variables());

export const COMPLETE = inSession("complete", ({ session }, textBeforeCursor: string) =>
  session.complete(textBeforeCursor),
);

export const IS_UNFINISHED = inSession(
  "isUnfinished",
  ({ session }, input: string) => session.isIncomplete(input) || hasOpenBlock(input),
);

/** A block with a syntax error is still read to its end. Otherwise the rest of it would run, with no condition. */
function hasOpenBlock(input: string): boolean {
  const marks = scan(input).flatMap(({ kind, start }) => (kind === "punctuation" ? input.charAt(start) : []));
  return marks.filter((mark) => mark === "{").length > marks.filter((mark) => mark === "}").length;
}

function inSession<Input, Result>(
  name: string,
  run: (repl: ReplState, input: Input, hooks: Hooks) => Result,
): Job<Input, Result> {
  return {
    name,
    run(input, hooks, { repl }) {
      if (repl === undefined) throw new Error(`${name} came before the session's start`);
      return run(repl, input, hooks);
    },
  };
}

/** The source holds every input so far, so it is copied only when there is a diagnostic to show in it. */
function withSource<Result extends { diagnostics: readonly unknown[] }>(
  result: Result,
  session: Session,
): Result & { source: string } {
  return { ...result, source: result.diagnostics.length > 0 ? session.source : "" };
}

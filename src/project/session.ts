import { membersOf } from "../checker/builtins/builtins.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import { SUBSET_KEYWORDS } from "../lexer/keywords.ts";
import { scan } from "../lexer/scan.ts";
import { parse } from "../parser/parse.ts";
import { typeName } from "../types/names.ts";
import { VOID, withoutOptionals } from "../types/types.ts";
import {
  type EvaluateOptions,
  type Evaluation,
  echoTo,
  linesOf,
  type Result,
  toEvaluation,
  toResult,
} from "./evaluate.ts";
import { type Submission, type SubmitOptions, Workspace } from "./workspace.ts";

export interface Completion {
  /** The part of a name that is already typed. */
  prefix: string;
  candidates: string[];
}

/** Keeps its declarations from one input to the next, as a REPL does. A failed input changes nothing. */
export class Session {
  private readonly workspace = new Workspace({ traceable: true });
  private readonly maxSteps: number;
  private inputs = "";
  private nextLine = 1;

  /** `maxSteps` is the allowance for each input. */
  constructor({ maxSteps = DEFAULT_MAX_STEPS }: Pick<EvaluateOptions, "maxSteps"> = {}) {
    this.maxSteps = maxSteps;
  }

  /** All inputs so far, a line apart. Positions index this, since an error may lie in an earlier input's function. */
  get source(): string {
    return this.inputs;
  }

  evaluate(input: string, { onOutput }: Pick<EvaluateOptions, "onOutput"> = {}): Evaluation {
    return this.submit(input, { onOutput }).evaluation;
  }

  /** An expression's static type. Nothing runs. */
  typeOf(expression: string): { outcome: Outcome; type?: string; diagnostics: Diagnostic[] } {
    const { submission, evaluation } = this.submit(expression, { run: false, keep: false });
    const { outcome, diagnostics } = evaluation;
    return { outcome, ...(outcome === "ok" && { type: typeName(submission?.result?.type ?? VOID) }), diagnostics };
  }

  /** Whether the input stops in the middle of something, so that more lines should be read. */
  isIncomplete(input: string): boolean {
    const parsed = parse(input);
    return !parsed.ok && parsed.incomplete;
  }

  /** The names, or after a dot the members, that go on from the text before the cursor. */
  complete(textBeforeCursor: string): Completion {
    const last = scan(textBeforeCursor).at(-1);
    const isWord = last?.end === textBeforeCursor.length && (last.kind === "name" || last.kind === "keyword");
    const prefix = isWord ? textBeforeCursor.slice(last.start) : "";
    const before = textBeforeCursor.slice(0, textBeforeCursor.length - prefix.length);
    const names = before.endsWith(".") ? this.membersAfter(before) : this.names();
    return { prefix, candidates: [...new Set(names)].filter((name) => name.startsWith(prefix)).sort() };
  }

  /** @internal For `explain` and `compare`, which observe a submission. */
  submit(
    input: string,
    options: Omit<SubmitOptions, "source">,
  ): { evaluation: Evaluation; submission: Submission | undefined } {
    const offset = this.inputs.length;
    this.inputs += `${input}\n`;
    const source = this.inputs;
    const lineAt = linesOf(`${input}\n`, offset, this.nextLine);
    this.nextLine = lineAt(source.length);
    const parsed = parse(input, { offset });
    if (!parsed.ok) return { evaluation: toEvaluation(source, [parsed.problem], []), submission: undefined };
    let result: Result | undefined;
    this.workspace.allow(this.maxSteps);
    const submission = this.workspace.submit(parsed.program.statements, {
      ...options,
      source,
      rebind: true,
      echo: echoTo(options.onOutput, lineAt),
      onResult: (typed, runtime) => {
        result = toResult(runtime, typed, { start: offset, end: offset + input.length });
      },
    });
    return { evaluation: toEvaluation(source, submission.problems, submission.logs, result), submission };
  }

  /** @internal Makes submissions that keep nothing, and then takes them out of `source` too. */
  aside<Found>(submit: () => Found): Found {
    const { inputs, nextLine } = this;
    try {
      return submit();
    } finally {
      this.inputs = inputs;
      this.nextLine = nextLine;
    }
  }

  private names(): string[] {
    this.workspace.settle();
    const { inner, types } = this.workspace.top;
    return [...inner.names(), ...types.names(), ...SUBSET_KEYWORDS];
  }

  private membersAfter(text: string): string[] {
    const chained = text.endsWith("?.");
    const source = trailingOperand(text.slice(0, chained ? -2 : -1));
    const parsed = parse(source);
    const type = parsed.ok
      ? this.workspace.submit(parsed.program.statements, { source, run: false, keep: false }).result?.type
      : undefined;
    return type ? membersOf(chained ? withoutOptionals(type) : type).map(({ name }) => name) : [];
  }
}

/** The operand that a text ends with: `b.c(d)` of `a + b.c(d)`. */
function trailingOperand(text: string): string {
  let start = text.length;
  let depth = 0;
  for (const lexeme of scan(text).reverse()) {
    const word = text.slice(lexeme.start, lexeme.end);
    if (lexeme.kind === "punctuation" && (word === ")" || word === "]")) depth++;
    const belongs =
      lexeme.end === start && (lexeme.kind !== "punctuation" || [".", "?.", "!", ")", "]"].includes(word));
    if (depth === 0 && !belongs) break;
    if (lexeme.kind === "punctuation" && (word === "(" || word === "[")) depth--;
    start = lexeme.start;
  }
  return text.slice(start);
}

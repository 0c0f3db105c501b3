import { withAdviceTried } from "../advice/gate.ts";
import type { Rechecked } from "../advice/outline.ts";
import { resolved } from "../checker/bindings.ts";
import type { Outcome } from "../diagnostics/codes.ts";
import { type Diagnostic, toDiagnostics } from "../diagnostics/diagnostic.ts";
import { DEFAULT_MAX_STEPS } from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
import { warningsOnAnswer } from "../lint/on-answer.ts";
import { parse } from "../parser/parse.ts";
import type { SourceOptions } from "../program/options.ts";
import type { Category } from "../types/declared.ts";
import { annotationText, typeName } from "../types/names.ts";
import { VOID } from "../types/types.ts";
import { formatBriefly } from "../values/format.ts";
import { type Completion, type Suggestions, suggest } from "./completion.ts";
import { type Evaluation, echoTo, linesOf, type Result, toEvaluation, toResult } from "./evaluation.ts";
import type { ChainStateOptions, EvaluateOptions, RunOptions } from "./options.ts";
import type { Submission, SubmitOptions } from "./submission.ts";
import { withWarnings } from "./warnings.ts";
import { Workspace } from "./workspace.ts";

export type { Completion };

/** `maxSteps` is the allowance for each input. */
export interface SessionOptions
  extends SourceOptions,
    ChainStateOptions,
    Pick<EvaluateOptions, "maxSteps" | "warnings"> {}

export interface InputOptions extends Pick<RunOptions, "onOutput"> {
  /** The input is this file: its imports are found from there, and positions in it name it as their `file`. */
  readonly path?: string | undefined;
}

/** A name that a session's inputs have declared or imported. */
export interface Declaration {
  name: string;
  keyword: "let" | "var" | "fun" | Category | `${Category} interface`;
  type: string;
  /** A variable's value, abridged if very long. Absent for a resource that has been moved. */
  text?: string;
}

/** Keeps its declarations from one input to the next, as a REPL does. A failed input changes nothing. */
export class Session {
  private readonly workspace: Workspace;
  private readonly maxSteps: number;
  private readonly warns: boolean;
  private inputs = "";
  private nextLine = 1;

  constructor({ maxSteps = DEFAULT_MAX_STEPS, autoImport = true, warnings = false, ...options }: SessionOptions = {}) {
    this.workspace = new Workspace({ ...options, autoImport, traceable: true });
    this.maxSteps = maxSteps;
    this.warns = warnings;
  }

  /** All inputs so far, a line apart. Positions index this, since an error may lie in an earlier input's function. */
  get source(): string {
    return this.inputs;
  }

  /** What went wrong in a set-up, or in an option. No input can run then. */
  get setUpErrors(): Diagnostic[] {
    const { setUpProblem } = this.workspace;
    return toDiagnostics(this.sources, setUpProblem ? [setUpProblem] : []);
  }

  /** @internal `source`, with the files that have been imported. */
  get sources(): SourceMap {
    return this.workspace.sourcesOf(this.inputs);
  }

  evaluate(input: string, { onOutput, path }: InputOptions = {}): Evaluation {
    if (path === undefined) return this.submit(input, { onOutput }).evaluation;
    const { imports } = this.workspace;
    const { folder } = imports;
    const unit = imports.library.adopt(path, input);
    const { start } = unit.file;
    imports.folder = unit.folder;
    try {
      return this.submitAt(start, input, linesOf(input, start, 1), { onOutput }).evaluation;
    } finally {
      imports.folder = folder;
    }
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
    const { prefix, suggestions } = this.suggest(textBeforeCursor, "");
    return { prefix, candidates: suggestions.map(({ name }) => name).filter((name) => name.startsWith(prefix)) };
  }

  /** @internal The same with their types, anywhere in a program. */
  suggest(textBeforeCursor: string, textAfterCursor: string): Suggestions {
    return suggest(this.workspace, textBeforeCursor, textAfterCursor);
  }

  /** Imports and types first, then variables and functions, each in the order of declaration. */
  variables(): Declaration[] {
    const { workspace } = this;
    workspace.rollBack();
    const { types, outer, inner } = workspace.top;
    const names = [types, outer, inner].flatMap((scope) => [...scope.names()].filter((name) => scope.own(name)));
    return [...new Set(names)].flatMap((name): Declaration[] => {
      const binding = resolved(inner.find(name));
      if (binding?.kind === "variable") {
        const keyword = binding.role === "function" ? "fun" : binding.role === "var" ? "var" : "let";
        const value =
          keyword === "fun" || workspace.top.flow.moveOf(binding) ? undefined : workspace.lookup(name)?.value;
        const type = annotationText(binding.type);
        return [{ name, keyword, type, ...(value !== undefined && { text: formatBriefly(value) }) }];
      }
      const type = resolved(types.own(name));
      if (type?.kind !== "composite" && type?.kind !== "interface") return [];
      const keyword = type.kind === "interface" ? (`${type.category} interface` as const) : type.category;
      return [{ name, keyword, type: type.qualifiedName }];
    });
  }

  /** @internal For `explain` and `compare`, which observe a submission. */
  submit(input: string, options: Omit<SubmitOptions, "source">): Submitted {
    const offset = this.inputs.length;
    this.inputs += `${input}\n`;
    const lineAt = linesOf(`${input}\n`, offset, this.nextLine);
    this.nextLine = lineAt(this.inputs.length);
    return this.submitAt(offset, input, lineAt, options);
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

  private submitAt(
    offset: number,
    input: string,
    lineAt: (offset: number) => number,
    options: Omit<SubmitOptions, "source">,
  ): Submitted {
    const parsed = parse(input, { offset });
    const advise = (problems: readonly Problem[]): readonly Problem[] => this.advise(problems, offset, input);
    const warned = (evaluation: Evaluation, warnings: readonly Problem[]): Evaluation =>
      this.warns ? withWarnings(evaluation, toDiagnostics(this.sources, warnings)) : evaluation;
    if (!parsed.ok)
      return { evaluation: warned(toEvaluation(this.sources, advise([parsed.problem])), []), submission: undefined };
    // Before it runs, since its remedies must be tried on the declarations that it finds.
    const warnings = this.warns && options.run !== false ? advise(this.warningsOn(offset, input)) : [];
    let result: Result | undefined;
    this.workspace.allow(this.maxSteps);
    const submission = this.workspace.submit(parsed.program.statements, {
      onResult: (typed, runtime) => {
        result = toResult(runtime, typed, { start: offset, end: offset + input.length }, true);
      },
      ...options,
      source: this.inputs,
      rebind: true,
      echo: echoTo(options.onOutput, lineAt),
    });
    const evaluation = toEvaluation(this.sources, advise(submission.problems), submission, result, submission.changes);
    return { evaluation: warned(evaluation, warnings), submission };
  }

  private warningsOn(offset: number, input: string): Problem[] {
    // A workspace declares the types of one syntax tree only once, so this check needs a tree of its own.
    const syntax = parse(input, { offset }).program;
    if (syntax === undefined) return [];
    const { workspace, inputs, sources } = this;
    const { program, problems } = workspace.submit(syntax.statements, {
      source: inputs,
      rebind: true,
      run: false,
      keep: false,
    });
    const own = { start: offset, end: offset + input.length };
    return problems.length > 0 ? [] : warningsOnAnswer({ sources, program, problems, functions: [] }, syntax, own);
  }

  /** A fix may change only the latest input. One that is a file lies outside `inputs`, and gets only help. */
  private advise(problems: readonly Problem[], offset: number, input: string): readonly Problem[] {
    const { workspace, inputs } = this;
    if (offset > inputs.length) return problems;
    const recheck = (source: string): Rechecked => {
      const parsed = parse(source.slice(offset), { offset });
      const checked = parsed.ok
        ? workspace.submit(parsed.program.statements, { source, rebind: true, run: false, keep: false })
        : { program: undefined, problems: parsed.problems };
      return { program: checked.program, problems: checked.problems, sources: workspace.sourcesOf(source) };
    };
    return withAdviceTried(problems, {
      source: inputs,
      editable: { start: offset, end: offset + input.length },
      recheck,
    });
  }
}

interface Submitted {
  readonly evaluation: Evaluation;
  readonly submission: Submission | undefined;
}

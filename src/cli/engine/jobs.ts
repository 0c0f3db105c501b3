import {
  applyFixes,
  check,
  compare,
  compareIn,
  type EvaluateOptions,
  evaluate,
  explain,
  explainIn,
  type Output,
  Session,
  updateDocument,
  verifyDocument,
} from "../../index.ts";

/** What an engine can be asked for. Arguments and results cross between threads, so they are plain data. */
export class Jobs {
  private session = new Session();
  private onOutput: ((output: Output) => void) | undefined;

  static run(jobs: Jobs, job: keyof Jobs, args: readonly unknown[], onOutput?: (output: Output) => void): unknown {
    jobs.onOutput = onOutput;
    return Reflect.apply(jobs[job], jobs, args);
  }

  readonly check = check;
  readonly applyFixes = applyFixes;
  readonly explain = explain;
  readonly compare = compare;
  readonly verifyDocument = verifyDocument;
  readonly updateDocument = updateDocument;

  evaluate(source: string, options: Omit<EvaluateOptions, "onOutput">) {
    return evaluate(source, { ...options, onOutput: this.onOutput });
  }

  /** Starts the session that the jobs below work on, as it was after these inputs. */
  startSession(inputs: readonly string[], maxSteps: number | undefined): void {
    this.session = new Session({ maxSteps });
    for (const input of inputs) this.session.evaluate(input);
  }

  enter(input: string) {
    const { outcome, diagnostics } = this.session.evaluate(input, { onOutput: this.onOutput });
    return this.withSource({ outcome, diagnostics });
  }

  typeOf(expression: string) {
    return this.withSource(this.session.typeOf(expression));
  }

  explainIn(input: string) {
    return { explanation: explainIn(this.session, input), source: this.session.source };
  }

  compareIn(expression: string, type: string) {
    return compareIn(this.session, expression, type);
  }

  complete(textBeforeCursor: string) {
    return this.session.complete(textBeforeCursor);
  }

  isIncomplete(input: string): boolean {
    return this.session.isIncomplete(input);
  }

  /** The source holds every input so far, so it is copied only when there is a diagnostic to show in it. */
  private withSource<Result extends { diagnostics: readonly unknown[] }>(result: Result): Result & { source: string } {
    return { ...result, source: result.diagnostics.length > 0 ? this.session.source : "" };
  }
}

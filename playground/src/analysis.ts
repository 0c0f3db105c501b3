import type { Diagnostic, Output } from "../../src/index.ts";
import type { Checked, Explained, Notice, Ran, Reviewed, RunRequest } from "./engine/protocol.ts";
import { WorkerClient } from "./engine/worker-client.ts";

/** A run that ends sooner is shown all at once, so that the page does not flicker as one types. */
const QUIET_MS = 500;
const REFRESH_MS = 250;

/** What is known so far about one version of the program. */
export interface Analysis {
  readonly request: RunRequest;
  readonly outputs: Output[];
  checked?: Checked;
  ran?: Ran;
  reviewed?: Reviewed;
  explained?: Explained;
  /** Why no more will be known. */
  interruption?: string;
}

/** What stopped the run, and what would stop the lines that it did not reach. */
export function abortsOf({ ran, reviewed }: Analysis): Diagnostic[] {
  // The review meets the run's own abort again. Several transactions, though, may each abort at one place.
  const ofRun = ran?.diagnostics ?? [];
  return [...ofRun, ...oneAtEachPlace([...ofRun, ...(reviewed?.aborts ?? [])]).filter((each) => !ofRun.includes(each))];
}

/** Of those that start at one offset, the first. */
export function oneAtEachPlace(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const firsts = new Map<number, Diagnostic>();
  for (const each of diagnostics) if (!firsts.has(each.span.start)) firsts.set(each.span.start, each);
  return [...firsts.values()];
}

/** Such a run has the outcome of a type error, though the program may have none. */
export function hasWrongArgument({ diagnostics }: Ran): boolean {
  return diagnostics.some(({ code }) => code === "invalid-argument");
}

export function noticesOf(analysis: Analysis): Notice[] {
  const { checked, reviewed } = analysis;
  const aborts = abortsOf(analysis);
  // A warning that a line will abort says nothing more once it has.
  const isOvertaken = ({ code, span }: Diagnostic): boolean =>
    code === "always-aborts" && aborts.some((abort) => abort.span.start === span.start);
  const found = [...aborts, ...(checked?.diagnostics ?? []).filter((diagnostic) => !isOvertaken(diagnostic))];
  const errors = found.filter(({ severity }) => severity === "error").sort((a, b) => a.span.start - b.span.start);
  // A claim that fails because of the error on its line would only repeat that error.
  const broken = new Set(errors.map(({ endLine }) => endLine));
  const stale = (reviewed?.stale ?? []).filter(({ line }) => !broken.has(line));
  const notices = [...errors, ...stale, ...found.filter(({ severity }) => severity === "warning")];
  return analysis.request.withoutFixes ? notices.map(({ fix: _, ...notice }) => notice) : notices;
}

/** Has the program checked, run and explained in a worker, and reports the findings as they grow. */
export class Analyser {
  private readonly worker = new WorkerClient<"run">((cause) => this.interrupt(cause));
  private readonly onChange: (analysis: Analysis) => void;
  private analysis: Analysis | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: (analysis: Analysis) => void) {
    this.onChange = onChange;
  }

  analyse(request: RunRequest): void {
    const analysis: Analysis = { request, outputs: [] };
    this.analysis = analysis;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.report(), request.runsLonger ? 0 : QUIET_MS);
    this.worker.run(request, (progress) => {
      switch (progress.stage) {
        case "checked":
          analysis.checked = progress.checked;
          break;
        case "output":
          analysis.outputs.push(progress.output);
          break;
        case "ran":
          analysis.ran = progress.ran;
          break;
        case "reviewed":
          analysis.reviewed = progress.reviewed;
          break;
        case "explained":
          analysis.explained = progress.explained;
          return this.report();
      }
      this.timer ??= setTimeout(() => this.report(), REFRESH_MS);
    });
  }

  interrupt(cause: string): void {
    this.worker.stop();
    if (this.analysis) this.analysis.interruption = cause;
    this.report();
  }

  private report(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.analysis) this.onChange(this.analysis);
  }
}

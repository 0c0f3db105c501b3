import type { Diagnostic, Output } from "../../src/index.ts";
import type { Checked, Explained, Ran, RunJob } from "./engine/protocol.ts";
import { Runner } from "./engine/runner.ts";

/** A run that ends sooner is shown all at once, so that the page does not flicker as one types. */
const QUIET_MS = 500;
const REFRESH_MS = 250;

/** What is known so far about one version of the program. */
export interface Analysis {
  readonly job: RunJob;
  readonly outputs: Output[];
  checked?: Checked;
  ran?: Ran;
  explained?: Explained;
  /** Why no more will be known. */
  interruption?: string;
}

export function diagnosticsOf({ checked, ran }: Analysis): Diagnostic[] {
  const errors = ran?.diagnostics ?? [];
  // A warning that a line will abort says nothing more once it has.
  const isOvertaken = ({ code, span }: Diagnostic): boolean =>
    code === "always-aborts" && errors.some((error) => error.span.start === span.start);
  return [...errors, ...(checked?.diagnostics ?? []).filter((diagnostic) => !isOvertaken(diagnostic))];
}

/** Has the program checked, run and explained in a worker, and reports the findings as they grow. */
export class Analyser {
  private readonly runner = new Runner<"run">((cause) => this.interrupt(cause));
  private readonly onChange: (analysis: Analysis) => void;
  private analysis: Analysis | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: (analysis: Analysis) => void) {
    this.onChange = onChange;
  }

  analyse(job: RunJob): void {
    const analysis: Analysis = { job, outputs: [] };
    this.analysis = analysis;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.report(), job.patient ? 0 : QUIET_MS);
    this.runner.run(job, (progress) => {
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
        case "explained":
          analysis.explained = progress.explained;
          return this.report();
      }
      this.timer ??= setTimeout(() => this.report(), REFRESH_MS);
    });
  }

  interrupt(cause: string): void {
    this.runner.stop();
    if (this.analysis) this.analysis.interruption = cause;
    this.report();
  }

  private report(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.analysis) this.onChange(this.analysis);
  }
}

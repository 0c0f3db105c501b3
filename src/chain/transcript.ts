import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { AssumptionKind } from "../values/host.ts";

/** A choice that Cadence leaves to its host, and that could change what the program computes. */
export interface Assumption {
  kind: AssumptionKind;
  message: string;
}

type LogListener = ((output: { kind: "log"; text: string }) => void) | undefined;

/** What a run has to tell besides its result. */
export class Transcript {
  readonly logs: string[] = [];
  readonly events: string[] = [];
  readonly assumptions: Assumption[] = [];
  private readonly onLog: LogListener;
  private readonly partialContracts: number[] = [];

  constructor(onLog?: LogListener) {
    this.onLog = onLog;
  }

  log(text: string): void {
    this.logs.push(text);
    this.onLog?.({ kind: "log", text });
  }

  /** Each kind is noted once, but `partial-init` once for each contract, whose name `span` covers. */
  assume(kind: AssumptionKind, span: Span, sources: SourceMap): void {
    const isNoted =
      kind === "partial-init"
        ? this.partialContracts.includes(span.start)
        : this.assumptions.some((each) => each.kind === kind);
    if (isNoted) return;
    if (kind === "partial-init") this.partialContracts.push(span.start);
    this.assumptions.push({ kind, message: ASSUMED[kind](quote(sources.text(span))) });
  }
}

const ASSUMED: Record<AssumptionKind, (code: string) => string> = {
  "dictionary-order": (code) =>
    `${code} went through a dictionary, or a resource's fields, in the order of insertion; a chain uses another order`,
  location: (code) => `${code} depends on where the code is deployed, which may differ on a chain`,
  "partial-init": (name) =>
    `the \`init\` of ${name} was partly skipped, and its fields on a chain may have other values`,
};

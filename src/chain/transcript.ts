import type { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { formatExported } from "../values/format.ts";
import type { AssumptionKind } from "../values/host.ts";
import type { Runtime } from "../values/runtime.ts";
import type { Instance } from "../values/values.ts";

/** A choice that Cadence leaves to its host, and that could change what the program computes. */
export interface Assumption {
  kind: AssumptionKind;
  message: string;
  /** Set where the user gave the value, as with `--block-time` or `--seed`. */
  given?: true;
}

/** Hears what a run has to tell besides its result. */
export interface Recorder {
  log(text: string): void;
  event(event: Instance, runtime: Runtime, span: Span): void;
  /** `span` lies in `sources`. */
  assume(kind: AssumptionKind, span: Span, sources: SourceMap, isGiven: boolean): void;
  /** Called before the event `flow.AccountCreated` is emitted. */
  accountCreated?(address: bigint, payer: bigint, span: Span): void;
  /** The run has looked into an account: for an `item`, such as a path, and whether that was there. */
  looked?(address: bigint, item?: string, isThere?: boolean): void;
  /** The run is about to put something at a path, which aborts if that is taken. */
  filling?(address: bigint, path: string, isTaken: boolean): void;
}

export const SILENCE: Recorder = { log: () => {}, event: () => {}, assume: () => {} };

type LogListener = ((output: { kind: "log"; text: string }) => void) | undefined;

/** Keeps it all as text. */
export class Transcript implements Recorder {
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

  event(event: Instance, runtime: Runtime, span: Span): void {
    this.events.push(formatExported(runtime, event, span));
  }

  /** Each kind is noted once, but `partial-init` once for each contract, whose name `span` covers. */
  assume(kind: AssumptionKind, span: Span, sources: SourceMap, isGiven = false): void {
    const isNoted =
      kind === "partial-init"
        ? this.partialContracts.includes(span.start)
        : this.assumptions.some((each) => each.kind === kind && (isGiven || !each.given));
    if (isNoted) return;
    if (kind === "partial-init") this.partialContracts.push(span.start);
    const message = ASSUMED[kind](quote(sources.text(span)), isGiven);
    this.assumptions.push(isGiven ? { kind, message, given: true } : { kind, message });
  }
}

const ASSUMED: Record<AssumptionKind, (code: string, isGiven: boolean) => string> = {
  "dictionary-order": (code) =>
    `${code} went through a dictionary, or a resource's fields, in the order of insertion; a chain uses another order`,
  location: (code) => `${code} depends on where the code is deployed, which may differ on a chain`,
  "partial-init": (name) =>
    `the \`init\` of ${name} was partly skipped, and its fields on a chain may have other values`,
  clock: (code, isGiven) =>
    isGiven
      ? `${code} comes from the block that was given`
      : `${code} comes from a block that cadnum made up; --block-time and --block-height give another`,
  random: (code, isGiven) =>
    `${code} is drawn from ${isGiven ? "the seed that was given" : "a fixed seed; --seed gives another"}`,
  uuid: (code) => `${code} depends on a resource's \`uuid\`, and a chain gives other numbers`,
};

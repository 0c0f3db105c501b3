import { explainOn } from "../../../src/explain/explain.ts";
import {
  Chain,
  type ChainSnapshot,
  type Change,
  check,
  type Diagnostic,
  type Edit,
  type Evaluation,
  explain,
  explainLiterals,
  type Outcome,
  type Output,
  paintPlain,
  renderChanges,
  type SourceOptions,
} from "../../../src/index.ts";
import { MISSING_IMPORTS } from "../../../src/program/messages.ts";
import { type Inputs, inputsOfParts } from "./fields.ts";
import { OutputCollector } from "./outputs.ts";
import { type IsOwn, inOwnText, movedTo } from "./own-text.ts";
import { abridged, assumptionsForPage, diagnosticForPage, listingOf, MAX_ITEMS } from "./page-wording.ts";
import { inRunningOrder, keepOnly, type Part, projectOf } from "./program-parts.ts";
import type { PartResult, RunRequest, RunUpdate } from "./protocol.ts";
import { explainedBy, type Traced, tracingOptions } from "./tracing.ts";

/** A part, with all that is known of it before anything runs. */
interface CheckedPart {
  readonly part: Part;
  readonly text: string;
  readonly options: SourceOptions;
  readonly inputs: Inputs;
  readonly diagnostics: readonly Diagnostic[];
  /** Why the checker keeps it from running. */
  readonly rejection: Outcome | undefined;
}

/** Of the logs, of the events and of the changes of each part. */
const MAX_LINES = 200;

/**
 * Runs a program of several parts on one chain. As there, a transaction that aborts changes nothing, and the next one
 * runs. Any other failure ends the run, since what follows would start from a state that no chain would have.
 */
export class ChainRun {
  private readonly source: string;
  private readonly maxSteps: number;
  private readonly report: (update: RunUpdate) => void;
  private readonly isOwn: IsOwn;
  private readonly chain: Chain;
  private readonly parts: readonly CheckedPart[];
  private readonly outputs: OutputCollector;
  /** The state that each part found, from which it is run again for its trace. */
  private readonly starts = new Map<CheckedPart, ChainSnapshot>();

  constructor(request: RunRequest, parts: readonly Part[], maxSteps: number, report: (update: RunUpdate) => void) {
    const { source, files, isOwn } = projectOf(request.source, parts);
    this.source = source;
    this.maxSteps = maxSteps;
    this.report = report;
    this.isOwn = isOwn;
    this.chain = new Chain({ files, autoImport: true, maxSteps });
    this.outputs = new OutputCollector(report);
    this.parts = [...inputsOfParts(request.source, parts, request)].map(([part, inputs]) =>
      this.check(part, inputs, { files, autoImport: part.kind !== "contract" && part.kind !== "tests" }),
    );
  }

  run(): void {
    const { source, parts, report, isOwn } = this;
    const literals = parts.flatMap(({ text, options }) => explainLiterals(text, options)).slice(0, MAX_ITEMS);
    const parses = parts.every(({ rejection }) => rejection !== "syntax-error");
    const fields = parses ? parts.flatMap(({ inputs }) => inputs.fields) : undefined;
    report({ stage: "checked", checked: { diagnostics: parts.flatMap((each) => each.diagnostics), literals, fields } });
    this.runParts();
    const traces = parts.map((part) => this.trace(part));
    const explained = explainedBy(traces, { source, literals, outputs: this.outputs.shown, isOwn });
    report({ stage: "explained", explained });
  }

  private check(part: Part, inputs: Inputs, options: SourceOptions): CheckedPart {
    const text = keepOnly(this.source, [part]);
    const checked = check(text, options);
    // A contract reports its own errors, and one that is missing here may be added by a transaction.
    const isLeftToRun = ({ file, feature }: Diagnostic): boolean =>
      file !== undefined || (feature === MISSING_IMPORTS && part.kind !== "tests");
    const own = checked.diagnostics.filter((each) => !isLeftToRun(each));
    const rejection = own.some(({ severity }) => severity === "error") ? checked.outcome : undefined;
    return { part, text, options, inputs, rejection, diagnostics: own.map((each) => this.forPage(each, part)) };
  }

  private runParts(): void {
    const order = inRunningOrder(this.parts.map(({ part }) => part));
    const results: PartResult[] = [];
    const evaluations: Evaluation[] = [];
    const diagnostics: Diagnostic[] = [];
    let hasEnded = false;
    for (const checked of this.parts.toSorted((a, b) => order.indexOf(a.part) - order.indexOf(b.part))) {
      const { part, inputs, rejection } = checked;
      const isIdle: boolean = hasEnded || part.kind === "tests";
      const obstacle: PartResult["status"] | undefined =
        rejection ?? (isIdle ? "not-run" : inputs.isComplete ? undefined : "waiting");
      const evaluation: Evaluation | undefined = obstacle ? undefined : this.runPart(checked);
      const status: PartResult["status"] = evaluation?.outcome ?? obstacle ?? "not-run";
      if (evaluation) evaluations.push(evaluation);
      diagnostics.push(...(evaluation?.diagnostics ?? []).map((each) => this.forPage(each, part)));
      results.push(resultOf(checked, status, evaluation));
      hasEnded ||= status !== "ok" && (status !== "runtime-error" || part.kind === "contract");
    }
    const outcomes = results.flatMap(({ status }) => (status === "waiting" || status === "not-run" ? [] : status));
    const failures = outcomes.filter((outcome) => outcome !== "ok");
    const ending = failures.find((outcome) => outcome !== "runtime-error");
    this.report({
      stage: "ran",
      ran: {
        outcome: ending ?? failures[0] ?? "ok",
        diagnostics,
        events: listingOf([]),
        assumptions: assumptionsForPage(evaluations.flatMap(({ assumptions }) => assumptions)),
        waitingFor: ending ? undefined : results.find(({ status }) => status === "waiting")?.title,
        omitted: this.outputs.omitted,
        parts: results,
      },
    });
  }

  private runPart(checked: CheckedPart): Evaluation {
    const { chain } = this;
    const { part, text, inputs } = checked;
    const { args, signers } = inputs;
    if (part.kind === "contract") return withoutDeploymentEvent(chain.deploy(part.name, args), part);
    this.starts.set(checked, chain.snapshot());
    if (part.kind === "transaction") return chain.transact(text, { args, signers });
    // Logs are listed under their part.
    const onValue = (output: Output): unknown => output.kind === "value" && this.outputs.add(output);
    return chain.evaluate(text, { args, onOutput: onValue, onVariable: onValue });
  }

  private trace(checked: CheckedPart): Traced {
    const { part, text, options, inputs } = checked;
    const tracing = tracingOptions(this.maxSteps);
    const start = this.starts.get(checked);
    if (start === undefined) {
      // A contract, or a part that did not run, has only the checker's decisions. `explain` would run it on an empty chain.
      const explanation = explain(text, { ...options, ...tracing, maxSteps: 1 });
      return { explanation: { ...explanation, outcome: "ok", steps: [] } };
    }
    this.chain.restore(start);
    const { args, signers } = inputs;
    return { explanation: explainOn(this.chain, text, { args, signers, ...tracing }), part: part.title };
  }

  private forPage(diagnostic: Diagnostic, part: Part): Diagnostic {
    const { source, isOwn } = this;
    const { file, span, fix } = diagnostic;
    if (file !== undefined) return diagnosticForPage(inOwnText(diagnostic, source, isOwn, part.head));
    // It has no place in the text, as a wrong signer has none.
    if (span.start < part.start) return diagnosticForPage(movedTo(diagnostic, source, part.head));
    // A fix puts an import at the top of its file, which here is the top of the part.
    const first = part.statements[0]?.start ?? part.start;
    const inPart = (edit: Edit): Edit => (edit.end <= part.start ? { ...edit, start: first, end: first } : edit);
    const fixed = { ...diagnostic, fix: fix && { ...fix, edits: fix.edits.map(inPart) } };
    return diagnosticForPage(inOwnText(fixed, source, isOwn, part.head));
  }
}

/** The chain's own event would hold the hash of a text that was padded with white space. */
function withoutDeploymentEvent(evaluation: Evaluation, { name }: Part): Evaluation {
  const isOwn = (event: string): boolean =>
    event.startsWith("flow.AccountContractAdded(") && event.endsWith(`"${name}")`);
  return { ...evaluation, events: evaluation.events.filter((event) => !isOwn(event)), changes: undefined };
}

function resultOf({ part, inputs }: CheckedPart, status: PartResult["status"], evaluation?: Evaluation): PartResult {
  const { kind, title, head } = part;
  const { logs = [], events = [], changes, result } = evaluation ?? {};
  const describe = (change: Change): string => paintPlain(renderChanges([change])).trim();
  return {
    kind,
    title,
    head,
    status,
    signers: inputs.signers,
    logs: listingOf(logs, String, MAX_LINES),
    // A chain drops the events of what fails.
    events: listingOf(status === "ok" ? events : [], String, MAX_LINES),
    changes: changes && listingOf(changes, describe, MAX_LINES),
    result: kind === "script" && result ? abridged({ type: result.type, text: result.text }) : undefined,
  };
}

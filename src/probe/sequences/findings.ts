import { Execution } from "../../chain/execution.ts";
import type { Variable } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { counted, quote } from "../../diagnostics/wording.ts";
import { tracing } from "../../interpreter/tracing.ts";
import type { Observer } from "../../values/runtime.ts";
import { Tagged } from "../../values/values.ts";
import { Writer } from "../building/writer.ts";
import { describeAbort } from "../findings.ts";
import type { BlamedRounding, ProbeFinding, SequenceStep } from "../report.ts";
import { labelled, showDrop, showLine, showValue } from "../showing.ts";
import { type ActionCall, type ActionResult, Harness, type InvariantAnswer } from "./harness.ts";
import type { SequencePlan } from "./plan.ts";
import { RoundingBlame } from "./rounding.ts";
import { Replayer, type Violation } from "./violations.ts";

/** Confirms a sequence by a run with Cadence's own arithmetic and messages, and puts it in words. */
export class SequenceFindings {
  private readonly plan: SequencePlan;
  private readonly replayer: Replayer;
  private readonly invariants: readonly string[];
  private blame: RoundingBlame | undefined;
  /** The latest comparison of two numbers outside the contracts, in words. */
  private comparison: (() => string) | undefined;

  constructor(plan: SequencePlan) {
    this.plan = plan;
    this.invariants = plan.invariants.map(({ name }) => name);
    const observer: Observer = (node, operands, result) => {
      const { host } = harness.engine.runtime;
      const isComparison =
        (node.kind === "order" || node.kind === "equality") && operands.every((each) => each instanceof Tagged);
      if (!isComparison || !(host instanceof Execution) || host.imports.sources.fileAt(node.start)) return;
      const { sources } = host.imports;
      this.comparison = () => `${quote(sources.text(node))} is ${result}: ${operands.map(showValue).join(" against ")}`;
    };
    const harness = new Harness(plan.source, tracing(observer));
    harness.setUp();
    this.replayer = new Replayer(harness, this.invariants);
    this.replayer.onAsk = () => {
      this.comparison = undefined;
    };
  }

  /** `undefined` if the run does not confirm it. */
  finding(steps: readonly ActionCall[], violation: Violation): ProbeFinding | undefined {
    const { plan } = this;
    const replay = this.replayer.replay(steps, violation);
    if (replay === undefined) return undefined;
    const { results, answer } = replay;
    const sequence = results.map((result, index) => describeStep(steps[index] as ActionCall, result));
    const common = {
      kind: violation.kind,
      args: [],
      call: sequence.map(({ call }) => call).join("\n"),
      sequence,
      extreme: false,
    };
    if (violation.kind !== "invariant") {
      const { span } = violation.problem;
      return {
        ...common,
        ...plan.place(span),
        operation: plan.text(span),
        ...describeAbort(violation.name, answer as Problem),
      };
    }
    const { span } = plan.invariants.find(({ name }) => name === violation.name) as Variable;
    const description = this.describeAnswer(violation.name, answer, sequence.length);
    const rounding = this.rounding(steps, violation);
    return { ...common, ...plan.place(span), operation: violation.name, ...description, ...(rounding && { rounding }) };
  }

  /** What the last step of a sequence does. */
  lastResult(steps: readonly ActionCall[]): ActionResult | undefined {
    this.replayer.replay(steps, undefined);
    return this.replayer.results[steps.length - 1];
  }

  private describeAnswer(
    name: string,
    answer: InvariantAnswer,
    length: number,
  ): Pick<ProbeFinding, "message" | "detail" | "actual" | "ending"> {
    const after = `after ${counted(length, "action")}`;
    if (typeof answer === "boolean") {
      const detail = this.comparison ? `in its last comparison, ${this.comparison()}` : "it returns false";
      return { message: `${quote(name)} is broken ${after}`, detail, actual: "false", ending: "value" };
    }
    const { file, line } = this.plan.place(answer.span);
    const detail = `at ${showLine(file, line)}, ${[answer.message, ...(answer.notes?.slice(0, 1) ?? [])].join(". ")}`;
    const verb = answer.code === "assertion-failed" || answer.code === "panic" ? "is broken" : "aborts";
    return { message: `${quote(name)} ${verb} ${after}`, detail, actual: `aborts: ${answer.message}`, ending: "abort" };
  }

  private rounding(steps: readonly ActionCall[], violation: Violation): BlamedRounding | undefined {
    this.blame ??= new RoundingBlame(this.plan, this.invariants);
    const culprit = this.blame.culprit(steps, violation);
    if (culprit === undefined) return undefined;
    const { site, drop, step } = culprit;
    return { ...this.plan.place(site), operation: this.plan.text(site), detail: showDrop(drop), step };
  }
}

export function describeStep({ action, args }: ActionCall, result?: ActionResult): SequenceStep {
  const { name, variable, domains } = action;
  const literals = domains.map((domain, index) => new Writer().value(domain, args[index] ?? null));
  const parameters = variable.type.kind === "function" ? variable.type.parameters : [];
  const failure = result?.failures[0]?.message;
  return {
    action: name,
    args: literals,
    call: `${name}(${labelled(parameters, literals)})`,
    ...(failure && { failure }),
  };
}

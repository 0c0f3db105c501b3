// The reports that CI reads, for any command that finds faults in functions.

import type { Annotation } from "../../diagnostics/github.ts";
import type { Position } from "../../diagnostics/span.ts";
import type { FindingKind, ProbeFinding } from "../../probe/report.ts";
import type { FileError } from "../shared/exit.ts";
import { printAnnotations } from "../shared/github.ts";
import type { Host } from "../shared/host.ts";
import { type SarifRule, sarifLocation, sarifLog, sarifMessage } from "../shared/sarif.ts";

export interface CiReport {
  /** The likeliest first. */
  readonly findings: readonly (ProbeFinding & { readonly file: string })[];
  /** What was not examined, or could not be decided. */
  readonly gaps: readonly (Position & { readonly file: string; readonly message: string })[];
  readonly refused: readonly FileError[];
}

const RULES: Record<FindingKind, Pick<SarifRule, "title" | "text" | "remedy">> = {
  "avoidable-abort": {
    title: "An overflow or underflow on the way to a result that fits",
    text: "Without range limits, the same computation would finish, and its result would fit.",
    remedy: "Keep the step in a wider type, or reorder the steps.",
  },
  "precision-loss": {
    title: "A result that has lost digits",
    text: "The result is further than the tolerance from that of the same computation with no digits dropped.",
    remedy: "Do the operation at fault last, or in a wider type.",
  },
  abort: {
    title: "An abort that is no refusal",
    text: "There is an input on which the function forces a nil, misses an index, or breaks the pre-condition of one that it calls.",
    remedy: "Refuse the input with a pre-condition, or give it a branch of its own.",
  },
  endless: {
    title: "A loop that never ends",
    text: "The loop comes back to a state that it was in.",
    remedy: "End the loop once a turn brings it no nearer.",
  },
  property: {
    title: "A broken property or post-condition",
    text: "There is an input on which it is false.",
    remedy: "Mend the function, or refuse the input with a pre-condition.",
  },
  invariant: {
    title: "A broken invariant",
    text: "There is a sequence of actions after which it does not hold.",
    remedy: "Replay the sequence, and mend the step that breaks it.",
  },
  changed: {
    title: "A changed result",
    text: "There is an input on which the function differs from its other version.",
    remedy: "Check that the change is meant.",
  },
  "division-by-zero": {
    title: "A division by zero",
    text: "There is an input on which a divisor is zero.",
    remedy: "Refuse the input with a pre-condition, or give it a branch of its own.",
  },
  "out-of-range": {
    title: "An overflow or underflow",
    text: "There is an input on which a result does not fit its type.",
    remedy: "Refuse the input with a pre-condition, or give it a branch of its own.",
  },
};

export function findingsToSarif({ findings, gaps, refused }: CiReport, host: Host): object {
  const kinds = [...new Set(findings.map(({ kind }) => kind))].sort();
  const results = findings.map((finding) => ({
    ruleId: finding.kind,
    ruleIndex: kinds.indexOf(finding.kind),
    level: levelOf(finding),
    message: sarifMessage(inFull(finding)),
    locations: [sarifLocation(finding.file, finding, host)],
  }));
  const rules = kinds.map((id): SarifRule => ({ id, ...RULES[id], level: "error" }));
  return sarifLog(rules, results, { refused, gaps }, host);
}

export function annotateFindings({ findings, gaps, refused }: CiReport, host: Host): void {
  const annotations = [
    ...findings.map(
      (each): Annotation => ({ ...each, level: levelOf(each), title: `cadnum: ${each.kind}`, message: inFull(each) }),
    ),
    ...gaps.map((each): Annotation => ({ ...each, level: "notice", title: "cadnum" })),
  ];
  printAnnotations(annotations, refused, host);
}

function levelOf({ extreme }: ProbeFinding): "error" | "warning" {
  return extreme ? "warning" : "error";
}

function inFull({ message, detail, call, actual, exact, help }: ProbeFinding): string {
  const rows = Object.entries({ input: call, Cadence: actual, exact, help });
  return [message, detail, ...rows.flatMap(([name, text]) => (text === undefined ? [] : `${name}: ${text}`))].join(
    "\n",
  );
}

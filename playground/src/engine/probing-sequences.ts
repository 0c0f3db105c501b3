import { type ListedFunction, ProbeError, type ProbeOptions, probe } from "../../../src/index.ts";
import { describeGap, gapsIn, hasExamined } from "../../../src/probe/gaps.ts";
import { isHarness } from "../../../src/probe/sequences/plan.ts";
import { SEQUENCES } from "../probe-ranges.ts";
import { keepOnly, projectOf, splitProgram } from "./program-parts.ts";
import type { ProbeUpdate } from "./protocol.ts";

/** A test file with actions and invariants, and the contracts that it deploys. */
export interface SequenceTarget {
  readonly text: string;
  readonly options: ProbeOptions;
}

/** Stands for the sequences among the functions that can be chosen. Their ranges are those in the test file's comments. */
export const LISTED_SEQUENCES: ListedFunction = {
  name: SEQUENCES,
  parameters: [],
  returns: "",
  span: { start: 0, end: 0 },
  line: 1,
  column: 1,
  endLine: 1,
  endColumn: 1,
};

export function findSequenceTarget(source: string): SequenceTarget | undefined {
  const parts = splitProgram(source) ?? [];
  const tests = parts.find(({ kind }) => kind === "tests");
  const project = projectOf(source, parts);
  const text = tests ? keepOnly(project.source, [tests]) : source;
  return isHarness(text) ? { text, options: { files: project.files } } : undefined;
}

/** Throws a `ProbeError` if the test file cannot be run. */
export function probeSequences(
  target: SequenceTarget,
  options: ProbeOptions,
  report: (update: ProbeUpdate) => void,
): void {
  const probed = probe(target.text, { ...target.options, ...options });
  const [error] = probed.diagnostics;
  if (error) throw new ProbeError(`at line ${error.line}, ${error.message}`, error.help);
  // An invariant that holds shows nothing if the actions never got anywhere.
  const skipped = hasExamined(probed) ? undefined : gapsIn(probed).map(describeGap).join("; ");
  for (const invariant of probed.functions) report({ stage: "probed", probed: { ...invariant, skipped } });
  report({ stage: "acted", actions: probed.sequences?.actions ?? [] });
}

import { lstatSync } from "node:fs";
import { printableLine } from "../../diagnostics/printable.ts";
import { plural } from "../../diagnostics/wording.ts";
import type { Evidence } from "../../probe/findings.ts";
import { byCause } from "../../probe/grouping.ts";
import type { Plan } from "../../probe/plan.ts";
import type { ProbeFinding, ProbeReport } from "../../probe/report.ts";
import type { SequencePlan } from "../../probe/sequences/plan.ts";
import { type FoundCall, type SavedTests, testsOfCalls, testsOfSequences } from "../../probe/tests/saved-tests.ts";
import type { Codebase } from "../../program/codebase.ts";
import { CommandError } from "../shared/exit.ts";
import { attempt } from "../shared/files/failure.ts";
import { portablePath } from "../shared/files/paths.ts";
import { createTextFile, requireFolderOf } from "../shared/files/write.ts";

/** Gathers the findings of a run, and writes them as tests. */
export class TestSaver {
  readonly evidence = new Map<ProbeFinding, Evidence>();
  private readonly path: string;
  private readonly calls: FoundCall[] = [];
  private readonly sequences: { readonly plan: SequencePlan; readonly findings: ProbeFinding[] }[] = [];

  /** Throws a `CommandError` at once if it could not write there, so that no search is wasted. */
  constructor(path: string) {
    if (!path.endsWith(".cdc"))
      throw new CommandError(
        `--save-tests: ${path} is no .cdc file`,
        "`flow test` finds a file whose name ends in `_test.cdc`",
      );
    requireFolderOf(path, "--save-tests");
    if (isTaken(path))
      throw new CommandError(
        `--save-tests: ${path} exists already`,
        "it was left as it is; delete it, or name another file",
      );
    this.path = path;
  }

  add(plan: Plan | SequencePlan, { functions }: ProbeReport): void {
    const groups = byCause(functions);
    if (!("file" in plan)) {
      if (groups.length > 0) this.sequences.push({ plan, findings: groups.map(({ finding }) => finding) });
      return;
    }
    for (const { members } of groups) {
      // A private helper's fault is tested through a function that calls it.
      const calls = members.map(({ finding }) => ({
        file: plan.file,
        finding,
        evidence: this.evidence.get(finding) as Evidence,
      }));
      this.calls.push(calls.find(({ evidence }) => isPublic(evidence.task)) ?? (calls[0] as FoundCall));
    }
  }

  /** Each harness needs a file of its own, so further files get a number. Returns the lines to print. */
  write(codebase: Codebase): string[] {
    const writers: ((target: string) => SavedTests)[] = [
      ...this.sequences.map(
        ({ plan, findings }) =>
          (target: string) =>
            testsOfSequences(plan, findings, target),
      ),
      ...(this.calls.length > 0 ? [(target: string) => testsOfCalls(this.calls, codebase, target)] : []),
    ];
    const said = writers.flatMap((write) => {
      const path = this.freePath();
      const { text, count, leftOut } = write(portablePath(path));
      if (text !== undefined) createTextFile(path, text);
      return [
        ...(text === undefined ? [] : [`Wrote ${plural(count, "test")} to ${path}`]),
        ...leftOut.map(
          ({ finding, reason }) => `No test that ${finding.message} at line ${finding.line}, as ${reason}`,
        ),
      ];
    });
    return (said.length > 0 ? said : [`There is no finding, so ${this.path} was not written`]).map(printableLine);
  }

  private freePath(): string {
    let path = this.path;
    for (let number = 2; isTaken(path); number++) path = this.path.replace(/(_test)?\.cdc$/, `_${number}$&`);
    return path;
  }
}

/** A link that leads nowhere counts too. */
function isTaken(path: string): boolean {
  return attempt(`write ${path}`, () => lstatSync(path, { throwIfNoEntry: false })) !== undefined;
}

function isPublic({ callee }: Evidence["task"]): boolean {
  const level = callee.kind === "function" ? undefined : callee.owner.members.get(callee.name)?.access.level;
  return level === "all" || level === "entitled";
}

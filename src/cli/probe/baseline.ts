import type { BaselineEntry } from "../../doctest/baseline/format.ts";
import { compact } from "../../doctest/baseline/subject.ts";
import { byCause, type Group } from "../../probe/grouping.ts";
import type { ProbeFinding, ProbeReport } from "../../probe/report.ts";
import { BaselineFile } from "../shared/baseline-file.ts";
import type { Inputs } from "../shared/inputs.ts";

export interface BaselineFlags {
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly function?: readonly string[];
}

/** The findings that a project has decided to live with. An entry holds no line and no input, so it survives edits and seeds. */
export class ProbeBaseline {
  /** What it lists for the files that were probed, and was not found this time. */
  readonly mended: BaselineEntry[] = [];
  private readonly file: BaselineFile;
  private readonly flags: BaselineFlags;
  private readonly found: BaselineEntry[] = [];
  private readonly probed = new Set<string>();

  constructor(path: string, flags: BaselineFlags) {
    this.file = new BaselineFile(path, { mayBeNew: flags.writeBaseline !== undefined });
    this.flags = flags;
  }

  /** The report without the findings that are listed, which are counted as `known`. A baseline that is being written lists all. */
  apply(path: string, report: ProbeReport): ProbeReport {
    if (report.diagnostics.length > 0) return report;
    const file = this.file.nameOf(path);
    const listed = this.file
      .entriesOf(file)
      .flatMap(({ count = 1, ...entry }) => new Array<BaselineEntry>(Math.min(count, MAX_ALIKE)).fill(entry));
    const known = new Map<ProbeFinding, boolean>();
    for (const group of byCause(report.functions)) {
      const entries = group.members.map((member) => ({ file, subject: subjectOf(member), fault: member.finding.kind }));
      const at = listed.findIndex(({ subject, fault }) =>
        entries.some((entry) => entry.subject === subject && entry.fault === fault),
      );
      if (at >= 0) listed.splice(at, 1);
      this.found.push(...entries.slice(0, 1));
      if (at < 0 && this.flags.writeBaseline === undefined) continue;
      for (const { finding } of group.members) known.set(finding, finding === group.finding);
    }
    // With --function, an entry that was not found may belong to a function that was not probed.
    if (this.flags.function) this.found.push(...listed);
    else if (this.flags.writeBaseline === undefined)
      this.mended.push(...listed.map((entry) => ({ ...entry, file: path })));
    this.probed.add(file);
    const functions = report.functions.map((each) => {
      const findings = each.findings.filter((finding) => !known.has(finding));
      return findings.length === each.findings.length
        ? each
        : { ...each, findings, known: each.findings.filter((finding) => known.get(finding)).length };
    });
    return { ...report, functions };
  }

  /** Returns a line to print. */
  write(): string {
    return this.file.replace(this.probed, this.found);
  }
}

/** Caps an entry's `count`, so that a huge one in the file cannot fill the memory. */
const MAX_ALIKE = 10_000;

export function openBaseline(flags: BaselineFlags, inputs: Inputs): ProbeBaseline | undefined {
  if (flags.baseline !== undefined) inputs.follow(flags.baseline);
  const path = flags.writeBaseline ?? flags.baseline;
  return path === undefined ? undefined : new ProbeBaseline(path, flags);
}

function subjectOf({ owner, finding }: Group["members"][number]): string {
  return compact(finding.operation === owner.name ? owner.name : `${owner.name}: ${finding.operation}`);
}

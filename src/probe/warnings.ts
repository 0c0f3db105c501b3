import type { Problem } from "../diagnostics/problem.ts";
import type { SourceFile } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { warningsOnAnswer } from "../lint/on-answer.ts";
import type { CheckedSource } from "../program/codebase.ts";
import type { OpenedFile } from "../run/opened-file.ts";

interface CheckedFile {
  readonly entry: CheckedSource;
  readonly warnings: readonly Problem[];
}

const OF_FILE = new WeakMap<OpenedFile, SiteWarnings>();

/** What `check` warns of at the operations that a probe runs. A file is checked when the first of its operations is asked about. */
export class SiteWarnings {
  private readonly opened: OpenedFile;
  private readonly files = new Map<SourceFile, CheckedFile>();
  private readonly converted = new WeakMap<Span, boolean>();

  private constructor(opened: OpenedFile) {
    this.opened = opened;
  }

  static of(opened: OpenedFile): SiteWarnings {
    const warnings = OF_FILE.get(opened) ?? new SiteWarnings(opened);
    OF_FILE.set(opened, warnings);
    return warnings;
  }

  /** Whether it is an integer division whose quotient becomes a fixed-point number, and so was not meant to be whole. */
  losesFraction(site: Span): boolean {
    const loses =
      this.converted.get(site) ?? this.at(site).some(({ warning }) => warning.code === "divide-before-convert");
    this.converted.set(site, loses);
    return loses;
  }

  /** The help for a warning about this operation, if a remedy for it passes the gate. */
  remedyAt(site: Span): string | undefined {
    const advised = this.at(site).flatMap(({ entry, warning }) => entry.advise([warning]));
    return advised.find(({ suggestion }) => suggestion)?.help;
  }

  private at(site: Span): { entry: CheckedSource; warning: Problem }[] {
    const file = this.opened.sources.fileAt(site.start);
    if (file === undefined) return [];
    const { entry, warnings } = this.checked(file);
    const isSite = ({ start, end }: Span): boolean =>
      start === site.start - file.start && end === site.end - file.start;
    return warnings
      .filter(({ span, related = [] }) => isSite(span) || related.some((label) => isSite(label.span)))
      .map((warning) => ({ entry, warning }));
  }

  private checked(file: SourceFile): CheckedFile {
    const known = this.files.get(file);
    if (known) return known;
    const entry = this.opened.checkWhole(file);
    const warnings = entry.syntax ? warningsOnAnswer(entry, entry.syntax) : [];
    this.files.set(file, { entry, warnings });
    return { entry, warnings };
  }
}

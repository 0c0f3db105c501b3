import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { printableLine } from "../../diagnostics/printable.ts";
import { plural } from "../../diagnostics/wording.ts";
import { type BaselineEntry, formatBaseline, parseBaseline } from "../../doctest/baseline/format.ts";
import { applyBaseline, type BaselineVerdict, baselineOf } from "../../doctest/baseline/match.ts";
import type { DocumentReport, SkipPolicy } from "../../doctest/report.ts";
import { CommandError } from "./exit.ts";
import { realPathOf } from "./files/paths.ts";
import { isTooLarge, readTextFile, type TextFile } from "./files/read.ts";
import { createTextFile, requireFolderOf, rewriteTextFile } from "./files/write.ts";

/** A baseline on the disk. Its paths start from its own folder, so it holds wherever the command is run. */
export class BaselineFile {
  private readonly path: string;
  private readonly folder: string;
  private readonly file: TextFile | undefined;
  private entries: readonly BaselineEntry[] = [];

  /** Throws a `CommandError` if the file is not a baseline, so that a mistyped path overwrites nothing. */
  constructor(path: string, { mayBeNew }: { mayBeNew: boolean }) {
    this.path = path;
    this.folder = realPathOf(dirname(resolve(path)));
    if (mayBeNew) requireFolderOf(path, "--write-baseline");
    if (!existsSync(path)) {
      if (mayBeNew) return;
      throw new CommandError(`there is no baseline ${path}`, `make it with \`--write-baseline ${path}\``);
    }
    const refuse = (reason: string): CommandError =>
      new CommandError(
        `cannot use ${path} as a baseline: ${reason}`,
        mayBeNew ? "it was left as it is; delete it, or name another file" : undefined,
      );
    const file = readTextFile(path, "markdown");
    if (isTooLarge(file)) throw refuse("it is too large");
    this.file = file;
    if (mayBeNew && file.text.trim() === "") return;
    const parsed = parseBaseline(file.text);
    if (!parsed.ok) throw refuse(parsed.reason);
    this.entries = parsed.entries.map((entry) => ({ ...entry, file: entry.file.normalize() }));
  }

  /** Keeps the entries of documents that still exist but were not verified in this run. Returns a line to print. */
  write(reports: readonly DocumentReport[], policy: SkipPolicy): string {
    const verified = reports.filter(({ error }) => !error).map((each) => ({ ...each, path: this.nameOf(each.path) }));
    return this.replace(new Set(verified.map(({ path }) => path)), baselineOf(verified, policy));
  }

  /** Replaces the entries of the named files. Returns a line to print. */
  replace(names: ReadonlySet<string>, entries: readonly BaselineEntry[]): string {
    const kept = this.entries.filter(({ file }) => !names.has(file) && this.exists(file));
    this.entries = [...kept, ...entries];
    const text = formatBaseline(this.entries);
    if (!this.file) createTextFile(this.path, text);
    else rewriteTextFile(this.file, this.file.text.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
    const total = this.entries.reduce((sum, { count = 1 }) => sum + count, 0);
    return `Wrote ${plural(total, "known failure")} to ${printableLine(this.path)}`;
  }

  apply(reports: readonly DocumentReport[], policy: SkipPolicy): BaselineVerdict {
    const given = new Map(reports.map(({ path }) => [this.nameOf(path), path]));
    const entries = this.entries.flatMap((entry) => {
      const file = given.get(entry.file);
      return file === undefined ? [] : { ...entry, file };
    });
    const deleted = this.entries
      .filter(({ file }) => !given.has(file) && !this.exists(file))
      .map((entry) => ({ ...entry, file: relative(".", resolve(this.folder, entry.file)) }));
    const verdict = applyBaseline(reports, entries, policy);
    return { ...verdict, mended: [...verdict.mended, ...deleted] };
  }

  entriesOf(name: string): BaselineEntry[] {
    return this.entries.filter(({ file }) => file === name);
  }

  /** A file's name in the entries. It is in NFC, since one system stores `é` as one character and another as two. */
  nameOf(path: string): string {
    return relative(this.folder, realPathOf(path)).replaceAll(sep, "/").normalize();
  }

  private exists(name: string): boolean {
    return [name, name.normalize("NFD")].some((each) => existsSync(resolve(this.folder, each)));
  }
}

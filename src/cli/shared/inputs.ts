import { statSync } from "node:fs";
import { relative } from "node:path";
import { CommandError } from "./exit.ts";
import { errorCodeOf } from "./files/failure.ts";
import { projectFiles, type ReadFile } from "./files/project-files.ts";
import { noteLineEnds } from "./sources.ts";
import type { Channel } from "./terminal.ts";

/** What one run of a command has read from the disk. Under `--watch` it can tell whether any of that has changed. */
export class Inputs {
  /** For imports. */
  readonly files: ReadFile;
  /** Each says whether one input is as it was. */
  private readonly checks: (() => boolean)[] | undefined;

  /** `stderr` gets a note for each import in which a lone CR hides code. */
  constructor({ isWatched = false, stderr }: { isWatched?: boolean; stderr?: Channel } = {}) {
    this.files = projectFiles(
      (path) => this.follow(path),
      (path, text) => stderr && noteLineEnds(stderr, relative(".", path), text),
    );
    this.checks = isWatched ? [] : undefined;
  }

  /** Watches a file, which need not exist. Call it before reading the file, or an edit in between would be missed. */
  follow(path: string, stamp?: string): void {
    if (stamp === undefined) this.remember(() => stampOf(path));
    else this.checks?.push(() => stampOf(path) === stamp);
  }

  /** Calls `find`, and watches for it to give another list. */
  list(find: () => string[]): string[] {
    this.remember(() => {
      try {
        return find().join("\0");
      } catch (thrown) {
        if (thrown instanceof CommandError) return thrown.message;
        throw thrown;
      }
    });
    return find();
  }

  get haveChanged(): boolean {
    return this.checks?.some((isSame) => !isSame()) ?? false;
  }

  private remember(look: () => string): void {
    if (this.checks === undefined) return;
    const before = look();
    this.checks.push(() => look() === before);
  }
}

/**
 * A text that changes whenever the file does. A file that changed after `readAfter` may have been read in its old state, so
 * it gets a stamp that no later one equals.
 */
export function stampOf(path: string, readAfter = Number.POSITIVE_INFINITY): string {
  try {
    const { ino, size, mtimeNs, ctimeNs, ctimeMs } = statSync(path, { bigint: true });
    if (ctimeMs > readAfter && ctimeMs <= Date.now()) return "changed";
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch (thrown) {
    return errorCodeOf(thrown) ?? "";
  }
}

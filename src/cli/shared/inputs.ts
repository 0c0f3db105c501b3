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

  /** `stderr` is told of imports whose line ends will mislead. */
  constructor({ isWatched = false, stderr }: { isWatched?: boolean; stderr?: Channel } = {}) {
    this.files = projectFiles(
      (path) => this.follow(path),
      (path, text) => stderr && noteLineEnds(stderr, relative(".", path), text),
    );
    this.checks = isWatched ? [] : undefined;
  }

  /** Call it before the file is read, so that no edit falls between the two. The file need not exist. */
  follow(path: string, stamp?: string): void {
    if (stamp === undefined) this.remember(() => stampOf(path));
    else this.checks?.push(() => stampOf(path) === stamp);
  }

  /** Finds files. It is a change if `find` later gives others. */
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

/** It differs after any change. A file that has changed since `readAfter` gets one that it will never have again. */
export function stampOf(path: string, readAfter = Number.POSITIVE_INFINITY): string {
  try {
    const { ino, size, mtimeNs, ctimeNs, ctimeMs } = statSync(path, { bigint: true });
    if (ctimeMs > readAfter && ctimeMs <= Date.now()) return "changed";
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch (thrown) {
    return errorCodeOf(thrown) ?? "";
  }
}

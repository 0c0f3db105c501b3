import { closeSync, constants, fstatSync, openSync, realpathSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { LimitName } from "../../../diagnostics/codes.ts";
import { MAX_SOURCE_BYTES } from "../../../diagnostics/limits.ts";
import { CommandError } from "../exit.ts";
import { errorCodeOf, reasonOf } from "./failure.ts";
import { decodeWithin } from "./read.ts";

/** A file's text, or `undefined` if there is no such file. It throws `Unreadable` for one that cannot be used. */
export type ReadFile = (path: string) => string | undefined;

/** Its message is the reason alone, such as "it is not a regular file". */
export class Unreadable extends Error {
  readonly limit: LimitName | undefined;

  constructor(reason: string, limit?: LimitName) {
    super(reason);
    this.limit = limit;
  }
}

/**
 * The disk, as imports may see it: `flow.json` and `.cdc` files, and nothing else, since examples come from strangers.
 * Each file is read once. `onRead` is called just before, even if it is missing, and `onText` just after.
 */
export function projectFiles(onRead?: (path: string) => void, onText?: (path: string, text: string) => void): ReadFile {
  const known = new Map<string, string | undefined | Unreadable>();
  return (path) => {
    const full = resolve(path);
    if (!known.has(full)) {
      onRead?.(full);
      const text = readOrExplain(full);
      known.set(full, text);
      if (typeof text === "string") onText?.(full, text);
    }
    const found = known.get(full);
    if (found instanceof Unreadable) throw found;
    return found;
  };
}

function readOrExplain(path: string): string | undefined | Unreadable {
  if (path.includes("\0")) return undefined;
  try {
    return read(path);
  } catch (thrown) {
    if (thrown instanceof Unreadable) return thrown;
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(errorCodeOf(thrown) ?? "")) return undefined;
    const reason = thrown instanceof CommandError ? thrown.message : reasonOf(thrown);
    if (reason === undefined) throw thrown;
    return new Unreadable(reason);
  }
}

function read(path: string): string {
  const isManifest = basename(path) === "flow.json";
  // Before the disk is asked, so that the answer does not tell which other files exist.
  if (!isManifest && !isCadence(path)) throw new Unreadable("only .cdc files can be imported");
  const real = realpathSync.native(path);
  if (isManifest ? basename(real).toLowerCase() !== "flow.json" : !isCadence(real)) {
    throw new Unreadable(`it is a link to something other than ${isManifest ? "a flow.json" : "a .cdc file"}`);
  }
  // Opening a device can have effects, so its kind is checked first. O_NONBLOCK is for a pipe that has replaced it since.
  refuseIrregular(statSync(real));
  const descriptor = openSync(real, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  try {
    refuseIrregular(fstatSync(descriptor));
    const decoded = decodeWithin(descriptor, MAX_SOURCE_BYTES);
    if (decoded) return decoded.text;
    throw new Unreadable(`it is larger than ${MAX_SOURCE_BYTES / 2 ** 20} MiB`, "source-size");
  } finally {
    closeSync(descriptor);
  }
}

function isCadence(path: string): boolean {
  return /\.cdc$/i.test(path);
}

function refuseIrregular(stats: { isFile(): boolean; isDirectory(): boolean }): void {
  if (!stats.isFile()) throw new Unreadable(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
}

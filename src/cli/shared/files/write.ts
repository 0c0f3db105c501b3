import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { CommandError } from "../exit.ts";
import { holdInterrupts } from "../interrupts.ts";
import { attempt, errorCodeOf } from "./failure.ts";
import { isFolder } from "./paths.ts";
import type { TextFile } from "./read.ts";

/**
 * Replaces a file's text, keeping its encoding, its mode and owner, and any link to it.
 * It is written whole or not at all; failure throws a `CommandError`.
 */
export function rewriteTextFile(file: TextFile, edited: string): void {
  if (edited === file.text) return;
  attempt(`write ${file.path}`, () => {
    const target = fs.realpathSync(file.path);
    const stats = requireWritable(target);
    if (!fs.readFileSync(target).equals(file.encode(file.text)))
      throw new CommandError("it has changed since it was read");
    write(target, file.encode(edited), stats);
  });
}

/** Makes or replaces a file, in UTF-8, whole or not at all. Failure throws a `CommandError`. */
export function createTextFile(path: string, text: string): void {
  attempt(`write ${path}`, () => {
    const target = followLinks(path);
    write(target, Buffer.from(text), fs.existsSync(target) ? requireWritable(target) : undefined);
  });
}

/** For a file that an option will write at the end of a run, so that a mistyped path does not waste the run. */
export function requireFolderOf(path: string, option: string): void {
  if (!isFolder(dirname(path))) throw new CommandError(`${option}: there is no folder ${dirname(path)}`);
}

/** Where a write to this path lands, even if nothing is there yet. */
function followLinks(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (thrown) {
    if (errorCodeOf(thrown) !== "ENOENT") throw thrown;
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
  }
}

const ANYONE_MAY_WRITE = 0o222;

/** A rename needs only the folder's permission, and root needs none, so both would replace a file that is meant to be read-only. */
function requireWritable(target: string): fs.Stats {
  const stats = fs.statSync(target);
  if (!stats.isFile()) throw new CommandError("it is not a regular file");
  if ((stats.mode & ANYONE_MAY_WRITE) === 0) throw new CommandError("it is read-only");
  fs.accessSync(target, fs.constants.W_OK);
  return stats;
}

function write(target: string, bytes: Buffer, like: fs.Stats | undefined): void {
  holdInterrupts();
  if (like && like.nlink > 1) overwrite(target, bytes);
  else replace(target, bytes, like);
}

/** Writes in place, since a rename would break hard links. The file is extended first, so a full disk leaves the old text. */
function overwrite(target: string, bytes: Buffer): void {
  const descriptor = fs.openSync(target, "r+");
  const put = (start: number, end: number): void => {
    for (let at = start; at < end; ) at += fs.writeSync(descriptor, bytes, at, end - at, at);
  };
  try {
    const { size } = fs.fstatSync(descriptor);
    try {
      put(size, bytes.length);
    } catch (thrown) {
      fs.ftruncateSync(descriptor, size);
      throw thrown;
    }
    put(0, Math.min(size, bytes.length));
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function replace(target: string, bytes: Buffer, like: fs.Stats | undefined): void {
  const draft = join(dirname(target), `.cadnum-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(draft, "wx", like ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (like) {
        keepOwner(descriptor, like);
        fs.fchmodSync(descriptor, like.mode);
      }
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch (thrown) {
    // Only root may give a file away, and some file systems have no owners. Editors save in both cases too.
    if (!["EPERM", "EINVAL", "ENOSYS", "ENOTSUP"].includes(errorCodeOf(thrown) ?? "")) throw thrown;
  }
}

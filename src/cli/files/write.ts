import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { Refusal } from "../exit.ts";
import { attempt, errorCodeOf } from "./failure.ts";
import type { TextFile } from "./read.ts";

/**
 * Replaces a file's text, keeping its encoding, its mode and owner, and any symbolic link to it.
 * It is written whole or not at all; failure throws a `Refusal`.
 */
export function rewriteTextFile(file: TextFile, edited: string): void {
  if (edited === file.text) return;
  attempt(`write ${file.path}`, () => {
    const target = fs.realpathSync(file.path);
    const stats = fs.statSync(target);
    if (!stats.isFile()) throw new Refusal("it is not a regular file");
    // A rename needs only the folder's permission, and would replace a file that is meant to be read-only.
    fs.accessSync(target, fs.constants.W_OK);
    if (!fs.readFileSync(target).equals(file.encode(file.text))) throw new Refusal("it has changed since it was read");
    replace(target, file.encode(edited), stats);
  });
}

/** Makes a file, in UTF-8, whole or not at all. Failure throws a `Refusal`. */
export function createTextFile(path: string, text: string): void {
  attempt(`write ${path}`, () => replace(path, Buffer.from(text), undefined));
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

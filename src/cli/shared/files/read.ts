import { closeSync, openSync, readSync } from "node:fs";
import { type Diagnostic, toDiagnostics } from "../../../diagnostics/diagnostic.ts";
import { limit, MAX_MARKDOWN_BYTES, MAX_SOURCE_BYTES } from "../../../diagnostics/limits.ts";
import { NOWHERE } from "../../../diagnostics/span.ts";
import { type Decoded, decodeText } from "./encoding.ts";
import { attempt, errorCodeOf, whenReady } from "./failure.ts";

export type FileKind = "source" | "markdown";

export interface TextFile extends Decoded {
  readonly path: string;
}

/** What a file past its size limit gives instead of text. It is a verdict on the file, so it is not thrown. */
export interface TooLarge {
  readonly outcome: "limit";
  readonly diagnostics: Diagnostic[];
}

const MAX_BYTES: Record<FileKind, number> = { source: MAX_SOURCE_BYTES, markdown: MAX_MARKDOWN_BYTES };
const CHUNK_BYTES = 2 ** 16;

/** Throws a `CommandError` for a file that cannot be read or is binary. */
export function readTextFile(path: string, kind: FileKind): TextFile | TooLarge {
  const descriptor = attempt(`read ${path}`, () => openSync(path, "r"));
  try {
    return readText(descriptor, path, kind);
  } finally {
    closeSync(descriptor);
  }
}

/** The same for something already open, such as standard input; `path` is what to call it. */
export function readText(descriptor: number, path: string, kind: FileKind): TextFile | TooLarge {
  const decoded = attempt(`read ${path}`, () => decodeWithin(descriptor, MAX_BYTES[kind]));
  if (decoded) return { path, ...decoded };
  return { outcome: "limit", diagnostics: toDiagnostics("", [limit(`${kind}-size`, NOWHERE)]) };
}

/** `undefined` for more text than `maxBytes` of UTF-8. */
export function decodeWithin(descriptor: number, maxBytes: number): Decoded | undefined {
  // UTF-16 can take twice as much, after its byte-order mark.
  const most = 2 * maxBytes + 2;
  const bytes = readUpTo(descriptor, most);
  const decoded = decodeText(bytes);
  return bytes.length <= most && Buffer.byteLength(decoded.text) <= maxBytes ? decoded : undefined;
}

export function isTooLarge(file: object): file is TooLarge {
  return "outcome" in file;
}

/** Reads to the end, or to just past `most` bytes: a pipe has no size to ask for, and may never end. */
function readUpTo(descriptor: number, most: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= most; ) {
    const length = readChunk(descriptor, chunk);
    if (length === 0) break;
    chunks.push(Buffer.from(chunk.subarray(0, length)));
    total += length;
  }
  return Buffer.concat(chunks);
}

function readChunk(descriptor: number, chunk: Buffer): number {
  try {
    return whenReady(() => readSync(descriptor, chunk));
  } catch (thrown) {
    // Windows reports the end of a pipe as an error.
    if (errorCodeOf(thrown) === "EOF") return 0;
    throw thrown;
  }
}

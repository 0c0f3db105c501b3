import { decodeText, UTF16_MARKS } from "./encoding.ts";
import { attempt } from "./failure.ts";

const LINE_FEED = 0x0a;

/** Gives whole lines of text as they arrive, in any encoding that a file may have. Throws a `CommandError` at what is binary. */
export async function* decodeStream(chunks: AsyncIterable<Buffer | string>, name: string): AsyncGenerator<string> {
  let pending = Buffer.alloc(0);
  /** The UTF-16 byte-order mark, which each piece needs to be decoded. It is empty for other encodings, and unset until known. */
  let mark: Buffer | undefined;
  const take = (length: number): string => {
    const piece = Buffer.concat([mark ?? Buffer.alloc(0), pending.subarray(0, length)]);
    pending = pending.subarray(length);
    return attempt(`read ${name}`, () => decodeText(piece)).text;
  };
  for await (const chunk of chunks) {
    pending = Buffer.concat([pending, Buffer.from(chunk)]);
    if (mark === undefined && (pending.length >= 2 || pending[0] === LINE_FEED)) {
      mark = UTF16_MARKS.find((each) => each.equals(pending.subarray(0, 2))) ?? Buffer.alloc(0);
      pending = pending.subarray(mark.length);
    }
    const length = mark === undefined ? 0 : lengthOfLines(pending, mark);
    if (length > 0) yield take(length);
  }
  if (pending.length > 0) yield take(pending.length);
}

function lengthOfLines(bytes: Buffer, mark: Buffer): number {
  if (mark.length === 0) return bytes.lastIndexOf(LINE_FEED) + 1;
  const unitAt = (at: number): number => (mark[0] === 0xff ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at));
  let length = bytes.length - (bytes.length % 2);
  while (length > 0 && unitAt(length - 2) !== LINE_FEED) length -= 2;
  return length;
}

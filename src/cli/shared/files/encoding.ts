import { isUtf8 } from "node:buffer";
import { CommandError } from "../exit.ts";

export interface Decoded {
  /** Without a byte-order mark. Line ends are as the file has them. */
  readonly text: string;
  /** Encodes an edited text as the original was, so that only the edits change bytes. */
  encode(edited: string): Buffer;
}

const UTF8_BOM = Buffer.from([0xef, 0xbb, 0xbf]);
const UTF16LE_BOM = Buffer.from([0xff, 0xfe]);
const UTF16BE_BOM = Buffer.from([0xfe, 0xff]);
export const UTF16_MARKS = [UTF16LE_BOM, UTF16BE_BOM];

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Node 20's TextDecoder confuses the two. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** How much of a file is looked at to tell whether it is text, as in git. */
const SAMPLE_LENGTH = 8_000;

/** Reads UTF-8, UTF-16 with a byte-order mark, and Windows-1252. Gives `undefined` for binary data. */
export function decode(bytes: Buffer): Decoded | undefined {
  const bom = [UTF8_BOM, UTF16LE_BOM, UTF16BE_BOM].find((mark) => mark.equals(bytes.subarray(0, mark.length)));
  const body = bytes.subarray(bom?.length ?? 0);
  const isUtf16 = bom === UTF16LE_BOM || bom === UTF16BE_BOM;
  const isUnicode = isUtf16 || isUtf8(body);
  const { text, encode } = isUtf16
    ? utf16(body, bom === UTF16BE_BOM)
    : isUnicode
      ? utf8(body)
      : utf8OrWindows1252(body);
  if (looksBinary(text.slice(0, SAMPLE_LENGTH), isUnicode)) return undefined;
  return { text, encode: (edited) => Buffer.concat([bom ?? Buffer.alloc(0), encode(edited)]) };
}

/** The same, but it throws a `CommandError` for binary data. */
export function decodeText(bytes: Buffer): Decoded {
  const decoded = decode(bytes);
  if (decoded) return decoded;
  throw new CommandError("it is binary, not text", "text must be UTF-8, or UTF-16 with a byte-order mark");
}

/** A stray control character does not make Unicode text binary: the parser can point at it. */
function looksBinary(sample: string, isUnicode: boolean): boolean {
  const controls = sample.replace(/[\t-\r -\uffff]+/g, "");
  return controls.includes("\0")
    ? !isUnicode || controls.length > sample.length / 5
    : !isUnicode && controls.length > sample.length / 20;
}

function utf8(bytes: Buffer): Decoded {
  return { text: bytes.toString("utf8"), encode: (edited) => Buffer.from(edited, "utf8") };
}

function utf16(bytes: Buffer, isBigEndian: boolean): Decoded {
  const ordered = (units: Buffer): Buffer => (isBigEndian ? Buffer.from(units).swap16() : units);
  const whole = bytes.length - (bytes.length % 2);
  return {
    text: ordered(bytes.subarray(0, whole)).toString("utf16le"),
    encode: (edited) => Buffer.concat([ordered(Buffer.from(edited, "utf16le")), bytes.subarray(whole)]),
  };
}

/** Decided line by line, since one comment pasted into a UTF-8 file must not change the strings in the rest. */
function utf8OrWindows1252(bytes: Buffer): Decoded {
  const legacy = new Map<number, string>();
  let hasUtf8 = false;
  const lines = bytes
    .toString("latin1")
    .split("\n")
    .map((line, index) => {
      if (!/[\x80-\xff]/.test(line)) return line;
      const lineBytes = Buffer.from(line, "latin1");
      if (isUtf8(lineBytes)) {
        hasUtf8 = true;
        return lineBytes.toString("utf8");
      }
      const text = line.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
      legacy.set(index, text);
      return text;
    });

  const encode = (edited: string): Buffer => {
    const editedLines = edited.split("\n");
    const legacyTexts = new Set(legacy.values());
    const isLegacy = (line: string, index: number): boolean =>
      !hasUtf8 || (editedLines.length === lines.length ? legacy.has(index) : legacyTexts.has(line));
    const encoded = editedLines.map((line, index) =>
      isLegacy(line, index) ? toWindows1252(line) : Buffer.from(line, "utf8").toString("latin1"),
    );
    return Buffer.from(encoded.join("\n"), "latin1");
  };
  return { text: lines.join("\n"), encode };
}

/** Gives one Latin-1 character for each byte. */
function toWindows1252(text: string): string {
  return text.replace(/[\x80-\x9f\u0100-\u{10ffff}]/gu, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index >= 0) return String.fromCharCode(0x80 + index);
    throw new CommandError(`its encoding, Windows-1252, has no "${character}"`, "save the file as UTF-8");
  });
}

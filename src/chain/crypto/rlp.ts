import { integerOf } from "./bytes.ts";
import { aborts, type CryptoResult, type Failure, ok } from "./result.ts";

// Recursive-length prefix, Ethereum's encoding. Only its shortest form is valid.

type Shape = "string" | "list";

const FIRST_PREFIX = { string: 0x80, list: 0xc0 };
/** A longer payload has its length written after the prefix. */
const LONGEST_SHORT = 55;
const LARGEST_SIZE = 2n ** 63n - 1n;

/** Our words for each fault, and Cadence's. */
const FAULTS = {
  empty: ["there are no bytes", "input data is empty"],
  cut: ["the bytes end too soon", "incomplete input! not enough bytes to read"],
  padded: ["it has a shorter encoding", "non-canonical encoded input"],
  huge: ["a length does not fit in 63 bits", "data size is larger than what is supported"],
  overrun: ["its last item runs past its end", "list size doesn't match the size of items"],
  shape: ["the prefix is of the other kind", "type extracted from input doesn't match the function"],
  trailing: [
    "more bytes follow it",
    "input data is expected to be RLP-encoded of a single string or a single list but it seems it contains extra trailing bytes.",
  ],
} as const;

/** `internal` is where Cadence reads past the bytes, or its sum of offsets wraps around. */
type Fault = keyof typeof FAULTS | "internal";

/** An item, with the bounds of its payload. */
interface Item {
  readonly shape: Shape;
  readonly start: number;
  readonly end: number;
}

export function decodeString(bytes: Uint8Array): CryptoResult<Uint8Array> {
  const payload = readString(bytes);
  return typeof payload === "string" ? failure("string", payload) : ok(payload);
}

/** The items stay encoded, and only their lengths are checked. */
export function decodeList(bytes: Uint8Array): CryptoResult<Uint8Array[]> {
  const items = readList(bytes);
  return typeof items === "string" ? failure("list", items) : ok(items);
}

function failure(shape: Shape, fault: Fault): Failure {
  if (fault === "internal") return { kind: "unsupported", feature: "RLP on which Cadence fails internally" };
  const [ours, theirs] = FAULTS[fault];
  return aborts(`this is no RLP ${shape}: ${ours}`, `failed to RLP-decode ${shape}: ${theirs}`);
}

function readString(bytes: Uint8Array): Uint8Array | Fault {
  const item = itemAt(bytes, 0, "string");
  if (typeof item === "string") return item;
  if (item.start === 1 && item.end === 2) {
    const only = bytes[1];
    if (only === undefined) return "internal";
    if (only < FIRST_PREFIX.string) return "padded";
  }
  if (item.end > bytes.length) return "cut";
  return item.end < bytes.length ? "trailing" : bytes.subarray(item.start, item.end);
}

function readList(bytes: Uint8Array): Uint8Array[] | Fault {
  const list = itemAt(bytes, 0, "list");
  if (typeof list === "string") return list;
  if (list.end > bytes.length) return "cut";
  const items: Uint8Array[] = [];
  for (let offset = list.start; offset < list.end; ) {
    const item = itemAt(bytes, offset);
    if (typeof item === "string") return item;
    if (item.end > list.end) return item.end > bytes.length ? "cut" : "overrun";
    items.push(bytes.subarray(offset, item.end));
    offset = item.end;
  }
  return list.end < bytes.length ? "trailing" : items;
}

function itemAt(bytes: Uint8Array, offset: number, wanted?: Shape): Item | Fault {
  const prefix = bytes[offset];
  if (prefix === undefined) return "empty";
  const shape = prefix < FIRST_PREFIX.list ? "string" : "list";
  const header = headerAt(bytes, offset, prefix - FIRST_PREFIX[shape]);
  if (typeof header === "string") return header;
  if (wanted !== undefined && shape !== wanted) return "shape";
  const end = BigInt(header.start) + header.size;
  return end > LARGEST_SIZE ? "internal" : { shape, start: header.start, end: Number(end) };
}

/** `code` is how far the prefix lies above the first of its shape. A byte below that stands for itself. */
function headerAt(bytes: Uint8Array, offset: number, code: number): { start: number; size: bigint } | Fault {
  if (code < 0) return { start: offset, size: 1n };
  if (code <= LONGEST_SHORT) return { start: offset + 1, size: BigInt(code) };
  const start = offset + 1 + code - LONGEST_SHORT;
  if (bytes[offset + 1] === 0) return "padded";
  if (start > bytes.length) return "cut";
  const size = integerOf(bytes.subarray(offset + 1, start));
  if (size <= LONGEST_SHORT) return "padded";
  return size > LARGEST_SIZE ? "huge" : { start, size };
}

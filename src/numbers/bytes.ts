import { bitLength } from "./integers.ts";
import { type NumberType, wrap } from "./table.ts";

// Both directions go through hexadecimal text, which takes linear time; a shift for each byte would take quadratic.

/** Two's complement, in the type's width. `Int` and `UInt` take the fewest bytes that hold the value. */
export function toBigEndianBytes(type: NumberType, value: bigint): number[] {
  const length = Math.ceil((type.bits ?? bitsNeeded(type, value)) / 8);
  const hex = BigInt.asUintN(length * 8, value)
    .toString(16)
    .padStart(length * 2, "0");
  const bytes: number[] = [];
  for (let start = 0; start < hex.length; start += 2) bytes.push(Number.parseInt(hex.slice(start, start + 2), 16));
  return bytes;
}

/** Undefined if there are more bytes than the type has. */
export function fromBigEndianBytes(type: NumberType, bytes: readonly number[]): bigint | undefined {
  const bits = bytes.length * 8;
  if (type.bits !== undefined && bits > type.bits) return undefined;
  const unsigned = BigInt(`0x0${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`);
  return extendsSign(type) ? BigInt.asIntN(bits, unsigned) : wrap(type, unsigned);
}

function bitsNeeded({ signed }: NumberType, value: bigint): number {
  return signed ? bitLength(value < 0n ? ~value : value) + 1 : Math.max(bitLength(value), 1);
}

/** Given too few bytes, these types read the first bit as a sign. The others pad with zeros. */
function extendsSign({ family, bits }: NumberType): boolean {
  return family === "Int" && (bits === undefined || bits > 64);
}

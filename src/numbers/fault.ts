/** Why an operation has no result. Cadence aborts on the first four; the last two are cadnum's own. */
export type Fault =
  | "overflow"
  | "underflow"
  | "division-by-zero"
  | "negative-shift"
  /** A left shift would make an integer of more than `MAX_INTEGER_BITS`. */
  | "too-large"
  /** Cadence's own inexactness decides the last digit: of a power near a tie, or of a rare 128-bit quotient. */
  | "undecidable";

/** Given the operation's operands, so that a message can be built without the fast path keeping anything. */
export type Fail = (fault: Fault, ...operands: bigint[]) => never;

/** The fault for a value that is known not to fit its type. Every range includes zero, so the sign tells. */
export function rangeFault(value: bigint): Fault {
  return value < 0n ? "underflow" : "overflow";
}

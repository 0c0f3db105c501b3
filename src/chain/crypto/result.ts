/** What a routine comes to. It knows no span, so its caller makes the `Problem`. */
export type CryptoResult<Value> = { readonly kind: "ok"; readonly value: Value } | Failure;

export type Failure =
  /** Cadence aborts, and `phrase` is its wording. */
  | { readonly kind: "abort"; readonly message: string; readonly phrase: string }
  | { readonly kind: "unsupported"; readonly feature: string };

export function ok<Value>(value: Value): CryptoResult<Value> {
  return { kind: "ok", value };
}

export function aborts(message: string, phrase: string): Failure {
  return { kind: "abort", message, phrase };
}

/** How Flow, rather than Cadence, refuses an argument. */
export function invalidValue(subject: string, reason: string): string {
  return `[Error Code: 1051] invalid value (${subject}): ${reason}`;
}

export type Outcome = "ok" | "syntax-error" | "type-error" | "runtime-error" | "unsupported" | "limit";

/** Every code, with the outcome that it gives a program. Warnings are the ones that leave it `ok`. */
export const OUTCOME_OF_CODE = {
  syntax: "syntax-error",

  "type-mismatch": "type-error",
  "literal-out-of-range": "type-error",
  "literal-too-precise": "type-error",
  "invalid-operand": "type-error",
  "not-declared": "type-error",
  "unknown-member": "type-error",
  redeclaration: "type-error",
  "invalid-assignment": "type-error",
  "argument-count": "type-error",
  "argument-label": "type-error",
  "missing-return": "type-error",
  unreachable: "type-error",
  "impure-view": "type-error",
  "invalid-control-flow": "type-error",
  "invalid-declaration": "type-error",
  "cannot-infer": "type-error",
  "resource-misuse": "type-error",
  "resource-moved": "type-error",
  "resource-lost": "type-error",
  "access-denied": "type-error",
  "invalid-conformance": "type-error",
  "uninitialized-field": "type-error",
  "invalid-reference": "type-error",
  "invalid-argument": "type-error",
  "invalid-import": "type-error",

  overflow: "runtime-error",
  underflow: "runtime-error",
  "division-by-zero": "runtime-error",
  "negative-shift": "runtime-error",
  "force-cast-failed": "runtime-error",
  "force-nil": "runtime-error",
  "index-out-of-bounds": "runtime-error",
  panic: "runtime-error",
  "assertion-failed": "runtime-error",
  "condition-failed": "runtime-error",
  "invalid-range": "runtime-error",
  "invalid-hex": "runtime-error",
  "mutated-during-iteration": "runtime-error",
  "invalidated-reference": "runtime-error",
  "invalid-borrow": "runtime-error",
  "resource-overwritten": "runtime-error",
  "invalid-swap": "runtime-error",
  "duplicate-attachment": "runtime-error",
  "unset-field": "runtime-error",
  "wrong-element": "runtime-error",
  "not-exportable": "runtime-error",
  "not-storable": "runtime-error",
  "path-occupied": "runtime-error",
  "storage-mismatch": "runtime-error",
  "invalid-deployment": "runtime-error",
  "invalid-data": "runtime-error",
  "chain-refused": "runtime-error",

  unsupported: "unsupported",
  limit: "limit",

  "prefer-static-cast": "ok",
  "cast-always-fails": "ok",
  "always-aborts": "ok",
  "divide-before-multiply": "ok",
  "divide-before-convert": "ok",
  "xor-as-power": "ok",
  "truncates-to-zero": "ok",
  "convert-before-scale": "ok",
  "leaked-capability": "ok",
  surprise: "ok",
  "not-in-release": "ok",
  "missing-access": "ok",
  "cr-line-endings": "ok",
} as const satisfies Record<string, Outcome>;

export type Code = keyof typeof OUTCOME_OF_CODE;

export function warningCodes(): Code[] {
  return Object.keys(OUTCOME_OF_CODE).filter((word) => isCode(word) && OUTCOME_OF_CODE[word] === "ok") as Code[];
}

export function isCode(word: string): word is Code {
  return Object.hasOwn(OUTCOME_OF_CODE, word);
}

/** Which limit a `limit` problem has reached. `limits.ts` has their sizes. */
export type LimitName =
  | "source-size"
  | "imports"
  | "markdown-size"
  | "tokens"
  | "example-size"
  | "syntax-errors"
  | "findings"
  | "block-depth"
  | "postfix-chain"
  | "nesting"
  | "type-size"
  | "interfaces"
  | "resources"
  | "call-depth"
  | "host-stack"
  | "integer-size"
  | "dictionary-size"
  | "steps";

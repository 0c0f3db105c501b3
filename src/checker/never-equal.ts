import type { SurpriseId } from "../diagnostics/surprises.ts";
import { HASH_ALGORITHM, ROUNDING_RULE, SIGNATURE_ALGORITHM, type Type, withoutOptionals } from "../types/types.ts";

const NEVER_EQUAL = new Map<Type, SurpriseId>([
  [ROUNDING_RULE, "rules-never-equal"],
  [HASH_ALGORITHM, "hash-algorithms-never-equal"],
  [SIGNATURE_ALGORITHM, "signature-algorithms-never-equal"],
]);

/** The surprise in `==` on these types: a case of a built-in enum equals nothing, not even itself. */
export function surpriseInComparing(left: Type, right: Type): SurpriseId | undefined {
  const type = withoutOptionals(left);
  return type === withoutOptionals(right) ? NEVER_EQUAL.get(type) : undefined;
}

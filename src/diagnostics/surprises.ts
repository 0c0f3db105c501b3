// Where Cadence does what few would guess. cadnum does the same, and `explain` points it out. The ids are stable.

interface SurpriseWording {
  readonly title: string;
  readonly text: string;
  /** A program that meets it. */
  readonly example: string;
}

export const SURPRISES = {
  "fix128-rounds-down": {
    title: "Fix128 rounds down, where Fix64 truncates",
    text: "With no rounding rule, a negative Fix128 that loses digits moves away from zero. `Int(-1.5 as Fix128)` is -2, while `Int(-1.5)` is -1.",
    example: "Int(-1.5 as Fix128)",
  },
  "range-before-digits": {
    title: "The range is checked before digits are dropped",
    text: "From 128-bit to 64-bit fixed-point with no rounding rule, a value just past the bound aborts, though it would fit once cut to 8 places. `rounding: RoundingRule.towardZero` cuts it first.",
    example: "let x: UFix128 = 184467440737.095516151\nUFix64(x)",
  },
  "rounds-to-zero": {
    title: "A rounding rule may not round a value to zero",
    text: "With a rounding rule, a value that is not zero and would become zero aborts with `underflow`. With no rule, the conversion goes through.",
    example: "let dust: UFix128 = 0.000000001\nUFix64(dust, rounding: RoundingRule.towardZero)",
  },
  "remainder-overflow": {
    title: "`%` aborts when the quotient does not fit",
    text: "Fix64 and UFix64 find a remainder by dividing first, so `%` aborts wherever `/` would, though the remainder itself always fits. The 128-bit types do not.",
    example: "100000000000.0 % 0.1",
  },
  "negative-overflow": {
    title: "A number far too low for Fix64 is an overflow",
    text: "An integer below -2^63 gives `overflow` in `Fix64(…)`, where any other number below the range gives `underflow`.",
    example: "let n = -9223372036854775809\nFix64(n)",
  },
  "negation-underflow": {
    title: "Negating Fix128.min is an underflow",
    text: "The result is too high, and every other signed type calls that `overflow`.",
    example: "-Fix128.min",
  },
  "from-string-sign": {
    title: "Only some unsigned types read a sign",
    text: "`fromString` takes a leading `+` on UFix64, UFix128, UInt and the unsigned integers of 128 bits or more, and `-0` on those integers. Narrower unsigned integers give nil for both.",
    example: 'UInt128.fromString("+1")',
  },
  "short-bytes": {
    title: "Too few bytes are padded, and not by every type alike",
    text: "`fromBigEndianBytes` pads with zeros, so `[255]` is 255 as an Int16. But Int, Int128 and Int256 take the first bit for a sign, so there it is -1.",
    example: "Int16.fromBigEndianBytes([255])",
  },
  "huge-shift": {
    title: "A shift count of 2^64 or more is a case of its own",
    text: "It aborts with `overflow` on Int and UInt, even to the right. On the 128- and 256-bit types it gives 0, even for a negative number.",
    example: "1 >> 18446744073709551616",
  },
  "shift-sign": {
    title: "`<<` can flip the sign of an Int128 or Int256 that has room",
    text: "These two types take the result's sign from its first byte that is not zero, so `(1 as Int128) << 7` is -128. Multiply by a power of two instead.",
    example: "(1 as Int128) << 7",
  },
  "force-non-optional": {
    title: "`!` is accepted on a value that is not optional",
    text: "It does nothing there, and can be left out.",
    example: "let n = 1\nn!",
  },
  "literal-wraps": {
    title: "A number just out of range wraps around",
    text: "At a fixed-point type's bound, Cadence compares the decimals as a whole number, without padding them. So `184467440737.1` passes as a UFix64, as a literal or through `fromString`, and becomes 0.00448384. With all its decimals written out, it is refused.",
    example: "184467440737.1",
  },
  "literal-unchecked": {
    title: "A literal under FixedSizeUnsignedInteger has no range check",
    text: "Cadence makes it a UInt256 even if it is negative or too large. cadnum shows and compares such a value, and gives no verdict on computing with it. Name a concrete type instead.",
    example: "-1 as FixedSizeUnsignedInteger",
  },
  "conditional-not-optional": {
    title: "`??` takes a value straight from `? :` for nil",
    text: "`? :` does not wrap its value in an optional, so `(true ? 1 : nil) ?? 5` is 5. Put the `? :` in a variable first.",
    example: "(true ? 1 : nil) ?? 5",
  },
  "rules-never-equal": {
    title: "A RoundingRule equals nothing, not even itself",
    text: "`==` on two rounding rules is always false, and `!=` always true. Compare their `rawValue`s.",
    example: "RoundingRule.towardZero == RoundingRule.towardZero",
  },
  "hash-algorithms-never-equal": {
    title: "A HashAlgorithm equals nothing, not even itself",
    text: "`==` on two hash algorithms is always false, though a program's own enums compare as expected. Compare their `rawValue`s.",
    example: "HashAlgorithm.SHA2_256 == HashAlgorithm.SHA2_256",
  },
  "signature-algorithms-never-equal": {
    title: "A SignatureAlgorithm equals nothing, not even itself",
    text: "`==` on two signature algorithms is always false, though a program's own enums compare as expected. Compare their `rawValue`s.",
    example: "SignatureAlgorithm.ECDSA_P256 == SignatureAlgorithm.ECDSA_P256",
  },
  "range-loop-overflow": {
    title: "A loop over a range computes one value too many",
    text: "Each turn begins by working out the next value, even the last turn. If that passes the type's bound, the loop aborts before its last turn; a Word wraps instead, and the loop may never end. Count in a wider type.",
    example: "for i in InclusiveRange(254 as UInt8, 255) { log(i) }",
  },
  "range-contains-end": {
    title: "A range contains its end, even if its steps miss it",
    text: "`InclusiveRange(1, 4, step: 2).contains(4)` is true, though a loop over that range gives only 1 and 3.",
    example: "InclusiveRange(1, 4, step: 2).contains(4)",
  },
  "range-contains-overflow": {
    title: "`contains` on a range can abort",
    text: "It works out the distance from the range's start in the range's own type, which may not hold it. Compare with `start` and `end` instead.",
    example: "InclusiveRange(-100 as Int8, 100).contains(50)",
  },
  "comment-line": {
    title: "A comment on its own line changes how this expression is grouped",
    text: "Each such line ends one level of the expression before it. With one between `1 + a` and `* 10`, Cadence reads `(1 + a) * 10`. Move the comment to the end of a line, or add parentheses.",
    example: "let a = 2\n1 + a\n// ten times\n* 10",
  },
} as const satisfies Record<string, SurpriseWording>;

export type SurpriseId = keyof typeof SURPRISES;

export interface Surprise {
  id: SurpriseId;
  title: string;
  text: string;
}

export function describeSurprise(id: SurpriseId): Surprise {
  const { title, text } = SURPRISES[id];
  return { id, title, text };
}

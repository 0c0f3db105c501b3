import { lessonNamed } from "./lessons.ts";

/** A lesson's program as given, with another body for its last function. */
export function withBody(lesson, body) {
  const { given } = lessonNamed(lesson).exercise;
  const [, head, indent] = /^([\s\S]*^( *)(?:fun .*|\): \w+) \{\n)/m.exec(given);
  return `${head}${body}\n${given.slice(given.indexOf(`\n${indent}}`, head.length - 1) + 1)}`;
}

const WIDE = "let product = UFix128(amount) * UFix128(shares)\nlet down = UFix64(product / UFix128(assets))";

/** For each exercise, bodies that are right and unlike its solution, and wrong ones with what the learner is told. */
export const MENDS = {
  as: {
    right: ["return 1.0 / n", "let one: UFix128 = 1.0\nreturn one / n", "let one = 1.0\nreturn UFix128(one) / n"],
    wrong: [
      ["return 0.333333333333333333333333", /`inverse\(1\.0\)` should give `1\.0`/],
      ["return 1.0 / 3.0", /`inverse\(1\.0\)` should give `1\.0`/],
      ["return 1.0 / UFix128(UFix64(n))", /should give .* Yours (aborts|gives)/],
    ],
  },
  conversions: {
    right: ["return UFix64(UFix128(total) / UFix128(count))", "let n = UFix64(UInt64(count))\nreturn total / n"],
    wrong: [
      ["return count == 4 ? 2.5 : 0.25", /`average\(1\.0, 1\)` should give `1\.0`/],
      ["return total / UFix64(UInt8(count))", /should give .* Yours aborts/],
      ["return UFix64(Int(total * 100.0) / count) / 100.0", /should give/],
      ["return total * (1.0 / UFix64(count)) + (count == 3 ? 0.00000001 : 0.0)", /should give/],
    ],
  },
  overflow: {
    right: ["return (a & b) + (a ^ b) / 2", "return a < b ? a + (b - a) / 2 : b + (a - b) / 2"],
    wrong: [
      ["return a / 2 + b / 2 + a % 2", /`midpoint\(1, 2\)` should give `1`\. Yours gives `2`/],
      ["return a.saturatingAdd(b) / 2", /should give .* Yours gives `127`/],
      ["return a + (b - a) / 2", /`midpoint\(2, 1\)` should give `1`\. Yours aborts/],
      ["return a == 77 && b == 3 ? 0 : UInt8((Int(a) + Int(b)) / 2)", /should give/],
    ],
  },
  "lost-digits": {
    right: [
      "return sum * seconds * 0.05 / year",
      "return sum * seconds / (year * 20.0)",
      "return UFix64(UFix128(seconds) / UFix128(year) * 0.05 * UFix128(sum))",
    ],
    wrong: [
      ["return sum == 20.0 ? 0.0000019 : seconds == year ? 50.0 : 0.00570776", /should give `0\.0`/],
      ["return sum.saturatingMultiply(0.05).saturatingMultiply(seconds) / year", /Yours gives `5849\.42/],
      ["return seconds * 0.05 / year * sum", /should give/],
    ],
  },
  rounding: {
    right: [
      "return (amount + 0.00000399) / 400.0",
      "return amount.multiplyDivide(1.0, 400.0, rounding: RoundingRule.awayFromZero)",
    ],
    wrong: [
      ["return amount == 0.0 || amount == 100.0 ? amount / 400.0 : amount / 400.0 + 0.00000001", /`fee\(1\.0\)`/],
      ["return amount.saturatingAdd(0.00000399).saturatingMultiply(10.0) / 4000.0", /should give/],
      ["return amount / 400.0 + (amount % 0.000004 > 0.0 ? 0.00000001 : 0.0)", /`fee\(1000000\.0\)`.* Yours aborts/],
    ],
  },
  wei: {
    right: [
      "return UFix64.fromBigEndianBytes(UInt64(wei / step).toBigEndianBytes())!",
      "let steps = wei / step\nreturn UFix64(steps / 100_000_000) + UFix64(steps % 100_000_000) / 100_000_000.0",
    ],
    wrong: [
      ["return UFix64(UFix128(wei / step) / 100_000_000.0)", /should give .* Yours aborts/],
      ["return UFix64(wei / step) * 0.00000001", /should give .* Yours aborts/],
      [
        "if wei / token > 184_467_440_736 { return UFix64.max }\nreturn UFix64(wei / token) + UFix64(wei % token / step) * 0.00000001",
        /should abort/,
      ],
    ],
  },
  resources: {
    right: [
      "pre { vault.isInstance(Type<@Gold>()) }\ndestroy vault\nreturn 100.0",
      'if let gold <- vault as? @Gold {\ndestroy gold\nreturn 100.0\n}\npanic("not gold")',
    ],
    wrong: [
      ["assert(!vault.isInstance(Type<@Tin>()))\ndestroy vault\nreturn 100.0", /create Lead\(\).* Yours gives/],
      ['assert(vault.getType().identifier.contains("Gold"))\ndestroy vault\nreturn 100.0', /FoolsGold/],
      ["let isGold = vault.isInstance(Type<@Gold>())\ndestroy vault\nreturn isGold ? 100.0 : 0.0", /Yours gives `0\.0/],
    ],
  },
  probing: {
    right: [
      "return UFix64(UFix128(left) / 31_536_000.0 * UFix128(stake) / 40.0)",
      "return stake.multiplyDivide(left, 1_261_440_000.0)",
    ],
    wrong: [
      ["return 0.00004756", /`Exit\.fee\(stake: 1\.0, left: 1\.0\)` should give `0\.0`/],
      ["return (stake * 0.025).saturatingMultiply(left) / 31_536_000.0", /Yours gives `5849\.42/],
      ["return UFix64(UFix128(stake) * UFix128(left) * 0.025 / 31_536_000.0)", /should give .* Yours aborts/],
      [
        "return UFix64((UFix128(stake) * 0.025).saturatingMultiply(UFix128(left)) / 31_536_000.0)",
        /should give .* Yours gives/,
      ],
      ["// cadnum-allow precision-loss\nreturn left * 0.025 / 31_536_000.0 * stake", /should give/],
    ],
  },
  decimals: {
    right: [
      "return UInt256(UInt64.fromBigEndianBytes(amount.toBigEndianBytes())!) * step",
      "let whole = UInt256(amount)\nreturn whole * token + UInt256((amount - UFix64(whole)) / 0.00000001) * step",
    ],
    wrong: [
      ["return UInt256(amount * 100_000_000.0) * step", /should give .* Yours aborts/],
      ["return UInt256(UFix128(amount) * 100_000_000.0) * step", /should give .* Yours aborts/],
      ["return UInt256(amount.saturatingMultiply(100_000_000.0)) * step", /should give .* Yours gives/],
    ],
  },
  vault: {
    right: [
      "return amount.multiplyDivide(shares, assets, rounding: RoundingRule.awayFromZero)",
      `${WIDE}\nreturn UFix128(down) < product / UFix128(assets) ? down + 0.00000001 : down`,
    ],
    wrong: [
      [`${WIDE}\nreturn amount == 6.0 ? down : down + 0.00000001`, /should give/],
      [`${WIDE}\nreturn down * assets < amount * shares ? down + 0.00000001 : down`, /should give/],
      [`${WIDE}\nreturn down == 0.0 && amount > 0.0 ? 0.00000001 : down`, /should give/],
    ],
  },
};

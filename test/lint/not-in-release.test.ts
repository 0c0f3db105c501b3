import { accepts, warns } from "./support.ts";

// Release v1.10.5 refuses each of the first, and takes each of the second.
warns("not-in-release", "", [
  ["2.0.pow(3.0)", "2.0.pow(3.0)"],
  ["let f = 2.0.multiplyDivide", "2.0.multiplyDivide"],
  [
    "1.0.multiplyDivide(2.0, 3.0, rounding: RoundingRule.towardZero)",
    "1.0.multiplyDivide(2.0, 3.0, rounding: RoundingRule.towardZero)",
  ],
  ["UFix64(1.5, rounding: RoundingRule.towardZero)", "UFix64(1.5, rounding: RoundingRule.towardZero)"],
  ["let r = RoundingRule.awayFromZero", "RoundingRule.awayFromZero"],
  ["RoundingRule(rawValue: 1)", "RoundingRule(rawValue: 1)"],
  ["fun f(_ rules: [RoundingRule]) {}", "RoundingRule"],
  ["true.toString()", "true.toString()"],
]);

accepts("not-in-release", "", [
  '"\\(true)"',
  "UFix64(1.5 as UFix128).toString()",
  "struct M { fun pow(_ n: Int): Int { return n } }; M().pow(1)",
  "// RoundingRule",
]);

import { accepts, mends, warns } from "./support.ts";

const PRELUDE = "var a: UInt256 = 7; var b: UInt256 = 2; var total = 10.0";

warns("divide-before-convert", PRELUDE, [
  ["UFix64(a / 1000000000000000000)", "UFix64(a / 1000000000000000000)"],
  ["total * UFix64(a / b)", "UFix64(a / b)"],
  ["Fix128(a * 100 / b)", "Fix128(a * 100 / b)"],
  ["UFix64(UInt64(a / b) + 1)", "UFix64(UInt64(a / b) + 1)"],
  ["let share = a / b; UFix64(share)", "UFix64(share)"],
  ["UFix64(a * 10000 / b) / 10000.0", "UFix64(a * 10000 / b)"],
  ["UFix64(7 / 2)", "UFix64(7 / 2)"],
  ["UFix64(a / b) + UFix64(b % a)", "UFix64(a / b)"],
]);

accepts("divide-before-convert", PRELUDE, [
  "UFix64(a) / UFix64(b)",
  "UInt64(a / b)",
  "UFix128(total / 3.0)",
  // The division is exact.
  "UFix64(8 / 2)",
  "UFix64(a * 100 / 10)",
  "UFix64(a * b / b)",
  "UFix64(a / 1)",
  // The remainder is used too.
  "UFix64(a / b) + UFix64(a % b) / UFix64(b)",
  "let whole = a / b; let rest = a - whole * b; UFix64(whole)",
  "UFix64(a / 60 * 60)",
  // What it drops lies past the last place.
  "UFix64(a / 10000000000) / 100000000.0",
  "let steps = UFix64(a / 10000000000); steps * 0.00000001",
  // That has a warning of its own.
  "UFix64(30 / 10000)",
  "UFix64(a / b) // cadnum-allow divide-before-convert",
]);

mends("divide-before-convert", [
  ["var wei: UInt256 = 184467440737095516159999999999; UFix64(wei / 1000000000000000000)", "184467440737.09551615"],
  ["var total = 1000.0; var day: UInt64 = 364; total * UFix64(day / 365)", "997.26027397"],
  ["fun f(_ a: Int, _ b: Int): UFix64 { let share = a / b; return UFix64(share) }; f(7, 2)", "3.50000000"],
]);

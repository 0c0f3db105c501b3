import { accepts, mends, warns } from "./support.ts";

const PRELUDE = "var amount = 1.5; var n: UInt256 = 2; fun pow(_ base: UInt256, _ e: Int): UInt256 { return base }";

warns("convert-before-scale", PRELUDE, [
  ["UInt256(amount) * 1000000000000000000", "UInt256(amount)"],
  ["let wad: UInt256 = 1_000_000; wad * UInt256(amount)", "UInt256(amount)"],
  ["UInt256(amount) * n * 1000 * n", "UInt256(amount)"],
  ["UInt256(amount) * pow(10, 18)", "UInt256(amount)"],
]);

accepts("convert-before-scale", PRELUDE, [
  "UInt256(amount * 100000000.0) * 10000000000",
  "UInt256(amount) * 3",
  "UInt256(amount) * n",
  "UInt256(n) * 1000",
  "UInt256(2.0) * 1000",
  "UFix128(amount) * 1000.0",
  "let whole = UInt256(amount); whole * 1000",
  "UInt256(amount) * 1000 + UInt256(amount % 1.0 * 1000.0)",
  "let whole = UInt256(amount) * 1000; amount - UFix64(UInt(amount))",
]);

mends("convert-before-scale", [
  ["var a = UFix64.max; UInt256(a) * 1000000000000000000", "184467440737095516150000000000"],
  ["var a = -1.25; Int(a) * 100", "-125"],
  ["var a: Fix128 = -1.25; Int(a) * 100", "-125"],
  ["var a: UFix128 = 1.999999999999999999; UInt256(a) * 1000000000000000000", "1999999999999999999"],
  [`${PRELUDE}; UInt256(amount) * pow(10, 1)`, "15"],
]);

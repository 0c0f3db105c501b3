import { accepts, mends, warns } from "./support.ts";

const PRELUDE = "var n = 3; var x = 5";

warns("xor-as-power", PRELUDE, [
  ["let wei: UInt256 = 10 ^ 18", "10 ^ 18"],
  ["2 ^ n", "2 ^ n"],
  ["UInt256(10) ^ 18", "UInt256(10) ^ 18"],
  ["(10 as UInt64) ^ 8", "(10 as UInt64) ^ 8"],
  ["let base = 10; base ^ n", "base ^ n"],
  ["x * 10 ^ 18", "x * 10 ^ 18"],
  ["2 ^ 64 - 1", "2 ^ 64 - 1"],
]);

accepts("xor-as-power", PRELUDE, [
  "x ^ n",
  "x ^ 2",
  "5 ^ 3",
  "0xa ^ 18",
  "2 ^ 0xff",
  "0b10 ^ n",
  "(x * 10) ^ n",
  "x ^ 2 ^ n",
]);

mends("xor-as-power", [
  ["let n: UInt256 = 10 ^ 18; n", "1000000000000000000"],
  ["2 ^ 10", "1024"],
  ["let x = 3; x * 10 ^ 2", "300"],
  ["let x: UInt64 = 3; (UInt64(10) ^ 2) * x", "300"],
]);

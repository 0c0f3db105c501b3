import { accepts, mends, warns } from "./support.ts";

const RATES = "contract Rates { let apr: UFix64; var fee: UFix64; init() { self.apr = 0.05; self.fee = 0.05 } }";

warns("truncates-to-zero", RATES, [
  ["UFix64(30 / 10000)", "30 / 10000"],
  ["let apr = 0.05; apr / 31536000.0", "apr / 31536000.0"],
  ["let day = 86400.0; let year = 365.0 * day; 0.05 / year", "0.05 / year"],
  ["Rates.apr / 31536000.0", "Rates.apr / 31536000.0"],
  ["0.00001 * 0.00001", "0.00001 * 0.00001"],
  ["-1 / 2", "-1 / 2"],
  ["let dust: UFix128 = 0.000000001; UFix64(dust)", "UFix64(dust)"],
  ["var x = 7; 1 / 2 * x / 3", "1 / 2"],
]);

accepts("truncates-to-zero", RATES, [
  "0 / 5",
  "7 / 2",
  "0.0 * 0.1",
  "0.5 / 31536000.0",
  "let apr: UFix128 = 0.05; apr / 31536000.0",
  "var apr = 0.05; apr / 31536000.0",
  "Rates.fee / 31536000.0",
  "let s = 45; log(s / 60); log(s % 60)",
  "let n = 1; if n > 1 { log(n / 2) }",
  "struct S { let n: Int; init(big: Bool) { if big { self.n = 9 } else { self.n = 1 } } }; S(big: true).n / 2",
]);

mends("truncates-to-zero", [
  ["UFix64(30 / 10000)", "0.00300000"],
  ["let apr = 0.05; apr / 31536000.0", "0.000000001585489599188229"],
]);

import { answers } from "../../support/answers.ts";

answers([
  ["for i, x in InclusiveRange(5, 6) { log(i + x) }", "5 | 7 | ok"],
  ["for i in InclusiveRange(254 as UInt8, 255) { log(i) }", "254 | overflow"],
  ["InclusiveRange(1, 4, step: 2).contains(4)", "true: Bool"],
  ["InclusiveRange(-100 as Int8, 100).contains(99)", "overflow"],
  ["InclusiveRange(10 as Word8, 1)", "invalid-range"],
  ["InclusiveRange(1, 2) == InclusiveRange(1, 2)", "true: Bool"],
]);

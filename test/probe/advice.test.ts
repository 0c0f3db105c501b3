import { found, probeF } from "./support.ts";

const VESTING =
  "fun f(_ total: UFix64, _ elapsed: UInt32, _ duration: UInt32): UFix64 {\n    return total * UFix64(elapsed / duration)";

test.each([
  ["fun f(_ wei: UInt256): UFix64 { return UFix64(wei / 1000000000000000000) }", "wei / 1000000000000000000"],
  [`${VESTING}\n}`, "elapsed / duration"],
])("the digits of a quotient that becomes fixed-point count by default: %s", (source, operation) => {
  expect(found(source)).toContain(`precision-loss at ${operation}`);
});

test.each([
  "fun f(_ wei: UInt256): UInt256 { return wei / 1000000000000000000 }",
  "fun f(_ n: UInt32): UFix64 { return UFix64(n / 100) + UFix64(n % 100) / 100.0 }",
  `${VESTING} // cadnum-allow divide-before-convert\n}`,
])("but not those of one that is meant to be whole: %s", (source) => {
  expect(found(source).filter((each) => each.startsWith("precision-loss"))).toEqual([]);
});

test.each([
  ["fun f(_ units: UInt64): UFix64 { return UFix64(units) / UFix64(100_000_000) }", "0..1000000000000000000"],
  ["fun f(_ units: UInt256): UFix64 { return UFix64(units / 1000000000000000000) }", "0..1e27"],
])("the code in a finding's help leaves no finding over the same range: %s", (source, units) => {
  const [{ help }] = probeF(source, { ranges: { units } }).findings;
  const mended = source.replace(/return .* }/, () => `return ${/`(.*?)`/.exec(help)[1]} }`);
  const { findings, aborts } = probeF(mended, { ranges: { units } });
  expect([...findings, ...aborts]).toEqual([]);
});

test("an error in another function neither hides such a quotient nor stops the probe", () => {
  const source = `fun f(a: UInt8): UFix64 { return UFix64(a / 3) }
fun g(a: UFix64): UFix64 { return a * UFix64(UFix128) }`;
  expect(found(source)).toEqual(["precision-loss at a / 3"]);
});

import { applyFixes, check } from "../../src/lint/check.ts";

const codes = (source, options) => check(source, options).diagnostics.map(({ code, line }) => `${line} ${code}`);

test("an option leaves out one kind of warning", () => {
  expect(codes("UInt8(1)\n10 ^ 2", { allow: ["xor-as-power"] })).toEqual(["1 prefer-static-cast"]);
});

test("a comment leaves out one in one place", () => {
  expect(codes("(10 as UInt8) ^ UInt8(2) // cadnum-allow xor-as-power\n10 ^ 3")).toEqual([
    "1 prefer-static-cast",
    "2 xor-as-power",
  ]);
});

test("neither silences an error", () => {
  expect(codes("1 + true // cadnum-allow invalid-operand", { allow: ["invalid-operand"] })).toEqual([
    "1 invalid-operand",
  ]);
});

test("what is allowed is not fixed", () => {
  const source = "UInt8(1) // cadnum-allow prefer-static-cast\nUInt8(2)";
  expect(applyFixes(source).source).toBe(source.replace("UInt8(2)", "2 as UInt8"));
  expect(applyFixes(source, { allow: ["prefer-static-cast"] }).fixed).toBe(0);
});

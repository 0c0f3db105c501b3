import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { addSetUp, formatSetUp } from "../../src/cli/shared/options/set-up.ts";

test.each([
  [String.raw`a.cdc "say \"hi\""`, ['say "hi"']],
  [String.raw`a.cdc "a\\b" "a\b" 'a\\b'`, ["a\\b", "a\\b", "a\\\\b"]],
  [String.raw`a.cdc ["\"", "b c"]`, [String.raw`["\"", "b c"]`]],
])("--setup %s", (text, args) => expect(addSetUp(text)).toEqual([{ path: "a.cdc", args, signers: [] }]));

test("a set-up in a suggested command line is read back as it was", () => {
  const word = fc.string({ unit: fc.constantFrom(..."a \n\"'\\[]{(-", "--", "--signer"), maxLength: 5 });
  const path = fc.constantFrom("a.cdc", "my files/it's.cdc");
  const step = fc.record({ path, args: fc.array(word), signers: fc.array(fc.constantFrom("alice", "0x01")) });
  fc.assert(
    fc.property(step, (each) => expect(addSetUp(formatSetUp(each))).toEqual([each])),
    { seed: 1, numRuns: 1000 },
  );
});

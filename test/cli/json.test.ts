import { expect, test } from "@jest/globals";
import { toJsonDocument } from "../../src/cli/shared/json.ts";

test("a short document is indented", () => expect(toJsonDocument({ a: 1 })).toBe('{\n  "a": 1\n}'));
test("a long one is not", () => expect(toJsonDocument(Array(20_000).fill(1))).not.toContain("\n"));

test("a document may nest deeper than the stack goes", () => {
  const text = `${'{"a":"\\u009b","b":[null,'.repeat(10_000)}[]${",true]}".repeat(10_000)}`;
  expect(toJsonDocument(JSON.parse(text))).toBe(text);
});

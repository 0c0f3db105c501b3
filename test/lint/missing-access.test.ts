import { applyFixes } from "../../src/lint/check.ts";
import { accepts, warns } from "./support.ts";

warns("missing-access", "", [
  ["let a = 1; fun main() { let b = 2; fun inner() {} }", "a", "main"],
  [
    "access(all) contract C { let n: Int; fun f() {}; event E(); entitlement X; init() { self.n = 1 } }",
    "n",
    "f",
    "E",
    "X",
  ],
  ["contract A {}; let half = 0.5; half + 1.0", "A"],
  ["contract interface I { struct interface S { fun f() } }", "I", "S", "f"],
  ["access(all) enum E: UInt8 { case a }; access(all) fun main() {}", "a"],
]);

accepts("missing-access", "", [
  "let a = 1; fun f() {}; struct S {}",
  "access(self) let a = 1; access(all) fun main() {}",
]);

test("the fix goes before every other modifier", () => {
  expect(applyFixes("/// Docs\nview fun main() {}").source).toBe("/// Docs\naccess(all) view fun main() {}");
});
